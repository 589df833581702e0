//! The ring operations, each sent to the representation that the field has.

use super::binary::{self, InstructionSet, Long, Short, Wide};
use super::odd::Odd;
use super::packed::Packed;
use super::prime::Prime;
use super::{FiniteField, FiniteValue};
use crate::Ring;
use crate::simd;

/// GF(p)\[x\]/(f). It is a ring for any monic f, which the test of irreducibility relies on.
pub(super) enum Arithmetic {
    Prime(Prime),
    Short(Short),
    Wide(Wide),
    Long(Long),
    Packed(Packed),
    Odd(Odd),
}

impl Arithmetic {
    pub(super) fn new(p: u64, modulus: &[u64]) -> Self {
        match (p, modulus.len() - 1) {
            (_, 1) => Self::Prime(Prime(p)),
            (2, ..=128) => Self::Short(Short::new(modulus, InstructionSet::fastest())),
            (2, ..=256) => Self::Wide(Wide::new(modulus, InstructionSet::fastest())),
            (2, _) => Self::Long(Long::new(modulus, InstructionSet::fastest())),
            (_, m) if Packed::holds(p, m) => Self::Packed(Packed::new(p, modulus, simd::arch())),
            _ => Self::Odd(Odd::new(Prime(p), modulus)),
        }
    }
}

impl FiniteField {
    /// Raises each value to the power pᵏ, for k below m.
    #[inline]
    pub(super) fn frobenius(&self, k: usize, values: &mut [FiniteValue]) {
        match &self.0.arithmetic {
            Arithmetic::Prime(_) => {}
            Arithmetic::Short(short) => short.frobenius(k, values),
            Arithmetic::Wide(wide) => wide.frobenius(k, values),
            Arithmetic::Long(long) => long.frobenius(k, values),
            Arithmetic::Packed(packed) => packed.frobenius(k, values),
            Arithmetic::Odd(odd) => {
                let x_to_p = || self.pow(&self.monomial(1), self.0.p);
                for a in values.iter_mut() {
                    odd.frobenius(k, a, &x_to_p);
                }
            }
        }
    }

    /// The images of `a` under the powers of x ↦ x^(pᵏ), from `a` itself on; k divides m.
    pub(super) fn conjugates(
        &self,
        k: usize,
        mut a: FiniteValue,
    ) -> impl Iterator<Item = FiniteValue> {
        (0..self.m() / k).map(move |i| {
            self.frobenius(if i == 0 { 0 } else { k }, std::slice::from_mut(&mut a));
            a.clone()
        })
    }

    /// The m coefficients of `a` over GF(p).
    pub(super) fn digits<'a>(&self, a: &'a FiniteValue) -> impl Iterator<Item = u64> + use<'a> {
        let bits = match self.0.arithmetic {
            Arithmetic::Short(_) | Arithmetic::Wide(_) | Arithmetic::Long(_) => 1,
            Arithmetic::Packed(_) => 8,
            Arithmetic::Prime(_) | Arithmetic::Odd(_) => 64,
        };
        let mask = u64::MAX >> (64 - bits);
        let words = a.padded_words();
        let word = |i: usize| words.get(i).copied().unwrap_or(0);
        (0..self.m()).map(move |i| word(i * bits / 64) >> (i * bits % 64) & mask)
    }

    /// The value with these coefficients, at most m in number.
    pub(super) fn with_digits(&self, digits: impl Iterator<Item = u64>) -> FiniteValue {
        if self.0.p == 2 && self.m() <= 128 {
            let bits = digits.enumerate().fold(0, |bits, (i, bit)| bits | u128::from(bit) << i);
            return FiniteValue::from_bits(bits);
        }
        if let Arithmetic::Packed(_) = self.0.arithmetic {
            return Packed::with_digits(digits);
        }
        let digits: Vec<u64> = digits.collect();
        FiniteValue::from_words(if self.0.p == 2 { binary::pack(&digits) } else { digits })
    }

    /// xʲ, for j below m.
    pub(super) fn monomial(&self, j: usize) -> FiniteValue {
        self.with_digits((0..=j).map(|i| u64::from(i == j)))
    }
}

impl Ring for FiniteField {
    type Value = FiniteValue;

    #[inline]
    fn zero(&self) -> FiniteValue {
        FiniteValue::constant(0)
    }

    #[inline]
    fn one(&self) -> FiniteValue {
        FiniteValue::constant(1)
    }

    #[inline]
    fn is_zero(&self, a: &FiniteValue) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: i64) -> FiniteValue {
        let magnitude = n.unsigned_abs() % self.0.p;
        FiniteValue::constant(if n < 0 { Prime(self.0.p).sub(0, magnitude) } else { magnitude })
    }

    #[inline]
    fn add(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        match &self.0.arithmetic {
            Arithmetic::Prime(p) => FiniteValue::constant(p.add(a.inline[0], b.inline[0])),
            Arithmetic::Short(_) => FiniteValue::from_bits(a.bits() ^ b.bits()),
            Arithmetic::Wide(_) => Wide::add(a, b),
            Arithmetic::Long(_) => binary::sum(a, b),
            Arithmetic::Packed(packed) => packed.add(a, b),
            Arithmetic::Odd(odd) => odd.combine(a, b, Prime::add),
        }
    }

    #[inline]
    fn sub(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        match &self.0.arithmetic {
            Arithmetic::Prime(p) => FiniteValue::constant(p.sub(a.inline[0], b.inline[0])),
            Arithmetic::Short(_) | Arithmetic::Wide(_) | Arithmetic::Long(_) => self.add(a, b),
            Arithmetic::Packed(packed) => packed.sub(a, b),
            Arithmetic::Odd(odd) => odd.combine(a, b, Prime::sub),
        }
    }

    #[inline]
    fn neg(&self, a: &FiniteValue) -> FiniteValue {
        self.sub(&self.zero(), a)
    }

    #[inline]
    fn mul(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        match &self.0.arithmetic {
            Arithmetic::Prime(p) => FiniteValue::constant(p.mul(a.inline[0], b.inline[0])),
            Arithmetic::Short(short) => short.mul(a, b),
            Arithmetic::Wide(wide) => wide.mul(a, b),
            Arithmetic::Long(long) => long.mul(a, b),
            Arithmetic::Packed(packed) => packed.mul(a, b),
            Arithmetic::Odd(odd) => odd.mul(a, b),
        }
    }

    fn inverse(&self, a: &FiniteValue) -> Option<FiniteValue> {
        match &self.0.arithmetic {
            Arithmetic::Prime(p) => p.inverse(a.inline[0]).map(FiniteValue::constant),
            Arithmetic::Short(short) => short.inverse(a),
            Arithmetic::Wide(wide) => wide.inverse(a),
            Arithmetic::Long(long) => long.inverse(a),
            Arithmetic::Packed(packed) => packed.inverse(a),
            Arithmetic::Odd(odd) => odd.inverse(a),
        }
    }

    #[inline]
    fn dot(&self, a: &[FiniteValue], b: &[FiniteValue]) -> FiniteValue {
        match &self.0.arithmetic {
            Arithmetic::Prime(p) => FiniteValue::constant(
                p.dot(a.iter().zip(b).map(|(a, b)| (a.inline[0], b.inline[0]))),
            ),
            Arithmetic::Short(short) => short.dot(a, b),
            Arithmetic::Wide(wide) => wide.dot(a, b),
            Arithmetic::Long(long) => long.dot(a, b),
            Arithmetic::Packed(packed) => packed.dot(a, b),
            Arithmetic::Odd(odd) => odd.dot(a, b),
        }
    }

    #[inline]
    fn scale(&self, y: &mut [FiniteValue], c: &FiniteValue) {
        match &self.0.arithmetic {
            Arithmetic::Prime(p) => {
                let times = p.times(c.inline[0]);
                for y in y.iter_mut() {
                    y.inline[0] = times(y.inline[0]);
                }
            }
            Arithmetic::Short(short) => short.scale(y, c),
            Arithmetic::Wide(wide) => wide.scale(y, c),
            Arithmetic::Packed(packed) => packed.scale(y, c),
            _ => y.iter_mut().for_each(|y| *y = self.mul(c, y)),
        }
    }

    #[inline]
    fn sub_scaled(&self, y: &mut [FiniteValue], c: &FiniteValue, x: &[FiniteValue]) {
        match &self.0.arithmetic {
            Arithmetic::Prime(Prime(2)) => {
                for (y, x) in y.iter_mut().zip(x) {
                    y.inline[0] ^= c.inline[0] & x.inline[0];
                }
            }
            Arithmetic::Prime(p) => {
                let times = p.times(c.inline[0]);
                for (y, x) in y.iter_mut().zip(x) {
                    y.inline[0] = p.sub(y.inline[0], times(x.inline[0]));
                }
            }
            Arithmetic::Short(short) => short.add_scaled(y, c, x),
            Arithmetic::Wide(wide) => wide.add_scaled(y, c, x),
            Arithmetic::Packed(packed) => packed.sub_scaled(y, c, x),
            _ => {
                for (y, x) in y.iter_mut().zip(x).filter(|(_, x)| !x.is_zero()) {
                    *y = self.sub(y, &self.mul(c, x));
                }
            }
        }
    }
}
