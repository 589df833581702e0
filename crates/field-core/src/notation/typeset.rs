//! The symbols of a printed page and of LaTeX, in the text of a field.

/// Each symbol with its plain text. They are replaced in this order, in a normalised text.
const SYMBOLS: [(&str, &str); 24] = [
    ("\\left", ""),
    ("\\right", ""),
    ("\\,", ""),
    ("\\mathbb", "\\"),
    ("\\mathbf", "\\"),
    ("\\mathrm", "\\"),
    ("\\operatorname", "\\"),
    ("\\{gf}", "gf"),
    ("\\{f}", "f"),
    ("\\{q}", "q"),
    ("\\{z}", "z"),
    ("\\f", "f"),
    ("\\q", "q"),
    ("\\z", "z"),
    ("\\sqrt", "√"),
    ("\\langle", "("),
    ("\\rangle", ")"),
    ("𝔽", "f"),
    ("ℚ", "q"),
    ("ℤ", "z"),
    ("⟨", "("),
    ("⟩", ")"),
    ("∛", "√[3]"),
    ("∜", "√[4]"),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// A normalised text as it is typed: `ℚ(√2)` is `q(sqrt(2))`, and `\mathbb{f}_{2⁸}` is `f_(2^8)`.
pub(super) fn typed(text: &str) -> String {
    let mut text = text.to_owned();
    for (symbol, plain) in SYMBOLS {
        text = text.replace(symbol, plain);
    }
    let text = plain_digits(&text, SUPERSCRIPTS, '^');
    plain_roots(&plain_braces(&text))
}

/// `ζ₁₂` as `ζ_12`. It is asked for only where no name can be meant, since a name may have one.
pub(crate) fn plain_subscripts(text: &str) -> String {
    plain_digits(text, SUBSCRIPTS, '_')
}

/// Writes each run of these raised or lowered `digits` as ordinary ones after a `mark`.
fn plain_digits(text: &str, digits: &str, mark: char) -> String {
    let mut plain = String::new();
    let mut in_run = false;
    for c in text.chars() {
        let digit = digits.chars().position(|digit| digit == c);
        if digit.is_some() && !in_run {
            plain.push(mark);
        }
        in_run = digit.is_some();
        plain.push(digit.map_or(c, |digit| char::from(b'0' + digit as u8)));
    }
    plain
}

/// Braces become parentheses, but a number needs none as an exponent or an index.
fn plain_braces(text: &str) -> String {
    let mut pieces = text.split('{');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (number, rest) = split_digits(piece);
        let stands_alone = |after: &&str| !after.starts_with(char::is_alphanumeric);
        match rest.strip_prefix('}').filter(stands_alone) {
            Some(after) if plain.ends_with(['^', '_']) => plain.extend([number, after]),
            _ => plain.extend(["(", piece]),
        }
    }
    plain.replace('}', ")")
}

/// `√2` as `sqrt(2)`, and `√[3]2` as `(2)^(1/3)`.
fn plain_roots(text: &str) -> String {
    let mut pieces = text.split('√');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let indexed = piece.strip_prefix('[').and_then(|piece| piece.split_once(']'));
        let (index, operand) = indexed.unwrap_or(("2", piece));
        match split_radicand(operand) {
            Some((radicand, rest)) if index == "2" => plain += &format!("sqrt({radicand}){rest}"),
            Some((radicand, rest)) => plain += &format!("({radicand})^(1/{index}){rest}"),
            None => plain.extend(["√", piece]),
        }
    }
    plain
}

/// The integer or the bracket that a text begins with, and the rest.
fn split_radicand(text: &str) -> Option<(&str, &str)> {
    let Some(inside) = text.strip_prefix('(') else {
        let (digits, rest) = split_digits(text.strip_prefix('-').unwrap_or(text));
        return (!digits.is_empty()).then(|| text.split_at(text.len() - rest.len()));
    };
    let mut depth = 0;
    for (i, c) in inside.char_indices() {
        match c {
            ')' if depth == 0 => return Some((&inside[..i], &inside[i + 1..])),
            ')' => depth -= 1,
            '(' => depth += 1,
            _ => {}
        }
    }
    None
}

/// The digits that a text begins with, and the rest.
fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}
