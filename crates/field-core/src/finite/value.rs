//! The data of an element of a finite field.

use std::array;
use std::cmp::Ordering;

/// So many words of a value need no heap.
pub(super) const INLINE: usize = 4;

/// The bare value of an element of a [`FiniteField`](super::FiniteField).
///
/// It owns no heap memory in a prime field, in GF(2^m) for m ≤ 256, nor in GF(p^m) for p ≤ 43 and
/// m ≤ 32.
// A polynomial over GF(p), from the constant up: 64 coefficients to a word if p = 2, eight in a
// packed field, and otherwise one. Up to four words lie in `inline`. More lie in `spilled`, the last
// of them nonzero, and then `inline` is all ones. So a constant has the same value in every field,
// and the kernels of small fields read and write `inline` without a branch.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FiniteValue {
    pub(super) inline: [u64; INLINE],
    /// Boxed twice, so that the pointer is one word.
    spilled: Option<Box<Box<[u64]>>>,
}

impl Clone for FiniteValue {
    #[inline]
    fn clone(&self) -> Self {
        #[cold]
        fn copy(words: &[u64]) -> Box<Box<[u64]>> {
            Box::new(words.into())
        }
        FiniteValue { inline: self.inline, spilled: self.spilled.as_ref().map(|words| copy(words)) }
    }
}

impl FiniteValue {
    #[inline]
    pub(super) fn constant(c: u64) -> Self {
        FiniteValue::from_inline([c, 0, 0, 0])
    }

    #[inline]
    pub(super) fn from_bits(bits: u128) -> Self {
        FiniteValue::from_inline([bits as u64, (bits >> 64) as u64, 0, 0])
    }

    #[inline]
    pub(super) fn from_inline(inline: [u64; INLINE]) -> Self {
        FiniteValue { inline, spilled: None }
    }

    /// The value with `count` words, which are asked for from the lowest up.
    #[inline]
    pub(super) fn from_fn(count: usize, mut word: impl FnMut(usize) -> u64) -> Self {
        if count > INLINE {
            return FiniteValue::from_words((0..count).map(word).collect());
        }
        FiniteValue::from_inline(array::from_fn(|w| if w < count { word(w) } else { 0 }))
    }

    pub(super) fn from_words(mut words: Vec<u64>) -> Self {
        trim(&mut words);
        if words.len() <= INLINE {
            return FiniteValue::from_fn(words.len(), |w| words[w]);
        }
        FiniteValue { inline: [u64::MAX; INLINE], spilled: Some(Box::new(words.into())) }
    }

    /// The first two words as one number.
    #[inline]
    pub(super) fn bits(&self) -> u128 {
        self.half(0)
    }

    /// The inline words 2i and 2i + 1 as one number.
    #[inline]
    pub(super) fn half(&self, i: usize) -> u128 {
        u128::from(self.inline[2 * i + 1]) << 64 | u128::from(self.inline[2 * i])
    }

    /// The words up to the last nonzero one.
    #[inline]
    pub(super) fn words(&self) -> &[u64] {
        trimmed(self.padded_words())
    }

    /// The words, perhaps with zeros after them.
    #[inline]
    pub(super) fn padded_words(&self) -> &[u64] {
        match &self.spilled {
            Some(words) => words,
            None => &self.inline,
        }
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.inline[0] | self.inline[1] | self.inline[2] | self.inline[3] == 0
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_five_words_and_spills_beyond_four() {
        assert!(size_of::<FiniteValue>() <= 40);
        for count in 0..=6 {
            let value = FiniteValue::from_fn(count, |_| u64::MAX);
            let padded = [vec![u64::MAX; count], vec![0; 3]].concat();
            assert_eq!(value, FiniteValue::from_words(padded));
            assert_eq!(value.words().len(), count);
            assert_eq!(value.spilled.is_some(), count > INLINE);
        }
    }
}
