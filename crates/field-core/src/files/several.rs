//! A file of several matrices: a list of them, or blocks between empty lines.

use std::io;

use super::headers::is_comment;
use super::layout::is_blank;
use super::{Document, encoding};
use crate::{Error, Result};

impl Document {
    /// Reads a list of matrices, or matrices between empty lines, each in any form. The comments above the
    /// first are the headers of all. An error has the number of the matrix that is to blame, from 1.
    #[doc(hidden)]
    pub fn read_several(input: impl io::Read) -> Result<Vec<Self>> {
        let text = encoding::with_line_feeds(encoding::read(input)?);
        let is_heading = |line: &&str| is_blank(line) || is_comment(line.trim_start());
        let length: usize = text.split_inclusive('\n').take_while(is_heading).map(str::len).sum();
        let (heading, body) = text.split_at(length);

        let matrices = match items(body) {
            Some(items) => items,
            None => blocks(body)?,
        };
        let mut documents = Vec::new();
        for (i, matrix) in matrices.iter().enumerate() {
            let document = Document::parse(&format!("{heading}{matrix}"));
            documents
                .push(document.map_err(|cause| Error::form(format!("matrix {}: {cause}", i + 1)))?);
        }
        Ok(documents)
    }
}

/// The runs of lines that are not empty, unless they are all comments.
fn blocks(text: &str) -> Result<Vec<String>> {
    let lines: Vec<&str> = text.lines().collect();
    let has_entries = |block: &&[&str]| block.iter().any(|line| !is_comment(line.trim_start()));
    let mut blocks = Vec::new();
    for block in lines.split(|line| is_blank(line)).filter(has_entries) {
        check_is_one_matrix(block)?;
        blocks.push(block.join("\n"));
    }
    Ok(blocks)
}

/// Refuses lines that would be read as one matrix, where the writer may have meant several.
fn check_is_one_matrix(block: &[&str]) -> Result<()> {
    let is_remark = |line: &&str| is_comment(line.trim_start());
    let runs = block.split(is_remark).filter(|rows| !rows.is_empty());
    if runs.count() > 1 {
        let cause =
            "a comment between rows may end a matrix or not; put an empty line between matrices";
        return Err(Error::form(cause.to_owned()));
    }
    // Sage prints the matrices of a list side by side, with commas in their last line only.
    let is_side_by_side = |line: &&str| line.contains("]  [") && !line.contains(',');
    if block.iter().any(is_side_by_side) {
        let cause = "these matrices stand side by side; in Sage, print [list(map(list, M)) for M in matrices]";
        return Err(Error::form(cause.to_owned()));
    }
    Ok(())
}

/// The items of one list in brackets, if they are matrices and not rows. What follows the list, such as
/// GAP's `*Z(2)^0`, goes with each.
fn items(text: &str) -> Option<Vec<String>> {
    let lines: Vec<&str> = text.lines().filter(|line| !is_comment(line.trim_start())).collect();
    let text = lines.join("\n");
    let (before, list) = text.split_at(text.find(['[', '{'])?);
    let is_name = |text: &str| text.is_empty() || text.ends_with('=') || text == "array(";
    if !is_name(before.trim()) {
        return None;
    }

    let mut items = Vec::new();
    let mut start = 1;
    let mut depth = 0;
    for (i, c) in list.char_indices() {
        // numpy prints no commas, so an item also ends where the next list opens.
        if depth == 1 && c == '[' && list[start..i].trim_end().ends_with(']') {
            items.push(list[start..i].trim());
            start = i;
        }
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth == 0 || (depth == 1 && c == ',') {
            items.push(list[start..i].trim());
            start = i + 1;
        }
        if depth == 0 {
            break;
        }
    }
    items.retain(|item| !item.is_empty());

    let after = list.get(start..)?.trim().trim_end_matches(';');
    let factor = if after.starts_with('*') { after } else { "" };
    let ends_an_array = after.ends_with(')') && !after.contains('[');
    let is_alone = after == factor || (before.trim() == "array(" && ends_an_array);
    (depth == 0 && is_alone && is_matrix(items.first()?))
        .then(|| items.iter().map(|item| format!("{item}{factor}")).collect())
}

/// Whether an item of a list is more than an entry or a row.
fn is_matrix(item: &str) -> bool {
    let lower = item.to_lowercase();
    let is_constructor = ["matrix", "mat(", "array("].iter().any(|name| lower.starts_with(name));
    let inside = item.strip_prefix(['[', '{']).map(str::trim_start);
    is_constructor
        || inside.is_some_and(|inside| inside.starts_with(['[', '{']) || inside.contains(';'))
}
