//! Where the walk starts, when a part of the error is known.
//!
//! A part α·Tr(β·) of the error adds f(α)·θ^(n−1−u)(β) to the discrepancy R(f, u).
//!
//! - For known α, the walk starts with relations that vanish on all of them.
//! - For known β, a relation also carries weights c, which add Σ cₖ·θ^(n−1−u)(βₖ) to its discrepancy.
//!   The places at which such a sum can first be nonzero are the first `rows`, and the sums
//!   themselves, with f = 0, are the first witnesses.
//!
//! Both come from one recurrence, which makes relations vanish on one more point at a time.

use field_core::Ring;
use galois_group::internal::{Action, Value};

use super::relation::Relation;
use super::staircase::{Delta, Point};
use crate::algorithm::Stop;

/// Relations, each with the point at which it leads or first fails, and a down-closed set of places.
pub(super) type Start<A> = (Vec<(Point, Relation<A>)>, Vec<bool>);

/// For each corner of the set, a monic relation that leads there and vanishes on `alphas`.
pub(super) fn corners<A: Action>(
    action: &A,
    delta: &Delta,
    alphas: &[Value<A>],
) -> Result<Start<A>, Stop> {
    let one =
        Relation { terms: vec![(Point::default(), action.ring().one())], weights: alphas.to_vec() };
    vanish(action, delta, one, |shift| delta.automorphism(shift), |_, _| ())
}

/// For each maximal place v of the set, weights whose sum is 0 before v and 1 at v.
///
/// The relations pᵢ in θ⁻¹ that retire on the way have a triangular matrix P of values on the
/// θ^(n−1)(βₖ), and pᵢ is monic at place i. So the weights are a column of P⁻¹.
pub(super) fn witnesses<A: Action>(
    action: &A,
    delta: &Delta,
    betas: &[Value<A>],
) -> Result<Start<A>, Stop> {
    let ring = action.ring();
    let group = action.acting_group();
    let mut retired = Vec::new();
    let weights =
        betas.iter().map(|beta| action.image(delta.automorphism(delta.last()), beta)).collect();
    let backwards = |shift| group.inverse(delta.automorphism(shift));
    let (_, rows) =
        vanish(action, delta, Relation { terms: vec![], weights }, backwards, |at, row| {
            retired.push((at, row))
        })?;
    let maximal =
        |i: &usize| retired[i + 1..].iter().all(|(other, _)| !retired[*i].0.below(*other));
    let witness = |i: usize| {
        let mut weights = vec![ring.zero(); betas.len()];
        for (j, (_, Row { inverse, later })) in retired[..=i].iter().enumerate().rev() {
            let terms: Vec<_> =
                later.iter().zip(&weights[j + 1..=i]).map(|(p, c)| (p, 0, c)).collect();
            let rest = if j == i { ring.one() } else { ring.neg(&action.twisted_dot(&terms)) };
            weights[j] = ring.mul(inverse, &rest);
        }
        (retired[i].0, Relation { terms: vec![], weights })
    };
    Ok(((0..retired.len()).filter(maximal).map(witness).collect(), rows))
}

/// A row of P: the inverse of its diagonal entry, and the entries after that.
struct Row<V> {
    inverse: V,
    later: Vec<V>,
}

/// Takes the points one by one. Meanwhile the weights of a relation are its values on those to come.
fn vanish<A: Action>(
    action: &A,
    delta: &Delta,
    first: Relation<A>,
    automorphism: impl Fn(Point) -> usize,
    mut retire: impl FnMut(Point, Row<Value<A>>),
) -> Result<Start<A>, Stop> {
    let ring = action.ring();
    let count = first.weights.len();
    let origin = Point::default();
    let mut corners = vec![(origin, first)];
    let mut set = vec![false; delta.points.len()];
    for _ in 0..count {
        // The points are independent, though perhaps not modulo a prime.
        let least =
            corners.iter().position(|(_, f)| !ring.is_zero(&f.weights[0])).ok_or(Stop::Unlucky)?;
        let (s, mut pivot) = corners.remove(least);
        let inverse = ring.inverse(&pivot.weights[0]).ok_or(Stop::Unlucky)?;
        set[delta.place(s)] = true;
        for c in delta.corners(&set) {
            if corners.iter().all(|(old, _)| *old != c) {
                let shift = c.minus(s).expect("a new corner lies above the old one");
                corners.push((c, pivot.shifted(action, delta, shift, automorphism(shift))));
            }
        }
        pivot.weights.remove(0);
        for (_, f) in &mut corners {
            let value = f.weights.remove(0);
            if !ring.is_zero(&value) {
                f.subtract(action, delta, &ring.mul(&value, &inverse), &pivot, origin);
            }
        }
        corners.sort_by_key(|(at, _)| *at);
        retire(s, Row { inverse, later: pivot.weights });
    }
    Ok((corners, set))
}
