//! Majority voting, after Couvreur and Pratihar, with the reuse of shifts of Berlekamp, Massey and
//! Sakata. It takes a small multiple of N·t products in L.

mod staircase;
mod walk;

use field_core::{Extension, Ring, Vector};
use galois_group::internal::Value;
use rank_codes::{Code, MonomialCode};

use self::staircase::Delta;
use self::walk::complete;
use crate::algorithm::Algorithm;
use crate::algorithm::{Domain, Stop};
use crate::job::{Job, Options, option_setters};
use crate::{Decoded, Decoder, Result};

/// Corrects every error of rank up to ⌊(d − 1)/2⌋ in a code spanned by monomials θ^w, of designed
/// distance d: Reed–Muller and hyperbolic codes, and Gabidulin codes on the whole basis.
///
/// The [crate's front page](crate) has an example.
#[derive(Clone, Debug)]
pub struct VotingDecoder<L: Extension> {
    code: MonomialCode<L>,
    voting: Voting,
    options: Options,
}

impl<L: Extension> VotingDecoder<L> {
    /// The decoder of a code that [is spanned by monomials](Code::as_monomial).
    pub fn new(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        let needs = "a code that monomials span, on the field's whole basis";
        let code =
            code.as_monomial().ok_or_else(|| rank_codes::Error::unsuitable("voting", needs))?;
        let support = code.support().iter().map(|g| g.index()).collect();
        let voting =
            Voting { delta: Delta::new(code.galois().theta()?), support, radius: code.radius() };
        Ok(VotingDecoder { code: code.clone(), voting, options: Options::default() })
    }

    option_setters!();
}

impl<L: Extension> Decoder for VotingDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.voting.radius
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        let (code, options) = (&self.code, &self.options);
        Job { code, algorithm: &self.voting, constants: &[], options, received }.run()
    }
}

#[derive(Clone, Debug)]
struct Voting {
    delta: Delta,
    /// The numbers in G of the code's monomials, in the order of a message.
    support: Vec<usize>,
    radius: usize,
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
    ) -> Result<Vec<Value<A>>, Stop> {
        let (ring, n) = (domain.ring(), self.delta.points.len());
        let mut coefficients = domain.coefficients(word);
        let mut unknown = vec![false; n];
        self.support.iter().for_each(|&g| unknown[g] = true);
        let take = |&g: &usize| std::mem::replace(&mut coefficients[g], ring.zero());
        let received: Vec<_> = self.support.iter().map(take).collect();
        let error = complete(domain, &self.delta, self.radius, coefficients, &unknown)?;
        Ok(self.support.iter().zip(&received).map(|(&g, r)| ring.sub(r, &error[g])).collect())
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
