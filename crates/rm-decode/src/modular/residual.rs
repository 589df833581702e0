//! A decoding algorithm at one prime, under each embedding of K.

use field_core::internal::{Lanes, Splitting, likely_pivots};
use field_core::{NumberField, Ring, Vector};
use galois_group::Galois;
use galois_group::internal::Split;

use super::graded::Graded;
use super::split::{Flat, coordinates};
use crate::algorithm::Algorithm;
use crate::algorithm::{Evidence, Stop};

/// A word to be decoded at any prime.
pub(crate) struct Residual<'a, G> {
    pub(crate) galois: &'a Galois<NumberField>,
    pub(crate) algorithm: &'a G,
    pub(crate) received: &'a Vector<NumberField>,
    pub(crate) constants: &'a Vector<NumberField>,
}

/// What the algorithm found at one prime.
pub(crate) struct Solution<'a> {
    splitting: &'a Splitting,
    planes: Vec<Plane>,
}

/// The inputs and the result under one embedding.
struct Plane {
    word: Vec<f64>,
    constants: Vec<f64>,
    message: Vec<f64>,
}

impl Solution<'_> {
    /// The coordinates of the message modulo p.
    pub(crate) fn message(&self) -> Vec<f64> {
        self.splitting.interpolate(self.planes.iter().map(|plane| plane.message.clone()).collect())
    }
}

impl<G: Algorithm> Residual<'_, G> {
    pub(crate) fn solve<'a>(
        &self,
        splitting: &'a Splitting,
        evidence: &mut Evidence,
    ) -> Result<Solution<'a>, Stop> {
        let reduce = |vector: &Vector<_>| splitting.evaluate(vector.values()).ok_or(Stop::Unlucky);
        let inputs = reduce(self.received)?.into_iter().zip(reduce(self.constants)?);
        let planes = inputs.enumerate().map(|(embedding, (word, constants))| {
            let split = Split::new(self.galois, splitting, embedding);
            let message = match splitting.grading(embedding) {
                None => self.message_in(&split, &word, &constants, evidence),
                Some(grading) => {
                    self.message_in(&Graded::new(split, grading), &word, &constants, evidence)
                }
            };
            Ok(Plane { message: message?, word, constants })
        });
        Ok(Solution { splitting, planes: planes.collect::<Result<_, _>>()? })
    }

    fn message_in(
        &self,
        domain: &impl Flat,
        word: &[f64],
        constants: &[f64],
        evidence: &mut Evidence,
    ) -> Result<Vec<f64>, Stop> {
        Ok(domain.word(self.algorithm.message(
            domain,
            word,
            &domain.entries(constants),
            evidence,
        )?))
    }

    /// The coordinates of the error modulo p, if its rank there is within `limit`. Beyond the radius
    /// an algorithm can run to its end at every prime.
    pub(crate) fn error(
        &self,
        Solution { splitting, planes }: Solution<'_>,
        limit: usize,
    ) -> Option<Vec<f64>> {
        let planes = planes.into_iter().enumerate().map(|(embedding, plane)| {
            let split = Split::new(self.galois, splitting, embedding);
            match splitting.grading(embedding) {
                None => self.error_in(&split, &split, plane, limit),
                Some(grading) => self.error_in(&Graded::new(split, grading), &split, plane, limit),
            }
        });
        Some(splitting.interpolate(planes.collect::<Option<_>>()?))
    }

    fn error_in(
        &self,
        domain: &impl Flat,
        split: &Split<'_>,
        plane: Plane,
        limit: usize,
    ) -> Option<Vec<f64>> {
        let Lanes { field, count } = split.splitting.lanes();
        let algorithm = self.algorithm;
        let constants = domain.entries(&plane.constants);
        let mut error = plane.word;
        let codeword = algorithm.codeword(domain, &domain.entries(&plane.message), &constants);
        field.sub_scaled(&mut error, &1.0, &domain.word(codeword));
        // The erasures border the error, and add their number to its rank.
        let [rho, gamma] = algorithm.erased();
        let n = error.len() / count;
        let (alphas, betas) =
            plane.constants[plane.constants.len() - (rho + gamma) * count..].split_at(rho * count);
        let b = coordinates(split, betas.to_vec(), n);
        let mut matrix = Vec::new();
        for (j, entry) in error.chunks(count).chain(alphas.chunks(count)).enumerate() {
            matrix.extend_from_slice(entry);
            matrix.extend((0..gamma).map(|i| if j < n { b[i * n + j] } else { 0.0 }));
        }
        let limit = limit + rho + gamma;
        (likely_pivots(&field, &matrix, count + gamma, limit).len() <= limit).then_some(error)
    }
}
