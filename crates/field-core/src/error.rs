//! What can go wrong in this crate.

use std::fmt::Display;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a field, an element or a matrix could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that is not in the notation.
    #[error("cannot read `{text}`: {cause}")]
    #[non_exhaustive]
    Syntax {
        /// The text, shortened if it is long.
        text: String,
        /// What is wrong with it.
        cause: String,
    },
    /// Input beyond one of the [`limits`](crate::limits).
    #[error("{what} is beyond the limit of {limit}")]
    #[non_exhaustive]
    Limit {
        /// The quantity that is too large.
        what: &'static str,
        /// Its largest allowed value.
        limit: usize,
    },
    /// Input within the limits, for which the system does not grant the memory.
    #[error("{what} needs {} MiB of memory, which the system does not grant", bytes.div_ceil(1 << 20))]
    #[non_exhaustive]
    Memory {
        /// What was to be held.
        what: &'static str,
        /// The memory that was asked for.
        bytes: usize,
    },
    /// Well-formed notation that does not denote a Galois extension of its apparent degree.
    #[error("{generator} does not give a Galois field: {cause}")]
    #[non_exhaustive]
    FalseField {
        /// The generator, modulus or automorphism that is to blame.
        generator: String,
        /// What is wrong with it.
        cause: String,
    },
    /// Notation that may well denote a Galois extension, but in a way that cannot be built.
    #[error("{what} is not supported as it is written: {remedy}")]
    #[non_exhaustive]
    Unsupported {
        /// The generator or polynomial that is to blame.
        what: String,
        /// How to write it.
        remedy: String,
    },
    /// A division by zero.
    #[error("division by zero")]
    DivisionByZero,
    /// Operands that belong to different fields.
    #[error("expected a value over {expected}, found one over {found}")]
    #[non_exhaustive]
    FieldMismatch {
        /// The field that the operation works in.
        expected: String,
        /// The field of the operand.
        found: String,
    },
    /// A vector or matrix of the wrong size.
    #[error("{what}: expected {expected}, found {found}")]
    #[non_exhaustive]
    Size {
        /// The quantity that is wrong.
        what: &'static str,
        /// What it has to be.
        expected: usize,
        /// What it is.
        found: usize,
    },
    /// An index past the end.
    #[error("there is no {what} {index}: there are {count}, numbered from 0")]
    #[non_exhaustive]
    Index {
        /// What is indexed.
        what: &'static str,
        /// The index that was asked for.
        index: usize,
        /// How many there are.
        count: usize,
    },
    /// A square matrix without an inverse.
    #[error("the matrix is singular")]
    Singular,
    /// A linear system without a solution.
    #[error("the linear system has no solution")]
    Inconsistent,
    /// Elements that had to be linearly independent over the base field.
    #[error("the {count} elements are linearly dependent: they span a space of dimension {rank}")]
    #[non_exhaustive]
    Dependent {
        /// How many elements there are.
        count: usize,
        /// The dimension of their span.
        rank: usize,
    },
    /// A value that had to lie in Q.
    #[error("{value} is not a rational number")]
    #[non_exhaustive]
    NotRational {
        /// The value, shortened if it is long.
        value: String,
    },
    /// Another error, at a place in a file.
    #[error("line {line}{}: {cause}", entry.map(|j| format!(", entry {j}")).unwrap_or_default())]
    #[non_exhaustive]
    File {
        /// The line, counted from 1.
        line: usize,
        /// The place of the entry in its row, counted from 1, if one entry is to blame.
        entry: Option<usize>,
        /// What is wrong there.
        cause: Box<Error>,
    },
    /// A file in none of the known forms.
    #[error("{cause}")]
    #[non_exhaustive]
    Form {
        /// What is wrong with it.
        cause: String,
    },
    /// Text that could mean more than one thing.
    #[error("`{text}` is ambiguous: {cause}")]
    #[non_exhaustive]
    Ambiguous {
        /// The text, shortened if it is long.
        text: String,
        /// What it could mean.
        cause: &'static str,
    },
    /// A header that is given again with another value.
    #[error("`{key}: {second}` contradicts `{key}: {first}` on line {first_line}")]
    #[non_exhaustive]
    Contradiction {
        /// The key of the header.
        key: &'static str,
        /// Its first value.
        first: String,
        /// The line of its first value.
        first_line: usize,
        /// The other value.
        second: String,
    },
    /// Stored data of a version that this release does not know.
    #[error("this {what} has format version {found}; this release reads versions 1 to {newest}")]
    #[non_exhaustive]
    Version {
        /// What was stored.
        what: &'static str,
        /// Its version.
        found: u32,
        /// The newest version that is known.
        newest: u32,
    },
    /// Input that could not be read.
    #[error("cannot read the input: {cause}")]
    #[non_exhaustive]
    Io {
        /// The kind of the failure.
        kind: std::io::ErrorKind,
        /// The system's message.
        cause: String,
    },
}

impl Error {
    /// A [`Error::Syntax`] that quotes at most the start of `text`, also for the notation of a
    /// field of your own.
    pub fn syntax(text: impl Display, cause: impl Display) -> Self {
        Error::Syntax { text: excerpt(text), cause: cause.to_string() }
    }

    pub(crate) fn form(cause: impl Display) -> Self {
        Error::Form { cause: cause.to_string() }
    }

    pub(crate) fn ambiguous(text: &str, cause: &'static str) -> Self {
        Error::Ambiguous { text: excerpt(text.lines().next().unwrap_or_default()), cause }
    }

    /// This error at a place in a file, unless it has one.
    #[doc(hidden)]
    pub fn at(self, line: usize, entry: Option<usize>) -> Self {
        match self {
            Error::File { .. } => self,
            _ => Error::File { line, entry, cause: self.into() },
        }
    }

    pub(crate) fn line(&self) -> Option<usize> {
        if let Error::File { line, .. } = self { Some(*line) } else { None }
    }

    pub(crate) fn unsupported(what: impl Display, remedy: impl Display) -> Self {
        Error::Unsupported { what: excerpt(what), remedy: remedy.to_string() }
    }

    pub(crate) fn false_field(generator: impl Display, cause: impl Display) -> Self {
        Error::FalseField { generator: excerpt(generator), cause: cause.to_string() }
    }
}

pub(crate) fn excerpt(text: impl Display) -> String {
    let text = text.to_string();
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// Checks that two operands belong to one field.
pub fn same_field<F: PartialEq + Display>(expected: &F, found: &F) -> Result<()> {
    if expected == found {
        return Ok(());
    }
    Err(Error::FieldMismatch { expected: expected.to_string(), found: found.to_string() })
}

/// Checks a size.
pub fn same_size(what: &'static str, expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::Size { what, expected, found }) }
}

/// Checks an index.
pub fn in_range(what: &'static str, index: usize, count: usize) -> Result<()> {
    if index < count { Ok(()) } else { Err(Error::Index { what, index, count }) }
}

/// Checks a quantity against its limit.
pub fn within(what: &'static str, value: usize, limit: usize) -> Result<()> {
    if value <= limit { Ok(()) } else { Err(Error::Limit { what, limit }) }
}

/// Checks the format version of something stored. Versions count from 1.
pub fn check_version(what: &'static str, found: u32, newest: u32) -> Result<()> {
    if (1..=newest).contains(&found) { Ok(()) } else { Err(Error::Version { what, found, newest }) }
}
