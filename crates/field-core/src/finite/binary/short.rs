//! GF(2)\[x\]/(f) for f of degree at most 128, where a value is one lane.

use std::hint::select_unpredictable;
use std::slice::from_ref;
use std::sync::OnceLock;

use super::InstructionSet;
use super::bits::{pack, reciprocal};
use super::kernels::{AddScaled, Barrett, Dot, Modulo, Scale, Square};
use super::rank::Rank;
use crate::FiniteValue;
use crate::parallel::once;

/// From this many squarings on, a table is faster.
const TABULATED: usize = 8;

/// A linear map, by the images of the 16 values of each group of four bits.
type Table = Vec<[u128; 16]>;

pub(in crate::finite) struct Short {
    pub(in crate::finite) set: InstructionSet,
    f: Barrett,
    /// Entry k is Frobenius to the power k, once it has been asked for: at most 8 KiB each.
    frobenius: Vec<OnceLock<Table>>,
}

impl Short {
    pub(in crate::finite) fn new(coefficients: &[u64], set: InstructionSet) -> Self {
        let m = coefficients.len() - 1;
        let reciprocal = reciprocal(&pack(coefficients), m, m.next_multiple_of(64));
        let f = Barrett {
            m: m as u32,
            tail: FiniteValue::from_words(pack(&coefficients[..m])).bits(),
            mask: u128::MAX >> (128 - m),
            reciprocal: FiniteValue::from_words(reciprocal).bits(),
        };
        Short { set, f, frobenius: vec![OnceLock::new(); m] }
    }

    #[inline]
    pub(in crate::finite) fn mul(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        FiniteValue::from_bits(self.set.run_narrow(Modulo(&self.f, Dot(from_ref(a), from_ref(b)))))
    }

    #[inline]
    pub(in crate::finite) fn dot(&self, a: &[FiniteValue], b: &[FiniteValue]) -> FiniteValue {
        FiniteValue::from_bits(self.set.run(Modulo(&self.f, Dot(a, b))))
    }

    #[inline]
    pub(in crate::finite) fn scale(&self, y: &mut [FiniteValue], c: &FiniteValue) {
        self.set.run(Modulo(&self.f, Scale(y, c)));
    }

    #[inline]
    pub(in crate::finite) fn add_scaled(
        &self,
        y: &mut [FiniteValue],
        c: &FiniteValue,
        x: &[FiniteValue],
    ) {
        self.set.run(Modulo(&self.f, AddScaled(y, c, x)));
    }

    /// Raises each value to the power 2ᵏ, for k below m.
    #[inline]
    pub(in crate::finite) fn frobenius(&self, k: usize, values: &mut [FiniteValue]) {
        if k < TABULATED {
            return (0..k).for_each(|_| self.set.run(Modulo(&self.f, Square(values))));
        }
        let table = once(&self.frobenius[k], || self.tabulate(k));
        for value in values {
            let bytes = table.chunks_exact(2).zip(value.bits().to_le_bytes());
            *value = FiniteValue::from_bits(bytes.fold(0, |sum, (images, byte)| {
                sum ^ images[0][usize::from(byte & 15)] ^ images[1][usize::from(byte >> 4)]
            }));
        }
    }

    fn tabulate(&self, k: usize) -> Table {
        let monomials = (0..self.f.m.next_multiple_of(8)).map(|i| 1 << i & self.f.mask);
        let mut images: Vec<FiniteValue> = monomials.map(FiniteValue::from_bits).collect();
        (0..k).for_each(|_| self.frobenius(1, &mut images));
        let span = |four: &[FiniteValue]| {
            let mut sums = [0; 16];
            for i in 1..16usize {
                sums[i] = sums[i & (i - 1)] ^ four[i.trailing_zeros() as usize].bits();
            }
            sums
        };
        images.chunks(4).map(span).collect()
    }

    /// By Euclid's algorithm, with u ≡ g·a and v ≡ h·a throughout.
    pub(in crate::finite) fn inverse(&self, a: &FiniteValue) -> Option<FiniteValue> {
        let mut v = a.bits();
        let mut h = 1;
        if v <= 1 {
            return (v == 1).then(|| a.clone());
        }
        // The first step is taken apart, since f itself may have 129 bits.
        let shift = self.f.m - v.ilog2();
        let mut u = (self.f.tail ^ v << shift) & self.f.mask;
        let mut g = 1u128 << shift;
        while u > 1 {
            let swap = u < v;
            let shift = u.ilog2().abs_diff(v.ilog2());
            (u, v) = (select_unpredictable(swap, v, u), select_unpredictable(swap, u, v));
            (g, h) = (select_unpredictable(swap, h, g), select_unpredictable(swap, g, h));
            u ^= v << shift;
            g ^= h << shift;
        }
        (u == 1).then(|| FiniteValue::from_bits(g))
    }

    /// The rank over GF(2).
    pub(in crate::finite) fn rank(&self, values: &[FiniteValue]) -> usize {
        if self.f.m <= 64 {
            self.set.run(Rank::<1>(values))
        } else {
            self.set.run(Rank::<2>(values))
        }
    }
}
