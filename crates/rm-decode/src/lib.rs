//! Exact decoders for rank-metric codes.
//!
//! | Code | Decoder | Radius |
//! |---|---|---|
//! | any span of automorphisms, fastest | [`CompletionDecoder`] | ⌊(d − 1)/2⌋ |
//! | the same, past half the distance | [`NearestDecoder`] | that, and dense errors up to the reach |
//! | Reed–Muller, hyperbolic, any span over any group, of any length, with [`Erasures`] | [`VotingDecoder`] | 2t + ρ + γ < d |
//! | any code over a finite field | [`SearchDecoder`] | as far as time allows |
//! | Gabidulin of any length, with [`Erasures`] | [`GabidulinDecoder`] | 2t + ρ + γ ≤ n − k |
//! | any code of length N with a [`Pair`], for any group | [`PairDecoder`] | that of the pair |
//! | parity checks of low weight | [`LrpcDecoder`] | 0, and most errors of low rank |
//! | any code with a description, also on dependent points or interleaved | [`default_decoder`] | half the distance, and often far more |
//!
//! A decoder returns the one codeword within its radius, or [`Error::BeyondRadius`]. Over a number
//! field it works modulo split primes, lifts the answer and then proves it. A [`Sketch`] uses the
//! same machinery to recover a rational matrix of low rank from few numbers.
//!
//! ```
//! use field_core::rand::{SeedableRng, rngs::StdRng};
//! use field_core::NumberField;
//! use galois_group::Galois;
//! use rank_codes::{Code, RankChannel, ReedMuller};
//! use rm_decode::{Decoder, VotingDecoder};
//!
//! let galois: Galois<NumberField> = "Q(sqrt(2), sqrt(3), sqrt(5), sqrt(7))".parse()?;
//! let code = ReedMuller::new(&galois, 1)?; // [16, 5, 8]
//! let rng = &mut StdRng::seed_from_u64(1);
//! let sent = code.encode(&code.random_message(rng))?;
//! let received = RankChannel::new(3).transmit(&sent, rng)?;
//!
//! let decoded = VotingDecoder::new(&code)?.decode(&received)?;
//! assert_eq!((decoded.codeword(), decoded.rank()), (&sent, 3));
//! # Ok::<(), rm_decode::Error>(())
//! ```
//!
//! Nothing here runs in constant time.

mod algorithm;
mod catalogue;
mod completion;
mod composite;
mod decoder;
mod erasures;
mod error;
mod factory;
mod failure;
mod gabidulin;
mod job;
mod lrpc;
mod modular;
mod pair;
mod rank;
mod search;
mod sketch;
mod voting;

pub use catalogue::default_decoder;
pub use completion::{CompletionDecoder, NearestDecoder};
pub use decoder::{Certainty, Decoded, Decoder};
pub use erasures::Erasures;
pub use error::{Error, Result};
pub use factory::{DecoderFactory, Offer, Request, SharedDecoder};
pub use failure::FailureRate;
pub use gabidulin::GabidulinDecoder;
pub use lrpc::LrpcDecoder;
pub use pair::{Pair, PairCondition, PairDecoder};
pub use search::SearchDecoder;
pub use sketch::Sketch;
pub use voting::VotingDecoder;

/// What the other crates of the workspace share with this one. It is no part of the public
/// interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::catalogue::{Choice, Decoders};
    pub use crate::search::is_affordable;
}
