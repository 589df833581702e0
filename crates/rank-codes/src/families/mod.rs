//! The families of codes, one to a file, and their notation.

mod gabidulin;
mod generator;
mod monomial;
mod notation;
mod reed_muller;
mod span;

pub use gabidulin::Gabidulin;
pub use generator::GeneratorCode;
pub use monomial::MonomialCode;
pub(crate) use notation::parse;
pub use notation::{Families, Family, standard};
pub use reed_muller::ReedMuller;
pub use span::SpanCode;
