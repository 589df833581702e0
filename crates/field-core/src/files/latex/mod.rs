//! LaTeX: a matrix and its entries are read, and an entry is typeset.

mod entry;
mod matrix;
mod typeset;

pub(super) use matrix::translate;
pub use typeset::write;
