//! The Matrix Market exchange format, rewritten as plain rows.

use super::ambiguity;
use super::cells::Separator;
use crate::error::{same_size, within};
use crate::notation::Expression;
use crate::{Error, Result, limits};

pub(super) fn opens(text: &str) -> bool {
    text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket"))
}

pub(super) fn translate(text: &str) -> Result<String> {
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
        return Err(Error::syntax(banner, cause).at(1, None));
    };
    let mut plain: String = text
        .lines()
        .skip(1)
        .filter_map(|line| Some(format!("#{}\n", line.strip_prefix('%')?)))
        .collect();
    let lines = text
        .lines()
        .map(str::trim)
        .zip(1..)
        .filter(|(line, _)| !line.is_empty() && !line.starts_with('%'));
    let mut lines =
        lines.map(|(line, number)| (line.split_whitespace().collect::<Vec<_>>(), number));
    let (sizes, mut last) =
        lines.next().ok_or_else(|| Error::form("the line with the sizes is missing"))?;
    let mut table = Table::new(&sizes, layout == "coordinate", symmetry)
        .map_err(|error| error.at(last, None))?;
    for (words, line) in lines {
        table.insert(&words, kind == "pattern").map_err(|error| error.at(line, None))?;
        last = line;
    }
    same_size("entries of the matrix", table.expected, table.count)
        .map_err(|error| error.at(last, None))?;
    if table.cells.is_empty() {
        return Ok(format!(
            "{plain}# {}: {} by {}\n",
            super::headers::SHAPE_KEY,
            table.rows,
            table.columns
        ));
    }
    for (k, &(negated, cell)) in table.cells.iter().enumerate() {
        match (negated, cell.strip_prefix('-')) {
            _ if cell.is_empty() => plain.push('0'),
            (true, Some(size)) => plain.push_str(size),
            (true, None) => plain.extend(["-", cell.trim_start_matches('+')]),
            (false, _) => plain.push_str(cell),
        }
        plain.push(if (k + 1) % table.columns == 0 { '\n' } else { ',' });
    }
    Ok(plain)
}

struct Table<'a> {
    rows: usize,
    columns: usize,
    sparse: bool,
    /// Where only a triangle is listed: how far below the diagonal it begins.
    triangle: Option<usize>,
    /// Each entry, with whether it is negated.
    cells: Vec<(bool, &'a str)>,
    /// The next place of an array, which is listed column by column.
    next: (usize, usize),
    expected: usize,
    count: usize,
}

fn count(word: &str) -> Result<usize> {
    word.parse().map_err(|_| Error::syntax(word, "expected a whole number"))
}

impl<'a> Table<'a> {
    fn new(sizes: &[&str], sparse: bool, symmetry: &str) -> Result<Self> {
        same_size("sizes of the matrix", 2 + usize::from(sparse), sizes.len())?;
        let (rows, columns) = (count(sizes[0])?, count(sizes[1])?);
        within("the number of rows", rows, limits::ROWS)?;
        within("the number of entries", rows.max(1).saturating_mul(columns), limits::ENTRIES)?;
        let triangle = (symmetry != "general").then_some(usize::from(symmetry != "symmetric"));
        if triangle.is_some() {
            same_size("columns of a symmetric matrix", rows, columns)?;
        }
        let listed = triangle.map_or(rows * columns, |below| rows * (rows + 1) / 2 - below * rows);
        let expected = if sparse { count(sizes[2])? } else { listed };
        let (cells, next) = (vec![(false, ""); rows * columns], (triangle.unwrap_or(0), 0));
        Ok(Table { rows, columns, sparse, triangle, cells, next, expected, count: 0 })
    }

    fn insert(&mut self, words: &[&'a str], pattern: bool) -> Result<()> {
        let indices = 2 * usize::from(self.sparse);
        same_size("numbers on the line", indices + usize::from(!pattern), words.len())?;
        let (i, j) = match self.sparse {
            true => (count(words[0])?.wrapping_sub(1), count(words[1])?.wrapping_sub(1)),
            false => self.next,
        };
        let value = words.get(indices).unwrap_or(&"1");
        ambiguity::check(value, Separator::COMMA)?;
        if !matches!(
            Expression::parse(value.strip_prefix('-').unwrap_or(value))?,
            Expression::Number(..)
        ) {
            return Err(Error::syntax(value, "expected a number"));
        }
        if i >= self.rows || j >= self.columns || (self.triangle == Some(1) && i == j) {
            return Err(Error::syntax(words.join(" "), "this entry has no place in the matrix"));
        }
        if !self.cells[i * self.columns + j].1.is_empty() {
            return Err(Error::ambiguous(&words.join(" "), "this place has an entry already"));
        }
        if let Some(below) = self.triangle {
            self.cells[j * self.columns + i] = (below == 1, value);
        }
        self.cells[i * self.columns + j] = (false, value);
        self.count += 1;
        self.next = match i + 1 < self.rows {
            true => (i + 1, j),
            false => (self.triangle.map_or(0, |below| j + 1 + below), j + 1),
        };
        Ok(())
    }
}
