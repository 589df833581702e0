//! Comments, and those among them that carry a key.

use super::keys::{Key, Keys, SHAPE_KEY, VERSION_KEY};
use crate::error::{check_version, excerpt};
use crate::{Error, Result};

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

#[derive(Clone)]
struct Found {
    key: Key,
    text: String,
    line: usize,
}

#[derive(Clone, Default)]
pub(super) struct Headers {
    pub(super) keys: Keys,
    found: Vec<Found>,
}

impl Headers {
    pub(super) fn new(told: &[Key]) -> Self {
        Headers { keys: Keys::new(told), found: Vec::new() }
    }

    fn find(&self, name: &str) -> Option<&Found> {
        self.found.iter().find(|found| found.key.name.eq_ignore_ascii_case(name))
    }

    /// A header, unless its key is newer than the version that the file states.
    pub(super) fn get(&self, name: &str) -> Option<Header<'_>> {
        let found = self.find(name)?;
        let stated = self.find(VERSION_KEY).and_then(|version| version.text.parse::<u32>().ok());
        if stated.is_some_and(|version| version < found.key.version) {
            return None;
        }
        Some(Header { text: &found.text, line: found.line })
    }

    /// The least version that has all these headers.
    pub(super) fn version(&self) -> u32 {
        self.found.iter().map(|found| found.key.version).fold(1, u32::max)
    }

    /// Takes note of a header, if its key counts.
    pub(super) fn insert(&mut self, name: &str, text: &str, line: usize) -> Result<()> {
        let Some(key) = self.keys.find(name).filter(|key| (key.has_form)(text)) else {
            return Ok(());
        };
        if key.name == VERSION_KEY {
            let version = text.parse().map_err(|_| Error::syntax(text, "expected a version"));
            let checked =
                version.and_then(|v| check_version("file", v, self.keys.newest_version()));
            checked.map_err(|error| error.at(line, None))?;
        }
        match self.get(name) {
            None => self.found.push(Found { key, text: text.to_owned(), line }),
            Some(first) if first.text == text => {}
            Some(first) => {
                let contradiction = Error::Contradiction {
                    key: key.name,
                    first: excerpt(first.text),
                    first_line: first.line,
                    second: excerpt(text),
                };
                return Err(contradiction.at(line, None));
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

pub(super) fn is_comment(line: &str) -> bool {
    comment(line).is_some()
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
