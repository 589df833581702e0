//! Cutting a row into the texts of its entries.

/// What stands between two entries of a row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Separator {
    /// A comma, a semicolon or a tab.
    Mark(u8),
    #[default]
    Spaces,
}

impl Separator {
    pub(super) const COMMA: Self = Separator::Mark(b',');

    /// The separator of a row. The comma comes last, so that a decimal comma stays inside its
    /// entry and is refused there.
    pub(super) fn of(row: &str) -> Self {
        let has = |mark| row.contains(char::from(mark)) && find(row, 0, |b| b == mark) < row.len();
        let aligned = || row.contains(",\t") || row.contains(", \t") || row.contains("\t,");
        match [b';', b'\t', b','].into_iter().find(|&m| has(m) && (m != b'\t' || !aligned())) {
            Some(mark) => Separator::Mark(mark),
            None => Separator::Spaces,
        }
    }

    /// The entry of `row` that begins at `*position`, which moves on to the next entry, or beyond
    /// the length of the row after the last.
    pub(super) fn next<'a>(self, row: &'a str, position: &mut usize) -> Option<&'a str> {
        let start = *position;
        row.get(start..)?;
        let end;
        (end, *position) = match self {
            Separator::Mark(mark) => {
                let end = find(row, start, |b| b == mark);
                (end, end + 1)
            }
            Separator::Spaces => spaced_entry(row, start),
        };
        Some(row[start..end].trim())
    }

    pub(super) fn cells(self, row: &str) -> impl Iterator<Item = &str> {
        let mut position = 0;
        std::iter::from_fn(move || self.next(row, &mut position))
    }

    /// Counts the entries of a row, and notes where entries `step`, 2·`step`, … begin.
    pub(super) fn survey(self, row: &str, step: usize, starts: &mut Vec<usize>) -> usize {
        if let Separator::Mark(mark) = self {
            if let Some(count) = survey_unbracketed(row.as_bytes(), mark, step, starts) {
                return count;
            }
            starts.clear();
        }
        let mut position = 0;
        let mut count = 0;
        while self.next(row, &mut position).is_some() {
            count += 1;
            if count % step == 0 {
                starts.push(position);
            }
        }
        count
    }
}

/// [`Separator::survey`] by blocks, in loops that vectorise, unless a mark could be enclosed.
fn survey_unbracketed(row: &[u8], mark: u8, step: usize, starts: &mut Vec<usize>) -> Option<usize> {
    const BLOCK: usize = 64;
    let mut count = 0;
    let mut next = step;
    let (blocks, tail) = row.as_chunks::<BLOCK>();
    let mut last = [0; BLOCK];
    last[..tail.len()].copy_from_slice(tail);
    let encloses = |found: u8, &b: &u8| found | u8::from(b == b'(') | u8::from(b == b'"');
    if row.iter().fold(0, encloses) != 0 {
        return None;
    }
    for (i, block) in blocks.iter().chain([&last]).enumerate() {
        let marks = block.iter().fold(0u8, |marks, &b| marks.wrapping_add(u8::from(b == mark)));
        while count + usize::from(marks) >= next {
            let mut seen = count;
            let passed = block.iter().position(|&b| {
                seen += usize::from(b == mark);
                seen == next
            });
            starts.push(i * BLOCK + passed? + 1);
            next += step;
        }
        count += usize::from(marks);
    }
    Some(count + 1)
}

/// The first wanted byte from `start` on outside quotes and parentheses, or else the length.
pub(super) fn find(text: &str, start: usize, wanted: impl Fn(u8) -> bool) -> usize {
    let mut depth = 0usize;
    let mut quoted = false;
    for (i, &b) in text.as_bytes().iter().enumerate().skip(start) {
        match b {
            b'"' => quoted = !quoted,
            _ if quoted => {}
            _ if depth == 0 && wanted(b) => return i,
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    text.len()
}

/// The end of an entry and the start of the next. An operator with a space on both sides joins
/// its neighbours, as in Sage's and PARI's display.
fn spaced_entry(row: &str, mut start: usize) -> (usize, usize) {
    let skip = |at: usize| row.len() - row[at..].trim_ascii_start().len();
    loop {
        let end = find(row, skip(start), |b| b.is_ascii_whitespace());
        let next = skip(end);
        match row[next..].strip_prefix(['+', '-', '−', '*', '/', '^']) {
            Some(rest) if rest.starts_with(|c: char| c.is_ascii_whitespace()) => {
                start = row.len() - rest.len();
            }
            _ => return (end, next + usize::from(next == row.len())),
        }
    }
}
