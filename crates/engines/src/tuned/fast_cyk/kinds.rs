//! Knowing early that a union of rows is complete.
//!
//! On dense input a few rows already give all that the others could add. But many grammars keep a
//! count, say the parity of some letter. Rows then fall into kinds that share no column, and a union
//! within one kind never covers the whole matrix. So it is compared with its own kinds only.

use fearless_simd::Simd;

use super::row::{Bits, Row, is_empty};

/// Rows of further kinds are lumped together, which is safe but less sharp.
const MOST_KINDS: usize = 6;

#[derive(Clone, Copy, Debug, Default)]
struct Kind {
    rows: Row,
    columns: Row,
}

/// The rows of a matrix, grouped by the columns that they share.
#[derive(Debug, Default)]
pub(super) struct Kinds {
    kinds: [Kind; MOST_KINDS],
    len: usize,
    others: Kind,
}

impl Kinds {
    /// Columns that include those of all rows that `select` names.
    #[inline(always)]
    pub(super) fn reach<S: Simd>(&self, select: Bits<S>) -> Bits<S> {
        let mut reach = Row::EMPTY.load(select.simd);
        for kind in self.kinds[..self.len].iter().chain([&self.others]) {
            if !is_empty(select & kind.rows.load(select.simd)) {
                reach |= kind.columns.load(select.simd);
            }
        }
        reach
    }

    /// Adds a row that is not empty, and merges the kinds that it connects.
    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, row: usize, bits: Bits<S>) {
        let simd = bits.simd;
        let mut merged = Kind { rows: Row::EMPTY, columns: Row::of(bits) };
        for at in (0..self.len).rev() {
            if !is_empty(bits & self.kinds[at].columns.load(simd)) {
                merged.absorb(simd, &self.kinds[at]);
                self.len -= 1;
                self.kinds[at] = self.kinds[self.len];
            }
        }
        merged.rows.insert(row);
        match self.kinds.get_mut(self.len) {
            Some(free) => (*free, self.len) = (merged, self.len + 1),
            None => self.others.absorb(simd, &merged),
        }
    }
}

impl Kind {
    #[inline(always)]
    fn absorb<S: Simd>(&mut self, simd: S, other: &Self) {
        self.rows.add(other.rows.load(simd));
        self.columns.add(other.columns.load(simd));
    }
}
