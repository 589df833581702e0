//! What can go wrong in this crate.

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a code could not be made or used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of the field, of its notation or of its linear algebra.
    #[error(transparent)]
    Field(#[from] field_core::Error),
    /// An error of the group. It never wraps one of the field.
    #[error(transparent)]
    Group(galois_group::Error),
    /// An order, a dimension, a length or a rank that cannot exist.
    #[error("{name} cannot be {value}: it lies between {least} and {greatest}")]
    #[non_exhaustive]
    Parameter {
        /// Which parameter it is.
        name: &'static str,
        /// Its value.
        value: usize,
        /// The least that exists.
        least: usize,
        /// The greatest that exists.
        greatest: usize,
    },
    /// A word that had to be a codeword.
    #[error("the word is not in the code")]
    NotInCode,
    /// A [search](crate::Search) that would take longer than it may.
    #[error("the search would take {} on one thread", duration(*seconds))]
    #[non_exhaustive]
    TooLong {
        /// The estimate. It saturates.
        seconds: u64,
    },
    /// A [description](crate::Description) that is incomplete or contradicts itself.
    #[error("{cause}")]
    #[non_exhaustive]
    Description {
        /// What is wrong.
        cause: String,
    },
    /// An operation whose hypothesis does not hold for this code or field.
    #[error("{operation} needs {needs}")]
    #[non_exhaustive]
    Unsuitable {
        /// What was asked for.
        operation: &'static str,
        /// The hypothesis.
        needs: String,
    },
}

fn duration(seconds: u64) -> String {
    match seconds {
        0 => "up to a second".to_owned(),
        1..120 => format!("about {seconds} s"),
        120..7200 => format!("about {} minutes", seconds / 60),
        7200..172_800 => format!("about {} hours", seconds / 3600),
        172_800..63_072_000 => format!("about {} days", seconds / 86_400),
        u64::MAX => "more than 10^11 years".to_owned(),
        _ => format!("about {} years", seconds / 31_536_000),
    }
}

impl Error {
    /// Checks a parameter against its range, also for the codes and decoders of other crates.
    pub fn check_range(
        name: &'static str,
        value: usize,
        least: usize,
        greatest: usize,
    ) -> Result<()> {
        let inside = (least..=greatest).contains(&value);
        if inside { Ok(()) } else { Err(Error::Parameter { name, value, least, greatest }) }
    }

    pub(crate) fn description(cause: impl Into<String>) -> Self {
        Error::Description { cause: cause.into() }
    }

    /// An [`Error::Unsuitable`], also for the codes and decoders of other crates.
    pub fn unsuitable(operation: &'static str, needs: impl Into<String>) -> Self {
        Error::Unsuitable { operation, needs: needs.into() }
    }
}

impl From<galois_group::Error> for Error {
    fn from(error: galois_group::Error) -> Self {
        match error {
            galois_group::Error::Field(error) => Error::Field(error),
            error => Error::Group(error),
        }
    }
}
