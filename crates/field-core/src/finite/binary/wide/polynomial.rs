//! Polynomials over GF(2) of degree below 256.

use std::ops::{BitXor, Shl};

use crate::FiniteValue;

/// high·x¹²⁸ + low, ordered as a number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Polynomial {
    pub(super) high: u128,
    pub(super) low: u128,
}

impl Polynomial {
    pub(super) const ZERO: Self = Polynomial { high: 0, low: 0 };
    pub(super) const ONE: Self = Polynomial { high: 0, low: 1 };

    #[inline]
    pub(super) fn of(value: &FiniteValue) -> Self {
        Polynomial { high: value.half(1), low: value.half(0) }
    }

    #[inline]
    pub(super) fn value(self) -> FiniteValue {
        let words = [self.low, self.low >> 64, self.high, self.high >> 64];
        FiniteValue::from_inline(words.map(|word| word as u64))
    }

    /// The degree of a polynomial that is not 0.
    #[inline]
    pub(super) fn degree(self) -> u32 {
        if self.high == 0 { self.low.ilog2() } else { 128 + self.high.ilog2() }
    }
}

/// The sum.
impl BitXor for Polynomial {
    type Output = Self;

    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Polynomial { high: self.high ^ other.high, low: self.low ^ other.low }
    }
}

/// The product with xⁿ modulo x²⁵⁶, for n below 256.
impl Shl<u32> for Polynomial {
    type Output = Self;

    #[inline]
    fn shl(self, n: u32) -> Self {
        if n >= 128 {
            return Polynomial { high: self.low << (n - 128), low: 0 };
        }
        let carried = self.low >> 1 >> (127 - n);
        Polynomial { high: self.high << n | carried, low: self.low << n }
    }
}
