//! The codewords that are nearest to a word, over a finite field.

use std::cell::LazyCell;

use field_core::{Extension, FiniteField, Matrix, Ring, Vector};

use super::columns::Shortened;
use super::cost::Cost;
use super::words::with_words;
use super::{Search, supports};
use crate::Result;

/// What a search for the nearest codeword found.
#[doc(hidden)]
pub enum Nearest {
    /// The only error of least rank.
    Error(Vector<FiniteField>),
    /// Several errors have the least rank, which is this.
    Tie(usize),
    /// Every error is beyond the radius.
    Beyond,
}

impl Search<'_> {
    /// The errors of least rank, up to `radius`, that take a codeword to `word`. None has a rank below
    /// `at_least`.
    #[doc(hidden)]
    pub fn nearest(
        &self,
        basis: &Matrix<FiniteField>,
        word: &Vector<FiniteField>,
        at_least: usize,
        radius: usize,
    ) -> Result<Nearest> {
        let field = basis.field();
        let k = basis.rows();
        let with_word =
            basis.stack(&Matrix::from_rows(field, basis.columns(), std::slice::from_ref(word))?)?;
        if with_word.rank() == k {
            return Ok(Nearest::Error(Vector::zero(field, word.len())));
        }
        let shortened = Shortened::new(&with_word, self);
        let n = shortened.matrix.columns();
        let basis = shortened.matrix.block(0..k, 0..n)?;
        let word = shortened.matrix.row(k).expect("the word is the last row");
        Ok(match self.least_errors(&basis, &word, at_least.max(1), radius)? {
            Nearest::Error(error) => Nearest::Error(shortened.lengthen(error)?),
            other => other,
        })
    }

    /// Whether the errors of this rank in a code can be searched within the limit.
    #[doc(hidden)]
    pub fn affords_errors(&self, field: &FiniteField, n: usize, k: usize, rank: usize) -> bool {
        let n = n.min((k + 1) * field.degree());
        self.affords(Cost::of_words(field, n, k + 1))
            || self.affords(Cost::of_subspaces(field, n, n - k, rank))
    }

    /// Goes through the supports of errors rank by rank, until the codewords are fewer.
    fn least_errors(
        &self,
        basis: &Matrix<FiniteField>,
        word: &Vector<FiniteField>,
        at_least: usize,
        radius: usize,
    ) -> Result<Nearest> {
        let field = basis.field();
        let n = basis.columns();
        let k = basis.rows();
        let checks = LazyCell::new(|| checks_with_syndrome(basis, word));
        let by_words = Cost::of_words(field, n, k + 1);
        for rank in at_least..=radius.min(n - k) {
            let by_supports = Cost::of_subspaces(field, n, n - k, rank);
            if by_words.seconds < by_supports.seconds {
                let meter = self.meter(by_words)?;
                let tally = with_words(basis, |words| words.coset(word.values(), &meter));
                return Ok(match tally.least.filter(|(rank, _)| *rank <= radius) {
                    Some((rank, _)) if tally.counts[rank] > 1 => Nearest::Tie(rank),
                    Some((_, error)) => Nearest::Error(Vector::from_values(field, error)),
                    None => Nearest::Beyond,
                });
            }
            let meter = self.meter(by_supports)?;
            match &supports::of_rank(&checks, n, rank, &meter)?[..] {
                [] => {}
                [error] => return Ok(Nearest::Error(error.clone())),
                _ => return Ok(Nearest::Tie(rank)),
            }
        }
        Ok(Nearest::Beyond)
    }
}

/// A parity-check matrix, with the word's syndrome as one more column.
fn checks_with_syndrome(
    basis: &Matrix<FiniteField>,
    word: &Vector<FiniteField>,
) -> Matrix<FiniteField> {
    let field = basis.field();
    let n = basis.columns();
    let checks = basis.kernel();
    Matrix::from_fn(field, checks.rows(), n + 1, |i, j| match j < n {
        true => checks[(i, j)].clone(),
        false => field.dot(&checks.values()[i * n..][..n], word.values()),
    })
}
