//! Solving H·e = s for an e with entries in a known space E.
//!
//! Write H = Σ fᵢ·Hᵢ with matrices Hᵢ over K, and s = Σ fᵢ·sᵢ with entries of the sᵢ in E. Then Hᵢ·e = sᵢ
//! for all i. That is one matrix A over K, whatever E is, so n of its rows are inverted beforehand.
//!
//! If the products of the fᵢ with a basis of E are dependent, there are several ways to write s. They
//! differ by a relation in each row, and which relations those are is one more linear system over K.

use field_core::internal::{Combiner, room_for};
use field_core::{BaseValue, Extension, Matrix, Vector};
use rank_codes::{Code, ParityCheckCode};

use crate::Result;

#[derive(Clone, Debug)]
pub(super) struct System<L: Extension> {
    checks: Matrix<L>,
    /// The fᵢ.
    basis: Vec<L::Value>,
    /// A with the rows of the Hᵢ in turns, if it is a matrix of bits.
    bits: Option<Combiner<L>>,
    /// The first rows of A that are a basis of all.
    equations: Vec<Equation>,
    /// It takes their right-hand sides to a solution.
    solver: Combiner<L>,
}

/// A row of Hᵢ.
#[derive(Clone, Copy, Debug)]
struct Equation {
    i: usize,
    row: usize,
}

pub(super) struct Solution<V> {
    pub(super) error: Vec<V>,
    /// Whether no other with entries in E has this syndrome.
    pub(super) is_unique: bool,
}

impl<L: Extension> System<L> {
    pub(super) fn new(code: &ParityCheckCode<L>) -> Result<Self> {
        let checks = code.parity_check_matrix();
        let field = code.galois().field();
        let height = checks.rows();
        let n = checks.columns();
        // Row i of `coordinates` is Hᵢ, so its values are those of A.
        room_for::<BaseValue<L>>("the parity checks over K", 3 * field.degree() * height * n)?;
        let coordinates = field.coordinate_matrix(code.support());
        let coordinates = coordinates.solve(&field.coordinate_matrix(checks.values()))?;
        let a = Matrix::from_values(
            field.base(),
            code.weight() * height,
            n,
            coordinates.into_values(),
        )?;

        let transposed = a.transpose();
        let chosen = transposed.echelon().pivots();
        let identity = Matrix::identity(field.base(), chosen.len());
        let solver = transposed.with_columns(&chosen).transpose().solve(&identity)?.transpose();
        let w = code.weight();
        let in_turns: Vec<usize> = (0..w * height).map(|j| j % w * height + j / w).collect();
        Ok(System {
            bits: Some(Combiner::new(transposed.with_columns(&in_turns)))
                .filter(Combiner::is_of_bits),
            checks: checks.clone(),
            basis: code.support().to_vec(),
            equations: chosen.iter().map(|j| Equation { i: j / height, row: j % height }).collect(),
            solver: Combiner::new(solver),
        })
    }

    /// Whether A has no kernel. A vector in it is a codeword of rank 1.
    pub(super) fn is_injective(&self) -> bool {
        self.equations.len() == self.checks.columns()
    }

    pub(super) fn syndrome(&self, word: &[L::Value]) -> Vec<L::Value> {
        let field = self.checks.field();
        let Some(bits) = &self.bits else {
            return self
                .checks
                .values()
                .chunks(word.len())
                .map(|row| field.dot(row, word))
                .collect();
        };
        let parts = bits.apply(field, word);
        parts.chunks(self.basis.len()).map(|parts| field.dot(&self.basis, parts)).collect()
    }

    /// An error with this syndrome, whose entries lie in the span of `support`.
    pub(super) fn solve(
        &self,
        support: &[L::Value],
        syndrome: &[L::Value],
    ) -> Option<Solution<L::Value>> {
        let field = self.checks.field();
        let mut keys = Vec::new();
        for f in &self.basis {
            keys.extend(support.iter().map(|x| field.mul(f, x)));
        }
        let products = keys.len();
        keys.extend_from_slice(syndrome);

        // The key fᵢ·x carries −x in sequence i, so that a relation which ends in s has the image sᵢ there.
        let used = self.equations.last().map_or(0, |equation| equation.i + 1);
        let mut carried = vec![vec![field.zero(); keys.len()]; used];
        for (i, sequence) in carried.iter_mut().enumerate() {
            for (slot, x) in sequence[i * support.len()..].iter_mut().zip(support) {
                *slot = field.neg(x);
            }
        }
        let relations = field.relations(&keys, &carried);
        if relations.independent.last().is_some_and(|&last| last >= products) {
            return None;
        }
        let dependent = products - relations.independent.len();

        let error =
            self.candidate(|Equation { i, row }| relations.images[i][dependent + row].clone());
        let is_injective = self.is_injective();
        if dependent == 0 {
            return (self.syndrome(&error) == syndrome)
                .then_some(Solution { error, is_unique: is_injective });
        }
        let mut shifts = Vec::new();
        for relation in 0..dependent {
            for place in 0..syndrome.len() {
                shifts.push(self.candidate(|Equation { i, row }| match row == place {
                    true => relations.images[i][relation].clone(),
                    false => field.zero(),
                }));
            }
        }
        let solution = self.best_shift(error, &shifts, syndrome)?;
        Some(Solution { is_unique: solution.is_unique && is_injective, ..solution })
    }

    /// The solution of the chosen equations, for these right-hand sides.
    fn candidate(&self, side: impl Fn(Equation) -> L::Value) -> Vec<L::Value> {
        let sides: Vec<_> = self.equations.iter().map(|&equation| side(equation)).collect();
        self.solver.apply(self.checks.field(), &sides)
    }

    /// Adds to `error` the combination of `shifts` over K that gives it the syndrome.
    ///
    /// It goes through the entries of the syndrome, and keeps only the combinations that are right so far.
    /// The last vector is the one that has `error` in it.
    fn best_shift(
        &self,
        error: Vec<L::Value>,
        shifts: &[Vec<L::Value>],
        syndrome: &[L::Value],
    ) -> Option<Solution<L::Value>> {
        let field = self.checks.field();
        let n = error.len();
        let mut vectors = [shifts, &[error]].concat();
        for (check, wanted) in self.checks.values().chunks(n).zip(syndrome) {
            let mut misses: Vec<_> =
                vectors.iter().map(|vector| field.dot(check, vector)).collect();
            let last = misses.len() - 1;
            misses[last] = field.sub(&misses[last], wanted);
            if misses.iter().all(|miss| field.is_zero(miss)) {
                continue;
            }
            let relations = field.relations(&misses, &transpose(&vectors));
            if relations.independent.last() == Some(&last) {
                return None;
            }
            vectors = transpose(&relations.images);
        }
        let error = vectors.pop()?;
        let is_unique =
            vectors.into_iter().all(|shift| Vector::from_values(field, shift).is_zero());
        Some(Solution { error, is_unique })
    }
}

fn transpose<V: Clone>(rows: &[Vec<V>]) -> Vec<Vec<V>> {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}
