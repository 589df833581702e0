//! Conway's polynomials, looked up or computed from their definition.
//!
//! C(p, m) is the least primitive polynomial whose root has, in each subfield GF(pᵈ), a root of
//! C(p, d) as its norm. Polynomials Σ (−1)^(m−i)·aᵢxⁱ are compared by (a_(m−1), …, a₀).
//!
//! The norms fix the root's logarithm modulo the lcm ℓ of the pᵈ − 1. So either about ℓ polynomials
//! are tried in order, or the (pᵐ − 1)/ℓ elements with those norms are compared.

mod known;
mod search;

use num_integer::Integer as _;

use self::known::known;
use self::search::ConwaySearch;
use super::FiniteField;
use super::text::field_name;
use super::units::Units;
use crate::residue::factorize;
use crate::{Error, Result};

/// The most candidates that either search may expect.
const BUDGET: u128 = 1 << 19;

/// The coefficients of C(p, m) from the constant up, for a GF(pᵐ) that exists.
pub(super) fn conway(p: u64, m: usize) -> Result<Vec<u64>> {
    if let Some(f) = known(p, m) {
        return Ok(f);
    }
    let too_long = || {
        let remedy = "the search for Conway's polynomial would be too long, so give the modulus \
                      (conway_polynomial in Sage prints it)";
        Error::unsupported(field_name(p, m), remedy)
    };
    let units = Units::count(p, m).ok_or_else(too_long)?;
    let generator = FiniteField::prime(p).least_primitive_root();
    if m == 1 {
        return Ok(vec![p - generator, 1]);
    }

    // The degrees of the maximal subfields, and ℓ.
    let degrees: Vec<usize> = factorize(m).iter().map(|(q, _)| m / q).collect();
    let mut fixed: u128 = 1;
    for &d in &degrees {
        fixed = fixed.lcm(&(u128::from(p).pow(d as u32) - 1));
    }
    // How many candidates each search expects. Logarithms are taken only below 2⁶⁴.
    let polynomials = fixed / u128::from(p - 1) * m as u128;
    let elements = if units >> 64 == 0 { units / fixed } else { u128::MAX };
    if polynomials > BUDGET && elements > BUDGET {
        return Err(too_long());
    }

    let search = ConwaySearch {
        p,
        m,
        units: Units::new(p, m).ok_or_else(too_long)?,
        subfields: degrees.iter().map(|&d| conway(p, d)).collect::<Result<_>>()?,
    };
    if elements > BUDGET || polynomials < elements / 8 {
        Ok(search.by_polynomials(generator))
    } else {
        search.by_elements()
    }
}

impl FiniteField {
    /// Whether the modulus is known to be Conway's.
    pub(super) fn is_conway(&self) -> bool {
        *crate::parallel::once(&self.0.is_conway, || self.m() == 1 || self.compare_with_conway())
    }

    /// Nearly every other modulus has a wrong norm in a small subfield, which spares the search.
    fn compare_with_conway(&self) -> bool {
        let p = self.0.p;
        let m = self.m();
        if Units::count(p, m).is_none() {
            return known(p, m).is_some_and(|f| f == self.0.modulus);
        }
        let mut degrees = (1..m).filter(|&d| m.is_multiple_of(d));
        degrees.all(|d| conway(p, d).is_ok_and(|g| self.has_norm(&g)))
            && conway(p, m).is_ok_and(|f| f == self.0.modulus)
    }
}
