//! An entry, typeset in LaTeX.

use crate::notation::{Expression, greek};

/// Appends an entry that is given in the notation.
pub fn write(entry: &str, out: &mut String) {
    match Expression::parse(entry) {
        Ok(expression) => out.push_str(&typeset(&expression)),
        Err(_) => out.push_str(entry),
    }
}

fn typeset(expression: &Expression) -> String {
    match expression {
        Expression::Number(..) => expression.to_string(),
        Expression::Name(name) => {
            let (stem, index) =
                name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            let stem = match stem.trim_end_matches('_') {
                "zeta" => "\\zeta".to_owned(),
                stem if stem.chars().count() > 1 => format!("\\mathrm{{{}}}", letters(stem)),
                stem => letters(stem),
            };
            if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
        }
        Expression::Call(name, arguments) => match (name.as_str(), arguments.as_slice()) {
            ("sqrt", [a]) => format!("\\sqrt{{{}}}", typeset(a)),
            ("period", [p, n, i]) => format!("\\eta^{{({p},{n})}}_{{{i}}}"),
            _ => expression.to_string(),
        },
        Expression::Sum(terms) => {
            let term = |(i, (minus, term)): (usize, &(bool, Expression))| {
                let signs = if i == 0 { ["", "-"] } else { [" + ", " - "] };
                format!("{}{}", signs[usize::from(*minus)], factor(term))
            };
            terms.iter().enumerate().map(term).collect()
        }
        Expression::Product(factors) => {
            let mut parts: Vec<String> = Vec::new();
            for (divides, part) in factors {
                match parts.last_mut().filter(|_| *divides) {
                    Some(last) => *last = format!("\\frac{{{last}}}{{{}}}", typeset(part)),
                    None => parts.push(factor(part)),
                }
            }
            // The thin space keeps a coefficient apart from a radicand, as in 2·5^(1/3).
            parts.join("\\,")
        }
        Expression::Power(base, exponent) => match exponent.as_fraction() {
            Some((1, n)) => format!("\\sqrt[{n}]{{{}}}", typeset(base)),
            Some((j, n)) => format!("\\sqrt[{n}]{{{}}}^{{{j}}}", typeset(base)),
            None => format!("{}^{{{}}}", factor(base), typeset(exponent)),
        },
    }
}

/// A name in ASCII, since pdflatex stops at other letters in a formula.
fn letters(name: &str) -> String {
    let letter = |c: char| match greek::name(c) {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        Some("omicron") => "o".to_owned(),
        Some(name) => format!("{{\\{name}}}"),
        None => format!("\\mathtt{{u{:04X}}}", u32::from(c)),
    };
    name.chars().map(letter).collect()
}

fn factor(expression: &Expression) -> String {
    match expression {
        Expression::Sum(_) => format!("({})", typeset(expression)),
        _ => typeset(expression),
    }
}
