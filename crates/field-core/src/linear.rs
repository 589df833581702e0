//! Rank, kernel, solution, inverse and determinant, all read off the echelon form.

use crate::error::{same_field, same_size};
use crate::{Element, Error, Field, Matrix, Result};

impl<F: Field> Matrix<F> {
    /// The reduced row echelon form, without its zero rows.
    pub fn echelon(&self) -> Self {
        self.field().matrix_echelon(self)
    }

    /// The rank. It is exact: over a number field it is found modulo a prime and then proved.
    pub fn rank(&self) -> usize {
        match self.occupied_part() {
            Some(part) => self.field().matrix_rank(&part),
            None => self.field().matrix_rank(self),
        }
    }

    /// The matrix without its zero rows and columns, if that is less than half of it. Elimination
    /// works on copies, for which a large matrix that is nearly empty may leave no memory.
    fn occupied_part(&self) -> Option<Self> {
        const LARGE: usize = 1 << 16;
        if self.values().len() < LARGE {
            return None;
        }
        let is_nonzero = |a: &F::Value| !self.field().is_zero(a);
        let mut rows: Vec<usize> = (0..self.rows()).collect();
        rows.retain(|&i| self.row_values(i).iter().any(is_nonzero));
        let is_occupied = |&j: &usize| rows.iter().any(|&i| is_nonzero(&self[(i, j)]));
        let columns: Vec<usize> = (0..self.columns()).filter(is_occupied).collect();
        if 2 * rows.len() * columns.len() >= self.values().len() {
            return None;
        }
        self.block(rows, columns).ok()
    }

    /// A matrix whose rows are a basis of the right kernel {x : A·xᵀ = 0}.
    ///
    /// ```
    /// use field_core::{Matrix, NumberField};
    ///
    /// let a = Matrix::from_integers(&NumberField::rationals(), &[[1, 2, 3], [4, 5, 6]])?;
    /// assert_eq!(a.kernel().to_string(), "1, -2, 1");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn kernel(&self) -> Self {
        let field = self.field();
        let echelon = self.echelon();
        let pivot_row = echelon.pivot_rows();
        let free: Vec<usize> = (0..self.columns()).filter(|&j| pivot_row[j].is_none()).collect();
        Matrix::from_fn(field, free.len(), self.columns(), |i, j| match pivot_row[j] {
            Some(row) => field.neg(&echelon[(row, free[i])]),
            None => field.integer((j == free[i]).into()),
        })
    }

    /// A solution X of A·X = B, or [`Error::Inconsistent`]. Its free unknowns are 0.
    pub fn solve(&self, b: &Self) -> Result<Self> {
        let field = self.field();
        let unknowns = self.columns();
        same_field(field, b.field())?;
        same_size("rows of the right-hand side", self.rows(), b.rows())?;
        let augmented = Matrix::from_fn(field, self.rows(), unknowns + b.columns(), |i, j| {
            if j < unknowns { &self[(i, j)] } else { &b[(i, j - unknowns)] }.clone()
        });
        let echelon = augmented.echelon();
        let pivot_row = echelon.pivot_rows();
        if pivot_row[unknowns..].iter().any(Option::is_some) {
            return Err(Error::Inconsistent);
        }
        Ok(Matrix::from_fn(field, unknowns, b.columns(), |i, j| {
            pivot_row[i].map_or_else(|| field.zero(), |row| echelon[(row, unknowns + j)].clone())
        }))
    }

    /// The inverse, or [`Error::Singular`].
    pub fn inverse(&self) -> Result<Self> {
        self.check_square()?;
        self.solve(&Matrix::identity(self.field(), self.rows())).map_err(|_| Error::Singular)
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<Element<F>> {
        self.check_square()?;
        Ok(Element::from_value(self.field(), self.field().matrix_determinant(self)))
    }

    /// The echelon basis of the intersection of two row spaces.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        Ok(self.kernel().stack(&other.kernel())?.kernel().echelon())
    }

    /// The columns of an echelon form that hold its pivots.
    #[doc(hidden)]
    pub fn pivots(&self) -> Vec<usize> {
        self.pivot_rows().iter().enumerate().filter_map(|(j, row)| row.map(|_| j)).collect()
    }

    /// For each column of an echelon form, the row that has its pivot there.
    fn pivot_rows(&self) -> Vec<Option<usize>> {
        let mut rows = vec![None; self.columns()];
        for i in 0..self.rows() {
            if let Some(j) = self.row_values(i).iter().position(|x| !self.field().is_zero(x)) {
                rows[j] = Some(i);
            }
        }
        rows
    }

    fn check_square(&self) -> Result<()> {
        same_size("columns of a square matrix", self.rows(), self.columns())
    }
}
