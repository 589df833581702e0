//! A bound on the distance of a span over any group, from chains of rows in the Dickson matrix.
//!
//! Let U be a set of automorphisms and s one of them. A *chain* for s is a list g₁, …, g_d of distinct
//! elements such that g_a⁻¹·g_b·s is outside U whenever a < b. Take the rows g_a and the columns g_b·s of
//! the Dickson matrix of an operator that has no term outside U. Entry (a, b) is g_a applied to its
//! coefficient at g_a⁻¹·g_b·s. So that matrix is triangular, with the conjugates of the coefficient at s on
//! its diagonal, and unless that is zero the rank is d or more.
//!
//! If it is zero, take s out of U and go on. The distance is at least the length of the shortest chain.

use field_core::internal::parallel;
use galois_group::{Group, Series};

/// Up to so many steps are spent on finding long chains for all that is left of a support.
const EFFORT: usize = 50_000_000;

/// A chain for one automorphism. Elements go by their numbers.
#[derive(Clone, Debug)]
pub struct Chain {
    /// s.
    pub automorphism: usize,
    /// g₁, …, g_d.
    pub rows: Vec<usize>,
}

/// A chain for each automorphism of a span, for U the set of it and of all after it.
#[derive(Clone, Debug)]
pub struct Chains {
    /// They all have the same length.
    pub chains: Vec<Chain>,
    /// That length.
    pub distance: usize,
}

impl Chains {
    /// Takes the automorphism with the longest chain first. A chain stays one when U shrinks, so new ones
    /// are looked for only when none of the old ones is long enough.
    pub(crate) fn find(group: &Group, series: Option<&Series>, support: &[usize]) -> Self {
        let monomials = series.map(Monomials::new);
        let mut unknown = support.to_vec();
        let mut chains = Vec::new();
        let mut distance = group.order() + 1;
        while !unknown.is_empty() {
            parallel::checkpoint();
            let mut candidates = greedy_chains(group, &unknown);
            candidates.extend(monomials.as_ref().map(|monomials| monomials.chain(&unknown)));
            let longest = candidates.iter().map(|chain| chain.rows.len()).max();
            distance = distance.min(longest.expect("there is a greedy chain"));
            for chain in candidates {
                if chain.rows.len() >= distance && unknown.contains(&chain.automorphism) {
                    unknown.retain(|&g| g != chain.automorphism);
                    chains.push(chain);
                }
            }
        }
        for chain in &mut chains {
            chain.rows.truncate(distance);
        }
        Chains { chains, distance }
    }
}

/// A chain for each unknown automorphism, or for as many as the effort allows.
fn greedy_chains(group: &Group, unknown: &[usize]) -> Vec<Chain> {
    let steps = group.order() * unknown.len();
    if steps * unknown.len() > 4 * EFFORT {
        return vec![first_free_chain(group, unknown, unknown[0])];
    }
    unknown.iter().take(EFFORT / steps).map(|&s| greedy_chain(group, unknown, s)).collect()
}

/// The u·s⁻¹ for u in U. A row g forbids its products with these as later rows, and itself is one.
fn obstacles(group: &Group, unknown: &[usize], s: usize) -> Vec<usize> {
    let back = group.inverse(s);
    unknown.iter().map(|&u| group.product(u, back)).collect()
}

/// Next comes the free element that forbids the fewest free ones.
fn greedy_chain(group: &Group, unknown: &[usize], s: usize) -> Chain {
    const FORBIDDEN: u16 = u16::MAX;
    let obstacles = obstacles(group, unknown, s);
    let forwards: Vec<_> = obstacles.iter().map(|&x| group.right_translation(x)).collect();
    let backwards: Vec<_> =
        obstacles.iter().map(|&x| group.right_translation(group.inverse(x))).collect();

    let mut would_forbid = vec![unknown.len() as u16; group.order()];
    let mut rows = Vec::new();
    while let Some(fewest) = would_forbid.iter().copied().min().filter(|&count| count != FORBIDDEN)
    {
        let g = would_forbid.iter().position(|&count| count == fewest).expect("it is one of them");
        rows.push(g);
        for forward in &forwards {
            let forbidden = forward[g];
            if would_forbid[forbidden] == FORBIDDEN {
                continue;
            }
            would_forbid[forbidden] = FORBIDDEN;
            for backward in &backwards {
                let count = &mut would_forbid[backward[forbidden]];
                *count -= u16::from(*count != FORBIDDEN);
            }
        }
    }
    Chain { automorphism: s, rows }
}

/// Next comes the first free element. That gives N/|U| rows or more.
fn first_free_chain(group: &Group, unknown: &[usize], s: usize) -> Chain {
    let obstacles = obstacles(group, unknown, s);
    let mut is_free = vec![true; group.order()];
    let mut rows = Vec::new();
    for g in 0..group.order() {
        if is_free[g] {
            rows.push(g);
            for &x in &obstacles {
                is_free[group.product(g, x)] = false;
            }
        }
    }
    Chain { automorphism: s, rows }
}

/// The monomials of a solvable group, by their places: w₁ runs fastest, so w_m decides first.
struct Monomials<'a> {
    orders: &'a [usize],
    exponents: Vec<Vec<usize>>,
    /// The place of each element θ₁^w₁∘…∘θ_m^w_m, and the element θ_m^w_m∘…∘θ₁^w₁ of each place.
    places: Vec<usize>,
    reversed: Vec<usize>,
}

impl<'a> Monomials<'a> {
    fn new(series: &'a Series) -> Self {
        let (exponents, reversed): (Vec<_>, Vec<_>) =
            series.reversed_monomials().into_iter().map(|(w, g)| (w, g.index())).unzip();
        let mut places = vec![0; reversed.len()];
        for (place, (_, g)) in series.monomials().iter().enumerate() {
            places[g.index()] = place;
        }
        Monomials { orders: series.orders(), exponents, places, reversed }
    }

    /// The chain of the greatest monomial θ^w in U: all θ_m^i_m∘…∘θ₁^i₁ with i_k < n_k − w_k.
    ///
    /// If two rows last differ at k, then g_a⁻¹·g_b is θ_k^(i_b − i_a) times an element of the normal subgroup
    /// below θ_k. So g_a⁻¹·g_b·s has the exponents of s above k and a greater one at k, and is outside U.
    fn chain(&self, unknown: &[usize]) -> Chain {
        let s = *unknown.iter().max_by_key(|&&g| self.places[g]).expect("U is not empty");
        let w = &self.exponents[self.places[s]];
        let fits = |i: &[usize]| (0..w.len()).all(|k| i[k] + w[k] < self.orders[k]);
        let rows = self.exponents.iter().zip(&self.reversed).filter(|(i, _)| fits(i));
        Chain { automorphism: s, rows: rows.map(|(_, &g)| g).collect() }
    }
}

#[cfg(test)]
mod tests {
    use field_core::rand::{Rng, SeedableRng, rngs::StdRng, seq::index};

    use super::*;

    fn assert_valid(group: &Group, unknown: &[usize], Chain { automorphism, rows }: &Chain) {
        for (b, &later) in rows.iter().enumerate() {
            for &earlier in &rows[..b] {
                let place =
                    group.product(group.product(group.inverse(earlier), later), *automorphism);
                assert!(!unknown.contains(&place));
            }
        }
    }

    #[test]
    fn every_chain_is_one() {
        let rng = &mut StdRng::seed_from_u64(1);
        let s4 = Group::from_permutations(&[[1, 2, 3, 0], [1, 0, 2, 3]]).unwrap();
        let a5 = Group::from_permutations(&[[1, 2, 3, 4, 0], [1, 2, 0, 3, 4]]).unwrap();
        let f20 = Group::from_permutations(&[[1, 2, 3, 4, 0], [0, 2, 4, 1, 3]]).unwrap();
        assert_eq!(s4.series().unwrap().orders(), [2, 2, 3, 2]);
        assert_eq!(a5.series(), Err(galois_group::Error::NotSolvable));
        for group in [Group::symmetric3(), Group::abelian(&[4, 6]).unwrap(), s4, a5, f20] {
            let series = group.series().ok();
            for _ in 0..40 {
                let k = rng.random_range(1..=group.order().min(9));
                let mut unknown = index::sample(rng, group.order(), k).into_vec();
                assert_valid(&group, &unknown, &first_free_chain(&group, &unknown, unknown[0]));
                if let Some(series) = &series {
                    assert_valid(&group, &unknown, &Monomials::new(series).chain(&unknown));
                }
                let found = Chains::find(&group, series.as_ref(), &unknown);
                assert!(found.distance >= group.order().div_ceil(k));
                for chain in &found.chains {
                    assert_eq!(chain.rows.len(), found.distance);
                    assert_valid(&group, &unknown, chain);
                    unknown.retain(|&g| g != chain.automorphism);
                }
                assert!(unknown.is_empty());
            }
        }
    }
}
