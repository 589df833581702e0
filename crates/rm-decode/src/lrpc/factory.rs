//! Where the decoder `lrpc` applies.

use std::sync::Arc;

use field_core::Extension;
use rank_codes::{NamedCode, ParityCheckCode};

use super::LrpcDecoder;
use crate::{DecoderFactory, Offer, Request, Result, SharedDecoder};

pub(crate) struct Factory;

impl<L: Extension> DecoderFactory<L> for Factory {
    fn name(&self) -> &'static str {
        "lrpc"
    }

    fn summary(&self) -> &'static str {
        "Most errors of low rank, for parity checks whose entries span few dimensions"
    }

    fn offer(&self, code: &NamedCode<L>) -> Result<Offer> {
        let (part, _) = code.interleaving();
        let is_best = checks_of(code)?.has_low_weight() && part.ambient().is_none();
        Ok(if is_best { Offer::Corrects(0) } else { Offer::OnRequest })
    }

    fn prepare(&self, code: &NamedCode<L>, _: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        let (_, parts) = code.interleaving();
        Ok(Arc::new(LrpcDecoder { parts, ..LrpcDecoder::new(checks_of(code)?)? }))
    }
}

fn checks_of<L: Extension>(code: &NamedCode<L>) -> Result<&ParityCheckCode<L>> {
    let (part, _) = code.interleaving();
    let needs = "a code that is given by a parity-check matrix";
    part.downcast().ok_or_else(|| rank_codes::Error::unsuitable("the decoder lrpc", needs).into())
}
