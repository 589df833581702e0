//! Majority voting, after Couvreur and Pratihar, with the reuse of shifts of Berlekamp, Massey and
//! Sakata. It takes a small multiple of N·t products in L. Where chains show a greater distance, as over every
//! group that is not abelian, the vote goes along those.

mod adjoint;
mod chains;
mod decoder;
mod factory;
mod relation;
mod staircase;
mod start;
mod walk;

use std::sync::Arc;

use field_core::{Extension, Ring};
use galois_group::Presentation;
use galois_group::internal::Value;
use rank_codes::internal::{Chains, Frame};
use rank_codes::{Code, SpanCode};

pub use self::decoder::VotingDecoder;
pub(crate) use self::factory::Factory;
use self::staircase::Delta;
use crate::Result;
use crate::algorithm::{Algorithm, Domain, Evidence, Stop};

#[derive(Clone, Debug)]
pub(crate) struct Voting {
    way: Way,
    /// The numbers in G of the code's automorphisms, in the order of a message.
    support: Vec<usize>,
    /// The designed distance.
    pub(crate) distance: usize,
    erased: [usize; 2],
}

#[derive(Clone, Debug)]
enum Way {
    Walk(Arc<Walk>),
    Chains(Arc<Chains>),
}

/// The walk through the exponents of an abelian group.
#[derive(Debug)]
struct Walk {
    delta: Delta,
    /// It sees the error after a monomial, whose coefficient at `moved[g]` is the error's at g.
    moved: Vec<usize>,
}

impl Voting {
    /// Voting along the code's chains, or else in the frame that gives it its greatest designed distance.
    pub(crate) fn new<L: Extension>(code: &SpanCode<L>) -> Result<Self> {
        let support = code.numbers().to_vec();
        if let Some(chains) = code.chains() {
            let way = Way::Chains(Arc::clone(chains));
            return Ok(Voting { way, support, distance: chains.distance, erased: [0, 0] });
        }
        let group = code.galois().group();
        let theta = code.galois().theta()?;
        let frame = Frame::best(theta, &support);
        let generators = theta.generators().iter().zip(&frame.inverted);
        let generators: Vec<_> =
            generators.map(|(g, &inverted)| g.pow(if inverted { -1 } else { 1 })).collect();
        let theta = Presentation::new(group, &generators)?;
        let moved = group.right_translation(theta.element(&frame.shift)?.index());
        let way = Way::Walk(Arc::new(Walk { delta: Delta::new(&theta), moved }));
        Ok(Voting { way, support, distance: frame.distance, erased: [0, 0] })
    }

    /// The designed distance that voting would have.
    pub(crate) fn distance_for<L: Extension>(code: &SpanCode<L>) -> Result<usize> {
        match code.chains() {
            Some(chains) => Ok(chains.distance),
            None => Ok(Frame::best(code.galois().theta()?, code.numbers()).distance),
        }
    }

    /// The error's coefficients in the code, from all coefficients of the word.
    pub(crate) fn error<A: Domain>(
        &self,
        domain: &A,
        coefficients: Vec<Value<A>>,
        constants: &[Value<A>],
    ) -> Result<Vec<Value<A>>, Stop> {
        // A row of B is the form Tr(β·).
        let [alphas, rows] = self.erasures(constants);
        let betas = if rows.is_empty() { vec![] } else { domain.combine(rows, &domain.duals()) };
        match &self.way {
            Way::Walk(walk) => self.walk(domain, walk, coefficients, alphas, betas),
            Way::Chains(found) => {
                let error =
                    chains::complete(domain, found, self.radius(), coefficients, [alphas, &betas])?;
                Ok(self.support.iter().map(|&g| error[g].clone()).collect())
            }
        }
    }

    fn walk<A: Domain>(
        &self,
        domain: &A,
        Walk { delta, moved }: &Walk,
        coefficients: Vec<Value<A>>,
        alphas: &[Value<A>],
        mut betas: Vec<Value<A>>,
    ) -> Result<Vec<Value<A>>, Stop> {
        let mut by_place: Vec<_> = moved.iter().zip(coefficients).collect();
        by_place.sort_unstable_by_key(|(g, _)| **g);
        let mut known: Vec<_> = by_place.into_iter().map(|(_, a)| a).collect();
        let mut unknown = vec![false; known.len()];
        for &g in &self.support {
            unknown[moved[g]] = true;
            known[moved[g]] = domain.ring().zero();
        }
        // After the monomial s, the form Tr(β·) is Tr(s⁻¹(β)·).
        domain.apply(domain.acting_group().inverse(moved[0]), &mut betas);
        // The adjoint exchanges α and β. That shortens the start of the walk if there are more β,
        // but makes each pivot dearer, and there may be as many pivots as the radius.
        let adjoint_pays = betas.len() > alphas.len() + self.radius();
        let complete = if adjoint_pays { adjoint::complete } else { walk::complete };
        let error = complete(domain, delta, self.radius(), known, &unknown, [alphas, &betas])?;
        Ok(self.support.iter().map(|&g| error[moved[g]].clone()).collect())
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
