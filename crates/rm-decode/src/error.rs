//! What can go wrong in this crate.

use crate::PairCondition;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why nothing was decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No codeword lies within the radius. Over a number field this rests on failures at
    /// random primes, and is wrong with a negligible chance that the manual states.
    #[error("no codeword lies within rank {radius} of the word")]
    #[non_exhaustive]
    BeyondRadius {
        /// The radius that was searched.
        radius: usize,
    },
    /// A condition on an error-correcting pair is false.
    #[error("not an error-correcting pair: {0} is false")]
    PairFails(PairCondition),
    /// A condition on an error-correcting pair does not follow from the distances that are known.
    #[error("perhaps not an error-correcting pair: {0} cannot be established")]
    PairUnproved(PairCondition),
    /// An error of the code, or of the layers below it.
    #[error(transparent)]
    Code(#[from] rank_codes::Error),
}

impl Error {
    /// An [`Error::BeyondRadius`], also for the decoders of other crates.
    pub fn beyond(radius: usize) -> Self {
        Error::BeyondRadius { radius }
    }
}

impl From<field_core::Error> for Error {
    fn from(error: field_core::Error) -> Self {
        Error::Code(error.into())
    }
}

impl From<galois_group::Error> for Error {
    fn from(error: galois_group::Error) -> Self {
        Error::Code(error.into())
    }
}
