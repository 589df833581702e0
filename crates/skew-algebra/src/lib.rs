//! The skew group algebra L\[G\] of a Galois extension L/K.
//!
//! An [`Operator`] a = Σ a_g·g is the K-linear map x ↦ Σ a_g·g(x) on L, and every such map is one.
//! These conventions hold throughout the workspace:
//!
//! - The product is composition, (a∘b)(x) = a(b(x)), so that (λg)∘(μh) = λ·g(μ)·gh.
//! - Coefficients stand on the left, and are listed by the numbers of the group's elements.
//! - Column j of an operator's matrix holds the coordinates of the image of basis element j.
//! - Row g of the [Moore matrix](moore_matrix) of v is g(v).
//! - Column h of the [Dickson matrix](Operator::dickson_matrix) of a holds the coefficients of h∘a.
//!
//! ```
//! use field_core::NumberField;
//! use galois_group::Galois;
//! use skew_algebra::Operator;
//!
//! let galois: Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
//! let sigma = Operator::automorphism(&galois, &galois.group().generators()[1])?;
//! let a = sigma - Operator::identity(&galois);
//! assert_eq!(a.kernel().to_string(), "(1, zeta3)");
//! assert_eq!((a.rank(), a.dickson_matrix().rank()), (4, 4));
//! assert!((Operator::trace_map(&galois) * &a).is_zero());
//! # Ok::<(), skew_algebra::Error>(())
//! ```
//!
//! If G is abelian, an operator is a θ-polynomial with a degree and leading terms, and the image
//! of a [`SkewPolynomial`].

mod dickson;
mod forms;
mod operator;
mod polynomial;
mod theta;
mod transform;
mod univariate;

pub use dickson::{RankForm, moore_matrix};
pub use galois_group::{Error, Result};
pub use operator::Operator;
pub use polynomial::SkewPolynomial;
pub use theta::{MonomialOrder, Term};

/// What the other crates of the workspace share with this one. It is no part of the public
/// interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::transform::{
        coefficients, evaluate, split_coefficient, split_coefficients, split_dickson,
        split_evaluate,
    };
    pub use crate::univariate::{annihilator, dual_points};
}
