//! Numbering lists, so that equal ones get one number.

use std::hash::{BuildHasher, Hash};

use chartwright_grammar::support::Groups;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Lists, numbered from 0 in the order in which they were first seen.
#[derive(Debug)]
pub(super) struct Interner<T> {
    lists: Groups<T>,
    /// Each list's number and hash. With the hash at hand, growing reads no list.
    table: HashTable<(u32, u32)>,
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub(super) fn new() -> Self {
        Self { lists: Groups::default(), table: HashTable::new() }
    }

    pub(super) fn intern(&mut self, list: &[T]) -> usize {
        let hash = FxBuildHasher.hash_one(list) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let equal = |&(id, known): &(u32, u32)| known == hash && self.lists[id as usize] == *list;
        let entry = self.table.entry(widen(hash), equal, |entry| widen(entry.1));
        entry.or_insert_with(|| (self.lists.push(list.iter().copied()) as u32, hash)).get().0
            as usize
    }

    #[inline]
    pub(super) fn get(&self, id: usize) -> &[T] {
        &self.lists[id]
    }

    pub(super) fn bytes(&self) -> usize {
        self.lists.bytes() + self.table.allocation_size()
    }
}
