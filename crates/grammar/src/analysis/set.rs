//! Sets of nonterminals.

use fixedbitset::FixedBitSet;

use crate::{Grammar, NonterminalId, RuleId, Symbol};

/// The nonterminals that an analysis found, in the order in which it found them.
#[derive(Clone, Debug)]
pub struct NonterminalSet {
    members: FixedBitSet,
    found: Vec<(NonterminalId, Option<RuleId>)>,
}

impl NonterminalSet {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self { members: FixedBitSet::with_capacity(grammar.nonterminals().len()), found: vec![] }
    }

    pub(super) fn insert(&mut self, id: NonterminalId, reason: Option<RuleId>) {
        if !self.members.put(id.index()) {
            self.found.push((id, reason));
        }
    }

    /// The member found after `count` others. The analyses use the set as their own work queue.
    pub(super) fn found_after(&self, count: usize) -> Option<NonterminalId> {
        self.found.get(count).map(|found| found.0)
    }

    /// Whether `symbol` is a member. A terminal never is.
    #[inline]
    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        symbol.into().nonterminal().is_some_and(|id| self.members.contains(id.index()))
    }

    /// The members, by ascending id.
    pub fn iter(&self) -> impl Iterator<Item = NonterminalId> {
        self.members.ones().map(NonterminalId::new)
    }

    /// The rule that brought each member in, in the order of discovery.
    ///
    /// For nullable and productive symbols it is a rule of that member whose nonterminals were all
    /// found earlier. For reachable ones it is a rule that names the member; the start has none.
    pub fn reasons(&self) -> impl Iterator<Item = RuleId> {
        self.found.iter().filter_map(|found| found.1)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.found.len()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }
}
