//! Voting along [chains](rank_codes::internal::Chains), for any span over any group.
//!
//! The rows g_a and the columns g_b·s of the error's Dickson matrix are known for a < b, and for a = b hold
//! conjugates of the unknown e_s. With the columns reversed, this is the setting of Feng and Rao.
//! Eliminate row by row within the known part. A diagonal place whose row and column hold no pivot votes
//! for the value that makes no new one.
//!
//! Each pivot in the known part silences at most two places, and each wrong vote would be a pivot. The
//! erasures border the matrix, and each silences one place. So the right value wins if 2t + ρ + γ < d.

use field_core::Ring;
use field_core::internal::parallel;
use galois_group::internal::{Action, Value};
use rank_codes::internal::{Chain, Chains};

use crate::algorithm::Stop;

/// Fills in the coefficients of an error at the automorphisms of the chains.
///
/// The error has a rank of at most `radius`, but for parts α·Tr(β·) with a known α or a known β.
pub(super) fn complete<A: Action>(
    action: &A,
    chains: &Chains,
    radius: usize,
    mut coefficients: Vec<Value<A>>,
    [alphas, betas]: [&[Value<A>]; 2],
) -> Result<Vec<Value<A>>, Stop> {
    for chain in &chains.chains {
        let ballot = Ballot { action, chain, coefficients: &coefficients, alphas, betas };
        coefficients[chain.automorphism] = majority(ballot.votes(radius)?).ok_or(Stop::Beyond)?;
    }
    Ok(coefficients)
}

/// The vote on one coefficient.
struct Ballot<'a, A: Action> {
    action: &'a A,
    chain: &'a Chain,
    coefficients: &'a [Value<A>],
    alphas: &'a [Value<A>],
    betas: &'a [Value<A>],
}

impl<A: Action> Ballot<'_, A> {
    fn votes(&self, radius: usize) -> Result<Vec<Value<A>>, Stop> {
        let ring = self.action.ring();
        let group = self.action.acting_group();
        let rows = &self.chain.rows;
        let columns: Vec<usize> =
            rows.iter().rev().map(|&g| group.product(g, self.chain.automorphism)).collect();
        let width = self.alphas.len() + columns.len();
        let mut pivots =
            Pivots { rows: vec![None; width], room: radius + self.alphas.len() + self.betas.len() };

        for beta in self.betas {
            let mut row = vec![ring.zero(); self.alphas.len()];
            row.extend(columns.iter().map(|&column| self.action.image(column, beta)));
            pivots.reduce(ring, &mut row, width)?;
        }
        let mut votes = Vec::new();
        for (a, &g) in rows.iter().enumerate() {
            parallel::checkpoint();
            let mut row = self.known_part(g, &columns[..columns.len() - 1 - a]);
            let diagonal = row.len();
            row.push(ring.zero());
            let has_pivot = pivots.reduce(ring, &mut row, diagonal)?;
            if !has_pivot && pivots.rows[diagonal].is_none() {
                votes.push(self.action.image(group.inverse(g), &ring.neg(&row[diagonal])));
            }
        }
        Ok(votes)
    }

    /// Row g: the images of the α, and its entries in some columns.
    fn known_part(&self, g: usize, columns: &[usize]) -> Vec<Value<A>> {
        let group = self.action.acting_group();
        let back = group.inverse(g);
        let mut row = self.alphas.to_vec();
        row.extend(
            columns.iter().map(|&column| self.coefficients[group.product(back, column)].clone()),
        );
        self.action.apply(g, &mut row);
        row
    }
}

/// An elimination in which no row is longer than the known part of those before it.
struct Pivots<V> {
    /// For each column, the rest of the row whose pivot is there, divided by that pivot.
    rows: Vec<Option<Vec<V>>>,
    /// How many more pivots the rank allows.
    room: usize,
}

impl<V: Clone> Pivots<V> {
    /// Clears the first `known` entries of a row, unless one of them becomes a pivot. Tells whether one did.
    fn reduce<R: Ring<Value = V>>(
        &mut self,
        ring: &R,
        row: &mut [V],
        known: usize,
    ) -> Result<bool, Stop> {
        for column in 0..known {
            let (entry, rest) = row[column..].split_first_mut().expect("it is within the row");
            if ring.is_zero(entry) {
                continue;
            }
            if let Some(pivot_row) = &self.rows[column] {
                ring.sub_scaled(rest, entry, &pivot_row[..rest.len()]);
                continue;
            }
            self.room = self.room.checked_sub(1).ok_or(Stop::Beyond)?;
            let mut pivot_row = rest[..known - column - 1].to_vec();
            ring.scale(&mut pivot_row, &ring.inverse(entry).ok_or(Stop::Unlucky)?);
            self.rows[column] = Some(pivot_row);
            return Ok(true);
        }
        Ok(false)
    }
}

/// The value that has more than half of the votes.
fn majority<V: PartialEq>(mut votes: Vec<V>) -> Option<V> {
    let count = |vote: &V| votes.iter().filter(|other| *other == vote).count();
    let winner = votes.iter().position(|vote| 2 * count(vote) > votes.len())?;
    Some(votes.swap_remove(winner))
}
