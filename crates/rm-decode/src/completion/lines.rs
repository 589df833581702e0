//! What a completion knows of the rows, or of the columns, and how it starts from a block.

use field_core::Ring;
use field_core::internal::{Echelon, parallel};

use super::pattern::{Block, Pattern};
use super::side::Sides;

/// The lines of one side, in a matrix whose block has the rank ρ.
pub(super) struct Lines<V> {
    rank: usize,
    pub(super) pivots: Vec<usize>,
    /// For each line, its number among the pivots.
    pub(super) pivot_numbers: Vec<Option<usize>>,
    /// The solved lines other than the pivots.
    pub(super) spare: Vec<usize>,
    pub(super) is_solved: Vec<bool>,
    /// For each line, how many equations it had when they were last too few.
    pub(super) tried: Vec<usize>,
    /// ρ values for each solved line: its entries at the pivots across.
    pub(super) entries: Vec<V>,
    /// ρ values for each solved line: those entries times B⁻¹.
    weights: Vec<V>,
    /// Minus the matrix that takes entries to weights.
    minus_inverse: Vec<V>,
}

impl<V: Clone + Send + Sync> Lines<V> {
    /// Both sides, from the echelon form of the block. `None` means that a pivot was no unit.
    pub(super) fn of_block<R: Ring<Value = V>>(
        ring: &R,
        pattern: &Pattern,
        block: &Block,
        matrix: &[V],
        by_columns: &Echelon<V>,
    ) -> Option<Sides<Self>> {
        // The echelon form of [M[I, J₀]ᵀ | 1] has the weights of the rows I, and the transpose of B⁻¹.
        let rank = by_columns.pivots.len();
        let height = block.rows.len();
        let entry = |i: usize, j: usize| match block.rows.get(j) {
            Some(row) => {
                let column = block.columns[by_columns.pivots[i]];
                matrix[row * pattern.size.columns + column].clone()
            }
            None => ring.integer((j == height + i).into()),
        };
        let width = height + rank;
        let by_rows =
            Echelon::new(ring, parallel::tabulate(rank, width, ring.zero(), entry), width)?;

        let minus_transposed = |i: usize, j: usize| ring.neg(&by_rows.rows[i * width + height + j]);
        let for_rows = parallel::tabulate(rank, rank, ring.zero(), |i, j| minus_transposed(j, i));
        let for_columns = parallel::tabulate(rank, rank, ring.zero(), minus_transposed);
        Some(Sides {
            rows: Lines::new(ring, pattern.size.rows, &block.rows, &by_rows, for_rows),
            columns: Lines::new(
                ring,
                pattern.size.columns,
                &block.columns,
                by_columns,
                for_columns,
            ),
        })
    }

    /// Column j of `echelon` has the weights of `in_block[j]`.
    fn new<R: Ring<Value = V>>(
        ring: &R,
        count: usize,
        in_block: &[usize],
        echelon: &Echelon<V>,
        minus_inverse: Vec<V>,
    ) -> Self {
        let rank = echelon.pivots.len();
        let pivots: Vec<usize> = echelon.pivots.iter().map(|&j| in_block[j]).collect();
        let mut pivot_numbers = vec![None; count];
        let mut weights = vec![ring.zero(); count * rank];
        for (i, &pivot) in pivots.iter().enumerate() {
            pivot_numbers[pivot] = Some(i);
            let row = &echelon.rows[i * (echelon.rows.len() / rank)..];
            for (line, weight) in in_block.iter().zip(row) {
                weights[line * rank + i] = weight.clone();
            }
        }
        Lines {
            rank,
            pivots,
            pivot_numbers,
            spare: Vec::new(),
            is_solved: vec![false; count],
            tried: vec![0; count],
            entries: vec![ring.zero(); count * rank],
            weights,
            minus_inverse,
        }
    }

    pub(super) fn entries_of(&self, line: usize) -> &[V] {
        &self.entries[line * self.rank..][..self.rank]
    }

    pub(super) fn weights_of(&self, line: usize) -> &[V] {
        &self.weights[line * self.rank..][..self.rank]
    }

    pub(super) fn solved(&self) -> Vec<usize> {
        (0..self.is_solved.len()).filter(|&line| self.is_solved[line]).collect()
    }

    pub(super) fn unsolved(&self) -> Vec<usize> {
        (0..self.is_solved.len()).filter(|&line| !self.is_solved[line]).collect()
    }

    pub(super) fn are_all_solved(&self) -> bool {
        self.spare.len() + self.rank == self.is_solved.len()
    }

    /// Takes a line as solved, with its entries at the pivots across.
    pub(super) fn record(&mut self, line: usize, entries: &[V]) {
        self.entries[line * self.rank..][..self.rank].clone_from_slice(entries);
        self.is_solved[line] = true;
        if self.pivot_numbers[line].is_none() {
            self.spare.push(line);
        }
    }

    /// Finds the weights of some solved lines, in one product of matrices.
    pub(super) fn weigh<R: Ring<Value = V>>(&mut self, ring: &R, lines: &[usize]) {
        let rank = self.rank;
        let mut entries = Vec::with_capacity(lines.len() * rank);
        for &line in lines {
            entries.extend_from_slice(self.entries_of(line));
        }
        let mut weights = vec![ring.zero(); entries.len()];
        ring.sub_product(&mut weights, &entries, &self.minus_inverse, rank);
        for (line, weights) in lines.iter().zip(weights.chunks(rank.max(1))) {
            self.weights[line * rank..][..rank].clone_from_slice(weights);
        }
    }
}
