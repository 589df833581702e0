//! The decoder `nearest`: the default one, then completion to its reach, and then a search.

use std::sync::Arc;

use field_core::Extension;
use galois_group::internal::Modular;
use rank_codes::{Code, NamedCode};

use super::in_turn::InTurn;
use crate::{DecoderFactory, NearestDecoder, Offer, Request, Result, SharedDecoder, search};

pub(crate) struct NearestFactory;

impl<L: Extension> DecoderFactory<L> for NearestFactory {
    fn name(&self) -> &'static str {
        "nearest"
    }

    fn summary(&self) -> &'static str {
        "The only nearest codeword, proved so, also past half the distance"
    }

    fn offer(&self, _: &NamedCode<L>) -> Result<Offer> {
        Ok(Offer::OnRequest)
    }

    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        let is_spanned = code.automorphisms().is_some();
        let search = search::within(code, code.length(), request)?;
        let default = request.decoders.choose(code);
        // At primes, completion is the fastest for small errors too. A search needs no shorter one first.
        let is_outdone = (is_spanned && Modular::of(code.galois()).is_some())
            || (default.is_last_resort && search.is_some());

        let mut decoders = Vec::new();
        if !is_outdone {
            decoders.push(request.decoder(default.name, code)?);
        }
        if is_spanned {
            decoders.push(Arc::new(NearestDecoder::new(code)?.with_certainty(request.certainty)));
        }
        decoders.extend(search);
        Ok(Arc::new(InTurn { decoders }))
    }
}
