//! The data of an element of a finite field.

use std::cmp::Ordering;

/// The bare value of an element of a [`FiniteField`](super::FiniteField).
///
/// It owns no heap memory in a prime field, nor in GF(2^m) for m ≤ 128.
// A polynomial over GF(p), from the constant up: 64 coefficients to a word if p = 2, and otherwise
// one. Up to two words lie in `inline`. More lie in `spilled`, the last of them nonzero, and then
// `inline` is all ones. So a constant has the same value in every field, and the kernels of small
// fields read and write `inline` without a branch.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FiniteValue {
    pub(super) inline: [u64; 2],
    spilled: Option<Box<[u64]>>,
}

impl Clone for FiniteValue {
    #[inline]
    fn clone(&self) -> Self {
        #[cold]
        fn copy(words: &[u64]) -> Box<[u64]> {
            words.into()
        }
        FiniteValue { inline: self.inline, spilled: self.spilled.as_deref().map(copy) }
    }
}

impl FiniteValue {
    #[inline]
    pub(super) fn constant(c: u64) -> Self {
        FiniteValue { inline: [c, 0], spilled: None }
    }

    #[inline]
    pub(super) fn from_bits(bits: u128) -> Self {
        FiniteValue { inline: [bits as u64, (bits >> 64) as u64], spilled: None }
    }

    pub(super) fn from_words(mut words: Vec<u64>) -> Self {
        trim(&mut words);
        match words[..] {
            [] => FiniteValue::constant(0),
            [c] => FiniteValue::constant(c),
            [low, high] => FiniteValue { inline: [low, high], spilled: None },
            _ => FiniteValue { inline: [u64::MAX; 2], spilled: Some(words.into()) },
        }
    }

    /// The two inline words as one number.
    #[inline]
    pub(super) fn bits(&self) -> u128 {
        u128::from(self.inline[1]) << 64 | u128::from(self.inline[0])
    }

    /// The words up to the last nonzero one.
    #[inline]
    pub(super) fn words(&self) -> &[u64] {
        self.spilled.as_deref().unwrap_or_else(|| trimmed(&self.inline))
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.inline[0] | self.inline[1] == 0
    }

    /// Compares the coefficients as the digits of two numbers in base p.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let a = self.words();
        let b = other.words();
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}

/// Without the zero words at the top.
#[inline]
pub(super) fn trimmed(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

/// Drops the zero words at the top.
pub(super) fn trim(words: &mut Vec<u64>) {
    words.truncate(trimmed(words).len());
}
