//! A matrix in LaTeX, rewritten as a list of rows. Lines keep their numbers.

use super::entry;
use crate::{Error, Result};

const ENVIRONMENTS: [&str; 8] = [
    "array",
    "matrix",
    "pmatrix",
    "bmatrix",
    "Bmatrix",
    "smallmatrix",
    "psmallmatrix",
    "bsmallmatrix",
];

/// What may stand around a matrix. Anything else, such as a factor or `^T`, could change it.
const SURROUNDINGS: [&str; 24] = [
    "$",
    "\\[",
    "\\]",
    "\\(",
    "\\)",
    "\\left",
    "\\right",
    "\\bigl",
    "\\bigr",
    "(",
    ")",
    "[",
    "]",
    "\\displaystyle",
    "\\begin{equation}",
    "\\end{equation}",
    "\\begin{equation*}",
    "\\end{equation*}",
    "\\begin{displaymath}",
    "\\end{displaymath}",
    "\\,",
    ".",
    ",",
    "```",
];

/// The list of rows, if the text is a matrix in LaTeX. Its comments come along, with `#`.
pub(in crate::files) fn translate(text: &str) -> Result<Option<String>> {
    if !may_open(text) {
        return Ok(None);
    }
    let mut source = String::new();
    for line in text.lines() {
        if !is_comment(line) {
            source.push_str(line.split('%').next().unwrap_or_default());
        }
        source.push('\n');
    }
    let Some(list) = list_of_rows(&source)? else { return Ok(None) };
    let mut rewritten = String::new();
    let mut lines = list.lines();
    for original in text.lines() {
        rewritten.push_str(lines.next().unwrap_or_default());
        if is_comment(original) {
            rewritten.push_str("# ");
            rewritten.push_str(original.trim_start().trim_start_matches(['%', '#']));
        }
        rewritten.push('\n');
    }
    Ok(Some(rewritten))
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['%', '#', '`'])
}

/// A look at the first line, which spares the other forms a search through the whole text.
fn may_open(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !is_comment(line)).unwrap_or_default();
    let is_other_form = first.starts_with(['{', '/']) || first.starts_with("\\\\");
    !is_other_form && (first.contains('\\') || first.starts_with('$') || first.ends_with('='))
}

fn list_of_rows(source: &str) -> Result<Option<String>> {
    let begins = |name: &&'static str| Some((source.find(&format!("\\begin{{{name}}}"))?, *name));
    let Some((start, name)) = ENVIRONMENTS.iter().filter_map(begins).min() else {
        return Ok(None);
    };
    let line_at = |rest: &str| 1 + source[..source.len() - rest.len()].matches('\n').count();
    let before = &source[..start];
    let after_name = before.rsplit('=').next().unwrap_or_default();
    check_surroundings(after_name).map_err(|error| error.at(line_at(&source[start..]), None))?;

    let mut rest = &source[start + "\\begin{}".len() + name.len()..];
    if name == "array" {
        rest = after_columns(rest).map_err(|error| error.at(line_at(rest), None))?;
    }
    let end = format!("\\end{{{name}}}");
    let Some((body, after)) = rest.split_once(&end) else {
        let cause = format!("expected `{end}`, but the file ends: is it cut short?");
        return Err(Error::form(cause).at(source.lines().count(), None));
    };
    check_surroundings(after).map_err(|error| error.at(line_at(after.trim_start()), None))?;

    let mut list = List { text: "\n".repeat(line_at(rest) - 1), line: line_at(rest) };
    list.push_rows(body)?;
    Ok(Some(list.text))
}

fn check_surroundings(text: &str) -> Result<()> {
    let mut rest = text.trim();
    while !rest.is_empty() {
        let Some(after) = SURROUNDINGS.iter().find_map(|mark| rest.strip_prefix(mark)) else {
            let found = rest.lines().next().unwrap_or_default();
            return Err(Error::syntax(
                found,
                "expected one matrix, without a factor or an exponent",
            ));
        };
        rest = after.trim_start();
    }
    Ok(())
}

/// What follows the description of an array's columns.
fn after_columns(text: &str) -> Result<&str> {
    match entry::braced(text.trim_start()) {
        Some((_, rest)) => Ok(rest),
        None => Err(Error::form("expected the columns of the array, such as `{rr}`")),
    }
}

/// The list that is being written, and the line that it has reached.
struct List {
    text: String,
    line: usize,
}

impl List {
    fn push_rows(&mut self, body: &str) -> Result<()> {
        self.text.push('[');
        for row in body.replace("\\hline", "").split("\\\\") {
            let row = without_spacing(row);
            let content = row.trim_start();
            self.pass_lines(&row[..row.len() - content.len()]);
            if !content.is_empty() {
                self.push_row(content)?;
            }
        }
        // A comment may stand on the last line of the body, so the list ends with its last row.
        self.text.truncate(self.text.trim_end().len());
        self.text.push(']');
        Ok(())
    }

    /// A row goes on the line where it begins. The quotes keep a comma inside its entry.
    fn push_row(&mut self, row: &str) -> Result<()> {
        let mut entries = Vec::new();
        for (cell, j) in row.split('&').zip(1..) {
            let entry = entry::read(cell).map_err(|error| error.at(self.line, Some(j)))?;
            entries.push(format!("\"{entry}\""));
        }
        self.text.push_str(&format!("[{}],", entries.join(", ")));
        self.pass_lines(row);
        Ok(())
    }

    fn pass_lines(&mut self, passed: &str) {
        for _ in passed.matches('\n') {
            self.text.push('\n');
            self.line += 1;
        }
    }
}

/// Without the `[2pt]` that may follow the end of the row before.
fn without_spacing(row: &str) -> &str {
    match row.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        Some((length, rest)) if length.ends_with(char::is_alphabetic) => rest,
        _ => row,
    }
}
