//! Gauss–Jordan elimination over any ring, by halves, so that its work is matrix products.

use crate::{Field, Matrix, Ring};

/// The reduced row echelon form of a matrix.
#[derive(Clone, Debug)]
pub struct Echelon<V> {
    /// The nonzero rows, one after another.
    pub rows: Vec<V>,
    /// The column of each row's pivot, increasing.
    pub pivots: Vec<usize>,
    /// The determinant, if the matrix is square.
    pub determinant: V,
}

impl<V: Clone> Echelon<V> {
    /// Eliminates in a matrix stored row by row. `None` means that a pivot was nonzero and yet no
    /// unit, which cannot happen in a field.
    pub fn new<R: Ring<Value = V>>(ring: &R, mut matrix: Vec<V>, columns: usize) -> Option<Self> {
        let mut determinant = ring.one();
        let pivots = reduce(ring, &mut matrix, columns, &mut determinant)?;
        let mut order: Vec<usize> = (0..pivots.len()).collect();
        order.sort_by_key(|&i| pivots[i]);
        let inversions = |i: usize| order[..i].iter().filter(|&&j| j > order[i]).count();
        if pivots.len() < columns {
            determinant = ring.zero();
        } else if (0..order.len()).map(inversions).sum::<usize>() % 2 == 1 {
            determinant = ring.neg(&determinant);
        }
        let mut rows = Vec::with_capacity(order.len() * columns);
        for i in order.iter() {
            rows.extend_from_slice(&matrix[i * columns..][..columns]);
        }
        Some(Echelon { rows, pivots: order.iter().map(|&i| pivots[i]).collect(), determinant })
    }

    /// Eliminates over a field.
    pub fn over_field<F: Field<Value = V>>(field: &F, matrix: Vec<V>, columns: usize) -> Self {
        Echelon::new(field, matrix, columns).expect("a nonzero element of a field is a unit")
    }
}

/// Moves a reduced basis of the row space to the front and returns its pivots, in no order.
fn reduce<R: Ring>(
    ring: &R,
    matrix: &mut [R::Value],
    columns: usize,
    determinant: &mut R::Value,
) -> Option<Vec<usize>> {
    let Some(first) = matrix.iter().position(|x| !ring.is_zero(x)) else { return Some(vec![]) };
    if matrix.len() == columns {
        *determinant = ring.mul(determinant, &matrix[first]);
        let inverse = ring.inverse(&matrix[first])?;
        ring.scale(&mut matrix[first..], &inverse);
        return Some(vec![first]);
    }
    crate::parallel::checkpoint();
    let half = matrix.len() / columns / 2 * columns;
    let (top, bottom) = matrix.split_at_mut(half);
    let mut pivots = reduce(ring, top, columns, determinant)?;
    if pivots.len() < columns {
        let upper = &mut top[..pivots.len() * columns];
        clear(ring, bottom, upper, &pivots, columns);
        let more = reduce(ring, bottom, columns, determinant)?;
        clear(ring, upper, &bottom[..more.len() * columns], &more, columns);
        if pivots.len() * columns < half {
            (0..more.len() * columns)
                .for_each(|k| matrix.swap(pivots.len() * columns + k, half + k));
        }
        pivots.extend(more);
    }
    Some(pivots)
}

/// Subtracts multiples of a reduced basis from `rows`, until they are zero at its pivots.
fn clear<R: Ring>(
    ring: &R,
    rows: &mut [R::Value],
    basis: &[R::Value],
    pivots: &[usize],
    columns: usize,
) {
    let mut factors = Vec::with_capacity(rows.len() / columns * pivots.len());
    for row in rows.chunks(columns) {
        factors.extend(pivots.iter().map(|&j| row[j].clone()));
    }
    ring.sub_product(rows, &factors, basis, columns);
}

pub(crate) fn plain_echelon<F: Field>(a: &Matrix<F>) -> Matrix<F> {
    let echelon = Echelon::over_field(a.field(), a.values().to_vec(), a.columns());
    Matrix::wrap(a.field(), echelon.pivots.len(), a.columns(), echelon.rows)
}

pub(crate) fn plain_determinant<F: Field>(a: &Matrix<F>) -> F::Value {
    Echelon::over_field(a.field(), a.values().to_vec(), a.columns()).determinant
}

pub(crate) fn plain_product<F: Field>(a: &Matrix<F>, b: &Matrix<F>) -> Matrix<F> {
    let mut product = vec![a.field().zero(); a.rows() * b.columns()];
    a.field().sub_product(&mut product, (-a).values(), b.values(), b.columns());
    Matrix::wrap(a.field(), a.rows(), b.columns(), product)
}
