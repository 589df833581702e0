//! Decoders that are made of others.

mod in_turn;
mod nearest;
mod tails;
mod word_by_word;

use std::sync::Arc;

use field_core::Extension;
use rank_codes::{ExtendedCode, NamedCode};

pub(crate) use self::in_turn::InTurn;
pub(crate) use self::nearest::NearestFactory;
use self::tails::Tails;
pub(crate) use self::word_by_word::WordByWord;
use crate::{Certainty, SharedDecoder};

/// A code that is decoded by way of a simpler one, with any decoder of that.
pub(crate) struct Derived<'a, L: Extension> {
    code: &'a NamedCode<L>,
    pub(crate) simpler: NamedCode<L>,
}

impl<'a, L: Extension> Derived<'a, L> {
    /// Dependent points go first, so that all parts of an interleaved word pool what they show.
    pub(crate) fn of(code: &'a NamedCode<L>) -> Option<Self> {
        let (part, parts) = code.interleaving();
        let simpler = match part.downcast::<ExtendedCode<L>>() {
            Some(extended) => extended.inner().interleaved(parts).ok()?,
            None if parts > 1 => part.clone(),
            None => return None,
        };
        Some(Derived { code, simpler })
    }

    /// The decoder of the code, from one of the simpler code.
    pub(crate) fn decoder(
        &self,
        inner: SharedDecoder<L>,
        certainty: Certainty,
    ) -> SharedDecoder<L> {
        let (part, parts) = self.code.interleaving();
        match part.downcast::<ExtendedCode<L>>() {
            Some(extended) => Arc::new(Tails { code: extended.clone(), parts, inner }),
            None => Arc::new(WordByWord { code: part.clone(), parts, inner, certainty }),
        }
    }
}
