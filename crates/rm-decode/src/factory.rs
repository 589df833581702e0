//! How a decoder says where it applies, so that it can be chosen by name or by default.

use std::sync::Arc;

use field_core::Extension;
use rank_codes::NamedCode;

use crate::catalogue::Decoders;
use crate::{Certainty, Decoder, Result};

/// A prepared decoder of any type.
pub type SharedDecoder<L> = Arc<dyn Decoder<Field = L>>;

/// A decoding algorithm with a name, for codes over extensions of the type `L`.
///
/// The manual's page on extending the library adds one.
pub trait DecoderFactory<L: Extension>: Send + Sync {
    /// Its name in `--decoder`, in lower case.
    fn name(&self) -> &'static str;

    /// One line for `--help`.
    fn summary(&self) -> &'static str;

    /// What it can do for a code, or the reason why it does not apply. Every decoder is asked before
    /// a default is chosen, so this should be quick.
    fn offer(&self, code: &NamedCode<L>) -> Result<Offer>;

    /// The decoder of a code for which it has made an offer.
    fn prepare(&self, code: &NamedCode<L>, request: &Request<'_, L>) -> Result<SharedDecoder<L>>;
}

/// What a decoder can do for a code to which it applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Offer {
    /// It corrects every error up to this rank. The default is the decoder that offers the most.
    Corrects(usize),
    /// The same, but so slowly that it is the default only if no other offers to be.
    LastResort(usize),
    /// It works when it is asked for by name, and is never the default.
    OnRequest,
}

/// What the caller wants of a decoder that is being prepared.
pub struct Request<'a, L: Extension> {
    pub(crate) decoders: &'a Decoders<L>,
    pub(crate) certainty: Certainty,
    /// The seconds that a search may take, unless that is the usual limit.
    pub(crate) limit: Option<f64>,
}

impl<L: Extension> Request<'_, L> {
    /// How sure an answer has to be.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The default decoder of another code, such as one that holds yours.
    pub fn default_decoder(&self, code: &NamedCode<L>) -> Result<SharedDecoder<L>> {
        self.decoder(self.decoders.choose(code).name, code)
    }

    pub(crate) fn decoder(&self, name: &str, code: &NamedCode<L>) -> Result<SharedDecoder<L>> {
        self.decoders.prepare(name, code, self.certainty, self.limit)
    }
}
