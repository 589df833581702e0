//! A code over a field of either kind.

use field_core::rand::RngCore;
use galois_group::GroupElement;
use rank_codes::{Bounds, Code as _, Distance, NamedCode, RankChannel, Search, Weights};
use rm_decode::{FailureRate, NearestDecoder, Pair};

use crate::kinds::{by_kind, display, each};
use crate::{Catalogue, Decoder, Error, Field, Result, Word};

by_kind! {
    /// A code with its encoder. The [crate's front page](crate) has an example.
    Code(NamedCode)
}

display!(Code);

impl Code {
    /// The code of a notation such as `rm:4`, on the field's whole basis. A [`Description`](crate::Description) can say more.
    pub fn new(field: &Field, notation: &str) -> Result<Self> {
        each!(Field, field, |galois| Ok(NamedCode::parse(galois, notation)?.into()))
    }

    /// The extension.
    pub fn field(&self) -> Field {
        each!(Code, self, |code| code.galois().with_usual_theta().into())
    }

    /// The notation of its family and parameter.
    pub fn notation(&self) -> String {
        each!(Code, self, |code| code.notation())
    }

    /// n.
    pub fn length(&self) -> usize {
        each!(Code, self, |code| code.length())
    }

    /// k.
    pub fn dimension(&self) -> usize {
        each!(Code, self, |code| code.dimension())
    }

    /// What is known of the distance without a search.
    pub fn distance(&self) -> Distance {
        each!(Code, self, |code| code.distance())
    }

    /// ⌊(d − 1)/2⌋ for the distance d that is known.
    pub fn radius(&self) -> usize {
        each!(Code, self, |code| code.radius())
    }

    /// The rank up to which the [default decoder](Decoder::new) corrects every error. It can be below
    /// the radius.
    pub fn corrects(&self) -> usize {
        Catalogue::default().corrects(self)
    }

    /// The greatest rank of a dense error that [`Method::Nearest`](crate::Method::Nearest) corrects
    /// by completion, for a code that automorphisms span. For an interleaved code it is the reach of the
    /// default decoder, unless the code has dependent points or low-rank parity checks.
    pub fn reach(&self) -> Option<usize> {
        if self.parts() > 1 {
            return Decoder::new(self).ok()?.reach();
        }
        each!(Code, self, |code| NearestDecoder::new(code).ok().map(|decoder| decoder.reach()))
    }

    /// The chance that the default decoder misses an error that is uniform among those of this rank. It
    /// is `None` if there is no formula for this code.
    ///
    /// ```
    /// let mut description = galrank::Description::default();
    /// description.code = Some("gabidulin:3".into());
    /// description.length = Some(104);
    /// let code = description.build(&"GF(2^43)".parse()?)?.unwrap();
    /// assert!(code.failure_rate(36)?.unwrap().log2() < -128.0);
    /// # Ok::<(), galrank::Error>(())
    /// ```
    pub fn failure_rate(&self, rank: usize) -> Result<Option<FailureRate>> {
        self.check_rank(rank)?;
        Ok(Decoder::new(self)?.failure_rate(rank))
    }

    /// How many words stand side by side. That is 1 unless the code is interleaved.
    pub(crate) fn parts(&self) -> usize {
        each!(Code, self, |code| code.interleaving().1)
    }

    /// The greatest rank that a word can have.
    pub(crate) fn greatest_rank(&self) -> usize {
        each!(Code, self, |code| code.length().min(code.galois().degree()))
    }

    pub(crate) fn check_rank(&self, rank: usize) -> Result<()> {
        let greatest = self.greatest_rank();
        if rank > greatest {
            let cause = format!("an error cannot have rank {rank}: the greatest is {greatest}");
            return Err(Error::invalid(cause));
        }
        Ok(())
    }

    /// The radius of the best error-correcting pair, for a Reed–Muller code.
    pub fn pair_radius(&self) -> Option<usize> {
        each!(Code, self, |code| match code {
            NamedCode::ReedMuller(code) => Pair::best_radius(code).ok(),
            _ => None,
        })
    }

    /// The same words as a Gabidulin code, if this is the code of a matrix that was recognised as one. Of an
    /// interleaved code it is one part.
    pub fn recognised(&self) -> Option<Code> {
        each!(Code, self, |code| {
            let ambient = code.interleaving().0.ambient()?;
            ambient.notation().starts_with("gabidulin:").then(|| ambient.clone().into())
        })
    }

    /// The dual under the standard inner product, as [`NamedCode::dual`] makes it.
    pub fn dual(&self) -> Result<Code> {
        each!(Code, self, |code| Ok(code.dual()?.into()))
    }

    /// The code g(C), with g applied to every entry.
    pub fn conjugate(&self, g: &GroupElement) -> Result<Code> {
        each!(Code, self, |code| Ok(code.conjugate(g)?.into()))
    }

    /// The least code that holds both.
    pub fn sum(&self, other: &Code) -> Result<Code> {
        each!(Code, self, |code| Ok(code.sum(other.try_into()?)?.into()))
    }

    /// The words that lie in both.
    pub fn intersection(&self, other: &Code) -> Result<Code> {
        each!(Code, self, |code| Ok(code.intersection(other.try_into()?)?.into()))
    }

    /// Whether every codeword lies in `other`.
    pub fn is_subcode_of(&self, other: &Code) -> Result<bool> {
        each!(Code, self, |code| Ok(code.is_subcode_of(other.try_into()?)?))
    }

    /// The codeword of a message of k elements of L.
    pub fn encode(&self, message: &Word) -> Result<Word> {
        each!(Code, self, |code| Ok(code.encode(message.try_into()?)?.into()))
    }

    /// A message that is uniform over a finite field, and otherwise has coordinates up to 99.
    pub fn random_message(&self, rng: &mut dyn RngCore) -> Word {
        each!(Code, self, |code| code.random_message(rng).into())
    }

    /// A word of the code's length plus an error of any shape.
    pub fn transmit(
        &self,
        channel: &RankChannel,
        word: &Word,
        rng: &mut dyn RngCore,
    ) -> Result<Word> {
        each!(Code, self, |code| Ok(channel.transmit_in(code, word.try_into()?, rng)?.into()))
    }

    /// The true distance over a finite field, and bounds on it over a number field, with a codeword of
    /// the least rank that was found.
    pub fn bounds(&self, search: &Search<'_>) -> Result<Bounds<Word>> {
        Ok(match self {
            Code::Number(code) => search.bounds(code)?.map(Word::from),
            Code::Finite(code) => search.distance(code)?.map(Word::from),
        })
    }

    /// How many codewords have each rank, over a finite field.
    pub fn weights(&self, search: &Search<'_>) -> Result<Weights> {
        Ok(search.weights(self.countable()?)?)
    }

    /// The same for the dual code.
    pub fn dual_weights(&self, search: &Search<'_>) -> Result<Weights> {
        Ok(search.dual_weights(self.countable()?)?)
    }

    fn countable(&self) -> Result<&NamedCode<field_core::FiniteField>> {
        self.try_into().map_err(|_| Error::invalid("words are counted over a finite field only"))
    }
}
