//! The sizes that a call may ask for.

/// Refuses, before the memory is taken, a value with too many coordinates.
pub(crate) fn fits(factors: &[usize]) -> galrank::Result<()> {
    let count = factors.iter().fold(1usize, |count, &n| count.saturating_mul(n.max(1)));
    let limit = galrank::field_core::limits::ENTRIES;
    Ok(galrank::field_core::internal::within("the number of coordinates", count, limit)?)
}

/// The same for a matrix over L, whose entries are long only in a number field.
pub(crate) fn fits_matrix(
    field: &galrank::Field,
    rows: usize,
    columns: usize,
) -> galrank::Result<()> {
    fits(&[rows, columns, if field.characteristic() == 0 { field.degree() } else { 1 }])
}
