//! Duals, conjugates, sums and intersections of named codes.
//!
//! A result is the code of a generator matrix. It has a distance and a decoder if it is recognised as
//! Gabidulin's, or if an [`Evaluation`] that holds it follows from those of the operands.

use field_core::internal::{room_for, same_field, same_size};
use field_core::{Extension, Matrix, Vector};
use galois_group::GroupElement;

use super::Evaluation;
use crate::{Code, GeneratorCode, NamedCode, ParityCheckCode, Result, SpanCode};

impl<L: Extension> NamedCode<L> {
    /// The dual under the standard inner product. Its generator matrix is the [kernel](Matrix::kernel)
    /// of this code's.
    ///
    /// ```
    /// use rank_codes::{Code, NamedCode};
    ///
    /// let galois = "type(4,4)".parse()?;
    /// let dual = NamedCode::<field_core::NumberField>::parse(&galois, "rm:1")?.dual()?;
    /// assert_eq!((dual.dimension(), dual.distance().exact()), (13, Some(3)));
    /// assert_eq!(dual.description().build(&galois)?.radius(), 1);
    /// # Ok::<(), rank_codes::Error>(())
    /// ```
    pub fn dual(&self) -> Result<Self> {
        let (part, parts) = self.interleaving();
        if parts > 1 {
            return part.dual()?.interleaved(parts);
        }
        let entries = (self.length() - self.dimension()).saturating_mul(self.length());
        room_for::<L::Value>("the generator matrix of the dual", entries)?;
        let rows = self.generator_matrix()?.kernel();
        self.with_rows(&rows, self.evaluation_of_dual())
    }

    fn evaluation_of_dual(&self) -> Option<Evaluation<L>> {
        match self.ambient().unwrap_or(self) {
            NamedCode::Gabidulin(code) => Evaluation::of(&NamedCode::Gabidulin(code.dual().ok()?)),
            _ => Evaluation::of(self)?.dual(),
        }
    }

    /// The code g(C), with g applied to every entry. It encodes g(m) as g(c), if this one encodes m as c.
    pub fn conjugate(&self, g: &GroupElement) -> Result<Self> {
        let galois = self.galois();
        let number = g.index_in(galois.group())?;
        if number == 0 {
            return Ok(self.clone());
        }
        let (part, parts) = self.interleaving();
        if parts > 1 {
            return part.conjugate(g)?.interleaved(parts);
        }

        let image = |matrix: &Matrix<L>| -> Result<Matrix<L>> {
            let entries = Vector::from_values(galois.field(), matrix.values().to_vec());
            let images = galois.act_on_vector(g, &entries)?.into_values();
            Ok(Matrix::from_values(galois.field(), matrix.rows(), matrix.columns(), images)?)
        };
        if let Some(code) = self.downcast::<ParityCheckCode<L>>() {
            let checks = image(code.parity_check_matrix())?;
            return Ok(NamedCode::new(ParityCheckCode::new(galois, &checks)?.recognised()));
        }
        let around = Evaluation::around(self).map(|evaluation| evaluation.conjugate(number));
        self.with_rows(&image(&self.generator_matrix()?)?, around)
    }

    /// The least code that holds both. If one holds the other, it is that one.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_same_space(other)?;
        if let Some((part, other_part, parts)) = self.interleaved_alike(other) {
            return part.sum(other_part)?.interleaved(parts);
        }
        let rows = self.rows_of_sum(other)?;
        if let Some(operand) = self.operand_of_dimension(other, rows.rows()) {
            return Ok(operand);
        }
        let around = Evaluation::around(self).zip(Evaluation::around(other));
        self.with_rows(&rows, around.and_then(|(a, b)| a.sum(&b)))
    }

    /// A basis of the sum.
    fn rows_of_sum(&self, other: &Self) -> Result<Matrix<L>> {
        if let Some((a, b)) = Evaluation::of(self).zip(Evaluation::of(other))
            && let Some(sum) = a.sum(&b)
            && sum.code().is_ok()
        {
            return Ok(sum.rows());
        }
        Ok(self.generator_matrix()?.stack(&other.generator_matrix()?)?.echelon())
    }

    /// The words that lie in both. If one holds the other, it is the other.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.check_same_space(other)?;
        if let Some((part, other_part, parts)) = self.interleaved_alike(other) {
            return part.intersection(other_part)?.interleaved(parts);
        }
        let exact = Evaluation::of(self).zip(Evaluation::of(other));
        let common = exact.and_then(|(a, b)| a.intersection(&b));
        let rows = match &common {
            Some(common) => common.rows(),
            None => self.generator_matrix()?.intersection(&other.generator_matrix()?)?.echelon(),
        };
        if let Some(operand) = self.operand_of_dimension(other, rows.rows()) {
            return Ok(operand);
        }
        let better = std::cmp::max_by_key(other, self, |code| code.distance().lower_bound());
        self.with_rows(&rows, common.or_else(|| Evaluation::around(better)))
    }

    /// Whether every codeword lies in `other`.
    pub fn is_subcode_of(&self, other: &Self) -> Result<bool> {
        self.check_same_space(other)?;
        if let Some((part, other_part, _)) = self.interleaved_alike(other) {
            return part.is_subcode_of(other_part);
        }
        Ok(self.dimension() <= other.dimension()
            && self.rows_of_sum(other)?.rows() == other.dimension())
    }

    fn check_same_space(&self, other: &Self) -> Result<()> {
        same_field(self.galois().field(), other.galois().field())?;
        Ok(same_size("length of the other code", self.length(), other.length())?)
    }

    /// One part of each and their number, if both are interleaved equally often.
    fn interleaved_alike<'a>(&'a self, other: &'a Self) -> Option<(&'a Self, &'a Self, usize)> {
        let (part, parts) = self.interleaving();
        let (other_part, other_parts) = other.interleaving();
        (parts > 1 && parts == other_parts).then_some((part, other_part, parts))
    }

    fn operand_of_dimension(&self, other: &Self, dimension: usize) -> Option<Self> {
        [self, other].into_iter().find(|code| code.dimension() == dimension).cloned()
    }

    /// The code of independent rows of this code's length, which lie in `around`. With no rows it is the
    /// span of no automorphism.
    fn with_rows(&self, rows: &Matrix<L>, around: Option<Evaluation<L>>) -> Result<Self> {
        let galois = self.galois().with_usual_theta();
        if rows.rows() == 0 {
            return NamedCode::Span(SpanCode::new(&galois, &[])?).with_length(self.length());
        }
        let code = GeneratorCode::of_independent_rows(&galois, rows.clone()).recognised();
        Ok(NamedCode::Generator(match around.and_then(|around| around.code().ok()) {
            Some(span) => code.decoded_in(span),
            None => code,
        }))
    }
}
