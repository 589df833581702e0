//! The ranks of all words of a code up to a factor, or of a coset.

use std::ops::ControlFlow;

use field_core::num_bigint::BigUint;
use field_core::{Extension, FiniteField, FiniteValue, Matrix};

use super::gray::{Coset, Meter, Values};

/// A code by its basis, each word being a list of values of `field`.
pub(super) struct Words<'a> {
    pub(super) field: &'a FiniteField,
    pub(super) basis: Vec<&'a [FiniteValue]>,
    /// A basis over GF(p) of the field over which the code is linear.
    pub(super) scalars: Values,
    pub(super) rank: &'a (dyn Fn(&[FiniteValue]) -> usize + Sync),
    pub(super) greatest_rank: usize,
}

/// How many words of each rank were seen, and the first of least rank.
pub(super) struct Tally {
    pub(super) counts: Vec<u64>,
    pub(super) least: Option<(usize, Values)>,
}

/// Runs `work` on the words of the code that the rows of `basis` span over L.
pub(super) fn with_words<T>(basis: &Matrix<FiniteField>, work: impl FnOnce(&Words<'_>) -> T) -> T {
    let field = basis.field();
    let n = basis.columns();
    work(&Words {
        field,
        basis: basis.values().chunks(n.max(1)).collect(),
        scalars: field.prime_basis(),
        rank: &|word| field.span_dimension(word),
        greatest_rank: n.min(field.degree()),
    })
}

impl Words<'_> {
    /// One word on each line through 0, until one has the rank `floor`.
    pub(super) fn lines(&self, floor: usize, meter: &Meter<'_>) -> Tally {
        let led_by = |i: usize| {
            Coset::new(
                self.field,
                self.basis[i],
                self.basis[i + 1..].iter().copied(),
                &self.scalars,
            )
        };
        self.tally(&(0..self.basis.len()).rev().map(led_by).collect::<Vec<_>>(), Some(floor), meter)
    }

    /// All sums of `word` and a codeword.
    pub(super) fn coset(&self, word: &[FiniteValue], meter: &Meter<'_>) -> Tally {
        self.tally(
            &[Coset::new(self.field, word, self.basis.iter().copied(), &self.scalars)],
            None,
            meter,
        )
    }

    /// The number of words of each rank.
    pub(super) fn counts(&self, meter: &Meter<'_>) -> Vec<BigUint> {
        let units = BigUint::from(field_core::Field::characteristic(self.field))
            .pow(self.scalars.len() as u32)
            - 1u32;
        self.lines(0, meter)
            .counts
            .iter()
            .enumerate()
            .map(|(rank, &lines)| &units * lines + u32::from(rank == 0))
            .collect()
    }

    fn tally(&self, cosets: &[Coset], floor: Option<usize>, meter: &Meter<'_>) -> Tally {
        let empty = || Tally { counts: vec![0; self.greatest_rank + 1], least: None };
        let sizes: Vec<u64> = cosets.iter().map(|coset| coset.size(self.field)).collect();
        let parts = meter.share(&sizes, |i, numbers| {
            let mut tally = empty();
            let start = numbers.start;
            meter.add((numbers.end - start) % Meter::BATCH);
            let flow = cosets[i].visit(self.field, numbers, |t, word| {
                let rank = (self.rank)(word);
                tally.counts[rank] += 1;
                if tally.least.as_ref().is_none_or(|(least, _)| rank < *least) {
                    tally.least = Some((rank, word.to_vec()));
                }
                if (t - start + 1).is_multiple_of(Meter::BATCH) {
                    meter.add(Meter::BATCH);
                }
                if Some(rank) <= floor { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            if flow.is_break() { ControlFlow::Break(tally) } else { ControlFlow::Continue(tally) }
        });
        parts.into_iter().fold(empty(), |mut sum, part| {
            for (sum, count) in sum.counts.iter_mut().zip(part.counts) {
                *sum += count;
            }
            sum.least = sum.least.into_iter().chain(part.least).min_by_key(|(rank, _)| *rank);
            sum
        })
    }
}
