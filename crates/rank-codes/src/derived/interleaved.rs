//! Several words of a code side by side.

use std::fmt;

use field_core::internal::room_for;
use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;

use crate::code::{check_length, describe};
use crate::{Code, Described, Description, Distance, Error, NamedCode, Result};

/// s words of a code as one word of length s·n. A message is their s messages in a row.
///
/// The distance is still that of the code. But an error of rank r gives all s *parts* the same column
/// space, and so a dense one is corrected much further. This is the horizontal kind of interleaving; for
/// n = N the vertical kind is its transpose. [`NamedCode::interleaved`] makes it.
///
/// ```
/// use field_core::FiniteField;
/// use rank_codes::{Code, NamedCode};
///
/// let code = NamedCode::<FiniteField>::parse(&"GF(2^20)".parse()?, "gabidulin:8")?.interleaved(3)?;
/// assert_eq!((code.length(), code.dimension(), code.radius()), (60, 24, 6));
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InterleavedCode<L: Extension> {
    inner: NamedCode<L>,
    parts: usize,
}

impl<L: Extension> NamedCode<L> {
    /// So many words of this code [side by side](InterleavedCode). One word is the code itself.
    pub fn interleaved(&self, parts: usize) -> Result<Self> {
        if parts == 1 {
            return Ok(self.clone());
        }
        let most = (field_core::limits::LENGTH / self.length()).max(1);
        Error::check_range("the number of interleaved words", parts, 1, most)?;
        check_length(self.galois(), parts * self.length())?;
        let (inner, so_far) = self.interleaving();
        Ok(NamedCode::new(InterleavedCode { inner: inner.clone(), parts: parts * so_far }))
    }

    /// The code of one part, and the number of parts. That is 1 unless the code is interleaved.
    pub fn interleaving(&self) -> (&Self, usize) {
        match self.downcast::<InterleavedCode<L>>() {
            Some(code) => (&code.inner, code.parts),
            None => (self, 1),
        }
    }
}

impl<L: Extension> InterleavedCode<L> {
    /// Cuts a vector into parts of some length, maps each, and joins the results.
    fn by_parts(
        &self,
        vector: &Vector<L>,
        length: usize,
        map: impl Fn(&Vector<L>) -> Result<Vector<L>>,
    ) -> Result<Vector<L>> {
        let field = self.galois().field();
        let values = vector.values_in(field, self.parts * length)?;
        let mut joined = Vec::new();
        for i in 0..self.parts {
            let part = Vector::from_values(field, values[i * length..][..length].to_vec());
            joined.extend(map(&part)?.into_values());
        }
        Ok(Vector::from_values(field, joined))
    }
}

impl<L: Extension> Code for InterleavedCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        self.inner.galois()
    }

    fn length(&self) -> usize {
        self.parts * self.inner.length()
    }

    fn dimension(&self) -> usize {
        self.parts * self.inner.dimension()
    }

    fn distance(&self) -> Distance {
        match self.dimension() {
            0 => Distance::Exact(self.length() + 1),
            _ => self.inner.distance(),
        }
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        self.by_parts(message, self.inner.dimension(), |part| self.inner.encode(part))
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        self.by_parts(codeword, self.inner.length(), |part| self.inner.message(part))
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        room_for::<L::Value>("a generator matrix", self.dimension() * self.length())?;
        let field = self.galois().field();
        let block = self.inner.generator_matrix()?;
        let k = block.rows();
        let n = block.columns();
        let entry = |i: usize, j: usize| {
            if i / k == j / n { block[(i % k, j % n)].clone() } else { field.zero() }
        };
        Ok(Matrix::from_fn(field, self.dimension(), self.length(), entry))
    }

    fn minimum_word(&self) -> Option<Vector<L>> {
        let field = self.galois().field();
        let mut word = self.inner.minimum_word()?.into_values();
        word.resize(self.length(), field.zero());
        Some(Vector::from_values(field, word))
    }
}

impl<L: Extension> Described for InterleavedCode<L> {
    fn notation(&self) -> String {
        self.inner.notation()
    }

    fn description(&self) -> Description<L> {
        Description { interleave: Some(self.parts), ..self.inner.description() }
    }
}

impl<L: Extension> fmt::Display for InterleavedCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "interleaved code", self)
    }
}
