//! What is known of an error beforehand.

use field_core::internal::{basis_among, in_range, same_field, same_size};
use field_core::rand::RngCore;
use field_core::{Extension, Matrix, Ring, Vector};

use crate::Result;

/// Row and column erasures. The error is then E + A·X + Y·B, where A (N×ρ) and B (γ×n) are known,
/// X and Y are any matrices over K, and only the rank of E counts twice against the distance.
#[derive(Clone, Debug)]
pub struct Erasures<L: Extension> {
    /// The columns of A, independent.
    pub(crate) rows: Vector<L>,
    /// B, with independent rows.
    pub(crate) columns: Matrix<L::Base>,
}

impl<L: Extension> Erasures<L> {
    /// Takes the columns of A as elements of L, and B. Only their spans matter.
    pub fn new(rows: &Vector<L>, columns: &Matrix<L::Base>) -> Result<Self> {
        same_field(rows.field().base(), columns.field())?;
        // Each basis is taken from what is given. An echelon form has far longer entries.
        let rows = if rows.rank() == rows.len() {
            rows.clone()
        } else {
            Vector::from_values(rows.field(), basis_among(rows.field(), rows.values()))
        };
        Ok(Erasures { rows, columns: columns.independent_rows() })
    }

    /// ρ random row erasures and γ random column erasures of an N×`length` matrix. Over a number field
    /// their entries are up to `height`.
    pub fn random(
        field: &L,
        length: usize,
        (rho, gamma): (usize, usize),
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Result<Self> {
        rank_codes::Error::check_range("the number of row erasures", rho, 0, field.degree())?;
        rank_codes::Error::check_range("the number of column erasures", gamma, 0, length)?;
        let rows = Matrix::random_of_full_rank(field.base(), field.degree(), rho, height, rng);
        let columns = Matrix::random_of_full_rank(field.base(), gamma, length, height, rng);
        Ok(Erasures { rows: Vector::from_matrix(field, &rows)?, columns })
    }

    /// The word plus A·X + Y·B, for random X and Y with entries up to `height`.
    pub fn damage(
        &self,
        word: &Vector<L>,
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Result<Vector<L>> {
        self.check(word.field(), word.len())?;
        let x = Matrix::random(self.columns.field(), self.row_count(), word.len(), height, rng);
        let y = Vector::random(word.field(), self.column_count(), height, rng);
        Ok(word + self.rows.combine(&x)? + y.combine(&self.columns)?)
    }

    /// Checks that they fit the words of a code.
    pub(crate) fn check(&self, field: &L, length: usize) -> Result<()> {
        same_field(field, self.rows.field())?;
        Ok(same_size("columns of the erasures", length, self.columns.columns())?)
    }

    /// The radius ⌊(d − 1 − ρ − γ)/2⌋ that they leave of a distance.
    pub(crate) fn radius(&self, distance: usize) -> Result<usize> {
        let count = self.row_count() + self.column_count();
        rank_codes::Error::check_range("the number of erasures", count, 0, distance - 1)?;
        Ok((distance - 1 - count) / 2)
    }

    /// The columns of A, and then each row of B as the element that has it as its coordinates.
    pub(crate) fn elements(&self) -> Vec<L::Value> {
        let field = self.rows.field();
        let packed = self.columns.iter_rows().map(|row| {
            let mut coordinates = row.into_values();
            coordinates.resize(field.degree(), field.base().zero());
            field.with_coordinates(&coordinates)
        });
        self.rows.values().iter().cloned().chain(packed).collect()
    }

    /// The rank of what they leave of an error: B clears its own pivot columns, and the columns of A
    /// add their number.
    pub(crate) fn rank_of_rest(&self, error: &Vector<L>) -> usize {
        let field = error.field();
        let echelon = self.columns.echelon();
        let mut rest = [error.values(), self.rows.values()].concat();
        for (pivot, b) in echelon.pivots().into_iter().zip(echelon.iter_rows()) {
            let b: Vec<_> = b.values().iter().map(|c| field.embed(c)).collect();
            field.sub_scaled(&mut rest[..error.len()], &error.values()[pivot], &b);
        }
        field.span_dimension(&rest) - self.row_count()
    }

    /// A matrix whose rank is that of the rest of an error plus the number that comes with it. It is
    /// \[E A; B 0\], which keeps entries short, less the lines that are erased whole.
    pub(crate) fn bordered(&self, error: &Vector<L>) -> (Matrix<L::Base>, usize) {
        let base = self.columns.field();
        let e = error.to_matrix();
        let a = self.rows.to_matrix().transpose();
        let b = &self.columns;
        // The lines that no erasure of one entry takes away, and the other erasures.
        let part = |erasures: &Matrix<L::Base>| {
            let mut kept = vec![true; erasures.columns()];
            let mut others = Vec::new();
            for i in 0..erasures.rows() {
                let mut places =
                    (0..erasures.columns()).filter(|&j| !base.is_zero(&erasures[(i, j)]));
                match (places.next(), places.next()) {
                    (Some(line), None) => kept[line] = false,
                    _ => others.push(i),
                }
            }
            ((0..kept.len()).filter(|&j| kept[j]).collect::<Vec<_>>(), others)
        };
        let (rows, alphas) = part(&a);
        let (columns, betas) = part(b);
        let entry = |i: usize, j: usize| match (rows.get(i), columns.get(j)) {
            (Some(&i), Some(&j)) => e[(i, j)].clone(),
            (Some(&i), None) => a[(alphas[j - columns.len()], i)].clone(),
            (None, Some(&j)) => b[(betas[i - rows.len()], j)].clone(),
            (None, None) => base.zero(),
        };
        (
            Matrix::from_fn(base, rows.len() + betas.len(), columns.len() + alphas.len(), entry),
            alphas.len() + betas.len(),
        )
    }

    /// Whole rows and columns of an N×`length` matrix, numbered from 0.
    pub fn lines(field: &L, length: usize, rows: &[usize], columns: &[usize]) -> Result<Self> {
        field_core::internal::within("the length of a word", length, field_core::limits::LENGTH)?;
        rows.iter().try_for_each(|&i| in_range("row", i, field.degree()))?;
        columns.iter().try_for_each(|&j| in_range("column", j, length))?;
        let base = field.base();
        let rows = rows.iter().map(|&i| field.basis_value(i)).collect();
        let unit = |l: usize, j| base.integer((columns[l] == j).into());
        Erasures::new(
            &Vector::from_values(field, rows),
            &Matrix::from_fn(base, columns.len(), length, unit),
        )
    }

    /// These erasures together with others.
    pub fn join(&self, other: &Self) -> Result<Self> {
        let rows =
            [self.rows.values(), other.rows.values_in(self.rows.field(), other.row_count())?]
                .concat();
        Erasures::new(
            &Vector::from_values(self.rows.field(), rows),
            &self.columns.stack(&other.columns)?,
        )
    }

    /// Independent columns of A, as elements of L.
    pub fn rows(&self) -> &Vector<L> {
        &self.rows
    }

    /// Independent rows of B.
    pub fn columns(&self) -> &Matrix<L::Base> {
        &self.columns
    }

    /// None at all, for words of this length.
    pub(crate) fn none(field: &L, length: usize) -> Self {
        Erasures { rows: Vector::zero(field, 0), columns: Matrix::zero(field.base(), 0, length) }
    }

    /// The refusal of a decoder that takes none.
    pub(crate) fn refuse_any(&self) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        Err(rank_codes::Error::unsuitable("this decoder", "a word without erasures").into())
    }

    /// Whether there are none.
    pub(crate) fn is_empty(&self) -> bool {
        self.row_count() + self.column_count() == 0
    }

    /// ρ.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// γ.
    pub fn column_count(&self) -> usize {
        self.columns.rows()
    }
}

/// Equal spans.
impl<L: Extension> PartialEq for Erasures<L> {
    fn eq(&self, other: &Self) -> bool {
        self.rows.span() == other.rows.span() && self.columns.echelon() == other.columns.echelon()
    }
}
