//! The rank modulo a prime of a matrix whose rank is expected to be low.

use super::{Residues, unforeseeable};
use crate::echelon::Echelon;
use crate::{Field, Ring};

/// Independent columns of a matrix. Either they are more than `limit`, or they span all the others
/// but for a chance of 1/p.
///
/// The pivots of a corner usually do. A random combination of all columns is tried against them,
/// which costs one pass over the matrix where an elimination would cost `limit` passes.
pub fn likely_pivots(field: &Residues, matrix: &[f64], columns: usize, limit: usize) -> Vec<usize> {
    let side = limit.saturating_add(2);
    if side.saturating_mul(4) / 3 < columns.min(matrix.len() / columns.max(1)) {
        let mut rng = unforeseeable();
        let mut probe: Vec<f64> = (0..columns).map(|_| field.random(0, &mut rng)).collect();
        let mut corner = Vec::with_capacity(side * (side + 1));
        for row in matrix.chunks(columns).take(side) {
            corner.extend_from_slice(&row[..side]);
            corner.push(field.dot(row, &probe));
        }
        let Echelon { rows, mut pivots, .. } = Echelon::over_field(field, corner, side + 1);
        let solved = pivots.pop_if(|last| *last == side).is_none();
        for (&j, row) in pivots.iter().zip(rows.chunks(side + 1)) {
            probe[j] = field.sub(&probe[j], &row[side]);
        }
        if pivots.len() > limit
            || solved && matrix.chunks(columns).all(|row| field.dot(row, &probe) == 0.0)
        {
            return pivots;
        }
    }
    Echelon::over_field(field, matrix.to_vec(), columns).pivots
}
