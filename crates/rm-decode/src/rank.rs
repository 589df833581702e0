//! The rank of an error, on which every answer rests.

use field_core::internal::{matrix_rank_up_to, rank_up_to};
use field_core::{Extension, Vector};
use galois_group::Galois;
use galois_group::internal::Modular;

use crate::job::Options;
use crate::{Certainty, Erasures};

/// The rank of what the erasures leave of an error, if that is at most `limit`.
pub(crate) fn rank_within<L: Extension>(
    galois: &Galois<L>,
    error: &Vector<L>,
    erasures: Option<&Erasures<L>>,
    limit: usize,
    options: &Options,
) -> Option<usize> {
    let proved = options.certainty == Certainty::Proved;
    let erasures = erasures.filter(|erasures| !erasures.is_empty());
    let Some(modular) = Modular::of(galois) else {
        let rank = erasures.map_or_else(|| error.rank(), |erasures| erasures.rank_of_rest(error));
        return (rank <= limit).then_some(rank);
    };
    let Some(erasures) = erasures else {
        return rank_up_to(modular.vector(error), limit, proved, &options.first_primes);
    };
    let (matrix, excess) = erasures.bordered(error);
    let rank =
        matrix_rank_up_to(modular.matrix(&matrix), limit + excess, proved, &options.first_primes)?;
    Some(rank.saturating_sub(excess))
}
