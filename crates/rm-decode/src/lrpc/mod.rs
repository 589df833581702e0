//! The decoder of low-rank parity checks, after Gaborit, Murat, Ruatta and Zémor.
//!
//! The entries of H span F over K, with the basis f₁, …, f_w. Those of a syndrome span S, which lies in
//! F·E if the error's entries span E. So every codeword is at the distance ⌈dim S / w⌉ or more. If S is
//! all of F·E, then E lies in every fᵢ⁻¹·S, and is most likely their intersection.

mod factory;
mod system;

use field_core::internal::basis_among;
use field_core::{Extension, Vector};
use rank_codes::{Code, ParityCheckCode};

pub(crate) use self::factory::Factory;
use self::system::System;
use crate::decoder::Nearness;
use crate::failure::Formulas;
use crate::{Decoded, Decoder, Error, FailureRate, Result};

/// Corrects most errors of a rank r with w·r ≤ n − k, for parity checks of a low
/// [weight](ParityCheckCode::weight) w. No rank is always corrected, so its radius is 0.
///
/// An answer is proved to be a nearest codeword, and nearly always to be [the only
/// one](Decoded::is_unique). It does not run in constant time.
///
/// ```
/// use field_core::rand::{SeedableRng, rngs::StdRng};
/// use field_core::{FiniteField, Subspace};
/// use rank_codes::{Code, ParityCheckCode, RankChannel};
/// use rm_decode::{Decoder, LrpcDecoder};
///
/// let galois: galois_group::Galois<FiniteField> = "GF(2^41)".parse()?;
/// let rng = &mut StdRng::seed_from_u64(1);
/// let checks = Subspace::random(galois.field(), 3, 0, rng)?.random_matrix(30, 60, 0, rng)?;
/// let code = ParityCheckCode::new(&galois, &checks)?;
///
/// let sent = code.encode(&code.random_message(rng))?;
/// let decoded = LrpcDecoder::new(&code)?.decode(&RankChannel::new(5).transmit(&sent, rng)?)?;
/// assert!(decoded.codeword() == &sent && decoded.is_unique());
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LrpcDecoder<L: Extension> {
    code: ParityCheckCode<L>,
    system: System<L>,
    /// The fᵢ⁻¹.
    inverses: Vec<L::Value>,
    /// So many words stand side by side. Their syndromes span one S.
    parts: usize,
}

impl<L: Extension> LrpcDecoder<L> {
    /// Prepares one system of n unknowns over K.
    pub fn new(code: &ParityCheckCode<L>) -> Result<Self> {
        let field = code.galois().field();
        if code.weight() == 0 {
            let needs = "a parity check that is not zero";
            return Err(rank_codes::Error::unsuitable("the decoder lrpc", needs).into());
        }
        let inverses = code.support().iter().filter_map(|f| field.inverse(f)).collect();
        Ok(LrpcDecoder { code: code.clone(), system: System::new(code)?, inverses, parts: 1 })
    }

    /// A basis of ∩ fᵢ⁻¹·S, or of the intersection of the first few once that has the least dimension
    /// that an error's support can have.
    fn support(&self, span: &[L::Value], least: usize) -> Vec<L::Value> {
        let field = self.code.galois().field();
        let mut support = span.to_vec();
        field.scale(&mut support, &self.inverses[0]);
        for f in &self.code.support()[1..] {
            if support.len() <= least {
                break;
            }
            // A relation among S and f·E is an element of E that f takes into S.
            let mut keys = [span, &support].concat();
            field.scale(&mut keys[span.len()..], f);
            let carried = [vec![field.zero(); span.len()], support].concat();
            support = field.relations(&keys, &[carried]).images.remove(0);
        }
        support
    }

    fn answer(
        &self,
        received: &Vector<L>,
        error: Vector<L>,
        rank: usize,
        nearness: Nearness,
    ) -> Decoded<L> {
        let codeword = received - &error;
        let parts = codeword.values().chunks(self.code.length());
        let message = parts.flat_map(|part| self.code.information(part)).collect();
        let message = Vector::from_values(received.field(), message);
        Decoded { message, codeword, error, rank, nearness }
    }
}

impl<L: Extension> Decoder for LrpcDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        0
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        let field = self.code.galois().field();
        let n = self.code.length();
        let word = received.values_in(field, self.parts * n)?;
        let syndromes: Vec<_> = word.chunks(n).map(|part| self.system.syndrome(part)).collect();
        let span = basis_among(field, &syndromes.concat());
        if span.is_empty() {
            return Ok(self.answer(received, Vector::zero(field, word.len()), 0, Nearness::Only));
        }

        let least = span.len().div_ceil(self.code.weight());
        let support = self.support(&span, least);
        // With more unknowns over K than equations, a solution would hardly have the least rank.
        let is_hopeless =
            support.len() > least && n * support.len() > syndromes[0].len() * span.len();
        if support.len() < least || is_hopeless {
            return Err(Error::undecided(least));
        }

        let mut error = Vec::with_capacity(word.len());
        // Only if S is all of F·E does every error of the least rank have its entries in the intersection.
        let mut is_unique = span.len() == least * self.code.weight();
        for syndrome in &syndromes {
            let solution = self.system.solve(&support, syndrome).ok_or(Error::undecided(least))?;
            is_unique &= solution.is_unique;
            error.extend(solution.error);
        }
        let error = Vector::from_values(field, error);
        if error.rank() > least {
            return Err(Error::undecided(least));
        }
        let nearness = if is_unique { Nearness::Only } else { Nearness::Least };
        Ok(self.answer(received, error, least, nearness))
    }

    fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
        if self.parts > 1 || !self.system.is_injective() {
            return None;
        }
        let formulas = Formulas::over(self.code.galois())?;
        let redundancy = self.code.length() - self.code.dimension();
        Some(formulas.low_rank(redundancy, self.code.weight(), rank))
    }
}
