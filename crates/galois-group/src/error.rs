//! What can go wrong in this crate.

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation on a group, or on a field with its group, was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error of the field or its linear algebra.
    #[error(transparent)]
    Field(#[from] field_core::Error),
    /// Operands that belong to different groups, or to different choices of generators.
    #[error("the operands belong to different groups or use different generators")]
    GroupMismatch,
    /// Generators that do not form a group.
    #[error("the generators do not form a group: {cause}")]
    #[non_exhaustive]
    NotAGroup {
        /// Which law fails.
        cause: &'static str,
    },
    /// An extension whose automorphisms are not as many as its degree.
    #[error("the automorphisms generate a group of order {order}, but the degree is {degree}")]
    #[non_exhaustive]
    NotGalois {
        /// The order of the group that was found.
        order: usize,
        /// The degree of the extension.
        degree: usize,
    },
    /// θ-polynomials were asked for over a group that is not abelian.
    #[error("the Galois group is not abelian")]
    NotAbelian,
    /// Monomials were asked for over a group that is not solvable.
    #[error("the Galois group is not solvable, so it has no monomials; `span:` takes any group")]
    NotSolvable,
    /// Elements that had to give the group as a direct product of cyclic groups.
    #[error(
        "the group, of order {order}, is not the direct product of generators of orders {orders:?}"
    )]
    #[non_exhaustive]
    NotAPresentation {
        /// The orders of the proposed generators.
        orders: Vec<usize>,
        /// The order of the group.
        order: usize,
    },
}
