//! The families of codes, one to a file, and their notation.

mod gabidulin;
mod generator;
mod glance;
mod monomial;
mod notation;
mod parity_check;
mod recognition;
mod reed_muller;
mod span;
mod sums;

pub use gabidulin::Gabidulin;
pub use generator::GeneratorCode;
pub use monomial::MonomialCode;
pub(crate) use notation::parse;
pub use notation::{Families, Family, standard};
pub use parity_check::ParityCheckCode;
pub use reed_muller::ReedMuller;
pub use span::SpanCode;
pub(crate) use sums::SumsCode;
