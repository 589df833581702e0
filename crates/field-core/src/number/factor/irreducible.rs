//! The group that some automorphisms of Q\[x\]/(f) generate, and the proof that f is irreducible.
//!
//! Everything is read modulo primes that divide neither the discriminant nor a denominator. There
//! different automorphisms stay different, and Frobenius elements are defined.

use std::collections::HashMap;

use super::unramified::Unramified;
use crate::number::Number;
use crate::residue::random_primes;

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
        let mut conjugates = vec![at.x()];
        let mut index = HashMap::from([(key(&at.x()), 0)]);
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
        let mut chosen = Vec::new();
        let mut members = vec![0];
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
        for &(i, g) in self.origins.iter() {
            products.push(self.left[i][products[g]]);
        }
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
        let mut seen = (0..n).map(|g| g == 0).collect::<Vec<_>>();
        let mut misses = 0;
        for at in random_primes(2).filter_map(|field| Unramified::new(field, polynomial)) {
            let unseen = seen.iter().filter(|&&seen| !seen).count();
            if unseen == 0 || misses * unseen >= 64 * n {
                break;
            }
            let Some(matrices) = at.substitutions(images) else { continue };
            let frobenius = at.frobenius();
            let conjugates = self.conjugates(&at, &matrices);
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
