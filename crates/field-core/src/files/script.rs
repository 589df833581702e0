//! The line that defines a field in Sage or GP.

use num_rational::BigRational;
use num_traits::Zero;

use super::layout::Layout;
use crate::finite::prime_power;
use crate::kinds::{self, Presentation};
use crate::notation::split_outside;
use crate::{Error, Field, NumberField, Result};

impl Presentation {
    /// Defines `K` and its generator.
    pub(super) fn sage(&self, p: u64) -> String {
        match self {
            Self::Prime if p == 0 => "K = QQ".into(),
            Self::Prime => format!("K = GF({p})"),
            Self::Cyclotomic { conductor, .. } => {
                format!("K.<zeta{conductor}> = CyclotomicField({conductor})")
            }
            Self::Finite { name, degree, modulus } => format!(
                "K.<{name}> = GF({p}^{degree}, modulus=PolynomialRing(GF({p}), '{name}')('{modulus}'))"
            ),
        }
    }

    /// Defines `One` and the generator. The capital keeps it apart from every generator's name.
    pub(super) fn pari(&self, p: u64) -> String {
        match self {
            Self::Prime if p == 0 => "One = 1;".into(),
            Self::Prime => format!("One = Mod(1, {p});"),
            Self::Cyclotomic { conductor: c, .. } => {
                format!("zeta{c} = Mod('y, polcyclo({c}, 'y)); One = zeta{c}^0;")
            }
            Self::Finite { name, modulus, .. } => {
                let modulus = modulus.replace(name, &format!("'{name}"));
                format!("{name} = ffgen(Mod(1, {p})*({modulus}), '{name}); One = {name}^0;")
            }
        }
    }
}

pub(super) fn is_definition(line: &str) -> bool {
    ["K = ", "K.<", "One = "].iter().any(|start| line.starts_with(start))
        || line.contains("; One = ")
}

/// Refuses to read over one field what a script defines over another.
pub(super) fn check_ring<F: Field>(
    text: &str,
    layout: &Layout,
    field: &F,
    own: Option<Presentation>,
) -> Result<()> {
    let p = field.characteristic();
    let mismatch = |found: &str, line| {
        let expected = field.to_string();
        let found = format!("`{}`", crate::error::excerpt(found));
        Err(Error::FieldMismatch { expected, found }.at(line, None))
    };
    if let Some(definition) = layout.definition {
        let found = definition.text(text);
        let same = |line: String| found.replace(' ', "") == line.replace(' ', "");
        let mut known = own.into_iter().chain([Presentation::Prime]);
        if !known.any(|ring| same(ring.sage(p)) || same(ring.pari(p))) {
            return mismatch(found, definition.line);
        }
    }
    if let Some(order) = layout.order {
        let found = order.text(text).trim();
        let q = prime_power(found, found).map_err(|error| error.at(order.line, None))?;
        let finite = kinds::finite(field);
        match finite.filter(|finite| {
            q.0 == p && (q.1 == 1 || finite.definition().is_some_and(|own| own.1 == q.1))
        }) {
            None => return mismatch(&format!("GF({found})"), order.line),
            Some(finite) if q.1 > 1 && !finite.has_foreign_generator() => {
                let cause = finite.why_unknown("α").unwrap_or_default();
                return Err(Error::syntax(format!("GF({found})"), cause).at(order.line, None));
            }
            Some(_) => {}
        }
    }
    for ring in &layout.rings {
        let found = ring.text(text).trim();
        if !has_characteristic(found, p) {
            return mismatch(found, ring.line);
        }
    }
    Ok(())
}

/// Whether a ring of Sage, Magma or GAP may have the characteristic p.
fn has_characteristic(found: &str, p: u64) -> bool {
    let (name, arguments) = found.split_once('(').unwrap_or((found, ""));
    // An order that is no number, as in `GF(q)`, says nothing.
    let first = arguments.strip_suffix(')').map(|inside| split_outside(inside, ',')[0]);
    let order =
        first.and_then(|text| NumberField::rationals().element(text).ok()?.to_rational().ok());
    let is_power_of_p = |q: &BigRational| {
        let mut q = q.to_integer();
        while p > 0 && q > p.into() && (&q % p).is_zero() {
            q /= p;
        }
        p > 0 && q == p.into()
    };
    match (name, order) {
        ("GF" | "FiniteField" | "GaloisField", Some(q)) => is_power_of_p(&q),
        ("GF" | "FiniteField" | "GaloisField", None) => p > 0,
        ("Integers" | "IntegerRing" | "Zmod" | "IntegerModRing", Some(n)) => {
            n.to_integer() == p.into()
        }
        ("CyclotomicField" | "NumberField" | "QuadraticField", _) => p == 0,
        _ => true,
    }
}
