//! The domain at a split prime, where L is F_p^N.

use field_core::internal::{Echelon, Lanes, Residues, parallel, unforeseeable};
use field_core::{Field, Ring};
use galois_group::internal::{Action, Split, Value};
use skew_algebra::internal::{
    split_coefficient, split_coefficients, split_dickson, split_evaluate,
};

use crate::algorithm::{Domain, Product, Stop, relation};

/// A domain at a prime. Its words are matrices over F_p of the same rank, an entry to a row.
pub(crate) trait Flat: Domain<Word = [f64]> {
    /// Undoes [`Domain::entries`].
    fn word(&self, entries: Vec<Value<Self>>) -> Vec<f64>;
}

impl Flat for Split<'_> {
    fn word(&self, entries: Vec<Vec<f64>>) -> Vec<f64> {
        entries.concat()
    }
}

/// The first `count` coordinates of each entry of a word.
pub(super) fn coordinates(split: &Split<'_>, mut word: Vec<f64>, count: usize) -> Vec<f64> {
    split.splitting.to_coordinates(split.embedding, &mut word);
    word.chunks(split.ring().count).flat_map(|entry| &entry[..count]).copied().collect()
}

impl Domain for Split<'_> {
    /// The lanes of the entries, one entry after another.
    type Word = [f64];
    /// The N lanes of a Dickson matrix are one matrix over F_p, permuted.
    type Scalars = Residues;

    fn scalars(&self) -> &Residues {
        &self.ring().field
    }

    fn combine(&self, elements: &[Vec<f64>], values: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let minus: Vec<f64> =
            coordinates(self, elements.concat(), values.len()).iter().map(|c| -c).collect();
        let Lanes { field, count } = self.ring();
        let mut sums = vec![0.0; elements.len() * count];
        field.sub_product(&mut sums, &minus, &values.concat(), *count);
        self.entries(&sums)
    }

    /// The rows of V⁻¹.
    fn duals(&self) -> Vec<Vec<f64>> {
        let n = self.ring().count;
        let mut inverse = parallel::tabulate(n, n, 0.0, |i, j| f64::from(u8::from(i == j)));
        self.splitting.times_inverse_moore(self.embedding, &mut inverse);
        self.entries(&inverse)
    }

    fn dicksons(&self, word: &[f64]) -> Vec<Vec<f64>> {
        word.chunks(self.ring().count.pow(2)).map(|part| split_dickson(self, part)).collect()
    }

    fn diagonals(&self, dickson: &[f64], elements: &[usize]) -> Vec<Vec<f64>> {
        parallel::map(elements.len(), 4 * self.ring().count, |i| {
            split_coefficient(self, dickson, elements[i])
        })
    }

    fn lines(&self) -> Option<Vec<usize>> {
        let lines: Vec<usize> =
            (0..self.ring().count).map(|h| self.permutations.get(h)[0].into()).collect();
        (!lines.is_sorted()).then_some(lines)
    }

    fn probe(&self, count: usize) -> Option<Vec<f64>> {
        let mut rng = unforeseeable();
        Some((0..count).map(|_| self.ring().field.random(0, &mut rng)).collect())
    }

    fn entries(&self, word: &[f64]) -> Vec<Vec<f64>> {
        word.chunks(self.ring().count).map(<[f64]>::to_vec).collect()
    }

    fn coefficients(&self, word: &[f64]) -> Vec<Vec<f64>> {
        split_coefficients(self, word)
    }

    fn evaluate(&self, support: &[usize], coefficients: &[Vec<f64>]) -> Vec<Vec<f64>> {
        self.entries(&split_evaluate(self, support, coefficients))
    }

    /// The parallel solver. A system over F_p^N is N systems over F_p with the same pivots. Each
    /// task builds and solves those of a few lanes, which fill its vectors and fit its cache.
    fn first_relation<'a>(
        &self,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Vec<Product<'a, Self>> + Sync,
    ) -> Result<Vec<Vec<f64>>, Stop> {
        const WIDTH: usize = 32;
        let Lanes { field, count } = *self.ring();
        let entries = parallel::map(rows * columns, 50, |at| entry(at / columns, at % columns));
        let solve = |task: usize| {
            let range = task * WIDTH..count.min((task + 1) * WIDTH);
            let lanes = Lanes { field, count: range.len() };
            let one = lanes.one();
            let mut image = lanes.zero();
            // All entries come out negated, which changes no relation.
            let sum = |products: &Vec<Product<'a, Self>>| {
                let mut sum = lanes.zero();
                for &(a, g, b) in products {
                    let from = &self.permutations.get(g)[range.clone()];
                    for (x, &l) in image.iter_mut().zip(from) {
                        *x = b[usize::from(l)];
                    }
                    lanes.sub_multiplied(&mut sum, a.map_or(&one, |a| &a[range.clone()]), &image);
                }
                sum
            };
            let echelon = Echelon::new(&lanes, entries.iter().map(sum).collect(), columns)?;
            Some(relation(&lanes, &echelon.rows, columns).unwrap_or_default())
        };
        let parts = parallel::map(count.div_ceil(WIDTH), 8 * rows * columns * columns, solve);
        let parts = parts.into_iter().collect::<Option<Vec<_>>>().ok_or(Stop::Unlucky)?;
        match parts[0].len() {
            length if parts.iter().any(|part| part.len() != length) => Err(Stop::Unlucky),
            0 => Err(Stop::Beyond),
            length => Ok((0..length)
                .map(|i| parts.iter().flat_map(|part| &part[i]).copied().collect())
                .collect()),
        }
    }
}
