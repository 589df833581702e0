//! Prints that become one of the known forms when a few marks are changed. Lines keep their numbers.

use super::headers::Headers;
use super::layout::is_blank;
use super::market;
use crate::Result;

pub(super) fn translate(text: String) -> Result<String> {
    if market::opens(&text) {
        return market::translate(&text);
    }
    let is_content =
        |line: &&str| !is_blank(line) && Headers::default().take_comment(line, 0) == Ok(false);
    let Some(first) = text.split('\n').map(str::trim).find(is_content) else { return Ok(text) };
    let (head, body) = text.split_at(first.as_ptr().addr() - text.as_ptr().addr());
    let rewritten =
        [braces, gap_powers, gap_residues, julia].iter().find_map(|dialect| dialect(body, first));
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
    (plain && !empty).then(|| list.chars().map(swap).collect())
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
