//! Where the decoder `pair` applies.

use std::sync::Arc;

use field_core::Extension;
use rank_codes::{Code, NamedCode, ReedMuller};

use super::{Pair, PairDecoder};
use crate::composite::Derived;
use crate::{DecoderFactory, Offer, Request, Result, SharedDecoder};

pub(crate) struct Factory;

impl<L: Extension> DecoderFactory<L> for Factory {
    fn name(&self) -> &'static str {
        "pair"
    }

    fn summary(&self) -> &'static str {
        "The best error-correcting pair, for codes of full length"
    }

    fn offer(&self, code: &NamedCode<L>) -> Result<Offer> {
        let n = code.galois().degree();
        let has_simpler = Derived::of(code).is_some_and(|derived| derived.simpler.length() == n);
        if code.length() != n || has_simpler {
            let needs = "a code whose length is the degree of its field";
            return Err(rank_codes::Error::unsuitable("an error-correcting pair", needs).into());
        }
        Ok(Offer::OnRequest)
    }

    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        Ok(Arc::new(PairDecoder::new(code, &best_pair(code)?)?.with_certainty(request.certainty)))
    }
}

/// A Gabidulin code on the whole basis is a Reed–Muller code in one variable.
fn best_pair<L: Extension>(code: &NamedCode<L>) -> Result<Pair<L>> {
    match code {
        NamedCode::ReedMuller(code) if code.galois().theta().is_ok() => Pair::best(code),
        NamedCode::Gabidulin(_) if code.as_monomial().is_some() && code.dimension() > 0 => {
            Pair::best(&ReedMuller::new(code.galois(), code.dimension() - 1)?)
        }
        _ => Pair::search(code),
    }
}
