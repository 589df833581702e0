//! Every family of codes and every decoder by name, in one list.

use std::fmt;
use std::sync::Arc;

use field_core::{Extension, FiniteField, NumberField};
use rank_codes::Family;
use rank_codes::internal::{Families, standard_families};
use rm_decode::internal::{Choice, Decoders};
use rm_decode::{Certainty, DecoderFactory};

use crate::{Code, Decoder, Description, Field, Result};

/// The families and the decoders that can be named. The default has ours, and takes yours.
///
/// With it a code of yours is built from its notation, gets its default decoder, and runs in
/// [simulations](crate::simulate::Simulation::catalogue) and in the command. The manual's page on
/// extending the library shows how.
///
/// ```
/// use galrank::{Catalogue, Code};
///
/// let code = Code::new(&"GF(2^9)".parse()?, "gabidulin:3")?;
/// let catalogue = Catalogue::default();
/// assert_eq!((catalogue.default_decoder(&code), catalogue.corrects(&code)), ("gabidulin", 3));
/// # Ok::<(), galrank::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Catalogue {
    number: Shelf<NumberField>,
    finite: Shelf<FiniteField>,
}

/// The part of a catalogue for one kind of field. Both have the same names in the same order.
#[derive(Clone)]
struct Shelf<L: Extension> {
    families: Families<L>,
    decoders: Decoders<L>,
}

impl<L: Extension> Default for Shelf<L> {
    fn default() -> Self {
        Shelf { families: standard_families(), decoders: Decoders::standard() }
    }
}

impl Catalogue {
    /// The same with one more family. A name that is taken keeps its meaning.
    pub fn with_family<F>(mut self, family: F) -> Self
    where
        F: Family<NumberField> + Family<FiniteField> + 'static,
    {
        let family = Arc::new(family);
        self.number.families.push(family.clone());
        self.finite.families.push(family);
        self
    }

    /// The same with one more decoder. A name that is taken keeps its meaning.
    pub fn with_decoder<D>(mut self, factory: D) -> Self
    where
        D: DecoderFactory<NumberField> + DecoderFactory<FiniteField> + 'static,
    {
        let name = DecoderFactory::<FiniteField>::name(&factory);
        if self.decoders().iter().all(|(taken, _)| *taken != name) {
            let factory = Arc::new(factory);
            self.number.decoders.push(factory.clone());
            self.finite.decoders.push(factory);
        }
        self
    }

    /// The code of a description, unless that says nothing at all.
    pub fn build(&self, field: &Field, description: &Description) -> Result<Option<Code>> {
        if *description == Description::default() {
            return Ok(None);
        }
        Ok(Some(match field {
            Field::Number(galois) => {
                description.over()?.build_among(galois, &self.number.families)?.into()
            }
            Field::Finite(galois) => {
                description.over()?.build_among(galois, &self.finite.families)?.into()
            }
        }))
    }

    /// The name of a code's default decoder: the one that corrects the most, and a search only if
    /// nothing else applies.
    pub fn default_decoder(&self, code: &Code) -> &'static str {
        self.choose(code).name
    }

    /// The rank up to which the default decoder corrects every error.
    pub fn corrects(&self, code: &Code) -> usize {
        self.choose(code).corrects
    }

    /// The decoder of this name, prepared for a code.
    pub fn decoder(&self, code: &Code, name: &str, certainty: Certainty) -> Result<Decoder> {
        self.decoder_with_limit(code, name, certainty, None)
    }

    pub(crate) fn decoder_with_limit(
        &self,
        code: &Code,
        name: &str,
        certainty: Certainty,
        limit: Option<f64>,
    ) -> Result<Decoder> {
        Ok(match code {
            Code::Number(code) => {
                self.number.decoders.prepare(name, code, certainty, limit)?.into()
            }
            Code::Finite(code) => {
                self.finite.decoders.prepare(name, code, certainty, limit)?.into()
            }
        })
    }

    fn choose(&self, code: &Code) -> Choice {
        match code {
            Code::Number(code) => self.number.decoders.choose(code),
            Code::Finite(code) => self.finite.decoders.choose(code),
        }
    }

    /// The notation of each family.
    pub(crate) fn families(&self) -> Vec<&'static str> {
        self.finite.families.iter().map(|family| family.usage()).collect()
    }

    /// The name and the summary of each decoder.
    pub(crate) fn decoders(&self) -> Vec<(&'static str, &'static str)> {
        let factories = self.finite.decoders.all();
        factories.iter().map(|factory| (factory.name(), factory.summary())).collect()
    }
}

impl fmt::Debug for Catalogue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Catalogue")
            .field("families", &self.families())
            .field("decoders", &self.decoders())
            .finish()
    }
}
