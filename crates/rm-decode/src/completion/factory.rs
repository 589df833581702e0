//! Where the decoder `completion` applies.

use std::sync::Arc;

use field_core::Extension;
use rank_codes::NamedCode;

use super::CompletionDecoder;
use super::decoder::spanned;
use crate::VotingDecoder;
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
        Ok(Offer::Corrects(VotingDecoder::radius_for(&spanned(code)?).unwrap_or(0)))
    }

    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        Ok(Arc::new(CompletionDecoder::new(code)?.with_certainty(request.certainty)))
    }
}
