//! A code that is given by its parity checks.

use std::fmt;

use field_core::internal::{basis_among, complement, pick, room_for, same_field};
use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;

use super::glance::distance_at_a_glance;
use super::recognition::as_gabidulin;
use crate::code::describe;
use crate::{Code, Described, Description, Distance, Error, NamedCode, Result};

/// The words c with H·c = 0, for any matrix H over L. Its generator matrix is the one in reduced row
/// echelon form, so a message stands in its codeword.
///
/// The *weight* of H is the dimension over K of the span of its entries. If that is low, this is an LRPC
/// code of Gaborit, Murat, Ruatta and Zémor.
///
/// ```
/// use field_core::{FiniteField, Matrix, Vector};
/// use rank_codes::{Code, ParityCheckCode};
///
/// let galois: galois_group::Galois<FiniteField> = "GF(2^5)".parse()?;
/// let code = ParityCheckCode::new(&galois, &Matrix::parse(galois.field(), "[[x, x + 1, 1]]")?)?;
/// assert_eq!((code.dimension(), code.weight()), (2, 2));
/// assert_eq!(code.encode(&Vector::parse(galois.field(), &["1", "1"])?)?.to_string(), "(1, 1, 1)");
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ParityCheckCode<L: Extension> {
    galois: Galois<L>,
    checks: Matrix<L>,
    /// A basis of the span of the entries of H.
    support: Vec<L::Value>,
    /// The places of a message in its codeword, and the other places.
    information: Vec<usize>,
    redundancy: Vec<usize>,
    /// Its rows give the other entries from the message.
    encoder: Matrix<L>,
    distance: Distance,
    /// The same words as a Gabidulin code, if that was looked for and found.
    gabidulin: Option<NamedCode<L>>,
}

impl<L: Extension> ParityCheckCode<L> {
    /// The code of a matrix whose kernel is not zero. Its rows may be dependent.
    pub fn new(galois: &Galois<L>, checks: &Matrix<L>) -> Result<Self> {
        let field = galois.field();
        same_field(field, checks.field())?;
        let n = checks.columns();
        if checks.rows() == 0 || n == 0 {
            return Err(Error::unsuitable("a parity-check matrix", "a row and a column"));
        }
        // Pivots that are taken from the right leave the first information set.
        let backwards: Vec<usize> = (0..n).rev().collect();
        let echelon = checks.with_columns(&backwards).echelon();
        let r = echelon.rows();
        if r == n {
            let needs = format!("a codeword that is not zero, but its rank is its length {n}");
            return Err(Error::unsuitable("a parity-check matrix", needs));
        }
        let redundancy: Vec<usize> = echelon.pivots().iter().rev().map(|j| n - 1 - j).collect();
        let information = complement(&redundancy, n);
        let entry = |i: usize, j: usize| field.neg(&echelon[(r - 1 - i, n - 1 - information[j])]);
        Ok(ParityCheckCode {
            galois: galois.clone(),
            checks: checks.clone(),
            support: basis_among(field, checks.values()),
            encoder: Matrix::from_fn(field, r, n - r, entry),
            distance: Distance::from_bound(1, n, n - r),
            gabidulin: None,
            information,
            redundancy,
        })
    }

    /// The same code and encoder, recognised if it is Gabidulin's for any twist and points. Otherwise it
    /// knows its true distance if a search finds that in a moment, unless its weight is low: the decoder of
    /// such a code promises nothing within half the distance.
    pub fn recognised(mut self) -> Self {
        self.gabidulin = as_gabidulin(&self);
        if let Some(code) = &self.gabidulin {
            self.distance = code.distance();
        } else if !self.has_low_weight() {
            self.distance = distance_at_a_glance(&self);
        }
        self
    }

    pub(crate) fn as_gabidulin(&self) -> Option<&NamedCode<L>> {
        self.gabidulin.as_ref()
    }

    /// H, as it was given.
    pub fn parity_check_matrix(&self) -> &Matrix<L> {
        &self.checks
    }

    /// The dimension over K of the span of the entries of H.
    pub fn weight(&self) -> usize {
        self.support.len()
    }

    /// Whether the weight is at most N/2, and H is not zero.
    #[doc(hidden)]
    pub fn has_low_weight(&self) -> bool {
        (1..=self.galois.degree() / 2).contains(&self.weight())
    }

    /// Entries of H that are a basis of the span of all.
    #[doc(hidden)]
    pub fn support(&self) -> &[L::Value] {
        &self.support
    }

    /// The entries of a word at the places of a message.
    #[doc(hidden)]
    pub fn information(&self, word: &[L::Value]) -> Vec<L::Value> {
        pick(word, &self.information)
    }
}

impl<L: Extension> Code for ParityCheckCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        &self.galois
    }

    fn length(&self) -> usize {
        self.checks.columns()
    }

    fn dimension(&self) -> usize {
        self.information.len()
    }

    fn distance(&self) -> Distance {
        self.distance
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        let field = self.galois.field();
        let message = message.values_in(field, self.dimension())?;
        let mut word = vec![field.zero(); self.length()];
        for (&j, m) in self.information.iter().zip(message) {
            word[j] = m.clone();
        }
        for (&j, row) in self.redundancy.iter().zip(self.encoder.values().chunks(message.len())) {
            word[j] = field.dot(row, message);
        }
        Ok(Vector::from_values(field, word))
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        let field = self.galois.field();
        let word = codeword.values_in(field, self.length())?;
        let message = Vector::from_values(field, self.information(word));
        if self.encode(&message)? == *codeword { Ok(message) } else { Err(Error::NotInCode) }
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        room_for::<L::Value>("a generator matrix", self.dimension().saturating_mul(self.length()))?;
        let field = self.galois.field();
        let entry = |i: usize, j: usize| match self.redundancy.binary_search(&j) {
            Ok(row) => self.encoder[(row, i)].clone(),
            Err(_) => field.integer((self.information[i] == j).into()),
        };
        Ok(Matrix::from_fn(field, self.dimension(), self.length(), entry))
    }

    fn parity_check_matrix(&self) -> Result<Matrix<L>> {
        Ok(self.checks.clone())
    }

    fn minimum_word(&self) -> Option<Vector<L>> {
        self.as_gabidulin()?.minimum_word()
    }
}

impl<L: Extension> Described for ParityCheckCode<L> {
    fn notation(&self) -> String {
        format!("parity-check:{}", self.dimension())
    }

    fn description(&self) -> Description<L> {
        Description {
            code: Some(self.notation()),
            parity_check: Some(self.checks.clone()),
            ..Description::default()
        }
    }
}

impl<L: Extension> fmt::Display for ParityCheckCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "code of a parity-check matrix", self)
    }
}
