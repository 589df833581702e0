//! A decoder that is chosen by name.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use field_core::{Extension, FiniteField, NumberField, Vector};
use rank_codes::{Code as _, NamedCode, ReedMuller};
use rm_decode::{
    Certainty, CompletionDecoder, GabidulinDecoder, NearestDecoder, Pair, PairDecoder,
    VotingDecoder,
};
use serde::{Deserialize, Serialize};

use crate::kinds::{by_kind, each};
use crate::{Code, Error, Field, Matrix, Result, Word};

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
    /// The only nearest codeword, also past half the distance.
    Nearest,
}

impl Method {
    /// Every method.
    pub const ALL: &[Method] =
        &[Method::Voting, Method::Pair, Method::Gabidulin, Method::Completion, Method::Nearest];

    /// The fastest that reaches half the distance of a code.
    pub fn best_for(code: &Code) -> Self {
        let finite = code.field().characteristic() > 0;
        each!(Code, code, |code| match code {
            NamedCode::Gabidulin(_) if finite || code.as_monomial().is_none() => Method::Gabidulin,
            NamedCode::ReedMuller(_) | NamedCode::Hyperbolic { .. } if finite => Method::Voting,
            _ => Method::Completion,
        })
    }

    fn prepare<L: Extension>(self, code: &NamedCode<L>, certainty: Certainty) -> Result<Shared<L>> {
        Ok(match (self, code) {
            (Method::Voting, _) => Arc::new(VotingDecoder::new(code)?.with_certainty(certainty)),
            (Method::Completion, _) => {
                Arc::new(CompletionDecoder::new(code)?.with_certainty(certainty))
            }
            (Method::Nearest, _) => Arc::new(NearestDecoder::new(code)?.with_certainty(certainty)),
            (Method::Pair, _) => Arc::new(
                PairDecoder::new(code, &Pair::best(&reed_muller(code)?)?)?
                    .with_certainty(certainty),
            ),
            (Method::Gabidulin, NamedCode::Gabidulin(code)) => {
                Arc::new(GabidulinDecoder::new(code).with_certainty(certainty))
            }
            (Method::Gabidulin, _) => {
                return Err(Error::invalid("the decoder gabidulin needs a code gabidulin:K"));
            }
        })
    }
}

/// A Gabidulin code on the whole basis is a Reed–Muller code in one variable.
fn reed_muller<L: Extension>(code: &NamedCode<L>) -> Result<ReedMuller<L>> {
    match code {
        NamedCode::ReedMuller(code) => Ok(code.clone()),
        NamedCode::Gabidulin(_) if code.as_monomial().is_some() && code.dimension() > 0 => {
            Ok(ReedMuller::new(code.galois(), code.dimension() - 1)?)
        }
        _ => Err(Error::invalid(
            "the decoder pair needs rm:R, or gabidulin:K with K > 0 on the whole basis",
        )),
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

type Shared<L> = Arc<dyn rm_decode::Decoder<Field = L>>;

#[derive(Clone)]
enum Prepared {
    Number(Shared<NumberField>),
    Finite(Shared<FiniteField>),
}

/// A decoder that is prepared for one code. A clone is a cheap handle.
#[derive(Clone)]
pub struct Decoder(Prepared);

impl Decoder {
    /// The fastest decoder that reaches half the distance, with proved answers.
    pub fn new(code: &Code) -> Result<Self> {
        Decoder::with(code, Method::best_for(code), Certainty::Proved)
    }

    /// The decoder of one method.
    pub fn with(code: &Code, method: Method, certainty: Certainty) -> Result<Self> {
        Ok(Decoder(match code {
            Code::Number(code) => Prepared::Number(method.prepare(code, certainty)?),
            Code::Finite(code) => Prepared::Finite(method.prepare(code, certainty)?),
        }))
    }

    /// The greatest rank up to which every error is corrected.
    pub fn radius(&self) -> usize {
        each!(Prepared, &self.0, |decoder| decoder.radius())
    }

    /// The codeword near `received`, or an error that [is undecoded](Error::is_undecoded).
    pub fn decode(&self, received: &Word) -> Result<Decoded> {
        each!(Prepared, &self.0, |decoder| Ok(Decoded::new(&decoder.decode(received.try_into()?)?)))
    }

    /// The same where a part of the error is known, for the methods that can use that.
    pub fn decode_with_erasures(&self, received: &Word, erasures: &Erasures) -> Result<Decoded> {
        each!(Prepared, &self.0, |decoder| {
            Ok(Decoded::new(
                &decoder.decode_with_erasures(received.try_into()?, erasures.try_into()?)?,
            ))
        })
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").field("radius", &self.radius()).finish_non_exhaustive()
    }
}

/// A received word taken apart into a codeword and an error.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decoded {
    /// The codeword.
    pub codeword: Word,
    /// The message of the codeword.
    pub message: Word,
    /// The received word minus the codeword.
    pub error: Word,
    /// The rank of the error; with erasures, of what they leave of it.
    pub rank: usize,
}

impl Decoded {
    fn new<L: Extension>(decoded: &rm_decode::Decoded<L>) -> Self
    where
        Word: From<Vector<L>>,
    {
        let [codeword, message, error] = [decoded.codeword(), decoded.message(), decoded.error()]
            .map(|word| word.clone().into());
        Decoded { codeword, message, error, rank: decoded.rank() }
    }
}

by_kind! {
    /// What is known of an error beforehand: it may have any further part A·X + Y·B.
    Erasures(rm_decode::Erasures)
}

impl Erasures {
    /// Whole rows and columns of a word of some length, numbered from 0.
    pub fn lines(field: &Field, length: usize, rows: &[usize], columns: &[usize]) -> Result<Self> {
        each!(Field, field, |galois| Ok(rm_decode::Erasures::lines(
            galois.field(),
            length,
            rows,
            columns
        )?
        .into()))
    }

    /// These erasures and the columns of A, which is the matrix of a word.
    pub fn with_rows(&self, a: &Word) -> Result<Self> {
        each!(Erasures, self, |erasures| {
            Ok(erasures.join(&rm_decode::Erasures::new(a.try_into()?, erasures.columns())?)?.into())
        })
    }

    /// These erasures and the rows of B, a matrix over K.
    pub fn with_columns(&self, b: &Matrix) -> Result<Self> {
        each!(Erasures, self, |erasures| {
            Ok(erasures.join(&rm_decode::Erasures::new(erasures.rows(), b.try_into()?)?)?.into())
        })
    }
}
