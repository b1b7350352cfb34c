//! Numbers of derivations. They soon pass the range of `f64`, but need no more than its precision.

/// `mantissa × 2^exponent`, with the mantissa zero or from 1 up to 2.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weight {
    mantissa: f64,
    exponent: i64,
}

/// Exponents stop here, so that their sums never overflow.
const MAX_EXPONENT: i64 = 1 << 56;

impl Weight {
    pub(super) const ZERO: Self = Self { mantissa: 0.0, exponent: -4 * MAX_EXPONENT };
    pub(super) const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    pub(super) fn from_count(count: usize) -> Self {
        Self::new(count as f64, 0)
    }

    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The sum of the pairs' products.
    pub(super) fn dot(pairs: impl Iterator<Item = (Self, Self)> + Clone) -> Self {
        let exponents = pairs.clone().map(|(one, other)| one.exponent + other.exponent);
        let Some(top) = exponents.max() else { return Self::ZERO };
        let unit = Self { mantissa: 1.0, exponent: top };
        Self::new(pairs.map(|(one, other)| unit.product(one, other)).sum(), top)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self::dot([(self, Self::ONE), (other, Self::ONE)].into_iter())
    }

    /// What share of `self` the product of two weights is. It is no more than the whole.
    pub(super) fn share(self, one: Self, other: Self) -> f64 {
        self.product(one, other) / self.mantissa
    }

    /// The product, in units of `2^self.exponent`.
    #[inline]
    fn product(self, one: Self, other: Self) -> f64 {
        one.mantissa * other.mantissa * power_of_two(one.exponent + other.exponent - self.exponent)
    }

    fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let shift = (value.to_bits() >> 52) as i64 - 1023;
        Self {
            mantissa: value * power_of_two(-shift),
            exponent: (exponent + shift).min(MAX_EXPONENT),
        }
    }
}

/// Never zero, so that whatever has a derivation keeps a chance; never tiny enough to be slow.
#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-900, 900) + 1023) as u64) << 52)
}
