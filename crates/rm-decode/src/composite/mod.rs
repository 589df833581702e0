//! Decoders that are made of others.

mod in_turn;
mod nearest;
mod tails;
mod within;
mod word_by_word;

use std::sync::Arc;

use field_core::Extension;
use rank_codes::{ExtendedCode, NamedCode};

pub(crate) use self::in_turn::InTurn;
pub(crate) use self::nearest::NearestFactory;
use self::tails::Tails;
use self::within::Within;
pub(crate) use self::word_by_word::WordByWord;
use crate::{Certainty, SharedDecoder};

/// A code that is decoded by way of a simpler one, with any decoder of that.
pub(crate) struct Derived<'a, L: Extension> {
    code: &'a NamedCode<L>,
    pub(crate) simpler: NamedCode<L>,
}

impl<'a, L: Extension> Derived<'a, L> {
    /// Interleaving is undone last, so that all parts of a word pool what they show.
    pub(crate) fn of(code: &'a NamedCode<L>) -> Option<Self> {
        let (part, parts) = code.interleaving();
        let simpler = if let Some(extended) = part.downcast::<ExtendedCode<L>>() {
            extended.inner().interleaved(parts).ok()?
        } else if let Some(ambient) = part.ambient() {
            ambient.interleaved(parts).ok()?
        } else if parts > 1 {
            part.clone()
        } else {
            return None;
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
        if let Some(extended) = part.downcast::<ExtendedCode<L>>() {
            Arc::new(Tails { code: extended.clone(), parts, inner })
        } else if part.ambient().is_some() {
            Arc::new(Within { code: self.code.clone(), ambient: self.simpler.clone(), inner })
        } else {
            Arc::new(WordByWord { code: part.clone(), parts, inner, certainty })
        }
    }
}
