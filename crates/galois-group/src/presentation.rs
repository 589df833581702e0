//! An abelian group as a direct product of cyclic groups.

use field_core::internal::same_size;

use crate::group::digits;
use crate::{Error, Group, GroupElement, Result};

/// Generators θ₁, …, θ_m of orders n₁, …, n_m such that each element of the group is θ^w for just
/// one w in the box Δ = ∏ \[0, nᵢ).
///
/// ```
/// use galois_group::{Group, Presentation};
///
/// let group = Group::abelian(&[2, 3])?;
/// let product = group.presentation()?.element(&[1, 1])?;
/// assert_eq!(Presentation::new(&group, &[product])?.orders(), [6]);
/// # Ok::<(), galois_group::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    group: Group,
    generators: Vec<GroupElement>,
    orders: Vec<usize>,
    /// The number in the group of each θ^w, with w₁ running fastest, and the inverse list.
    elements: Vec<usize>,
    places: Vec<usize>,
}

impl Presentation {
    /// Checks that `generators` give `group` as a direct product.
    pub fn new(group: &Group, generators: &[GroupElement]) -> Result<Self> {
        if !group.is_abelian() {
            return Err(Error::NotAbelian);
        }
        let orders: Vec<usize> = generators.iter().map(GroupElement::order).collect();
        let refusal = || Error::NotAPresentation { orders: orders.clone(), order: group.order() };
        if orders.iter().try_fold(1, |product, &n| n.checked_mul(product)) != Some(group.order()) {
            return Err(refusal());
        }
        let mut elements = vec![0];
        for (generator, n) in generators.iter().zip(&orders) {
            let g = generator.index_in(group)?;
            (0..elements.len() * (n - 1))
                .for_each(|k| elements.push(group.product(g, elements[k])));
        }
        let mut places = vec![None; group.order()];
        for (place, &g) in elements.iter().enumerate() {
            places[g] = Some(place);
        }
        let places = places.into_iter().collect::<Option<_>>().ok_or_else(refusal)?;
        Ok(Presentation {
            group: group.clone(),
            generators: generators.to_vec(),
            orders,
            elements,
            places,
        })
    }

    /// θ₁, …, θ_m.
    pub fn generators(&self) -> &[GroupElement] {
        &self.generators
    }

    /// The type (n₁, …, n_m).
    pub fn orders(&self) -> &[usize] {
        &self.orders
    }

    /// θ^w, for any exponents.
    pub fn element(&self, exponents: &[usize]) -> Result<GroupElement> {
        same_size("number of exponents", self.orders.len(), exponents.len())?;
        let place = exponents.iter().zip(&self.orders).rfold(0, |place, (w, n)| place * n + w % n);
        self.group.element(self.elements[place])
    }

    /// The w in Δ with g = θ^w.
    pub fn exponents(&self, g: &GroupElement) -> Result<Vec<usize>> {
        Ok(digits(self.places[g.index_in(&self.group)?], &self.orders).collect())
    }

    /// All pairs (w, θ^w), with w₁ running fastest.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = (Vec<usize>, GroupElement)> + '_ {
        let monomial = |(place, &g)| {
            (digits(place, &self.orders).collect(), GroupElement::new(&self.group, g))
        };
        self.elements.iter().enumerate().map(monomial)
    }

    /// The paper's θ_inv = (θ₁⁻¹, …, θ_m⁻¹).
    pub fn inverse(&self) -> Self {
        let inverses: Vec<_> = self.generators.iter().map(GroupElement::inverse).collect();
        Presentation::new(&self.group, &inverses).expect("the inverses generate the same subgroups")
    }
}

impl Group {
    /// The presentation by the group's own generators, if they give one.
    pub fn presentation(&self) -> Result<Presentation> {
        Presentation::new(self, &self.generators())
    }

    /// A presentation of an abelian group whose orders are its invariant factors, largest first.
    ///
    /// If the product of the group's generators generates it, that is θ. Otherwise θᵢ is the
    /// element with the least number whose order is the exponent of G/⟨θ₁, …, θᵢ₋₁⟩, both in G and
    /// in that quotient. Stored words rely on this rule, so it will not change.
    ///
    /// ```
    /// let group = galois_group::Group::abelian(&[2, 3, 4])?;
    /// assert_eq!(group.invariant_presentation()?.orders(), [12, 2]);
    /// # Ok::<(), galois_group::Error>(())
    /// ```
    pub fn invariant_presentation(&self) -> Result<Presentation> {
        if !self.is_abelian() {
            return Err(Error::NotAbelian);
        }
        let product = self.generators().iter().fold(self.identity(), |product, g| product * g);
        let mut theta =
            Vec::from_iter(Some(product).filter(|g| self.order() > 1 && g.order() == self.order()));
        let divisors: Vec<usize> =
            (1..=self.order()).filter(|&n| self.order().is_multiple_of(n)).collect();
        loop {
            let found = self.subgroup(&theta)?;
            if found.order() == self.order() {
                return Presentation::new(self, &theta);
            }
            let order_above = |g: &GroupElement| {
                divisors.iter().copied().find(|&n| found.contains(&g.pow(n as i64)))
            };
            let exponent = self
                .generators()
                .iter()
                .filter_map(order_above)
                .fold(1, |e, n| (1..).map(|k| k * e).find(|m| m % n == 0).unwrap_or(e));
            let next =
                self.elements().find(|g| g.order() == exponent && order_above(g) == Some(exponent));
            theta.push(next.expect("what was found so far is a direct factor"));
        }
    }
}
