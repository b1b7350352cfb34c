//! The set of items in one step. It is emptied for every step, so that must cost nothing.

use super::graph::Item;

/// An open hash table whose slots count as empty unless they carry the current round.
#[derive(Debug)]
pub(super) struct Seen {
    slots: Vec<(u64, Item)>,
    round: u64,
    len: usize,
}

impl Default for Seen {
    fn default() -> Self {
        Self { slots: vec![Default::default(); 64], round: 1, len: 0 }
    }
}

impl Seen {
    pub(super) fn clear(&mut self) {
        self.round += 1;
        self.len = 0;
    }

    /// Adds `item`, and tells whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, item: Item) -> bool {
        let mut at = (item.key().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize;
        loop {
            at &= self.slots.len() - 1;
            let slot = &mut self.slots[at];
            if slot.0 != self.round {
                *slot = (self.round, item);
                break;
            }
            if slot.1 == item {
                return false;
            }
            at += 1;
        }
        self.len += 1;
        if self.len * 4 > self.slots.len() {
            self.grow();
        }
        true
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Default::default(); self.slots.len() * 2];
        self.len = 0;
        for (round, item) in std::mem::replace(&mut self.slots, larger) {
            if round == self.round {
                self.insert(item);
            }
        }
    }
}
