//! A solvable group as a product of powers.

use field_core::Extension;

use crate::group::digits;
use crate::{Error, Galois, Group, GroupElement, Result, Subgroup};

/// Elements θ₁, …, θ_m of a solvable group such that ⟨θ₁, …, θᵢ₋₁⟩ is normal in ⟨θ₁, …, θᵢ⟩, of index
/// nᵢ. Each element of the group is then one *monomial* θ₁^w₁∘…∘θ_m^w_m with 0 ≤ wᵢ < nᵢ, in which θ_m acts
/// first.
///
/// ```
/// let group = galois_group::Group::symmetric3();
/// let series = group.series()?;
/// assert_eq!(series.orders(), [3, 2]);
/// assert_eq!(series.generators()[0].order(), 3);
/// # Ok::<(), galois_group::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    group: Group,
    generators: Vec<GroupElement>,
    orders: Vec<usize>,
}

impl Series {
    /// θ₁, …, θ_m.
    pub fn generators(&self) -> &[GroupElement] {
        &self.generators
    }

    /// The relative orders n₁, …, n_m.
    pub fn orders(&self) -> &[usize] {
        &self.orders
    }

    /// All pairs of w and θ₁^w₁∘…∘θ_m^w_m, with w₁ running fastest.
    pub fn monomials(&self) -> Vec<(Vec<usize>, GroupElement)> {
        self.products(|so_far, power| self.group.product(so_far, power))
    }

    /// The same for θ_m^w_m∘…∘θ₁^w₁, which are all the elements too.
    #[doc(hidden)]
    pub fn reversed_monomials(&self) -> Vec<(Vec<usize>, GroupElement)> {
        self.products(|so_far, power| self.group.product(power, so_far))
    }

    fn products(&self, join: impl Fn(usize, usize) -> usize) -> Vec<(Vec<usize>, GroupElement)> {
        let mut elements = vec![0];
        for (theta, &order) in self.generators.iter().zip(&self.orders) {
            let count = elements.len();
            for place in 0..count * (order - 1) {
                elements.push(join(elements[place], theta.index()));
            }
        }
        let monomial =
            |(place, g)| (digits(place, &self.orders).collect(), GroupElement::new(&self.group, g));
        elements.into_iter().enumerate().map(monomial).collect()
    }
}

impl Group {
    /// A series of a solvable group, which goes up its derived series from the bottom.
    ///
    /// Until the θ so far generate the current term, the next is the element of that term with the
    /// greatest order modulo their subgroup, and of those the one with the least number. Stored words
    /// rely on this rule, so it will not change.
    pub fn series(&self) -> Result<Series> {
        let mut generators = Vec::new();
        let mut orders = Vec::new();
        let mut so_far = self.subgroup(&[])?;
        for term in self.derived_series()?.iter().rev() {
            while so_far.order() < term.order() {
                let candidates = term.elements().map(|g| (order_modulo(&g, &so_far), g));
                let first_greatest = candidates.min_by_key(|(order, _)| std::cmp::Reverse(*order));
                let (order, theta) = first_greatest.expect("a subgroup has an element");
                orders.push(order);
                generators.push(theta);
                so_far = self.subgroup(&generators)?;
            }
        }
        Ok(Series { group: self.clone(), generators, orders })
    }

    /// G, its commutator subgroup, that of this, and so on down to 1.
    fn derived_series(&self) -> Result<Vec<Subgroup>> {
        let mut terms = vec![self.subgroup(&self.generators())?];
        while let Some(term) = terms.last().filter(|term| term.order() > 1) {
            let mut commutators = Vec::new();
            for g in term.generators() {
                commutators.extend(term.elements().map(|h| &g * &h * g.inverse() * h.inverse()));
            }
            let next = self.subgroup(&commutators)?;
            if next == *term {
                return Err(Error::NotSolvable);
            }
            terms.push(next);
        }
        Ok(terms)
    }
}

/// The least n > 0 with gⁿ in the subgroup.
fn order_modulo(g: &GroupElement, subgroup: &Subgroup) -> usize {
    let mut power = g.clone();
    let mut order = 1;
    while !subgroup.contains(&power) {
        power = power * g;
        order += 1;
    }
    order
}

impl<L: Extension> Galois<L> {
    /// The series that Reed–Muller codes use: [θ](Galois::theta) if the group is abelian, and otherwise
    /// [that of the group](Group::series).
    pub fn series(&self) -> Result<Series> {
        let Ok(theta) = self.theta() else { return self.group().series() };
        Ok(Series {
            group: self.group().clone(),
            generators: theta.generators().to_vec(),
            orders: theta.orders().to_vec(),
        })
    }
}
