//! Entries that the notation would read, or refuse without a reason, but that a spreadsheet or a
//! floating-point number has probably changed.

use super::cells::Separator;
use crate::{Error, Result};

pub(super) fn check_ellipsis(text: &str) -> Result<()> {
    if ["...", "…", "⋮", "⋯", "+++"].iter().any(|dots| text.contains(dots)) {
        return Err(Error::ambiguous(
            text,
            "an ellipsis: the print was shortened, so print it all",
        ));
    }
    Ok(())
}

/// Refuses Magma's generators of two fields, such as `K.1` and `L.1`, which would be read as one.
pub(super) fn check_generators<'a>(row: &'a str, seen: &mut Option<&'a str>) -> Result<()> {
    for (dot, _) in row.match_indices('.').filter(|(dot, _)| row[*dot..].starts_with(".1")) {
        let start =
            row[..dot].trim_end_matches(|c: char| c.is_alphanumeric() || "_$".contains(c)).len();
        let name = row[start..dot].trim_start_matches(|c: char| c.is_ascii_digit());
        if !name.is_empty()
            && *seen.get_or_insert(name) != name
            && ![Some(name), *seen].contains(&Some("$"))
        {
            let cause = "generators of two fields: write x for that of L, and a name such as z2 for that of K";
            return Err(Error::ambiguous(&row[start..dot + 2], cause));
        }
    }
    Ok(())
}

/// Whether an entry has a name in it; the `e` of an exponent is none.
pub(super) fn has_name(entry: &str) -> bool {
    let mut previous = ' ';
    entry.chars().any(|c| {
        let before = std::mem::replace(&mut previous, c);
        (c.is_alphabetic() || "$√∛∜".contains(c))
            && !("eE".contains(c) && (before.is_ascii_digit() || before == '.'))
    })
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

pub(super) fn check(entry: &str, separator: Separator) -> Result<()> {
    let size = entry.strip_prefix(['-', '−', '+']).unwrap_or(entry);
    let (p, q) = size.split_once('/').unwrap_or((size, "1"));
    if is_digits(p) && is_digits(q) && !q.starts_with('0') {
        return Ok(());
    }
    // Most entries over Q(ζ) are products of exact numbers, and none of what follows.
    let inexact =
        |pair: &[u8]| matches!(pair, [b'.', _] | [_, b'.'] | [b'0'..=b'9', b'e' | b'E'] | b"++");
    if entry.contains('*')
        && entry.is_ascii()
        && separator != Separator::Spaces
        && !entry.as_bytes().windows(2).any(inexact)
    {
        return Ok(());
    }
    let refuse = |cause| Err(Error::ambiguous(entry, cause));
    let groups = |marks: &[char]| size.split(marks).all(is_digits) && size.contains(marks);
    let number = |text: &str| !text.is_empty() && text.bytes().all(|b| b"0123456789.".contains(&b));
    if ["n/a", "#n/a", "<na>", ".", "?"].iter().any(|mark| mark.eq_ignore_ascii_case(entry)) {
        return Err(Error::syntax(entry, crate::notation::MISSING_VALUE));
    } else if is_date(entry) {
        return refuse("a spreadsheet has made a date of this entry: format the cells as text");
    } else if size.contains(',') && groups(&[',', '.']) {
        return refuse("a decimal comma or a thousands separator: write 1.5, 3/2 or 1500");
    } else if groups(&[' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'])
        || (groups(&['.']) && size.matches('.').count() > 1)
    {
        return refuse("digits in groups: a thousands separator, a decimal comma or two entries");
    } else if size.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).is_some_and(number) {
        return refuse("a spreadsheet puts a negative number in parentheses: write its sign");
    } else if separator == Separator::Spaces && entry.contains(' ') && !has_name(entry) {
        return refuse("with spaces between the entries, this may be one or two: use commas");
    } else if separator == Separator::Mark(b';') && groups(&['.']) && is_thousands(size) {
        return refuse("between semicolons, the point may be a thousands separator");
    }
    if entry.contains(['.', 'e', 'E', '…', '⋮', '⋯']) || entry.contains("++") {
        check_ellipsis(entry)?;
        if literals(entry).any(has_lost_digits) {
            return refuse("a float that may have lost digits: write an integer or a fraction");
        }
    }
    Ok(())
}

fn is_thousands(number: &str) -> bool {
    let parts = number.split_once('.');
    parts.is_some_and(|(high, low)| high.len() <= 3 && !high.starts_with('0') && low.len() == 3)
}

/// `4-Mar`, `Mar-04`, `3/4/2026`, `2026-03-04`, `03/04` and their like.
fn is_date(entry: &str) -> bool {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let month = |part: &str| MONTHS.iter().any(|month| month.eq_ignore_ascii_case(part.trim()));
    entry.len() <= 12
        && ['-', '/', '.', ' '].into_iter().any(|mark| {
            let parts = || entry.split(mark);
            let short = |part: &str| is_digits(part) && part.len() <= 4;
            let numeric = match (mark, parts().count()) {
                ('-', 2 | 3) | ('/', 3) => true,
                ('.', 3) => parts().nth(1).is_some_and(|part| part.len() <= 2),
                ('/', 2) => parts().any(|part| part.len() == 2 && part.starts_with('0')),
                _ => false,
            };
            entry.contains(mark)
                && parts().all(|part| short(part) || month(part))
                && (numeric || parts().any(month))
        })
}

/// A decimal literal as its digits before and after the point, and its exponent.
struct Literal<'a> {
    whole: &'a str,
    fraction: Option<&'a str>,
    exponent: Option<&'a str>,
}

fn literals(mut rest: &str) -> impl Iterator<Item = Literal<'_>> {
    fn take<'a>(rest: &mut &'a str, skip: usize) -> &'a str {
        let taken;
        (taken, *rest) =
            rest.split_at(skip + rest[skip..].bytes().take_while(u8::is_ascii_digit).count());
        taken
    }
    std::iter::from_fn(move || {
        rest = &rest[rest.find(|c: char| c.is_ascii_digit() || c == '.')?..];
        let whole = take(&mut rest, 0);
        let fraction = rest.starts_with('.').then(|| &take(&mut rest, 1)[1..]);
        let exponent = rest.strip_prefix(['e', 'E']).map(|signed| {
            let sign = signed.len() - signed.strip_prefix(['+', '-']).unwrap_or(signed).len();
            &take(&mut rest, 1 + sign)[1..]
        });
        Some(Literal { whole, fraction, exponent })
    })
}

fn has_lost_digits(Literal { whole, fraction, exponent }: Literal<'_>) -> bool {
    let printed = fraction.is_some() || exponent.is_some_and(|e| e.starts_with(['+', '-']));
    // An exponent that is malformed or huge is left to the notation, which says so.
    let Ok(shift) = exponent.map_or(Ok(0), str::parse::<i32>) else { return false };
    let digits = [whole, fraction.unwrap_or_default()].concat();
    let written = digits.trim_start_matches('0');
    let significant = written.trim_end_matches('0');
    if !printed || significant.is_empty() {
        return false;
    }
    let padding = i64::from(shift) - fraction.map_or(0, str::len) as i64;
    let whole_digits = written.len() as i64 + padding;
    let places = significant.len() as i64 - whole_digits;
    if places > 0 {
        return significant.len() >= 15 || is_rounded_fraction(significant, places);
    }
    // Beyond 2⁵³ a double skips integers. Programs that pad with an exponent have rounded, `%g`
    // to six digits and a spreadsheet from 10¹¹ on.
    whole_digits > 16
        || (whole_digits == 16 && significant >= "9007199254740992")
        || (padding > 0 && (significant.len() >= 6 || whole_digits > 11))
}

/// Whether digits·10^−places is the rounding of another fraction, whose denominator is so small
/// that fewer than one decimal in a thousand is that close by chance.
fn is_rounded_fraction(digits: &str, places: i64) -> bool {
    let (Ok(n), 4..=18, 4..) = (digits.parse::<u128>(), places, digits.len()) else { return false };
    let scale = 10u128.pow(places as u32);
    // The denominators q of the convergents, by Euclid's algorithm: b = |q·n − p·scale|.
    let mut a = scale;
    let mut b = n % scale;
    let mut previous = 0;
    let mut q = 1;
    while b != 0 && 1000 * q * q <= scale {
        if 2 * b <= q {
            return true;
        }
        (a, b, previous, q) = (b, a % b, q, a / b * q + previous);
    }
    false
}
