//! Finite groups, and their action on Galois extensions.
//!
//! A [`Group`] numbers its elements from 0, the identity. [`Galois`] joins an extension L/K to its
//! group G. G acts on the left and products are compositions: **(g·h)(x) = g(h(x))**.
//!
//! ```
//! use field_core::{Field, NumberField};
//! use galois_group::{Galois, Group};
//!
//! let galois: Galois<NumberField> = "Q(zeta3, a = 2^(1/3))".parse()?;
//! assert_eq!(galois.group(), &Group::symmetric3());
//!
//! let [s1, s2] = &galois.group().generators()[..] else { unreachable!() };
//! let a = galois.field().element("a")?;
//! assert_eq!(galois.act(&(s1 * s2), &a)?, galois.field().element("zeta3^2*a")?);
//! assert_eq!(galois.act(&(s2 * s1), &a)?, galois.field().element("zeta3*a")?);
//! # Ok::<(), galois_group::Error>(())
//! ```

mod action;
mod element;
mod error;
mod fixed_field;
mod galois;
mod group;
mod names;
mod normal_basis;
mod presentation;
mod seam;
mod series;
mod subgroup;

pub use element::GroupElement;
pub use error::{Error, Result};
pub use fixed_field::FixedField;
pub use galois::Galois;
pub use group::Group;
pub use presentation::Presentation;
pub use series::Series;
pub use subgroup::Subgroup;

/// What the other crates of the workspace share with this one. It is no part of the public
/// interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::action::{Action, Split, Value};
    pub use crate::seam::{Finite, Modular};
}
