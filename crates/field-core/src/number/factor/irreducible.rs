//! The group that some automorphisms of Q\[x\]/(f) generate, and the proof that f is irreducible.
//!
//! Everything is read modulo primes that divide neither the discriminant nor a denominator. There
//! different automorphisms stay different, and Frobenius elements are defined.

use std::collections::HashMap;

use super::quotient::reduce;
use super::substitution::progression;
use crate::Ring;
use crate::number::Number;
use crate::polynomial::Polynomials;
use crate::residue::{Residues, factorize, random_primes};

/// F_p\[x\]/(f) at a prime that meets the hypotheses.
pub(in crate::number) struct Unramified {
    pub(in crate::number) ring: Polynomials<Residues>,
    pub(in crate::number) f: Vec<f64>,
}

impl Unramified {
    /// `None` if p divides a denominator of the monic f, or its discriminant.
    pub(in crate::number) fn new(field: Residues, polynomial: &Number) -> Option<Self> {
        let (ring, f) = (Polynomials(field), reduce(&field, polynomial)?);
        (ring.gcd(f.clone(), ring.derivative(&f)).len() == 1).then_some(Unramified { ring, f })
    }

    pub(in crate::number) fn degree(&self) -> usize {
        self.f.len() - 1
    }

    /// The class of x, with all its coefficients.
    pub(in crate::number) fn x(&self) -> Vec<f64> {
        self.padded(self.ring.x())
    }

    /// x^p.
    pub(in crate::number) fn frobenius(&self) -> Vec<f64> {
        self.padded(self.ring.pow_mod(&self.ring.x(), self.ring.0.prime(), &self.f))
    }

    pub(in crate::number) fn padded(&self, a: Vec<f64>) -> Vec<f64> {
        let mut a = self.ring.rem(a, &self.f);
        a.resize(self.degree(), 0.0);
        a
    }

    /// The matrix of x ↦ s, which acts on rows.
    pub(in crate::number) fn substitution(&self, s: &[f64]) -> Vec<f64> {
        progression(&self.ring.0, &self.f, &[1.0], s, self.degree())
    }

    pub(in crate::number) fn apply(&self, matrix: &[f64], a: &[f64]) -> Vec<f64> {
        self.ring.0.product(a, matrix, 1, self.degree())
    }

    /// a(s), for an a of degree at most that of f.
    pub(in crate::number) fn compose(&self, a: &[f64], s: &[f64]) -> Vec<f64> {
        let powers = progression(&self.ring.0, &self.f, &[1.0], s, a.len());
        self.ring.0.product(a, &powers, 1, self.degree())
    }

    /// The inverse of a unit, by Euclid's algorithm.
    pub(in crate::number) fn inverse(&self, a: &[f64]) -> Vec<f64> {
        let (ring, field) = (&self.ring, &self.ring.0);
        let (mut r, mut s) = ([self.f.clone(), ring.trim(a.to_vec())], [vec![], ring.one()]);
        while r[1].len() > 1 {
            let lead = field.inverse(&r[1][r[1].len() - 1]).expect("a polynomial never ends in 0");
            let [(r0, r1), (s0, s1)] = [&mut r, &mut s].map(|[a, b]| (a, &*b));
            while let Some(shift) = r0.len().checked_sub(r1.len()) {
                let c = field.mul(&r0[r0.len() - 1], &lead);
                s0.resize(s0.len().max(shift + s1.len()), 0.0);
                field.sub_scaled(&mut r0[shift..], &c, r1);
                field.sub_scaled(&mut s0[shift..shift + s1.len()], &c, s1);
                *r0 = ring.trim(std::mem::take(r0));
            }
            r.swap(0, 1);
            s.swap(0, 1);
        }
        self.padded(ring.mul(&s[1], &ring.inverse(&r[1]).expect("a is a unit")))
    }

    /// The degree of the factors of f, if all have the same.
    pub(in crate::number) fn residue_degree(&self) -> Option<usize> {
        let (x, matrix) = (self.x(), self.substitution(&self.frobenius()));
        let mut orbit = vec![x.clone()];
        loop {
            let next = self.apply(&matrix, &orbit[orbit.len() - 1]);
            if next == x {
                let d = orbit.len();
                return factorize(d)
                    .iter()
                    .all(|(q, _)| !self.meet(&orbit[d / q], &x))
                    .then_some(d);
            }
            (orbit.len() < self.degree()).then(|| orbit.push(next))?;
        }
    }

    /// Whether a and b agree modulo some factor of f.
    fn meet(&self, a: &Vec<f64>, b: &Vec<f64>) -> bool {
        self.ring.gcd(self.f.clone(), self.ring.sub(a, b)).len() > 1
    }

    fn substitutions(&self, images: &[Number]) -> Option<Vec<Vec<f64>>> {
        images.iter().map(|s| Some(self.substitution(&reduce(&self.ring.0, s)?))).collect()
    }
}

/// Grows `members` until the permutations with the `chosen` numbers keep it.
pub(in crate::number) fn close(
    members: &mut Vec<usize>,
    chosen: &[usize],
    permutations: &[Vec<usize>],
) {
    let mut next = 0;
    while let Some(&g) = members.get(next) {
        for image in chosen.iter().map(|&i| permutations[i][g]) {
            if !members.contains(&image) {
                members.push(image);
            }
        }
        next += 1;
    }
}

/// The numbered elements of a group, as a breadth-first search from the identity meets them.
pub(in crate::number) struct Table {
    /// For each generator s and element g, the number of s∘g.
    left: Vec<Vec<usize>>,
    /// For each g but the identity, an (i, h) with g = sᵢ∘h.
    origins: Vec<(usize, usize)>,
}

impl Table {
    /// What the maps x ↦ s generate, where f(s) = 0 and f has no repeated factor. `None` proves f
    /// reducible: in a field they are at most deg f automorphisms, none of which fixes a root.
    pub(in crate::number) fn new(polynomial: &Number, images: &[Number]) -> Option<Self> {
        let usable = |field| {
            let at = Unramified::new(field, polynomial)?;
            Some((at.substitutions(images)?, at))
        };
        let (matrices, at) = random_primes(2).find_map(usable)?;
        Table::at(&at, &matrices)
    }

    pub(in crate::number) fn trivial() -> Self {
        Table { left: vec![], origins: vec![] }
    }

    /// The same from the matrices of the maps modulo a prime.
    pub(in crate::number) fn at(at: &Unramified, matrices: &[Vec<f64>]) -> Option<Self> {
        let key = |a: &[f64]| a.iter().map(|&c| c as i64).collect::<Vec<_>>();
        let (mut conjugates, mut index) = (vec![at.x()], HashMap::from([(key(&at.x()), 0)]));
        let mut table = Table { left: vec![vec![]; matrices.len()], origins: vec![] };
        for g in 0.. {
            let Some(conjugate) = conjugates.get(g).cloned() else { break };
            for (i, matrix) in matrices.iter().enumerate() {
                let image = at.apply(matrix, &conjugate);
                table.left[i].push(*index.entry(key(&image)).or_insert_with(|| {
                    conjugates.push(image);
                    table.origins.push((i, g));
                    table.origins.len()
                }));
            }
            (conjugates.len() <= at.degree()).then_some(())?;
        }
        let invertible = table.left.iter().all(|products| products.contains(&0));
        let free = conjugates[1..].iter().all(|g| !at.meet(g, &conjugates[0]));
        (invertible && free).then_some(table)
    }

    pub(in crate::number) fn order(&self) -> usize {
        self.origins.len() + 1
    }

    /// The image of x under each element.
    pub(in crate::number) fn conjugates(
        &self,
        at: &Unramified,
        matrices: &[Vec<f64>],
    ) -> Vec<Vec<f64>> {
        let mut conjugates = vec![at.x()];
        for &(i, g) in &self.origins {
            conjugates.push(at.apply(&matrices[i], &conjugates[g]));
        }
        conjugates
    }

    /// The number of generator i.
    pub(in crate::number) fn generator(&self, i: usize) -> usize {
        self.left[i][0]
    }

    /// The generators that those before them do not generate.
    pub(in crate::number) fn independent(&self) -> impl Iterator<Item = usize> {
        let (mut chosen, mut members) = (Vec::new(), vec![0]);
        for i in 0..self.left.len() {
            if !members.contains(&self.generator(i)) {
                chosen.push(i);
                close(&mut members, &chosen, &self.left);
            }
        }
        chosen.into_iter()
    }

    /// The numbers of g∘h for all g.
    pub(in crate::number) fn right_translation(&self, h: usize) -> Vec<usize> {
        let mut products = vec![h];
        self.origins.iter().for_each(|&(i, g)| products.push(self.left[i][products[g]]));
        products
    }

    /// G acts freely and has order deg f, so Q\[x\]/(f) is a product of Galois fields whose groups
    /// are the conjugates of one subgroup H. Frobenius elements lie in those, and a finite group is
    /// not the union of the conjugates of a proper subgroup. So f is proved irreducible once that
    /// union is seen to be G. It is closed under powers, conjugation, and products with its
    /// central elements.
    ///
    /// In a field each prime is new with chance unseen/n, so `false` errs with a chance near e⁻⁶⁴.
    pub(in crate::number) fn proves_irreducible(
        &self,
        polynomial: &Number,
        images: &[Number],
    ) -> bool {
        let n = self.order();
        let right: Vec<_> = (0..n).map(|h| self.right_translation(h)).collect();
        let inverses: Vec<usize> =
            right.iter().filter_map(|products| products.iter().position(|&g| g == 0)).collect();
        let conjugate = |g: usize, by: usize| right[inverses[by]][right[g][by]];
        let class: Vec<_> =
            (0..n).filter_map(|g| (0..n).map(|by| conjugate(g, by)).min()).collect();
        let central: Vec<bool> = (0..n).map(|g| (0..n).all(|by| conjugate(g, by) == g)).collect();
        let (mut seen, mut misses) = ((0..n).map(|g| g == 0).collect::<Vec<_>>(), 0);
        for at in random_primes(2).filter_map(|field| Unramified::new(field, polynomial)) {
            let unseen = seen.iter().filter(|&&seen| !seen).count();
            if unseen == 0 || misses * unseen >= 64 * n {
                break;
            }
            let Some(matrices) = at.substitutions(images) else { continue };
            let (frobenius, conjugates) = (at.frobenius(), self.conjugates(&at, &matrices));
            let found = conjugates.iter().position(|g| *g == frobenius).or_else(|| {
                let mut open = (0..n).filter(|&g| class[g] == g && !central[g] && !seen[g]);
                open.find(|&g| at.meet(&frobenius, &conjugates[g]))
            });
            let Some(g) = found.filter(|&g| !seen[g]) else {
                misses += 1;
                continue;
            };
            misses = 0;
            for power in std::iter::successors(Some(g), |&h| Some(right[g][h]).filter(|&h| h != 0))
            {
                (0..n).for_each(|h| seen[h] |= class[h] == class[power]);
            }
            for z in (0..n).filter(|&z| central[z]) {
                if seen[z] {
                    (0..n).for_each(|h| seen[right[z][h]] |= seen[h]);
                }
            }
        }
        seen.iter().all(|&seen| seen)
    }
}
