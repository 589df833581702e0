//! The proof of a rank over Q in cubic time.
//!
//! Let E be integral, and let B = E\[I, J\] be an r×r block that is invertible modulo a prime. The rank of E
//! is r exactly when every minor that borders B is zero.
//!
//! 1. A vector in the kernel on each side gives a [divisor](divisor), a and b, and a·b divides each of those
//!    minors.
//! 2. Nearly orthogonal rows give a tight [bound](bound) H on them. For a typical matrix a·b is nearly
//!    det B, and H/(a·b) has only a few dozen bits.
//! 3. A minor is det B times an entry of the Schur complement. If that complement vanishes modulo primes that
//!    do not divide det B, and so not a·b, and whose product is above H/(a·b), then each minor is zero.
//!
//! Storjohann, *Integer matrix rank certification*, reaches the same order by another road.

mod bound;
mod divisor;
#[cfg(test)]
mod tests;

use self::divisor::Strip;
use super::holds_at_primes;
use crate::combinations::complement;
use crate::echelon::Echelon;
use crate::number::{Integer, Number};
use crate::parallel;
use crate::residue::kronecker::inverse;
use crate::residue::{Residues, descending_primes_below, transpose};

/// Entries of more bits would leave the range of a float when they are squared and summed.
pub(super) const ENTRY_BITS: f64 = 400.0;

/// Primes of fewer bits are too many to pay for their cheaper products.
const SHORT_PRIME_BITS: f64 = 26.0;

/// A matrix over Z with an invertible block.
pub(super) struct Bordered<'a> {
    /// Each row is the numerators of one number.
    matrix: &'a [Number],
    width: usize,
    /// No entry is above 2 to this power.
    entry_bits: f64,
    /// I and J, increasing.
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// A prime, and the transpose of B⁻¹ modulo it.
    field: Residues,
    inverse: Vec<f64>,
}

/// What the first two steps leave to be shown.
pub(super) enum Rest {
    /// Each bordering minor is a·b times an integer of fewer bits than this.
    Bits(f64),
    /// The bound is infinite, or no kernel vector was found, as is usual if the rank is greater.
    Everything,
}

impl<'a> Bordered<'a> {
    /// The block in these columns, which are independent modulo the prime, and are neither none nor all.
    pub(super) fn new(
        matrix: &'a [Number],
        width: usize,
        entry_bits: f64,
        columns: &[usize],
        field: Residues,
    ) -> Self {
        let r = columns.len();
        let mut bordered = Bordered {
            matrix,
            width,
            entry_bits,
            rows: vec![],
            columns: columns.to_vec(),
            field,
            inverse: vec![],
        };
        // The echelon form of [E[rows, J]ᵀ | 1] has I as its pivots, and ends in the transpose of B⁻¹. The
        // first few rows usually have them.
        for height in [matrix.len().min(r + 2), matrix.len()] {
            let strip = bordered.residues(&field, &Vec::from_iter(0..height), columns);
            let entry = |i: usize, j: usize| match j < height {
                true => strip[j * r + i],
                false => f64::from(u8::from(j == height + i)),
            };
            let augmented = parallel::tabulate(r, height + r, 0.0, entry);
            let echelon = Echelon::over_field(&field, augmented, height + r);
            if echelon.pivots[r - 1] < height {
                let ends = echelon.rows.chunks(height + r).map(|row| &row[height..]);
                bordered.inverse = ends.collect::<Vec<_>>().concat();
                bordered.rows = echelon.pivots;
                return bordered;
            }
        }
        unreachable!("the columns are independent modulo the prime")
    }

    #[inline]
    fn entry(&self, i: usize, j: usize) -> &'a Integer {
        self.matrix[i].numerators().get(j).unwrap_or(&Integer::ZERO)
    }

    /// The entries in some rows and columns, modulo a prime.
    fn residues(&self, field: &Residues, rows: &[usize], columns: &[usize]) -> Vec<f64> {
        let mut residues = Vec::with_capacity(rows.len() * columns.len());
        for &i in rows {
            let row = self.matrix[i].numerators();
            residues.extend(
                columns.iter().map(|&j| row.get(j).map_or(0.0, |x| x.partly_reduced(field))),
            );
        }
        field.reduce(&mut residues);
        residues
    }

    /// Steps 1 and 2.
    pub(super) fn rest(&self) -> Rest {
        let bound = self.bound();
        if !bound.is_finite() {
            return Rest::Everything;
        }
        let r = self.rows.len();
        let sides = [Self::right_divisor, Self::left_divisor];
        match &parallel::map(2, 8 * r * r * r, |i| sides[i](self, bound))[..] {
            [Some(a), Some(b)] => Rest::Bits(bits_of_quotient(bound, a, b)),
            _ => Rest::Everything,
        }
    }

    /// a, if the minors of size r have about `bits` bits.
    fn right_divisor(&self, bits: f64) -> Option<Integer> {
        let r = self.rows.len();
        let shape = [self.matrix.len(), self.width];
        let strip = Strip::new(shape, &self.rows, &self.columns, |i, j| self.entry(i, j));
        strip.divisor(&self.field, &transpose(&self.inverse, r, r), bits, self.entry_bits)
    }

    /// b, which is the a of the transpose.
    fn left_divisor(&self, bits: f64) -> Option<Integer> {
        let shape = [self.width, self.matrix.len()];
        let strip = Strip::new(shape, &self.columns, &self.rows, |j, i| self.entry(i, j));
        strip.divisor(&self.field, &self.inverse, bits, self.entry_bits)
    }

    /// The primes at which step 3 is cheapest. They are small if that lets it work in plain floats.
    pub(super) fn best_primes(&self) -> impl Iterator<Item = Residues> + use<> {
        let bits = Residues::bits_for_short_products(self.entry_bits, self.rows.len());
        let bits = if bits >= SHORT_PRIME_BITS { bits } else { f64::INFINITY };
        descending_primes_below(bits.exp2() as u64, 2)
    }

    /// Step 3, at some of these primes, which must be different.
    pub(super) fn complement_vanishes(
        &self,
        bits: f64,
        primes: impl Iterator<Item = Residues>,
    ) -> bool {
        let cost = self.matrix.len() * self.width * self.rows.len() / 4;
        holds_at_primes(primes, bits, cost, |field| self.vanishes_modulo(&field))
    }

    /// Whether every entry of the Schur complement is zero modulo a prime; `None` if that divides det B.
    fn vanishes_modulo(&self, field: &Residues) -> Option<bool> {
        const BAND: usize = 64;
        let r = self.rows.len();
        let other_rows = complement(&self.rows, self.matrix.len());
        let other_columns = complement(&self.columns, self.width);

        let inverse = inverse(field, &self.residues(field, &self.rows, &self.columns), r)?;
        let product =
            |a: &[f64], b: &[f64]| field.short_product(a, b, other_columns.len(), self.entry_bits);
        let solved = product(&inverse, &self.residues(field, &self.rows, &other_columns));

        let bands: Vec<&[usize]> = other_rows.chunks(BAND).collect();
        let vanishes = |i: usize| {
            let left = self.residues(field, bands[i], &self.columns);
            product(&left, &solved) == self.residues(field, bands[i], &other_columns)
        };
        Some(
            parallel::map(bands.len(), BAND * solved.len() / 4, vanishes)
                .into_iter()
                .all(|zero| zero),
        )
    }
}

/// A bound on log₂ of H/(a·b), from one on log₂ H. The logarithm of each divisor is rounded down.
fn bits_of_quotient(bound: f64, a: &Integer, b: &Integer) -> f64 {
    bound - (a.bits() - 1) as f64 - (b.bits() - 1) as f64
}
