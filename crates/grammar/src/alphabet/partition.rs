//! Sorting all characters into the few classes that some sets can tell apart.

use rustc_hash::FxHashMap;

use super::Class;
use crate::CharSet;
use crate::support::Groups;
use crate::terminal::{after, before};

/// The class of every character. Characters in none of the sets are [`Class::UNKNOWN`].
#[derive(Clone, Debug)]
pub(super) struct Partition {
    /// Ascending. Run `i` holds the characters from `starts[i]` up to the next start.
    starts: Vec<char>,
    run_classes: Vec<Class>,
    /// By byte value; only the entries of ASCII characters are used.
    pub(super) ascii: Box<[Class; 256]>,
    /// The characters of each class.
    pub(super) members: Vec<CharSet>,
}

impl Partition {
    pub(super) fn new(sets: &[CharSet]) -> Self {
        let ranges = sets.iter().flat_map(CharSet::ranges);
        let borders = ranges.flat_map(|range| [Some(*range.start()), after(*range.end())]);
        let mut starts: Vec<char> = borders.flatten().chain(['\0']).collect();
        starts.sort_unstable();
        starts.dedup();

        let covers = sets.iter().enumerate();
        let covers = covers.flat_map(|(id, set)| runs_of(&starts, set).map(move |run| (run, id)));
        let covering = Groups::from_pairs(starts.len(), covers);
        let mut classes = FxHashMap::from_iter([(&[][..], Class::UNKNOWN)]);
        let mut ranges = vec![Vec::new()];
        let mut run_classes = Vec::new();
        for (run, &first) in starts.iter().enumerate() {
            let class = *classes.entry(&covering[run]).or_insert_with(|| {
                ranges.push(Vec::new());
                Class::new(ranges.len() - 1)
            });
            let last = starts.get(run + 1).and_then(|&next| before(next));
            ranges[class.index()].push(first..=last.unwrap_or(char::MAX));
            run_classes.push(class);
        }
        let members = ranges.into_iter().map(CharSet::from_iter).collect();
        let ascii = Box::new([Class::UNKNOWN; 256]);
        let mut partition = Self { starts, run_classes, ascii, members };
        for byte in 0..128u8 {
            partition.ascii[usize::from(byte)] = partition.search(byte.into());
        }
        partition
    }

    #[inline]
    pub(super) fn class(&self, character: char) -> Class {
        if character.is_ascii() { self.ascii[character as usize] } else { self.search(character) }
    }

    /// The classes that make up one of the sets, ascending.
    pub(super) fn classes(&self, set: &CharSet) -> Vec<Class> {
        let mut classes: Vec<_> = runs_of(&self.starts, set).map(|r| self.run_classes[r]).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    fn search(&self, character: char) -> Class {
        self.run_classes[run_of(&self.starts, character)]
    }
}

fn run_of(starts: &[char], character: char) -> usize {
    starts.partition_point(|&start| start <= character) - 1
}

fn runs_of(starts: &[char], set: &CharSet) -> impl Iterator<Item = usize> {
    set.ranges().flat_map(|range| run_of(starts, *range.start())..=run_of(starts, *range.end()))
}
