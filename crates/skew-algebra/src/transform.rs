//! Between the coefficients of an operator and its values on the field's basis.
//!
//! At a split prime let V be the Moore matrix of the basis, and A the operator's matrix. Row j of
//! (V·A)ᵀ holds the lanes of value j. And V·A·V⁻¹ is the transposed Dickson matrix, whose entry
//! (l, π_g\[l\]) is lane l of a_g. V is a Kronecker product, so either way costs N²·Σnᵢ.

use field_core::internal::{Lift, SplitPrimes, Splitting, parallel, transpose};
use field_core::{Extension, NumberField, Ring, Vector};
use galois_group::Galois;
use galois_group::internal::{Action, Modular, Split};

/// The values on the basis of the operator with these coefficients at `support`.
pub fn evaluate<L: Extension>(
    galois: &Galois<L>,
    support: &[usize],
    coefficients: &Vector<L>,
) -> Vector<L> {
    if let Some((modular, primes)) = Modular::split(galois) {
        return modular.generic(modular_evaluate(
            modular.galois,
            primes,
            support,
            modular.vector(coefficients),
        ));
    }
    let field = galois.field();
    let basis = Vector::basis(field);
    let mut values = vec![field.zero(); galois.degree()];
    for (images, a) in
        galois.orbit(support.iter().copied(), basis.values()).zip(coefficients.values())
    {
        field.sub_scaled(&mut values, &field.neg(a), &images);
    }
    Vector::from_values(field, values)
}

/// The coefficients at `support` of the operator with these values, if it has no others.
pub fn coefficients<L: Extension>(
    galois: &Galois<L>,
    support: &[usize],
    values: &Vector<L>,
) -> Option<Vector<L>> {
    let mut outside = vec![true; galois.degree()];
    for &g in support.iter() {
        outside[g] = false;
    }
    if let Some((modular, primes)) = Modular::split(galois) {
        let found =
            modular_coefficients(modular.galois, primes, support, &outside, modular.vector(values));
        return found.map(|found| modular.generic(found));
    }
    // The inverse of the Moore matrix of a basis is the transposed one of its dual.
    let field = galois.field();
    let duals = galois.orbit(0..galois.degree(), galois.dual_basis().values());
    let all: Vec<_> = duals.map(|dual| field.dot(values.values(), &dual)).collect();
    let inside = || Vector::from_values(field, support.iter().map(|&g| all[g].clone()).collect());
    vanishes(field, &all, &outside).then(inside)
}

fn vanishes<R: Ring>(ring: &R, coefficients: &[R::Value], outside: &[bool]) -> bool {
    coefficients.iter().zip(outside).all(|(a, &outside)| !outside || ring.is_zero(a))
}

/// [`evaluate`] at a split prime. The lanes of the values come one after another.
pub fn split_evaluate(
    split: &Split<'_>,
    support: &[usize],
    coefficients: &[impl AsRef<[f64]> + Sync],
) -> Vec<f64> {
    let n = split.ring().count;
    let mut dickson = vec![0.0; n * n];
    parallel::chunks(&mut dickson, 8 * n, 4, |band, rows| {
        for (&g, a) in support.iter().zip(coefficients) {
            let lanes = split.permutations.get(g).iter().zip(a.as_ref()).skip(8 * band);
            for (row, (&to, &x)) in rows.chunks_mut(n).zip(lanes) {
                row[usize::from(to)] = x;
            }
        }
    });
    split.splitting.times_moore(split.embedding, &mut dickson);
    transpose(&dickson, n, n)
}

/// V·A·V⁻¹ for the operator with these values.
pub fn split_dickson(split: &Split<'_>, values: &[f64]) -> Vec<f64> {
    let n = split.ring().count;
    let mut dickson = transpose(values, n, n);
    split.splitting.times_inverse_moore(split.embedding, &mut dickson);
    dickson
}

/// The lanes of a_g, read off [`split_dickson`].
pub fn split_coefficient(split: &Split<'_>, dickson: &[f64], g: usize) -> Vec<f64> {
    let entries = dickson.chunks(split.ring().count).zip(split.permutations.get(g));
    entries.map(|(row, &from)| row[usize::from(from)]).collect()
}

/// All the [`coefficients`] at a split prime.
pub fn split_coefficients(split: &Split<'_>, values: &[f64]) -> Vec<Vec<f64>> {
    let n = split.ring().count;
    let dickson = split_dickson(split, values);
    parallel::map(n, 4 * n, |g| split_coefficient(split, &dickson, g))
}

fn modular_evaluate(
    galois: &Galois<NumberField>,
    primes: SplitPrimes<'_>,
    support: &[usize],
    coefficients: &Vector<NumberField>,
) -> Vector<NumberField> {
    let residues = |splitting: &Splitting| {
        let planes =
            splitting.evaluate(coefficients.values())?.into_iter().enumerate().map(|(e, plane)| {
                let coefficients: Vec<&[f64]> = plane.chunks(galois.degree()).collect();
                split_evaluate(&Split::new(galois, splitting, e), support, &coefficients)
            });
        Some(splitting.interpolate(planes.collect()))
    };
    Vector::from_values(galois.field(), primes.evaluation(coefficients.values(), residues))
}

/// A coefficient that is nonzero modulo a prime is nonzero, and a guess is checked by evaluating
/// it, so both answers are exact.
fn modular_coefficients(
    galois: &Galois<NumberField>,
    primes: SplitPrimes<'_>,
    support: &[usize],
    outside: &[bool],
    values: &Vector<NumberField>,
) -> Option<Vector<NumberField>> {
    let mut lift = Lift::default();
    for splitting in primes.any() {
        let Some(mut planes) = splitting.evaluate(values.values()) else { continue };
        for (e, plane) in planes.iter_mut().enumerate() {
            let all = split_coefficients(&Split::new(galois, &splitting, e), plane);
            vanishes(&splitting.lanes(), &all, outside).then_some(())?;
            *plane = support.iter().flat_map(|&g| &all[g]).copied().collect();
        }
        lift.push(splitting.lanes().field, splitting.interpolate(planes));
        let guess = lift
            .fractions(primes.dimension())
            .map(|guess| Vector::from_values(galois.field(), guess));
        if guess
            .as_ref()
            .is_some_and(|guess| modular_evaluate(galois, primes, support, guess) == *values)
        {
            return guess;
        }
    }
    unreachable!("there is no end to split primes")
}
