//! The decoder of any code over a finite field.

mod factory;

use std::fmt;
use std::sync::Arc;

use field_core::{FiniteField, Matrix, Vector};
use rank_codes::internal::Nearest;
use rank_codes::{Code, Search};

pub use self::factory::is_affordable;
pub(crate) use self::factory::{Factory, within};
use crate::decoder::Nearness;
use crate::{Decoded, Decoder, Error, Result};

/// Finds the nearest codeword in any code over a finite field, by a search through the supports of
/// errors, rank by rank, or through the codewords where they are fewer.
///
/// Several nearest codewords are an [`Error::Tie`]. A rank that would take longer than the limit of a
/// [`Search`] is not begun.
///
/// ```
/// use field_core::{FiniteField, Matrix, Vector};
/// use rank_codes::VectorCode;
/// use rm_decode::{Decoder, SearchDecoder};
///
/// let galois: galois_group::Galois<FiniteField> = "GF(2^4)".parse()?;
/// let code = VectorCode::new(&galois, &Matrix::parse(galois.field(), "[[1, x, x^2]]")?)?;
/// let received = Vector::parse(galois.field(), &["1", "x", "0"])?;
/// assert_eq!(SearchDecoder::new(&code)?.decode(&received)?.message().to_string(), "(1)");
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone)]
pub struct SearchDecoder {
    code: Arc<dyn Code<Field = FiniteField>>,
    generator: Matrix<FiniteField>,
    within: usize,
    search: Search<'static>,
}

impl SearchDecoder {
    /// The decoder that looks as far as it has to.
    pub fn new(code: &(impl Code<Field = FiniteField> + Clone + 'static)) -> Result<Self> {
        let generator = code.generator_matrix()?;
        let within = code.length();
        Ok(SearchDecoder { code: Arc::new(code.clone()), generator, within, search: Search::new() })
    }

    /// The same decoder, which stops at this rank.
    pub fn within(self, rank: usize) -> Self {
        SearchDecoder { within: rank, ..self }
    }

    /// The same decoder with another [limit](Search::with_limit).
    pub fn with_limit(self, seconds: f64) -> Self {
        SearchDecoder { search: self.search.with_limit(seconds), ..self }
    }
}

impl Decoder for SearchDecoder {
    type Field = FiniteField;

    fn radius(&self) -> usize {
        self.code.radius().min(self.within)
    }

    fn decode(&self, received: &Vector<FiniteField>) -> Result<Decoded<FiniteField>> {
        self.decode_from(received, 0)
    }

    fn decode_from(
        &self,
        received: &Vector<FiniteField>,
        at_least: usize,
    ) -> Result<Decoded<FiniteField>> {
        received.values_in(self.generator.field(), self.code.length())?;
        match self.search.nearest(&self.generator, received, at_least, self.within)? {
            Nearest::Error(error) => {
                let message = self.code.message(&(received - error))?;
                let decoded = Decoded::verify(&*self.code, received, message, self.within)?;
                Ok(Decoded { nearness: Nearness::Only, ..decoded })
            }
            Nearest::Tie(distance) => Err(Error::Tie { distance }),
            Nearest::Beyond => Err(Error::beyond(self.within)),
        }
    }
}

impl fmt::Debug for SearchDecoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SearchDecoder").field("within", &self.within).finish_non_exhaustive()
    }
}
