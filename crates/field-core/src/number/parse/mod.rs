//! From the notation of a number field to its tower.

mod generators;
mod quotient;
mod spellings;

use std::str::FromStr;

use self::generators::{period, tower};
use self::quotient::quotient;
use self::spellings::respell;
use super::NumberField;
use super::tower::Tower;
use crate::error::within;
use crate::notation::{Definition, arguments, split_outside};
use crate::residue::is_prime;
use crate::{Error, Result, limits};

/// The most generators: only those of degree 1 can be more than log₂ of the degree.
const GENERATORS: usize = 32;

impl FromStr for NumberField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let respelled = respell(&Definition::new(text)?)?;
        let field = NumberField::read(&respelled.notation, text)?;
        if let Some(alias) = respelled.alias().filter(|_| !field.is_rationals()) {
            field.0.alias.get_or_init(|| alias);
        }
        Ok(field)
    }
}

impl NumberField {
    fn read(normal: &str, text: &str) -> Result<Self> {
        if let Some(orders) = arguments(normal, "type") {
            let orders = split_outside(orders, ',').into_iter().map(count);
            return NumberField::of_type(&orders.collect::<Result<Vec<_>>>()?);
        }
        if let Some((variable, rest)) = normal.strip_prefix("q[").and_then(|x| x.split_once("]/")) {
            let inside = arguments(rest, "")
                .ok_or_else(|| Error::syntax(text, "expected Q[x]/(f) or Q[x]/(f; s1, …)"))?;
            return quotient(variable, inside);
        }
        match *split_outside(normal, '/').as_slice() {
            ["q"] => Ok(NumberField::rationals()),
            [top] | [top, "q"] => tower(top, None),
            [top, base] => tower(top, Some(base)),
            _ => Err(Error::syntax(text, "an extension has one base field")),
        }
    }

    /// The field `type(n₁, …, n_m)`, with group Z/n₁ × … × Z/n_m over Q. For each nᵢ in turn it
    /// takes the Gaussian periods of the least unused odd prime p ≡ 1 mod nᵢ.
    ///
    /// ```
    /// let field = field_core::NumberField::of_type(&[7, 7])?;
    /// assert_eq!(field.to_string(), "Q(period(29,7), period(43,7))");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn of_type(orders: &[usize]) -> Result<Self> {
        check_degree(orders.iter().copied())?;
        let mut used = Vec::new();
        let mut factors = Vec::new();
        for &n in orders {
            if n == 0 {
                return Err(Error::false_field("type(…)", "an order of 0 cannot exist"));
            }
            let unused = |p: &usize| *p > 2 && is_prime(*p as u64) && !used.contains(p);
            let p = (1..).step_by(n).find(unused).expect("Dirichlet's theorem gives a prime");
            used.push(p);
            factors.push(period(p, n)?);
        }
        // Subfields of Q(ζ_p) for distinct p are independent, so there is nothing to prove.
        Ok(NumberField::from_tower(Tower::new(factors, 0), None, None))
    }
}

/// A whole number; one too large for the machine is beyond every limit.
fn count(text: &str) -> Result<usize> {
    if text.is_empty() || !text.bytes().all(|c| c.is_ascii_digit()) {
        return Err(Error::syntax(text, "expected a whole number"));
    }
    Ok(text.parse().unwrap_or(usize::MAX))
}

fn check_degree(degrees: impl ExactSizeIterator<Item = usize>) -> Result<()> {
    within("the number of generators", degrees.len(), GENERATORS)?;
    within("the degree of the field", degrees.fold(1, usize::saturating_mul), limits::DEGREE)
}
