//! Erasures beside errors alone, and searches beside Sage's.

use field_core::{FiniteField, Matrix};
use galois_group::Galois;
use rank_codes::{Code, RankChannel, Search, VectorCode};
use rm_decode::{Decoder, Erasures, VotingDecoder};

use super::planted::{Planted, rng};
use super::{Lab, row, timing};
use crate::Result;

pub(super) fn erasures() -> Result<()> {
    for planted in [Planted::binary(8)?, Planted::named("type(16,16)", "rm:4")?] {
        let code = &planted.code;
        let decoder = VotingDecoder::new(&planted.code)?;
        let field = planted.sent.field();
        let n = code.length();
        let alone = planted.time(&decoder, 1)?;
        let spare = code.distance().lower_bound() - 1;
        let rng = &mut rng();
        let mut worst = [(0.0, (0, 0, 0)); 2];
        for (t, rho) in [(0, 0), (0, spare), (0, spare / 2), (spare / 4, spare / 4)] {
            let gamma = spare - 2 * t - rho;
            let lines = |count: usize| Vec::from_iter((0..count).map(|i| i * n / count));
            let kinds = [
                Erasures::lines(field, n, &lines(rho), &lines(gamma))?,
                Erasures::random(field, n, (rho, gamma), 9, rng)?,
            ];
            for (erasures, worst) in kinds.iter().zip(&mut worst) {
                let received =
                    erasures.damage(&RankChannel::new(t).transmit(&planted.sent, rng)?, 9, rng)?;
                let seconds = timing::library(
                    1,
                    || decoder.decode_with_erasures(&received, erasures),
                    |found| found.is_ok_and(|found| *found.codeword() == planted.sent),
                )?;
                *worst = if seconds > worst.0 { (seconds, (t, rho, gamma)) } else { *worst };
            }
        }
        for (kind, (seconds, counts)) in ["whole lines", "dense erasures"].iter().zip(worst) {
            let work = format!("{kind}, library, {}, worst (t, ρ, γ) = {counts:?}", planted.name);
            row(&work, seconds, "voting on errors alone", Some(alone));
        }
    }
    Ok(())
}

impl Lab {
    pub(super) fn distances(&self) -> Result<()> {
        for (m, n, k) in [(6, 6, 2), (5, 5, 3), (8, 8, 4), (32, 7, 3)] {
            let galois = Galois::new(&FiniteField::new(2, m)?)?;
            let code =
                VectorCode::new(&galois, &Matrix::random(galois.field(), k, n, 0, &mut rng()))?;
            let search = Search::new();
            let name = format!("random [{n},{k}] code over GF(2^{m})");
            let distance = search.distance(&code)?.at_least;
            if m < 8 {
                let seconds = timing::library(
                    1,
                    || search.distance(&code),
                    |found| found.is_ok_and(|found| found.at_most == distance),
                )?;
                row(
                    &format!("distance of a {name}"),
                    seconds,
                    "Sage's `minimum_distance`",
                    self.peers.sage("distance", [m, n, k]),
                );
            } else {
                let seconds = timing::library(
                    1,
                    || search.weights(&code),
                    |found| found.is_ok_and(|found| found.distance() == Some(distance)),
                )?;
                let own = timing::library(1, || search.distance(&code), |found| found.is_ok())?;
                row(&format!("weights of a {name}"), seconds, "its distance", Some(own));
            }
        }
        Ok(())
    }
}
