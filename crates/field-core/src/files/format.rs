//! The names of the formats, and of the ways to read an integer.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A format that [`write`](super::write()) knows. All are read back.
///
/// ```
/// use field_core::files::Format;
///
/// assert_eq!("JSON".parse::<Format>()?, Format::Json);
/// assert_eq!(Format::default().to_string(), "plain");
/// # Ok::<(), field_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One row to a line, with commas between the entries and headers in `#` comments.
    #[default]
    Plain,
    /// An object with the headers, and with rows of strings under `matrix`.
    Json,
    /// A `.sage` script that defines the field `K` and the matrix `M`.
    Sage,
    /// A GP script that defines the matrix `M`, which is also its value.
    Pari,
    /// An `array` in parentheses, for math mode.
    Latex,
}

const NAMES: [(Format, &str); 5] = [
    (Format::Plain, "plain"),
    (Format::Json, "json"),
    (Format::Sage, "sage"),
    (Format::Pari, "pari"),
    (Format::Latex, "latex"),
];

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text.trim()));
        let unknown = || Error::syntax(text, "the formats are plain, json, sage, pari and latex");
        found.map(|(format, _)| *format).ok_or_else(unknown)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}

/// What a whole number means in a finite field. Over a number field it is itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Integers {
    /// The element that has its digits in base p: 5 is x² + 1 for p = 2.
    Digits,
    /// Its residue modulo p.
    Residues,
}

impl FromStr for Integers {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_lowercase().as_str() {
            "digits" => Ok(Integers::Digits),
            "residues" => Ok(Integers::Residues),
            _ => Err(Error::syntax(text, "integers are digits or residues")),
        }
    }
}
