//! The walk through Δ that finds the unknown coefficients of an error by majority voting.
//!
//! Let S(u) be the error's coefficient at n − 1 − u. It is that of the received word, except where
//! the exponent belongs to the code. For f = Σ fⱼθʲ the *discrepancy* at u is
//!
//! ```text
//! R(f, u) = Σ fⱼ·θʲ(S(u + j)),   and   R(θ^δ∘f, u) = θ^δ(R(f, u + δ)).
//! ```
//!
//! The walk through Δ is a Gaussian elimination on the Dickson matrix of the error. `cols` and
//! `rows` are where its pivots lie; there are at most t. An unknown S(w) is voted on by at least d
//! positions. Each earlier pivot silences at most two, and each wrong vote is a new pivot, so the
//! right value wins. An [erasure](super::start) silences just one.

use field_core::Ring;
use field_core::internal::parallel;
use galois_group::internal::{Action, Value};

use super::relation::Relation;
use super::staircase::{Delta, Point};
use super::start;
use crate::algorithm::Stop;

/// Fills in the `unknown` coefficients of an error whose rank is at most `radius` beside the known α and β. Both lists go by
/// the numbers of the group's elements, and the unknown coefficients are given as 0.
pub(crate) fn complete<A: Action>(
    action: &A,
    delta: &Delta,
    radius: usize,
    error: Vec<Value<A>>,
    unknown: &[bool],
    [alphas, betas]: [&[Value<A>]; 2],
) -> Result<Vec<Value<A>>, Stop> {
    let (corners, cols) = start::corners(action, delta, alphas)?;
    let (witnesses, rows) = start::witnesses(action, delta, betas)?;
    let corners =
        corners.into_iter().map(|(at, relation)| Corner { at, relation, next: None }).collect();
    let witness = |(at, relation)| Witness { at, relation, inverse: action.ring().one() };
    let origin = Point::default();
    let witnesses = witnesses.into_iter().map(witness).collect();
    let mut walk =
        Walk { action, delta, spare_pivots: radius, error, betas, cols, rows, corners, witnesses };
    let mut next = Some(origin);
    while let Some(w) = next {
        walk.visit(w, w.below(delta.last()) && unknown[walk.slot(w)])?;
        next = walk.advance(w);
    }
    Ok(walk.error)
}

/// A minimal s outside `cols`, with a monic f that leads at s and has had no discrepancy so far.
struct Corner<A: Action> {
    at: Point,
    relation: Relation<A>,
    /// The next point of s + Δ, once it is known.
    next: Option<Point>,
}

/// An f and a v with R(f, v) = 1/`inverse`, and no discrepancy before v.
struct Witness<A: Action> {
    at: Point,
    relation: Relation<A>,
    inverse: Value<A>,
}

/// The corner number s, the point u = w − s, and R(f_s, u).
type Discrepancy<A> = (usize, Point, Value<A>);

struct Walk<'a, A: Action> {
    action: &'a A,
    delta: &'a Delta,
    /// The radius less the number of pivots.
    spare_pivots: usize,
    /// The error's coefficients by their numbers in G, and 0 where they are still unknown.
    error: Vec<Value<A>>,
    betas: &'a [Value<A>],
    cols: Vec<bool>,
    rows: Vec<bool>,
    corners: Vec<Corner<A>>,
    witnesses: Vec<Witness<A>>,
}

impl<A: Action> Walk<'_, A> {
    /// Where S(u) is kept.
    fn slot(&self, u: Point) -> usize {
        self.delta.automorphisms[self.cols.len() - 1 - self.delta.place(u)]
    }

    /// About the operations in one pass over a relation.
    fn relation_cost(&self) -> usize {
        self.corners.iter().map(|corner| corner.relation.len()).max().unwrap_or(1) * self.cols.len()
    }

    /// The next point after w, up to n − 1, of Δ or of its translate by a corner.
    fn advance(&mut self, w: Point) -> Option<Point> {
        let inside = self.delta.next_in_translate(Point::default(), w)?;
        for corner in
            self.corners.iter_mut().filter(|corner| corner.next.is_none_or(|next| next <= w))
        {
            corner.next = self.delta.next_in_translate(corner.at, w);
        }
        Some(self.corners.iter().filter_map(|corner| corner.next).fold(inside, Point::min))
    }

    fn visit(&mut self, w: Point, unknown: bool) -> Result<(), Stop> {
        let action = self.action;
        let ring = action.ring();
        let delta = self.delta;
        let due = self.corners.iter().enumerate().filter_map(|(s, corner)| {
            Some((
                s,
                delta
                    .difference(w, corner.at)
                    .filter(|&u| unknown || self.may_fail(corner.at, u))?,
            ))
        });
        let due: Vec<_> = due.collect();
        let mut discrepancies = parallel::map(due.len(), self.relation_cost(), |i| {
            let (s, u) = due[i];
            let Relation { terms, weights } = &self.corners[s].relation;
            let back = self.slot(u);
            let terms = terms
                .iter()
                .map(|(j, f)| (f, delta.automorphism(*j), &self.error[self.slot(u + *j)]));
            let erased = weights.iter().zip(self.betas).map(|(c, beta)| (c, back, beta));
            (s, u, action.twisted_dot(&terms.chain(erased).collect::<Vec<_>>()))
        });
        if unknown {
            let value = self.vote(w, &discrepancies)?;
            let slot = self.slot(w);
            for (s, _, d) in &mut discrepancies {
                *d = ring.add(d, &action.image(delta.automorphism(self.corners[*s].at), &value));
            }
            self.error[slot] = value;
        }
        discrepancies.retain(|(_, _, d)| !ring.is_zero(d));
        if discrepancies.is_empty() { Ok(()) } else { self.repair(w, &discrepancies) }
    }

    /// Whether R(f_s, u) can be nonzero for an error within the radius. It cannot if that would
    /// bring more pivots than are left, which spares about half of the work. For an error beyond
    /// the radius the walk then goes astray, and its result is refused later.
    fn may_fail(&self, s: Point, u: Point) -> bool {
        self.rows[self.delta.place(u)] || self.pivots(s, u).nth(self.spare_pivots).is_none()
    }

    /// The places (j, w − j) of the pivots that a discrepancy of f_s at u = w − s brings.
    fn pivots(&self, s: Point, u: Point) -> impl Iterator<Item = (usize, usize)> {
        let delta = self.delta;
        let top = delta.place(u);
        let room = delta.last().minus(s).expect("a corner lies in the box");
        let steps = delta.places_below(u.meet(room)).filter(move |step| !self.rows[top - step]);
        steps.map(move |step| (delta.place(s) + step, top - step))
    }

    /// The commonest S(w), given the discrepancies that S(w) = 0 would cause. Each j ≤ w outside
    /// `cols`, with w − j outside `rows`, votes as a corner below it does.
    fn vote(&self, w: Point, discrepancies: &[Discrepancy<A>]) -> Result<Value<A>, Stop> {
        let action = self.action;
        let delta = self.delta;
        let top = delta.place(w);
        let mut weights = vec![0; discrepancies.len()];
        for place in delta.places_below(w).filter(|&j| !self.cols[j] && !self.rows[top - j]) {
            let below = |(s, ..): &Discrepancy<A>| self.corners[*s].at.below(delta.points[place]);
            weights[discrepancies.iter().position(below).expect("a corner lies below")] += 1;
        }
        let mut tally: Vec<(Value<A>, usize)> = Vec::new();
        for ((s, _, d), weight) in
            discrepancies.iter().zip(weights).filter(|(_, weight)| *weight > 0)
        {
            let back = action.acting_group().inverse(delta.automorphism(self.corners[*s].at));
            let value = action.ring().neg(&action.image(back, d));
            match tally.iter_mut().find(|(other, _)| *other == value) {
                Some((_, votes)) => *votes += weight,
                None => tally.push((value, weight)),
            }
        }
        tally
            .into_iter()
            .max_by_key(|(_, votes)| *votes)
            .map(|(value, _)| value)
            .ok_or(Stop::Beyond)
    }

    /// Records the new pivots, and gives each corner a relation that holds at w too.
    fn repair(&mut self, w: Point, failures: &[Discrepancy<A>]) -> Result<(), Stop> {
        let action = self.action;
        let delta = self.delta;
        let fresh: Vec<_> =
            failures.iter().filter(|(_, u, _)| !self.rows[delta.place(*u)]).collect();
        let pivots = fresh.iter().flat_map(|(s, u, _)| self.pivots(self.corners[*s].at, *u));
        for (col, row) in pivots.collect::<Vec<_>>() {
            let new = usize::from(!self.cols[col]);
            self.spare_pivots = self.spare_pivots.checked_sub(new).ok_or(Stop::Beyond)?;
            self.cols[col] = true;
            self.rows[row] = true;
        }
        let failure = |s: usize| failures.iter().find(|failure| failure.0 == s).map(|(.., d)| d);

        // A new corner c shifts the relation of an old one s below it, and so its discrepancy.
        let mut mends = Vec::new();
        let places = if fresh.is_empty() { vec![] } else { delta.corners(&self.cols) };
        for c in places.into_iter().filter(|&c| self.corners.iter().all(|old| old.at != c)) {
            let below = self
                .corners
                .iter()
                .enumerate()
                .filter_map(|(s, old)| Some((s, &old.relation, c.minus(old.at)?)));
            let (s, old, shift) = below
                .min_by_key(|(s, old, _)| (failure(*s).is_some(), old.len()))
                .expect("cols only grows");
            let g = delta.automorphism(shift);
            let relation = old.shifted(action, delta, shift, g);
            let discrepancy = delta.difference(w, c).zip(failure(s).map(|d| action.image(g, d)));
            mends.push((Corner { at: c, relation, next: None }, discrepancy));
        }

        // An old corner is mended where it is, or else retires as a witness.
        let mut witnesses = Vec::new();
        let cost = self.relation_cost();
        for (s, corner) in std::mem::take(&mut self.corners).into_iter().enumerate() {
            match delta.difference(w, corner.at).zip(failure(s).cloned()) {
                Some((u, d)) if fresh.iter().any(|failure| failure.0 == s) => {
                    let inverse = action.ring().inverse(&d).ok_or(Stop::Unlucky)?;
                    witnesses.push(Witness { at: u, relation: corner.relation, inverse });
                }
                discrepancy => mends.push((corner, discrepancy)),
            }
        }
        let mut work = Vec::new();
        for (corner, discrepancy) in &mut mends {
            if let Some((u, d)) = discrepancy {
                let above = self
                    .witnesses
                    .iter()
                    .filter_map(|witness| Some((witness, witness.at.minus(*u)?)));
                let (witness, lag) =
                    above.min_by_key(|(witness, _)| witness.relation.len()).ok_or(Stop::Beyond)?;
                work.push((&mut corner.relation, d, witness, lag));
            }
        }
        parallel::chunks(&mut work, 1, cost, |_, work| {
            for (relation, d, witness, lag) in work.iter_mut() {
                self.cancel(relation, d, witness, *lag);
            }
        });
        self.witnesses.retain(|old| !witnesses.iter().any(|new| old.at.below(new.at)));
        self.witnesses.extend(witnesses);
        self.corners.extend(mends.into_iter().map(|(corner, _)| corner));
        self.corners.sort_by_key(|corner| corner.at);
        Ok(())
    }

    /// Cancels the discrepancy d of a relation at some u, by the witness at u + `lag`, shifted.
    fn cancel(&self, relation: &mut Relation<A>, d: &Value<A>, witness: &Witness<A>, lag: Point) {
        let inverse = self.action.image(self.delta.automorphism(lag), &witness.inverse);
        relation.subtract(
            self.action,
            self.delta,
            &self.action.ring().mul(d, &inverse),
            &witness.relation,
            lag,
        );
    }
}
