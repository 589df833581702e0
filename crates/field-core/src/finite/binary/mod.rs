//! GF(2)\[x\]/(f) on packed bits.

mod bits;
mod kernels;
pub(super) mod linear;
mod long;
mod rank;
mod registers;
mod short;
#[cfg(test)]
mod tests;
mod wide;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use bits::{pack, sum};
pub(super) use long::Long;
pub(super) use registers::InstructionSet;
pub(super) use short::Short;
pub(super) use wide::Wide;
