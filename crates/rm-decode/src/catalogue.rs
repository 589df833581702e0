//! The decoders by name, and the choice of the default.

use std::sync::Arc;

use field_core::Extension;
use rank_codes::NamedCode;

use crate::composite::Derived;
use crate::factory::{DecoderFactory, Offer, Request, SharedDecoder};
use crate::{Certainty, Result, completion, composite, gabidulin, lrpc, pair, search, voting};

/// The decoder that corrects the most, with proved answers. It makes use of dependent points, of
/// interleaving and of parity checks of low weight, and searches only if nothing else applies.
///
/// ```
/// use field_core::rand::{SeedableRng, rngs::StdRng};
/// use rank_codes::{Code, NamedCode, RankChannel};
///
/// let code = NamedCode::<field_core::NumberField>::parse(&"type(7,7)".parse()?, "rm:4")?.interleaved(4)?;
/// let decoder = rm_decode::default_decoder(&code)?;
/// assert_eq!((decoder.radius(), decoder.reach()), (10, Some(19)));
///
/// let rng = &mut StdRng::seed_from_u64(1);
/// let sent = code.encode(&code.random_message(rng))?;
/// assert_eq!(decoder.decode(&RankChannel::new(19).transmit(&sent, rng)?)?.codeword(), &sent);
/// # Ok::<(), rm_decode::Error>(())
/// ```
pub fn default_decoder<L: Extension>(code: &NamedCode<L>) -> Result<SharedDecoder<L>> {
    let decoders = Decoders::standard();
    decoders.prepare(decoders.choose(code).name, code, Certainty::Proved, None)
}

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
                Arc::new(lrpc::Factory),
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

    /// Of those that offer to be the default, the first that corrects the most. The default of a
    /// simpler code that this one is derived from comes last.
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
        if let Some(derived) = Derived::of(code) {
            choices.push(self.choose(&derived.simpler));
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
        let Err(refusal) = factory.offer(code) else {
            return factory.prepare(code, &Request { decoders: self, certainty, limit });
        };
        let derived = Derived::of(code).ok_or(refusal)?;
        Ok(derived.decoder(self.prepare(name, &derived.simpler, certainty, limit)?, certainty))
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
