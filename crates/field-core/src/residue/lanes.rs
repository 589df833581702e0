//! The ring F_p^N, which is what a field of degree N becomes at a prime that splits.

use super::Residues;
use super::kernel::Task;
use super::twisted::{Permutations, Twisted};
use crate::{Ring, parallel};

/// A product of copies of F_p. All arithmetic is lane by lane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lanes {
    /// F_p.
    pub field: Residues,
    /// The number of lanes.
    pub count: usize,
}

impl Lanes {
    /// g(x).
    pub fn image(&self, group: &Permutations, g: usize, x: &[f64]) -> Vec<f64> {
        self.field.run_twisted(group, Twisted::Image((g, x)))
    }

    /// y ← y − c·g(x).
    pub fn sub_twisted(
        &self,
        group: &Permutations,
        y: &mut Vec<f64>,
        c: &[f64],
        g: usize,
        x: &[f64],
    ) {
        *y = self.field.run_twisted(group, Twisted::Difference(std::mem::take(y), c, (g, x)));
    }

    /// Σ a·g(b) over the terms (a, g, b).
    pub fn twisted_dot(
        &self,
        group: &Permutations,
        terms: &[(&Vec<f64>, usize, &Vec<f64>)],
    ) -> Vec<f64> {
        let sum = |terms| self.field.run_twisted(group, Twisted::Sum(terms));
        if !parallel::worthwhile(2 * terms.len() * self.count) {
            return sum(terms);
        }
        let halves: [_; 2] = terms.split_at(terms.len() / 2).into();
        let sums = parallel::map(2, terms.len() * self.count, |i| sum(halves[i]));
        self.add(&sums[0], &sums[1])
    }

    /// y ← y − a·b.
    pub fn sub_multiplied(&self, y: &mut [f64], a: &[f64], b: &[f64]) {
        self.field.run(Task::SubMultiplied { y, a, b });
    }

    /// Inverts in place by one scalar inversion: 1/a = b/(ab) and 1/b = a/(ab), half by half.
    fn invert(&self, x: &mut [f64]) -> Option<()> {
        if let [x] = x {
            *x = self.field.inverse(x)?;
            return Some(());
        }
        let (a, b) = x.split_at_mut(x.len().div_ceil(2));
        let mut products = a.to_vec();
        self.field.run(Task::Multiply { y: &mut products[..b.len()], a: b });
        self.invert(&mut products)?;
        let (a, odd) = a.split_at_mut(b.len());
        odd.copy_from_slice(&products[b.len()..]);
        a.swap_with_slice(b);
        self.field.run(Task::Multiply { y: a, a: &products });
        self.field.run(Task::Multiply { y: b, a: &products });
        Some(())
    }
}

impl Ring for Lanes {
    type Value = Vec<f64>;

    fn zero(&self) -> Vec<f64> {
        vec![0.0; self.count]
    }

    fn one(&self) -> Vec<f64> {
        vec![1.0; self.count]
    }

    fn is_zero(&self, a: &Vec<f64>) -> bool {
        a.iter().all(|&x| x == 0.0)
    }

    fn add(&self, a: &Vec<f64>, b: &Vec<f64>) -> Vec<f64> {
        let mut sum = a.clone();
        self.field.sub_scaled(&mut sum, &-1.0, b);
        sum
    }

    fn neg(&self, a: &Vec<f64>) -> Vec<f64> {
        a.iter().map(|x| -x).collect()
    }

    fn mul(&self, a: &Vec<f64>, b: &Vec<f64>) -> Vec<f64> {
        let mut y = b.clone();
        self.field.run(Task::Multiply { y: &mut y, a });
        y
    }

    fn inverse(&self, a: &Vec<f64>) -> Option<Vec<f64>> {
        let mut inverse = a.clone();
        self.invert(&mut inverse).map(|()| inverse)
    }

    fn scale(&self, y: &mut [Vec<f64>], c: &Vec<f64>) {
        for y in y.iter_mut() {
            self.field.run(Task::Multiply { y, a: c });
        }
    }

    fn sub_scaled(&self, y: &mut [Vec<f64>], c: &Vec<f64>, x: &[Vec<f64>]) {
        for (y, x) in y.iter_mut().zip(x).filter(|(_, x)| !self.is_zero(x)) {
            self.sub_multiplied(y, c, x);
        }
    }
}
