//! What is known of a minimum distance, and what the support of a code says about it.

use std::fmt;

use galois_group::{Group, Presentation};

use crate::bounds::frame::Frame;

/// The least rank of a nonzero codeword. The zero code of length n has the distance n + 1.
///
/// It is knowledge, not a property of the subspace alone: equal codes that were made in different
/// ways, or one that was stored and read again, may know more or less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distance {
    /// It is this number.
    Exact(usize),
    /// It is this number or more.
    AtLeast(usize),
}

impl Distance {
    /// A number that the distance is not below.
    pub fn lower_bound(self) -> usize {
        let (Distance::Exact(d) | Distance::AtLeast(d)) = self;
        d
    }

    /// The distance, if it is known.
    pub fn exact(self) -> Option<usize> {
        if let Distance::Exact(d) = self { Some(d) } else { None }
    }

    /// What a lower bound says of an \[n, k\] code, given Singleton's bound d ≤ n − k + 1.
    pub(crate) fn from_bound(bound: usize, n: usize, k: usize) -> Self {
        if k == 0 || bound > n - k { Distance::Exact(n - k + 1) } else { Distance::AtLeast(bound) }
    }

    /// What this says of the dual of an \[n, k\] code with n ≤ N: that of an MRD code is MRD.
    pub(crate) fn of_dual(self, n: usize, k: usize) -> Self {
        if self == Distance::Exact(n - k + 1) {
            Distance::Exact(k + 1)
        } else {
            Distance::AtLeast(1)
        }
    }

    /// What two distances say of the intersection of their \[n, k\] codes.
    pub(crate) fn of_intersection(self, other: Self, n: usize, k: usize) -> Self {
        Distance::from_bound(self.lower_bound().max(other.lower_bound()), n, k)
    }

    /// The better of two true statements.
    pub(crate) fn or(self, other: Self) -> Self {
        let strength = |d: &Self| (d.exact().is_some(), d.lower_bound());
        std::cmp::max_by_key(self, other, strength)
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Distance::Exact(d) => write!(f, "{d}"),
            Distance::AtLeast(d) => write!(f, "≥{d}"),
        }
    }
}

/// A lower bound on the rank of every nonzero operator whose terms lie in `support`.
pub(crate) fn support_bound(
    group: &Group,
    theta: Option<&Presentation>,
    support: &[usize],
) -> usize {
    // The rank is the dimension of the span of the translates h∘a, whose supports cover G.
    let Some(&first) = support.first() else { return group.order() + 1 };
    let covering = group.order().div_ceil(support.len());
    let footprint = theta.map_or(1, |theta| Frame::best(theta, support).distance);
    // Composing with an automorphism keeps the rank.
    let back = group.inverse(first);
    let shifted: Vec<usize> = support.iter().map(|&g| group.product(back, g)).collect();
    covering.max(footprint).max(run_bound(group, &shifted))
}

/// If the support lies among k consecutive powers of an element s of order n, then the operator is
/// a polynomial of degree below k over the fixed field of s. Its rank is at least (n − k + 1)·N/n.
fn run_bound(group: &Group, support: &[usize]) -> usize {
    let mut member = vec![false; group.order()];
    for &g in support.iter() {
        member[g] = true;
    }
    let bound = |s: usize| {
        let powers =
            std::iter::successors(Some(0), |&g| Some(group.product(s, g)).filter(|&g| g != 0));
        let inside: Vec<bool> = powers.map(|g| member[g]).collect();
        let gap = inside.split(|&inside| inside).map(<[bool]>::len).max().unwrap_or(0);
        let whole = inside.iter().filter(|&&inside| inside).count() == support.len();
        if whole { (gap + 1) * group.order() / inside.len() } else { 1 }
    };
    // A run without holes has s or s⁻¹ in it. Others are searched for in small groups only.
    let candidates = (0..group.order()).filter(|&s| member[s] || group.order() <= 256);
    candidates.take(256).map(bound).max().unwrap_or(1)
}
