//! Where the decoder `completion` applies.

use std::sync::Arc;

use field_core::Extension;
use galois_group::internal::Modular;
use rank_codes::{Code, NamedCode};

use super::CompletionDecoder;
use super::decoder::spanned;
use super::joint::JointCompletion;
use crate::VotingDecoder;
use crate::composite::{InTurn, WordByWord};
use crate::{DecoderFactory, Offer, Request, Result, SharedDecoder};

pub(crate) struct Factory;

impl<L: Extension> DecoderFactory<L> for Factory {
    fn name(&self) -> &'static str {
        "completion"
    }

    fn summary(&self) -> &'static str {
        "Completion and then voting, to half the distance"
    }

    fn offer(&self, code: &NamedCode<L>) -> Result<Offer> {
        // Completion alone can be defeated by a structured error, however small.
        let (part, _) = code.interleaving();
        Ok(Offer::Corrects(VotingDecoder::radius_for(&spanned(part)?).unwrap_or(0)))
    }

    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        let certainty = request.certainty;
        let (part, parts) = code.interleaving();
        let inner = Arc::new(CompletionDecoder::new(part)?.with_certainty(certainty));
        if parts == 1 {
            return Ok(inner);
        }
        let mut decoders: Vec<SharedDecoder<L>> = vec![
            Arc::new(JointCompletion::new(code, certainty)?),
            Arc::new(WordByWord { code: part.clone(), inner, parts, certainty }),
        ];
        // Without split primes, voting on each part costs less than completion.
        if Modular::split(code.galois()).is_none() {
            decoders.reverse();
        }
        Ok(Arc::new(InTurn { decoders }))
    }
}
