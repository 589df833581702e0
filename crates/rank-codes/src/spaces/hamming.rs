//! The classical Reed–Muller code behind one over a Kummer extension.

use field_core::{Extension, Field, Matrix, Ring, Vector};

use crate::{Code, Error, ReedMuller, Result};

/// An affine cartesian code in the Hamming metric: the values of the polynomials of degree at most
/// r on the grid U₁ × … × U_m, where Uᵢ is the nᵢ-th roots of unity in K.
#[derive(Clone, Debug, PartialEq)]
pub struct HammingCode<K: Field> {
    points: Matrix<K>,
    generator: Matrix<K>,
    distance: usize,
}

impl<K: Field> HammingCode<K> {
    /// The grid, one point to a row.
    pub fn points(&self) -> &Matrix<K> {
        &self.points
    }

    /// The matrix Y of the monomials at the points.
    pub fn generator_matrix(&self) -> &Matrix<K> {
        &self.generator
    }

    /// The minimum Hamming distance, which is the rank distance of the code that it came from.
    pub fn distance(&self) -> usize {
        self.distance
    }
}

impl<L: Extension> ReedMuller<L> {
    /// The code whose generator matrix Y gives this code's as Y·Diag(B), for the field's basis B.
    /// Each element of B must be an eigenvector of each θᵢ, as in a tower of radicals over K.
    ///
    /// ```
    /// use field_core::{Matrix, NumberField, Vector};
    /// use rank_codes::{Code, ReedMuller};
    ///
    /// let galois: galois_group::Galois<NumberField> = "Q(sqrt(2), sqrt(3))".parse()?;
    /// let (code, field) = (ReedMuller::new(&galois, 1)?, galois.field());
    /// let y = code.hamming_code()?.generator_matrix().clone();
    /// assert_eq!(y.to_string(), "1, 1, 1, 1\n1, -1, 1, -1\n1, 1, -1, -1");
    /// assert_eq!(Matrix::embed(field, &y)? * Matrix::diagonal(&Vector::basis(field)), code.generator_matrix()?);
    /// # Ok::<(), rank_codes::Error>(())
    /// ```
    pub fn hamming_code(&self) -> Result<HammingCode<L::Base>> {
        let galois = self.galois();
        let n = self.length();
        let base = galois.field().base();
        let basis = Vector::basis(galois.field());
        let mut eigenvalues = Vec::new();
        for theta in galois.theta()?.generators() {
            let matrix = galois.act_on_vector(theta, &basis)?.to_matrix();
            let diagonal =
                Vector::from_values(base, (0..n).map(|j| matrix[(j, j)].clone()).collect());
            if Matrix::diagonal(&diagonal) != matrix {
                return Err(Error::unsuitable(
                    "the Hamming-metric code",
                    "a Kummer extension on its basis of radicals",
                ));
            }
            eigenvalues.push(diagonal);
        }
        let points = Matrix::from_rows(base, n, &eigenvalues)?.transpose();
        let generator = Matrix::from_fn(base, self.dimension(), n, |row, j| {
            let powers = self.exponents()[row]
                .iter()
                .enumerate()
                .map(|(i, &e)| base.pow(&points[(j, i)], e as u64));
            powers.fold(base.one(), |product, power| base.mul(&product, &power))
        });
        Ok(HammingCode { points, generator, distance: self.distance().lower_bound() })
    }
}
