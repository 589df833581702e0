//! Some automorphisms and some points, whose span holds a code.
//!
//! That is all that the decoders need, and it is easily followed through duals, conjugates, sums and
//! intersections.

use field_core::internal::complement;
use field_core::{Extension, Matrix, Vector};
use galois_group::{Galois, GroupElement};

use crate::{Code, ExtendedCode, NamedCode, Result, SpanCode};

/// The span over L of the words g(points), for g in a subset S of the group.
pub(crate) struct Evaluation<L: Extension> {
    galois: Galois<L>,
    /// The numbers of the elements of S.
    support: Vec<usize>,
    points: Vector<L>,
}

impl<L: Extension> Evaluation<L> {
    /// One that holds all words of a code, if the code knows one.
    pub(crate) fn around(code: &NamedCode<L>) -> Option<Self> {
        if let Some(extended) = code.downcast::<ExtendedCode<L>>() {
            let inner = Evaluation::around(extended.inner())?;
            return Some(Evaluation { points: extended.points().clone(), ..inner });
        }
        if let Some(ambient) = code.ambient() {
            return Evaluation::around(ambient);
        }
        let galois = code.galois().with_usual_theta();
        if let Some(punctured) = code.as_punctured() {
            let support = punctured.full().numbers().to_vec();
            return Some(Evaluation { galois, support, points: punctured.points().clone() });
        }
        let support = code.automorphisms()?.iter().map(GroupElement::index).collect();
        Some(Evaluation { support, points: Vector::basis(galois.field()), galois })
    }

    /// One that has just the words of a code.
    pub(crate) fn of(code: &NamedCode<L>) -> Option<Self> {
        Evaluation::around(code).filter(|evaluation| evaluation.support.len() == code.dimension())
    }

    pub(crate) fn points(&self) -> &Vector<L> {
        &self.points
    }

    /// The code, unless a sum of the automorphisms vanishes on the points.
    pub(crate) fn code(&self) -> Result<NamedCode<L>> {
        let group = self.galois.group();
        let elements: Result<Vec<_>, _> = self.support.iter().map(|&g| group.element(g)).collect();
        NamedCode::Span(SpanCode::new(&self.galois, &elements?)?).with_points(&self.points)
    }

    /// The words g(points), one to a row.
    pub(crate) fn rows(&self) -> Matrix<L> {
        SpanCode::values_of(&self.galois, &self.support, &self.points)
    }

    /// The dual, if the points are a basis b. With the dual basis b*, Σ g(bⱼ)·h(b*ⱼ) is 1 for g = h and
    /// otherwise 0. So it is the span on b* of the automorphisms outside S.
    pub(crate) fn dual(&self) -> Option<Self> {
        let mut support = self.support.clone();
        support.sort_unstable();
        let points = self.points.dual_basis().ok()?;
        Some(Evaluation { points, ..self.with_support(complement(&support, self.galois.degree())) })
    }

    /// The image under g, which g∘S spans.
    pub(crate) fn conjugate(&self, g: usize) -> Self {
        self.with_support(self.support.iter().map(|&h| self.galois.group().product(g, h)).collect())
    }

    /// The sum, if the points are the same.
    pub(crate) fn sum(&self, other: &Self) -> Option<Self> {
        let union = [&self.support[..], &other.support[..]].concat();
        (self.points == other.points).then(|| self.with_support(union))
    }

    /// The intersection, if the points are the same and span L. On fewer points, different sums of
    /// automorphisms can have the same values.
    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        if self.points != other.points || self.points.rank() < self.galois.degree() {
            return None;
        }
        let common = self.support.iter().copied().filter(|g| other.support.contains(g));
        Some(self.with_support(common.collect()))
    }

    fn with_support(&self, mut support: Vec<usize>) -> Self {
        support.sort_unstable();
        support.dedup();
        Evaluation { galois: self.galois.clone(), support, points: self.points.clone() }
    }
}
