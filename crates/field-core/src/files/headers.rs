//! Comments, and those among them that carry a key.

use crate::error::excerpt;
use crate::{Error, Result};

pub(super) const VERSION_KEY: &str = "format-version";
const VERSION: u32 = 2;

/// The shape of a matrix without entries. It is apart from `rows` and `columns`, which may
/// describe something else, such as the matrix that a sketch was taken of.
pub(super) const SHAPE_KEY: &str = "empty-shape";

/// Whether a header needs version 2. The first release took it for a comment, and so would misread
/// the file; and a value of another form is a comment still.
fn is_of_version_2(key: &str, text: &str) -> Option<bool> {
    match key {
        "twist" => Some(text.parse::<i64>().is_ok()),
        "generator" => Some(text.starts_with('[')),
        _ => None,
    }
}

const KEYS: [&str; 13] = [
    "twist",
    "generator",
    "field",
    "code",
    "length",
    "points",
    "sketch",
    "rows",
    "columns",
    "rank",
    "content",
    VERSION_KEY,
    SHAPE_KEY,
];

/// The value of a header of a [`Document`](super::Document), and where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header<'a> {
    text: &'a str,
    line: usize,
}

impl<'a> Header<'a> {
    /// What follows the colon, without the spaces around it.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

#[derive(Clone, Default)]
pub(super) struct Headers(Vec<(&'static str, String, usize)>);

impl Headers {
    pub(super) fn get(&self, key: &str) -> Option<Header<'_>> {
        let (key, text, line) =
            self.0.iter().find(|(known, ..)| known.eq_ignore_ascii_case(key))?;
        let is_comment = is_of_version_2(key, text).is_some()
            && self.get(VERSION_KEY).is_some_and(|version| version.text.parse() == Ok(1));
        (!is_comment).then_some(Header { text, line: *line })
    }

    /// The least version that has all these headers.
    pub(super) fn version(&self) -> u32 {
        1 + u32::from(self.0.iter().any(|(key, text, _)| is_of_version_2(key, text).is_some()))
    }

    /// Takes note of a header, if its key counts.
    pub(super) fn insert(&mut self, key: &str, text: &str, line: usize) -> Result<()> {
        let Some(key) = known(key).filter(|key| is_of_version_2(key, text) != Some(false)) else {
            return Ok(());
        };
        if key == VERSION_KEY {
            let version = text.parse().map_err(|_| Error::syntax(text, "expected a version"));
            let checked = version.and_then(|v| crate::error::check_version("file", v, VERSION));
            checked.map_err(|error| error.at(line, None))?;
        }
        match self.get(key) {
            None => self.0.push((key, text.to_owned(), line)),
            Some(first) if first.text == text => {}
            Some(first) => {
                let (first, first_line, second) = (excerpt(first.text), first.line, excerpt(text));
                return Err(Error::Contradiction { key, first, first_line, second }.at(line, None));
            }
        }
        Ok(())
    }

    /// Whether `text` is a comment. A spreadsheet may have quoted it and padded it with cells.
    pub(super) fn take_comment(&mut self, text: &str, line: usize) -> Result<bool> {
        let Some(comment) = comment(text) else { return Ok(false) };
        if let Some((key, value)) = comment.split_once(':') {
            let value = if text.starts_with('"') { &value.replace('"', "") } else { value };
            self.insert(key.trim(), unpadded(value), line)?;
        }
        Ok(true)
    }

    /// The shape of a file without entries.
    pub(super) fn empty_shape(&self) -> Option<(usize, usize)> {
        let (rows, columns) = match self.get(SHAPE_KEY) {
            Some(shape) => shape.text.split_once(" by ")?,
            None => (self.get("rows")?.text, self.get("columns")?.text),
        };
        Some((rows.parse().ok()?, columns.parse().ok()?)).filter(|&(m, n)| m == 0 || n == 0)
    }
}

/// The key as it is kept, if it counts.
pub(super) fn known(key: &str) -> Option<&'static str> {
    KEYS.into_iter().find(|known| known.eq_ignore_ascii_case(key))
}

/// Without spaces around it and empty cells after it.
pub(super) fn unpadded(text: &str) -> &str {
    text.trim_start().trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';')
}

/// What follows the mark of a comment or a Markdown fence. A spreadsheet's
/// `#N/A` or `####` is a damaged entry.
fn comment(line: &str) -> Option<&str> {
    let line = line.strip_prefix('"').unwrap_or(line);
    let rest = ["#", "\\\\", "//", "```"].iter().find_map(|mark| line.strip_prefix(mark))?;
    let (cell, others) = rest.split_once([',', ';', '\t', ' ', '"']).unwrap_or((rest, ""));
    let code = cell.strip_suffix(['!', '?']).is_some_and(|code| {
        !code.is_empty() && code.chars().all(|c| c.is_uppercase() || "/0".contains(c))
    });
    let overflow = !cell.is_empty()
        && cell.bytes().all(|b| b == b'#')
        && others.contains(|c: char| c.is_ascii_digit() || c == '#');
    let damaged = code || overflow || cell.starts_with("N/A") || cell == "NV";
    (!damaged).then(|| rest.trim_start_matches('#'))
}
