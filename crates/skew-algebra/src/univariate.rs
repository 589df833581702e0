//! Newton's scheme for polynomials in one automorphism θ, over L or over its residues.
//!
//! P₀ = 1 and Pᵢ₊₁ = (θ − θ(v)/v)∘Pᵢ with v = Pᵢ(xᵢ) vanish on more and more points. Each function
//! returns `None` if it meets a v that it needs and cannot invert.

use field_core::Ring;
use galois_group::internal::{Action, Value};

/// Takes the value v of Pᵢ at its point and turns its values at later points into those of Pᵢ₊₁.
/// Returns θ(v)/v and 1/v.
fn advance<A: Action>(
    action: &A,
    theta: usize,
    v: &Value<A>,
    later: &mut [Value<A>],
) -> Option<[Value<A>; 2]> {
    let ring = action.ring();
    let before = later.to_vec();
    let inverse = ring.inverse(v)?;
    let ratio = ring.mul(&action.image(theta, v), &inverse);
    action.apply(theta, later);
    ring.sub_scaled(later, &ratio, &before);
    Some([ratio, inverse])
}

/// The coefficients, from the constant up, of the least monic polynomial that vanishes on `points`.
pub fn annihilator<A: Action>(
    action: &A,
    theta: usize,
    points: &[Value<A>],
) -> Option<Vec<Value<A>>> {
    let ring = action.ring();
    let mut values = points.to_vec();
    let mut polynomial = vec![ring.one()];
    for i in 0..values.len() {
        let (v, later) = values[i..].split_first_mut()?;
        if !ring.is_zero(v) {
            let [ratio, _] = advance(action, theta, v, later)?;
            raise(action, theta, &ratio, &mut polynomial);
        }
    }
    Some(polynomial)
}

/// The coefficients of the least polynomial that takes `values` at `points`. It is also `None` if a
/// relation among the points does not hold among the values.
pub(crate) fn interpolate<A: Action>(
    action: &A,
    theta: usize,
    points: &[Value<A>],
    values: &[Value<A>],
) -> Option<Vec<Value<A>>> {
    let ring = action.ring();
    let mut newton = vec![ring.one()];
    let mut newton_values = points.to_vec();
    let mut polynomial = Vec::new();
    let mut missing = values.to_vec();
    for i in 0..points.len() {
        field_core::internal::parallel::checkpoint();
        let (v, later) = newton_values[i..].split_first_mut()?;
        if ring.is_zero(v) {
            if !ring.is_zero(&missing[i]) {
                return None;
            }
            continue;
        }
        // A multiple of Pᵢ mends the value at this point, and keeps those before it.
        let factor = ring.mul(&missing[i], &ring.inverse(v)?);
        polynomial.push(ring.zero());
        ring.sub_scaled(&mut polynomial, &ring.neg(&factor), &newton);
        ring.sub_scaled(&mut missing[i + 1..], &factor, later);

        let [ratio, _] = advance(action, theta, v, later)?;
        raise(action, theta, &ratio, &mut newton);
    }
    Some(polynomial)
}

/// Turns the coefficients of P into those of (θ − ratio)∘P.
fn raise<A: Action>(action: &A, theta: usize, ratio: &Value<A>, polynomial: &mut Vec<Value<A>>) {
    let ring = action.ring();
    let before = polynomial.clone();
    action.apply(theta, polynomial);
    polynomial.insert(0, ring.zero());
    ring.sub_scaled(&mut polynomial[..before.len()], ratio, &before);
}

/// For n independent points x, an h ≠ 0 with Σ θⁱ(xⱼ)·hⱼ = 0 for k − n < i < k, in O(n²) products.
/// The Gabidulin code of dimension n − k on h is the dual of that of dimension k on x.
pub fn dual_points<A: Action>(
    action: &A,
    theta: usize,
    points: &[Value<A>],
    k: usize,
) -> Option<Vec<Value<A>>> {
    let ring = action.ring();
    let group = action.acting_group();
    let n = points.len();
    let mut values = points.to_vec();
    action.apply(group.product(theta, group.power(group.inverse(theta), n - k)), &mut values);
    // The rows (Pᵢ(xⱼ)) span the same space as the n − 1 equations, and are triangular.
    let mut rows = Vec::new();
    for i in 0..n {
        let (v, later) = values[i..].split_first_mut()?;
        let row = later.to_vec();
        let [_, inverse] = advance(action, theta, v, later)?;
        rows.push((inverse, row));
    }
    let mut h = vec![ring.one(); n];
    for (i, (inverse, row)) in rows.iter().enumerate().rev().skip(1) {
        h[i] = ring.neg(&ring.mul(inverse, &ring.dot(row, &h[i + 1..])));
    }
    Some(h)
}
