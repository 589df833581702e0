//! Normal bases and their duals.

use field_core::rand::SeedableRng;
use field_core::{Element, Extension, Vector};
use rand_chacha::ChaCha8Rng;

use crate::action::Action;
use crate::{Galois, Result};

impl<L: Extension> Galois<L> {
    /// The vector (g(x)) over all g in G, by their numbers.
    pub fn conjugates(&self, x: &Element<L>) -> Result<Vector<L>> {
        let x = std::slice::from_ref(x.value_in(self.field())?);
        Ok(Vector::from_values(self.field(), self.orbit(0..self.degree(), x).flatten().collect()))
    }

    /// A basis of the form (g(α)). Its [dual](Vector::dual_basis) is normal too, for the same
    /// order of G.
    ///
    /// ```
    /// use field_core::NumberField;
    /// use galois_group::Galois;
    ///
    /// let galois: Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
    /// let dual = galois.normal_basis().dual_basis()?;
    /// assert_eq!(galois.conjugates(&dual.get(0).unwrap())?, dual);
    /// # Ok::<(), galois_group::Error>(())
    /// ```
    pub fn normal_basis(&self) -> Vector<L> {
        let field = self.field();
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let ones = vec![field_core::Ring::one(field.base()); self.degree()];
        // The first guess is right for periods, and the second for radicals.
        let guesses = [field.basis_value(0), field.with_coordinates(&ones)].into_iter();
        let mut candidates = guesses.chain((1..).map(|height| field.random(height, &mut rng)));
        let normal = |x| {
            self.conjugates(&Element::from_value(field, x)).ok().filter(|v| v.rank() == v.len())
        };
        candidates.find_map(normal).expect("the normal basis theorem")
    }
}
