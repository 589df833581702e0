//! Codes that are made from another code.

mod extended;
mod interleaved;
mod punctured;

pub use extended::{ExtendedCode, Parted};
pub use interleaved::InterleavedCode;
pub use punctured::PuncturedCode;
