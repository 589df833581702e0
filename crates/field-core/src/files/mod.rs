//! Matrices and vectors in files: one reader for all forms, and a writer for each [`Format`].
//!
//! A [`Document`] tells its form from its content: plain rows and CSV, JSON, and what Sage,
//! PARI/GP, Magma, GAP, SymPy, numpy and others print. It is read before its field is known, since its
//! headers may name the field. What could mean two things is refused, with its line, and
//! what is merely doubtful is read and brings a [warning](Document::warnings).
//!
//! ```
//! use field_core::files::{self, Document, Format};
//! use field_core::NumberField;
//!
//! let document = Document::parse("# field: Q(sqrt(2))\n[1, 0.5; -3, 0]")?;
//! let field: NumberField = document.header("field").unwrap().text().parse()?;
//! let word = document.vector(&field)?;
//! assert_eq!(word.to_string(), "(1 - 3*sqrt(2), 1/2)");
//!
//! let mut json = Vec::new();
//! files::write(&mut json, &word.to_matrix(), &[("field", "Q(sqrt(2))")], Format::Json)?;
//! assert_eq!(Document::read(json.as_slice())?.vector(&field)?, word);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ambiguity;
mod cells;
mod detect;
mod dialects;
mod digits;
mod doubts;
mod encoding;
mod format;
mod headers;
pub(crate) mod integers;
mod json;
mod keys;
pub(crate) mod latex;
mod layout;
mod lists;
mod market;
mod mtxe;
mod script;
mod several;
mod sms;
mod sparse;
mod table;
mod values;
pub(crate) mod write;

use std::{fmt, io};

pub use doubts::entry_warning;
pub use format::{Format, Integers};
pub use headers::Header;
pub use keys::Key;
use layout::Layout;
pub use write::{write, write_with_keys};

use crate::error::within;
use crate::{Extension, Field, Matrix, Result, Vector, kinds, limits};

/// A file whose form, headers and shape are known, but whose entries are still text.
#[derive(Clone)]
pub struct Document {
    text: String,
    layout: Layout,
    integers: Option<Integers>,
}

impl Document {
    /// Reads to the end of `input`, which is in UTF-8 or UTF-16.
    ///
    /// ```
    /// use field_core::{NumberField, files::Document};
    ///
    /// let saved = "\u{feff}My word;\r\n\"1/2\";−3\r\n;\r\n0;4\r\n";
    /// let matrix = Document::read(saved.as_bytes())?.matrix(&NumberField::rationals())?;
    /// assert_eq!(matrix.to_string(), "1/2, -3\n0, 4");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn read(input: impl io::Read) -> Result<Self> {
        Self::read_with_keys(input, &[])
    }

    /// The same as [`Document::read`], for a caller that has further [keys](Key).
    pub fn read_with_keys(input: impl io::Read, keys: &[Key]) -> Result<Self> {
        Self::new(encoding::read(input)?, keys)
    }

    /// Reads a text that is in memory.
    ///
    /// ```
    /// let refusal = field_core::files::Document::parse("1, 2\n3").unwrap_err();
    /// assert_eq!(refusal.to_string(), "line 2: entries in the row: expected 2, found 1");
    /// ```
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_with_keys(text, &[])
    }

    /// The same as [`Document::parse`], for a caller that has further [keys](Key).
    pub fn parse_with_keys(text: &str, keys: &[Key]) -> Result<Self> {
        within(encoding::SIZE, text.len(), limits::FILE_BYTES)?;
        Self::new(text.to_owned(), keys)
    }

    fn new(text: String, keys: &[Key]) -> Result<Self> {
        let text = dialects::translate(encoding::with_line_feeds(text))?;
        let layout = Layout::find(&text, keys)?;
        Ok(Document { integers: layout.order.map(|_| Integers::Digits), layout, text })
    }

    /// The same document, in which whole numbers have this meaning over a finite field. Without
    /// it, one that is p or more is a residue in GF(p) and is refused in a larger field.
    pub fn with_integers(self, integers: Integers) -> Self {
        Document { integers: Some(integers), ..self }
    }

    /// The header `field`, `code`, `length`, `points`, `twist`, `generator`, `sketch`, `rows`, `columns`, `rank`,
    /// `content` or `format-version`, or that of a [`Key`] which the reader was told, if the file has it.
    /// Other comments are not kept.
    ///
    /// ```
    /// let document = field_core::files::Document::parse("# by: me\n# Code: rm:1\n1, 2")?;
    /// let code = document.header("code").unwrap();
    /// assert_eq!((code.text(), code.line()), ("rm:1", 2));
    /// assert!(document.header("by").is_none());
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn header(&self, key: &str) -> Option<Header<'_>> {
        self.layout.headers.get(key)
    }

    /// The entries as a matrix over `field`.
    ///
    /// ```
    /// use field_core::{NumberField, files::Document};
    ///
    /// let field = NumberField::rationals();
    /// assert_eq!(Document::parse("[[1, 2], [2, 4]]")?.matrix(&field)?.rank(), 1);
    /// let refusal = Document::parse("1, 2\n3, 1/0")?.matrix(&field).unwrap_err();
    /// assert_eq!(refusal.to_string(), "line 2, entry 2: division by zero");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn matrix<F: Field>(&self, field: &F) -> Result<Matrix<F>> {
        values::matrix(self, field)
    }

    /// How many rows it has.
    #[doc(hidden)]
    pub fn rows(&self) -> usize {
        self.layout.height
    }

    /// The rank of [`Document::matrix`]. Of a sparse file it builds only the rows and columns in
    /// which an entry is listed.
    #[doc(hidden)]
    pub fn rank<F: Field>(&self, field: &F) -> Result<usize> {
        Ok(values::occupied_part(self, field)?.rank())
    }

    /// Whether the header `field` is QDistRnd's line, and names the order of `field` or of its base.
    /// It then does not contradict `field`: the reader checks the modulus where that matters.
    #[doc(hidden)]
    pub fn admits<F: Field>(&self, field: &F) -> bool {
        match (&self.layout.field_line, kinds::finite(field)) {
            (Some(line), Some(field)) => line.fits(field),
            _ => false,
        }
    }

    /// A vector over L, given as its matrix over K, with the coordinates of entry j in column j,
    /// or as one row of entries of L. A single column is a list of entries of L only if one of
    /// them is not written as an element of K.
    ///
    /// ```
    /// use field_core::{FiniteField, files::Document};
    ///
    /// let field: FiniteField = "GF(4)".parse()?;
    /// let word = Document::parse("(x + 1, 0, x)")?.vector(&field)?;
    /// assert_eq!(word, Document::parse("1, 0, 0\n1, 0, 1")?.vector(&field)?);
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn vector<L: Extension>(&self, field: &L) -> Result<Vector<L>> {
        values::vector(self, field)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a document of {}×{} entries", self.layout.height, self.layout.width)
    }
}
