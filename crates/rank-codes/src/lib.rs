//! Rank-metric codes over a Galois extension L/K.
//!
//! A word of length n is a [`Vector`](field_core::Vector) over L, or equally an N×n matrix over K;
//! its weight is the rank of that matrix. A word of length N is also an
//! [`Operator`](skew_algebra::Operator), by its values on the field's basis.
//!
//! | To work with | use |
//! |---|---|
//! | the families | [`ReedMuller`], [`MonomialCode::hyperbolic`], [`Gabidulin`], [`SpanCode`]; by notation, [`NamedCode`] |
//! | any code, its dual, shortenings and products | [`LinearCode`], [`VectorCode`], [`MatrixCode`] |
//! | a family of your own | the trait [`Code`]; to give it a name, [`Described`] and [`Family`] |
//! | errors of a given rank | [`RankChannel`] |
//! | other lengths and points | [`PuncturedCode`], [`ExtendedCode`], [`InterleavedCode`] |
//! | a code by its matrix | [`GeneratorCode`], [`ParityCheckCode`] |
//! | true distances and weights | [`Search`], [`Weights`], [`counting`] |
//! | the theorems on ranks | [`bounds`] |
//! | a code modulo a prime | [`Reduction`] |
//!
//! ```
//! use field_core::rand::{SeedableRng, rngs::StdRng};
//! use field_core::NumberField;
//! use galois_group::Galois;
//! use rank_codes::{Code, Distance, RankChannel, ReedMuller};
//!
//! let galois: Galois<NumberField> = "Q(sqrt(2), sqrt(3), sqrt(5), sqrt(7))".parse()?;
//! let code = ReedMuller::new(&galois, 1)?;
//! assert_eq!((code.length(), code.dimension(), code.distance()), (16, 5, Distance::Exact(8)));
//!
//! let rng = &mut StdRng::seed_from_u64(1);
//! let sent = code.encode(&code.random_message(rng))?;
//! let received = RankChannel::new(3).transmit(&sent, rng)?;
//! assert_eq!((&received - &sent).rank(), 3);
//! assert!(code.contains(&sent)? && !code.contains(&received)?);
//! # Ok::<(), rank_codes::Error>(())
//! ```

pub mod bounds;
mod channel;
mod code;
mod derived;
mod description;
mod error;
mod families;
mod named;
mod search;
mod serialize;
mod spaces;

#[doc(inline)]
pub use bounds::counting;
pub use bounds::distance::Distance;
pub use channel::{RankChannel, Shape};
pub use code::Code;
pub use derived::{ExtendedCode, InterleavedCode, PuncturedCode};
pub use description::Description;
pub use error::{Error, Result};
pub use families::{
    Family, Gabidulin, GeneratorCode, MonomialCode, ParityCheckCode, ReedMuller, SpanCode,
};
pub use named::{Described, NamedCode, OtherCode};
pub use search::{Bounds, Search, Weights};
pub use spaces::{HammingCode, LinearCode, MatrixCode, Reduction, VectorCode};

/// What the other crates of the workspace share with this one. It is no part of the public
/// interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::bounds::chains::{Chain, Chains};
    pub use crate::bounds::frame::Frame;
    pub use crate::derived::Parted;
    pub use crate::description::{KEYS, usual_points};
    pub use crate::families::{Families, standard as standard_families};
    pub use crate::search::Nearest;
}
