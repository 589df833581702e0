//! θ-Reed–Muller codes.

use std::fmt;

use field_core::Extension;
use galois_group::Galois;

use crate::code::{delegate_code, describe};
use crate::{Code, Distance, Error, LinearCode, MonomialCode, Result};

/// RM_θ(r, n): the θ-polynomials of degree at most r. The nᵢ may come in any order.
///
/// The paper has them over abelian groups. Over any other solvable group the monomials are those of its
/// [series](Galois::series), and the same formula is a lower bound on the distance.
///
/// ```
/// use field_core::NumberField;
/// use rank_codes::{Code, ReedMuller};
///
/// let galois: galois_group::Galois<NumberField> = "type(2,3)".parse()?;
/// let code = ReedMuller::new(&galois, 1)?;
/// assert!(code.to_string().starts_with("[6, 3, 3] Reed–Muller code of order 1"));
/// assert_eq!(code.minimum_word().unwrap().rank(), 3);
/// assert!(ReedMuller::new(&galois, 4).is_err());
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ReedMuller<L: Extension> {
    order: usize,
    code: MonomialCode<L>,
}

impl<L: Extension> ReedMuller<L> {
    /// The code of order r ≤ Σ(nᵢ − 1).
    pub fn new(galois: &Galois<L>, order: usize) -> Result<Self> {
        Error::check_range(
            "the order of a Reed–Muller code",
            order,
            0,
            ReedMuller::greatest_order(galois)?,
        )?;
        Ok(ReedMuller {
            order,
            code: MonomialCode::new(galois, |w| w.iter().sum::<usize>() <= order)?,
        })
    }

    /// Σ(nᵢ − 1), the order of the whole space.
    pub fn greatest_order(galois: &Galois<L>) -> Result<usize> {
        Ok(galois.series()?.orders().iter().map(|n| n - 1).sum())
    }

    /// r.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The code of the same order in θ_inv = (θ₁⁻¹, …, θ_m⁻¹).
    pub fn inverted(&self) -> Result<Self> {
        let inverse = self.galois().theta()?.inverse();
        ReedMuller::new(&self.galois().with_theta(inverse.generators())?, self.order)
    }

    /// The dual θ⁻¹∘RM_θinv(p − r − 1), where p = Σ(nᵢ − 1) and θ⁻¹ = θ₁⁻¹∘…∘θ_m⁻¹, with its
    /// exact distance. The group must be abelian.
    pub fn dual(&self) -> Result<LinearCode<L>> {
        self.galois().theta()?;
        let distance =
            match (ReedMuller::greatest_order(self.galois())? - self.order).checked_sub(1) {
                Some(order) => ReedMuller::new(self.galois(), order)?.distance(),
                None => Distance::Exact(self.length() + 1),
            };
        Ok(LinearCode::of(self)?.dual().knowing(distance))
    }

    /// The product RM(r)∘RM(r′) = RM(r + r′), or the whole space if r + r′ is greater. The group
    /// must be abelian.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.galois().theta()?;
        if self.galois() != other.galois() {
            return Err(galois_group::Error::GroupMismatch.into());
        }
        ReedMuller::new(
            self.galois(),
            ReedMuller::greatest_order(self.galois())?.min(self.order + other.order),
        )
    }

    pub(crate) fn exponents(&self) -> &[Vec<usize>] {
        self.code.exponents()
    }
}

impl<L: Extension> Code for ReedMuller<L> {
    type Field = L;

    delegate_code!(this => this.code);
}

impl<L: Extension> fmt::Display for ReedMuller<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, format_args!("Reed–Muller code of order {}", self.order), self)
    }
}
