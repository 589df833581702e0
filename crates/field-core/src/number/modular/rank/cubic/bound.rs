//! A tight bound on the minors that border a block.
//!
//! Adding multiples of the rows I to one another changes none of those minors. So take any lower triangular
//! T with ones on its diagonal, and put R = T·E\[I, ·\]. By Hadamard's inequality the minor with the column j
//! is at most ∏ᵢ ‖R\[i, J ∪ j\]‖ times the length of its last row. That is tight if the rows of T·B are
//! nearly orthogonal.
//!
//! T comes from floats, and any T will do. R is computed in floats too, and each entry is then enlarged by
//! a bound on its error. So the result holds whatever the floats did.

use super::Bordered;
use crate::combinations::complement;
use crate::residue::{float_product, orthogonaliser, transpose};

/// Far more than the roundings in the last sums and logarithms can take from a bound, in bits.
const SLACK: f64 = 0.01;

impl Bordered<'_> {
    /// log₂ of the bound. It may be infinite.
    pub(super) fn bound(&self) -> f64 {
        let r = self.rows.len();
        let block = self.floats(&self.columns);
        let t = orthogonaliser(float_product(&block, &transpose(&block, r, r), r), r);
        self.bound_with(&t)
    }

    pub(super) fn bound_with(&self, t: &[f64]) -> f64 {
        let r = self.rows.len();
        let order = [self.columns.clone(), complement(&self.columns, self.width)].concat();
        let reduced = float_product(t, &self.floats(&order), self.width);

        // The logarithm of ∏ᵢ ‖R[i, J]‖², and for each j that of ∏ᵢ (1 + R[i, j]²/‖R[i, J]‖²).
        let mut on_block = 0.0;
        let mut growth = Products::new(self.width - r);
        for (row, t_row) in reduced.chunks(self.width).zip(t.chunks(r)) {
            // Each entry of E was rounded once, and then r products were summed.
            let t_length: f64 = t_row.iter().map(|x| x.abs()).sum();
            let error = (r + 2) as f64 * f64::EPSILON * t_length * self.entry_bits.exp2();
            let square = |x: &f64| (x.abs() + error).powi(2);
            let length: f64 = row[..r].iter().map(square).sum();
            on_block += length.log2();
            growth.multiply(row[r..].iter().map(|x| 1.0 + square(x) / length));
        }
        let last_row = self.entry_bits + ((r + 1) as f64).log2() / 2.0;
        let bits = (on_block + growth.greatest_log2()) / 2.0 + last_row + SLACK;
        if bits.is_nan() { f64::INFINITY } else { bits }
    }

    /// The rows I in some columns, rounded.
    fn floats(&self, columns: &[usize]) -> Vec<f64> {
        let mut floats = Vec::with_capacity(self.rows.len() * columns.len());
        for &i in &self.rows {
            floats.extend(columns.iter().map(|&j| self.entry(i, j).approximate(0)));
        }
        floats
    }
}

/// Many products of factors that are at least 1. A logarithm is taken only now and then.
struct Products {
    logarithms: Vec<f64>,
    recent: Vec<f64>,
    count: usize,
}

impl Products {
    fn new(length: usize) -> Self {
        Products { logarithms: vec![0.0; length], recent: vec![1.0; length], count: 0 }
    }

    fn multiply(&mut self, factors: impl Iterator<Item = f64>) {
        for (product, factor) in self.recent.iter_mut().zip(factors) {
            *product *= factor;
        }
        self.count += 1;
        if self.count.is_multiple_of(16) {
            self.settle();
        }
    }

    fn settle(&mut self) {
        for (logarithm, product) in self.logarithms.iter_mut().zip(&mut self.recent) {
            *logarithm += product.log2();
            *product = 1.0;
        }
    }

    fn greatest_log2(mut self) -> f64 {
        self.settle();
        let or_infinite = |x: &f64| if x.is_nan() { f64::INFINITY } else { *x };
        self.logarithms.iter().map(or_infinite).fold(0.0, f64::max)
    }
}
