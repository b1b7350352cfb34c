//! The items that wait for a nonterminal: all that later sets need of earlier ones.

use std::ops::{Index, IndexMut, Range};

use chartwright_grammar::NonterminalId;

use super::leo::Chain;
use crate::automaton::StateId;
use crate::graph::{Id, heap, reserve};

#[derive(Clone, Copy, Debug)]
pub(super) struct Waiter {
    pub(super) symbol: NonterminalId,
    /// The item's state once it has the symbol.
    pub(super) target: StateId,
    pub(super) origin: u32,
    pub(super) item: Id,
    pub(super) chain: Chain,
}

/// The waiters of every set so far, each set's sorted by symbol.
#[derive(Debug)]
pub(super) struct Waiters {
    all: Vec<Waiter>,
    bounds: Vec<u32>,
}

impl Waiters {
    pub(super) fn new(sets: usize) -> Self {
        let mut bounds = Vec::with_capacity(sets + 1);
        bounds.push(0);
        Self { all: Vec::new(), bounds }
    }

    pub(super) fn bytes(&self) -> usize {
        heap(&self.all) + heap(&self.bounds)
    }

    #[inline]
    pub(super) fn push(&mut self, waiter: Waiter) {
        reserve(&mut self.all, 1);
        self.all.push(waiter);
    }

    #[inline]
    pub(super) fn close_set(&mut self) {
        let first = self.bounds[self.bounds.len() - 1] as usize;
        if self.all.len() > first + 1 {
            self.all[first..].sort_unstable_by_key(|waiter| waiter.symbol);
        }
        self.bounds.push(self.all.len() as u32);
    }

    /// The numbers of those that wait for `symbol` in a closed set.
    #[inline(always)]
    pub(super) fn of(&self, symbol: NonterminalId, set: u32) -> Range<u32> {
        let (first, last) = (self.bounds[set as usize], self.bounds[set as usize + 1]);
        let all = &self.all[first as usize..last as usize];
        let is_before = |waiter: &Waiter| waiter.symbol < symbol;
        let skipped = match all.len() {
            ..=8 => all.iter().take_while(|waiter| is_before(waiter)).count(),
            _ => all.partition_point(is_before),
        };
        let count = all[skipped..].iter().take_while(|waiter| waiter.symbol == symbol).count();
        first + skipped as u32..first + (skipped + count) as u32
    }
}

impl Index<u32> for Waiters {
    type Output = Waiter;

    fn index(&self, index: u32) -> &Waiter {
        &self.all[index as usize]
    }
}

impl IndexMut<u32> for Waiters {
    fn index_mut(&mut self, index: u32) -> &mut Waiter {
        &mut self.all[index as usize]
    }
}
