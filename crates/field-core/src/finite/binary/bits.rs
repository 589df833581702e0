//! Polynomials over GF(2) of any length, with 64 coefficients to a word.

use super::registers::{Job, Register};
use crate::FiniteValue;
use crate::finite::value::{trim, trimmed};

/// The words of the polynomial with these coefficients, each 0 or 1.
pub(in crate::finite) fn pack(coefficients: &[u64]) -> Vec<u64> {
    let word = |bits: &[u64]| bits.iter().rev().fold(0, |word, bit| word << 1 | bit);
    trimmed(coefficients).chunks(64).map(word).collect()
}

/// a + b.
pub(in crate::finite) fn sum(a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
    let mut sum = a.words().to_vec();
    add_shifted(&mut sum, b.words(), 0);
    FiniteValue::from_words(sum)
}

/// The degree; 0 has none.
pub(super) fn degree(a: &[u64]) -> Option<usize> {
    let a = trimmed(a);
    a.last().map(|top| 64 * (a.len() - 1) + top.ilog2() as usize)
}

/// y ← y + x·2^shift, without zero words at the top.
pub(super) fn add_shifted(y: &mut Vec<u64>, x: &[u64], shift: usize) {
    let start = shift / 64;
    let shift = shift as u32 % 64;
    y.resize(y.len().max(start + x.len() + 1), 0);
    for (y, x) in y[start..].iter_mut().zip(x) {
        *y ^= x << shift;
    }
    if shift > 0 {
        for (y, x) in y[start + 1..].iter_mut().zip(x) {
            *y ^= x >> (64 - shift);
        }
    }
    trim(y);
}

/// The quotient by xⁿ.
pub(super) fn above(a: &[u64], n: usize) -> Vec<u64> {
    let a = a.get(n / 64..).unwrap_or_default();
    let shift = n as u32 % 64;
    let mut high: Vec<u64> = a.iter().map(|word| word >> shift).collect();
    let next = a.iter().skip(1);
    for (word, next) in high.iter_mut().zip(next) {
        *word |= next.unbounded_shl(64 - shift);
    }
    trim(&mut high);
    high
}

/// ⌊xⁿ·tail / f⌋ for f = xᵐ + tail: Barrett's reciprocal ⌊xⁿ⁺ᵐ/f⌋ without its leading term.
pub(super) fn reciprocal(modulus: &[u64], m: usize, n: usize) -> Vec<u64> {
    let mut rest = vec![];
    let mut quotient = vec![];
    add_shifted(&mut rest, &[1], n + m);
    add_shifted(&mut rest, modulus, n);
    while let Some(shift) = degree(&rest).and_then(|top| top.checked_sub(m)) {
        add_shifted(&mut rest, modulus, shift);
        add_shifted(&mut quotient, &[1], shift);
    }
    quotient
}

/// Adds the product of the last two to the first, which grows as needed.
pub(super) struct AddProduct<'a>(
    pub(super) &'a mut Vec<u64>,
    pub(super) &'a [u64],
    pub(super) &'a [u64],
);

impl Job for AddProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Register>(self) {
        let AddProduct(sum, a, b) = self;
        if a.is_empty() || b.is_empty() {
            return;
        }
        sum.resize(sum.len().max(a.len() + b.len()), 0);
        let square = std::ptr::eq(a, b);
        for k in 0..a.len() + b.len() - 1 {
            // In a square the mixed terms cancel in pairs.
            let (start, end) = match square {
                true => (k.div_ceil(2), k / 2 + 1),
                false => (k.saturating_sub(b.len() - 1), a.len().min(k + 1)),
            };
            let mut column = V::splat(0);
            for (&a, &b) in a[start..end].iter().zip(b[..k + 1 - start].iter().rev()) {
                column = column.xor(V::splat(a.into()).clmul::<0>(V::splat(b.into())));
            }
            let column = column.sum();
            sum[k] ^= column as u64;
            sum[k + 1] ^= (column >> 64) as u64;
        }
    }
}
