//! The kinds of factor that a tower is made of: roots of unity, periods, radicals and Q\[x\]/(f).

mod conjugates;
pub(super) mod cyclotomic;
mod galois;
mod irreducible;
pub(super) mod period;
mod power_basis;
pub(super) mod quotient;
pub(super) mod radical;
mod substitution;
mod unramified;
