//! The families of codes, one to a file.

mod gabidulin;
mod generator;
mod monomial;
mod reed_muller;
mod span;

pub use gabidulin::Gabidulin;
pub use generator::GeneratorCode;
pub use monomial::MonomialCode;
pub use reed_muller::ReedMuller;
pub use span::SpanCode;
