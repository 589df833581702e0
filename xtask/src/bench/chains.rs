//! A group that is not abelian beside an abelian one of the same type.

use rank_codes::RankChannel;
use rm_decode::{VotingDecoder, default_decoder};

use super::planted::Planted;
use super::row;
use crate::Result;

pub(super) fn solvable() -> Result<()> {
    let solvable = Planted::named("Q(zeta11, 2^(1/11))", "rm:2")?.through(RankChannel::new(43))?;
    let abelian = Planted::named("type(11,10)", "rm:2")?.through(RankChannel::new(43))?;
    let work = format!("{}, rank 43, proved, library", solvable.name);
    row(
        &work,
        solvable.time(&default_decoder(&solvable.code)?, 1)?,
        "the same over type(11,10)",
        Some(abelian.time(&default_decoder(&abelian.code)?, 1)?),
    );
    row(
        "the same by voting alone",
        solvable.time(&VotingDecoder::new(&solvable.code)?, 1)?,
        "voting over type(11,10)",
        Some(abelian.time(&VotingDecoder::new(&abelian.code)?, 1)?),
    );
    Ok(())
}
