//! The distance of a code that is known only by a matrix, where that is found in a moment.

use field_core::FiniteField;
use galois_group::internal::Finite;

use crate::{Code, Distance, GeneratorCode, Search};

/// The estimated seconds that are spent on the true distance without being asked.
const SECONDS: f64 = 0.2;

/// The most products in L that the echelon form of the generator matrix may take.
const PRODUCTS: f64 = 2e7;

/// The true distance if the field is finite and the search is short, and otherwise what the code knows.
pub(super) fn distance_at_a_glance(code: &impl Code) -> Distance {
    let Some(finite) = Finite::of(code.galois()) else { return code.distance() };
    let is_large = (code.dimension() as f64).powi(2) * code.length() as f64 > PRODUCTS;
    if is_large || code.distance().exact().is_some() {
        return code.distance();
    }
    let search = || {
        let plain = GeneratorCode::new(code.galois(), &code.generator_matrix()?)?;
        let plain: &GeneratorCode<FiniteField> = finite.concrete(&plain);
        Search::new().with_limit(SECONDS).distance(plain)
    };
    search().map_or(code.distance(), |bounds| Distance::Exact(bounds.at_least))
}
