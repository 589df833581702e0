//! Rank-metric codes over Galois extensions, behind one front door.
//!
//! The kind of a [`Field`], a [`Word`], a [`Code`] or a [`Decoder`] is chosen at run time, by the
//! same notation as in the command.
//!
//! ```
//! use galrank::rand::{SeedableRng, rngs::StdRng};
//! use galrank::rank_codes::RankChannel;
//! use galrank::{Code, Decoder, Field};
//!
//! let rng = &mut StdRng::seed_from_u64(1);
//! for (field, code) in [("type(7,7)", "rm:4"), ("GF(2^31)", "gabidulin:11")] {
//!     let code = Code::new(&field.parse::<Field>()?, code)?;
//!     let sent = code.encode(&code.random_message(rng))?;
//!     let received = code.transmit(&RankChannel::new(10), &sent, rng)?;
//!     assert_eq!(Decoder::new(&code)?.decode(&received)?.codeword, sent);
//! }
//! # Ok::<(), galrank::Error>(())
//! ```
//!
//! A [`Catalogue`] takes families and decoders of your own.
//!
//! Each of these holds a value of the five layers below, which are generic over the field and are
//! re-exported here. A `match` or `try_into` goes down to them, and `into` comes back up.
//!
//! | Layer | Holds |
//! |---|---|
//! | [`field_core`] | number fields, finite fields, exact linear algebra, files |
//! | [`galois_group`] | finite groups and their action |
//! | [`skew_algebra`] | L\[G\], Moore and Dickson matrices, skew polynomials |
//! | [`rank_codes`] | codes, duals, bounds, channels |
//! | [`rm_decode`] | decoders and sketches |

mod catalogue;
mod code;
#[cfg(feature = "command")]
pub mod command;
mod decoder;
mod description;
mod error;
mod field;
pub mod figures;
mod kinds;
mod matrix_code;
mod method;
mod seed;
pub mod simulate;
mod sketch;
mod word;

pub use catalogue::Catalogue;
pub use code::Code;
pub use decoder::{Decoded, Decoder, Erasures};
pub use description::{Description, read_document};
pub use error::{Error, Result};
pub use field::Field;
pub use field_core::rand;
pub use matrix_code::MatrixCode;
pub use method::Method;
pub use word::{Matrix, Word};
pub use {field_core, galois_group, rank_codes, rm_decode, skew_algebra};

/// What the command and the Python package share with this library. It is no part of the public
/// interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::error::At;
    pub use crate::seed::Stream;
    pub use crate::sketch::{read_sketch, sketch_headers};
}
