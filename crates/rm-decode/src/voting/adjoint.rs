//! The walk on the adjoint of an error, whose rows are the error's columns.
//!
//! For the trace form, the adjoint of Σ a_g·g is Σ g⁻¹(a_g)·g⁻¹. It has the same rank, and a part
//! α·Tr(β·) becomes β·Tr(α·). In the generators θ⁻¹ its unknown coefficients have the exponents
//! that the error's have in θ, so the vote reaches as far.

use galois_group::internal::{Action, Value};

use super::staircase::Delta;
use super::walk;
use crate::algorithm::Stop;

/// Does what [`walk::complete`] does, with the roles of α and β exchanged.
pub(super) fn complete<A: Action>(
    action: &A,
    delta: &Delta,
    radius: usize,
    error: Vec<Value<A>>,
    unknown: &[bool],
    [alphas, betas]: [&[Value<A>]; 2],
) -> Result<Vec<Value<A>>, Stop> {
    let group = action.acting_group();
    let delta = delta.inverted(group);
    let unknown: Vec<bool> = (0..unknown.len()).map(|g| unknown[group.inverse(g)]).collect();
    let known = adjoint(action, error);
    let completed = walk::complete(action, &delta, radius, known, &unknown, [betas, alphas])?;
    Ok(adjoint(action, completed))
}

/// The coefficients of the adjoint, by the numbers of the group's elements.
fn adjoint<A: Action>(action: &A, mut coefficients: Vec<Value<A>>) -> Vec<Value<A>> {
    let group = action.acting_group();
    for g in 0..coefficients.len() {
        let inverse = group.inverse(g);
        if g < inverse {
            coefficients.swap(g, inverse);
        }
        action.apply(g, std::slice::from_mut(&mut coefficients[g]));
    }
    coefficients
}
