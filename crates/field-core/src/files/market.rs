//! The Matrix Market exchange format.

use super::layout::{Layout, Span};
use super::mtxe::FieldLine;
use super::sparse::{self, Sparse, Symmetry};
use crate::error::same_size;
use crate::notation::Expression;
use crate::{Error, Result};

pub(super) fn opens(text: &str) -> bool {
    text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket"))
}

pub(super) fn read(text: &str, layout: &mut Layout) -> Result<()> {
    let banner = Banner::read(text).map_err(|error| error.at(1, None))?;
    read_comments(text, layout)?;

    let numbered = text.lines().map(str::trim).zip(1..);
    let mut lines = numbered.filter(|(line, _)| !line.is_empty() && !line.starts_with('%'));
    let Some((sizes, mut last)) = lines.next() else {
        return Err(Error::form("the line with the sizes is missing"));
    };
    let mut table = Table::new(banner, sizes, last).map_err(|error| error.at(last, None))?;
    for (content, line) in lines {
        table.insert(text, content, line).map_err(|error| error.at(line, None))?;
        last = line;
    }
    let found = table.matrix.entries.len();
    layout.set_sparse(text, table.matrix)?;
    same_size("entries of the matrix", table.expected, found).map_err(|error| error.at(last, None))
}

fn read_comments(text: &str, layout: &mut Layout) -> Result<()> {
    let mut comments = Vec::new();
    for (content, line) in text.lines().zip(1..).skip(1) {
        if let Some(comment) = content.trim_start().strip_prefix('%') {
            comments.push((comment.trim(), line));
        }
    }
    layout.field_line = FieldLine::find(&comments)?;
    for (comment, line) in comments {
        if let Some(field) = layout.field_line.as_ref().filter(|field| field.line == line) {
            layout.headers.insert("field", &field.notation(), line)?;
        } else {
            layout.headers.take_comment(&format!("# {comment}"), line)?;
        }
    }
    Ok(())
}

/// What the first line says.
#[derive(Clone, Copy)]
struct Banner {
    /// Whether each entry comes with its place. An array is listed column by column.
    has_places: bool,
    /// Whether there are only places.
    is_pattern: bool,
    symmetry: Symmetry,
}

impl Banner {
    fn read(text: &str) -> Result<Self> {
        let banner = text.lines().next().unwrap_or_default().to_lowercase();
        let &[
            _,
            "matrix",
            layout @ ("array" | "coordinate"),
            kind @ ("integer" | "unsigned-integer" | "real" | "pattern"),
            symmetry @ ("general" | "symmetric" | "skew-symmetric"),
        ] = banner.split_whitespace().collect::<Vec<_>>().as_slice()
        else {
            let cause = "expected a matrix that is integer, real or pattern, and general, symmetric or skew-symmetric";
            return Err(Error::syntax(banner, cause));
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            _ => Symmetry::Skew,
        };
        Ok(Banner { has_places: layout == "coordinate", is_pattern: kind == "pattern", symmetry })
    }

    /// The row in which an array begins its column j.
    fn first_row(self, j: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => j,
            Symmetry::Skew => j + 1,
        }
    }
}

struct Table {
    banner: Banner,
    matrix: Sparse,
    /// The next place of an array.
    next: (usize, usize),
    /// How many entries have to be listed.
    expected: usize,
}

impl Table {
    fn new(banner: Banner, sizes: &str, line: usize) -> Result<Self> {
        let sizes: Vec<&str> = sizes.split_whitespace().collect();
        same_size("sizes of the matrix", if banner.has_places { 3 } else { 2 }, sizes.len())?;
        let matrix = Sparse::new(sizes[0], sizes[1], banner.symmetry, line)?;
        let n = matrix.rows;
        if banner.symmetry != Symmetry::General {
            same_size("columns of a symmetric matrix", n, matrix.columns)?;
        }
        let expected = match banner.symmetry {
            _ if banner.has_places => sparse::count(sizes[2])?,
            Symmetry::General => n * matrix.columns,
            Symmetry::Symmetric => n * (n + 1) / 2,
            Symmetry::Skew => n * (n + 1) / 2 - n,
        };
        Ok(Table { banner, matrix, next: (banner.first_row(0), 0), expected })
    }

    fn insert(&mut self, text: &str, content: &str, line: usize) -> Result<()> {
        let words: Vec<&str> = content.split_whitespace().collect();
        let indices = if self.banner.has_places { 2 } else { 0 };
        let values = if self.banner.is_pattern { 0 } else { 1 };
        same_size("numbers on the line", indices + values, words.len())?;
        let (i, j) =
            if self.banner.has_places { sparse::place(words[0], words[1])? } else { self.next };
        let value = words.get(indices).copied().unwrap_or(&content[content.len()..]);
        self.matrix.push(text, (i, j), Span::of(text, value, line))?;
        if !self.banner.is_pattern {
            check_number(value)?;
        }
        let is_last_row = i + 1 == self.matrix.rows;
        self.next = if is_last_row { (self.banner.first_row(j + 1), j + 1) } else { (i + 1, j) };
        Ok(())
    }
}

fn check_number(value: &str) -> Result<()> {
    match Expression::parse(value.strip_prefix('-').unwrap_or(value))? {
        Expression::Number(..) => Ok(()),
        _ => Err(Error::syntax(value, "expected a number")),
    }
}
