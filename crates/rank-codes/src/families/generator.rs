//! A code with the encoder of a given generator matrix.

use std::fmt;
use std::sync::Arc;

use field_core::internal::same_size;
use field_core::{Extension, FiniteField, Matrix, Vector};
use galois_group::Galois;

use super::glance::distance_at_a_glance;
use super::recognition::as_gabidulin;
use crate::code::describe;
use crate::derived::Evaluation;
use crate::{Code, Distance, Error, NamedCode, Result, Search};

/// The span of the independent rows of a k×n matrix over L, which a message multiplies from the left.
#[derive(Clone, Debug)]
pub struct GeneratorCode<L: Extension> {
    galois: Galois<L>,
    generator: Matrix<L>,
    distance: Distance,
    /// The same words as a Gabidulin code, if that was looked for and found.
    gabidulin: Option<Arc<NamedCode<L>>>,
    /// Otherwise, a span of automorphisms that is known to hold all its words.
    span: Option<Arc<NamedCode<L>>>,
}

impl<L: Extension> GeneratorCode<L> {
    /// The code of a matrix whose rows are independent over L.
    pub fn new(galois: &Galois<L>, generator: &Matrix<L>) -> Result<Self> {
        field_core::internal::same_field(galois.field(), generator.field())?;
        let k = generator.rows();
        let n = generator.columns();
        if k == 0 || n == 0 {
            return Err(Error::unsuitable("a generator matrix", "a row and a column"));
        }
        same_size(
            "rank of the generator matrix, whose rows have to be independent",
            k,
            generator.rank(),
        )?;
        Ok(GeneratorCode::of_independent_rows(galois, generator.clone()))
    }

    pub(crate) fn of_independent_rows(galois: &Galois<L>, generator: Matrix<L>) -> Self {
        let distance = match generator.row(0) {
            Some(row) if generator.rows() == 1 => Distance::Exact(row.rank()),
            _ => Distance::from_bound(1, generator.columns(), generator.rows()),
        };
        GeneratorCode { galois: galois.clone(), generator, distance, gabidulin: None, span: None }
    }

    /// The code of any matrix that is not zero. A row that depends on those above it is left out.
    pub fn spanned_by(galois: &Galois<L>, rows: &Matrix<L>) -> Result<Self> {
        field_core::internal::same_field(galois.field(), rows.field())?;
        if rows.is_zero() {
            return Err(Error::unsuitable("a generator matrix", "a row that is not zero"));
        }
        Ok(GeneratorCode::of_independent_rows(galois, rows.independent_rows()))
    }

    /// The same code and encoder, recognised if it is Gabidulin's for any twist and points. Otherwise it
    /// knows its true distance if a search finds that in a moment.
    pub fn recognised(self) -> Self {
        match as_gabidulin(&self) {
            Some(code) => {
                GeneratorCode { distance: code.distance(), gabidulin: Some(Arc::new(code)), ..self }
            }
            None => self.with_short_search(),
        }
    }

    /// The same code with the distance and the decoders of a span that holds it, unless it has better.
    pub(crate) fn decoded_in(self, span: NamedCode<L>) -> Self {
        if self.gabidulin.is_some() || span.radius() < self.radius() {
            return self;
        }
        let inherited = match span.dimension() == self.dimension() {
            true => span.distance(),
            false => {
                Distance::from_bound(span.distance().lower_bound(), self.length(), self.dimension())
            }
        };
        GeneratorCode { distance: self.distance.or(inherited), span: Some(Arc::new(span)), ..self }
    }

    /// Whether all its words lie in another code.
    pub(crate) fn lies_in(&self, other: &NamedCode<L>) -> Result<bool> {
        if other.length() != self.length() {
            return Ok(false);
        }
        let checks = match Evaluation::of(other).and_then(|evaluation| evaluation.dual()) {
            Some(dual) => dual.rows(),
            None => other.parity_check_matrix()?,
        };
        Ok(self.generator.try_mul(&checks.transpose())?.is_zero())
    }

    pub(crate) fn span(&self) -> Option<&NamedCode<L>> {
        self.span.as_deref()
    }

    pub(crate) fn with_short_search(self) -> Self {
        GeneratorCode { distance: distance_at_a_glance(&self), ..self }
    }

    pub(crate) fn as_gabidulin(&self) -> Option<&NamedCode<L>> {
        self.gabidulin.as_deref()
    }

    pub(crate) fn matrix(&self) -> &Matrix<L> {
        &self.generator
    }
}

impl GeneratorCode<FiniteField> {
    /// The same code knowing its true distance, which `search` finds.
    pub fn with_true_distance(&self, search: &Search<'_>) -> Result<Self> {
        Ok(GeneratorCode {
            distance: Distance::Exact(search.distance(self)?.at_least),
            ..self.clone()
        })
    }
}

impl<L: Extension> Code for GeneratorCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        &self.galois
    }

    fn length(&self) -> usize {
        self.generator.columns()
    }

    fn dimension(&self) -> usize {
        self.generator.rows()
    }

    fn distance(&self) -> Distance {
        self.distance
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        message.values_in(self.galois.field(), self.dimension())?;
        Ok(message.times(&self.generator)?)
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        Ok(self.generator.clone())
    }

    fn minimum_word(&self) -> Option<Vector<L>> {
        self.as_gabidulin()?.minimum_word()
    }
}

impl<L: Extension> PartialEq for GeneratorCode<L> {
    fn eq(&self, other: &Self) -> bool {
        self.generator == other.generator
    }
}

impl<L: Extension> fmt::Display for GeneratorCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "code of a generator matrix", self)
    }
}
