//! The maps from K = Q(ζ_c) onto F_p, for p ≡ 1 mod c.

use crate::number::Number;
use crate::number::factor::cyclotomic::Cyclotomic;
use crate::residue::kronecker::inverse;
use crate::residue::{Residues, transpose};
use crate::{Ring, parallel};

/// All φ(c) maps K → F_p. They turn a list over K into as many lists over F_p, its *planes*.
#[derive(Debug)]
pub(in crate::number) struct Embeddings {
    pub(in crate::number) field: Residues,
    width: usize,
    /// The basis of K under each map, and the inverse of that matrix.
    moore: Vec<f64>,
    inverse: Vec<f64>,
}

impl Embeddings {
    /// The maps ζ ↦ ωᵘ, in the order of the root's units. `None` stands for Q.
    pub(in crate::number) fn new(field: Residues, root: Option<&Cyclotomic>, omega: f64) -> Self {
        let moore = root.map_or_else(|| vec![1.0], |root| root.moore(&field, omega));
        let width = moore.len().isqrt();
        let inverse = inverse(&field, &moore, width).expect("the powers of ω are distinct");
        Embeddings { field, width, moore, inverse }
    }

    /// The numerators of vectors of `length` entries of K modulo p, one vector after another.
    pub(in crate::number) fn numerators(&self, vectors: &[Number], length: usize) -> Vec<f64> {
        let mut residues = vec![0.0; vectors.len() * length * self.width];
        parallel::chunks(&mut residues, length * self.width, 4, |i, residues| {
            let pairs = residues.iter_mut().zip(vectors[i].numerators());
            for (residue, n) in pairs {
                *residue = n.partly_reduced(&self.field);
            }
            self.field.reduce(residues);
        });
        residues
    }

    /// The same with the denominators, unless p divides one.
    pub(in crate::number) fn fractions(
        &self,
        vectors: &[Number],
        length: usize,
    ) -> Option<Vec<f64>> {
        let mut residues = self.numerators(vectors, length);
        for (vector, residues) in vectors.iter().zip(residues.chunks_mut(length * self.width)) {
            if !vector.denominator().is_one() {
                let denominator = vector.denominator().residue(&self.field);
                self.field.scale(residues, &self.field.inverse(&denominator)?);
            }
        }
        Some(residues)
    }

    /// The planes of a list of entries of K, given by their coordinates.
    pub(in crate::number) fn planes(&self, coordinates: Vec<f64>) -> Vec<Vec<f64>> {
        if self.width == 1 {
            return vec![coordinates];
        }
        let count = coordinates.len() / self.width;
        let by_power = transpose(&coordinates, count, self.width);
        let plane = |row| self.field.product(row, &by_power, 1, count);
        self.moore.chunks(self.width).map(plane).collect()
    }

    /// Undoes [`Embeddings::planes`].
    pub(in crate::number) fn coordinates(&self, mut planes: Vec<Vec<f64>>) -> Vec<f64> {
        if self.width == 1 {
            return planes.swap_remove(0);
        }
        let count = planes[0].len();
        let by_power = self.field.product(&self.inverse, &planes.concat(), self.width, count);
        transpose(&by_power, self.width, count)
    }
}
