//! Prints that become one of the known forms when a few marks are changed. Lines keep their numbers.

use super::headers::is_comment;
use super::layout::is_blank;
use super::{latex, market, table};
use crate::Result;

/// Rewrites a text, given with its first line, if it is in the dialect.
type Dialect = fn(&str, &str) -> Option<String>;

const DIALECTS: [Dialect; 7] =
    [macaulay2_display, braces, gap_powers, gap_residues, gap_times_one, julia, oscar];

pub(super) fn translate(text: String) -> Result<String> {
    if market::opens(&text) {
        return Ok(text);
    }
    if let Some(list) = latex::translate(&text)? {
        return Ok(list);
    }
    let is_content = |line: &&str| !is_blank(line) && !is_comment(line);
    let Some(first) = text.split('\n').map(str::trim).find(is_content) else { return Ok(text) };
    let (head, body) = text.split_at(first.as_ptr().addr() - text.as_ptr().addr());
    let rewritten = DIALECTS.iter().find_map(|dialect| dialect(body, first));
    Ok(rewritten.map(|body| format!("{head}{body}")).unwrap_or(text))
}

/// Mathematica's `{{1, Sqrt[2]}}` and Macaulay2's `matrix {{1, 2}}`.
fn braces(body: &str, first: &str) -> Option<String> {
    let (before, _) = first.split_once('{')?;
    let name = before.rsplit('=').next()?.trim();
    let list = &body[before.len()..];
    // JSON has quotes, and a GP script an assignment.
    let mut content = list.lines().filter(|line| !line.trim_start().starts_with(['#', '\\']));
    let plain =
        ["", "matrix"].contains(&name) && !content.any(|line| line.contains(['"', '=', ':']));
    let empty = list[1..].trim_start().starts_with('}');
    let swap = |c| match c {
        '{' => '[',
        '}' => ']',
        '[' => '(',
        ']' => ')',
        c => c,
    };
    (plain && !empty).then(|| with_stars(list).chars().map(swap).collect())
}

/// Mathematica's space between two factors as a star. In `{{1 x}, {x 1}}`, which has neither a comma
/// within a row nor one of Mathematica's roots, a space stands between two entries.
fn with_stars(list: &str) -> String {
    let has_comma = |piece: &str| piece.split_once('}').is_some_and(|(row, _)| row.contains(','));
    if !list.contains("Sqrt[") && !list.split('{').any(has_comma) {
        return list.to_owned();
    }
    let mut starred = String::new();
    let mut last = ' ';
    let mut after_space = false;
    for line in list.split_inclusive('\n') {
        if line.trim_start().starts_with(['#', '\\']) {
            starred.push_str(line);
            continue;
        }
        for c in line.chars() {
            let ends_factor = last.is_alphanumeric() || ")]".contains(last);
            // Two numbers in a row are digits in groups, which are refused later.
            let begins_factor =
                c.is_alphabetic() || c == '(' || (c.is_ascii_digit() && !last.is_ascii_digit());
            if after_space && ends_factor && begins_factor && !is_call(&starred, c) {
                starred.truncate(starred.trim_end_matches(' ').len());
                starred.push('*');
            }
            starred.push(c);
            after_space = c.is_whitespace();
            if !after_space {
                last = c;
            }
        }
    }
    starred
}

/// Whether `next` begins the argument of Macaulay2's `sqrt (2)`.
fn is_call(before: &str, next: char) -> bool {
    next == '(' && before.trim_end().ends_with("sqrt")
}

/// Macaulay2's rows between bars, perhaps after `o1 =` and above the lines of their type.
fn macaulay2_display(body: &str, _: &str) -> Option<String> {
    let mut rows = String::new();
    let mut lines = body.lines().peekable();
    let is_title = |line: &&str| is_blank(line) || table::may_be_title(line.trim());
    while let Some(title) = lines.next_if(is_title) {
        rows.push_str(title);
        rows.push('\n');
    }
    macaulay2_row(lines.peek()?)?;
    while let Some(row) = lines.peek().and_then(|line| macaulay2_row(line)) {
        rows.push_str(&format!("[{}]\n", with_carets(row)));
        lines.next();
    }
    let below: Vec<&str> = lines.collect();
    let is_type = below.iter().any(|line| line.contains(" : Matrix"))
        && !below.iter().any(|line| line.contains('|'));
    if !is_type {
        rows.push_str(&below.join("\n"));
    }
    Some(rows)
}

/// What is between the bars of `o1 = {0} | 1 2 |`, where the name and the degree may be missing.
fn macaulay2_row(line: &str) -> Option<&str> {
    let (before, row) = line.trim_end().strip_suffix('|')?.split_once('|')?;
    let label = before.rsplit('=').next()?.trim();
    let is_label = label.is_empty() || (label.starts_with('{') && label.ends_with('}'));
    (is_label && !row.contains('|')).then_some(row)
}

/// Macaulay2 displays a^2 as `a2`. A number such as `0x1f` or `1e3` is no power.
fn with_carets(row: &str) -> String {
    let is_number = |term: &str| {
        let term = term.trim_end_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
        term.starts_with("0x") || term.starts_with("0b") || term.parse::<f64>().is_ok()
    };
    let terms = row.split_inclusive(|c: char| !c.is_alphanumeric() && c != '.');
    terms
        .map(|term| if is_number(term) { term.to_owned() } else { term_with_carets(term) })
        .collect()
}

fn term_with_carets(term: &str) -> String {
    let mut powers = String::new();
    for c in term.chars() {
        let mut before = powers.chars().rev();
        let after_one_letter = before.next().is_some_and(char::is_alphabetic)
            && !before.next().is_some_and(char::is_alphabetic);
        if c.is_ascii_digit() && after_one_letter {
            powers.push('^');
        }
        powers.push(c);
    }
    powers
}

/// GAP's integers times the 1 of a field, on either side: `[[1, 0]]*Z(2)^0`, `One(GF(2))*[[1, 0]]`.
fn gap_times_one(body: &str, first: &str) -> Option<String> {
    let start = first.find('[')?;
    let end = body.rfind(']').filter(|&end| end > start)? + 1;
    let left = body[..start].rsplit(":=").next()?.trim();
    let right = body[end..].trim().trim_end_matches(';');
    let one = match (left, right) {
        ("", _) => right.strip_prefix('*')?,
        (_, "") => left.strip_suffix('*')?,
        _ => return None,
    };
    let one = one.replace(' ', "");
    let order = match one.as_str() {
        "Z(2)" => "2",
        _ if one.starts_with("One") => one.strip_prefix("One(GF(")?.strip_suffix("))")?,
        _ => one.strip_prefix("Z(")?.strip_suffix(")^0")?,
    };
    let is_order = order.chars().all(|c| c.is_ascii_digit() || "^,".contains(c));
    is_order.then(|| format!("array(GF({order}), {})", &body[start..end]))
}

/// Oscar's `QQ[1 2; 3 4]` and `GF(7)[1 2; 3 4]`.
fn oscar(body: &str, first: &str) -> Option<String> {
    let (before, _) = first.split_once('[')?;
    let ring = before.rsplit('=').next()?.trim();
    let order = ring.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
    let is_ring = ["QQ", "ZZ"].contains(&ring) || order.is_some_and(|q| q.parse::<u64>().is_ok());
    let list = body[before.len()..].trim_end().trim_end_matches(';');
    // A title may name a ring of polynomials, such as `GF(2)[x]`.
    let is_one_list = list.find(']') == Some(list.len() - 1);
    (is_ring && is_one_list).then(|| format!("array({ring}, {list})"))
}

/// GAP's `Display` under its line `z = Z(16)`.
fn gap_powers(body: &str, first: &str) -> Option<String> {
    let generator = first.strip_prefix("z = ").filter(|z| z.starts_with("Z(") && z.len() < 32)?;
    Some(body[first.len()..].replace('z', generator))
}

/// GAP's `Display` of residues, between `ZmodnZ matrix:` and `modulo n`.
fn gap_residues(body: &str, _: &str) -> Option<String> {
    let (rows, modulus) = body.strip_prefix("ZmodnZ matrix:")?.rsplit_once("modulo ")?;
    Some(format!("matrix(Zmod({}),{rows})", modulus.trim()))
}

/// Julia's type in `Rational{Int64}[1//2 3]`, and its heading `2×2 Matrix{Int64}:`.
fn julia(body: &str, first: &str) -> Option<String> {
    let heading = first.ends_with("}:")
        && [" Matrix{", "-element Vector{"].iter().any(|kind| first.contains(kind));
    let typed = first.split_once('[').map(|(kind, _)| kind).filter(|kind| {
        ["Rational{", "Int", "UInt", "BigInt", "Bool", "Any"]
            .iter()
            .any(|start| kind.starts_with(start))
            && kind.chars().all(|c| c.is_ascii_alphanumeric() || "{}".contains(c))
    });
    heading.then_some(first).or(typed).map(|skipped| body[skipped.len()..].to_owned())
}
