//! Decoding as the completion of the error's Dickson matrix, for any group.

mod decoder;
mod factory;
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
use crate::algorithm::{Algorithm, Domain, Evidence, Stop};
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
        let ring = domain.ring();
        let mut matrix = domain.dickson(word);
        let received = domain.diagonals(&matrix, &self.support);
        let renumbered = domain.lines().map(|lines| self.pattern.renumbered(&self.block, &lines));
        let (pattern, block) = match &renumbered {
            Some((pattern, block)) => (pattern, block),
            None => (&self.pattern, &self.block),
        };
        let outcome =
            solve(domain.scalars(), pattern, block, self.reach, &mut matrix, domain.probe());
        let outcome @ (Outcome::Forced(rank) | Outcome::AtLeast(rank)) =
            outcome.ok_or(Stop::Unlucky)?;
        evidence.at_least = evidence.at_least.max(rank);
        let error = if outcome == Outcome::Forced(evidence.at_least) {
            evidence.forced = rank;
            domain.diagonals(&matrix, &self.support)
        } else {
            let voting = self.voting.as_ref().filter(|voting| evidence.at_least <= voting.radius());
            let voting = voting.ok_or(Stop::Beyond)?;
            let all = Vec::from_iter(0..pattern.size.rows);
            let coefficients = domain.diagonals(&matrix, &all);
            drop(matrix);
            voting.error(domain, coefficients, &[])?
        };
        Ok(received.iter().zip(&error).map(|(r, e)| ring.sub(r, e)).collect())
    }

    fn codeword<A: Domain>(
        &self,
        domain: &A,
        message: &[Value<A>],
        _: &[Value<A>],
    ) -> Vec<Value<A>> {
        domain.evaluate(&self.support, message)
    }
}
