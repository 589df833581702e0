//! What can go wrong in this crate.

use crate::{Certainty, PairCondition};

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why nothing was decoded.
///
/// Two errors [`BeyondRadius`](Error::BeyondRadius) are equal if their radii are: what else is known
/// may depend on the decoder and on its primes.
#[derive(Clone, Debug, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No codeword lies within the radius. That is proved if `at_least` is above the radius.
    /// Otherwise it rests on failures at random primes, and is wrong with a negligible chance that
    /// the manual states.
    #[error("no codeword lies within rank {radius} of the word ({})", grounds(*radius, *at_least))]
    #[non_exhaustive]
    BeyondRadius {
        /// The radius that was searched.
        radius: usize,
        /// Every codeword is proved to be at this distance or more.
        at_least: usize,
    },
    /// The decoder found no codeword that it could show to be the only nearest one.
    #[error("undecided{}", lower_bound(*at_least))]
    #[non_exhaustive]
    Undecided {
        /// Every codeword is proved to be at this distance or more.
        at_least: usize,
    },
    /// Several codewords are nearest.
    #[error("a tie: several codewords are at distance {distance}, and none is nearer")]
    #[non_exhaustive]
    Tie {
        /// Their distance.
        distance: usize,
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
    /// A proved [`Error::BeyondRadius`], also for the decoders of other crates. It is for one that
    /// would have found any codeword within `radius`.
    pub fn beyond(radius: usize) -> Self {
        Error::BeyondRadius { radius, at_least: radius.saturating_add(1) }
    }

    /// An [`Error::Undecided`], also for the decoders of other crates.
    pub fn undecided(at_least: usize) -> Self {
        Error::Undecided { at_least }
    }

    /// The same verdict, where every codeword is also known to be at this distance or more.
    pub(crate) fn knowing(mut self, bound: usize) -> Self {
        if let Error::BeyondRadius { at_least, .. } | Error::Undecided { at_least } = &mut self {
            *at_least = bound.max(*at_least);
        }
        self
    }

    /// The same verdict for a word whose distance to every codeword is greater by `rank`.
    pub(crate) fn further_by(self, rank: usize) -> Self {
        match self {
            Error::BeyondRadius { radius, at_least } => {
                Error::BeyondRadius { radius: radius + rank, at_least: at_least + rank }
            }
            Error::Undecided { at_least } => Error::Undecided { at_least: at_least + rank },
            Error::Tie { distance } => Error::Tie { distance: distance + rank },
            other => other,
        }
    }

    /// How sure it is that nothing lies within the radius. It is `None` for a word that is
    /// undecided, and for errors that are no verdict on a word.
    pub fn certainty(&self) -> Option<Certainty> {
        let Error::BeyondRadius { radius, at_least } = self else { return None };
        Some(if at_least > radius { Certainty::Proved } else { Certainty::Probable })
    }

    /// How far every codeword is proved to be, if this is a verdict on a word.
    pub fn distance_at_least(&self) -> Option<usize> {
        match *self {
            Error::BeyondRadius { at_least, .. } | Error::Undecided { at_least } => Some(at_least),
            Error::Tie { distance } => Some(distance),
            _ => None,
        }
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Error::BeyondRadius { radius: a, .. }, Error::BeyondRadius { radius: b, .. })
            | (Error::Tie { distance: a }, Error::Tie { distance: b })
            | (Error::Undecided { at_least: a }, Error::Undecided { at_least: b }) => a == b,
            (Error::PairFails(a), Error::PairFails(b))
            | (Error::PairUnproved(a), Error::PairUnproved(b)) => a == b,
            (Error::Code(a), Error::Code(b)) => a == b,
            _ => false,
        }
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

fn grounds(radius: usize, at_least: usize) -> String {
    let kind =
        if at_least > radius { "proved" } else { "probable, from failures at random primes" };
    format!("{kind}{}", lower_bound(at_least))
}

fn lower_bound(at_least: usize) -> String {
    match at_least {
        0 => String::new(),
        _ => format!("; every codeword is at distance {at_least} or more"),
    }
}
