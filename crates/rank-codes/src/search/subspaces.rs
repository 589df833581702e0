//! A walk through the subspaces W of Kⁿ, with the combinations of a matrix's rows that vanish on each.
//!
//! For a generator matrix those are the codewords whose rows are orthogonal to W. For a parity-check
//! matrix, their number shows whether a codeword or an error has its rows in W.
//!
//! W grows by one row of its echelon form at a time, from the last pivot to the first. Each row
//! costs one step of elimination over L, and most cost just one addition in Gray's order.

use std::ops::{ControlFlow, Range};

use field_core::{Extension, FiniteField, FiniteValue, Matrix, Ring};

use super::gray::{Coset, Meter, Values};

/// A subspace, as the pivot of each row and its number among the rows with that pivot.
pub(super) type Path = Vec<(usize, u64)>;

/// What a walk does at the subspaces.
pub(super) trait Visitor: Send {
    /// Sees W at the end of `path`. `images` are the values on its newest row of the combinations
    /// that vanish on the others, and `extra` is their last column. Tells whether to go on from W.
    fn visit(
        &mut self,
        path: &Path,
        images: &[FiniteValue],
        extra: &[FiniteValue],
    ) -> ControlFlow<(), bool>;

    /// The least dimension that is still of interest.
    fn wanted(&self) -> usize {
        0
    }
}

pub(super) struct Subspaces<'a> {
    field: &'a FiniteField,
    length: usize,
    /// The matrix column by column. It may have one more than `length`.
    columns: Values,
    height: usize,
    /// A basis of K over GF(p), in L.
    scalars: Values,
}

impl<'a> Subspaces<'a> {
    pub(super) fn new(matrix: &'a Matrix<FiniteField>, length: usize) -> Self {
        let field = matrix.field();
        let scalars = field.base().prime_basis().iter().map(|c| field.embed(c)).collect();
        Subspaces {
            field,
            length,
            columns: matrix.transpose().into_values(),
            height: matrix.rows(),
            scalars,
        }
    }

    /// Walks from every line with a visitor of its own, and gives them back in order.
    pub(super) fn walk<V: Visitor>(
        &self,
        meter: &Meter<'_>,
        visitor: impl Fn() -> V + Sync,
    ) -> Vec<V> {
        if self.height == 0 {
            return vec![];
        }
        let rows = |pivot| self.rows(&self.columns, self.height, &[], pivot);
        let sizes: Vec<u64> =
            (0..self.length).rev().map(|pivot| rows(pivot).size(self.field)).collect();
        meter.share(&sizes, |i, numbers| {
            let mut walker =
                Walker { space: self, meter, visitor: visitor(), path: vec![], steps: 0 };
            let pivot = self.length - 1 - i;
            let flow = walker.extend(&self.columns, &rows(pivot), pivot, numbers);
            meter.add(walker.steps % Meter::BATCH);
            if flow.is_break() {
                ControlFlow::Break(walker.visitor)
            } else {
                ControlFlow::Continue(walker.visitor)
            }
        })
    }

    fn free(&self, path: &[(usize, u64)], pivot: usize) -> impl Iterator<Item = usize> {
        (pivot + 1..self.length).filter(move |j| path.iter().all(|(used, _)| used != j))
    }

    /// The images of all rows with this pivot that may follow `path`.
    fn rows(
        &self,
        columns: &[FiniteValue],
        height: usize,
        path: &[(usize, u64)],
        pivot: usize,
    ) -> Coset {
        let column = |j: usize| &columns[j * height..][..height];
        Coset::new(self.field, column(pivot), self.free(path, pivot).map(column), &self.scalars)
    }

    /// A basis of the subspace, over L.
    pub(super) fn basis(&self, path: &Path) -> Matrix<FiniteField> {
        let field = self.field;
        let n = self.length;
        let mut values = vec![field.zero(); path.len() * n];
        for (i, &(pivot, number)) in path.iter().enumerate() {
            values[i * n + pivot] = field.one();
            let places = self
                .free(&path[..i], pivot)
                .flat_map(|j| self.scalars.iter().map(move |scalar| (i * n + j, scalar)));
            for ((at, scalar), c) in places.zip(Coset::coefficients(field, number)) {
                values[at] = field.add(&values[at], &field.mul(scalar, &c));
            }
        }
        Matrix::from_fn(field, path.len(), n, |i, j| values[i * n + j].clone())
    }

    /// The combinations that also vanish on a row with these images.
    fn eliminate(&self, columns: &[FiniteValue], images: &[FiniteValue]) -> Values {
        let Some(lead) = images.iter().position(|x| !self.field.is_zero(x)) else {
            return columns.to_vec();
        };
        let others = (0..images.len()).filter(|&i| i != lead);
        let factors: Values = others.clone().map(|i| images[i].clone()).collect();
        let mut rest: Values = columns
            .chunks(images.len())
            .flat_map(|c| others.clone().map(|i| c[i].clone()))
            .collect();
        self.field.scale(&mut rest, &images[lead]);
        for (rest, column) in
            rest.chunks_mut(factors.len().max(1)).zip(columns.chunks(images.len()))
        {
            self.field.sub_scaled(rest, &column[lead], &factors);
        }
        rest
    }
}

struct Walker<'a, V> {
    space: &'a Subspaces<'a>,
    meter: &'a Meter<'a>,
    visitor: V,
    path: Path,
    steps: u64,
}

impl<V: Visitor> Walker<'_, V> {
    fn extend(
        &mut self,
        columns: &[FiniteValue],
        rows: &Coset,
        pivot: usize,
        numbers: Range<u64>,
    ) -> ControlFlow<()> {
        let space = self.space;
        let height = rows.offset.len();
        rows.visit(space.field, numbers, |number, images| {
            self.steps += 1;
            if self.steps.is_multiple_of(Meter::BATCH) {
                self.meter.add(Meter::BATCH);
            }
            self.path.push((pivot, number));
            let further =
                self.visitor.visit(&self.path, images, &columns[space.length * height..])?;
            if further && pivot > 0 && self.path.len() + pivot >= self.visitor.wanted() {
                let rest = space.eliminate(columns, images);
                let height = rest.len() / (columns.len() / height);
                for next in (0..pivot).rev().filter(|_| height > 0) {
                    if self.path.len() + 1 + next >= self.visitor.wanted() {
                        let rows = space.rows(&rest, height, &self.path, next);
                        self.extend(&rest, &rows, next, 0..rows.size(space.field))?;
                    }
                }
            }
            self.path.pop();
            ControlFlow::Continue(())
        })
    }
}
