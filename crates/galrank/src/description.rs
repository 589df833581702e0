//! The description of a code over a field of either kind, and the headers that carry it.

use std::io;

use field_core::files::Document;
use field_core::internal::room_for;
use field_core::{Extension, Vector};
use rank_codes::internal::KEYS;
use rank_codes::{Code as _, NamedCode};

use crate::error::At;
use crate::kinds::each;
use crate::{Catalogue, Code, Error, Field, Matrix, Result, Word};

/// What the flags of the command, or the headers of a file, say of a code. It is
/// [`rank_codes::Description`] for a field whose kind is chosen at run time.
///
/// ```
/// use galrank::{Description, Field};
///
/// let field: Field = "GF(2^8)".parse()?;
/// let mut description = Description::default();
/// description.code = Some("gabidulin:2".into());
/// description.length = Some(6);
/// assert_eq!(description.build(&field)?.unwrap().radius(), 2);
/// # Ok::<(), galrank::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// The notation, such as `rm:4`.
    pub code: Option<String>,
    /// The code is evaluated at so many elements of the basis, and at zeros once those run out.
    pub length: Option<usize>,
    /// The code is evaluated at the entries of this word.
    pub points: Option<Word>,
    /// θ is this power of the usual generator of a cyclic group.
    pub twist: Option<i64>,
    /// The code is spanned by the rows of this matrix over L. A row that depends on those above it is
    /// left out.
    pub generator: Option<Matrix>,
    /// The code is the kernel of this matrix over L.
    pub parity_check: Option<Matrix>,
    /// So many words of the code that all the rest describes stand side by side.
    pub interleave: Option<usize>,
}

/// Reads a file with all the headers that describe a code. [`Document::read`] alone knows only those of
/// the format's first two versions.
pub fn read_document(input: impl io::Read) -> Result<Document> {
    Ok(Document::read_with_keys(input, KEYS)?)
}

impl Description {
    /// What the headers of a [document](read_document) say.
    pub fn read(field: &Field, document: &Document) -> Result<Self> {
        each!(Field, field, |galois| Ok(Description::of(from_headers(galois.field(), document)?)))
    }

    /// The code, unless nothing is said at all. A generator matrix over a finite field gets its true
    /// distance, if that is found in a moment. For a family of your own, see [`Catalogue::build`].
    pub fn build(&self, field: &Field) -> Result<Option<Code>> {
        Catalogue::default().build(field, self)
    }

    /// What this description says in vain of the code that was built from it.
    pub fn warnings(&self, code: &Code) -> Vec<String> {
        each!(Code, code, |code| match self.over() {
            Ok(description) => description.warnings(code),
            Err(_) => Vec::new(),
        })
    }

    pub(crate) fn over<L: Extension>(&self) -> Result<rank_codes::Description<L>>
    where
        for<'a> &'a Vector<L>: TryFrom<&'a Word, Error = Error>,
        for<'a> &'a field_core::Matrix<L>: TryFrom<&'a Matrix, Error = Error>,
    {
        let word = |word: &Word| <&Vector<L>>::try_from(word).cloned();
        let matrix = |matrix: &Matrix| -> Result<_> {
            let matrix = <&field_core::Matrix<L>>::try_from(matrix)?;
            // A sparse file may declare far more than it holds, and elimination copies it.
            room_for::<L::Value>("the work on the code's matrix", 4 * matrix.values().len())?;
            Ok(matrix.clone())
        };
        let mut description = rank_codes::Description::default();
        description.code = self.code.clone();
        description.length = self.length;
        description.points = self.points.as_ref().map(word).transpose()?;
        description.twist = self.twist;
        description.generator = self.generator.as_ref().map(matrix).transpose()?;
        description.parity_check = self.parity_check.as_ref().map(matrix).transpose()?;
        description.interleave = self.interleave;
        Ok(description)
    }

    fn of<L: Extension>(description: rank_codes::Description<L>) -> Self
    where
        Word: From<Vector<L>>,
        Matrix: From<field_core::Matrix<L>>,
    {
        Description {
            code: description.code,
            length: description.length,
            points: description.points.map(Word::from),
            twist: description.twist,
            generator: description.generator.map(Matrix::from),
            parity_check: description.parity_check.map(Matrix::from),
            interleave: description.interleave,
        }
    }
}

fn from_headers<L: Extension>(
    field: &L,
    document: &Document,
) -> Result<rank_codes::Description<L>> {
    let mut description = rank_codes::Description::default();
    for key in KEYS {
        if let Some(header) = document.header(key.name()) {
            let place = format!("line {}", header.line());
            description.set(field, key.name(), header.text()).at(place)?;
        }
    }
    Ok(description)
}

impl Code {
    /// All that builds this code again over its [field](Code::field).
    pub fn description(&self) -> Description {
        each!(Code, self, |code| Description::of(code.description()))
    }

    /// The headers of a file, from which the field and the [`Description`] are read back. There are
    /// none for a θ that is neither the usual one nor a twist.
    pub fn headers(&self) -> Result<Vec<(&'static str, String)>> {
        each!(Code, self, |code| headers(code))
    }
}

fn headers<L: Extension>(code: &NamedCode<L>) -> Result<Vec<(&'static str, String)>> {
    let galois = code.galois();
    let description = code.description();
    let theta_is_said = galois.twist().is_some() || *galois == galois.with_usual_theta();
    let has_matrix = description.generator.is_some() || description.parity_check.is_some();
    if !theta_is_said && !has_matrix {
        return Err(Error::invalid("no header describes this choice of θ"));
    }
    Ok([vec![("field", galois.to_string())], description.pairs()].concat())
}
