//! Numbering lists by their content.

use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use chartwright_grammar::support::Groups;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Gives equal lists one number. Numbers count up from 0.
#[derive(Debug)]
pub struct Interner<T> {
    lists: Groups<T>,
    /// A list's hash and its number. Keeping the hash spares reading the lists when it grows.
    table: HashTable<(u32, u32)>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { lists: Groups::default(), table: HashTable::new() }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The number of `list`, and whether it is new.
    pub fn intern(&mut self, list: &[T]) -> (u32, bool) {
        let hash = FxBuildHasher.hash_one(list) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let same = |known: &(u32, u32)| known.0 == hash && self.lists[known.1 as usize] == *list;
        match self.table.entry(widen(hash), same, |known| widen(known.0)) {
            Entry::Occupied(known) => (known.get().1, false),
            Entry::Vacant(free) => {
                let id = self.lists.push(list.iter().copied()) as u32;
                free.insert((hash, id));
                (id, true)
            }
        }
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.lists.len()
    }

    /// Whether there is no list.
    pub fn is_empty(&self) -> bool {
        self.lists.is_empty()
    }

    /// The heap that the lists and their table take.
    pub fn bytes(&self) -> usize {
        self.lists.bytes() + self.table.allocation_size()
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = [T];

    #[inline]
    fn index(&self, id: u32) -> &[T] {
        &self.lists[id as usize]
    }
}
