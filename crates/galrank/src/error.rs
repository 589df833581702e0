//! What can go wrong at the front door.

use std::fmt::Display;
use std::io;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of one of the five layers.
    #[error(transparent)]
    Layer(#[from] rm_decode::Error),
    /// A choice that does not exist or does not fit, or bad input at a named place.
    #[error("{cause}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong.
        cause: String,
    },
    /// A file or stream that could not be used.
    #[error("{place}: {source}")]
    #[non_exhaustive]
    Io {
        /// Its name.
        place: String,
        /// The system's error.
        source: io::Error,
    },
}

impl Error {
    /// Whether the input was sound, and the decoder returned no word.
    pub fn is_undecoded(&self) -> bool {
        matches!(self, Error::Layer(error) if error.distance_at_least().is_some())
    }

    #[doc(hidden)]
    pub fn invalid(cause: impl Display) -> Self {
        Error::Invalid { cause: cause.to_string() }
    }

    #[doc(hidden)]
    pub fn io(place: impl Display) -> impl FnOnce(io::Error) -> Self {
        move |source| Error::Io { place: place.to_string(), source }
    }
}

/// Names the flag or file in which bad input was found.
pub trait At<T> {
    /// The same result, with the place before its error.
    fn at(self, place: impl Display) -> Result<T>;
}

impl<T, E: Display> At<T> for Result<T, E> {
    fn at(self, place: impl Display) -> Result<T> {
        self.map_err(|cause| Error::invalid(format!("{place}: {cause}")))
    }
}

macro_rules! from_layers {
    ($($error:ty),*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Error::Layer(error.into())
            }
        }
    )*};
}

from_layers!(field_core::Error, galois_group::Error);

impl From<rank_codes::Error> for Error {
    fn from(error: rank_codes::Error) -> Self {
        match error {
            rank_codes::Error::Description { cause, .. } => Error::Invalid { cause },
            error => Error::Layer(error.into()),
        }
    }
}
