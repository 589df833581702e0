//! The theorems on ranks, each as a check on a given word.
//!
//! ```
//! use field_core::NumberField;
//! use rank_codes::{Code, ReedMuller, bounds};
//! use skew_algebra::Operator;
//!
//! let galois: galois_group::Galois<NumberField> = "type(3,3)".parse()?;
//! let word = ReedMuller::new(&galois, 1)?.minimum_word().unwrap();
//! let check = bounds::alon_furedi(&Operator::from_vector(&galois, &word)?)?;
//! assert!(check.holds() && check.is_tight());
//! assert_eq!(check.to_string(), "rank 6, at least 6");
//! # Ok::<(), rank_codes::Error>(())
//! ```

pub(crate) mod chains;
pub mod counting;
pub(crate) mod distance;
pub(crate) mod frame;

use std::fmt;

use field_core::{Extension, Vector};
use skew_algebra::{MonomialOrder, Operator};

use crate::bounds::frame::weight;
use crate::{Code, Error, Result};

/// A bound beside the true rank of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Check {
    bound: usize,
    rank: usize,
    upper: bool,
}

impl Check {
    /// The bound.
    pub fn bound(&self) -> usize {
        self.bound
    }

    /// The rank of the word.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Whether the rank is on the side of the bound that the theorem names.
    pub fn holds(&self) -> bool {
        if self.upper { self.rank <= self.bound } else { self.rank >= self.bound }
    }

    /// Whether the rank equals the bound.
    pub fn is_tight(&self) -> bool {
        self.rank == self.bound
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = if self.upper { "at most" } else { "at least" };
        write!(f, "rank {}, {side} {}", self.rank, self.bound)
    }
}

/// The least product b₁⋯b_m with 1 ≤ bᵢ ≤ aᵢ and the given sum, if there is one: the paper's
/// f(a, N). The aᵢ may come in any order. A product beyond `usize` saturates.
pub fn minimum_product(a: &[usize], sum: usize) -> Option<usize> {
    let mut a = a.to_vec();
    a.sort_unstable_by(|x, y| y.cmp(x));
    let mut spare = sum.checked_sub(a.len())?;
    let mut product = 1usize;
    for a in a {
        let taken = spare.min(a.checked_sub(1)?);
        spare -= taken;
        product = product.saturating_mul(taken + 1);
    }
    (spare == 0).then_some(product)
}

/// Alon–Füredi: a θ-polynomial of degree r has rank at least f(n, Σnᵢ − r).
pub fn alon_furedi<L: Extension>(p: &Operator<L>) -> Result<Check> {
    let orders = p.galois().theta()?.orders();
    let degree = p.theta_degree()?.ok_or_else(nonzero)?;
    let bound = minimum_product(orders, orders.iter().sum::<usize>() - degree);
    Ok(at_least(bound.expect("the degree is that of an exponent in the box"), p))
}

/// Its refinement: if θ^u leads in some monomial order, the rank is at least ∏(nᵢ − uᵢ). That is
/// never less than the f(n, Σnᵢ − |u|) which the paper states.
pub fn alon_furedi_refined<L: Extension>(p: &Operator<L>, order: &MonomialOrder) -> Result<Check> {
    let leading = p.leading_term(order)?.ok_or_else(nonzero)?;
    Ok(at_least(weight(p.galois().theta()?.orders(), &leading.exponents), p))
}

/// Schwartz–Zippel: the kernel has dimension at most N·deg/min nᵢ, so the rank is at least the rest.
pub fn schwartz_zippel<L: Extension>(p: &Operator<L>) -> Result<Check> {
    let n = p.galois().degree();
    let degree = p.theta_degree()?.ok_or_else(nonzero)?;
    let least = p.galois().theta()?.orders().iter().copied().filter(|&n| n > 1).min().unwrap_or(1);
    Ok(at_least(n.saturating_sub(degree * (n / least)), p))
}

/// Singleton: some nonzero codeword has rank at most n − k + 1. The check holds if `word` is one;
/// it always holds for a word of minimum rank, and for the [`singleton_word`].
pub fn singleton<C: Code + ?Sized>(code: &C, word: &Vector<C::Field>) -> Result<Check> {
    if code.message(word)?.is_zero() {
        return Err(nonzero());
    }
    Ok(Check { bound: code.length() - code.dimension() + 1, rank: word.rank(), upper: true })
}

/// A nonzero codeword that begins with k − 1 zeros.
pub fn singleton_word<C: Code + ?Sized>(code: &C) -> Result<Vector<C::Field>> {
    code.generator_matrix()?.echelon().iter_rows().last().ok_or_else(nonzero)
}

fn at_least<L: Extension>(bound: usize, p: &Operator<L>) -> Check {
    Check { bound, rank: p.rank(), upper: false }
}

fn nonzero() -> Error {
    Error::unsuitable("a bound on the rank", "a nonzero word")
}
