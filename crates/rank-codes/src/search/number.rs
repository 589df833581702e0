//! Bounds on a distance over a number field, where no search is exhaustive.

use field_core::{Matrix, NumberField, Ring, Vector};
use galois_group::Galois;

use super::{Bounds, Search};
use crate::{Code, Reduction, Result, VectorCode};

type NumberCode<'a> = &'a dyn Code<Field = NumberField>;
type Word = Vector<NumberField>;

/// Up to this degree the exact echelon form, and the reduction modulo a prime, are cheap.
const SMALL: usize = 32;

/// So many rows of a generator matrix are tried, with their sums and differences.
const ROWS: usize = 12;

/// Likely words seldom settle a distance, so they get at most so many seconds of a finite limit.
const PATIENCE: f64 = 4.0;

impl Search<'_> {
    /// Bounds on the minimum distance over a number field.
    ///
    /// The upper one is the least rank among some likely words. The lower one is what the code
    /// knows, or its distance modulo a small inert prime: a codeword can be scaled so that it does not
    /// vanish there, and its rank cannot grow.
    ///
    /// Unless the limit is infinite, only as many words are tried as take a few seconds.
    pub fn bounds(&self, code: &dyn Code<Field = NumberField>) -> Result<Bounds<Word>> {
        let mut bounds = Bounds::new(code.distance().lower_bound());
        if code.dimension() == 0 {
            return Ok(bounds);
        }
        let degree = code.galois().degree();
        let singleton = degree.min(code.length() - code.dimension() + 1);
        bounds.at_most = code.distance().exact().unwrap_or(singleton);

        let mut tries = self.affordable_words(code);
        if tries > 0
            && let Some(word) = code.minimum_word()
        {
            bounds.offer(word.rank(), word);
        }
        if let Some(Difference { message, rank }) = least_difference(code) {
            if code.automorphisms().is_some() {
                bounds.offer(rank, code.encode(&message)?);
            } else if tries > 0 {
                let word = code.encode(&message)?;
                bounds.offer(word.rank(), word);
            } else {
                // On fewer points the rank cannot grow.
                bounds.at_most = bounds.at_most.min(rank);
            }
        }
        if bounds.is_settled() || tries == 0 {
            return Ok(bounds);
        }

        let generator = code.generator_matrix()?;
        for word in likely_words(&generator, self.affords_echelon(code)) {
            if bounds.is_settled() || tries == 0 {
                break;
            }
            bounds.offer(word.rank(), word);
            tries -= 1;
        }
        for reduction in inert_reductions(code.galois()) {
            if bounds.is_settled() {
                break;
            }
            if let Some(distance) = self.modulo(&reduction, &generator) {
                bounds.at_least = bounds.at_least.max(distance);
            }
        }
        Ok(bounds)
    }

    /// How many words may get their exact rank. The proof of a rank r grows as r⁴.
    fn affordable_words(&self, code: NumberCode<'_>) -> usize {
        let degree = code.galois().degree() as f64;
        if self.limit.is_infinite() || degree <= SMALL as f64 {
            return usize::MAX;
        }
        let length = code.length() as f64;
        let generator = code.dimension() as f64 * length * degree * 5e-8;
        let rank = degree.min(length).powi(4) * 3e-11 + length * degree * 1e-7;
        ((self.limit.min(PATIENCE) - generator) / rank) as usize
    }

    /// Whether the exact echelon form is short work. Its entries grow with k·N.
    fn affords_echelon(&self, code: NumberCode<'_>) -> bool {
        let degree = code.galois().degree();
        let seconds =
            (code.dimension() as f64).powi(3) * (code.length() * degree * degree) as f64 * 8e-9;
        degree <= SMALL && (self.limit.is_infinite() || seconds <= PATIENCE)
    }

    /// The distance at an inert prime, if the generator matrix is integral there and keeps its rank,
    /// and if the search is short.
    fn modulo(&self, reduction: &Reduction, generator: &Matrix<NumberField>) -> Option<usize> {
        let mut rows = Vec::new();
        for row in generator.iter_rows() {
            rows.push(reduction.word(&row).ok()?);
        }
        let field = rows.first()?.field();
        let reduced = Matrix::from_rows(field, generator.columns(), &rows).ok()?;
        let code = VectorCode::new(&Galois::new(field).ok()?, &reduced).ok()?;
        if code.dimension() < rows.len() {
            return None;
        }
        Some(self.with_limit(self.limit.min(2.0)).distance(&code).ok()?.at_least)
    }
}

/// The word g − h of a span.
struct Difference {
    message: Word,
    /// Its rank on the whole basis. Its kernel is the fixed field of g⁻¹h.
    rank: usize,
}

fn least_difference(code: NumberCode<'_>) -> Option<Difference> {
    let support = code.automorphisms().or_else(|| code.as_punctured()?.full().automorphisms())?;
    let support = &support[..support.len().min(64)];
    let pairs = (0..support.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let order = |(i, j): (usize, usize)| (support[i].inverse() * &support[j]).order();
    let (i, j) = pairs.min_by_key(|&pair| order(pair))?;

    let field = code.galois().field();
    let mut message = vec![field.zero(); code.dimension()];
    message[i] = field.one();
    message[j] = field.integer(-1);
    let degree = code.galois().degree();
    Some(Difference {
        message: Vector::from_values(field, message),
        rank: degree - degree / order((i, j)),
    })
}

/// The first rows with their sums and differences, and then the rows of the echelon form.
fn likely_words(generator: &Matrix<NumberField>, with_echelon: bool) -> impl Iterator<Item = Word> {
    let mut rows: Vec<Word> = generator.iter_rows().take(ROWS).collect();
    if with_echelon {
        rows.extend(generator.echelon().iter_rows());
    }
    let count = rows.len();
    let with_earlier_rows = move |i: usize| {
        let mut words = vec![rows[i].clone()];
        if i < ROWS {
            for other in &rows[..i] {
                words.push(&rows[i] + other);
                words.push(&rows[i] - other);
            }
        }
        words
    };
    (0..count).flat_map(with_earlier_rows).filter(|word| !word.is_zero())
}

/// The reductions of a small cyclic field at its first few inert primes.
fn inert_reductions(galois: &Galois<NumberField>) -> impl Iterator<Item = Reduction> {
    let presentation = galois.group().invariant_presentation();
    let is_cyclic = presentation.is_ok_and(|theta| theta.orders().len() == 1);
    let primes = if is_cyclic && galois.degree() <= SMALL { 2..100 } else { 0..0 };
    primes.filter_map(|p| Reduction::new(galois, p).ok()).filter(Reduction::is_inert).take(6)
}
