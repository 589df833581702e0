//! Berlekamp–Massey decoding of a Gabidulin code in O(n²) operations in L.
//!
//! With h the points of the dual code, the syndromes of an error Σ aₗ·Bₗ (aₗ in L, Bₗ in Kⁿ) are
//! sᵢ = Σ aₗ·θⁱ(xₗ), where xₗ = Bₗ·h. The first n − k are those of the received word. They obey the
//! recurrence Σ Λⱼ·θʲ(sᵢ₋ⱼ) = 0 of the annihilator Λ of the aₗ, which gives the last k. What the
//! received word has beyond those is a triangular image of the message.

use field_core::Ring;
use galois_group::internal::{Action, Value};
use skew_algebra::internal::{annihilator, dual_points};

use crate::algorithm::{Domain, Stop};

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

    /// The message, if the error has rank at most `radius` beside the erasures. Those are some of
    /// the aₗ, and elements that have some of the Bₗ as their coordinates.
    pub(crate) fn message<A: Domain<Ring: Ring<Value = V>>>(
        &self,
        action: &A,
        word: &[V],
        radius: usize,
        [erased_rows, erased_columns]: [&[V]; 2],
    ) -> Result<Vec<V>, Stop> {
        let ring = action.ring();
        let theta = self.theta;
        let k = self.triangle.len();
        let received: Vec<V> = self.checks.iter().map(|check| ring.dot(check, word)).collect();
        let mut syndromes = received[..word.len() - k].to_vec();

        // Γ removes the known xₗ from the syndromes, and then V removes the known aₗ.
        let locators = if erased_columns.is_empty() {
            vec![]
        } else {
            action.combine(erased_columns, &self.checks[0])
        };
        let mut gamma = annihilator(action, theta, &locators).ok_or(Stop::Unlucky)?;
        let mut unlocated = Vec::new();
        for run in syndromes.windows(gamma.len()) {
            unlocated.push(if locators.is_empty() {
                run[0].clone()
            } else {
                ring.dot(&gamma, run)
            });
            action.apply(theta, &mut gamma[..locators.len()]);
        }
        let v = annihilator(action, theta, erased_rows).ok_or(Stop::Unlucky)?;
        let recurrence = if erased_rows.is_empty() {
            shortest_recurrence(action, theta, &unlocated, radius)?
        } else {
            let mut window = Window::new(action, theta, v.len());
            let filtered: Vec<V> =
                unlocated.iter().map(|s| ring.dot(&v, window.push(s.clone()))).collect();
            compose(
                action,
                theta,
                &shortest_recurrence(action, theta, &filtered[v.len() - 1..], radius)?,
                v,
            )
        };

        let mut window = Window::new(action, theta, recurrence.len());
        for s in &unlocated[unlocated.len().saturating_sub(recurrence.len())..] {
            window.push(s.clone());
        }
        let scale = ring.neg(&ring.inverse(&recurrence[0]).ok_or(Stop::Unlucky)?);
        let mut message = Vec::new();
        let degree = gamma.len() - 1;
        for (b, row) in self.triangle.iter().enumerate() {
            let next = ring.mul(&scale, &ring.dot(&recurrence, window.push(ring.zero())));
            let syndrome = ring
                .sub(&next, &ring.dot(&gamma[..degree], &syndromes[syndromes.len() - degree..]));
            window.values[0] = next;
            action.apply(theta, &mut gamma[..degree]);
            let image = ring.sub(&received[syndromes.len()], &syndrome);
            syndromes.push(syndrome);
            message.push(ring.mul(&row[b], &ring.sub(&image, &ring.dot(&row[..b], &message))));
        }
        Ok(message)
    }
}

/// The values θʲ(sᵢ₋ⱼ) for the last few terms of a sequence, and 0 before its start.
struct Window<'a, A: Action> {
    action: &'a A,
    theta: usize,
    values: Vec<Value<A>>,
    filled: usize,
}

impl<'a, A: Action> Window<'a, A> {
    fn new(action: &'a A, theta: usize, length: usize) -> Self {
        Window { action, theta, values: vec![action.ring().zero(); length], filled: 0 }
    }

    fn push(&mut self, s: Value<A>) -> &[Value<A>] {
        self.filled = self.values.len().min(self.filled + 1);
        self.values[..self.filled].rotate_right(1);
        self.action.apply(self.theta, &mut self.values[1..self.filled]);
        self.values[0] = s;
        &self.values
    }
}

/// The shortest recurrence of `sequence`, unless it is longer than `radius`. No step divides.
fn shortest_recurrence<A: Action>(
    action: &A,
    theta: usize,
    sequence: &[Value<A>],
    radius: usize,
) -> Result<Vec<Value<A>>, Stop> {
    let ring = action.ring();
    let mut lambda = vec![ring.one()];
    let mut window = Window::new(action, theta, radius + 1);
    // The last recurrence that was too short, with its discrepancy at the end, moved on by `lag`.
    let mut spare = vec![ring.one(); 2];
    let mut lag = 0;
    for (i, s) in sequence.iter().enumerate() {
        let length = lambda.len() - 1;
        let discrepancy = ring.dot(&lambda, &window.push(s.clone())[..=length]);
        action.apply(theta, &mut spare);
        lag += 1;
        if ring.is_zero(&discrepancy) {
            continue;
        }
        let longer = 2 * length <= i;
        if longer && i + 1 - length > radius {
            return Err(Stop::Beyond);
        }
        let replacement =
            longer.then(|| [&lambda[..], std::slice::from_ref(&discrepancy)].concat());
        let (old_discrepancy, old) = spare.split_last().expect("it ends in its discrepancy");
        ring.scale(&mut lambda, old_discrepancy);
        lambda.resize(lambda.len().max(lag + old.len()), ring.zero());
        ring.sub_scaled(&mut lambda[lag..lag + old.len()], &discrepancy, old);
        // Where values can grow, they would double in length at each step.
        if ring.size(&lambda[0]) > 0 {
            let inverse = ring.inverse(&lambda[0]).ok_or(Stop::Unlucky)?;
            ring.scale(&mut lambda, &inverse);
        }
        if let Some(replacement) = replacement {
            spare = replacement;
            lag = 0;
        }
    }
    Ok(lambda)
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
