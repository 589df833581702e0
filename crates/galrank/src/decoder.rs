//! A decoder that is chosen by name.

use std::fmt;

use field_core::rand::RngCore;
use field_core::{Extension, FiniteField, NumberField, Vector};
use rm_decode::{Certainty, FailureRate, SharedDecoder};

use crate::kinds::{by_kind, each};
use crate::{Catalogue, Code, Field, Matrix, Method, Result, Word};

#[derive(Clone)]
enum Prepared {
    Number(SharedDecoder<NumberField>),
    Finite(SharedDecoder<FiniteField>),
}

/// A decoder that is prepared for one code. A clone is a cheap handle.
///
/// Any [`SharedDecoder`] converts into one.
#[derive(Clone)]
pub struct Decoder(Prepared);

impl From<SharedDecoder<NumberField>> for Decoder {
    fn from(decoder: SharedDecoder<NumberField>) -> Self {
        Decoder(Prepared::Number(decoder))
    }
}

impl From<SharedDecoder<FiniteField>> for Decoder {
    fn from(decoder: SharedDecoder<FiniteField>) -> Self {
        Decoder(Prepared::Finite(decoder))
    }
}

impl Decoder {
    /// The fastest decoder that reaches half the distance, with proved answers.
    pub fn new(code: &Code) -> Result<Self> {
        Decoder::with(code, Method::best_for(code), Certainty::Proved)
    }

    /// The decoder of one method.
    pub fn with(code: &Code, method: Method, certainty: Certainty) -> Result<Self> {
        Catalogue::default().decoder(code, &method.to_string(), certainty)
    }

    /// The same with another [limit](rank_codes::Search::with_limit) on a search.
    pub fn with_limit(
        code: &Code,
        method: Method,
        certainty: Certainty,
        seconds: f64,
    ) -> Result<Self> {
        Catalogue::default().decoder_with_limit(code, &method.to_string(), certainty, Some(seconds))
    }

    /// The greatest rank up to which every error is corrected.
    pub fn radius(&self) -> usize {
        each!(Prepared, &self.0, |decoder| decoder.radius())
    }

    /// The chance of missing an error that is uniform among those of this rank, if there is a formula.
    pub fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
        each!(Prepared, &self.0, |decoder| decoder.failure_rate(rank))
    }

    pub(crate) fn reach(&self) -> Option<usize> {
        each!(Prepared, &self.0, |decoder| decoder.reach())
    }

    /// The codeword near `received`, or an error that [is undecoded](crate::Error::is_undecoded).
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
    /// Whether it is proved that no codeword is nearer. That holds for all our decoders.
    pub is_nearest: bool,
    /// Whether it is proved that every other codeword is further away. That holds for all our decoders,
    /// but for a few answers of [`Method::Lrpc`].
    pub is_unique: bool,
}

impl Decoded {
    fn new<L: Extension>(decoded: &rm_decode::Decoded<L>) -> Self
    where
        Word: From<Vector<L>>,
    {
        let [codeword, message, error] = [decoded.codeword(), decoded.message(), decoded.error()]
            .map(|word| word.clone().into());
        Decoded {
            codeword,
            message,
            error,
            rank: decoded.rank(),
            is_nearest: decoded.is_nearest(),
            is_unique: decoded.is_unique(),
        }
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

    /// ρ random row erasures and γ random column erasures, with entries up to 9 over a number field.
    pub fn random(
        field: &Field,
        length: usize,
        counts: (usize, usize),
        rng: &mut dyn RngCore,
    ) -> Result<Self> {
        each!(Field, field, |galois| Ok(rm_decode::Erasures::random(
            galois.field(),
            length,
            counts,
            9,
            rng
        )?
        .into()))
    }

    /// The word plus A·X + Y·B, for random X and Y with entries up to `height`.
    pub fn damage(&self, word: &Word, height: u64, rng: &mut dyn RngCore) -> Result<Word> {
        each!(Erasures, self, |erasures| Ok(erasures.damage(word.try_into()?, height, rng)?.into()))
    }

    /// These erasures and the columns of A, which is the matrix of a word.
    pub fn with_rows(&self, a: &Word) -> Result<Self> {
        each!(Erasures, self, |erasures| {
            let columns = erasures.columns();
            let no_columns = field_core::Matrix::zero(columns.field(), 0, columns.columns());
            Ok(erasures.join(&rm_decode::Erasures::new(a.try_into()?, &no_columns)?)?.into())
        })
    }

    /// These erasures and the rows of B, a matrix over K.
    pub fn with_columns(&self, b: &Matrix) -> Result<Self> {
        each!(Erasures, self, |erasures| {
            let no_rows = field_core::Vector::zero(erasures.rows().field(), 0);
            Ok(erasures.join(&rm_decode::Erasures::new(&no_rows, b.try_into()?)?)?.into())
        })
    }
}
