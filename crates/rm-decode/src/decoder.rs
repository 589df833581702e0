//! What every decoder can do, and what it returns.

use field_core::{Extension, Vector};
use rank_codes::Code;

use crate::{Erasures, Error, Result};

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
        if !erasures.is_empty() {
            return Err(
                rank_codes::Error::unsuitable("this decoder", "a word without erasures").into()
            );
        }
        self.decode(received)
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
        Ok(Decoded { message, codeword, error, rank })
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
}
