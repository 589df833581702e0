//! The rank distribution of a code, and MacWilliams's identities.

use std::fmt;

use field_core::num_bigint::BigUint;

use super::gray::Meter;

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
    ///
    /// For large matrices that takes long; [`Search::dual_weights`](super::Search::dual_weights)
    /// has a limit.
    pub fn dual(&self) -> Self {
        self.dual_metered(&Meter::silent())
    }

    pub(super) fn dual_metered(&self, meter: &Meter<'_>) -> Self {
        let a = self.counts.len() - 1;
        let size = self.size();
        let mut dual_moments = Vec::new();
        for (nu, moment) in self.moments(meter).into_iter().rev().enumerate() {
            dual_moments.push(moment * self.column_power(nu) / &size);
        }
        Weights::from_moments(self.q.clone(), self.shape, a, dual_moments, meter)
    }

    /// The weights Aᵢ such that Σ Aᵢ·\[n − i, n − r\] is `moments[r]`. Where n is the length, that
    /// counts the pairs of a subspace of Kⁿ of dimension r and a word whose rows lie in it.
    ///
    /// Since zʲ = Σ \[j, ν\]·(z − 1)(z − q)⋯(z − q^(ν−1)), the moments are the coefficients of
    /// Σ Aᵢ·z^(n−i) in Newton's basis. Horner's rule multiplies them out.
    pub(super) fn from_moments(
        q: BigUint,
        shape: (usize, usize),
        n: usize,
        moments: Vec<BigUint>,
        meter: &Meter<'_>,
    ) -> Self {
        let mut counts = moments;
        for r in 1..=n {
            let node = q.pow((n - r) as u32);
            for i in (1..counts.len().min(r + 1)).rev() {
                let term = &counts[i - 1] * &node;
                counts[i] -= term;
            }
            meter.add(1);
        }
        Weights { q, shape, counts }
    }

    /// Undoes [`Weights::from_moments`], for n the shorter side of a word.
    fn moments(&self, meter: &Meter<'_>) -> Vec<BigUint> {
        let n = self.counts.len() - 1;
        let mut moments = self.counts.clone();
        for r in (1..=n).rev() {
            let node = self.q.pow((n - r) as u32);
            for i in 1..=r {
                let term = &moments[i - 1] * &node;
                moments[i] += term;
            }
            meter.add(1);
        }
        moments
    }

    /// The same counts for words with further columns, which depend on the others.
    pub(super) fn with_columns(mut self, columns: usize) -> Self {
        self.shape.1 = columns;
        self.counts.resize(self.shape.0.min(columns) + 1, BigUint::ZERO);
        self
    }

    fn size(&self) -> BigUint {
        self.counts.iter().sum()
    }

    /// q^(b·n).
    fn column_power(&self, n: usize) -> BigUint {
        self.q.pow((self.shape.0.max(self.shape.1) * n) as u32)
    }

    /// The weights of an MRD code depend on its distance alone: a subspace of dimension r holds
    /// q^(b·(r − d + 1)) of its words, or just zero.
    pub(super) fn of_mrd(
        q: BigUint,
        shape: (usize, usize),
        distance: usize,
        meter: &Meter<'_>,
    ) -> Self {
        let a = shape.0.min(shape.1);
        let per_dimension = q.pow(shape.0.max(shape.1) as u32);
        let mut moments = vec![BigUint::from(1u32)];
        for r in 1..=a {
            // From [a, r − 1] to [a, r].
            let mut moment =
                &moments[r - 1] * (q.pow((a - r + 1) as u32) - 1u32) / (q.pow(r as u32) - 1u32);
            if r >= distance {
                moment *= &per_dimension;
            }
            moments.push(moment);
        }
        Weights::from_moments(q, shape, a, moments, meter)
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
