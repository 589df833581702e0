//! The SMS format of LinBox and SpaSM: `rows columns M`, lines `i j entry`, and `0 0 0` at the end.

use super::layout::{Layout, Span, is_blank};
use super::sparse::{self, Sparse, Symmetry};
use crate::error::same_size;
use crate::{Error, Result};

/// The numbers of rows and of columns, if this is the first line of such a file.
pub(super) fn shape(line: &str) -> Option<[&str; 2]> {
    let mut words = line.strip_suffix('M')?.split_whitespace();
    let shape = [words.next()?, words.next()?];
    let are_numbers = shape.iter().all(|word| word.bytes().all(|b| b.is_ascii_digit()));
    (are_numbers && words.next().is_none()).then_some(shape)
}

/// Takes the entries below the line `first`, which has this shape.
pub(super) fn read(text: &str, first: Span, shape: [&str; 2], layout: &mut Layout) -> Result<()> {
    let mut matrix = Sparse::new(shape[0], shape[1], Symmetry::General, first.line)
        .map_err(|error| error.at(first.line, None))?;
    let mut has_ended = false;
    let mut last = first.line;
    for (content, line) in text[first.end..].split('\n').map(str::trim).zip(first.line..) {
        if is_blank(content) || layout.headers.take_comment(content, line)? {
            continue;
        }
        if has_ended {
            return Err(Error::syntax(content, "expected the end of the file").at(line, None));
        }
        let words: Vec<&str> = content.split_whitespace().collect();
        has_ended = words == ["0", "0", "0"];
        if !has_ended {
            insert(text, &words, line, &mut matrix).map_err(|error| error.at(line, None))?;
        }
        last = line;
    }
    if !has_ended {
        let cause = "expected `0 0 0`, but the file ends: is it cut short?";
        return Err(Error::form(cause).at(last, None));
    }
    layout.set_sparse(text, matrix)
}

fn insert(text: &str, words: &[&str], line: usize, matrix: &mut Sparse) -> Result<()> {
    same_size("numbers on the line", 3, words.len())?;
    matrix.push(text, sparse::place(words[0], words[1])?, Span::of(text, words[2], line))
}
