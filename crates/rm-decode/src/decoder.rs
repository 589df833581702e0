//! What every decoder can do, and what it returns.

use field_core::{Extension, Vector};
use rank_codes::Code;

use crate::{Erasures, Error, FailureRate, Result};

/// A decoder that is prepared for one code.
pub trait Decoder: Send + Sync {
    /// The type of L.
    type Field: Extension;

    /// The greatest rank up to which every error is corrected.
    fn radius(&self) -> usize;

    /// The codeword within the radius of `received`, or [`Error::BeyondRadius`].
    ///
    /// If the error had a greater rank, another codeword may lie within the radius. It is then
    /// rightly returned.
    fn decode(&self, received: &Vector<Self::Field>) -> Result<Decoded<Self::Field>>;

    /// Corrects t errors together with ρ row and γ column erasures, if 2t + ρ + γ is below the
    /// distance. A decoder that cannot use erasures refuses all but none.
    fn decode_with_erasures(
        &self,
        received: &Vector<Self::Field>,
        erasures: &Erasures<Self::Field>,
    ) -> Result<Decoded<Self::Field>> {
        erasures.refuse_any()?;
        self.decode(received)
    }

    /// The d such that t errors, ρ row and γ column erasures are corrected whenever 2t + ρ + γ < d. It is
    /// `None` for a decoder that takes no erasures. One that does also serves codes on dependent points.
    fn erasure_distance(&self) -> Option<usize> {
        None
    }

    /// The greatest rank of a dense error that is corrected, if the decoder goes past its radius by a
    /// known amount. Over a small field some errors of that rank are missed.
    fn reach(&self) -> Option<usize> {
        None
    }

    /// The chance of missing an error that is uniform among those of this rank, if there is a formula.
    fn failure_rate(&self, _rank: usize) -> Option<FailureRate> {
        None
    }

    /// Decodes a word from which every codeword is known to be at this distance or more.
    #[doc(hidden)]
    fn decode_from(
        &self,
        received: &Vector<Self::Field>,
        _at_least: usize,
    ) -> Result<Decoded<Self::Field>> {
        self.decode(received)
    }
}

macro_rules! decoder_behind {
    ($($pointer:ty),*) => {$(
        impl<D: Decoder + ?Sized> Decoder for $pointer {
            type Field = D::Field;

            fn radius(&self) -> usize {
                (**self).radius()
            }

            fn decode(&self, received: &Vector<D::Field>) -> Result<Decoded<D::Field>> {
                (**self).decode(received)
            }

            fn decode_with_erasures(
                &self,
                received: &Vector<D::Field>,
                erasures: &Erasures<D::Field>,
            ) -> Result<Decoded<D::Field>> {
                (**self).decode_with_erasures(received, erasures)
            }

            fn erasure_distance(&self) -> Option<usize> {
                (**self).erasure_distance()
            }

            fn reach(&self) -> Option<usize> {
                (**self).reach()
            }

            fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
                (**self).failure_rate(rank)
            }

            fn decode_from(
                &self,
                received: &Vector<D::Field>,
                at_least: usize,
            ) -> Result<Decoded<D::Field>> {
                (**self).decode_from(received, at_least)
            }
        }
    )*};
}

decoder_behind!(&D, Box<D>, std::sync::Arc<D>);

/// How sure an answer over a number field has to be. Over other fields it is always proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// The answer is a codeword, and the rank of its error is proved.
    #[default]
    Proved,
    /// The answer is a codeword, and the rank of its error was found at random primes. The chance
    /// that it is greater is below 2⁻⁶⁴. The primes come from the system's randomness, so no word
    /// can be built against them.
    Probable,
}

/// A received word taken apart into a codeword and an error.
#[derive(Clone, Debug, PartialEq)]
pub struct Decoded<L: Extension> {
    pub(crate) message: Vector<L>,
    pub(crate) codeword: Vector<L>,
    pub(crate) error: Vector<L>,
    pub(crate) rank: usize,
    pub(crate) nearness: Nearness,
}

/// What is proved of the distance of an answer, beside those of the other codewords.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Nearness {
    /// Every other is further away.
    Only,
    /// No other is nearer.
    Least,
    /// Nothing.
    Unknown,
}

impl<L: Extension> Decoded<L> {
    /// Encodes a guess at the message, and accepts it if it lies within `radius` of `received`.
    /// A decoder of your own ends with this.
    ///
    /// A wrong guess says nothing of the other codewords, so it leaves the word
    /// [undecided](Error::Undecided).
    pub fn verify(
        code: &(impl Code<Field = L> + ?Sized),
        received: &Vector<L>,
        message: Vector<L>,
        radius: usize,
    ) -> Result<Self> {
        let codeword = code.encode(&message)?;
        let error = received.try_sub(&codeword)?;
        let rank = error.rank();
        if rank > radius {
            return Err(Error::undecided(0));
        }
        let nearness = if rank <= code.radius() { Nearness::Only } else { Nearness::Unknown };
        Ok(Decoded { message, codeword, error, rank, nearness })
    }

    /// The codeword.
    pub fn codeword(&self) -> &Vector<L> {
        &self.codeword
    }

    /// The message of the codeword.
    pub fn message(&self) -> &Vector<L> {
        &self.message
    }

    /// Gives up the codeword.
    pub fn into_codeword(self) -> Vector<L> {
        self.codeword
    }

    /// Gives up the message.
    pub fn into_message(self) -> Vector<L> {
        self.message
    }

    /// The received word minus the codeword.
    pub fn error(&self) -> &Vector<L> {
        &self.error
    }

    /// The rank of the error; with erasures, of what they leave of it.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Whether it is proved that no codeword is nearer. That holds for every decoder of this crate.
    pub fn is_nearest(&self) -> bool {
        self.nearness != Nearness::Unknown
    }

    /// Whether it is proved that every other codeword is further away. That holds for every decoder of
    /// this crate, but for a few answers of [`LrpcDecoder`](crate::LrpcDecoder).
    pub fn is_unique(&self) -> bool {
        self.nearness == Nearness::Only
    }
}
