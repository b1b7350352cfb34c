//! Merging the input classes that the reduced grammar cannot tell apart.

use chartwright_grammar::support::Groups;
use chartwright_grammar::{Alphabet, Class, TerminalId};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Reduced;

/// The number of a set of classes that the same matchers match.
pub(crate) type Column = u32;

/// The column of each class, and the matchers of each column.
///
/// The last column is the end of the input. It has a matcher of its own, the last one.
#[derive(Debug)]
pub(crate) struct Columns {
    of_class: Vec<Column>,
    matchers: Groups<u32>,
    terminals: Groups<TerminalId>,
}

impl Columns {
    pub(crate) fn new(alphabet: &Alphabet, reduced: &Reduced) -> Self {
        let symbols = reduced.bodies.values().iter().chain([&reduced.start]);
        let used: FixedBitSet = symbols.filter_map(|s| Some(s.terminal()?.index())).collect();
        let mut pairs = Vec::new();
        for matcher in used.ones() {
            let classes = reduced.matchers[matcher].iter().flat_map(|&id| alphabet.classes(id));
            pairs.extend(classes.map(|class| (class.index(), matcher as u32)));
        }
        let by_class = Groups::from_pairs(alphabet.class_count(), pairs);

        let (mut known, mut matchers) = (FxHashMap::default(), Groups::default());
        let of_class = (0..by_class.len()).map(|class| {
            let distinct = by_class[class].chunk_by(u32::eq).map(|equal| equal[0]);
            *known.entry(&by_class[class]).or_insert_with(|| matchers.push(distinct) as Column)
        });
        let of_class = of_class.collect();
        let mut terminals = reduced.matchers.clone();
        matchers.push([terminals.push([]) as u32]);
        Self { of_class, matchers, terminals }
    }

    pub(crate) fn count(&self) -> usize {
        self.matchers.len()
    }

    pub(crate) fn matcher_count(&self) -> usize {
        self.terminals.len()
    }

    pub(crate) fn end(&self) -> Column {
        self.count() as Column - 1
    }

    pub(crate) fn end_matcher(&self) -> u32 {
        self.matcher_count() as u32 - 1
    }

    /// The column of each class, by its index.
    pub(crate) fn of_classes(&self) -> &[Column] {
        &self.of_class
    }

    pub(crate) fn of(&self, class: Class) -> Column {
        self.of_class[class.index()]
    }

    /// The matchers that match a column, ascending.
    pub(crate) fn matchers(&self, column: Column) -> &[u32] {
        &self.matchers[column as usize]
    }

    /// The alphabet's terminals in some matchers.
    pub(crate) fn terminals(&self, matchers: impl Iterator<Item = usize>) -> Vec<TerminalId> {
        matchers.flat_map(|matcher| &self.terminals[matcher]).copied().collect()
    }
}
