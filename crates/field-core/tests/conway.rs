//! Conway's polynomials, against their definition and Frank Lübeck's tables.

use std::collections::HashMap;

use field_core::files::Document;
use field_core::{Element, Error, Field, FiniteField, Result};
use num_prime::nt_funcs::{is_prime, is_prime64};

const TABLE: &str = include_str!("../src/finite/conway/known.txt");

/// The primes above 2²² that divide some pᵐ − 1 and are not its largest.
const LARGE_PRIMES: &str = "5112661 12207031 13097927 20515909 25781083 48544121 51457561 65628751
    112901153 127540261 164511353 193707721 202029703 228511817 305175781
    420778751 432853009 715827883 745988807 1001523179 1644512641
    2127431041 2238236249 2550183799 5960555749 7151459701 13971969971
    14425532687 15768033143 17154094481 62983048367 269089806001
    392038110671 441019876741 4363953127297 7432339208719
    166003607842448777";

/// The p and m of each line.
fn listed() -> Vec<(u64, usize)> {
    let mut orders = Vec::new();
    for line in TABLE.lines().filter(|line| !line.starts_with('#')) {
        let (order, _) = line.split_once(':').unwrap();
        let (p, m) = order.split_once('^').unwrap();
        orders.push((p.parse().unwrap(), m.parse().unwrap()));
    }
    orders
}

fn units(p: u64, m: usize) -> u128 {
    u128::from(p).pow(m as u32) - 1
}

fn prime_factors(mut n: u128) -> Vec<u128> {
    let large = LARGE_PRIMES.split_whitespace().map(|q| q.parse().unwrap());
    let mut primes = Vec::new();
    for q in large.chain(2..1 << 22) {
        if !n.is_multiple_of(q) {
            continue;
        }
        assert!(is_prime64(q as u64));
        primes.push(q);
        while n.is_multiple_of(q) {
            n /= q;
        }
        if n == 1 {
            return primes;
        }
        if is_prime(&n, None).probably() {
            break;
        }
    }
    assert!(is_prime(&n, None).probably());
    primes.push(n);
    primes
}

fn power(x: &Element<FiniteField>, n: u128) -> Element<FiniteField> {
    x.pow((n >> 64) as u64).pow(1 << 32).pow(1 << 32) * x.pow(n as u64)
}

/// C(p, d) as a polynomial in x.
fn modulus(p: u64, d: usize) -> Result<String> {
    if d == 1 {
        return Ok(format!("x - {}", FiniteField::new(p, 1)?.primitive_element()?));
    }
    let notation = FiniteField::conway(p, d)?.to_string();
    Ok(notation.split_once(", ").unwrap().1.trim_end_matches(')').to_owned())
}

/// An x of order pᵐ − 1 also proves the modulus irreducible.
#[test]
fn each_listed_polynomial_is_primitive() -> Result<()> {
    for (p, m) in listed() {
        let field = FiniteField::conway(p, m)?;
        let x = field.element("x")?;
        let one = Element::integer(&field, 1);
        assert_eq!(power(&x, units(p, m)), one, "{field}");
        for q in prime_factors(units(p, m)) {
            assert_ne!(power(&x, units(p, m) / q), one, "{field}");
        }
    }
    Ok(())
}

#[test]
fn each_listed_polynomial_is_compatible_with_its_subfields() -> Result<()> {
    let mut moduli = HashMap::new();
    for (p, m) in listed() {
        let field = FiniteField::conway(p, m)?;
        // The other subfields lie in the maximal ones.
        for d in (1..m).filter(|&d| m.is_multiple_of(d) && is_prime64((m / d) as u64)) {
            let norm = power(&field.element("x")?, units(p, m) / units(p, d));
            let g = moduli.entry((p, d)).or_insert_with(|| modulus(p, d).unwrap());
            let value = field.element(&g.replace('x', &format!("({norm})")))?;
            assert_eq!(value, Element::integer(&field, 0), "{field} over degree {d}");
        }
    }
    Ok(())
}

#[test]
fn the_table_and_the_searches_give_the_published_polynomials() -> Result<()> {
    let degree_64 = "x^64 + x^33 + x^30 + x^26 + x^25 + x^24 + x^23 + x^22 + x^21 + x^20 + x^18 \
                     + x^13 + x^12 + x^11 + x^10 + x^7 + x^5 + x^4 + x^2 + x + 1";
    for (p, m, published) in [
        (2, 64, degree_64),
        (11, 11, "x^11 + 10*x + 9"),
        (257, 4, "x^4 + 16*x^2 + 187*x + 3"),
        (65537, 4, "x^4 + 7*x^2 + 48035*x + 3"),
        (109987, 4, "x^4 + 3*x^2 + 100525*x + 3"),
        (263, 6, "x^6 + x^4 + 222*x^3 + 250*x^2 + 225*x + 5"),
    ] {
        assert_eq!(modulus(p, m)?, published);
    }
    for (p, m) in [(3, 21), (3, 26), (3, 28), (2, 80), (239, 9)] {
        assert!(listed().contains(&(p, m)));
    }
    for (p, m) in [(2, 93), (2, 128), (3, 58), (241, 9)] {
        assert!(matches!(FiniteField::conway(p, m), Err(Error::Unsupported { .. })));
    }
    Ok(())
}

#[test]
fn a_default_modulus_is_told_from_conways() -> Result<()> {
    let document = Document::parse("[[1, z3], [z3, 1]]")?;
    for (field, count) in [
        ("GF(3^21)/GF(3^3)", 1),
        ("GF(719^6)/GF(719^3)", 1),
        ("GF(3^21, conway)/GF(3^3, conway)", 0),
    ] {
        assert_eq!(document.warnings(&field.parse::<FiniteField>()?).len(), count, "{field}");
    }
    Ok(())
}
