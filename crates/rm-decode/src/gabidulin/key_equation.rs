//! Berlekamp–Massey decoding of a Gabidulin code in O(n²) operations in L.
//!
//! With h the points of the dual code, the syndromes of an error Σ aₗ·Bₗ (aₗ in L, Bₗ in Kⁿ) are
//! sᵢ = Σ aₗ·θⁱ(xₗ), where xₗ = Bₗ·h. The first n − k are those of the received word. They obey the
//! recurrence Σ Λⱼ·θʲ(sᵢ₋ⱼ) = 0 of the annihilator Λ of the aₗ, which gives the last k. What the
//! received word has beyond those is a triangular image of the message.
//!
//! The parts of an interleaved word share the aₗ, and so Λ. If it is the only recurrence of its length,
//! then only one error has that rank or less.

use field_core::Ring;
use galois_group::internal::{Action, Value};
use skew_algebra::internal::{annihilator, dual_points};

use super::recurrence::{Recurrence, Window};
use crate::algorithm::{Domain, Evidence, Stop};

/// What is prepared once for a code.
#[derive(Clone, Debug)]
pub(crate) struct KeyEquation<V> {
    theta: usize,
    /// θⁱ(h) for i below n.
    checks: Vec<Vec<V>>,
    /// Row b has the syndrome n − k + b of each generator up to b, the last of them inverted.
    triangle: Vec<Vec<V>>,
}

impl<V: Clone> KeyEquation<V> {
    /// `None` if the points are dependent, as they can be modulo a prime.
    pub(crate) fn new<A: Action<Ring: Ring<Value = V>>>(
        action: &A,
        theta: usize,
        points: &[V],
        k: usize,
    ) -> Option<Self> {
        let ring = action.ring();
        let n = points.len();
        let powers =
            std::iter::successors(Some(0), |&g| Some(action.acting_group().product(theta, g)));
        let checks: Vec<_> =
            action.orbit(powers.take(n), &dual_points(action, theta, points, k)?).collect();
        let mut triangle: Vec<Vec<V>> = Vec::new();
        for check in &checks[n - k..] {
            let mut row = triangle.last().cloned().unwrap_or_default();
            let first = ring.dot(check, points);
            action.apply(theta, &mut row);
            row.insert(0, if row.is_empty() { ring.inverse(&first)? } else { first });
            triangle.push(row);
        }
        Some(KeyEquation { theta, checks, triangle })
    }

    /// The messages of some words side by side, if their errors share a column space of dimension at most
    /// `limit` beside the erasures. Those are some of the aₗ, and elements that have some of the Bₗ as
    /// their coordinates.
    pub(crate) fn message<A: Domain<Ring: Ring<Value = V>>>(
        &self,
        action: &A,
        words: &[V],
        limit: usize,
        [erased_rows, erased_columns]: [&[V]; 2],
        evidence: &mut Evidence,
    ) -> Result<Vec<V>, Stop> {
        let theta = self.theta;
        // Γ removes the known xₗ from the syndromes, and then V removes the known aₗ.
        let locators = match erased_columns {
            [] => Vec::new(),
            _ => action.combine(erased_columns, &self.checks[0]),
        };
        let gamma = annihilator(action, theta, &locators).ok_or(Stop::Unlucky)?;
        let v = annihilator(action, theta, erased_rows).ok_or(Stop::Unlucky)?;
        let parts: Vec<_> = words
            .chunks(self.checks.len())
            .map(|word| self.syndromes(action, word, &gamma))
            .collect();
        let filtered: Vec<_> =
            parts.iter().map(|part| filter(action, theta, &v, &part.unlocated)).collect();

        let recurrence = Recurrence::shortest(action, theta, &filtered, limit);
        if A::IS_EXACT {
            // The annihilator of any error is such a recurrence.
            evidence.at_least = recurrence.as_ref().map_or(limit + 1, Recurrence::length);
        }
        let recurrence = recurrence?;
        if 2 * recurrence.length() > filtered[0].len() {
            if !recurrence.is_unique(action.ring()) {
                return Err(Stop::Beyond);
            }
            action.ring().inverse(&recurrence.coefficients[0]).ok_or(Stop::Unlucky)?;
            evidence.forced = evidence.forced.max(recurrence.length());
        }
        let lambda = match erased_rows {
            [] => recurrence.coefficients,
            _ => compose(action, theta, &recurrence.coefficients, v),
        };

        let mut messages = Vec::new();
        for part in parts {
            messages.extend(self.continued(action, &lambda, part)?);
        }
        Ok(messages)
    }

    fn syndromes<A: Action<Ring: Ring<Value = V>>>(
        &self,
        action: &A,
        word: &[V],
        gamma: &[V],
    ) -> Syndromes<V> {
        let ring = action.ring();
        let received: Vec<V> = self.checks.iter().map(|check| ring.dot(check, word)).collect();
        let of_error = &received[..word.len() - self.triangle.len()];
        let mut gamma = gamma.to_vec();
        let degree = gamma.len() - 1;
        if degree == 0 {
            return Syndromes { unlocated: of_error.to_vec(), received, gamma };
        }
        let mut unlocated = Vec::new();
        for run in of_error.windows(degree + 1) {
            unlocated.push(ring.dot(&gamma, run));
            action.apply(self.theta, &mut gamma[..degree]);
        }
        Syndromes { received, unlocated, gamma }
    }

    /// Continues the error's syndromes by their recurrence Λ, and solves the triangle for the message.
    fn continued<A: Action<Ring: Ring<Value = V>>>(
        &self,
        action: &A,
        lambda: &[V],
        Syndromes { received, unlocated, mut gamma }: Syndromes<V>,
    ) -> Result<Vec<V>, Stop> {
        let ring = action.ring();
        let degree = gamma.len() - 1;
        let scale = ring.neg(&ring.inverse(&lambda[0]).ok_or(Stop::Unlucky)?);
        let mut window = Window::new(action, self.theta, lambda.len());
        for s in &unlocated[unlocated.len().saturating_sub(lambda.len())..] {
            window.push(s.clone());
        }

        let mut of_error = received[..received.len() - self.triangle.len()].to_vec();
        let mut message = Vec::new();
        for (b, row) in self.triangle.iter().enumerate() {
            let next = ring.mul(&scale, &ring.dot(lambda, window.push(ring.zero())));
            let located = ring.dot(&gamma[..degree], &of_error[of_error.len() - degree..]);
            let syndrome = ring.sub(&next, &located);
            window.values[0] = next;
            action.apply(self.theta, &mut gamma[..degree]);

            let of_codeword = ring.sub(&received[of_error.len()], &syndrome);
            of_error.push(syndrome);
            message
                .push(ring.mul(&row[b], &ring.sub(&of_codeword, &ring.dot(&row[..b], &message))));
        }
        Ok(message)
    }
}

/// The syndromes of one word.
struct Syndromes<V> {
    /// All n of the received word.
    received: Vec<V>,
    /// Those of the error, with Γ applied.
    unlocated: Vec<V>,
    /// Γ, as θ has moved it on to the next syndrome.
    gamma: Vec<V>,
}

/// The terms Σ Vⱼ·θʲ(sᵢ₋ⱼ) that a sequence has in full.
fn filter<A: Action>(
    action: &A,
    theta: usize,
    v: &[Value<A>],
    sequence: &[Value<A>],
) -> Vec<Value<A>> {
    if v.len() == 1 {
        return sequence.to_vec();
    }
    let mut window = Window::new(action, theta, v.len());
    let mut filtered = Vec::new();
    for (i, s) in sequence.iter().enumerate() {
        let terms = window.push(s.clone());
        if i + 1 >= v.len() {
            filtered.push(action.ring().dot(v, terms));
        }
    }
    filtered
}

/// The product a∘b of polynomials in θ.
fn compose<A: Action>(
    action: &A,
    theta: usize,
    a: &[Value<A>],
    mut b: Vec<Value<A>>,
) -> Vec<Value<A>> {
    let ring = action.ring();
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        ring.sub_scaled(&mut product[i..i + b.len()], &ring.neg(a), &b);
        action.apply(theta, &mut b);
    }
    product
}
