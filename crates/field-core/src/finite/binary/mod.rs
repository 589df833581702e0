//! GF(2)\[x\]/(f) on packed bits.

mod bits;
mod kernels;
pub(super) mod linear;
mod long;
mod registers;
mod short;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use bits::{pack, sum};
pub(super) use long::Long;
pub(super) use registers::InstructionSet;
pub(super) use short::Short;
