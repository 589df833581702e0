//! Where the decoder `voting` applies.

use std::sync::Arc;

use field_core::Extension;
use galois_group::internal::Modular;
use rank_codes::{Code, NamedCode};

use super::VotingDecoder;
use crate::{DecoderFactory, Offer, Request, Result, SharedDecoder};

pub(crate) struct Factory;

impl<L: Extension> DecoderFactory<L> for Factory {
    fn name(&self) -> &'static str {
        "voting"
    }

    fn summary(&self) -> &'static str {
        "Majority voting, to half the distance"
    }

    fn offer(&self, code: &NamedCode<L>) -> Result<Offer> {
        // On the whole basis completion votes too. It is faster at primes, and for a general span it
        // may reach further.
        let is_outdone = Modular::of(code.galois()).is_some() || code.as_monomial().is_none();
        if code.automorphisms().is_some() && is_outdone {
            return Ok(Offer::OnRequest);
        }
        Ok(Offer::Corrects(VotingDecoder::radius_for(code)?))
    }

    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        Ok(Arc::new(VotingDecoder::new(code)?.with_certainty(request.certainty)))
    }
}
