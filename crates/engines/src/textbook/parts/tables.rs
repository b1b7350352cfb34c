//! Tables with a cell for each non-empty part of the input. Each asks for its memory first.

use std::ops::{Index, IndexMut};

use chartwright_grammar::{Grammar, NonterminalId};
use fixedbitset::FixedBitSet;

use super::{Goal, Listener, Observer, Word};
use crate::LimitError;

/// Numbers the cells row by row: all parts with the same start lie side by side.
#[derive(Clone, Copy)]
struct Triangle {
    side: usize,
}

impl Triangle {
    fn cells(self) -> usize {
        self.side.checked_mul(self.side + 1).map_or(usize::MAX, |twice| twice / 2)
    }

    #[inline]
    fn index(self, start: usize, end: usize) -> usize {
        start * (2 * self.side - start - 1) / 2 + end - 1
    }
}

/// Müller's `tab`: one bit for each nonterminal and part.
pub struct Table {
    triangle: Triangle,
    cells: usize,
    bits: FixedBitSet,
}

impl Table {
    pub fn new(
        grammar: &Grammar,
        word: Word,
        observer: &mut Observer<impl Listener>,
    ) -> Result<Self, LimitError> {
        observer.allocate(Self::bytes(grammar, word))?;
        let triangle = Triangle { side: word.len() };
        let bits = FixedBitSet::with_capacity(triangle.cells() * grammar.nonterminals().len());
        Ok(Self { triangle, cells: triangle.cells(), bits })
    }

    fn bytes(grammar: &Grammar, word: Word) -> usize {
        let bits = Triangle { side: word.len() }.cells().checked_mul(grammar.nonterminals().len());
        bits.map_or(usize::MAX, set_bytes)
    }

    #[inline]
    pub fn get(&self, symbol: NonterminalId, start: usize, end: usize) -> bool {
        self.bits.contains(symbol.index() * self.cells + self.triangle.index(start, end))
    }

    /// Sets a bit, and tells whether that is news.
    #[inline]
    pub fn set(&mut self, symbol: NonterminalId, start: usize, end: usize) -> bool {
        !self.bits.put(symbol.index() * self.cells + self.triangle.index(start, end))
    }
}

/// A table whose entries are true, false or not known yet.
pub struct Memo {
    known: Table,
    holds: Table,
}

impl Memo {
    pub fn new(
        grammar: &Grammar,
        word: Word,
        observer: &mut Observer<impl Listener>,
    ) -> Result<Self, LimitError> {
        observer.room_for(Table::bytes(grammar, word).saturating_mul(2))?;
        let known = Table::new(grammar, word, observer)?;
        Ok(Self { known, holds: Table::new(grammar, word, observer)? })
    }

    #[inline]
    pub fn get(&self, Goal { symbol, start, end, .. }: Goal) -> Option<bool> {
        self.known.get(symbol, start, end).then(|| self.holds.get(symbol, start, end))
    }

    #[inline]
    pub fn set(&mut self, Goal { symbol, start, end, .. }: Goal, holds: bool) {
        self.known.set(symbol, start, end);
        if holds {
            self.holds.set(symbol, start, end);
        }
    }
}

/// A set of numbers for each part, indexed by `(start, end)`.
pub struct Cells {
    triangle: Triangle,
    sets: Vec<FixedBitSet>,
}

impl Cells {
    /// Empty cells with room for the numbers below `width`.
    pub fn new(
        width: usize,
        word: Word,
        observer: &mut Observer<impl Listener>,
    ) -> Result<Self, LimitError> {
        let triangle = Triangle { side: word.len() };
        let each = size_of::<FixedBitSet>() + set_bytes(width);
        observer.allocate(triangle.cells().saturating_mul(each))?;
        let mut sets = Vec::with_capacity(triangle.cells());
        for _ in 0..triangle.cells() {
            observer.tick(each)?;
            sets.push(FixedBitSet::with_capacity(width));
        }
        Ok(Self { triangle, sets })
    }
}

impl Index<(usize, usize)> for Cells {
    type Output = FixedBitSet;

    #[inline]
    fn index(&self, (start, end): (usize, usize)) -> &FixedBitSet {
        &self.sets[self.triangle.index(start, end)]
    }
}

impl IndexMut<(usize, usize)> for Cells {
    #[inline]
    fn index_mut(&mut self, (start, end): (usize, usize)) -> &mut FixedBitSet {
        &mut self.sets[self.triangle.index(start, end)]
    }
}

/// The heap of a `FixedBitSet`, which takes blocks of 128 bits on the usual targets.
fn set_bytes(bits: usize) -> usize {
    bits.div_ceil(128) * 16
}
