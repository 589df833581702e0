//! The shortest skew recurrence Σ Λⱼ·θʲ(sᵢ₋ⱼ) = 0 that some sequences share.
//!
//! For one sequence this is Berlekamp and Massey's algorithm. Several take turns at each step, each with
//! a spare recurrence of its own, as in Sidorenko, Jiang and Bossert, *Skew-feedback shift-register
//! synthesis and decoding interleaved Gabidulin codes*. No step divides.

use field_core::Ring;
use galois_group::internal::{Action, Value};

use crate::algorithm::Stop;

/// The values θʲ(sᵢ₋ⱼ) for the last few terms of a sequence, and 0 before its start.
pub(super) struct Window<'a, A: Action> {
    action: &'a A,
    theta: usize,
    pub(super) values: Vec<Value<A>>,
    filled: usize,
}

impl<'a, A: Action> Window<'a, A> {
    pub(super) fn new(action: &'a A, theta: usize, length: usize) -> Self {
        Window { action, theta, values: vec![action.ring().zero(); length], filled: 0 }
    }

    pub(super) fn push(&mut self, s: Value<A>) -> &[Value<A>] {
        self.filled = self.values.len().min(self.filled + 1);
        self.values[..self.filled].rotate_right(1);
        self.action.apply(self.theta, &mut self.values[1..self.filled]);
        self.values[0] = s;
        &self.values
    }
}

/// The last recurrence that one sequence proved too short, moved on by `lag` steps.
struct Spare<V> {
    /// Its coefficients, and then the discrepancy at which it failed.
    values: Vec<V>,
    lag: usize,
}

impl<V> Spare<V> {
    /// The length of the recurrence that it mends.
    fn length(&self) -> usize {
        self.lag + self.values.len() - 2
    }
}

pub(super) struct Recurrence<V> {
    /// Λ, from the constant up.
    pub(super) coefficients: Vec<V>,
    spares: Vec<Spare<V>>,
}

impl<V: Clone> Recurrence<V> {
    /// The shortest one of sequences of one length, unless it is longer than `limit`.
    pub(super) fn shortest<A: Action<Ring: Ring<Value = V>>>(
        action: &A,
        theta: usize,
        sequences: &[Vec<V>],
        limit: usize,
    ) -> Result<Self, Stop> {
        let ring = action.ring();
        let mut lambda = vec![ring.one()];
        let mut windows: Vec<_> =
            sequences.iter().map(|_| Window::new(action, theta, limit + 1)).collect();
        let mut spares: Vec<_> =
            sequences.iter().map(|_| Spare { values: vec![ring.one(); 2], lag: 0 }).collect();
        for i in 0..sequences[0].len() {
            for ((sequence, window), spare) in sequences.iter().zip(&mut windows).zip(&mut spares) {
                let terms = window.push(sequence[i].clone());
                action.apply(theta, &mut spare.values);
                spare.lag += 1;
                let length = lambda.len() - 1;
                if length > i {
                    continue;
                }
                let discrepancy = ring.dot(&lambda, &terms[..=length]);
                if ring.is_zero(&discrepancy) {
                    continue;
                }
                if spare.length() > limit {
                    return Err(Stop::Beyond);
                }
                let too_short = (spare.length() > length)
                    .then(|| [&lambda[..], std::slice::from_ref(&discrepancy)].concat());
                mend(ring, &mut lambda, &discrepancy, spare)?;
                if let Some(values) = too_short {
                    *spare = Spare { values, lag: 0 };
                }
            }
        }
        Ok(Recurrence { coefficients: lambda, spares })
    }

    pub(super) fn length(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Whether every recurrence of this length is a multiple of this one.
    ///
    /// The others differ from it by spares that are moved past the end of the sequences. Modulo a prime
    /// that count holds only if the spares' discrepancies are units, and then it holds in L too.
    pub(super) fn is_unique(&self, ring: &impl Ring<Value = V>) -> bool {
        self.spares.iter().all(|spare| {
            let is_unit = spare.values.last().and_then(|last| ring.inverse(last)).is_some();
            spare.length() >= self.length() && is_unit
        })
    }
}

/// Cancels the discrepancy of Λ against that of the spare.
fn mend<R: Ring>(
    ring: &R,
    lambda: &mut Vec<R::Value>,
    discrepancy: &R::Value,
    spare: &Spare<R::Value>,
) -> Result<(), Stop> {
    let (old_discrepancy, old) = spare.values.split_last().expect("it ends in its discrepancy");
    ring.scale(lambda, old_discrepancy);
    lambda.resize(lambda.len().max(spare.length() + 1), ring.zero());
    ring.sub_scaled(&mut lambda[spare.lag..=spare.length()], discrepancy, old);
    // Where values can grow, they would double in length at each step.
    if ring.size(&lambda[0]) > 0 {
        let inverse = ring.inverse(&lambda[0]).ok_or(Stop::Unlucky)?;
        ring.scale(lambda, &inverse);
    }
    Ok(())
}
