//! Where other programs mean something else by the same text.

use num_bigint::BigUint;

use super::order::prime_power;
use super::text::{field_name, sage_name};
use super::{FiniteField, FiniteValue};
use crate::error::excerpt;
use crate::files::integers::{exceeds, largest_plain_integer};
use crate::notation::GENERATOR;
use crate::{Element, Error, Result, Warning};

impl FiniteField {
    /// The element whose coefficients over GF(p) are the digits of n in base p, the constant being
    /// the last. This is how the galois package and Sage's `from_integer` number the elements.
    ///
    /// ```
    /// let field = field_core::FiniteField::new(2, 8)?;
    /// let element = field.element_from_digits(&85u32.into())?;
    /// assert_eq!(element.to_string(), "x^6 + x^4 + x^2 + 1");
    /// assert_eq!(element.to_digits(), 85u32.into());
    /// assert!(field.element_from_digits(&256u32.into()).is_err());
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn element_from_digits(&self, n: &BigUint) -> Result<Element<Self>> {
        if *n >= self.order() {
            let cause = format!(
                "as digits in base {}, it is no element of {}",
                self.0.p,
                field_name(self.0.p, self.m())
            );
            return Err(Error::syntax(n, cause));
        }
        let value = match self.0.p {
            2 => FiniteValue::from_words(n.to_u64_digits()),
            p => {
                let mut digits = digits(n.clone(), p);
                digits.resize(self.m(), 0);
                self.with_digits(digits.into_iter())
            }
        };
        Ok(Element::from_value(self, value))
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        BigUint::from(self.0.p).pow(self.m() as u32)
    }

    /// The norm of x down to the subfield `k`, if that is a root of its modulus. Sage, Magma and GAP
    /// send the subfield's generator there.
    pub(super) fn norm_root(&self, k: &Self) -> Option<FiniteValue> {
        if k.m() == 1 {
            return None;
        }
        let norm = self.norm_to(k.m(), &self.monomial(1));
        self.is_root(&k.0.modulus, &norm).then_some(norm)
    }

    /// Whether the generator can be what another system calls its own: somebody chose the modulus, or
    /// it is Conway's.
    pub(crate) fn has_foreign_generator(&self) -> bool {
        self.m() == 1 || !self.0.names.default_modulus || self.is_conway()
    }

    /// The d in GAP's `Z(p^d)`, `Z(q)` or `Z(p, d)`.
    pub(super) fn gap_degree(&self, name: &str) -> Option<usize> {
        let order = name.strip_prefix("z(")?.strip_suffix(')')?.replacen(',', "^", 1);
        let (p, d) = prime_power(&order, name).ok()?;
        (p == self.0.p).then_some(d)
    }

    /// Why another system's name for a generator means nothing here, if its modulus is the reason.
    pub(crate) fn why_unknown(&self, name: &str) -> Option<String> {
        let m = self.m();
        let is_from_gap = self.gap_degree(name).is_some_and(|d| m.is_multiple_of(d));
        let is_generator = [GENERATOR, "α", "o", &sage_name(m)].contains(&name);
        if m == 1 || !(is_from_gap || is_generator) {
            return None;
        }
        Some(format!(
            "this names a root of Conway's polynomial, which is not the modulus of {self}: \
             write the field as {}",
            self.notation_with_conway()
        ))
    }

    /// The doubt about a whole number that is read as a residue, if it could be an element's digits.
    pub(crate) fn doubt_of_integer(&self, entry: &str) -> Option<Warning> {
        if !exceeds(entry.trim(), largest_plain_integer(self)?) {
            return None;
        }
        Some(Warning::CodedElements { entry: excerpt(entry), characteristic: self.0.p })
    }

    /// The doubts about another program's words over a proper subfield. `mentions` tells whether
    /// their entries have a name in them.
    pub(crate) fn doubts_of_subfield(&self, mentions: impl Fn(&str) -> bool) -> Option<Warning> {
        if self.0.names.chosen_root {
            return None;
        }
        let subfield = self.subfield()?;
        let k = &subfield.field;
        let name = sage_name(k.m());
        let remedy = format!("{}/{}", self.notation_with_conway(), k.notation_with_conway());
        if mentions(&name) && !(k.has_foreign_generator() && self.has_foreign_generator()) {
            return Some(Warning::DefaultModulus { name, remedy });
        }
        let norm = self.norm_root(k)?;
        if norm != *subfield.root() && self.has_foreign_generator() {
            return Some(Warning::LeastRoot { name, remedy });
        }
        None
    }

    fn notation_with_conway(&self) -> String {
        format!("GF({}^{}, conway)", self.0.p, self.m())
    }
}

impl Element<FiniteField> {
    /// Undoes [`FiniteField::element_from_digits`].
    pub fn to_digits(&self) -> BigUint {
        let p = self.field().0.p;
        if p == 2 {
            let words = self.value().words().iter().rev();
            return words.fold(BigUint::ZERO, |n, &word| (n << 64u32) + word);
        }
        let digits: Vec<u64> = self.field().digits(self.value()).collect();
        digits.iter().rev().fold(BigUint::ZERO, |n, &digit| n * p + digit)
    }
}

/// The digits of n in base p, from the lowest up.
pub(super) fn digits(mut n: BigUint, p: u64) -> Vec<u64> {
    let mut digits = Vec::new();
    while n != BigUint::ZERO {
        digits.push((&n % p).iter_u64_digits().next().unwrap_or(0));
        n /= p;
    }
    digits
}
