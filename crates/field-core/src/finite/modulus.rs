//! Which fields exist, and their moduli.

use num_prime::nt_funcs::is_prime64;

use super::FiniteField;
use super::text::field_name;
use crate::error::within;
use crate::{Error, Result, Ring, limits};

/// Checks that GF(pᵐ) exists and is within the limits.
pub(super) fn check_order(p: u64, m: usize) -> Result<()> {
    if !is_prime64(p) {
        return Err(Error::false_field(field_name(p, m), format!("{p} is not prime")));
    }
    if m == 0 {
        return Err(Error::false_field(field_name(p, m), "the degree must be at least 1"));
    }
    within("the degree of the field", m, limits::DEGREE)?;
    if p > 2 {
        within("the degree of a finite field of odd order", m, limits::ODD_DEGREE)?;
        let bits = m * (p.ilog2() as usize + 1);
        within("the degree times the bits of an odd characteristic", bits, limits::ODD_BITS)?;
    }
    Ok(())
}

/// Ben-Or's test of a monic f: it has no factor in common with x^(pⁱ) − x for any i ≤ m/2.
pub(super) fn is_irreducible(p: u64, modulus: &[u64]) -> bool {
    let half = (modulus.len() - 1) / 2;
    if half == 0 {
        return true;
    }
    let ring = FiniteField::quotient(p, modulus.to_vec());
    let x = ring.monomial(1);
    let mut power = x.clone();
    let mut product = ring.one();
    (1..=half).all(|i| {
        crate::parallel::checkpoint();
        power = ring.pow(&power, p);
        product = ring.mul(&product, &ring.sub(&power, &x));
        // Most polynomials have a small factor, so the costly gcd is taken ever more rarely.
        !(i.is_power_of_two() || i == half) || ring.inverse(&product).is_some()
    })
}

/// The first irreducible polynomial by largest coefficient, and then as a number in base p.
///
/// By that number alone, the search would begin with p binomials, which may all be reducible.
pub(super) fn default_modulus(p: u64, m: usize) -> Vec<u64> {
    let mut modulus = vec![0; m + 1];
    modulus[m] = 1;
    if m == 1 {
        return modulus;
    }
    let mut height = 1;
    loop {
        crate::parallel::checkpoint();
        if modulus[0] != 0 && modulus.contains(&height) && is_irreducible(p, &modulus) {
            return modulus;
        }
        let place = modulus[..m].iter().position(|&c| c < height);
        modulus[..place.unwrap_or(m)].fill(0);
        match place {
            Some(place) => modulus[place] += 1,
            None => height += 1,
        }
    }
}
