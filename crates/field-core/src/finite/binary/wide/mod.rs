//! GF(2)\[x\]/(f) for f of degree 129 to 256, where a value is two lanes.

mod kernels;
mod polynomial;
mod reducer;

use std::slice::from_ref;
use std::sync::OnceLock;

use self::kernels::Modulo;
use self::polynomial::Polynomial;
use self::reducer::Modulus;
use super::InstructionSet;
use super::kernels::{AddScaled, Dot, Scale, Square};
use super::rank::Rank;
use crate::FiniteValue;
use crate::parallel::once;

/// From this many squarings on, a table is faster.
const TABULATED: usize = 8;

/// A linear map, by the images of the 16 values of each group of four bits.
type Table = Vec<[Polynomial; 16]>;

pub(in crate::finite) struct Wide {
    pub(in crate::finite) set: InstructionSet,
    f: Modulus,
    /// Entry k is Frobenius to the power k, once it has been asked for: at most 32 KiB each.
    frobenius: Vec<OnceLock<Table>>,
}

impl Wide {
    pub(in crate::finite) fn new(coefficients: &[u64], set: InstructionSet) -> Self {
        let m = coefficients.len() - 1;
        Wide { set, f: Modulus::new(coefficients), frobenius: vec![OnceLock::new(); m] }
    }

    #[inline]
    pub(in crate::finite) fn add(a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        (Polynomial::of(a) ^ Polynomial::of(b)).value()
    }

    pub(in crate::finite) fn mul(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        self.set.run_narrow(Modulo(&self.f, Dot(from_ref(a), from_ref(b)))).value()
    }

    pub(in crate::finite) fn dot(&self, a: &[FiniteValue], b: &[FiniteValue]) -> FiniteValue {
        self.set.run(Modulo(&self.f, Dot(a, b))).value()
    }

    pub(in crate::finite) fn scale(&self, y: &mut [FiniteValue], c: &FiniteValue) {
        self.set.run(Modulo(&self.f, Scale(y, c)));
    }

    pub(in crate::finite) fn add_scaled(
        &self,
        y: &mut [FiniteValue],
        c: &FiniteValue,
        x: &[FiniteValue],
    ) {
        self.set.run(Modulo(&self.f, AddScaled(y, c, x)));
    }

    /// Raises each value to the power 2ᵏ, for k below m.
    pub(in crate::finite) fn frobenius(&self, k: usize, values: &mut [FiniteValue]) {
        if k < TABULATED {
            return self.square(k, values);
        }
        let table = once(&self.frobenius[k], || self.tabulate(k));
        for value in values {
            let mut image = Polynomial::ZERO;
            for (groups, word) in table.chunks_exact(16).zip(value.inline) {
                for (i, images) in groups.iter().enumerate() {
                    image = image ^ images[(word >> (4 * i) & 15) as usize];
                }
            }
            *value = image.value();
        }
    }

    fn square(&self, times: usize, values: &mut [FiniteValue]) {
        for _ in 0..times {
            self.set.run(Modulo(&self.f, Square(values)));
        }
    }

    fn tabulate(&self, k: usize) -> Table {
        let mut image_of_x = [FiniteValue::from_bits(2)];
        self.square(k, &mut image_of_x);
        let mut table = vec![[Polynomial::ZERO; 16]; self.f.m.next_multiple_of(64) as usize / 4];
        let mut power = FiniteValue::constant(1);
        for sums in &mut table {
            for bit in [1, 2, 4, 8] {
                for lower in 0..bit {
                    sums[bit + lower] = sums[lower] ^ Polynomial::of(&power);
                }
                power = self.mul(&power, &image_of_x[0]);
            }
        }
        table
    }

    /// By Euclid's algorithm, with u ≡ g·a and v ≡ h·a throughout.
    pub(in crate::finite) fn inverse(&self, a: &FiniteValue) -> Option<FiniteValue> {
        let mut v = Polynomial::of(a);
        let mut h = Polynomial::ONE;
        if v <= Polynomial::ONE {
            return (v == Polynomial::ONE).then(|| a.clone());
        }
        // The first step is taken apart, since f itself may have 257 bits.
        let shift = self.f.m - v.degree();
        let mut u = self.f.tail ^ v << shift;
        let mut g = Polynomial::ONE << shift;
        u.high &= self.f.high_mask;
        while u > Polynomial::ONE {
            let swap = u.degree() < v.degree();
            let shift = u.degree().abs_diff(v.degree());
            Polynomial::swap_if(swap, &mut u, &mut v);
            Polynomial::swap_if(swap, &mut g, &mut h);
            u = u ^ v << shift;
            g = g ^ h << shift;
        }
        (u == Polynomial::ONE).then(|| g.value())
    }

    /// The rank over GF(2).
    pub(in crate::finite) fn rank(&self, values: &[FiniteValue]) -> usize {
        if self.f.m <= 192 {
            self.set.run(Rank::<3>(values))
        } else {
            self.set.run(Rank::<4>(values))
        }
    }
}
