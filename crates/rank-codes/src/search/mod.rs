//! True distances, weights and nearest codewords, by exhaustive search over a finite field.

mod census;
mod columns;
mod cost;
mod distance;
mod gray;
mod matrices;
mod nearest;
mod number;
mod subspaces;
mod supports;
#[cfg(test)]
mod tests;
mod weights;
mod words;

use std::fmt;

use self::cost::Cost;
use self::gray::Meter;
pub use self::nearest::Nearest;
pub use self::weights::Weights;
use crate::{Error, Result};

/// An exhaustive search on all threads, by the cheapest way: through the words up to a factor, or
/// through the subspaces of Kⁿ, for the code or for its dual.
///
/// One that would take longer than its limit is refused at once, with [`Error::TooLong`].
///
/// ```
/// use field_core::{FiniteField, Matrix};
/// use rank_codes::{Search, VectorCode};
///
/// let galois: galois_group::Galois<FiniteField> = "GF(2^4)".parse()?;
/// let code = VectorCode::new(&galois, &Matrix::parse(galois.field(), "[[1, 0, x, x^2], [0, 1, x^3, x]]")?)?;
/// let (bounds, weights) = (Search::new().distance(&code)?, Search::new().weights(&code)?);
/// assert_eq!(weights.distance(), bounds.word.map(|word| word.rank()));
/// assert_eq!(weights.dual(), Search::new().weights(&code.dual())?);
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Search<'a> {
    limit: f64,
    progress: Option<&'a (dyn Fn(f64) + Sync)>,
}

/// What is proved of a minimum distance. Over a finite field the two bounds are one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds<W> {
    /// No nonzero codeword has a lower rank.
    pub at_least: usize,
    /// The rank of `word`, or a bound that needs no word if there is none.
    pub at_most: usize,
    /// A nonzero codeword. The zero code has none, and both its bounds are its length plus 1. Nor has
    /// a code over a number field whose words are too large for the search's limit.
    pub word: Option<W>,
}

impl<W> Bounds<W> {
    /// The same bounds with the word in another form.
    #[doc(hidden)]
    pub fn map<V>(self, convert: impl FnOnce(W) -> V) -> Bounds<V> {
        Bounds { at_least: self.at_least, at_most: self.at_most, word: self.word.map(convert) }
    }

    /// Takes a nonzero codeword, if its rank is the least so far.
    fn offer(&mut self, rank: usize, word: W) {
        if self.word.is_none() || rank < self.at_most {
            self.at_most = rank;
            self.word = Some(word);
        }
    }

    fn new(at_least: usize) -> Self {
        Bounds { at_least, at_most: at_least, word: None }
    }

    fn is_settled(&self) -> bool {
        self.word.is_some() && self.at_least == self.at_most
    }
}

impl Search<'static> {
    /// A search that may take about an hour of one thread's time.
    pub fn new() -> Self {
        Search { limit: 3600.0, progress: None }
    }
}

impl Default for Search<'static> {
    fn default() -> Self {
        Search::new()
    }
}

impl<'a> Search<'a> {
    /// The same with another limit on the estimated seconds, which may be infinite.
    pub fn with_limit(self, seconds: f64) -> Self {
        Search { limit: seconds, ..self }
    }

    /// The same, telling `progress` from any thread what share of the current stage is done.
    pub fn with_progress<'b>(self, progress: &'b (dyn Fn(f64) + Sync)) -> Search<'b> {
        Search { limit: self.limit, progress: Some(progress) }
    }

    fn affords(&self, cost: Cost) -> bool {
        // Steps are counted in 64 bits, which is more than any machine will take.
        cost.seconds <= self.limit && cost.steps < 1e19
    }

    /// The meter of a stage that is about to begin, unless it would take too long.
    fn meter(&self, cost: Cost) -> Result<Meter<'a>> {
        if self.affords(cost) {
            return Ok(Meter::new(cost.steps, self.progress));
        }
        Err(Error::TooLong { seconds: cost.seconds.min(f64::MAX) as u64 })
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("limit", &self.limit).finish_non_exhaustive()
    }
}
