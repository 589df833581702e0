//! A code on points that are dependent over K.

use std::fmt;

use field_core::internal::{Combiner, complement, pick};
use field_core::{Extension, Matrix, Ring, Vector};
use galois_group::Galois;

use crate::code::describe;
use crate::{Code, Described, Description, Distance, Error, NamedCode, Result};

/// A family's member on n points that span only n′ dimensions over K, so that n may be above N.
///
/// A word is that of the [code on n′ independent points](ExtendedCode::inner), and its other entries are
/// fixed combinations of those. So it has the same messages and the same distance. What it gains is
/// that each relation among the points shows a column of the error.
///
/// With zeros as the further points these are the *augmented* Gabidulin codes of Bidoux, Briaud, Bros and
/// Gaborit, and in general the *extended* ones of Song and others. [`NamedCode::with_points`] and
/// [`NamedCode::with_length`] make them.
///
/// ```
/// use field_core::FiniteField;
/// use rank_codes::{Code, Distance, ExtendedCode, NamedCode};
///
/// let code = NamedCode::<FiniteField>::parse(&"GF(2^43)".parse()?, "gabidulin:3")?.with_length(104)?;
/// assert_eq!((code.length(), code.distance()), (104, Distance::Exact(41)));
/// let extended: &ExtendedCode<FiniteField> = code.downcast().unwrap();
/// assert_eq!(extended.inner().length(), 43);
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtendedCode<L: Extension> {
    inner: NamedCode<L>,
    points: Vector<L>,
    /// The places of the points that do not depend on those before them, and of the others.
    head: Vec<usize>,
    tail: Vec<usize>,
    /// The matrix that takes the head of a codeword to its tail, unless that is zero.
    relations: Option<Combiner<L>>,
}

/// A row of n entries, taken apart so that a codeword has nothing in its tail.
#[doc(hidden)]
pub struct Parted<V> {
    /// The entries at the independent points.
    pub head: Vec<V>,
    /// The other entries, less what a codeword with that head has there.
    pub tail: Vec<V>,
}

impl<L: Extension> ExtendedCode<L> {
    pub(crate) fn new(family: &NamedCode<L>, points: &Vector<L>) -> Result<Self> {
        let field = family.galois().field();
        let values = points.values_in(field, points.len())?;
        // Zeros are often most of the points, and need no elimination.
        let end = values.iter().rposition(|x| !field.is_zero(x)).map_or(0, |last| last + 1);
        let echelon = field.coordinate_matrix(&values[..end]).echelon();
        let head = echelon.pivots();
        if head.is_empty() {
            return Err(Error::unsuitable("a code", "a point that is not zero"));
        }
        let tail = complement(&head, values.len());
        let relations = tail.iter().any(|&j| !field.is_zero(&values[j])).then(|| {
            let entry = |i: usize, j: usize| match tail[j] < end {
                true => echelon[(i, tail[j])].clone(),
                false => field.base().zero(),
            };
            Combiner::new(Matrix::from_fn(field.base(), head.len(), tail.len(), entry))
        });
        let inner = family.with_points(&Vector::from_values(field, pick(values, &head)))?;
        Ok(ExtendedCode { inner, points: points.clone(), head, tail, relations })
    }

    /// The code on those of the points that do not depend on the ones before them.
    pub fn inner(&self) -> &NamedCode<L> {
        &self.inner
    }

    /// All n points.
    pub fn points(&self) -> &Vector<L> {
        &self.points
    }

    /// The word of this code that has the entries `head` at the independent points.
    #[doc(hidden)]
    pub fn extend(&self, head: &[L::Value]) -> Vec<L::Value> {
        let field = self.points.field();
        let mut word = vec![field.zero(); self.length()];
        for (&j, x) in self.head.iter().zip(head) {
            word[j] = x.clone();
        }
        if let Some(relations) = &self.relations {
            for (&j, x) in self.tail.iter().zip(relations.apply(field, head)) {
                word[j] = x;
            }
        }
        word
    }

    /// Takes apart n entries in L. Those of the tail are columns of the word's error.
    #[doc(hidden)]
    pub fn part(&self, word: &[L::Value]) -> Parted<L::Value> {
        let field = self.points.field();
        let head = pick(word, &self.head);
        let mut tail = pick(word, &self.tail);
        if let Some(relations) = &self.relations {
            field.sub_scaled(&mut tail, &field.one(), &relations.apply(field, &head));
        }
        Parted { head, tail }
    }

    /// The same change of columns on n entries in K.
    #[doc(hidden)]
    pub fn part_over_base(
        &self,
        row: &[field_core::BaseValue<L>],
    ) -> Parted<field_core::BaseValue<L>> {
        let head = pick(row, &self.head);
        let mut tail = pick(row, &self.tail);
        if let Some(relations) = &self.relations {
            let base = self.points.field().base();
            base.sub_product(&mut tail, &head, relations.matrix().values(), self.tail.len());
        }
        Parted { head, tail }
    }

    fn extended(&self, head: &Vector<L>) -> Vector<L> {
        Vector::from_values(head.field(), self.extend(head.values()))
    }
}

impl<L: Extension> Code for ExtendedCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        self.inner.galois()
    }

    fn length(&self) -> usize {
        self.points.len()
    }

    fn dimension(&self) -> usize {
        self.inner.dimension()
    }

    fn distance(&self) -> Distance {
        match self.dimension() {
            0 => Distance::Exact(self.length() + 1),
            _ => self.inner.distance(),
        }
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        Ok(self.extended(&self.inner.encode(message)?))
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        let field = self.points.field();
        let Parted { head, tail } = self.part(codeword.values_in(field, self.length())?);
        if tail.iter().any(|x| !field.is_zero(x)) {
            return Err(Error::NotInCode);
        }
        self.inner.message(&Vector::from_values(field, head))
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        let rows: Vec<_> =
            self.inner.generator_matrix()?.iter_rows().map(|row| self.extended(&row)).collect();
        Ok(Matrix::from_rows(self.points.field(), self.length(), &rows)?)
    }

    fn minimum_word(&self) -> Option<Vector<L>> {
        Some(self.extended(&self.inner.minimum_word()?))
    }
}

impl<L: Extension> Described for ExtendedCode<L> {
    fn notation(&self) -> String {
        self.inner.notation()
    }

    fn description(&self) -> Description<L> {
        self.inner.description().on_points(&self.points)
    }

    fn with_points(&self, points: &Vector<L>) -> Result<NamedCode<L>> {
        self.inner.with_points(points)
    }
}

impl<L: Extension> fmt::Display for ExtendedCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "code on dependent points", self)
    }
}
