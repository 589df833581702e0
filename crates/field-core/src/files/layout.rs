//! Where the rows of a text lie. Every form comes down to rows with one separator.

use super::cells::Separator;
use super::headers::{Headers, unpadded};
use super::mtxe::FieldLine;
use super::sparse::Sparse;
use crate::error::within;
use crate::{Result, limits};

/// The columns that one task reads.
pub(super) const STRIPE: usize = 64;

/// A part of the text, and the line on which it begins.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) line: usize,
}

impl Span {
    /// The place of `part`, which is a slice of `text`.
    pub(super) fn of(text: &str, part: &str, line: usize) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Span { start, end: start + part.len(), line }
    }

    pub(super) fn text(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}

#[derive(Clone, Default)]
pub(super) struct Layout {
    pub(super) headers: Headers,
    /// Lines above the entries that look like prose.
    pub(super) titles: Vec<Span>,
    /// A line of Sage or GP that defines the ring.
    pub(super) definition: Option<Span>,
    /// The rings among the arguments of `matrix(…)` and `vector(…)`.
    pub(super) rings: Vec<Span>,
    /// The order of the field in the galois package's `GF([…], order=2^4)`.
    pub(super) order: Option<Span>,
    /// What a Matrix Market file says of its finite field.
    pub(super) field_line: Option<FieldLine>,
    /// The entries, if they are listed by their places.
    pub(super) sparse: Option<Sparse>,
    /// None at all if the matrix has no entries or is sparse.
    pub(super) rows: Vec<Span>,
    pub(super) separator: Separator,
    pub(super) bracketed: bool,
    /// Whether the one row is PARI's column `[…]~`.
    pub(super) transposed: bool,
    pub(super) height: usize,
    pub(super) width: usize,
    /// For each row, where in it the stripes after the first begin.
    pub(super) stripes: Vec<Vec<usize>>,
}

impl Layout {
    pub(super) fn set_sparse(&mut self, text: &str, mut matrix: Sparse) -> Result<()> {
        matrix.check_places(text)?;
        self.height = matrix.rows;
        self.width = matrix.columns;
        self.separator = Separator::COMMA;
        self.sparse = Some(matrix);
        Ok(())
    }

    pub(super) fn push(&mut self, row: Span) -> Result<()> {
        within("the number of rows", self.rows.len() + 1, limits::ROWS)?;
        self.rows.push(row);
        Ok(())
    }
}

/// Whether a line is empty, a spreadsheet's row of empty cells, or its note of the separator.
pub(super) fn is_blank(line: &str) -> bool {
    let empty = |cell: &str| matches!(cell.trim(), "" | "\"\"" | "\u{1a}");
    let may_be = !line.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    may_be && (unpadded(line) == "sep=" || line.split([',', ';', '\t']).all(empty))
}
