//! True distances, weights and nearest codewords, by exhaustive search over a finite field.

mod cost;
mod gray;
mod matrices;
mod number;
mod subspaces;
mod supports;
#[cfg(test)]
mod tests;
mod weights;
mod words;

use std::fmt;

use field_core::{Extension, FiniteField, FiniteValue, Matrix, Vector};

use self::cost::{Cost, order};
use self::gray::Meter;
pub use self::weights::Weights;
use self::words::Words;
use crate::{Code, Error, Result};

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
    /// The rank of `word`.
    pub at_most: usize,
    /// A nonzero codeword. The zero code has none, and both its bounds are its length plus 1.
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
            (self.at_most, self.word) = (rank, Some(word));
        }
    }

    fn new(at_least: usize) -> Self {
        Bounds { at_least, at_most: at_least, word: None }
    }

    fn is_settled(&self) -> bool {
        self.word.is_some() && self.at_least == self.at_most
    }
}

/// What a search for the nearest codeword found.
#[doc(hidden)]
pub enum Nearest {
    /// The only error of least rank.
    Error(Vector<FiniteField>),
    /// Several errors have the least rank, which is this.
    Tie(usize),
    /// Every error is beyond the radius.
    Beyond,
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

    /// The minimum distance, with a word that has it.
    pub fn distance(
        &self,
        code: &dyn Code<Field = FiniteField>,
    ) -> Result<Bounds<Vector<FiniteField>>> {
        let (field, n, k) = (code.galois().field(), code.length(), code.dimension());
        let mut bounds = Bounds::new(code.distance().lower_bound());
        code.minimum_word().into_iter().for_each(|word| bounds.offer(word.rank(), word));
        if bounds.is_settled() || k == 0 {
            return Ok(bounds);
        }
        let basis = code.generator_matrix()?.echelon();
        basis.iter_rows().for_each(|word| bounds.offer(word.rank(), word));
        let checks = basis.kernel();
        while !bounds.is_settled() {
            let by_checks = |rank: usize| Cost::of_subspaces(field, n, n - k, rank);
            let costs = [
                words_cost(field, n, k),
                Cost::of_subspaces(field, n, k, k),
                by_checks(bounds.at_most - 1),
            ];
            let (way, next) = (Cost::cheapest(&costs), by_checks(bounds.at_least));
            // A low distance shows early, so a rank that costs next to nothing is tried in any case.
            if way == 2 || next.seconds < (costs[way].seconds / 16.0).min(self.limit).min(0.5) {
                if next.seconds >= self.limit.min(0.5) {
                    self.meter(costs[way])?;
                }
                match supports::of_rank(&checks, n, bounds.at_least, &self.meter(next)?)?.pop() {
                    Some(word) => bounds.offer(word.rank(), word),
                    None => bounds.at_least += 1,
                }
                continue;
            }
            let meter = self.meter(costs[way])?;
            let word = match way {
                0 => with_words(&basis, |words| words.lines(bounds.at_least, &meter).least)
                    .map(|(_, word)| Vector::from_values(field, word)),
                _ => supports::shortest(&basis, bounds.at_least, bounds.at_most, &meter)?,
            };
            word.into_iter().for_each(|word| bounds.offer(word.rank(), word));
            bounds.at_least = bounds.at_most;
        }
        Ok(bounds)
    }

    /// How many codewords have each rank.
    pub fn weights(&self, code: &dyn Code<Field = FiniteField>) -> Result<Weights> {
        let (field, n, k) = (code.galois().field(), code.length(), code.dimension());
        if n <= field.degree() && code.distance().exact() == Some(n - k + 1) {
            // The counts are long, and each is a sum over the ones before it.
            let bits = (n * field.prime_basis().len()) as f64;
            self.meter(Cost { steps: 1.0, seconds: (n * k * n) as f64 * bits * bits * 1e-14 })?;
            return Ok(Weights::of_mrd(field.base().order(), (field.degree(), n), n - k + 1));
        }
        let costs =
            [k, n - k].map(|k| [words_cost(field, n, k), Cost::of_subspaces(field, n, k, k)]);
        let way = Cost::cheapest(costs.as_flattened());
        let (meter, generator) = (self.meter(costs.as_flattened()[way])?, code.generator_matrix()?);
        let basis = if way < 2 { generator } else { generator.kernel() };
        let weights = if way.is_multiple_of(2) {
            weights_by_words(&basis, &meter)
        } else {
            supports::weights(&basis, &meter)
        };
        Ok(if way < 2 { weights } else { weights.dual() })
    }

    /// The errors of least rank, up to `radius`, that take a codeword to `word`. None has a rank below `at_least`.
    #[doc(hidden)]
    pub fn nearest(
        &self,
        basis: &Matrix<FiniteField>,
        word: &Vector<FiniteField>,
        at_least: usize,
        radius: usize,
    ) -> Result<Nearest> {
        let (field, n, k, checks) =
            (basis.field(), basis.columns(), basis.rows(), basis.kernel().transpose());
        let syndrome = word.times(&checks)?;
        if syndrome.is_zero() {
            return Ok(Nearest::Error(Vector::zero(field, n)));
        }
        let checks = checks.stack(&Matrix::from_rows(field, n - k, &[syndrome])?)?.transpose();
        let by_words = words_cost(field, n, k + 1);
        for rank in at_least.max(1)..=radius.min(n - k) {
            let by_supports = Cost::of_subspaces(field, n, n - k, rank);
            if by_words.seconds < by_supports.seconds {
                let meter = self.meter(by_words)?;
                let tally = with_words(basis, |words| words.coset(word.values(), &meter));
                return Ok(match tally.least.filter(|(rank, _)| *rank <= radius) {
                    Some((rank, _)) if tally.counts[rank] > 1 => Nearest::Tie(rank),
                    Some((_, error)) => Nearest::Error(Vector::from_values(field, error)),
                    None => Nearest::Beyond,
                });
            }
            match &supports::of_rank(&checks, n, rank, &self.meter(by_supports)?)?[..] {
                [] => {}
                [error] => return Ok(Nearest::Error(error.clone())),
                _ => return Ok(Nearest::Tie(rank)),
            }
        }
        Ok(Nearest::Beyond)
    }

    fn meter(&self, cost: Cost) -> Result<Meter<'a>> {
        // Steps are counted in 64 bits, which is more than any machine will take.
        if cost.seconds <= self.limit && cost.steps < 1e19 {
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

fn words_cost(field: &FiniteField, n: usize, k: usize) -> Cost {
    Cost::of_words(field.base(), (field.degree(), n), order(field), k)
}

fn with_words<T>(basis: &Matrix<FiniteField>, work: impl FnOnce(&Words<'_>) -> T) -> T {
    let (field, n) = (basis.field(), basis.columns());
    let rank = &|word: &[FiniteValue]| field.span_dimension(word);
    let basis = basis.values().chunks(n.max(1)).collect();
    work(&Words {
        field,
        basis,
        scalars: field.prime_basis(),
        rank,
        greatest_rank: n.min(field.degree()),
    })
}

fn weights_by_words(basis: &Matrix<FiniteField>, meter: &Meter<'_>) -> Weights {
    let (field, counts) = (basis.field(), with_words(basis, |words| words.counts(meter)));
    Weights { q: field.base().order(), shape: (field.degree(), basis.columns()), counts }
}
