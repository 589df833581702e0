//! The rank distribution of a code, and MacWilliams's identities.

use std::fmt;

use field_core::num_bigint::BigUint;

use crate::counting::q_binomial;

/// How many words of each rank a linear code over a finite field has. It displays as one line
/// `rank, count` for each rank.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights {
    /// The order of K.
    pub(super) q: BigUint,
    pub(super) shape: (usize, usize),
    pub(super) counts: Vec<BigUint>,
}

impl Weights {
    /// The counts for the ranks from 0 to the shorter side of a word.
    pub fn counts(&self) -> &[BigUint] {
        &self.counts
    }

    /// The least rank of a nonzero word, if there is one.
    pub fn distance(&self) -> Option<usize> {
        (1..self.counts.len()).find(|&rank| self.counts[rank] != BigUint::ZERO)
    }

    /// Whether the code meets Singleton's bound |C| ≤ q^(b·(a − d + 1)), where a word is a×b or b×a
    /// with a ≤ b. The zero code does.
    pub fn is_mrd(&self) -> bool {
        self.distance().is_none_or(|d| self.size() == self.column_power(self.counts.len() - d))
    }

    /// The weights of the dual, by the identities of Delsarte:
    /// Σ Aᵢ·\[a − i, ν\] = |C|·q^(−bν)·Σ Bⱼ·\[a − j, ν − j\].
    pub fn dual(&self) -> Self {
        let (a, size) = (self.counts.len() - 1, self.size());
        let moment = |nu: usize| self.moment(a, nu) * self.column_power(nu) / &size;
        Weights::from_moments(self.q.clone(), self.shape, a, moment)
    }

    /// The weights Aᵢ such that Σ Aᵢ·\[n − i, n − r\] is `moment(r)`. Where n is the length, that
    /// counts the pairs of a subspace of Kⁿ of dimension r and a word whose rows lie in it.
    pub(super) fn from_moments(
        q: BigUint,
        shape: (usize, usize),
        n: usize,
        moment: impl Fn(usize) -> BigUint,
    ) -> Self {
        let mut weights = Weights { q, shape, counts: vec![] };
        for r in 0..=shape.0.min(shape.1) {
            weights.counts.push(moment(r) - weights.moment(n, n - r));
        }
        weights
    }

    fn moment(&self, n: usize, nu: usize) -> BigUint {
        let nonzero = self.counts.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
        nonzero.map(|(i, count)| count * q_binomial(self.q.clone(), n - i, nu)).sum()
    }

    fn size(&self) -> BigUint {
        self.counts.iter().sum()
    }

    /// q^(b·n).
    pub(super) fn column_power(&self, n: usize) -> BigUint {
        self.q.pow((self.shape.0.max(self.shape.1) * n) as u32)
    }

    /// The weights of an MRD code depend on its distance alone: a subspace of dimension r holds
    /// q^(b·(r − d + 1)) of its words, or just zero.
    pub(super) fn of_mrd(q: BigUint, shape: (usize, usize), distance: usize) -> Self {
        let (a, empty) = (shape.0.min(shape.1), Weights { q: q.clone(), shape, counts: vec![] });
        let moment = |r: usize| {
            q_binomial(q.clone(), a, r) * empty.column_power((r + 1).saturating_sub(distance))
        };
        Weights::from_moments(q.clone(), shape, a, moment)
    }
}

impl fmt::Display for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self
            .counts
            .iter()
            .enumerate()
            .map(|(rank, count)| format!("{rank}, {count}"))
            .collect();
        f.write_str(&lines.join("\n"))
    }
}
