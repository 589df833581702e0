//! Which work is too small to be worth handing to another thread.
//!
//! An entry of w machine words is multiplied in about w² steps. The estimates decide where work
//! runs, never what comes out.

use galrank::field_core::{self, Extension, Field, Vector};

/// The steps of the largest small work. It takes well under a millisecond, and is far from the cost
/// at which the library shares a loop among threads.
const STEPS: usize = 1 << 10;

/// Small work is done by the caller, and large work on the pool.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Size {
    Small,
    Large,
}

impl Size {
    /// That of so many operations on entries like these.
    pub(crate) fn of<L>(field: &L, entries: &[L::Value], operations: usize) -> Self
    where
        L: Extension<Base = L>,
    {
        if operations > STEPS || entries.len() > STEPS {
            return Size::Large;
        }
        let dimension = field.degree() * field.base().degree();
        let fixed = if field.characteristic() == 2 { dimension.div_ceil(64) } else { dimension };
        let longest = entries.iter().map(|a| field.size(a)).max().unwrap_or(0);
        let words = fixed + longest / 64;
        let steps = words.saturating_mul(words).saturating_mul(operations);
        if steps <= STEPS { Size::Small } else { Size::Large }
    }

    /// That of so many operations on each entry.
    pub(crate) fn of_each<L: Extension<Base = L>>(v: &Vector<L>, operations: usize) -> Self {
        Size::of(v.field(), v.values(), v.len().saturating_mul(operations))
    }

    /// That of eliminating in a matrix, or of multiplying it by one that is no larger.
    pub(crate) fn of_elimination<L: Extension<Base = L>>(a: &field_core::Matrix<L>) -> Self {
        let side = a.rows().max(a.columns());
        Size::of(a.field(), a.values(), side.saturating_pow(3)).if_finite(a.field())
    }

    /// For work that goes through primes over a number field, where it first has to find them.
    pub(crate) fn if_finite(self, field: &impl Field) -> Self {
        if field.characteristic() == 0 { Size::Large } else { self }
    }

    /// That of work with two operands.
    pub(crate) fn and(self, other: Size) -> Self {
        if self == Size::Small { other } else { Size::Large }
    }
}
