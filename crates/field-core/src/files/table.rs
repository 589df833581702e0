//! One row to a line: the plain format, CSV, and columns aligned by spaces.

use super::ambiguity;
use super::cells::Separator;
use super::headers::unpadded;
use super::layout::{Layout, Span, is_blank};
use crate::{Error, Result};

/// The most lines of title.
pub(super) const TITLES: usize = 16;

/// Takes the rows from the line of `first` on.
pub(super) fn read(text: &str, first: Span, layout: &mut Layout) -> Result<()> {
    let start = text[..first.start].rfind('\n').map_or(0, |end| end + 1);
    let remarks = text[start..].contains('#');
    for (content, line) in text[start..].split('\n').zip(first.line..) {
        let mut row = content.trim();
        if is_blank(row) || layout.headers.take_comment(row, line)? {
            continue;
        }
        if remarks {
            row = row.split_once(" # ").map_or(row, |(row, _)| row);
        }
        row = unpadded(row);
        if layout.rows.is_empty() {
            layout.separator = Separator::of(row);
        }
        layout.push(Span::of(text, row, line))?;
    }
    Ok(())
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;:\"".contains(c)).filter(|word| !word.is_empty())
}

fn is_word(word: &str) -> bool {
    const MISSING: [&str; 8] = ["nan", "inf", "infinity", "null", "none", "true", "false", "error"];
    let word = word.trim_end_matches(['.', '!', '?']);
    word.chars().all(|c| c.is_alphabetic() || c == '_' || c == char::REPLACEMENT_CHARACTER)
        && word.chars().count() >= 3
        && !MISSING.iter().any(|missing| missing.eq_ignore_ascii_case(word))
}

/// Whether two words follow each other, which they do in no entry.
fn is_prose(text: &str) -> bool {
    let words = || text.split_whitespace().map(|word| is_word(word.trim_matches(['"', ':'])));
    words().zip(words().skip(1)).any(|(first, second)| first && second)
}

fn is_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['"', '-', '−', '+', '.', '('])
        .starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a line is worth holding back until the shape of the rows below it is known.
pub(super) fn may_be_title(line: &str) -> bool {
    line.trim_start_matches('"').starts_with(char::is_alphabetic)
        && (!line.contains(['[', '*', '^', '+']) || is_prose(line) && !line.contains('='))
        && words(line).any(is_word)
}

/// Refuses a title that might as well be a damaged row.
pub(super) fn check_titles(text: &str, layout: &Layout) -> Result<()> {
    for title in &layout.titles {
        let line = unpadded(title.text(text));
        let separator = Separator::of(line);
        let cells = || separator.cells(line).filter(|cell| !matches!(*cell, "" | "\"\""));
        let sentence = match separator {
            Separator::Spaces => layout.separator != separator,
            Separator::Mark(_) => cells().all(is_prose),
        };
        let numbers = words(line).filter(|word| is_numeric(word)).count();
        let fits = cells().count() == layout.width || layout.width == 1;
        let numeric = match separator {
            Separator::Spaces => 2 * numbers >= words(line).count().max(layout.width),
            Separator::Mark(_) => cells().any(is_numeric),
        };
        let lone_sentence = layout.width == 1 && is_prose(line);
        if numeric || (fits && !sentence && !lone_sentence) {
            return Err(doubtful_title(line).at(title.line, None));
        }
    }
    Ok(())
}

pub(super) fn doubtful_title(line: &str) -> Error {
    Error::ambiguous(line, "this is a title or a damaged row; put `#` before a title")
}

/// Looks for the reason why a row is longer or shorter than another.
pub(super) fn explain_length(row: &str, separator: Separator) -> Result<()> {
    ambiguity::check_ellipsis(row)?;
    if separator == Separator::COMMA && has_inner_commas(row) {
        return Err(inner_commas(row));
    }
    separator.cells(row).try_for_each(|cell| ambiguity::check(cell, separator))
}

/// Refuses rows such as `1,5, 2,25`, unless one row settles how many entries there are.
pub(super) fn check_commas(text: &str, layout: &Layout) -> Result<()> {
    let doubtful = |row: &Span| has_inner_commas(row.text(text));
    match layout.rows.first() {
        Some(row) if layout.separator == Separator::COMMA && layout.rows.iter().all(doubtful) => {
            Err(inner_commas(row.text(text)).at(row.line, None))
        }
        _ => Ok(()),
    }
}

/// Whether some commas are followed by a space while others stand between two digits.
fn has_inner_commas(row: &str) -> bool {
    let mut position = 0;
    let mut spaced = false;
    let mut tight = false;
    while Separator::COMMA.next(row, &mut position).is_some() && position < row.len() {
        let bytes = row.as_bytes();
        spaced |= bytes[position] == b' ';
        tight |=
            position > 1 && [position - 2, position].iter().all(|&i| bytes[i].is_ascii_digit());
    }
    spaced && tight
}

fn inner_commas(row: &str) -> Error {
    let cause = "a comma between digits may be a decimal comma or a thousands separator, \
                 since other commas here are followed by a space";
    Error::ambiguous(row, cause)
}
