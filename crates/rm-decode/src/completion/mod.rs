//! Decoding as the completion of the error's Dickson matrix, for any group.

mod decoder;
mod factory;
mod joint;
mod lines;
mod pattern;
mod side;
mod solve;

use field_core::Ring;
use galois_group::internal::Value;

pub use self::decoder::{CompletionDecoder, NearestDecoder};
pub(crate) use self::factory::Factory;
use self::pattern::{Block, Pattern};
use self::solve::{Outcome, solve};
use crate::algorithm::{Algorithm, Domain, Evidence, Scalar, Stop};
use crate::voting::Voting;

/// Completion, and then voting where that applies.
#[derive(Clone, Debug)]
struct Completion {
    pattern: Pattern,
    block: Block,
    /// The numbers in G of the code's automorphisms, in the order of a message.
    support: Vec<usize>,
    radius: usize,
    reach: usize,
    voting: Option<Voting>,
}

impl Algorithm for Completion {
    fn radius(&self) -> usize {
        self.radius
    }

    fn reach(&self) -> usize {
        self.reach
    }

    fn decides(&self) -> bool {
        self.voting.as_ref().is_some_and(|voting| voting.radius() >= self.reach)
    }

    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        _: &[Value<A>],
        evidence: &mut Evidence,
    ) -> Result<Vec<Value<A>>, Stop> {
        let n = self.pattern.size.rows;
        let dicksons = domain.dicksons(word);
        let received = self.in_code(domain, &dicksons);
        let mut matrix = side_by_side(dicksons, n);
        let outcome = self.complete(domain, &mut matrix).ok_or(Stop::Unlucky)?;
        let (Outcome::Forced(rank) | Outcome::AtLeast(rank)) = outcome;
        evidence.at_least = evidence.at_least.max(rank);

        let error = if outcome == Outcome::Forced(evidence.at_least) {
            evidence.forced = rank;
            self.in_code(domain, &apart(matrix, n))
        } else {
            let voting = self.voting.as_ref().filter(|voting| evidence.at_least <= voting.radius());
            let voting = voting.ok_or(Stop::Beyond)?;
            let coefficients = domain.diagonals(&matrix, &Vec::from_iter(0..n));
            drop(matrix);
            voting.error(domain, coefficients, &[])?
        };
        Ok(received.iter().zip(&error).map(|(r, e)| domain.ring().sub(r, e)).collect())
    }

    fn codeword<A: Domain>(
        &self,
        domain: &A,
        message: &[Value<A>],
        _: &[Value<A>],
    ) -> Vec<Value<A>> {
        let k = self.support.len();
        let parts = self.pattern.size.columns / self.pattern.size.rows;
        (0..parts).flat_map(|i| domain.evaluate(&self.support, &message[i * k..][..k])).collect()
    }
}

impl Completion {
    /// The coefficients at the code's automorphisms, of one part after another.
    fn in_code<A: Domain>(&self, domain: &A, dicksons: &[Vec<Scalar<A>>]) -> Vec<Value<A>> {
        dicksons.iter().flat_map(|dickson| domain.diagonals(dickson, &self.support)).collect()
    }

    fn complete<A: Domain>(&self, domain: &A, matrix: &mut [Scalar<A>]) -> Option<Outcome> {
        let renumbered = domain.lines().map(|lines| self.pattern.renumbered(&self.block, &lines));
        let (pattern, block) = match &renumbered {
            Some((pattern, block)) => (pattern, block),
            None => (&self.pattern, &self.block),
        };
        let probe = domain.probe(pattern.size.columns);
        solve(domain.scalars(), pattern, block, self.reach, matrix, probe)
    }
}

/// Some n×n matrices as one of n rows.
fn side_by_side<V: Clone>(mut matrices: Vec<Vec<V>>, n: usize) -> Vec<V> {
    if matrices.len() == 1 {
        return matrices.remove(0);
    }
    let mut joined = Vec::with_capacity(matrices.len() * n * n);
    for row in 0..n {
        for matrix in &matrices {
            joined.extend_from_slice(&matrix[row * n..][..n]);
        }
    }
    joined
}

/// Undoes [`side_by_side`].
fn apart<V: Clone>(joined: Vec<V>, n: usize) -> Vec<Vec<V>> {
    let count = joined.len() / (n * n);
    if count == 1 {
        return vec![joined];
    }
    let mut matrices = vec![Vec::new(); count];
    for (i, row) in joined.chunks(n).enumerate() {
        matrices[i % count].extend_from_slice(row);
    }
    matrices
}
