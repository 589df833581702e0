//! Polynomials over GF(2) of degree below 256.

use std::hint::select_unpredictable;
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

    /// Exchanges a and b, or not, without a branch. Half by half they stay in registers.
    #[inline]
    pub(super) fn swap_if(swap: bool, a: &mut Self, b: &mut Self) {
        for (a, b) in [(&mut a.low, &mut b.low), (&mut a.high, &mut b.high)] {
            (*a, *b) = (select_unpredictable(swap, *b, *a), select_unpredictable(swap, *a, *b));
        }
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
        let Polynomial { mut high, mut low } = self;
        for _ in 0..n / 64 {
            high = high << 64 | low >> 64;
            low <<= 64;
        }
        let bits = n % 64;
        let carried = (low >> 64) << bits >> 64;
        Polynomial { high: high << bits | carried, low: low << bits }
    }
}
