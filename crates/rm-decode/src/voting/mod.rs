//! Majority voting, after Couvreur and Pratihar, with the reuse of shifts of Berlekamp, Massey and
//! Sakata. It takes a small multiple of N·t products in L.

mod decoder;
mod factory;
mod relation;
mod staircase;
mod start;
mod walk;

use field_core::Ring;
use galois_group::Presentation;
use galois_group::internal::Value;
use rank_codes::internal::Frame;

pub use self::decoder::VotingDecoder;
pub(crate) use self::factory::Factory;
use self::staircase::Delta;
use self::walk::complete;
use crate::Result;
use crate::algorithm::{Algorithm, Domain, Evidence, Stop};

#[derive(Clone, Debug)]
pub(crate) struct Voting {
    delta: Delta,
    /// The numbers in G of the code's monomials, in the order of a message.
    support: Vec<usize>,
    /// The walk sees the error after a monomial, whose coefficient at `moved[g]` is the error's at g.
    moved: Vec<usize>,
    /// The designed distance.
    pub(crate) distance: usize,
    erased: [usize; 2],
}

impl Voting {
    /// Voting in the frame that gives the support its greatest designed distance.
    pub(crate) fn new(theta: &Presentation, support: &[usize]) -> Result<Self> {
        let frame = Frame::best(theta, support);
        let group = theta.element(&vec![0; theta.orders().len()])?.group().clone();
        let generators = theta.generators().iter().zip(&frame.inverted);
        let generators: Vec<_> =
            generators.map(|(g, &inverted)| g.pow(if inverted { -1 } else { 1 })).collect();
        let theta = Presentation::new(&group, &generators)?;
        let moved = group.right_translation(theta.element(&frame.shift)?.index());
        Ok(Voting {
            delta: Delta::new(&theta),
            support: support.to_vec(),
            moved,
            distance: frame.distance,
            erased: [0, 0],
        })
    }

    /// The error's coefficients in the code, from all coefficients of the word.
    pub(crate) fn error<A: Domain>(
        &self,
        domain: &A,
        coefficients: Vec<Value<A>>,
        constants: &[Value<A>],
    ) -> Result<Vec<Value<A>>, Stop> {
        let mut unknown = vec![false; coefficients.len()];
        let mut moved: Vec<_> = self.moved.iter().zip(coefficients).collect();
        moved.sort_unstable_by_key(|(g, _)| **g);
        let mut known: Vec<_> = moved.into_iter().map(|(_, a)| a).collect();
        for &g in &self.support {
            unknown[self.moved[g]] = true;
            known[self.moved[g]] = domain.ring().zero();
        }
        // A row of B is the form Tr(β·), and after the monomial s it is Tr(s⁻¹(β)·).
        let [alphas, rows] = self.erasures(constants);
        let mut betas =
            if rows.is_empty() { vec![] } else { domain.combine(rows, &domain.duals()) };
        domain.apply(domain.acting_group().inverse(self.moved[0]), &mut betas);
        let error =
            complete(domain, &self.delta, self.radius(), known, &unknown, [alphas, &betas])?;
        Ok(self.support.iter().map(|&g| error[self.moved[g]].clone()).collect())
    }
}

impl Algorithm for Voting {
    fn radius(&self) -> usize {
        (self.distance - 1 - self.erased[0] - self.erased[1]) / 2
    }

    fn erased(&self) -> [usize; 2] {
        self.erased
    }

    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        constants: &[Value<A>],
        _: &mut Evidence,
    ) -> Result<Vec<Value<A>>, Stop> {
        let coefficients = domain.coefficients(word);
        let received: Vec<_> = self.support.iter().map(|&g| coefficients[g].clone()).collect();
        let error = self.error(domain, coefficients, constants)?;
        Ok(received.iter().zip(&error).map(|(r, e)| domain.ring().sub(r, e)).collect())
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
