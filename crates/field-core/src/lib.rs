//! Galois extensions L/K, and exact linear algebra over them.
//!
//! A field is a value, read from its notation at run time: a [`NumberField`], kept as a tower of
//! small factors, or a [`FiniteField`]. Each is an [`Extension`] of a base field K, with a fixed
//! basis and generators of its Galois group. [`Element`], [`Vector`] and [`Matrix`] hold values
//! together with their field, and have operators.
//!
//! ```
//! use field_core::{Field, Matrix, NumberField, Vector};
//!
//! let field: NumberField = "Q(a = sqrt(2), b = sqrt(3))".parse()?;
//! let x = field.element("a + b")?;
//! assert_eq!(x.pow(2).to_string(), "5 + 2*a*b");
//! assert_eq!((x.trace().to_string(), x.norm().to_string()), ("0".into(), "1".into()));
//!
//! // The powers of x are a basis, so x is a primitive element.
//! let powers = Vector::from_elements(&field, (0..4).map(|n| x.pow(n)))?;
//! assert_eq!(powers.rank(), 4);
//! assert_eq!(powers.to_matrix().inverse()? * powers.to_matrix(), Matrix::identity(&NumberField::rationals(), 4));
//! # Ok::<(), field_core::Error>(())
//! ```
//!
//! Every result is exact. Over a number field, linear algebra runs modulo primes and is then
//! proved. [`files`] reads and writes matrices in the forms of other programs, within the
//! [`limits`]. A field of your own implements [`Ring`], [`Field`] and [`Extension`].

mod combinations;
mod echelon;
mod element;
mod error;
mod extension;
pub mod files;
mod finite;
mod kinds;
pub mod limits;
mod linear;
mod matrix;
mod memory;
mod notation;
mod number;
mod operators;
mod parallel;
mod polynomial;
mod residue;
mod ring;
mod serialize;
mod simd;
mod subspace;
mod vector;
mod warning;

pub use element::Element;
pub use error::{Error, Result};
pub use extension::{BaseValue, Extension};
pub use finite::{FiniteField, FiniteValue};
pub use matrix::Matrix;
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use number::{Number, NumberField};
pub use ring::{Field, Ring};
pub use subspace::Subspace;
pub use vector::Vector;
pub use warning::Warning;
pub use {num_bigint, num_rational, rand};

/// What the other crates of the workspace share with this one. It is no part of the public
/// interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::combinations::{Combiner, Relations, Subsets, basis_among, complement, pick};
    pub use crate::echelon::Echelon;
    pub use crate::error::{check_version, in_range, same_field, same_size, within};
    pub use crate::files::integers::largest_plain_integer;
    pub use crate::files::latex::write as write_latex;
    pub use crate::files::write::write_word;
    pub use crate::finite::notation_warnings;
    pub use crate::memory::room_for;
    pub use crate::notation::{ValueReader, names_finite_field, normalize, split_outside};
    pub use crate::number::{
        Grading, Primes, SplitPrimes, Splitting, integer_vector, matrix_rank_up_to, rank_up_to,
        small_integer,
    };
    pub use crate::residue::{
        Lanes, Lift, Permutations, Residues, likely_pivots, transpose, unforeseeable,
    };
    pub use crate::serialize::{Notation, Version};
    pub use crate::simd::instruction_set;
    pub mod parallel {
        pub use crate::parallel::*;
    }
}
