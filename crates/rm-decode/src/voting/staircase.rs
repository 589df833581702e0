//! The box Δ of exponents, and its down-closed subsets.

use std::array::from_fn;
use std::ops::Add;

use galois_group::{Group, Presentation};

/// More than log₂ of the greatest degree, so enough for all generators of order 2 or more.
const AXES: usize = 16;

/// An exponent, perhaps outside Δ. The last coordinate is stored first, so that the derived order
/// is ≺, the lexicographic order that compares the last coordinate first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point([u16; AXES]);

impl Point {
    /// The componentwise order ≤.
    #[inline]
    pub(crate) fn below(self, other: Point) -> bool {
        (0..AXES).fold(true, |all, i| all & (self.0[i] <= other.0[i]))
    }

    /// The greatest point below both.
    #[inline]
    pub(crate) fn meet(self, other: Point) -> Point {
        Point(from_fn(|i| self.0[i].min(other.0[i])))
    }

    /// self − other, if other ≤ self.
    #[inline]
    pub(crate) fn minus(self, other: Point) -> Option<Point> {
        other.below(self).then(|| Point(from_fn(|i| self.0[i] - other.0[i])))
    }
}

impl Add for Point {
    type Output = Point;

    #[inline]
    fn add(self, other: Point) -> Point {
        Point(from_fn(|i| self.0[i] + other.0[i]))
    }
}

/// Δ, with its points numbered in the order ≺. A point's number is its *place*.
#[derive(Clone, Debug)]
pub(crate) struct Delta {
    pub(crate) points: Vec<Point>,
    /// The number in G of θ^w, for the w at each place.
    pub(crate) automorphisms: Vec<usize>,
    orders: Point,
    strides: [u16; AXES],
}

impl Delta {
    pub(crate) fn new(theta: &Presentation) -> Self {
        let point = |w: &[usize]| {
            let mut coordinates = w.iter().zip(theta.orders()).filter(|(_, n)| **n > 1).rev();
            Point(from_fn(|_| coordinates.next().map_or(0, |(&w, _)| w as u16)))
        };
        let (points, automorphisms) =
            theta.monomials().map(|(w, g)| (point(&w), g.index())).unzip();
        let orders = point(theta.orders());
        let strides = from_fn(|i| orders.0[i + 1..].iter().filter(|&&n| n > 0).product());
        Delta { points, automorphisms, orders, strides }
    }

    /// The same box for the inverses of the generators, which commute.
    pub(crate) fn inverted(&self, group: &Group) -> Self {
        let automorphisms = self.automorphisms.iter().map(|&g| group.inverse(g)).collect();
        Delta { automorphisms, points: self.points.clone(), ..*self }
    }

    /// n − 1.
    #[inline]
    pub(crate) fn last(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    /// The place of w modulo n, for w below 2n.
    #[inline]
    pub(crate) fn place(&self, w: Point) -> usize {
        let reduced = |i: usize| w.0[i].min(w.0[i].wrapping_sub(self.orders.0[i]));
        (0..AXES).map(|i| reduced(i) * self.strides[i]).sum::<u16>().into()
    }

    /// The number in G of θ^w, for w below 2n.
    #[inline]
    pub(crate) fn automorphism(&self, w: Point) -> usize {
        self.automorphisms[self.place(w)]
    }

    /// The places of the points below a w in Δ, in order.
    pub(crate) fn places_below(&self, w: Point) -> impl Iterator<Item = usize> {
        let axes = self.orders.0.iter().take_while(|&&n| n > 0).count();
        std::iter::successors(Some(0), move |&place: &usize| {
            let j = self.points[place];
            let axis = (0..axes).rev().find(|&i| j.0[i] < w.0[i])?;
            let stride = usize::from(self.strides[axis]);
            Some(place - place % stride + stride)
        })
    }

    /// w − s, if it lies in Δ.
    #[inline]
    pub(crate) fn difference(&self, w: Point, s: Point) -> Option<Point> {
        w.minus(s).filter(|u| u.below(self.last()))
    }

    /// The first point of s + Δ that comes after w.
    pub(crate) fn next_in_translate(&self, s: Point, w: Point) -> Option<Point> {
        self.points.get(self.points.partition_point(|&u| s + u <= w)).map(|&u| s + u)
    }

    /// The minimal points outside a down-closed set, which is given by places.
    pub(crate) fn corners(&self, set: &[bool]) -> Vec<Point> {
        let minimal = |place: usize, w: Point| {
            (0..AXES).all(|i| w.0[i] == 0 || set[place - usize::from(self.strides[i])])
        };
        let places =
            self.points.iter().enumerate().filter(|&(place, &w)| !set[place] && minimal(place, w));
        places.map(|(_, &w)| w).collect()
    }
}
