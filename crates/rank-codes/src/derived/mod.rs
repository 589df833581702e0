//! Codes that are made from another code.

mod evaluation;
mod extended;
mod interleaved;
mod operations;
mod punctured;

pub(crate) use evaluation::Evaluation;
pub use extended::{ExtendedCode, Parted};
pub use interleaved::InterleavedCode;
pub use punctured::PuncturedCode;
