//! About how long each way of searching takes on one thread. The figures choose the way and refuse
//! what would take hours; no result depends on them.

use field_core::num_bigint::BigUint;
use field_core::{Extension, Field, FiniteField};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub(super) steps: f64,
    pub(super) seconds: f64,
}

/// The nanoseconds that the operations of a field take.
struct Pace {
    sum: f64,
    product: f64,
    inverse: f64,
}

impl Pace {
    fn of(field: &FiniteField) -> Self {
        let m = field.prime_basis().len() as f64;
        match field.characteristic() {
            2 if m <= 128.0 => Pace { sum: 2.0, product: 5.0, inverse: 10.0 + 3.0 * m },
            2 if m <= 256.0 => Pace { sum: 3.0, product: m / 12.0, inverse: 20.0 * m },
            2 => Pace { sum: 40.0, product: 60.0 + m / 4.0, inverse: 50.0 * m },
            _ if m == 1.0 => Pace { sum: 3.0, product: 5.0, inverse: 50.0 },
            // A coefficient is one byte, if the sums in a product fit in two.
            p if p < 128 && m <= 32.0 && m as u64 * (p - 1).pow(2) + p - 1 < 1 << 16 => {
                Pace { sum: 5.0, product: 35.0 + m, inverse: 30.0 * m }
            }
            _ => Pace {
                sum: 40.0 + 2.0 * m,
                product: 60.0 + 5.0 * m + m * m / 2.0,
                inverse: 400.0 * m,
            },
        }
    }
}

impl Cost {
    fn new(steps: f64, nanoseconds: f64) -> Self {
        Cost { steps, seconds: steps * nanoseconds * 1e-9 }
    }

    /// The ranks of the words of an \[n, k\] code over L, up to a factor.
    pub(super) fn of_words(field: &FiniteField, n: usize, k: usize) -> Self {
        let base = field.base();
        let rank = match order(base) == 2.0 {
            true => rank_of_bits(field.degree(), n),
            false => Cost::of_elimination(base, field.degree(), n).seconds * 1e9,
        };
        // Coordinates over a field that is not prime are a linear map of the digits.
        let m = field.prime_basis().len() as f64;
        let coordinates = if base.prime_basis().len() > 1 { 150.0 + 40.0 * m + m * m } else { 0.0 };
        Cost::new(lines(order(field), k), rank + n as f64 * (Pace::of(field).sum + coordinates))
    }

    /// The ranks of the matrices of a shape in a space of some dimension over `field`, up to a factor.
    pub(super) fn of_matrices(
        field: &FiniteField,
        (rows, columns): (usize, usize),
        dimension: usize,
    ) -> Self {
        let rank = match order(field) == 2.0 && rows <= 128 {
            true => rank_of_bits(rows, columns),
            false => Cost::of_elimination(field, rows, columns).seconds * 1e9,
        };
        Cost::new(lines(order(field), dimension), rank)
    }

    /// The echelon form of one matrix.
    pub(super) fn of_elimination(field: &FiniteField, rows: usize, columns: usize) -> Self {
        let pace = Pace::of(field);
        let least = rows.min(columns) as f64;
        let entries = rows as f64 * columns as f64;
        let pivots = least * (150.0 + pace.inverse);
        Cost::new(1.0, 300.0 + pivots + entries * (20.0 + least * (pace.sum + pace.product) / 2.0))
    }

    /// A walk through the subspaces of Kⁿ up to a dimension, with a matrix of some height.
    pub(super) fn of_subspaces(
        field: &FiniteField,
        n: usize,
        height: usize,
        dimension: usize,
    ) -> Self {
        let q = order(field.base());
        let pace = Pace::of(field);
        let mut cost = Cost::default();
        // The number of subspaces of dimension j.
        let mut count = 1.0;
        for j in 0..dimension.min(n) {
            let rows_left = height.saturating_sub(j) as f64;
            let elimination = 300.0 + 3.0 * n as f64 * rows_left * pace.product;
            cost.seconds += count * elimination * 1e-9;

            let n = n as i32;
            let j = j as i32;
            count *= (1.0 - q.powi(j - n)) / (1.0 - q.powi(-1 - j)) * q.powi(n - 2 * j - 1);
            let visit = 15.0 + rows_left * pace.sum + pace.product;
            cost.steps += count;
            cost.seconds += count * visit * 1e-9;
            if !count.is_finite() {
                break;
            }
        }
        cost
    }

    /// Some passes of Horner's rule over the weights of matrices of a shape, and the writing of so
    /// many long counts.
    pub(super) fn of_moments(
        q: &BigUint,
        (rows, columns): (usize, usize),
        passes: usize,
        long_counts: usize,
    ) -> Self {
        let side = rows.min(columns) as f64;
        let bits_of_q = (q - 1u32).bits() as f64;
        let words_of_node = 1.0 + side * bits_of_q / 128.0;
        let longest = (long_counts as f64).max(side / 4.0) * rows.max(columns) as f64;
        let words_of_count = 1.0 + longest * bits_of_q / 64.0;
        let mut cost = Cost::new(passes as f64, side * words_of_count * words_of_node / 4.0);
        cost.seconds += long_counts as f64 * words_of_count * words_of_count * 1e-10;
        cost
    }

    /// The first of the cheapest among some ways.
    pub(super) fn cheapest<W, const COUNT: usize>(ways: [(W, Cost); COUNT]) -> (W, Cost) {
        let cheapest = ways.into_iter().min_by(|(_, a), (_, b)| a.seconds.total_cmp(&b.seconds));
        cheapest.expect("there is a way")
    }
}

pub(super) fn order(field: &FiniteField) -> f64 {
    (field.characteristic() as f64).powi(field.prime_basis().len() as i32)
}

/// The number of lines in a space over GF(q).
fn lines(q: f64, dimension: usize) -> f64 {
    (0..dimension).map(|i| q.powi(i as i32)).sum()
}

/// The nanoseconds for the rank of a matrix over GF(2) whose columns are packed.
fn rank_of_bits(rows: usize, columns: usize) -> f64 {
    40.0 + columns as f64 * (6.0 + rows.min(columns) as f64 / 4.0) * rows.div_ceil(128) as f64
}
