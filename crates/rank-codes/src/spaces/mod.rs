//! Any code as a space of operators, of vectors or of matrices, with its dual and its reduction.

mod hamming;
mod linear;
mod matrix_code;
mod reduction;
mod vector_code;

pub use hamming::HammingCode;
pub use linear::LinearCode;
pub use matrix_code::MatrixCode;
pub use reduction::Reduction;
pub use vector_code::VectorCode;
