//! Writing a matrix in each format.

use std::borrow::Cow;
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::headers::{Headers, unpadded};
use super::keys::{Key, SHAPE_KEY, VERSION_KEY};
use super::{Format, digits, latex};
use crate::kinds::{self, Presentation};
use crate::{Extension, Field, Matrix, NumberField, Ring, Vector, parallel};

/// Writes `headers` in their order, the format's version, and `matrix`; then flushes `out`, which
/// needs no buffer.
///
/// Before anything is written, it refuses with [`ErrorKind::InvalidInput`] a header that would not
/// read back, and with [`ErrorKind::Unsupported`] a script for Sage or PARI over a field other
/// than Q, Q(ζ) or a finite field.
///
/// ```
/// use field_core::files::{self, Format};
/// use field_core::{Matrix, NumberField};
///
/// let matrix = Matrix::from_integers(&NumberField::rationals(), &[[1, -2], [3, 4]])?;
/// let mut out = Vec::new();
/// files::write(&mut out, &matrix, &[("field", "Q(i)")], Format::Plain)?;
/// assert_eq!(out, b"# field: Q(i)\n# format-version: 1\n1, -2\n3, 4\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write<F: Field>(
    out: impl io::Write,
    matrix: &Matrix<F>,
    headers: &[(&str, &str)],
    format: Format,
) -> io::Result<()> {
    write_with_keys(out, matrix, headers, format, &[])
}

/// The same as [`write()`], for a caller that has further [keys](Key). The file gets the least
/// version that its headers need.
pub fn write_with_keys<F: Field>(
    out: impl io::Write,
    matrix: &Matrix<F>,
    headers: &[(&str, &str)],
    format: Format,
    keys: &[Key],
) -> io::Result<()> {
    let rows = matrix.rows();
    let columns = matrix.columns();
    let band =
        |rows: Range<usize>| matrix.values()[rows.start * columns..rows.end * columns].into();
    let sheet = Sheet { field: matrix.field(), rows, columns, band: &band };
    write_sheet(out, &sheet, headers, format, keys)
}

/// The same for a word over a number field. Its matrix is made a few rows at a time.
pub fn write_word(
    out: impl io::Write,
    word: &Vector<NumberField>,
    headers: &[(&str, &str)],
    format: Format,
    keys: &[Key],
) -> io::Result<()> {
    let field = word.field();
    let band = |rows| field.coordinate_rows(word.values(), rows).into();
    let sheet =
        Sheet { field: field.base(), rows: field.degree(), columns: word.len(), band: &band };
    write_sheet(out, &sheet, headers, format, keys)
}

/// A matrix that is handed over a few rows at a time.
struct Sheet<'a, F: Field> {
    field: &'a F,
    rows: usize,
    columns: usize,
    band: &'a (dyn Fn(Range<usize>) -> Band<'a, F> + Sync),
}

/// The entries of some rows, one row after another.
type Band<'a, F> = Cow<'a, [<F as Ring>::Value]>;

impl<F: Field> Sheet<'_, F> {
    fn entries(&self) -> usize {
        self.rows * self.columns
    }
}

fn write_sheet<F: Field>(
    mut out: impl io::Write,
    sheet: &Sheet<'_, F>,
    headers: &[(&str, &str)],
    format: Format,
    keys: &[Key],
) -> io::Result<()> {
    let version = check(headers, keys)?.version().to_string();
    let shape = format!("{} by {}", sheet.rows, sheet.columns);
    let empty = sheet.entries() == 0;
    let own = [(VERSION_KEY, version.as_str()), (SHAPE_KEY, &shape)];
    let mut text = String::from(if format == Format::Json { "{\n" } else { "" });
    for (key, value) in headers.iter().chain(&own[..1 + usize::from(empty)]) {
        let quoted = |text: &str| serde_json::Value::from(text).to_string();
        text += &match format {
            Format::Plain | Format::Sage => format!("# {key}: {value}\n"),
            Format::Json if *key == VERSION_KEY => format!("  \"{key}\": {value},\n"),
            Format::Json => format!("  {}: {},\n", quoted(key), quoted(value)),
            Format::Pari => format!("\\\\ {key}: {value}\n"),
            Format::Latex => format!("% {key}: {value}\n"),
        };
    }
    let (opening, closing) = frame(sheet, format)?;
    out.write_all((text + &opening).as_bytes())?;
    if !empty {
        write_rows(&mut out, sheet, format)?;
    }
    out.write_all(closing.as_bytes())?;
    out.flush()
}

fn check(given: &[(&str, &str)], keys: &[Key]) -> io::Result<Headers> {
    let mut seen = Headers::new(keys);
    for &(key, value) in given {
        let plain = key.chars().all(|c| c.is_alphanumeric() || " -_".contains(c));
        let reserved = [VERSION_KEY, SHAPE_KEY].iter().any(|own| own.eq_ignore_ascii_case(key))
            || ["", "version", "matrix", "entries"].contains(&key);
        let kept =
            key.trim() == key && unpadded(value) == value && !value.contains(char::is_control);
        if !plain || reserved || !kept || seen.insert(key, value, 0).is_err() {
            let cause = format!("the header {key:?}: {value:?} would not read back");
            return Err(io::Error::new(ErrorKind::InvalidInput, cause));
        }
    }
    Ok(seen)
}

/// What stands before and after the rows.
fn frame<F: Field>(sheet: &Sheet<'_, F>, format: Format) -> io::Result<(String, &'static str)> {
    let field = sheet.field;
    let m = sheet.rows;
    let n = sheet.columns;
    let p = field.characteristic();
    let ring = || {
        let cause = format!("the format {format} has no definition of the field {field}");
        kinds::presentation(field).ok_or_else(|| io::Error::new(ErrorKind::Unsupported, cause))
    };
    Ok(match (format, m == 0 || n == 0) {
        (Format::Plain, _) => (String::new(), ""),
        (Format::Json, _) => ("  \"matrix\": [\n".into(), "  ]\n}\n"),
        (Format::Sage, true) => (format!("{}\nM = matrix(K, {m}, {n})\n", ring()?.sage(p)), ""),
        (Format::Sage, _) => (format!("{}\nM = matrix(K, {m}, {n}, [\n", ring()?.sage(p)), "])\n"),
        (Format::Pari, true) => (format!("{}\nM = matrix({m}, {n});\n", ring()?.pari(p)), ""),
        (Format::Pari, _) if is_large(sheet) => {
            (format!("{}\nM = matrix({m}, {n});\n", ring()?.pari(p)), "M;\n")
        }
        (Format::Pari, _) => (format!("{}\n{{M = One * Mat([\n", ring()?.pari(p)), "]);}\n"),
        (Format::Latex, _) => (
            format!("\\left(\\begin{{array}}{{*{{{}}}{{r}}}}\n", n.max(1)),
            "\\end{array}\\right)\n",
        ),
    })
}

/// Whether one expression for the matrix could overflow gp's default stack of 8 MB, which has to
/// hold its syntax tree, its code and two copies of its value. It is then assigned row by row.
fn is_large<F: Field>(sheet: &Sheet<'_, F>) -> bool {
    sheet.entries() > 1 << 10
}

/// Bands of rows are formatted side by side into buffers that are used again and again.
fn write_rows<F: Field>(
    out: &mut impl io::Write,
    sheet: &Sheet<'_, F>,
    format: Format,
) -> io::Result<()> {
    const ENTRIES: usize = 1 << 12;
    const COST: usize = 32;
    let band = ENTRIES.div_ceil(sheet.columns);
    let shared = parallel::worthwhile(sheet.entries());
    let buffers: Vec<Mutex<Vec<u8>>> =
        (0..if shared { 16 } else { 1 }).map(|_| Mutex::default()).collect();
    let lock = |k: usize| buffers[k].lock().unwrap_or_else(PoisonError::into_inner);
    for first in (0..sheet.rows).step_by(band * buffers.len()) {
        let fill = |k: usize| {
            // Taken out, so that threads do not write lengths to one cache line.
            let mut text = std::mem::take(&mut *lock(k));
            text.clear();
            let start = sheet.rows.min(first + k * band);
            let rows = start..sheet.rows.min(start + band);
            for (i, row) in (start..).zip((sheet.band)(rows).chunks(sheet.columns)) {
                write_row(sheet, i, row, format, &mut text);
            }
            *lock(k) = text;
        };
        parallel::map(buffers.len(), COST * ENTRIES / 2, fill);
        (0..buffers.len()).try_for_each(|k| out.write_all(&lock(k)))?;
    }
    Ok(())
}

fn write_row<F: Field>(
    sheet: &Sheet<'_, F>,
    i: usize,
    row: &[F::Value],
    format: Format,
    out: &mut Vec<u8>,
) {
    let (open, close, more) = match format {
        Format::Plain => ("", "", ""),
        Format::Json => ("    [\"", "\"]", ","),
        Format::Sage => ("[", "]", ","),
        Format::Pari if is_large(sheet) => (&*format!("M[{},] = One * [", i + 1), "];", ""),
        Format::Pari => ("", "", ";"),
        Format::Latex => ("", "", " \\\\"),
    };
    out.extend_from_slice(open.as_bytes());
    let field = sheet.field;
    let mut entry = String::new();
    let script =
        matches!(format, Format::Sage | Format::Pari).then(|| kinds::presentation(field)).flatten();
    for (j, value) in row.iter().enumerate() {
        match format {
            _ if j == 0 => {}
            Format::Json => out.extend_from_slice(b"\", \""),
            Format::Latex => out.extend_from_slice(b" & "),
            _ => out.extend_from_slice(b", "),
        }
        if let Some(n) = kinds::written_integer(field, value) {
            digits::write(n, out);
            continue;
        }
        entry.clear();
        field.write(value, &mut entry);
        if let Some(Presentation::Cyclotomic { name: Some(name), conductor }) = &script {
            entry = entry.replace(name, &format!("zeta{conductor}"));
        } else if format == Format::Latex {
            latex::write(&std::mem::take(&mut entry), &mut entry);
        }
        out.extend_from_slice(entry.as_bytes());
    }
    let more = if i + 1 < sheet.rows { more } else { "" };
    for part in [close, more, "\n"].iter() {
        out.extend_from_slice(part.as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use rand::{SeedableRng, rngs::StdRng};

    use super::*;

    #[test]
    fn a_word_is_written_as_its_matrix() {
        let rng = &mut StdRng::seed_from_u64(1);
        let formats = [Format::Plain, Format::Json, Format::Sage, Format::Pari, Format::Latex];
        for name in ["type(5,3)", "Q(zeta3, 2^(1/3))/Q(zeta3)"] {
            let field: NumberField = name.parse().unwrap();
            // The longer words take several bands, of which the last is not full.
            for (length, scale) in [(0, "1"), (3, "10^30/7"), (1100, "1"), (1500, "1/6")] {
                let word = Vector::random(&field, length, 99, rng);
                let word = word.scaled(&field.element(scale).unwrap()).unwrap();
                for format in formats {
                    let mut in_bands = Vec::new();
                    write_word(&mut in_bands, &word, &[("field", name)], format, &[]).unwrap();
                    let mut whole = Vec::new();
                    write(&mut whole, &word.to_matrix(), &[("field", name)], format).unwrap();
                    assert!(in_bands == whole, "{name}, length {length}, {format}");
                }
            }
        }
    }
}
