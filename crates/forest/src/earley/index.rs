//! Finding the nodes of the current Earley set.

use crate::graph::{Id, heap};

/// A hash table from pairs of numbers to nodes that is emptied in constant time. The standard one
/// would make each of a million small sets pay for the largest.
#[derive(Debug)]
pub(super) struct SetIndex {
    slots: Vec<Slot>,
    len: usize,
    /// Slots of another round are free.
    round: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    key: u64,
    round: u32,
    node: Id,
}

/// Where a key that was not found belongs.
pub(super) struct Vacancy {
    slot: usize,
    key: u64,
}

impl SetIndex {
    pub(super) fn new() -> Self {
        Self { slots: vec![Slot::default(); 64], len: 0, round: 1 }
    }

    pub(super) fn bytes(&self) -> usize {
        heap(&self.slots)
    }

    pub(super) fn clear(&mut self) {
        (self.len, self.round) = (0, self.round + 1);
    }

    #[inline]
    pub(super) fn find(&self, label: u32, origin: u32) -> Result<Id, Vacancy> {
        self.probe(u64::from(label) << 32 | u64::from(origin))
    }

    /// Fills the vacancy that the last search found.
    #[inline]
    pub(super) fn insert(&mut self, Vacancy { slot, key }: Vacancy, node: Id) {
        self.slots[slot] = Slot { key, round: self.round, node };
        self.len += 1;
        if self.len * 4 > self.slots.len() {
            self.grow();
        }
    }

    #[inline]
    fn probe(&self, key: u64) -> Result<Id, Vacancy> {
        let bits = self.slots.len().trailing_zeros();
        let mut slot = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - bits)) as usize;
        loop {
            match self.slots[slot] {
                found if found.round != self.round => return Err(Vacancy { slot, key }),
                found if found.key == key => return Ok(found.node),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); self.slots.len() * 2];
        for old in std::mem::replace(&mut self.slots, larger) {
            if old.round == self.round
                && let Err(vacancy) = self.probe(old.key)
            {
                self.slots[vacancy.slot] = old;
            }
        }
    }
}
