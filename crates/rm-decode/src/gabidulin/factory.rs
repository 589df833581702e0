//! Where the decoder `gabidulin` applies.

use std::sync::Arc;

use field_core::Extension;
use galois_group::internal::Modular;
use rank_codes::{Code, Gabidulin, NamedCode};

use super::GabidulinDecoder;
use crate::{DecoderFactory, Offer, Request, Result, SharedDecoder};

pub(crate) struct Factory;

impl<L: Extension> DecoderFactory<L> for Factory {
    fn name(&self) -> &'static str {
        "gabidulin"
    }

    fn summary(&self) -> &'static str {
        "The key equation, to half the distance, for Gabidulin codes"
    }

    fn offer(&self, code: &NamedCode<L>) -> Result<Offer> {
        let code = gabidulin(code)?;
        // At primes completion is faster, but it needs the whole basis.
        if Modular::of(code.galois()).is_some() && code.as_monomial().is_some() {
            return Ok(Offer::OnRequest);
        }
        Ok(Offer::Corrects(code.radius()))
    }

    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        let decoder = GabidulinDecoder::new(gabidulin(code)?).with_certainty(request.certainty);
        Ok(Arc::new(GabidulinDecoder { whole: code.clone(), ..decoder }))
    }
}

/// The code, or that of its parts.
fn gabidulin<L: Extension>(code: &NamedCode<L>) -> Result<&Gabidulin<L>> {
    let (NamedCode::Gabidulin(code), _) = code.interleaving() else {
        let refusal = rank_codes::Error::unsuitable("the decoder gabidulin", "a code gabidulin:K");
        return Err(refusal.into());
    };
    Ok(code)
}
