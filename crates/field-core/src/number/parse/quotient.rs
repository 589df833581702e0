//! The notation Q\[x\]/(f; s1, …).

use crate::error::within;
use crate::notation::{Evaluator, Expression, power_name, push_term, split_outside};
use crate::number::factor::quotient::Quotient;
use crate::number::tower::{Factor, Kind, Tower};
use crate::number::{Integer, Number, NumberField};
use crate::polynomial::Polynomials;
use crate::residue::descending_primes;
use crate::{Element, Error, Field, Result, Ring, limits};

pub(super) fn quotient(variable: &str, inside: &str) -> Result<NumberField> {
    let polynomials = Polynomials(NumberField::rationals());
    let (name, list) = inside.split_once(';').unwrap_or((inside, ""));
    let written = read(variable, name, "the degree of the polynomial")?;
    if written.len() < 2 {
        return Err(Error::false_field(name, "the polynomial is constant"));
    }
    let f = polynomials.monic(written);

    let mut images = Vec::new();
    for text in split_images(list)? {
        let image = read(variable, text, "the degree of an image")?;
        images.push((text, Number::concatenate(&polynomials.rem(image, &f), 1)));
    }
    let ring = Quotient::ring(Number::concatenate(&f, 1));
    ring.check_separable(name)?;
    if images.is_empty() {
        for image in ring.find_generators(name)? {
            images.push((name, image));
        }
    }

    let notation = notation(&ring.polynomial, &images);
    let kind = Kind::Quotient(ring.galois(name, &images)?);
    let factor = Factor { kind, label: "x".into(), name: None };
    let field = NumberField::from_tower(Tower::new(vec![factor], 0), None, Some(notation));
    if variable != "x" {
        field.0.alias.get_or_init(|| (variable.into(), "x".into()));
    }
    Ok(field)
}

/// The texts in `s1, s2`, or in PARI's `[s1, s2]~`.
fn split_images(list: &str) -> Result<Vec<&str>> {
    let column = list.trim_end_matches('~');
    let list = column.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(list);
    if list.is_empty() {
        return Ok(Vec::new());
    }
    let texts = split_outside(list, ',');
    within("the number of automorphisms", texts.len(), limits::POLYNOMIAL_DEGREE)?;
    Ok(texts)
}

/// The coefficients of a polynomial from the constant up. `what` names its degree in a refusal.
fn read(variable: &str, text: &str, what: &'static str) -> Result<Vec<Number>> {
    let expression = Expression::parse(text)?;
    let check = |length: usize| within(what, length.saturating_sub(1), limits::POLYNOMIAL_DEGREE);
    // Modulo a prime the degree is no greater, and it is found without any long number.
    let modular = Polynomials(descending_primes(2).next().expect("there are primes"));
    if let Ok(reduced) = Evaluator::at(&modular, variable, &modular.x(), &expression) {
        check(reduced.len())?;
    }
    let exact = Polynomials(NumberField::rationals());
    let polynomial = Evaluator::at(&exact, variable, &exact.x(), &expression)?;
    check(polynomial.len())?;
    Ok(polynomial)
}

/// The field as it prints, with the integral multiple of the monic f.
fn notation(f: &Number, images: &[(&str, Number)]) -> String {
    let integral = f.times(f.denominator(), &Integer::ONE);
    let listed: Vec<String> = images.iter().map(|(_, image)| descending(image)).collect();
    format!("Q[x]/({}; {})", descending(&integral), listed.join(", "))
}

/// A polynomial in x with the highest power first.
fn descending(polynomial: &Number) -> String {
    let rationals = NumberField::rationals();
    let coefficients = polynomial.split(polynomial.numerators().len(), 1);
    let mut text = String::new();
    for (i, c) in coefficients.into_iter().enumerate().rev() {
        if !rationals.is_zero(&c) {
            let c = Element::from_value(&rationals, c).to_string();
            push_term(&mut text, 0, &c, &power_name("x", i));
        }
    }
    if text.is_empty() {
        rationals.write(&Number::ZERO, &mut text);
    }
    text
}
