//! Linear algebra over K that is done on elements of L, without writing them out as matrices.
//!
//! Over GF(2) an element is its own column of bits, so these are the kernels of all work on supports.

use crate::{Extension, Field, Matrix, Ring, Vector};

/// The linear relations over K among some elements of L, which are called keys.
#[derive(Clone, Debug, PartialEq)]
pub struct Relations<V> {
    /// The numbers of the keys that do not depend on those before them.
    pub independent: Vec<usize>,
    /// Each other key has one relation with the coefficient 1, among itself and the independent ones.
    /// For each sequence that was carried along, these are its combinations by those relations.
    pub images: Vec<Vec<V>>,
}

/// The plain form of [`Extension::relations`].
pub(crate) fn plain_relations<L: Extension>(
    field: &L,
    keys: &[L::Value],
    carried: &[Vec<L::Value>],
) -> Relations<L::Value> {
    let echelon = field.coordinate_matrix(keys).echelon();
    let independent = echelon.pivots();
    let others = complement(&independent, keys.len());
    let coefficients = echelon.with_columns(&others);
    let image = |values: &Vec<L::Value>| {
        let pick = |places: &[usize]| Vector::from_values(field, pick(values, places));
        let combined = pick(&independent).combine(&coefficients).expect("the sizes fit");
        (pick(&others) - combined).into_values()
    };
    Relations { images: carried.iter().map(image).collect(), independent }
}

/// The values at some places.
pub fn pick<V: Clone>(values: &[V], places: &[usize]) -> Vec<V> {
    places.iter().map(|&j| values[j].clone()).collect()
}

/// The numbers below `count` that are not among `places`, which are increasing.
pub fn complement(places: &[usize], count: usize) -> Vec<usize> {
    (0..count).filter(|j| places.binary_search(j).is_err()).collect()
}

/// Those of some elements that are independent over K of the ones before them.
pub fn basis_among<L: Extension>(field: &L, values: &[L::Value]) -> Vec<L::Value> {
    pick(values, &field.relations(values, &[]).independent)
}

impl<F: Field> Matrix<F> {
    /// The matrix of these columns.
    #[doc(hidden)]
    pub fn with_columns(&self, columns: &[usize]) -> Self {
        Matrix::from_fn(self.field(), self.rows(), columns.len(), |i, j| {
            self[(i, columns[j])].clone()
        })
    }

    /// Those rows that are independent of the ones before them.
    #[doc(hidden)]
    pub fn independent_rows(&self) -> Self {
        if self.rank() == self.rows() {
            return self.clone();
        }
        let columns = self.transpose();
        columns.with_columns(&columns.echelon().pivots()).transpose()
    }
}

/// Subsets of a list, as the columns of a matrix of bits.
#[derive(Clone, Debug)]
pub struct Subsets {
    pub(crate) count: usize,
    /// The count, padded with empty subsets to a multiple of [`Subsets::BATCH`].
    stride: usize,
    /// For each group of four places in the list, one byte for each subset.
    nibbles: Vec<u8>,
}

impl Subsets {
    /// So many sums are taken side by side.
    pub(crate) const BATCH: usize = 4;

    pub(crate) fn empty(places: usize, count: usize) -> Self {
        let stride = count.max(1).next_multiple_of(Self::BATCH);
        Subsets { count, stride, nibbles: vec![0; places.div_ceil(4) * stride] }
    }

    /// For each group of four places, what each subset holds of it.
    pub(crate) fn groups(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.nibbles.chunks_exact(self.stride)
    }

    /// Adds a place to the subsets whose bit is 1.
    #[inline]
    pub(crate) fn add_place(&mut self, place: usize, bits: impl Iterator<Item = u8>) {
        for (nibble, bit) in
            self.nibbles[place / 4 * self.stride..][..self.count].iter_mut().zip(bits)
        {
            *nibble |= bit << (place % 4);
        }
    }

    /// The plain form of [`Extension::subset_sums`].
    pub(crate) fn plain_sums<R: Ring>(&self, ring: &R, values: &[R::Value]) -> Vec<R::Value> {
        let sum = |j: usize| {
            let holds =
                |place: usize| self.nibbles[place / 4 * self.stride + j] >> (place % 4) & 1 == 1;
            let terms = (0..values.len()).filter(|&place| holds(place));
            terms.fold(ring.zero(), |sum, place| ring.add(&sum, &values[place]))
        };
        (0..self.count).map(sum).collect()
    }
}

/// A matrix over K that is prepared to multiply many vectors over L from the right.
#[derive(Clone, Debug)]
pub struct Combiner<L: Extension> {
    matrix: Matrix<L::Base>,
    /// The same matrix, if it is one of bits.
    subsets: Option<Subsets>,
}

impl<L: Extension> Combiner<L> {
    /// Prepares a matrix.
    pub fn new(matrix: Matrix<L::Base>) -> Self {
        let base = matrix.field();
        let is_bit = |x| base.is_zero(x) || *x == base.one();
        let subsets =
            (base.characteristic() == 2 && matrix.values().iter().all(is_bit)).then(|| {
                let mut subsets = Subsets::empty(matrix.rows(), matrix.columns());
                for i in 0..matrix.rows() {
                    subsets.add_place(
                        i,
                        matrix.row_values(i).iter().map(|x| u8::from(!base.is_zero(x))),
                    );
                }
                subsets
            });
        Combiner { matrix, subsets }
    }

    /// The matrix.
    pub fn matrix(&self) -> &Matrix<L::Base> {
        &self.matrix
    }

    /// Whether it is applied by sums alone, which are far cheaper than products.
    pub fn is_of_bits(&self) -> bool {
        self.subsets.is_some()
    }

    /// One combination of `values` for each column. There is a value for each row.
    pub fn apply(&self, field: &L, values: &[L::Value]) -> Vec<L::Value> {
        match &self.subsets {
            Some(subsets) => field.subset_sums(values, subsets),
            None => {
                let vector = Vector::from_values(field, values.to_vec());
                vector.combine(&self.matrix).expect("the sizes fit").into_values()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{SeedableRng, rngs::StdRng};

    use super::*;
    use crate::FiniteField;

    #[test]
    fn the_kernels_on_bits_agree_with_their_plain_twins() {
        let rng = &mut StdRng::seed_from_u64(1);
        for m in [2, 7, 64, 65, 128, 129, 200] {
            let field = &FiniteField::new(2, m).unwrap();
            for (rank, count) in [(0, 3), (1, 1), (2, 9), (m, 2 * m + 1), (m / 2, 40)] {
                let mut twin = rng.clone();
                let keys = field.random_product(rank, count, 0, rng);
                let left = Matrix::random(field.base(), m, rank, 0, &mut twin);
                let right = Matrix::random(field.base(), rank, count, 0, &mut twin);
                assert_eq!(field.coordinate_matrix(&keys), left * &right);
                assert_eq!(*rng, twin);

                let carried = [(); 2].map(|()| Vector::random(field, count, 0, rng).into_values());
                assert_eq!(
                    field.relations(&keys, &carried),
                    plain_relations(field, &keys, &carried)
                );

                let values = Vector::random(field, rank, 0, rng);
                let combiner = Combiner::new(right.clone());
                let sums = combiner.apply(field, values.values());
                assert_eq!(sums, values.combine(&right).unwrap().values());
                assert_eq!(sums, combiner.subsets.unwrap().plain_sums(field, values.values()));
            }
        }
    }
}
