//! Finite fields as other systems and papers spell them.

use num_prime::nt_funcs::is_prime64;

use super::written::{Written, polynomial};
use crate::notation::{arguments, generator_name, is_whole, plain_subscripts, split_outside};
use crate::{Error, Result};

/// What stands before and after the n of the integers modulo n.
const RESIDUE_RINGS: [(&str, &str); 14] = [
    ("z/", "z"),
    ("z/", ""),
    ("z/(", ")"),
    ("(z/", "z)"),
    ("zz/", ""),
    ("zz/(", ")"),
    ("(zz/", ")"),
    ("zmod(", ")"),
    ("zmodnz(", ")"),
    ("zmodpz(", ")"),
    ("integers(", ")"),
    ("integersmod", ""),
    ("integermodring(", ")"),
    ("residue_ring(zz,", ")"),
];

/// L and then K, if it is given, each as a call that [`Written`] reads.
pub(super) fn respell(body: &str) -> Result<Vec<String>> {
    // GAP's AsField(K, L).
    if let Some(inside) = arguments(body, "asfield")
        && let [k, l] = split_outside(inside, ',')[..]
    {
        return Ok(vec![as_foreign(l), as_foreign(k)]);
    }
    let mut fields = Vec::new();
    for side in sides(body) {
        if let Some((base, variable, f)) = as_quotient(&side) {
            fields.push(adjoin(base, f, &[&format!("'{variable}'")])?);
        } else if let Some((base, inside)) = as_extension(&side) {
            fields.extend(extension(base, inside)?);
        } else {
            fields.push(one_field(&side)?);
        }
    }
    Ok(fields)
}

/// Splits L/K, but not at the strokes of `Z/7Z` and `R[x]/(f)`.
fn sides(body: &str) -> Vec<String> {
    let mut sides: Vec<String> = Vec::new();
    for part in split_outside(body, '/') {
        match sides.last_mut() {
            Some(ring) if ring == "z" || ring == "zz" || ring.ends_with(']') => {
                ring.extend(["/", part]);
            }
            _ => sides.push(part.to_owned()),
        }
    }
    sides
}

/// The R, x and f of `R[x]/(f)`, which Macaulay2 may wrap in `GF(…)`.
fn as_quotient(text: &str) -> Option<(&str, &str, &str)> {
    let wrapped = arguments(text, "gf").filter(|ring| ring.starts_with('z'));
    let (ring, ideal) = wrapped.unwrap_or(text).split_once("]/")?;
    let (base, variable) = ring.rsplit_once('[')?;
    Some((base, variable, arguments(ideal, "")?))
}

/// The base and the other arguments of Sage's `K.extension(…)` or GAP's `GF(K, …)`.
fn as_extension(text: &str) -> Option<(&str, &str)> {
    if let Some((base, rest)) = text.split_once(".extension") {
        return Some((base, arguments(rest, "")?));
    }
    let inside = arguments(text, "gf").filter(|inside| inside.starts_with("gf("))?;
    let base = split_outside(inside, ',')[0];
    Some((base, inside[base.len()..].strip_prefix(',')?))
}

/// The extension of `base` by a degree or a polynomial, and then `base` unless it is prime.
fn extension(base: &str, inside: &str) -> Result<Vec<String>> {
    let given = split_outside(inside, ',');
    let Ok(degree) = given[0].parse::<usize>() else {
        return Ok(vec![adjoin(base, given[0], &given[1..])?]);
    };
    let small = as_foreign(&one_field(base)?);
    let k = Written::parse(&small, base, false)?;
    let order = format!("{}^{}", k.p, k.m.saturating_mul(degree));
    let large = call(&order, &given[1..]);
    Ok(if k.m == 1 { vec![large] } else { vec![large, small] })
}

/// A prime field with a root of f.
fn adjoin(base: &str, f: &str, more: &[&str]) -> Result<String> {
    let k = Written::parse(&one_field(base)?, base, false)?;
    if k.m > 1 {
        let remedy = "a modulus has its coefficients in the prime field, so write \
                      GF(p^m, modulus)/GF(p^d)";
        return Err(Error::unsupported(format!("a polynomial over {}", k.name()), remedy));
    }
    let (coefficients, _) = polynomial(k.p, f)?;
    if coefficients.len() < 2 {
        return Err(Error::false_field(f, "the polynomial is constant"));
    }
    Ok(call(&format!("{}^{},modulus={f}", k.p, coefficients.len() - 1), more))
}

fn call(first: &str, more: &[&str]) -> String {
    format!("finitefield({})", [&[first], more].concat().join(","))
}

/// The same field with Conway's polynomial, unless it has a modulus.
fn as_foreign(text: &str) -> String {
    arguments(text, "gf").map_or_else(|| text.to_owned(), |inside| call(inside, &[]))
}

/// A field that is not built from another.
fn one_field(text: &str) -> Result<String> {
    if let Some(n) = residue_ring(text) {
        return prime_field(n);
    }
    if let Some(order) = printed_order(text) {
        return Ok(format!("gf({order})"));
    }
    // Macaulay2's `GF 8`.
    if let Some(order) = text.strip_prefix("gf").filter(|order| is_whole(order)) {
        return Ok(call(order, &["'a'"]));
    }
    // Oscar calls the generator o, unless it is given a name.
    if let Some(inside) = arguments(text, "finite_field") {
        let is_named = split_outside(inside, ',').into_iter().any(|a| generator_name(a).is_some());
        return Ok(call(inside, if is_named { &[] } else { &["'o'"] }));
    }
    Ok(text.to_owned())
}

/// The integers modulo n, which are no field for the power of a prime.
fn prime_field(n: &str) -> Result<String> {
    match n.parse() {
        Ok(p) if is_prime64(p) => Ok(format!("gf({p})")),
        Ok(n) => {
            let cause = format!("{n} is not prime; the field of order q is GF(q)");
            Err(Error::false_field(format!("Z/{n}Z"), cause))
        }
        Err(_) => Err(Error::Limit { what: "the count of bits of the characteristic", limit: 64 }),
    }
}

/// The n of the integers modulo n.
fn residue_ring(text: &str) -> Option<&str> {
    RESIDUE_RINGS.iter().find_map(|(before, after)| {
        text.strip_prefix(before)?.strip_suffix(after).filter(|n| is_whole(n))
    })
}

/// The q of F_q. An exponent has to be within the braces, since F_2^8 is a vector space.
fn printed_order(text: &str) -> Option<String> {
    let index = plain_subscripts(text.strip_prefix('f')?);
    let index = index.strip_prefix('_').unwrap_or(&index);
    let order = if is_whole(index) { index } else { arguments(index, "")? };
    Some(order.to_owned())
}
