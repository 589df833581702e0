//! Rows in brackets: nested lists, PARI's `[a, b; c, d]`, and displays with a bracket to a row.

use super::ambiguity;
use super::cells::{Separator, find};
use super::layout::{Layout, Span};
use crate::error::{same_size, within};
use crate::{Error, Result, limits};

const MATRICES: [&str; 4] = ["matrix", "immutablematrix", "mutabledensematrix", "mat"];
const OTHERS: [&str; 4] = ["array", "vector", "immutablevector", "gf"];

/// Sage's vector, which is a row of a matrix. With a capital it is a column in Maple.
const VECTOR: &str = "vector(";

/// Whether a line begins a list, rather than a row of entries.
pub(super) fn opens(line: &str) -> bool {
    let rest = after_assignment(line);
    let enclosed = || match rest[1..].get(find(rest, 1, |b| b == b')') - 1..) {
        Some(tail) => matches!(tail.trim_end_matches([',', ';']), "" | ")"),
        None => false,
    };
    (rest.is_empty() && !line.is_empty())
        || rest.starts_with('[')
        || constructor(rest).is_some()
        || (rest.starts_with('(') && rest.contains([',', ' ']) && enclosed())
        || rest == "("
}

/// What follows `M =`, `M :=` or PARI's `%1 =`, and the factor that our own GP scripts have.
fn after_assignment(text: &str) -> &str {
    let text = text.strip_prefix('{').unwrap_or(text);
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_% ".contains(c));
    match rest.strip_prefix(":=").or(rest.strip_prefix('=')).filter(|_| rest.len() < text.len()) {
        Some(rest) => rest.strip_prefix(" One * ").unwrap_or(rest).trim_start_matches(' '),
        None => text,
    }
}

/// The name in `np.array(` or `Matrix(`, and what follows the parenthesis.
fn constructor(text: &str) -> Option<(&'static str, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '.');
    let name = text[..text.len() - rest.len()].rsplit('.').next()?;
    let name = MATRICES.into_iter().chain(OTHERS).find(|known| known.eq_ignore_ascii_case(name))?;
    // `GF(7)` is a field, and `GF([…])` an array of the galois package.
    Some((name, rest.strip_prefix('(').filter(|rest| name != "gf" || rest.starts_with('['))?))
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    pub(super) rest: &'a str,
    pub(super) line: usize,
    pub(super) layout: &'a mut Layout,
    /// The shape of a matrix whose rows are assigned afterwards.
    declared: Option<(usize, usize)>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, from: Span, layout: &'a mut Layout) -> Self {
        layout.bracketed = true;
        Scanner { text, rest: &text[from.start..], line: from.line, layout, declared: None }
    }

    pub(super) fn advance(&mut self, count: usize) -> Span {
        let (passed, rest) = self.rest.split_at(count);
        let span = Span::of(self.text, passed, self.line);
        self.line += passed.bytes().filter(|&b| b == b'\n').count();
        self.rest = rest;
        span
    }

    fn advance_to(&mut self, rest: &str) {
        self.advance(self.rest.len() - rest.len());
    }

    /// Passes spaces and comments.
    pub(super) fn skip(&mut self) -> Result<()> {
        loop {
            self.advance_to(self.rest.trim_start());
            if !self.rest.starts_with(['#', '\\', '/', '`']) {
                return Ok(());
            }
            let line = self.rest.lines().next().unwrap_or_default();
            if !self.layout.headers.take_comment(line, self.line)? {
                return Ok(());
            }
            self.advance(line.len());
        }
    }

    pub(super) fn eat(&mut self, token: char) -> Result<bool> {
        self.skip()?;
        Ok(self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some())
    }

    pub(super) fn expect(&mut self, token: char) -> Result<()> {
        if self.eat(token)? { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let error = match self.rest.lines().next() {
            None => Error::form(format!("expected {what}, but the file ends: is it cut short?")),
            Some(found) => ambiguity::check_ellipsis(found)
                .err()
                .unwrap_or_else(|| Error::syntax(found, format!("expected {what}"))),
        };
        error.at(self.line, None)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        while self.eat(';')? {}
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end of the file")) }
    }

    /// Reads all that is left: a list, perhaps assigned to a name and passed to a constructor.
    pub(super) fn statement(mut self) -> Result<()> {
        let braced = self.rest.starts_with('{');
        self.advance_to(after_assignment(self.rest));
        self.skip()?;
        if let Some((name, rest)) = constructor(self.rest) {
            self.advance_to(rest);
            self.arguments(name)?;
        } else if !self.list()? {
            self.layout.transposed = self.eat('~')?;
            while !self.layout.transposed && self.another_row()? {
                self.row()?;
            }
        }
        self.assigned_rows()?;
        if braced {
            self.eat(';')?;
            self.expect('}')?;
        }
        self.finish()
    }

    /// The rows `M[i,] = […];` that follow `M = matrix(m, n)` in a GP script, and the `M` at its end.
    fn assigned_rows(&mut self) -> Result<()> {
        let Some((rows, columns)) = self.declared else { return Ok(()) };
        self.layout.separator = Separator::COMMA;
        for i in 1..=rows {
            self.expect(';')?;
            self.skip()?;
            let start = format!("M[{i},] = One * ");
            self.rest = self
                .rest
                .strip_prefix(&start)
                .ok_or_else(|| self.expected(&format!("`{start}`")))?;
            self.row()?;
        }
        let width = self
            .layout
            .rows
            .first()
            .map_or(0, |row| Separator::COMMA.cells(row.text(self.text)).count());
        same_size("columns of the matrix", columns, width)
            .map_err(|error| error.at(self.line, None))?;
        self.expect(';')?;
        self.expect('M')
    }

    fn another_row(&mut self) -> Result<bool> {
        self.eat(',')?;
        self.skip()?;
        Ok(self.rest.starts_with(['[', '(']))
    }

    /// Reads `ring, m, n, list, dtype=…)`, where all may be missing but the list.
    fn arguments(&mut self, name: &str) -> Result<()> {
        let line = self.line;
        let mut sizes = Vec::new();
        self.skip()?;
        if name == "mat" && !self.rest.starts_with('[') {
            let entry = self.advance(find(self.rest, 0, |b| b == b')'));
            self.layout.separator = Separator::COMMA;
            self.push(entry)?;
            return self.expect(')');
        }
        while !self.rest.starts_with(['[', '(', ')']) {
            let argument = self.advance(find(self.rest, 0, |b| b",)[".contains(&b)));
            match argument.text(self.text).trim().parse::<usize>() {
                Ok(size) if sizes.len() < 2 => sizes.push(size),
                Err(_) if sizes.is_empty() && self.layout.rings.is_empty() => {
                    self.layout.rings.push(argument);
                }
                _ => return Err(self.expected("a list")),
            }
            self.eat(',')?;
            self.skip()?;
        }
        let bare = sizes.len() == 2 && self.rest.starts_with(')');
        if bare && self.rest[1..].trim_start_matches(';').trim_start().starts_with("M[") {
            self.declared = Some((sizes[0], sizes[1]));
        } else if bare && sizes.contains(&0) {
            let shape = format!("{} by {}", sizes[0], sizes[1]);
            self.layout.headers.insert(super::keys::SHAPE_KEY, &shape, line)?;
        } else {
            let nested = self.list()?;
            self.apply_sizes(name, &sizes, nested).map_err(|error| error.at(line, None))?;
        }
        while self.eat(',')? {
            self.skip()?;
            if let Some(rest) = self.rest.strip_prefix("order=").filter(|_| name == "gf") {
                self.advance_to(rest);
                self.layout.order = Some(self.advance(find(self.rest, 0, |b| b",)".contains(&b))));
            } else if ["dtype", "shape", "sparse"].iter().any(|key| self.rest.starts_with(key)) {
                self.advance(find(self.rest, 0, |b| b",)".contains(&b)));
            }
        }
        self.expect(')')
    }

    fn apply_sizes(&mut self, name: &str, sizes: &[usize], nested: bool) -> Result<()> {
        let Some(&list) = self.layout.rows.first() else {
            let size = sizes.iter().copied().reduce(usize::saturating_mul);
            return same_size("entries of the matrix", size.unwrap_or(0), 0);
        };
        let entries = list.text(self.text);
        let separator = self.layout.separator;
        let count = if entries.is_empty() { 0 } else { separator.cells(entries).count() };
        match (sizes, nested) {
            ([], true) => Ok(()),
            ([], false) if name == "mat" || OTHERS.contains(&name) => Ok(()),
            (&[n], false) if OTHERS.contains(&name) => same_size("entries of the vector", n, count),
            (&[m, n], true) => {
                same_size("rows of the matrix", m, self.layout.rows.len())?;
                same_size("columns of the matrix", n, count)
            }
            (&[m, n], false) => {
                same_size("entries of the matrix", m.saturating_mul(n), count)?;
                self.layout.rows.clear();
                let mut position = 0;
                let mut line = list.line;
                while position < entries.len() {
                    let start = position;
                    (0..n).for_each(|_| _ = separator.next(entries, &mut position));
                    let row = &entries[start..position.min(entries.len())];
                    self.push(Span::of(self.text, row, line))?;
                    line += row.matches('\n').count();
                }
                Ok(())
            }
            _ => Err(Error::ambiguous(
                entries,
                "programs differ on the shape of this matrix: give a list of rows and no single size",
            )),
        }
    }

    /// Reads a list, and tells whether it has rows within it.
    pub(super) fn list(&mut self) -> Result<bool> {
        let start = (self.rest, self.line);
        let close = self.open()?;
        self.skip()?;
        // Parentheses that enclose a whole item are a row, even Sage's `(a)` of one entry.
        let tuple = self.rest.starts_with('(') && {
            let after = self.rest.get(find(self.rest, 1, |b| b == b')') + 1..);
            after.is_some_and(|after| after.trim_start().starts_with([',', close]))
        };
        if !self.rest.starts_with('[') && !tuple && !self.rest.starts_with(VECTOR) {
            (self.rest, self.line) = start;
            return self.flat_list();
        }
        while !self.eat(close)? {
            if self.rest.starts_with(VECTOR) {
                self.vector_as_row()?;
            } else {
                self.row()?;
            }
            self.eat(',')?;
        }
        Ok(true)
    }

    /// Reads `vector(ring, list)`, where the ring may be missing.
    fn vector_as_row(&mut self) -> Result<()> {
        self.advance(VECTOR.len());
        self.skip()?;
        if !self.rest.starts_with(['[', '(']) {
            let ring = self.advance(find(self.rest, 0, |b| b",)[".contains(&b)));
            self.layout.rings.push(ring);
            self.expect(',')?;
        }
        self.row()?;
        self.expect(')')
    }

    fn flat_list(&mut self) -> Result<bool> {
        let close = self.open()?;
        let mut nested = false;
        loop {
            let row = self.entries()?;
            let more = self.eat(';')?;
            nested |= more;
            if !nested && self.layout.separator == Separator::Spaces && row.contains('\n') {
                let cause = "a line break in these brackets may or may not end a row";
                return Err(Error::ambiguous(row, cause).at(self.line, None));
            }
            if !more {
                self.expect(close)?;
                // `[]` and PARI's `[;]` have no row, unless this begins a display of empty rows.
                let empty = self.layout.rows.iter().all(|row| row.start == row.end);
                if empty && !self.rest.trim_start().starts_with('[') {
                    self.layout.rows.clear();
                }
                return Ok(nested);
            }
        }
    }

    fn open(&mut self) -> Result<char> {
        if self.eat('(')? { Ok(')') } else { self.expect('[').map(|()| ']') }
    }

    fn row(&mut self) -> Result<()> {
        let close = self.open()?;
        self.entries()?;
        self.expect(close)
    }

    fn entries(&mut self) -> Result<&'a str> {
        self.skip()?;
        let row = self.advance(find(self.rest, 0, |b| matches!(b, b'[' | b']' | b')' | b';')));
        let entries = row.text(self.text);
        if self.rest.starts_with('[') || self.rest.is_empty() {
            let opening = if self.rest.is_empty() { entries } else { self.rest };
            let depth = opening.bytes().take_while(|b| b"[(".contains(b)).count();
            within("the depth of nesting", depth, limits::NESTING)
                .map_err(|error| error.at(row.line, None))?;
            return Err(self.expected("an entry or the end of the row"));
        }
        if self.layout.rows.is_empty() && find(entries, 0, |b| b == b',') < entries.len() {
            self.layout.separator = Separator::COMMA;
        }
        self.push(row).map(|()| entries.trim())
    }

    fn push(&mut self, row: Span) -> Result<()> {
        let entries = row.text(self.text).trim_end();
        let entries = entries.strip_suffix(',').unwrap_or(entries);
        self.layout.push(Span { end: row.start + entries.len(), ..row })
    }
}
