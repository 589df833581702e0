//! The decoder `search`, which applies to every code.

use std::sync::Arc;

use field_core::{Extension, FiniteField, Vector};
use galois_group::internal::Finite;
use rank_codes::{Code, NamedCode, Search};

use super::SearchDecoder;
use crate::composite::Derived;
use crate::{Decoded, Decoder, DecoderFactory, Error, Offer, Request, Result, SharedDecoder};

pub(crate) struct Factory;

impl<L: Extension> DecoderFactory<L> for Factory {
    fn name(&self) -> &'static str {
        "search"
    }

    fn summary(&self) -> &'static str {
        "A search to half the known distance, for any code over a finite field"
    }

    fn offer(&self, code: &NamedCode<L>) -> Result<Offer> {
        if Derived::of(code).is_some() {
            let needs = "the simpler code that this one is made from";
            return Err(rank_codes::Error::unsuitable("a search within the radius", needs).into());
        }
        let ranks: Vec<usize> = (1..=code.radius()).collect();
        Ok(Offer::LastResort(ranks.partition_point(|&rank| is_affordable(code, rank))))
    }

    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>> {
        let search = within(code, code.radius(), request)?;
        Ok(search.unwrap_or_else(|| Arc::new(CodewordsOnly(code.clone()))))
    }
}

/// Whether a search goes through the errors of this rank without being given more time.
pub fn is_affordable<L: Extension>(code: &NamedCode<L>, rank: usize) -> bool {
    let Some(finite) = Finite::of(code.galois()) else { return false };
    let field = finite.concrete(code.galois().field());
    Search::new().affords_errors(field, code.length(), code.dimension(), rank)
}

/// The search up to a rank, if the field is finite.
pub(crate) fn within<L: Extension>(
    code: &NamedCode<L>,
    rank: usize,
    request: &Request<'_, L>,
) -> Result<Option<SharedDecoder<L>>> {
    let Some(finite) = Finite::of(code.galois()) else { return Ok(None) };
    let code: &NamedCode<FiniteField> = finite.concrete(code);
    let mut decoder = SearchDecoder::new(code)?.within(rank);
    if let Some(seconds) = request.limit {
        decoder = decoder.with_limit(seconds);
    }
    let shared: SharedDecoder<FiniteField> = Arc::new(decoder);
    Ok(Some(finite.generic(shared)))
}

/// Gives a codeword its message, where nothing can be searched.
struct CodewordsOnly<L: Extension>(NamedCode<L>);

impl<L: Extension> Decoder for CodewordsOnly<L> {
    type Field = L;

    fn radius(&self) -> usize {
        0
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        match self.0.message(received) {
            Err(rank_codes::Error::NotInCode) => Err(Error::undecided(1)),
            message => Decoded::verify(&self.0, received, message?, 0),
        }
    }
}
