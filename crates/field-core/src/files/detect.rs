//! Tells the form of a text, hands it to that form's reader, and measures the rows.

use super::headers::Headers;
use super::keys::Key;
use super::layout::{Layout, STRIPE, Span, is_blank};
use super::{ambiguity, json, lists, market, script, sms, table};
use crate::error::{same_size, within};
use crate::{Error, Result, limits, parallel};

impl Layout {
    pub(super) fn find(text: &str, keys: &[Key]) -> Result<Self> {
        let mut layout = Layout { headers: Headers::new(keys), ..Layout::default() };
        if market::opens(text) {
            market::read(text, &mut layout)?;
            return Ok(layout);
        }
        for (content, line) in text.split('\n').map(str::trim).zip(1..) {
            if is_blank(content) || layout.headers.take_comment(content, line)? {
                continue;
            }
            let span = Span::of(text, content, line);
            if let Some(shape) = sms::shape(content) {
                sms::read(text, span, shape, &mut layout)?;
                return Ok(layout);
            } else if json::opens(&text[span.start..]) {
                json::read(lists::Scanner::new(text, span, &mut layout))?;
            } else if lists::opens(content) {
                lists::Scanner::new(text, span, &mut layout).statement()?;
            } else if layout.definition.is_none() && script::is_definition(content) {
                layout.definition = Some(span);
                continue;
            } else if layout.titles.len() < table::TITLES && table::may_be_title(content) {
                layout.titles.push(span);
                continue;
            } else {
                table::read(text, span, &mut layout)?;
            }
            break;
        }
        layout.measure(text)?;
        table::check_titles(text, &layout)?;
        Ok(layout)
    }

    fn measure(&mut self, text: &str) -> Result<()> {
        // Entries such as `alpha, beta` look like a title as long as the field is unknown.
        if let (Some(&first), true) = (self.titles.first(), self.rows.is_empty() && !self.bracketed)
        {
            self.titles.clear();
            table::read(text, first, self)?;
        }
        if self.rows.iter().all(|row| row.start == row.end) {
            let listed = self.bracketed.then_some((self.rows.len(), 0));
            let none = || Error::form("the file has no entries");
            (self.height, self.width) = self.headers.empty_shape().or(listed).ok_or_else(none)?;
            self.rows.clear();
            within("the number of rows", self.height, limits::ROWS)?;
            return within(ENTRIES, self.width, limits::ENTRIES);
        }
        let surveys = parallel::map(self.rows.len(), 1 + text.len() / self.rows.len() / 4, |i| {
            let row = self.rows[i].text(text);
            let mut starts = Vec::new();
            (self.separator.survey(row, STRIPE, &mut starts), starts)
        });
        self.height = self.rows.len();
        self.width = surveys[0].0;
        let mut generator = None;
        for (row, (count, _)) in self.rows.iter().zip(&surveys) {
            ambiguity::check_generators(row.text(text), &mut generator)
                .map_err(|error| error.at(row.line, None))?;
            if *count != self.width {
                for suspect in [self.rows[0], *row] {
                    table::explain_length(suspect.text(text), self.separator)
                        .map_err(|error| error.at(suspect.line, None))?;
                }
                same_size("entries in the row", self.width, *count)
                    .map_err(|error| error.at(row.line, None))?;
            }
        }
        self.stripes = surveys.into_iter().map(|(_, starts)| starts).collect();
        within(ENTRIES, self.height.saturating_mul(self.width), limits::ENTRIES)?;
        table::check_commas(text, self)
    }
}

const ENTRIES: &str = "the number of entries";
