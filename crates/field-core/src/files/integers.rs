//! Which whole numbers are doubtful.
//!
//! In GF(pᵈ) with d > 1, some programs write an element as the integer that has its digits in base
//! p, where others mean a residue modulo p. In GF(2⁸), 5 is then x² + 1 or 1. The two agree below p.

use crate::Field;

/// The largest integer that means one thing in `field`, or `None` if all do. A sign does not count.
#[inline]
pub fn largest_plain_integer<F: Field>(field: &F) -> Option<u64> {
    let p = field.characteristic();
    (p > 0 && field.variable().is_some()).then(|| p - 1)
}

/// Whether an entry is a decimal number whose whole part is above `largest`, but for its sign.
pub(crate) fn exceeds(entry: &str, largest: u64) -> bool {
    let size = entry.trim_start_matches(['-', '−', '+']);
    let whole = size.split('.').next().unwrap_or_default();
    let is_number = !whole.is_empty() && size.chars().all(|c| c.is_ascii_digit() || c == '.');
    is_number && !whole.parse().is_ok_and(|n: u64| n <= largest)
}
