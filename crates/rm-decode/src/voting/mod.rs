//! Majority voting, after Couvreur and Pratihar, with the reuse of shifts of Berlekamp, Massey and
//! Sakata. It takes a small multiple of N·t products in L.

mod staircase;
mod walk;

use field_core::{Extension, Ring, Vector};
use galois_group::Presentation;
use galois_group::internal::Value;
use rank_codes::internal::Frame;
use rank_codes::{Code, SpanCode};

use self::staircase::Delta;
use self::walk::complete;
use crate::algorithm::Algorithm;
use crate::algorithm::{Domain, Evidence, Stop};
use crate::job::{Job, Options, option_setters};
use crate::{Decoded, Decoder, Result};

/// Corrects every error of rank up to ⌊(d − 1)/2⌋ in a code spanned by monomials θ^w, of designed
/// distance d: Reed–Muller and hyperbolic codes, and Gabidulin codes on the whole basis.
///
/// The [crate's front page](crate) has an example.
#[derive(Clone, Debug)]
pub struct VotingDecoder<L: Extension> {
    code: SpanCode<L>,
    voting: Voting,
    options: Options,
}

impl<L: Extension> VotingDecoder<L> {
    /// The decoder of a code that [automorphisms span](Code::automorphisms), over an abelian group.
    pub fn new(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        let needs = "a code that monomials span, on the field's whole basis";
        let code =
            SpanCode::of(code).ok_or_else(|| rank_codes::Error::unsuitable("voting", needs))?;
        let voting = Voting::new(code.galois().theta()?, code.numbers())?;
        Ok(VotingDecoder { code, voting, options: Options::default() })
    }

    option_setters!();
}

impl<L: Extension> Decoder for VotingDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.voting.radius
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        Job::new(&self.code, &self.voting, &self.options, received).run()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Voting {
    delta: Delta,
    /// The numbers in G of the code's monomials, in the order of a message.
    support: Vec<usize>,
    /// The walk sees the error after a monomial, whose coefficient at `moved[g]` is the error's at g.
    moved: Vec<usize>,
    radius: usize,
}

impl Voting {
    /// Voting in the frame that gives the support its greatest designed distance.
    pub(crate) fn new(theta: &Presentation, support: &[usize]) -> Result<Self> {
        let (frame, group) = (
            Frame::best(theta, support),
            theta.element(&vec![0; theta.orders().len()])?.group().clone(),
        );
        let generators = theta.generators().iter().zip(&frame.inverted);
        let generators: Vec<_> =
            generators.map(|(g, &inverted)| g.pow(if inverted { -1 } else { 1 })).collect();
        let theta = Presentation::new(&group, &generators)?;
        let moved = group.right_translation(theta.element(&frame.shift)?.index());
        Ok(Voting {
            delta: Delta::new(&theta),
            support: support.to_vec(),
            moved,
            radius: (frame.distance - 1) / 2,
        })
    }

    /// The error's coefficients in the code, from all coefficients of the word.
    pub(crate) fn error<A: Domain>(
        &self,
        domain: &A,
        coefficients: Vec<Value<A>>,
    ) -> Result<Vec<Value<A>>, Stop> {
        let mut unknown = vec![false; coefficients.len()];
        let mut moved: Vec<_> = self.moved.iter().zip(coefficients).collect();
        moved.sort_unstable_by_key(|(g, _)| **g);
        let mut known: Vec<_> = moved.into_iter().map(|(_, a)| a).collect();
        for &g in &self.support {
            (unknown[self.moved[g]], known[self.moved[g]]) = (true, domain.ring().zero());
        }
        let error = complete(domain, &self.delta, self.radius, known, &unknown)?;
        Ok(self.support.iter().map(|&g| error[self.moved[g]].clone()).collect())
    }
}

impl Algorithm for Voting {
    fn radius(&self) -> usize {
        self.radius
    }

    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        _: &[Value<A>],
        _: &mut Evidence,
    ) -> Result<Vec<Value<A>>, Stop> {
        let coefficients = domain.coefficients(word);
        let received: Vec<_> = self.support.iter().map(|&g| coefficients[g].clone()).collect();
        let error = self.error(domain, coefficients)?;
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
