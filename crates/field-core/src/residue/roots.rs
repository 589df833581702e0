//! Roots of polynomials modulo a prime.

use rand::RngCore;

use super::Residues;
use crate::polynomial::Polynomials;
use crate::{Field, Ring};

/// One root of a monic polynomial that is a product of different linear factors.
///
/// As in Cantor and Zassenhaus's method, about half of the roots r make r + c a square.
pub(crate) fn root(field: &Residues, mut f: Vec<f64>, rng: &mut dyn RngCore) -> f64 {
    let ring = Polynomials(*field);
    while f.len() > 2 {
        let sign = ring.pow_mod(&vec![field.random(0, rng), 1.0], field.prime() / 2, &f);
        let divisor = ring.gcd(f.clone(), ring.sub(&sign, &ring.one()));
        if divisor.len() > 1 {
            f = divisor;
        }
    }
    -f[0]
}
