//! Dependent points, interleaving and low-rank parity checks, and the cost of a whole trial.

use field_core::{FiniteField, Subspace};
use galois_group::Galois;
use galrank::simulate::Simulation;
use rank_codes::{NamedCode, ParityCheckCode, RankChannel};
use rm_decode::default_decoder;

use super::planted::{Planted, rng, square_roots};
use super::{Lab, row, timing};
use crate::Result;

const UNIT: &str = "Gabidulin [113,3] over GF(2^127), rank 55";

fn binary_field(m: usize) -> Result<Galois<FiniteField>> {
    Ok(Galois::new(&FiniteField::new(2, m)?)?)
}

pub(super) fn gabidulin(m: usize, n: usize, k: usize) -> Result<NamedCode<FiniteField>> {
    Ok(NamedCode::parse(&binary_field(m)?, &format!("gabidulin:{k}"))?.with_length(n)?)
}

/// The time of the prepared default decoder on a dense error.
pub(super) fn time(code: &NamedCode<FiniteField>, rank: usize) -> Result<f64> {
    let planted = Planted::new(String::new(), code.clone())?.through(RankChannel::new(rank))?;
    planted.time(&default_decoder(code)?, 1)
}

impl Lab {
    pub(super) fn cryptography(&self) -> Result<()> {
        let unit = Some(time(&gabidulin(127, 113, 3)?, 55)?);
        let augmented = time(&gabidulin(43, 104, 3)?, 36)?;
        row("gabidulin:3, length 104, GF(2^43), rank 36", augmented, UNIT, unit);

        let galois = binary_field(67)?;
        let rng = &mut rng();
        let checks = Subspace::random(galois.field(), 8, 0, rng)?.random_matrix(83, 166, 0, rng)?;
        let lrpc = time(&NamedCode::new(ParityCheckCode::new(&galois, &checks)?), 7)?;
        row("LRPC [166,83], weight 8, GF(2^67), rank 7", lrpc, UNIT, unit);

        let part = gabidulin(61, 50, 25)?;
        row(
            "gabidulin:25, length 50, GF(2^61), 6 words, rank 21",
            time(&part.interleaved(6)?, 21)?,
            "its six words alone at rank 12",
            Some(6.0 * time(&part, 12)?),
        );
        trial()?;

        let code = NamedCode::parse(&square_roots(8).parse()?, "rm:1")?.interleaved(4)?;
        let planted = Planted::new(String::new(), code)?.through(RankChannel::new(152))?;
        row(
            "(Z/2)^8 rm:1 over Q, 4 words, rank 152, proved",
            planted.time(&default_decoder(&planted.code)?, 1)?,
            "FLINT's exact rank of the error",
            self.flint("rank", &planted)?,
        );
        Ok(())
    }
}

/// A simulation's time for each trial, beside the mean time that it reports for the decoding.
fn trial() -> Result<()> {
    let mut simulation = Simulation::new(&gabidulin(127, 113, 3)?.into());
    simulation.ranks = vec![55];
    simulation.trials = 5000;
    let decoding = std::sync::Mutex::new(f64::INFINITY);
    let note_decoding = |results: galrank::Result<galrank::simulate::Results>| {
        let Ok(csv) = results.map(|results| results.to_csv()) else { return false };
        let mean = csv.rsplit(',').next().and_then(|mean| mean.parse().ok()).unwrap_or(f64::NAN);
        let mut least = decoding.lock().expect("nothing panics");
        *least = least.min(mean);
        csv.contains(",5000,5000,")
    };
    let whole = timing::library(1, || simulation.run(), note_decoding)? / 5000.0;
    row(&format!("a whole trial, {UNIT}"), whole, "its decoding", Some(decoding.into_inner()?));
    Ok(())
}
