//! The decoding algorithms by name, and which of the library's decoders each stands for.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use field_core::{Extension, FiniteField, Vector};
use rank_codes::{Code as _, NamedCode, ReedMuller};
use rm_decode::{
    Certainty, CompletionDecoder, Decoded, Decoder, Erasures, GabidulinDecoder, NearestDecoder,
    Pair, PairDecoder, SearchDecoder, VotingDecoder,
};
use serde::{Deserialize, Serialize};

use crate::kinds::each;
use crate::{Code, Error, Result};

/// A decoding algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Majority voting, to half the distance.
    Voting,
    /// The best error-correcting pair.
    Pair,
    /// The key equation of a Gabidulin code, to half the distance.
    Gabidulin,
    /// Completion and then voting, to half the distance.
    Completion,
    /// The only nearest codeword, also past half the distance: by completion, and over a finite
    /// field by a search after that.
    Nearest,
    /// A search to half the known distance, for any code. Over a number field it takes codewords only.
    Search,
}

pub(crate) type Shared<L> = Arc<dyn Decoder<Field = L>>;

impl Method {
    /// Every method.
    pub const ALL: &[Method] = &[
        Method::Voting,
        Method::Pair,
        Method::Gabidulin,
        Method::Completion,
        Method::Nearest,
        Method::Search,
    ];

    /// The fastest that reaches half the distance of a code.
    pub fn best_for(code: &Code) -> Self {
        each!(Code, code, |code| Method::best(code))
    }

    fn best<L: Extension>(code: &NamedCode<L>) -> Self {
        let finite = code.galois().field().characteristic() > 0;
        let abelian = code.galois().theta().is_ok();
        match code {
            NamedCode::Gabidulin(_) if finite || code.as_punctured().is_some() => Method::Gabidulin,
            NamedCode::ReedMuller(_) | NamedCode::Hyperbolic { .. } if finite => Method::Voting,
            NamedCode::Punctured { .. } if abelian => Method::Voting,
            NamedCode::Punctured { .. } | NamedCode::Generator(_) => Method::Search,
            _ => Method::Completion,
        }
    }

    pub(crate) fn prepare<L: Extension>(
        self,
        code: &NamedCode<L>,
        certainty: Certainty,
    ) -> Result<Shared<L>> {
        Ok(match (self, code) {
            (Method::Voting, _) => Arc::new(VotingDecoder::new(code)?.with_certainty(certainty)),
            (Method::Completion, _) => {
                Arc::new(CompletionDecoder::new(code)?.with_certainty(certainty))
            }
            (Method::Nearest, _) if code.automorphisms().is_none() => {
                Method::best(code).prepare(code, certainty)?
            }
            (Method::Nearest, _) => Arc::new(NearestDecoder::new(code)?.with_certainty(certainty)),
            (Method::Pair, _) => {
                Arc::new(PairDecoder::new(code, &pair(code)?)?.with_certainty(certainty))
            }
            (Method::Gabidulin, NamedCode::Gabidulin(code)) => {
                Arc::new(GabidulinDecoder::new(code).with_certainty(certainty))
            }
            (Method::Gabidulin, _) => {
                return Err(Error::invalid("the decoder gabidulin needs a code gabidulin:K"));
            }
            (Method::Search, _) => Arc::new(Clean(code.clone())),
        })
    }

    pub(crate) fn prepare_finite(
        self,
        code: &NamedCode<FiniteField>,
        limit: Option<f64>,
    ) -> Result<Shared<FiniteField>> {
        let search = || {
            SearchDecoder::new(code)
                .map(|search| limit.into_iter().fold(search, SearchDecoder::with_limit))
        };
        Ok(match self {
            Method::Search => Arc::new(search()?.within(code.radius())),
            Method::Nearest => {
                let first = [Method::best(code), Method::Nearest]
                    .into_iter()
                    .filter(|_| Method::best(code) != Method::Search);
                let first = first.take(1 + usize::from(code.automorphisms().is_some()));
                let first = first
                    .map(|method| method.prepare(code, Certainty::Proved))
                    .collect::<Result<_>>()?;
                Arc::new(Chain { first, search: search()? })
            }
            _ => self.prepare(code, Certainty::Proved)?,
        })
    }
}

/// A Gabidulin code on the whole basis is a Reed–Muller code in one variable.
fn pair<L: Extension>(code: &NamedCode<L>) -> Result<Pair<L>> {
    Ok(match code {
        NamedCode::ReedMuller(code) => Pair::best(code)?,
        NamedCode::Gabidulin(_) if code.as_monomial().is_some() && code.dimension() > 0 => {
            Pair::best(&ReedMuller::new(code.galois(), code.dimension() - 1)?)?
        }
        _ => Pair::search(code)?,
    })
}

/// Gives a codeword its message, where no algorithm corrects anything.
struct Clean<L: Extension>(NamedCode<L>);

impl<L: Extension> Decoder for Clean<L> {
    type Field = L;

    fn radius(&self) -> usize {
        0
    }

    fn decode(&self, received: &Vector<L>) -> rm_decode::Result<Decoded<L>> {
        match self.0.message(received) {
            Err(rank_codes::Error::NotInCode) => Err(rm_decode::Error::undecided(1)),
            message => Decoded::verify(&self.0, received, message?, 0),
        }
    }
}

/// The fast decoders in turn, and then a search from where they leave off.
struct Chain {
    first: Vec<Shared<FiniteField>>,
    search: SearchDecoder,
}

impl Decoder for Chain {
    type Field = FiniteField;

    fn radius(&self) -> usize {
        self.first.iter().map(Decoder::radius).fold(self.search.radius(), usize::max)
    }

    fn decode(&self, received: &Vector<FiniteField>) -> rm_decode::Result<Decoded<FiniteField>> {
        let mut at_least = 0;
        for decoder in &self.first {
            match decoder.decode(received) {
                Err(failure) => {
                    at_least = failure.distance_at_least().ok_or(failure)?.max(at_least)
                }
                decoded => return decoded,
            }
        }
        match self.search.decode_from(received, at_least) {
            // The fast decoders have a verdict, and the search is merely more than was asked for.
            Err(rm_decode::Error::Code(rank_codes::Error::TooLong { .. })) if at_least > 0 => {
                Err(rm_decode::Error::undecided(at_least))
            }
            verdict => verdict,
        }
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<FiniteField>,
        erasures: &Erasures<FiniteField>,
    ) -> rm_decode::Result<Decoded<FiniteField>> {
        match (self.first.first(), erasures.row_count() + erasures.column_count()) {
            (_, 0) => self.decode(received),
            (Some(decoder), _) => decoder.decode_with_erasures(received, erasures),
            (None, _) => self.search.decode_with_erasures(received, erasures),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let names: Vec<String> = Method::ALL.iter().map(Method::to_string).collect();
        let unknown =
            || field_core::Error::syntax(text, format!("the decoders are {}", names.join(", ")));
        Ok(Method::ALL[names
            .iter()
            .position(|name| name.eq_ignore_ascii_case(text.trim()))
            .ok_or_else(unknown)?])
    }
}
