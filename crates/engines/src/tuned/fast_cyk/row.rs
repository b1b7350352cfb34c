//! A row of a tile: 512 bits, which is one AVX-512 vector or two of AVX2.
//!
//! Everything here is inlined into the function that `dispatch!` compiles for each kind of processor.

use fearless_simd::{prelude::*, u64x8};

/// The places between input symbols that a tile covers, across and down.
pub(super) const SIDE: usize = 512;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct Row(pub(super) [u64; 8]);

/// A row in registers.
pub(super) type Bits<S> = u64x8<S>;

impl Row {
    pub(super) const EMPTY: Self = Self([0; 8]);

    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S) -> Bits<S> {
        Bits::simd_from(simd, self.0)
    }

    #[inline(always)]
    pub(super) fn of<S: Simd>(bits: Bits<S>) -> Self {
        Self(bits.into())
    }

    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, bits: Bits<S>) {
        *self = Self::of(self.load(bits.simd) | bits);
    }

    #[inline(always)]
    pub(super) fn contains(&self, bit: usize) -> bool {
        self.0[bit / 64] >> (bit % 64) & 1 != 0
    }

    /// Sets a bit, and tells whether it was clear.
    #[inline(always)]
    pub(super) fn insert(&mut self, bit: usize) -> bool {
        let was_clear = !self.contains(bit);
        self.0[bit / 64] |= 1 << (bit % 64);
        was_clear
    }

    /// Every bit moved up by one: each span goes on over one more symbol.
    #[inline(always)]
    pub(super) fn shifted(&self) -> Self {
        let mut shifted = Self::EMPTY;
        shifted.0[0] = self.0[0] << 1;
        for word in 1..8 {
            shifted.0[word] = self.0[word] << 1 | self.0[word - 1] >> 63;
        }
        shifted
    }

    /// With this row, all that shifting it within `mask` again and again would reach. The row must
    /// be part of the mask. Adding the two carries each bit through its run of the mask at once.
    #[inline(always)]
    pub(super) fn carried_through(&self, mask: &Self) -> Self {
        let (mut reached, mut carry) = (Self::EMPTY, false);
        for word in 0..8 {
            let sum;
            (sum, carry) = self.0[word].carrying_add(mask.0[word], carry);
            reached.0[word] = sum ^ mask.0[word];
        }
        reached
    }
}

#[inline(always)]
pub(super) fn is_empty<S: Simd>(bits: Bits<S>) -> bool {
    let (low, high) = bits.split();
    (low | high).simd_eq(0).all_true()
}
