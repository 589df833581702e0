//! Codes that sums of automorphisms span, such as the twisted Gabidulin code `span:1+x*s1^2,s1`.

use std::collections::BTreeMap;

use field_core::files::entry_warning;
use field_core::internal::split_outside;
use field_core::{Extension, Matrix, Vector};
use galois_group::{Galois, GroupElement};

use super::span::{element, word};
use crate::code::solve_for_message;
use crate::{Code, Described, Description, Distance, Error, NamedCode, Result, SpanCode};

/// The span over L of some elements of L\[G\]. It lies in the span of all automorphisms that occur in
/// them, and has that code's bound and decoder.
#[derive(Clone, Debug)]
pub(crate) struct SumsCode<L: Extension> {
    automorphisms: Vec<GroupElement>,
    /// Their span, on the points of this code.
    ambient: NamedCode<L>,
    /// Row i has the coefficients of sum i.
    coefficients: Matrix<L>,
}

/// The coefficients of a sum that are not zero, by the numbers of their automorphisms.
type Sum<L> = BTreeMap<usize, <L as field_core::Ring>::Value>;

/// Reads what follows `span:`. If each sum is one automorphism, the code is a [`SpanCode`].
pub(super) fn parse<L: Extension>(galois: &Galois<L>, text: &str) -> Result<NamedCode<L>> {
    let field = galois.field();
    let mut sums = Vec::new();
    for sum in split_outside(text, ',').into_iter().filter(|_| !text.is_empty()) {
        sums.push(read_sum(galois, sum)?);
    }
    let mut numbers: Vec<usize> = sums.iter().flat_map(|sum| sum.keys().copied()).collect();
    let elements = |numbers: &[usize]| -> Result<Vec<_>> {
        Ok(numbers.iter().map(|&g| galois.group().element(g)).collect::<Result<_, _>>()?)
    };
    if sums.iter().all(|sum| sum.len() == 1 && sum.values().all(|a| *a == field.one())) {
        return SpanCode::new(galois, &elements(&numbers)?).map(NamedCode::Span);
    }

    numbers.sort_unstable();
    numbers.dedup();
    let entry =
        |i: usize, j: usize| sums[i].get(&numbers[j]).cloned().unwrap_or_else(|| field.zero());
    let coefficients = Matrix::from_fn(field, sums.len(), numbers.len(), entry);
    if coefficients.rank() < sums.len() {
        return Err(Error::unsuitable("a span", "sums that are independent over L"));
    }
    let automorphisms = elements(&numbers)?;
    let ambient = NamedCode::Span(SpanCode::new(galois, &automorphisms)?);
    Ok(NamedCode::new(SumsCode { automorphisms, ambient, coefficients }))
}

fn read_sum<L: Extension>(galois: &Galois<L>, text: &str) -> Result<Sum<L>> {
    let field = galois.field();
    let mut sum = Sum::<L>::new();
    for term in terms(text) {
        let (mut coefficient, g) =
            read_term(galois, term.strip_prefix(['+', '-']).unwrap_or(term))?;
        if term.starts_with('-') {
            coefficient = field.neg(&coefficient);
        }
        let total = sum.entry(g.index()).or_insert_with(|| field.zero());
        *total = field.add(total, &coefficient);
    }
    sum.retain(|_, coefficient| !field.is_zero(coefficient));
    Ok(sum)
}

/// Cuts a sum before each sign that is outside all brackets and follows no operator.
fn terms(text: &str) -> Vec<&str> {
    let mut terms = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (i, c) in text.char_indices() {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        if depth == 0 && "+-".contains(c) && i > start && !text[..i].ends_with(['^', '*', '/']) {
            terms.push(&text[start..i]);
            start = i;
        }
    }
    terms.push(&text[start..]);
    terms
}

/// The factors at the end of a term make its automorphism, and those before them its coefficient.
fn read_term<L: Extension>(galois: &Galois<L>, term: &str) -> Result<(L::Value, GroupElement)> {
    let field = galois.field();
    let group = galois.group();
    let factors = split_outside(term, '*');
    let is_automorphism = |factor: &&str| element(group, factor).is_ok();
    let count = factors.len() - factors.iter().copied().rev().take_while(is_automorphism).count();
    let g = match count < factors.len() {
        true => element(group, &factors[count..].join("*"))?,
        false => group.identity(),
    };
    if count == 0 {
        return Ok((field.one(), g));
    }

    let coefficient = factors[..count].join("*");
    if entry_warning(field, coefficient.trim_matches(['(', ')'])).is_some() {
        let cause = "this coefficient could be a residue or digits; write it as a polynomial";
        return Err(field_core::Error::syntax(&coefficient, cause).into());
    }
    match field.element(&coefficient) {
        Ok(coefficient) => Ok((coefficient.value().clone(), g)),
        Err(cause) => {
            // A last factor that begins like an automorphism is most likely a misspelt one.
            let last = factors[count - 1];
            if last
                .strip_prefix('s')
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            {
                element(group, last)?;
            }
            let cause = format!(
                "a term is a coefficient from L and then an automorphism, as in 2*s1 ({cause})"
            );
            Err(field_core::Error::syntax(term, cause).into())
        }
    }
}

impl<L: Extension> SumsCode<L> {
    fn write_sum(&self, coefficients: &Vector<L>) -> String {
        let mut terms = Vec::new();
        for (coefficient, g) in coefficients.iter().zip(&self.automorphisms) {
            let coefficient = coefficient.to_string().replace(' ', "");
            match coefficient.as_str() {
                "0" => {}
                "1" => terms.push(word(g)),
                _ if coefficient.contains(['+', '-']) => {
                    terms.push(format!("({coefficient})*{}", word(g)))
                }
                _ => terms.push(format!("{coefficient}*{}", word(g))),
            }
        }
        terms.join("+")
    }

    pub(crate) fn ambient(&self) -> &NamedCode<L> {
        &self.ambient
    }
}

impl<L: Extension> Code for SumsCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        self.ambient.galois()
    }

    fn length(&self) -> usize {
        self.ambient.length()
    }

    fn dimension(&self) -> usize {
        self.coefficients.rows()
    }

    fn distance(&self) -> Distance {
        let known = self.ambient.distance();
        if self.dimension() == self.ambient.dimension() {
            return known;
        }
        Distance::from_bound(known.lower_bound(), self.length(), self.dimension())
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        message.values_in(self.galois().field(), self.dimension())?;
        self.ambient.encode(&message.times(&self.coefficients)?)
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        solve_for_message(&self.coefficients, &self.ambient.message(codeword)?)
    }
}

impl<L: Extension> Described for SumsCode<L> {
    fn notation(&self) -> String {
        let sums: Vec<_> = self.coefficients.iter_rows().map(|row| self.write_sum(&row)).collect();
        format!("span:{}", sums.join(","))
    }

    fn description(&self) -> Description<L> {
        Description { code: Some(self.notation()), ..self.ambient.description() }
    }

    fn with_points(&self, points: &Vector<L>) -> Result<NamedCode<L>> {
        let ambient = self.ambient.with_points(points).map_err(|cause| match cause {
            Error::Unsuitable { .. } => Error::unsuitable(
                "a span of sums",
                "points on which its automorphisms are independent; on these, give it by its generator matrix",
            ),
            cause => cause,
        })?;
        Ok(NamedCode::new(SumsCode { ambient, ..self.clone() }))
    }
}
