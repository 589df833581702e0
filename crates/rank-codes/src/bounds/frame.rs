//! The best way to look at a set of monomials.
//!
//! A θ-polynomial that leads at θ^w has rank at least ∏(nᵢ − wᵢ). Composing with a monomial keeps
//! the rank, and any θᵢ may be replaced by its inverse. So the bound holds after w ↦ ±w + s too.

use galois_group::Presentation;

/// An inversion of some θᵢ and then a shift, with the distance that they show.
#[derive(Clone, Debug)]
pub struct Frame {
    /// Which θᵢ are inverted.
    pub inverted: Vec<bool>,
    /// s.
    pub shift: Vec<usize>,
    /// The least weight among the moved exponents.
    pub distance: usize,
    /// Whether the moved exponents are closed downwards, which makes that distance the true one.
    pub closed: bool,
}

/// ∏(nᵢ − wᵢ), the least rank of a θ-polynomial whose leading monomial is θ^w.
pub(crate) fn weight(orders: &[usize], w: &[usize]) -> usize {
    orders.iter().zip(w).map(|(n, w)| n - w).product()
}

impl Frame {
    /// The first frame with the greatest distance, for the elements of G with these numbers.
    pub fn best(theta: &Presentation, support: &[usize]) -> Self {
        let orders = theta.orders();
        let (points, numbers): (Vec<_>, Vec<_>) =
            theta.monomials().map(|(w, g)| (w, g.index())).unzip();
        let mut given = vec![false; points.len()];
        for &g in support.iter() {
            given[g] = true;
        }
        let member = numbers.iter().map(|&g| given[g]).collect();
        let weights = points.iter().map(|w| weight(orders, w)).collect();
        let set = Set::new(orders, points, weights, member);
        let mut best = set.frame(vec![false; orders.len()], vec![0; orders.len()]);
        let axes: Vec<usize> = (0..orders.len()).filter(|&i| orders[i] > 2).collect();
        for signs in 0..1usize << axes.len() {
            let mut inverted = vec![false; orders.len()];
            for (bit, &i) in axes.iter().enumerate() {
                inverted[i] = signs >> bit & 1 == 1;
            }
            for shift in &set.points {
                if best.closed {
                    return best;
                } else if set.distance(&inverted, shift, best.distance) > best.distance {
                    best = set.frame(inverted.clone(), shift.clone());
                }
            }
        }
        best
    }
}

/// A subset of the box Δ. A point goes by its place, w₁ running fastest.
struct Set<'a> {
    orders: &'a [usize],
    points: Vec<Vec<usize>>,
    weights: Vec<usize>,
    member: Vec<bool>,
    members: Vec<usize>,
    by_weight: Vec<usize>,
}

impl<'a> Set<'a> {
    fn new(
        orders: &'a [usize],
        points: Vec<Vec<usize>>,
        weights: Vec<usize>,
        member: Vec<bool>,
    ) -> Self {
        let mut by_weight: Vec<usize> = (0..points.len()).collect();
        let members = by_weight.iter().copied().filter(|&place| member[place]).collect();
        by_weight.sort_by_key(|&place| weights[place]);
        Set { orders, points, weights, member, members, by_weight }
    }

    /// Where the frame takes a point, or else where it takes it from.
    fn moved(&self, place: usize, inverted: &[bool], shift: &[usize], back: bool) -> usize {
        (0..self.orders.len()).rfold(0, |moved, i| {
            let n = self.orders[i];
            let w = self.points[place][i];
            let s = shift[i];
            let image = if inverted[i] {
                n + s - w
            } else if back {
                n + w - s
            } else {
                w + s
            };
            moved * n + if image < n { image } else { image - n }
        })
    }

    /// The distance in a frame, or any number up to `floor` if it is no greater.
    fn distance(&self, inverted: &[bool], shift: &[usize], floor: usize) -> usize {
        let none = self.points.len() + 1;
        if self.members.len().pow(2) > self.points.len() {
            let first = self
                .by_weight
                .iter()
                .find(|&&place| self.member[self.moved(place, inverted, shift, true)]);
            return first.map_or(none, |&place| self.weights[place]);
        }
        let mut weights = self
            .members
            .iter()
            .map(|&place| self.weights[self.moved(place, inverted, shift, false)]);
        weights
            .try_fold(none, |least, weight| (weight > floor).then_some(least.min(weight)))
            .unwrap_or(floor)
    }

    fn frame(&self, inverted: Vec<bool>, shift: Vec<usize>) -> Frame {
        let has = |place| self.member[self.moved(place, &inverted, &shift, true)];
        let closed = (0..self.points.len()).filter(|&place| has(place)).all(|place| {
            let strides = self
                .orders
                .iter()
                .scan(1, |stride, n| Some(std::mem::replace(stride, *stride * n)));
            strides.zip(&self.points[place]).all(|(stride, &w)| w == 0 || has(place - stride))
        });
        Frame { distance: self.distance(&inverted, &shift, 0), closed, inverted, shift }
    }
}
