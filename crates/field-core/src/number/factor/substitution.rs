//! The map x ↦ s on Q\[x\]/(f).

use std::sync::OnceLock;

use crate::number::value::clear_denominators;
use crate::number::{Integer, Number};
use crate::parallel;

/// The automorphism x ↦ s.
#[derive(Debug)]
pub(in crate::number) struct Substitution {
    pub(in crate::number) image: Number,
    /// The images of the basis, and their one denominator.
    powers: OnceLock<(Vec<Number>, Integer)>,
    /// Lane l of s(a) is lane `lanes[l]` of a.
    pub(in crate::number) lanes: Vec<usize>,
}

impl Substitution {
    pub(in crate::number) fn new(image: Number, lanes: Vec<usize>) -> Self {
        Substitution { image, powers: OnceLock::new(), lanes }
    }

    /// s(a), where the ring has the product `multiply`.
    pub(in crate::number) fn apply(
        &self,
        a: &Number,
        multiply: impl Fn(&Number, &Number) -> Number,
    ) -> Number {
        let (images, denominator) = parallel::once(&self.powers, || {
            let powers =
                std::iter::successors(Some(Number::unit(0)), |x| Some(multiply(x, &self.image)));
            clear_denominators(&powers.take(self.lanes.len()).collect::<Vec<_>>())
        });
        let mut sum = vec![Integer::ZERO; images.len()];
        for (c, image) in a.numerators().iter().zip(images).filter(|(c, _)| !c.is_zero()) {
            for (sum, x) in sum.iter_mut().zip(image.numerators()) {
                sum.add_product(c, x);
            }
        }
        Number::new(sum, a.denominator() * denominator)
    }
}
