//! Which readings of a document bring a warning.

use super::Document;
use super::cells::Separator;
use super::headers::unpadded;
use super::keys::VERSION_KEY;
use super::values::bare;
use crate::{Field, Warning, kinds};

impl Document {
    /// The doubts about reading the entries over the extension `field`, or over its base. A file that
    /// [`write`](super::write()) made has none.
    ///
    /// ```
    /// use field_core::files::{Document, Integers};
    ///
    /// let (field, document) = (field_core::FiniteField::new(2, 4)?, Document::parse("[1, 2, 4, 8]")?);
    /// assert!(document.warnings(&field)[0].to_string().starts_with("2 was read as a residue"));
    ///
    /// let document = document.with_integers(Integers::Digits);
    /// assert!(document.warnings(&field).is_empty() && document.vector(&field)?.rank() == 4);
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn warnings<F: Field>(&self, field: &F) -> Vec<Warning> {
        let mut warnings = Vec::from_iter(self.doubt_of_labels());
        if let Some(line) = &self.layout.field_line {
            if line.is_explicit() {
                return warnings;
            }
            if self.integers.is_none() {
                warnings.extend(line.doubt());
            }
        }
        if let Some(field) = kinds::finite(field) {
            if self.integers.is_none() && field.variable().is_some() {
                warnings.extend(self.cells().find_map(|cell| field.doubt_of_integer(&bare(cell))));
            }
            if self.header(VERSION_KEY).is_none() {
                let names = |cell: String, name: &str| {
                    [name, "z(", ".1"].iter().any(|name| cell.contains(name))
                };
                let mentions = |name: &str| {
                    self.cells().any(|cell| names(cell.to_lowercase().replace('_', ""), name))
                };
                warnings.extend(field.doubts_of_subfield(mentions));
            }
        }
        warnings
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        let layout = &self.layout;
        let in_rows =
            layout.rows.iter().flat_map(|row| layout.separator.cells(row.text(&self.text)));
        let listed = layout.sparse.iter().flat_map(|sparse| &sparse.entries);
        in_rows.chain(listed.map(|entry| entry.value.text(&self.text)))
    }

    /// A heading has no cell above the labels, or else the labels count the rows.
    fn doubt_of_labels(&self) -> Option<Warning> {
        let layout = &self.layout;
        let title = layout.titles.first()?;
        let line = title.line;
        let heading = unpadded(title.text(&self.text));
        let same_kind = Separator::of(heading) == layout.separator || layout.width == 2;
        let one_short =
            same_kind && Separator::of(heading).cells(heading).count() + 1 == layout.width;
        let counts_from = |start: usize| {
            let first =
                |row: &super::layout::Span| layout.separator.cells(row.text(&self.text)).next();
            let mut labels = layout.rows.iter().filter_map(first).zip(start..);
            layout.height > 1 && labels.all(|(label, i)| bare(label).parse() == Ok(i))
        };
        let tabular = !layout.bracketed && layout.width > 1;
        (tabular && (one_short || counts_from(0) || counts_from(1)))
            .then_some(Warning::RowNumbers { line })
    }
}

/// The doubt about an entry that [`Field::element`] reads.
///
/// ```
/// use field_core::{Field, FiniteField, files};
///
/// let field = FiniteField::new(2, 8)?;
/// assert_eq!(field.element("85")?.to_string(), "1");
/// assert!(files::entry_warning(&field, "85").is_some() && files::entry_warning(&field, "x + 1").is_none());
/// # Ok::<(), field_core::Error>(())
/// ```
pub fn entry_warning<F: Field>(field: &F, entry: &str) -> Option<Warning> {
    kinds::finite(field)?.doubt_of_integer(entry)
}
