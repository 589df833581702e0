//! Memory that is asked for before it is used, so that a lack of it is an error and no abort.

use crate::{Error, Result};

fn reserve<V>(what: &'static str, count: usize) -> Result<Vec<V>> {
    let mut values = Vec::new();
    match values.try_reserve_exact(count) {
        Ok(()) => Ok(values),
        Err(_) => Err(Error::Memory { what, bytes: count.saturating_mul(size_of::<V>()) }),
    }
}

/// `count` copies of a value.
pub(crate) fn filled<V: Clone>(what: &'static str, value: V, count: usize) -> Result<Vec<V>> {
    let mut values = reserve(what, count)?;
    values.resize(count, value);
    Ok(values)
}

/// Checks that the system would grant the memory for `count` values. None of it is touched.
pub fn room_for<V>(what: &'static str, count: usize) -> Result<()> {
    // The compiler would take an allocation that is never used for a success.
    std::hint::black_box(reserve::<V>(what, count)?);
    Ok(())
}
