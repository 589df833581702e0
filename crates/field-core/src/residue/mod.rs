//! Arithmetic modulo primes of up to 46 bits on vector instructions, and the way back to Q.

mod floats;
mod hadamard;
mod hankel;
mod kernel;
pub(crate) mod kronecker;
mod lanes;
mod lift;
mod pivots;
mod primes;
mod roots;
#[cfg(test)]
mod tests;
mod twisted;

use std::fmt;

pub(crate) use floats::{float_product, orthogonaliser};
pub(crate) use hankel::Hankel;
use kernel::Task;
pub use lanes::Lanes;
pub use lift::Lift;
pub(crate) use lift::{DIGITS_MARGIN, fraction_of};
pub use pivots::likely_pivots;
pub use primes::unforeseeable;
pub(crate) use primes::{
    descending_primes, descending_primes_below, factorize, is_prime, primitive_root,
    random_candidate, random_primes,
};
use rand::{Rng, RngCore};
pub(crate) use roots::root;
pub use twisted::Permutations;

use crate::{Field, Ring, parallel};

/// Primes are below 2 to this power; the kernels are exact up to there.
pub(crate) const PRIME_BITS: u32 = 46;

/// The field F_p. A value is the integer in (−p/2, p/2), held in an `f64`.
#[derive(Clone, Copy, Debug)]
pub struct Residues {
    p: f64,
    reciprocal: f64,
    arch: pulp::Arch,
}

impl Residues {
    /// The residues modulo an odd p below 2⁴⁶, which the caller knows or will prove to be prime.
    pub(crate) fn new(p: u64) -> Self {
        assert!(p % 2 == 1 && p >> PRIME_BITS == 0, "the kernels are not exact modulo {p}");
        parallel::checkpoint();
        Residues { p: p as f64, reciprocal: 1.0 / p as f64, arch: crate::simd::arch() }
    }

    /// p.
    pub fn prime(&self) -> u64 {
        self.p as u64
    }

    /// The representative of a number in (−3p/2, 3p/2).
    fn centre(&self, x: f64) -> f64 {
        let half = self.p / 2.0;
        x - self.p * f64::from(i8::from(x > half) - i8::from(x < -half))
    }

    /// Reduces integers below 2⁵² in absolute value.
    pub(crate) fn reduce(&self, y: &mut [f64]) {
        self.run(Task::Reduce { y });
    }

    /// C ← A·B, with the layout of [`Ring::sub_product`].
    pub(crate) fn product_into(&self, c: &mut [f64], a: &[f64], b: &[f64], columns: usize) {
        self.multiply(c, a, b, columns, false, columns);
    }

    /// A·B for a matrix A of `rows` rows.
    pub(crate) fn product(&self, a: &[f64], b: &[f64], rows: usize, columns: usize) -> Vec<f64> {
        let mut c = vec![0.0; rows * columns];
        self.product_into(&mut c, a, b, columns);
        c
    }

    /// The greatest number of bits of a prime at which [`Residues::short_product`] needs no reduction
    /// inside a sum of so many terms.
    pub(crate) fn bits_for_short_products(entry_bits: f64, terms: usize) -> f64 {
        // A residue is below p/2, and a sum can be reduced if it is below 2⁵².
        53.0 - entry_bits - (terms as f64).log2() - 1e-9
    }

    /// A·B, where A or B has no entry above 2^`entry_bits`, and B is not empty. At a small prime that takes
    /// a quarter of the operations.
    pub(crate) fn short_product(
        &self,
        a: &[f64],
        b: &[f64],
        columns: usize,
        entry_bits: f64,
    ) -> Vec<f64> {
        let inner = b.len() / columns;
        if self.p.log2() > Residues::bits_for_short_products(entry_bits, inner) {
            return self.product(a, b, a.len() / inner, columns);
        }
        let mut c = float_product(a, b, columns);
        self.reduce(&mut c);
        c
    }

    /// C ← C − A·B for a square result that is known to be symmetric, in about half the time.
    pub(crate) fn sub_symmetric(&self, c: &mut [f64], a: &[f64], b: &[f64], n: usize) {
        self.multiply(c, a, b, n, true, 0);
        (0..n).for_each(|i| (0..i).for_each(|j| c[j * n + i] = c[i * n + j]));
    }

    fn multiply(
        &self,
        c: &mut [f64],
        a: &[f64],
        b: &[f64],
        columns: usize,
        subtract: bool,
        above: usize,
    ) {
        // Bands of A and C stay in the cache while all of B passes by.
        const BAND: usize = 64;
        if b.is_empty() || c.is_empty() {
            return;
        }
        let inner = b.len() / columns;
        parallel::chunks(c, BAND * columns, inner.div_ceil(4), |band, c| {
            let a = &a[band * BAND * inner..][..c.len() / columns * inner];
            self.run(Task::Product { c, a, b, columns, subtract, above: above + band * BAND });
        });
    }
}

/// The transpose of a matrix that is stored row by row.
pub fn transpose(matrix: &[f64], rows: usize, columns: usize) -> Vec<f64> {
    const TILE: usize = 8;
    let mut transposed = vec![0.0; rows * columns];
    parallel::chunks(&mut transposed, TILE * rows, 2, |band, out| {
        let first = band * TILE;
        let width = out.len() / rows;
        for (tile, source) in matrix[..rows * columns].chunks(TILE * columns).enumerate() {
            if width == TILE && source.len() == TILE * columns {
                let block: [&[f64]; TILE] =
                    std::array::from_fn(|j| &source[j * columns + first..][..TILE]);
                for i in 0..TILE {
                    out[i * rows + tile * TILE..][..TILE].copy_from_slice(&block.map(|row| row[i]));
                }
                continue;
            }
            for (j, row) in source.chunks(columns).enumerate() {
                (0..width).for_each(|i| out[i * rows + tile * TILE + j] = row[first + i]);
            }
        }
    });
    transposed
}

impl Ring for Residues {
    type Value = f64;

    fn zero(&self) -> f64 {
        0.0
    }

    fn one(&self) -> f64 {
        1.0
    }

    fn integer(&self, n: i64) -> f64 {
        self.centre((n % self.p as i64) as f64)
    }

    fn add(&self, a: &f64, b: &f64) -> f64 {
        self.centre(a + b)
    }

    fn neg(&self, a: &f64) -> f64 {
        -a
    }

    fn mul(&self, a: &f64, b: &f64) -> f64 {
        // The quotient is off by less than 3/2, so the remainder is right modulo 2⁶⁴ and small.
        let quotient = (a * self.reciprocal * b) as i64;
        let product = (*a as i64).wrapping_mul(*b as i64);
        self.centre(product.wrapping_sub(quotient.wrapping_mul(self.p as i64)) as f64)
    }

    fn inverse(&self, a: &f64) -> Option<f64> {
        let mut r = [self.p as i64, a.abs() as i64];
        let mut s = [0, a.signum() as i64];
        while r[1] != 0 {
            let q = r[0] / r[1];
            r = [r[1], r[0] - q * r[1]];
            s = [s[1], s[0] - q * s[1]];
        }
        (r[0] == 1).then(|| self.centre(s[0] as f64))
    }

    fn dot(&self, a: &[f64], b: &[f64]) -> f64 {
        let mut sum = 0.0;
        let length = a.len().min(b.len());
        self.run(Task::Dot { sum: &mut sum, a: &a[..length], b: &b[..length] });
        sum
    }

    fn scale(&self, y: &mut [f64], c: &f64) {
        self.run(Task::Scale { y, c: *c });
    }

    fn sub_scaled(&self, y: &mut [f64], c: &f64, x: &[f64]) {
        self.run(Task::AddScaled { y, c: -c, x });
    }

    fn sub_product(&self, c: &mut [f64], a: &[f64], b: &[f64], columns: usize) {
        self.multiply(c, a, b, columns, true, columns);
    }
}

impl Field for Residues {
    fn characteristic(&self) -> u64 {
        self.prime()
    }

    fn random(&self, _height: u64, rng: &mut dyn RngCore) -> f64 {
        self.centre(rng.random_range(0..self.prime()) as f64)
    }

    fn write(&self, a: &f64, out: &mut String) {
        out.push_str(itoa::Buffer::new().format(*a as i64));
    }
}

impl PartialEq for Residues {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

impl fmt::Display for Residues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime())
    }
}
