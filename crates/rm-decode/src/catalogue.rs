//! The decoders by name, and the choice of the default.

use std::sync::Arc;

use field_core::Extension;
use rank_codes::NamedCode;

use crate::factory::{DecoderFactory, Offer, Request, SharedDecoder};
use crate::{Certainty, Result, completion, composite, gabidulin, pair, search, voting};

/// A list of decoders.
#[derive(Clone)]
pub struct Decoders<L: Extension> {
    factories: Vec<Arc<dyn DecoderFactory<L>>>,
}

/// The default decoder of a code.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// Its name.
    pub name: &'static str,
    /// It corrects every error up to this rank.
    pub corrects: usize,
    /// Whether it was taken only because nothing else applies.
    pub is_last_resort: bool,
}

impl<L: Extension> Decoders<L> {
    /// Those of this crate. Of two that offer the same, the earlier is the faster.
    pub fn standard() -> Self {
        Decoders {
            factories: vec![
                Arc::new(gabidulin::Factory),
                Arc::new(voting::Factory),
                Arc::new(completion::Factory),
                Arc::new(pair::Factory),
                Arc::new(composite::NearestFactory),
                Arc::new(search::Factory),
            ],
        }
    }

    /// Adds a decoder at the end.
    pub fn push(&mut self, factory: Arc<dyn DecoderFactory<L>>) {
        self.factories.push(factory);
    }

    /// Every decoder, in order.
    pub fn all(&self) -> &[Arc<dyn DecoderFactory<L>>] {
        &self.factories
    }

    /// Of those that offer to be the default, the first that corrects the most.
    pub fn choose(&self, code: &NamedCode<L>) -> Choice {
        let mut choices = Vec::new();
        for factory in &self.factories {
            let name = factory.name();
            match factory.offer(code) {
                Ok(Offer::Corrects(corrects)) => {
                    choices.push(Choice { name, corrects, is_last_resort: false });
                }
                Ok(Offer::LastResort(corrects)) => {
                    choices.push(Choice { name, corrects, is_last_resort: true });
                }
                Ok(Offer::OnRequest) | Err(_) => {}
            }
        }
        let shortfall = |choice: &Choice| (choice.is_last_resort, usize::MAX - choice.corrects);
        choices.into_iter().min_by_key(shortfall).expect("the search applies to every code")
    }

    /// Prepares the decoder of this name, with a limit on the seconds of a search.
    pub fn prepare(
        &self,
        name: &str,
        code: &NamedCode<L>,
        certainty: Certainty,
        limit: Option<f64>,
    ) -> Result<SharedDecoder<L>> {
        let factory = self.find(name)?;
        factory.offer(code)?;
        factory.prepare(code, &Request { decoders: self, certainty, limit })
    }

    fn find(&self, name: &str) -> Result<&dyn DecoderFactory<L>> {
        for factory in &self.factories {
            if factory.name().eq_ignore_ascii_case(name.trim()) {
                return Ok(&**factory);
            }
        }
        let names: Vec<&str> = self.factories.iter().map(|factory| factory.name()).collect();
        Err(field_core::Error::syntax(name, format!("the decoders are {}", names.join(", ")))
            .into())
    }
}
