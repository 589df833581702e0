//! GF(2)\[x\]/(f) for f of any degree.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::InstructionSet;
use super::bits::{AddProduct, above, add_shifted, degree, pack, reciprocal};
use crate::FiniteValue;
use crate::parallel::once;

/// From this many squarings on, a table is faster.
const TABULATED: usize = 8;

/// The words that tables may take, besides those for the powers of two.
const TABLE_WORDS: usize = 1 << 22;

pub(in crate::finite) struct Long {
    pub(in crate::finite) set: InstructionSet,
    m: usize,
    modulus: Vec<u64>,
    /// f − xᵐ. If it is short then so is the reciprocal, and a reduction takes linear time.
    tail: Vec<u64>,
    reciprocal: Vec<u64>,
    /// Entry k holds the images of the xʲ under Frobenius to the power k, once it has been asked for.
    frobenius: Vec<OnceLock<Vec<u64>>>,
    tables: AtomicUsize,
}

impl Long {
    pub(in crate::finite) fn new(coefficients: &[u64], set: InstructionSet) -> Self {
        let m = coefficients.len() - 1;
        let modulus = pack(coefficients);
        let reciprocal = reciprocal(&modulus, m, m);
        let frobenius = vec![OnceLock::new(); m];
        let tables = AtomicUsize::new(0);
        Long { set, m, modulus, tail: pack(&coefficients[..m]), reciprocal, frobenius, tables }
    }

    /// Raises each value to the power 2ᵏ, for k below m.
    pub(in crate::finite) fn frobenius(&self, k: usize, values: &mut [FiniteValue]) {
        let width = self.m.div_ceil(64);
        let room = self.tables.load(Ordering::Relaxed) * self.m * width < TABLE_WORDS;
        if k < TABULATED {
            for a in values.iter_mut() {
                for _ in 0..k {
                    *a = self.mul(a, a);
                }
            }
        } else if room || k.is_power_of_two() || self.frobenius[k].get().is_some() {
            let table = once(&self.frobenius[k], || self.tabulate(k, width));
            for value in values {
                let mut image = vec![0; width];
                for (i, &word) in value.words().iter().enumerate() {
                    let rest = std::iter::successors(Some(word), |w| Some(w & w.wrapping_sub(1)));
                    for j in
                        rest.take_while(|&w| w != 0).map(|w| 64 * i + w.trailing_zeros() as usize)
                    {
                        for (y, x) in image.iter_mut().zip(&table[j * width..]) {
                            *y ^= x;
                        }
                    }
                }
                *value = FiniteValue::from_words(image);
            }
        } else {
            let top = 1 << k.ilog2();
            self.frobenius(top, values);
            self.frobenius(k - top, values);
        }
    }

    fn tabulate(&self, k: usize, width: usize) -> Vec<u64> {
        self.tables.fetch_add(1, Ordering::Relaxed);
        let image = (0..k).fold(FiniteValue::from_bits(2), |x, _| self.mul(&x, &x));
        let mut table = vec![0; self.m * width];
        let mut power = FiniteValue::from_bits(1);
        for row in table.chunks_mut(width) {
            row[..power.words().len()].copy_from_slice(power.words());
            power = self.mul(&power, &image);
        }
        table
    }

    pub(in crate::finite) fn mul(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    /// Σ aᵢ·bᵢ, with one reduction by Barrett's method, which is exact for polynomials.
    pub(in crate::finite) fn dot(&self, a: &[FiniteValue], b: &[FiniteValue]) -> FiniteValue {
        let mut sum = Vec::with_capacity(2 * self.modulus.len());
        let mut correction = Vec::with_capacity(2 * self.modulus.len());
        for (a, b) in a.iter().zip(b) {
            self.set.run_narrow(AddProduct(&mut sum, a.words(), b.words()));
        }
        let mut quotient = above(&sum, self.m);
        self.set.run_narrow(AddProduct(&mut correction, &quotient, &self.reciprocal));
        add_shifted(&mut quotient, &above(&correction, self.m), 0);
        self.set.run_narrow(AddProduct(&mut sum, &quotient, &self.tail));
        sum.truncate(self.m / 64 + 1);
        if let Some(top) = sum.get_mut(self.m / 64) {
            *top &= (1 << (self.m % 64)) - 1;
        }
        FiniteValue::from_words(sum)
    }

    /// By Euclid's algorithm, with u ≡ g·a and v ≡ h·a throughout.
    pub(in crate::finite) fn inverse(&self, a: &FiniteValue) -> Option<FiniteValue> {
        let mut u = self.modulus.clone();
        let mut g = vec![];
        let mut v = a.words().to_vec();
        let mut h = vec![1];
        while let top @ 1.. = degree(&v)? {
            while let Some(shift) = degree(&u).and_then(|degree| degree.checked_sub(top)) {
                add_shifted(&mut u, &v, shift);
                add_shifted(&mut g, &h, shift);
            }
            (u, g, v, h) = (v, h, u, g);
        }
        Some(FiniteValue::from_words(h))
    }

    /// The rank over GF(2).
    pub(in crate::finite) fn rank(&self, values: &[FiniteValue]) -> usize {
        let mut by_degree = vec![Vec::new(); self.m];
        for value in values {
            let mut row = value.words().to_vec();
            while let Some(top) = degree(&row) {
                match by_degree[top].is_empty() {
                    true => by_degree[top] = std::mem::take(&mut row),
                    false => add_shifted(&mut row, &by_degree[top], 0),
                }
            }
        }
        by_degree.iter().filter(|row| !row.is_empty()).count()
    }
}
