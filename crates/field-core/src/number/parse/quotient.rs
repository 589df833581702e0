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
    let (name, images) = inside.split_once(';').unwrap_or((inside, ""));
    let written = read(variable, name, "the degree of the polynomial")?;
    if written.len() < 2 {
        return Err(Error::false_field(name, "the polynomial is constant"));
    }
    let f = polynomials.monic(written);
    let remainder = |a| Number::concatenate(&polynomials.rem(a, &f), 1);
    let listed =
        images.trim_end_matches('~').strip_prefix('[').and_then(|list| list.strip_suffix(']'));
    let images = listed.unwrap_or(images);
    let texts: Vec<_> =
        split_outside(images, ',').into_iter().filter(|_| !images.is_empty()).collect();
    within("the number of automorphisms", texts.len(), limits::POLYNOMIAL_DEGREE)?;
    let mut images = Vec::new();
    for text in texts {
        let image = read(variable, text, "the degree of an image")?;
        images.push((text, remainder(image)));
    }
    let ring = Quotient::ring(Number::concatenate(&f, 1));
    ring.check_separable(name)?;
    if images.is_empty() {
        images = ring.find_generators(name)?.into_iter().map(|image| (name, image)).collect();
    }
    let text = |a: &Number| descending(&a.split(f.len(), 1));
    let listed: Vec<String> = images.iter().map(|(_, image)| text(image)).collect();
    let integral = Number::concatenate(&f, 1);
    let integral = integral.times(integral.denominator(), &Integer::ONE);
    let notation = format!("Q[x]/({}; {})", text(&integral), listed.join(", "));
    let kind = Kind::Quotient(ring.galois(name, &images)?);
    let factor = Factor { kind, label: "x".into(), name: None };
    let field = NumberField::from_tower(Tower::new(vec![factor], 0), None, Some(notation));
    if variable != "x" {
        field.0.alias.get_or_init(|| (variable.into(), "x".into()));
    }
    Ok(field)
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

/// A polynomial in x with the highest power first.
fn descending(coefficients: &[Number]) -> String {
    let (rationals, mut text) = (NumberField::rationals(), String::new());
    for (i, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !rationals.is_zero(c)) {
        push_term(
            &mut text,
            0,
            &Element::from_value(&rationals, c.clone()).to_string(),
            &power_name("x", i),
        );
    }
    if text.is_empty() {
        rationals.write(&Number::ZERO, &mut text);
    }
    text
}
