//! Error-correcting pairs, their check, and the best one for a Reed–Muller code.

mod decoder;
mod factory;
mod subsets;

use std::fmt;

use field_core::Extension;
use field_core::internal::same_field;
use galois_group::internal::Action;
use rank_codes::{Code, Distance, LinearCode, ReedMuller, bounds};

pub use self::decoder::PairDecoder;
pub(crate) use self::factory::Factory;
use crate::{Error, Result};

/// One of the four conditions that make (A, B) a t-error-correcting pair for C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairCondition {
    /// B∘A ⊆ C^⊥.
    Product,
    /// dim A > t.
    Dimension,
    /// d(B^⊥) > t.
    DualDistance,
    /// d(A) + d(C) > N.
    Distances,
}

impl fmt::Display for PairCondition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            PairCondition::Product => "B∘A ⊆ C^⊥",
            PairCondition::Dimension => "dim A > t",
            PairCondition::DualDistance => "d(B^⊥) > t",
            PairCondition::Distances => "d(A) + d(C) > N",
        })
    }
}

/// Two codes A and B in L\[G\] and a radius t, proposed as an error-correcting pair.
///
/// B is replaced by the span of its monomials: B∘A stays the same, and d(B^⊥) does not drop.
#[derive(Clone, Debug, PartialEq)]
pub struct Pair<L: Extension> {
    a: LinearCode<L>,
    b: LinearCode<L>,
    radius: usize,
}

impl<L: Extension> Pair<L> {
    /// Proposes a pair. [`Pair::check`] says whether it is one for a given code.
    pub fn new(
        a: &(impl Code<Field = L> + ?Sized),
        b: &(impl Code<Field = L> + ?Sized),
        radius: usize,
    ) -> Result<Self> {
        same_field(a.galois().field(), b.galois().field())?;
        let b = LinearCode::from_support(b.galois(), &LinearCode::of(b)?.support())?;
        Ok(Pair { a: LinearCode::of(a)?, b, radius })
    }

    /// The pair of greatest radius among A = RM_θinv(a) and B = θ⁻¹∘RM_θinv(b), found by search.
    pub fn best(code: &ReedMuller<L>) -> Result<Self> {
        let (radius, a) = search(code)?;
        let b = ReedMuller::new(code.galois(), a + code.order())?.dual()?;
        Pair::new(&ReedMuller::new(code.galois(), a)?.inverted()?, &b, radius)
    }

    /// The radius of [`Pair::best`], without the work of building it.
    pub fn best_radius(code: &ReedMuller<L>) -> Result<usize> {
        Ok(search(code)?.0)
    }

    /// A.
    pub fn a(&self) -> &LinearCode<L> {
        &self.a
    }

    /// B.
    pub fn b(&self) -> &LinearCode<L> {
        &self.b
    }

    /// t.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// Checks the four conditions. It names one that is false if there is one
    /// ([`Error::PairFails`]), and else one that the known distances leave open
    /// ([`Error::PairUnproved`]).
    pub fn check(&self, code: &(impl Code<Field = L> + ?Sized)) -> Result<()> {
        same_field(self.a.galois().field(), code.galois().field())?;
        let c = LinearCode::of(code)?;
        let dual = self.b.dual();
        let n = c.length();
        let t = self.radius;
        let least = |code: &LinearCode<L>| code.distance().lower_bound();
        let most = |code: &LinearCode<L>| match code.distance() {
            Distance::Exact(d) => d,
            _ => n - code.dimension() + 1,
        };
        let orthogonal = self.is_orthogonal_to(&c);
        let large = self.a.dimension() > t;
        // Each condition, whether it may hold, and whether it must.
        let verdicts = [
            (PairCondition::Product, orthogonal, orthogonal),
            (PairCondition::Dimension, large, large),
            (PairCondition::DualDistance, most(&dual) > t, least(&dual) > t),
            (
                PairCondition::Distances,
                most(&self.a) + most(&c) > n,
                least(&self.a) + least(&c) > n,
            ),
        ];
        if let Some((condition, ..)) = verdicts.iter().find(|(_, may, _)| !may) {
            return Err(Error::PairFails(*condition));
        }
        verdicts
            .iter()
            .find(|(.., must)| !must)
            .map_or(Ok(()), |(condition, ..)| Err(Error::PairUnproved(*condition)))
    }

    /// Whether ⟨g∘a, c⟩ = Σ g(a_h)·c_gh is zero for all g in B, and a and c in their bases.
    fn is_orthogonal_to(&self, code: &LinearCode<L>) -> bool {
        let galois = code.galois();
        let words = code.basis();
        let field = galois.field();
        let support = self.b.support();
        self.a.basis().iter().all(|a| {
            let terms: Vec<_> = a.bare_terms().collect();
            support.iter().map(|g| g.index()).all(|g| {
                let places: Vec<usize> =
                    terms.iter().map(|(h, _)| galois.group().product(g, *h)).collect();
                words.iter().all(|c| {
                    let products = terms
                        .iter()
                        .zip(&places)
                        .map(|((_, a), &gh)| (&c.coefficients().values()[gh], g, *a));
                    field.is_zero(&galois.twisted_dot(&products.collect::<Vec<_>>()))
                })
            })
        })
    }
}

/// The greatest t = min(k(a), d(a + r)) − 1 subject to d(a) + d(r) > N, and the least a for it.
fn search<L: Extension>(code: &ReedMuller<L>) -> Result<(usize, usize)> {
    let theta = code.galois().theta()?;
    let r = code.order();
    let n = code.length();
    let top = ReedMuller::greatest_order(code.galois())?;
    let sum = theta.orders().iter().sum::<usize>();
    let d = |r: usize| bounds::minimum_product(theta.orders(), sum - r).unwrap_or(1);
    let mut monomials = vec![0; top + 1];
    for (w, _) in theta.monomials() {
        monomials[w.iter().sum::<usize>()] += 1;
    }
    let mut k = 0;
    let mut best = (0, 0);
    for a in (0..=top - r).take_while(|&a| d(a) + d(r) > n) {
        k += monomials[a];
        if d(a + r).min(k) - 1 > best.0 {
            best = (d(a + r).min(k) - 1, a);
        }
    }
    Ok(best)
}
