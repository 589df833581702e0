//! How a finite field and its elements are printed, and what names mean in it.

use std::fmt;

use num_prime::nt_funcs::factorize64;
use rand::{Rng, RngCore};

use super::{Base, FiniteField, FiniteValue};
use crate::notation::{GENERATOR, power_name, push_term};
use crate::{Extension, Field, Ring};

/// The names of a field's generator besides Sage's. They take no part in equality.
#[derive(Clone, Default)]
pub(super) struct Names {
    /// Whether the field is a proper subfield of another, which has taken the name `x`.
    pub(super) is_subfield: bool,
    /// The variable in which the modulus was written.
    pub(super) alias: Option<String>,
    /// Whether nobody chose the modulus. Sage's name then stands for a root of another one.
    pub(super) default_modulus: bool,
    /// Whether somebody chose where the generator of the base goes.
    pub(super) chosen_root: bool,
}

/// Sage's name for the generator of a field of degree m.
pub(super) fn sage_name(m: usize) -> String {
    format!("z{m}")
}

/// The notation of a field without its modulus.
pub(super) fn field_name(p: u64, m: usize) -> String {
    if m == 1 { format!("GF({p})") } else { format!("GF({p}^{m})") }
}

/// Appends a polynomial, the highest power first.
pub(super) fn write_polynomial(coefficients: &[u64], name: &str, out: &mut String) {
    let start = out.len();
    for (i, &c) in coefficients.iter().enumerate().rev().filter(|(_, c)| **c != 0) {
        push_term(out, start, itoa::Buffer::new().format(c), &power_name(name, i));
    }
    if out.len() == start {
        out.push('0');
    }
}

impl FiniteField {
    #[inline]
    pub(crate) fn written_integer(&self, a: &FiniteValue) -> Option<i64> {
        a.inline[0].try_into().ok().filter(|_| self.m() == 1)
    }

    /// The name of the generator, the degree and the modulus, unless this is a prime field.
    pub(crate) fn definition(&self) -> Option<(String, usize, String)> {
        let name = self.generator_name();
        let mut modulus = String::new();
        write_polynomial(&self.0.modulus, &name, &mut modulus);
        (self.m() > 1).then(|| (name, self.m(), modulus))
    }

    fn generator_name(&self) -> String {
        if self.0.names.is_subfield { sage_name(self.m()) } else { "x".to_owned() }
    }

    pub(super) fn least_primitive_root(&self) -> u64 {
        let p = self.0.p;
        let factors = factorize64(p - 1);
        let generates = |&g: &u64| {
            factors.keys().all(|q| self.pow(&FiniteValue::constant(g), (p - 1) / q) != self.one())
        };
        (1..p).find(generates).expect("the units of a prime field are a cyclic group")
    }
}

impl Field for FiniteField {
    fn characteristic(&self) -> u64 {
        self.0.p
    }

    fn random(&self, _: u64, rng: &mut dyn RngCore) -> FiniteValue {
        match (self.0.p, self.m()) {
            (p, 1) => FiniteValue::constant(rng.random_range(0..p)),
            (2, m @ ..=128) => FiniteValue::from_bits(rng.random::<u128>() >> (128 - m)),
            (2, m) => {
                let word = |w: usize| rng.next_u64() >> 64usize.saturating_sub(m - 64 * w);
                FiniteValue::from_fn(m.div_ceil(64), word)
            }
            (p, m) => self.with_digits((0..m).map(|_| rng.random_range(0..p))),
        }
    }

    fn write(&self, a: &FiniteValue, out: &mut String) {
        match self.m() {
            1 => out.push_str(itoa::Buffer::new().format(a.inline[0])),
            _ => write_polynomial(&self.digits(a).collect::<Vec<_>>(), &self.generator_name(), out),
        }
    }

    fn symbol(&self, name: &str) -> Option<FiniteValue> {
        let alias = self.0.names.alias.as_deref();
        let as_in_sage = !self.0.names.default_modulus && name == sage_name(self.m());
        // The galois package's α is a primitive element, which x need not be.
        let foreign =
            || name == GENERATOR && self.has_foreign_generator() || name == "α" && self.is_conway();
        if name == self.generator_name() || as_in_sage || Some(name) == alias || foreign() {
            return self.variable();
        }
        let gap = self.gap_degree(name);
        if let Some(d @ 2..) = gap
            && self.m().is_multiple_of(d)
            && self.is_conway()
        {
            return Some(self.norm_to(d, &self.monomial(1)));
        }
        match &self.0.base {
            Base::Itself => (gap == Some(1)).then(|| {
                FiniteValue::constant(*crate::parallel::once(&self.0.primitive_root, || {
                    self.least_primitive_root()
                }))
            }),
            // Oscar prints this name, whatever the generator was assigned to.
            Base::Prime(_) if name == "o" && !self.0.names.is_subfield && self.is_conway() => {
                self.variable()
            }
            _ if [GENERATOR, "α"].contains(&name) => None,
            _ => self.base().symbol(name).map(|c| self.embed(&c)),
        }
    }

    fn variable(&self) -> Option<FiniteValue> {
        (self.m() > 1).then(|| self.monomial(1))
    }
}

impl fmt::Display for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.m() == 1 {
            return f.pad(&field_name(self.0.p, 1));
        }
        let mut text = format!("GF({}^{}, ", self.0.p, self.m());
        write_polynomial(&self.0.modulus, &self.generator_name(), &mut text);
        text.push(')');
        if self.base().m() > 1 {
            text = format!("{text}/{}", self.base());
        }
        if let Some(subfield) = self.subfield().filter(|subfield| !subfield.least) {
            text.pop();
            text += &format!(", {} = ", subfield.field.generator_name());
            self.write(subfield.root(), &mut text);
            text.push(')');
        }
        f.pad(&text)
    }
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
