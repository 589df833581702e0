//! The elements of L\[G\] that the walk keeps.

use field_core::Ring;
use field_core::internal::parallel;
use galois_group::internal::{Action, Value};

use super::staircase::{Delta, Point};

/// f = Σ fⱼθʲ, with further values that move and combine as its coefficients do.
pub(super) struct Relation<A: Action> {
    /// The terms (j, fⱼ), with j in Δ.
    pub(super) terms: Vec<(Point, Value<A>)>,
    /// Values that are missing at the end are 0.
    pub(super) weights: Vec<Value<A>>,
}

impl<A: Action> Relation<A> {
    pub(super) fn len(&self) -> usize {
        self.terms.len() + self.weights.len()
    }

    /// θ^shift∘f, where θ^shift has the number g.
    pub(super) fn shifted(&self, action: &A, delta: &Delta, shift: Point, g: usize) -> Self {
        let terms = parallel::map(self.terms.len(), 3 * delta.points.len(), |i| {
            let (j, f) = &self.terms[i];
            (delta.points[delta.place(*j + shift)], action.image(g, f))
        });
        Relation { terms, weights: self.weights.iter().map(|c| action.image(g, c)).collect() }
    }

    /// f ← f − factor·θ^lag∘other.
    pub(super) fn subtract(
        &mut self,
        action: &A,
        delta: &Delta,
        factor: &Value<A>,
        other: &Self,
        lag: Point,
    ) {
        let ring = action.ring();
        let g = delta.automorphism(lag);
        let cost = 3 * delta.points.len();
        let mut subtrahends = vec![None; delta.points.len()];
        for (j, x) in other.terms.iter() {
            subtrahends[delta.place(*j + lag)] = Some(x);
        }
        let mut absent: Vec<bool> = subtrahends.iter().map(Option::is_some).collect();
        for (j, _) in self.terms.iter() {
            absent[delta.place(*j)] = false;
        }
        let new = delta.points.iter().zip(absent).filter(|(_, absent)| *absent);
        self.terms.extend(new.map(|(&j, _)| (j, ring.zero())));
        parallel::chunks(&mut self.terms, 1, cost, |_, term| {
            let (j, y) = &mut term[0];
            if let Some(x) = subtrahends[delta.place(*j)] {
                action.sub_twisted(y, factor, g, x);
            }
        });
        self.terms.retain(|(_, value)| !ring.is_zero(value));
        self.weights.resize_with(self.weights.len().max(other.weights.len()), || ring.zero());
        for (y, x) in self.weights.iter_mut().zip(&other.weights) {
            action.sub_twisted(y, factor, g, x);
        }
    }
}
