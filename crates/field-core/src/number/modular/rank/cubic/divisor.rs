//! A divisor of all bordering minors, from one vector in the kernel.
//!
//! Take short random w on a few columns S outside J, and solve B·y = −E\[I, S\]·w by Dixon's lifting. Write
//! y = u/a in lowest terms, and check on all rows that E·(u, a·w) = 0. Modulo a power of a prime that divides
//! a, u has a unit entry, and is a relation among the columns J. So after a change of those columns one of
//! them is divisible by that power. The same holds on the left for a denominator b and a vector v. Where that
//! row and that column cross stands v·B·u, which is a multiple of a·b. So a·b divides each minor that has all
//! of I and J.
//!
//! The lifting only guesses u and a. All that the proof takes from it is checked.

use rand::Rng;

use crate::Ring;
use crate::combinations::complement;
use crate::number::{Integer, Number};
use crate::residue::{
    DIGITS_MARGIN, Lift, PRIME_BITS, Residues, descending_primes, float_product, fraction_of,
    unforeseeable,
};

/// The most columns in S.
const SPARE: usize = 6;

/// The entries of w are below 2 to this power.
const WEIGHT_BITS: u32 = 5;

/// All rows of a matrix, in the columns J and then S.
pub(super) struct Strip<'a> {
    entries: Vec<&'a Integer>,
    /// I.
    rows: &'a [usize],
    weights: Vec<i64>,
}

/// The residual of the lifting modulo one further prime.
struct Residual {
    field: Residues,
    block: Vec<f64>,
    values: Vec<f64>,
    /// The inverse of the prime of the lifting.
    step: f64,
}

impl<'a> Strip<'a> {
    pub(super) fn new(
        [height, width]: [usize; 2],
        rows: &'a [usize],
        columns: &[usize],
        entry: impl Fn(usize, usize) -> &'a Integer,
    ) -> Self {
        let rng = &mut unforeseeable();
        let others = complement(columns, width);
        let chosen = rand::seq::index::sample(rng, others.len(), SPARE.min(others.len()));
        let spare: Vec<usize> = chosen.iter().map(|j| others[j]).collect();
        let mut entries = Vec::with_capacity(height * (columns.len() + spare.len()));
        for i in 0..height {
            entries.extend(columns.iter().chain(&spare).map(|&j| entry(i, j)));
        }
        let weights = spare.iter().map(|_| rng.random_range(1..1 << WEIGHT_BITS)).collect();
        Strip { entries, rows, weights }
    }

    fn width(&self) -> usize {
        self.rows.len() + self.weights.len()
    }

    /// a, from B⁻¹ modulo a prime, if the minors of size r have about `bits` bits.
    pub(super) fn divisor(
        &self,
        field: &Residues,
        inverse: &[f64],
        bits: f64,
        entry_bits: f64,
    ) -> Option<Integer> {
        let p = field.prime();
        // A residual is at most a row's sum with the weights, and takes a sign and a little room.
        let residual_bits =
            entry_bits + (self.width() as f64).log2() + f64::from(WEIGHT_BITS) + 3.0;
        let others = descending_primes(2).filter(|other| other != field);
        let mut residuals: Vec<_> = others
            .take((residual_bits / f64::from(PRIME_BITS - 1)).ceil() as usize)
            .map(|other| self.residual(other, p))
            .collect();

        // In a product of two like factors, a has half the bits of a minor. It never has more than all.
        let mut digits = Vec::new();
        for a_bits in [0.52 * bits, bits] {
            // A numerator and a denominator, with ten bits to spare.
            let needed = 2.0 * (a_bits + f64::from(WEIGHT_BITS)) + DIGITS_MARGIN as f64 + 10.0;
            while (digits.len() as f64) * (p as f64).log2() < needed {
                digits.push(next_digit(field, inverse, &mut residuals));
            }
            if let Some(y) = fraction_of(&digits, p)
                && self.is_solution(&y, entry_bits)
            {
                return Some(y.denominator().clone());
            }
        }
        None
    }

    /// Whether (y, w) is in the kernel.
    fn is_solution(&self, y: &Number, entry_bits: f64) -> bool {
        let mut vector = y.padded(self.rows.len());
        vector.extend(self.weights.iter().map(|&w| y.denominator() * &w.into()));
        self.annihilates(&vector, entry_bits)
    }

    /// B and −E\[I, S\]·w modulo a prime other than p.
    fn residual(&self, field: Residues, p: u64) -> Residual {
        let r = self.rows.len();
        let weights: Vec<f64> = self.weights.iter().map(|&w| -w as f64).collect();
        let mut block = Vec::with_capacity(r * r);
        let mut values = Vec::with_capacity(r);
        for &i in self.rows {
            let entries = &self.entries[i * self.width()..][..self.width()];
            let mut row: Vec<f64> = entries.iter().map(|x| x.partly_reduced(&field)).collect();
            field.reduce(&mut row);
            block.extend_from_slice(&row[..r]);
            values.push(field.dot(&row[r..], &weights));
        }
        let step = field.inverse(&field.integer(p as i64)).expect("the primes are different");
        Residual { field, block, values, step }
    }

    /// Whether the product with a vector of long integers is zero. Both are cut into digits so short that
    /// sums of their products are exact in floats.
    pub(super) fn annihilates(&self, vector: &[Integer], entry_bits: f64) -> bool {
        let radix = (52 - self.width().next_power_of_two().ilog2() as usize) / 2;
        let entry_digits = (entry_bits.ceil() as usize + 1).div_ceil(radix);
        let vector_digits =
            vector.iter().map(Integer::bits).max().unwrap_or(0).div_ceil(radix).max(1);
        let mut right = vec![0.0; vector.len() * vector_digits];
        for (x, digits) in vector.iter().zip(right.chunks_mut(vector_digits)) {
            x.write_digits(radix, digits);
        }

        const BAND: usize = 64;
        self.entries.chunks(BAND * self.width()).all(|band| {
            // Each row becomes one row for each of its digits.
            let mut left = vec![0.0; band.len() * entry_digits];
            let mut digits = vec![0.0; entry_digits];
            for (row, left) in
                band.chunks(self.width()).zip(left.chunks_mut(self.width() * entry_digits))
            {
                for (j, x) in row.iter().enumerate() {
                    x.write_digits(radix, &mut digits);
                    for (place, &digit) in digits.iter().enumerate() {
                        left[place * self.width() + j] = digit;
                    }
                }
            }
            let products = float_product(&left, &right, vector_digits);
            products
                .chunks(entry_digits * vector_digits)
                .all(|row| sums_to_zero(row, vector_digits, radix))
        })
    }
}

/// The next digit of y in base p. It also divides the residual by p. That stays short, so it is held by its
/// residues at a few other primes.
fn next_digit(field: &Residues, inverse: &[f64], residuals: &mut [Residual]) -> Vec<f64> {
    let mut lift = Lift::default();
    for residual in residuals.iter() {
        lift.push(residual.field, residual.values.clone());
    }
    let right = lift.residues(field);
    let r = right.len();
    let digit: Vec<f64> = inverse.chunks(r).map(|row| field.dot(row, &right)).collect();
    for Residual { field, block, values, step } in residuals {
        for (value, row) in values.iter_mut().zip(block.chunks(r)) {
            *value = field.sub(value, &field.dot(row, &digit));
        }
        field.scale(values, step);
    }
    crate::parallel::checkpoint();
    digit
}

/// Whether Σ c\[i, j\]·2^(radix·(i + j)) = 0, for a matrix of integers with this many columns. They are
/// below 2⁵², and [`ENTRY_BITS`](super::ENTRY_BITS) leaves it a few dozen rows, so the sums fit.
fn sums_to_zero(coefficients: &[f64], columns: usize, radix: usize) -> bool {
    let mut sums = vec![0i64; coefficients.len() / columns + columns];
    for (i, row) in coefficients.chunks(columns).enumerate() {
        for (sum, &c) in sums[i..].iter_mut().zip(row) {
            *sum += c as i64;
        }
    }
    let mut carry = 0;
    for sum in sums {
        carry += sum;
        if carry & ((1 << radix) - 1) != 0 {
            return false;
        }
        carry >>= radix;
    }
    carry == 0
}
