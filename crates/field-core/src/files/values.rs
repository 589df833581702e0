//! From the rows of a document to values of a field.

use std::borrow::Cow;

use super::ambiguity::{self, has_name};
use super::cells::Separator;
use super::headers::unpadded;
use super::integers::{exceeds, largest_plain_integer};
use super::layout::{Layout, STRIPE, Span};
use super::sparse::{Sparse, Symmetry};
use super::{Document, Integers, digits, script, table};
use crate::error::{same_size, within};
use crate::notation::ValueReader;
use crate::{
    BaseValue, Error, Extension, Field, Matrix, Result, Vector, kinds, limits, memory, parallel,
};

/// About the operations that reading one entry takes.
const COST: usize = 32;

const DEGREE: &str = "rows (the degree of the field)";
const MATRIX: &str = "the matrix with all its entries";

pub(super) fn matrix<F: Field>(document: &Document, field: &F) -> Result<Matrix<F>> {
    let reader = Reader::new(document, field)?;
    let layout = &document.layout;
    if let Some(sparse) = &layout.sparse {
        return reader.spread(sparse);
    }
    let mut values = memory::filled(MATRIX, field.zero(), layout.height * layout.width)?;
    // The first failure in the file is the one reported, whichever thread finds it.
    let failure = std::sync::Mutex::new(None::<(usize, Error)>);
    let lock = || failure.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    let is_first = |failure: &Option<(usize, Error)>, i| failure.as_ref().is_none_or(|f| i < f.0);
    parallel::chunks(&mut values, layout.width, COST, |i, values| {
        if !is_first(&lock(), i) {
            return;
        }
        let row = &layout.rows[i];
        let mut at = row.start;
        let mut entries = values.iter_mut().enumerate();
        let read = entries.try_for_each(|(j, slot)| reader.next(row, &mut at, j, slot));
        if let (Err(error), mut failure) = (read, lock())
            && is_first(&failure, i)
        {
            *failure = Some((i, *error));
        }
    });
    match lock().take() {
        Some((_, error)) => Err(error),
        None if layout.transposed => {
            Matrix::from_values(field, layout.width, layout.height, values)
        }
        None => Matrix::from_values(field, layout.height, layout.width, values),
    }
}

/// A matrix of the same rank, which of a sparse file lacks the empty rows and columns.
pub(super) fn occupied_part<F: Field>(document: &Document, field: &F) -> Result<Matrix<F>> {
    match &document.layout.sparse {
        Some(sparse) => Reader::new(document, field)?.spread(&sparse.occupied_part()),
        None => matrix(document, field),
    }
}

/// A sparse file can declare a word that the memory holds, but not its coordinates. Nearly all work
/// on a word takes those twice, by columns and by rows.
fn check_room_for_word<L: Extension>(layout: &Layout, coordinates: usize) -> Result<()> {
    let Some(sparse) = &layout.sparse else { return Ok(()) };
    memory::room_for::<BaseValue<L>>("the word with all its coordinates", 2 * coordinates)
        .map_err(|error| error.at(sparse.line, None))
}

/// The bits by which a column may grow when it is put over a common denominator.
fn room_of_column(text: &str, width: usize) -> usize {
    let room = text.len().saturating_mul(8 * limits::DENOMINATOR_GROWTH);
    room.max(limits::DENOMINATOR_BITS) / width.max(1)
}

fn sparse_vector<L: Extension>(
    document: &Document,
    sparse: &Sparse,
    field: &L,
) -> Result<Vector<L>> {
    same_size(DEGREE, field.degree(), sparse.rows).map_err(|error| error.at(sparse.line, None))?;
    check_room_for_word::<L>(&document.layout, sparse.rows * sparse.columns)?;
    let coordinates = matrix(document, field.base())?;
    let room = room_of_column(&document.text, sparse.columns);
    let mut values = Vec::new();
    for j in 0..sparse.columns {
        let column: Vec<_> = (0..sparse.rows).map(|i| coordinates[(i, j)].clone()).collect();
        kinds::check_common_denominator(field.base(), &column, room)?;
        values.push(field.with_coordinates(&column));
    }
    Ok(Vector::from_values(field, values))
}

pub(super) fn vector<L: Extension>(document: &Document, field: &L) -> Result<Vector<L>> {
    let layout = &document.layout;
    let degree = field.degree();
    let entries = || {
        let coordinates = (layout.height * layout.width).saturating_mul(degree);
        within("the number of coordinates", coordinates, limits::ENTRIES)?;
        check_room_for_word::<L>(layout, coordinates)?;
        Ok(Vector::from_values(field, matrix(document, field)?.into_values()))
    };
    if layout.width == 1 && layout.height > 1 {
        if let Err(over_base) = matrix(document, field.base()) {
            // The reading that got further is the one that was meant.
            return entries().map_err(|error: Error| {
                if error.line() > over_base.line() { error } else { over_base }
            });
        }
    } else if (layout.height == 1 && degree > 1) || (layout.height, layout.width) == (0, 0) {
        if layout.transposed && layout.width == degree && matrix(document, field.base()).is_ok() {
            let cause = "this column may be one entry or a vector: write a matrix or a row";
            let row = layout.rows[0];
            return Err(Error::ambiguous(row.text(&document.text), cause).at(row.line, None));
        }
        return entries();
    }
    if let Some(sparse) = &layout.sparse {
        return sparse_vector(document, sparse, field);
    }
    if let Err(error) = same_size(DEGREE, degree, layout.height) {
        // A line that is no row at all explains the count better.
        Reader::new(document, field.base())?.check_first_entries()?;
        let row = layout.rows.get(degree).or(layout.rows.last());
        return Err(error.at(row.map_or(1, |row| row.line), None));
    }
    let reader = Reader::new(document, field.base())?;
    let stripes = parallel::map(layout.width.div_ceil(STRIPE), COST * STRIPE * degree, |stripe| {
        reader.stripe(field, stripe)
    });
    let mut values = Vec::with_capacity(layout.width);
    for stripe in stripes {
        values.extend(stripe?);
    }
    Ok(Vector::from_values(field, values))
}

struct Reader<'a, F: Field> {
    text: &'a str,
    layout: &'a Layout,
    field: &'a F,
    notation: ValueReader<'a, F>,
    /// The largest integer that is surely its own residue.
    largest: u64,
    integers: Option<Integers>,
}

impl<'a, F: Field> Reader<'a, F> {
    fn new(Document { text, layout, integers }: &'a Document, field: &'a F) -> Result<Self> {
        script::check_ring(text, layout, field, kinds::presentation(field))?;
        let integers = integers.filter(|_| kinds::finite(field).is_some());
        let digits = (integers == Some(Integers::Digits)).then_some(kinds::from_digits as _);
        let notation = ValueReader::new(field).with_literals(digits);
        for title in &layout.titles {
            let line = unpadded(title.text(text));
            if Separator::of(line).cells(line).any(|cell| field.symbol(&bare(cell)).is_some()) {
                return Err(table::doubtful_title(line).at(title.line, None));
            }
        }
        let largest = match integers {
            Some(Integers::Digits) => field.characteristic() - 1,
            Some(Integers::Residues) => u64::MAX,
            None => largest_plain_integer(field).unwrap_or(u64::MAX),
        };
        Ok(Reader { text, layout, field, notation, largest, integers })
    }

    /// The matrix that has the listed entries, and zeros elsewhere.
    fn spread(&self, sparse: &Sparse) -> Result<Matrix<F>> {
        let field = self.field;
        let elements = match &self.layout.field_line {
            Some(line) => line.elements(field)?,
            None => None,
        };
        let width = sparse.columns;
        let mut values = memory::filled(MATRIX, field.zero(), sparse.rows * width)
            .map_err(|error| error.at(sparse.line, None))?;
        for listed in &sparse.entries {
            let value = match (listed.value.text(self.text), &elements) {
                ("", _) => Ok(field.one()),
                (text, Some(elements)) => elements.read(text),
                (text, None) => self.entry(text, ""),
            };
            let value = value.map_err(|error| error.at(listed.value.line, None))?;
            let (i, j) = listed.place();
            match sparse.symmetry {
                Symmetry::General => {}
                Symmetry::Symmetric => values[j * width + i] = value.clone(),
                Symmetry::Skew => values[j * width + i] = field.neg(&value),
            }
            values[i * width + j] = value;
        }
        Matrix::from_values(field, sparse.rows, width, values)
    }

    fn check_first_entries(&self) -> Result<()> {
        let mut rows = self.layout.rows.iter();
        let slot = &mut self.field.zero();
        rows.try_for_each(|row| self.next(row, &mut { row.start }, 0, slot).map_err(|e| *e))
    }

    /// The entries of L in one stripe of columns. A few columns at a time are gathered in one
    /// small buffer, so the matrix over K is never in memory.
    fn stripe<L: Extension<Base = F>>(&self, field: &L, stripe: usize) -> Result<Vec<L::Value>> {
        const BLOCK: usize = 8;
        let Layout { rows, stripes, height, width, .. } = self.layout;
        let offset = |starts: &Vec<usize>| stripe.checked_sub(1).map_or(0, |k| starts[k]);
        let mut cursors: Vec<_> =
            rows.iter().zip(stripes).map(|(row, starts)| row.start + offset(starts)).collect();
        // With the padding, the columns of the buffer do not compete for one set of the cache.
        let stride = height + 4;
        let end = (stripe * STRIPE + STRIPE).min(*width);
        let mut buffer = vec![self.field.zero(); BLOCK * stride];
        let mut values = Vec::with_capacity(STRIPE);
        let room = room_of_column(self.text, *width);
        for first in (stripe * STRIPE..end).step_by(BLOCK) {
            let count = BLOCK.min(end - first);
            // The rows lie far apart. Touching them all first lets their cache misses overlap.
            let byte = |at: usize| self.text.as_bytes().get(at).copied().unwrap_or(0);
            std::hint::black_box(
                cursors.iter().fold(0, |x, at| x ^ byte(at + 48) ^ byte(at + 112)),
            );
            for (i, (row, at)) in rows.iter().zip(&mut cursors).enumerate() {
                for k in 0..count {
                    self.next(row, at, first + k, &mut buffer[k * stride + i]).map_err(|e| *e)?;
                }
            }
            for (k, column) in buffer.chunks(stride).take(count).enumerate() {
                kinds::check_common_denominator(self.field, &column[..*height], room)
                    .map_err(|error| error.at(rows[0].line, Some(first + k + 1)))?;
                values.push(field.with_coordinates(&column[..*height]));
            }
        }
        Ok(values)
    }

    /// Reads entry j of a row into `slot`. It begins at byte `*at` of the text, and `*at` moves on
    /// to the next. Returning the value instead would copy it through the stack twice.
    #[inline(always)]
    fn next(
        &self,
        row: &Span,
        at: &mut usize,
        j: usize,
        slot: &mut F::Value,
    ) -> Result<(), Box<Error>> {
        if let Separator::Mark(mark) = self.layout.separator
            && let Some((n, next)) = digits::read(self.text.as_bytes(), *at, row.end, mark)
            && n.unsigned_abs() <= self.largest
        {
            *at = next;
            kinds::set_integer(self.field, slot, n);
            return Ok(());
        }
        self.next_expression(row, at, j).map(|value| *slot = value)
    }

    #[inline(never)]
    fn next_expression(
        &self,
        row: &Span,
        at: &mut usize,
        j: usize,
    ) -> Result<F::Value, Box<Error>> {
        if let Separator::Mark(mark) = self.layout.separator
            && let Some((n, next)) = digits::read_long(self.text, *at, row.end, mark)
            && let Some(value) = kinds::long_integer(self.field, n)
        {
            *at = next;
            return Ok(value);
        }
        let text = row.text(self.text);
        let mut position = *at - row.start;
        let cell = self.layout.separator.next(text, &mut position).unwrap_or(&text[text.len()..]);
        *at = row.start + position;
        let before = &self.text[row.start..Span::of(self.text, cell, 0).start];
        self.entry(&bare(cell), before).map_err(|error| {
            Box::new(error.at(row.line + before.matches('\n').count(), Some(j + 1)))
        })
    }

    fn entry(&self, entry: &str, before: &str) -> Result<F::Value> {
        let separator = self.layout.separator;
        let refuse = |cause| Err(Error::ambiguous(entry, cause));
        if entry.is_empty() {
            return Err(Error::form("the entry is empty: write 0 for zero"));
        }
        // GAP shows the zero of a finite field so; elsewhere a dot is a missing value.
        if entry == "." && separator == Separator::Spaces && self.field.characteristic() > 0 {
            return Ok(self.field.zero());
        }
        ambiguity::check(entry, separator)?;
        let joined = before.strip_suffix([',', ' ']).unwrap_or_default();
        let digit = |c: char| c.is_ascii_digit();
        if entry.strip_prefix('0').is_some_and(|n| n.starts_with(digit)) && joined.ends_with(digit)
        {
            return refuse("a leading zero after a decimal comma or a thousands separator");
        }
        // Programs put a sign in their display only at the start of an entry; people may not.
        if separator == Separator::Spaces
            && (entry.starts_with('+') || !self.layout.bracketed && entry.starts_with(['-', '−']))
            && let Some(previous) = joined.rsplit([' ', '\t']).next().filter(|p| !p.is_empty())
            && (has_name(previous) || has_name(entry))
        {
            return refuse("this sign may begin an entry or continue a sum: use commas");
        }
        if self.largest < u64::MAX && self.integers.is_none() && exceeds(entry, self.largest) {
            return refuse(
                "a residue, or the digits of an element in base p: write a polynomial, or say what integers mean",
            );
        }
        kinds::read_plain(self.field, entry).map_or_else(|| self.notation.read(entry), Ok)
    }
}

/// An entry without its quotes, numpy's type, and the breaks that GAP puts into long lines. A
/// hexadecimal number is rewritten in decimal.
pub(super) fn bare(cell: &str) -> Cow<'_, str> {
    const WRAPPERS: [(&str, &str); 6] = [
        ("\"", "\""),
        ("=\"", "\""),
        ("'", "'"),
        ("np.int64(", ")"),
        ("np.int32(", ")"),
        ("np.float64(", ")"),
    ];
    if !cell.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        let inside = |(open, close): &(&str, &str)| cell.strip_prefix(open)?.strip_suffix(close);
        if let Some(inside) = WRAPPERS.iter().find_map(inside) {
            return unescaped(inside.trim());
        }
    }
    unescaped(cell)
}

fn unescaped(entry: &str) -> Cow<'_, str> {
    let (sign, size) = entry.split_at(usize::from(entry.starts_with('-')));
    if let Some(digits) = size.strip_prefix("0x").or(size.strip_prefix("0X"))
        && digits.len() <= limits::DIGITS / 2
        && let Some(n) = num_bigint::BigUint::parse_bytes(digits.as_bytes(), 16)
    {
        return format!("{sign}{n}").into();
    }
    if !entry.contains('\\') {
        return entry.into();
    }
    entry.replace("\\\r\n", "").replace("\\\n", "").replace("\\/", "/").into()
}
