//! A span of automorphisms on fewer points, or on other ones.

use std::fmt;
use std::sync::{Arc, OnceLock};

use field_core::internal::parallel;
use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;
use galois_group::internal::Modular;

use crate::code::{describe, solve_for_message};
use crate::{Code, Distance, Error, Result, SpanCode};

/// The values of the words of a code in L\[G\] at n points that are independent over K. It has the
/// same messages, and its distance is at least d − (N − n).
///
/// ```
/// use rank_codes::{Code, Distance, PuncturedCode, ReedMuller};
///
/// let full = ReedMuller::<field_core::NumberField>::new(&"type(4,4)".parse()?, 1)?;
/// assert_eq!(PuncturedCode::with_length(&full, 13)?.distance(), Distance::AtLeast(9));
/// assert!(PuncturedCode::with_length(&full, 2).is_err());
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PuncturedCode<L: Extension> {
    full: SpanCode<L>,
    points: Vector<L>,
    /// Whether the points are the start of the field's basis.
    standard: bool,
    generator: Arc<OnceLock<Matrix<L>>>,
}

impl<L: Extension> PuncturedCode<L> {
    /// A code that [automorphisms span](Code::automorphisms), on the first elements of the basis.
    pub fn with_length(code: &(impl Code<Field = L> + ?Sized), length: usize) -> Result<Self> {
        let field = code.galois().field();
        Error::check_range("the length of a code", length, 1, field.degree())?;
        PuncturedCode::new(
            code,
            &Vector::from_values(field, (0..length).map(|j| field.basis_value(j)).collect()),
        )
    }

    /// The same on any points, unless two messages have one word there.
    pub fn new(code: &(impl Code<Field = L> + ?Sized), points: &Vector<L>) -> Result<Self> {
        let needs = "a code that automorphisms span, on the field's whole basis";
        let full = SpanCode::of(code)
            .ok_or_else(|| Error::unsuitable("a choice of length or points", needs))?;
        let field = full.galois().field();
        let n = points.len();
        let k = full.dimension();
        Error::check_range("the length of a code", n, 1, field.degree())?;
        let standard =
            points.values_in(field, n)?.iter().enumerate().all(|(j, x)| *x == field.basis_value(j));
        if !standard {
            points.check_independent()?;
        }
        let code =
            PuncturedCode { full, points: points.clone(), standard, generator: Arc::default() };
        if code.bound() == 0 && (k > n || code.moore().rank() < k) {
            return Err(Error::unsuitable(
                "a code",
                "points on which encoding is injective, but a nonzero word vanishes on these",
            ));
        }
        Ok(code)
    }

    /// The code on the field's whole basis.
    pub fn full(&self) -> &SpanCode<L> {
        &self.full
    }

    /// The points of evaluation.
    pub fn points(&self) -> &Vector<L> {
        &self.points
    }

    /// Whether the points are the first elements of the field's basis.
    #[doc(hidden)]
    pub fn is_standard(&self) -> bool {
        self.standard
    }

    /// The word on the points, from that on the basis.
    #[doc(hidden)]
    pub fn restrict(&self, values: &Vector<L>) -> Result<Vector<L>> {
        match self.standard {
            true => {
                Ok(Vector::from_values(values.field(), values.values()[..self.length()].to_vec()))
            }
            false => Ok(values.combine(&self.points.to_matrix())?),
        }
    }

    fn bound(&self) -> usize {
        (self.full.distance().lower_bound() + self.length()).saturating_sub(self.full.length())
    }

    fn moore(&self) -> &Matrix<L> {
        parallel::once(&self.generator, || self.full.values_at(&self.points))
    }
}

impl<L: Extension> Code for PuncturedCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        self.full.galois()
    }

    fn length(&self) -> usize {
        self.points.len()
    }

    fn dimension(&self) -> usize {
        self.full.dimension()
    }

    fn distance(&self) -> Distance {
        match self.length() == self.full.length() {
            true => self.full.distance(),
            false => Distance::from_bound(self.bound().max(1), self.length(), self.dimension()),
        }
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        message.values_in(self.galois().field(), self.dimension())?;
        // At split primes all values on the basis cost less than k·n products in L.
        match Modular::split(self.galois()) {
            Some(_) => self.restrict(&self.full.encode(message)?),
            None => Ok(message.times(self.moore())?),
        }
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        match self.standard && self.length() == self.full.length() {
            true => self.full.message(codeword),
            false => solve_for_message(self.moore(), codeword),
        }
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        Ok(self.moore().clone())
    }

    fn as_punctured(&self) -> Option<&Self> {
        Some(self)
    }
}

impl<L: Extension> PartialEq for PuncturedCode<L> {
    fn eq(&self, other: &Self) -> bool {
        self.full == other.full && self.points == other.points
    }
}

impl<L: Extension> fmt::Display for PuncturedCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "punctured code", self)
    }
}
