//! Products modulo f = xᵐ + tail, on values of three or four words in registers.

use super::polynomial::Polynomial;
use crate::FiniteValue;
use crate::finite::binary::bits::{pack, reciprocal};
use crate::finite::binary::registers::Register;

/// The constants of the reduction modulo f.
pub(super) struct Modulus {
    pub(super) m: u32,
    pub(super) tail: Polynomial,
    /// The upper half of 2ᵐ − 1.
    pub(super) high_mask: u128,
    /// ⌊xⁿ·tail / f⌋, where n is m rounded up to a multiple of 64.
    reciprocal: Polynomial,
}

impl Modulus {
    pub(super) fn new(coefficients: &[u64]) -> Self {
        let m = coefficients.len() - 1;
        let tail = pack(&coefficients[..m]);
        let reciprocal = reciprocal(&pack(coefficients), m, m.next_multiple_of(64));
        Modulus {
            m: m as u32,
            tail: Polynomial::of(&FiniteValue::from_words(tail)),
            high_mask: u128::MAX >> (256 - m),
            reciprocal: Polynomial::of(&FiniteValue::from_words(reciprocal)),
        }
    }

    /// Whether the tail is one word, as it is in every default modulus.
    #[inline]
    pub(super) fn is_sparse(&self) -> bool {
        self.tail.high | self.tail.low >> 64 == 0
    }
}

/// `V::COUNT` values: their words 0 and 1, and their words 2 and 3.
#[derive(Clone, Copy)]
pub(super) struct Halves<V>([V; 2]);

impl<V: Register> Halves<V> {
    #[inline(always)]
    pub(super) fn splat(a: Polynomial) -> Self {
        Halves([V::splat(a.low), V::splat(a.high)])
    }

    #[inline(always)]
    pub(super) fn load(values: &[FiniteValue]) -> Self {
        Halves([V::load::<0>(values), V::load::<1>(values)])
    }

    #[inline(always)]
    pub(super) fn store(self, values: &mut [FiniteValue]) {
        self.0[0].store::<0>(values);
        self.0[1].store::<1>(values);
    }

    /// The sum of the values.
    #[inline(always)]
    pub(super) fn sum(self) -> Polynomial {
        Polynomial { high: self.0[1].sum(), low: self.0[0].sum() }
    }

    #[inline(always)]
    pub(super) fn xor(self, other: Self) -> Self {
        Halves([self.0[0].xor(other.0[0]), self.0[1].xor(other.0[1])])
    }

    /// The product of word i of this value and word j of the other.
    #[inline(always)]
    fn word_product(self, i: usize, other: Self, j: usize) -> V {
        let a = self.0[i / 2];
        let b = other.0[j / 2];
        match (i % 2, j % 2) {
            (0, 0) => a.clmul::<0x00>(b),
            (1, 0) => a.clmul::<0x01>(b),
            (0, 1) => a.clmul::<0x10>(b),
            _ => a.clmul::<0x11>(b),
        }
    }
}

/// An unreduced product Σ cₖ·x⁶⁴ᵏ. Each cₖ has two words, so it overlaps its neighbours.
#[derive(Clone, Copy)]
pub(super) struct Product<V>([V; 8]);

impl<V: Register> Product<V> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Product([V::splat(0); 8])
    }

    /// Adds a·b, where a has `A` words and b has `B`.
    #[inline(always)]
    fn plus<const A: usize, const B: usize>(mut self, a: Halves<V>, b: Halves<V>) -> Self {
        for i in 0..A {
            for j in 0..B {
                self.0[i + j] = self.0[i + j].xor(a.word_product(i, b, j));
            }
        }
        self
    }

    /// The words k and k + 1.
    #[inline(always)]
    fn lane(self, k: usize) -> V {
        let lane = self.0[k].xor(self.0[k + 1].up());
        if k == 0 { lane } else { lane.xor(self.0[k - 1].down()) }
    }

    /// The four words from k on.
    #[inline(always)]
    fn words_from(self, k: usize) -> Halves<V> {
        Halves([self.lane(k), self.lane(k + 2)])
    }
}

/// A [`Modulus`] in registers. A value has `WORDS` words.
#[derive(Clone, Copy)]
pub(super) struct Reducer<V, const WORDS: usize, const SPARSE: bool> {
    /// How many bits of the top word are used.
    used: u32,
    tail: Halves<V>,
    high_mask: V,
    reciprocal: Halves<V>,
}

impl<V: Register, const WORDS: usize, const SPARSE: bool> Reducer<V, WORDS, SPARSE> {
    #[inline(always)]
    pub(super) fn new(f: &Modulus) -> Self {
        Reducer {
            used: (f.m - 1) % 64 + 1,
            tail: Halves::splat(f.tail),
            high_mask: V::splat(f.high_mask),
            reciprocal: Halves::splat(f.reciprocal),
        }
    }

    #[inline(always)]
    pub(super) fn add_product(self, sum: Product<V>, a: Halves<V>, b: Halves<V>) -> Product<V> {
        sum.plus::<WORDS, WORDS>(a, b)
    }

    #[inline(always)]
    pub(super) fn mul(self, a: Halves<V>, b: Halves<V>) -> Halves<V> {
        self.reduce(self.add_product(Product::zero(), a, b))
    }

    /// In a square the mixed terms cancel in pairs.
    #[inline(always)]
    pub(super) fn square(self, a: Halves<V>) -> Halves<V> {
        let mut square = Product::zero();
        for i in 0..WORDS {
            square.0[2 * i] = a.word_product(i, a, i);
        }
        self.reduce(square)
    }

    /// The remainder is the low m bits of c + q·tail, where q = ⌊c / f⌋.
    ///
    /// With h = ⌊c / xᵐ⌋, Barrett's formula is q = h + ⌊h·reciprocal / xⁿ⌋. If the tail is one word,
    /// its square has degree below m, and then q = h + ⌊h·tail / xᵐ⌋, whose second term is one word.
    #[inline(always)]
    pub(super) fn reduce(self, c: Product<V>) -> Halves<V> {
        let h = self.above(c);
        let q_tail = if SPARSE {
            let h_tail = Product::zero().plus::<WORDS, 1>(h, self.tail);
            h_tail.plus::<1, 1>(self.above(h_tail), self.tail)
        } else {
            let correction = Product::zero().plus::<WORDS, WORDS>(h, self.reciprocal);
            let q = h.xor(correction.words_from(WORDS));
            Product::zero().plus::<WORDS, WORDS>(q, self.tail)
        };
        let Halves([low, high]) = c.words_from(0).xor(q_tail.words_from(0));
        Halves([low, high.and(self.high_mask)])
    }

    /// ⌊c / xᵐ⌋.
    #[inline(always)]
    fn above(self, c: Product<V>) -> Halves<V> {
        let Halves(lower) = c.words_from(WORDS - 1);
        let Halves(upper) = c.words_from(WORDS);
        let low = lower[0].shr(self.used).xor(upper[0].shl(64 - self.used));
        let high = lower[1].shr(self.used).xor(upper[1].shl(64 - self.used));
        Halves([low, high])
    }
}
