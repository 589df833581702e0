//! Matrices that a file gives as a list of places and entries. Only that list is kept, so the
//! memory follows what the file holds and not the shape that it declares.

use super::ambiguity;
use super::cells::Separator;
use super::layout::Span;
use crate::error::within;
use crate::{Error, Result, limits};

/// What an entry at (i, j) says of the place (j, i).
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// An entry and its place, counted from 0. The limits let both numbers fit 32 bits.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    row: u32,
    column: u32,
    /// The text is empty in a pattern, where every listed entry is 1.
    pub(super) value: Span,
}

impl Listed {
    pub(super) fn place(&self) -> (usize, usize) {
        (self.row as usize, self.column as usize)
    }
}

#[derive(Clone)]
pub(super) struct Sparse {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) symmetry: Symmetry,
    pub(super) entries: Vec<Listed>,
    /// The line that declares the shape.
    pub(super) line: usize,
}

pub(super) fn count(word: &str) -> Result<usize> {
    word.parse().map_err(|_| Error::syntax(word, "expected a whole number"))
}

/// The place that two numbers name, which count from 1. A zero lands outside every matrix.
pub(super) fn place(row: &str, column: &str) -> Result<(usize, usize)> {
    Ok((count(row)?.wrapping_sub(1), count(column)?.wrapping_sub(1)))
}

impl Sparse {
    pub(super) fn new(rows: &str, columns: &str, symmetry: Symmetry, line: usize) -> Result<Self> {
        let rows = count(rows)?;
        let columns = count(columns)?;
        within("the number of rows", rows, limits::ROWS)?;
        within("the number of entries", rows.max(1).saturating_mul(columns), limits::ENTRIES)?;
        Ok(Sparse { rows, columns, symmetry, entries: Vec::new(), line })
    }

    pub(super) fn push(&mut self, text: &str, (i, j): (usize, usize), value: Span) -> Result<()> {
        if i >= self.rows || j >= self.columns || (self.symmetry == Symmetry::Skew && i == j) {
            return Err(Error::syntax(
                line_of(text, value),
                "this entry has no place in the matrix",
            ));
        }
        ambiguity::check(value.text(text), Separator::COMMA)?;
        self.entries.push(Listed { row: i as u32, column: j as u32, value });
        Ok(())
    }

    /// Refuses two entries at one place, of which some programs take the sum and others the last.
    pub(super) fn check_places(&mut self, text: &str) -> Result<()> {
        let mirrored = self.symmetry != Symmetry::General;
        let place = |entry: &Listed| {
            let (i, j) = entry.place();
            if mirrored { (i.min(j), i.max(j)) } else { (j, i) }
        };
        self.entries.sort_unstable_by_key(|entry| (place(entry), entry.value.line));
        for pair in self.entries.windows(2) {
            if place(&pair[0]) == place(&pair[1]) {
                let second = pair[1].value;
                let cause = "this place has an entry already";
                return Err(Error::ambiguous(line_of(text, second), cause).at(second.line, None));
            }
        }
        Ok(())
    }

    /// The same matrix without the rows and columns in which nothing is listed. It has the same rank.
    pub(super) fn occupied_part(&self) -> Self {
        let mut rows: Vec<u32> = self.entries.iter().map(|entry| entry.row).collect();
        let mut columns: Vec<u32> = self.entries.iter().map(|entry| entry.column).collect();
        if self.symmetry != Symmetry::General {
            rows.append(&mut columns);
            columns = rows.clone();
        }
        for numbers in [&mut rows, &mut columns] {
            numbers.sort_unstable();
            numbers.dedup();
        }
        let mut part = Sparse { rows: rows.len(), columns: columns.len(), ..self.clone() };
        for entry in &mut part.entries {
            entry.row = rows.partition_point(|&i| i < entry.row) as u32;
            entry.column = columns.partition_point(|&j| j < entry.column) as u32;
        }
        part
    }
}

fn line_of(text: &str, value: Span) -> &str {
    let start = text[..value.start].rfind('\n').map_or(0, |end| end + 1);
    text[start..value.end].trim()
}
