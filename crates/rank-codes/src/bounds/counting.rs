//! How many subspaces and matrices there are over GF(q).
//!
//! ```
//! use rank_codes::counting::{ball_size, gilbert_varshamov, q_binomial, sphere_size};
//!
//! assert_eq!(q_binomial(2u32, 4, 2), 35u32.into());
//! assert_eq!((sphere_size(2u32, 2, 2, 2), ball_size(2u32, 2, 2, 2)), (6u32.into(), 16u32.into()));
//! assert_eq!(gilbert_varshamov(2u32, 31, 31, 31 * 15), 10);
//! ```

use field_core::num_bigint::BigUint;

fn power(q: &BigUint, n: usize) -> BigUint {
    q.pow(u32::try_from(n).unwrap_or(u32::MAX))
}

/// The number of subspaces of dimension k in GF(q)ⁿ. For q = 1 it is the binomial coefficient.
pub fn q_binomial(q: impl Into<BigUint>, n: usize, k: usize) -> BigUint {
    let (q, Some(rest)) = (q.into(), n.checked_sub(k)) else { return BigUint::ZERO };
    // 1 + q + … + q^(i−1).
    let bracket = |i: usize| match q.bits() {
        0 => BigUint::from(1u32),
        1 => BigUint::from(i),
        _ => (power(&q, i) - 1u32) / (&q - 1u32),
    };
    (0..k.min(rest)).fold(1u32.into(), |product, i| product * bracket(n - i) / bracket(i + 1))
}

/// The number of matrices of a shape over GF(q) that have this rank.
pub fn sphere_size(q: impl Into<BigUint>, rows: usize, columns: usize, rank: usize) -> BigUint {
    let q = q.into();
    if rank > rows.min(columns) || q == BigUint::ZERO {
        return BigUint::ZERO;
    }
    let all = power(&q, rows);
    (0..rank)
        .fold(q_binomial(q.clone(), columns, rank), |product, i| product * (&all - power(&q, i)))
}

/// The number of matrices of a shape over GF(q) whose rank is at most `radius`.
pub fn ball_size(q: impl Into<BigUint>, rows: usize, columns: usize, radius: usize) -> BigUint {
    let q = q.into();
    (0..=radius.min(rows).min(columns))
        .map(|rank| sphere_size(q.clone(), rows, columns, rank))
        .sum()
}

/// The Gilbert–Varshamov distance of a code of this dimension over GF(q): the least radius whose
/// ball has as many words as there are syndromes. An \[n, k\] code over GF(qᵐ) has the dimension m·k.
pub fn gilbert_varshamov(
    q: impl Into<BigUint>,
    rows: usize,
    columns: usize,
    dimension: usize,
) -> usize {
    let q = q.into();
    let mut ball = BigUint::ZERO;
    let syndromes = power(&q, rows.saturating_mul(columns).saturating_sub(dimension));
    let is_enough = |&radius: &usize| {
        ball += sphere_size(q.clone(), rows, columns, radius);
        ball >= syndromes
    };
    (0..rows.min(columns)).find(is_enough).unwrap_or(rows.min(columns))
}
