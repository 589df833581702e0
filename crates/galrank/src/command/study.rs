//! The commands `distance` and `weights`.

use std::path::PathBuf;

use crate::{Error, Result};
use clap::Args;
use rank_codes::Search;

use super::setting::CodeFlags;
use super::streams::{Destination, progress, report};
use crate::Catalogue;

const NO_WORD: &str =
    "--word: the words of this code are too large for a short search; --allow-long looks anyway";

#[derive(Args)]
pub(super) struct Patience {
    /// Search even if that would take hours; over a number field, try all likely words
    #[arg(long)]
    pub(super) allow_long: bool,
}

impl Patience {
    /// Runs a search under a progress bar.
    fn search<T>(&self, work: impl FnOnce(&Search<'_>) -> Result<T>) -> Result<T> {
        const STEPS: u64 = 1000;
        let bar = progress("searching", Some(STEPS));
        let advance = |share: f64| bar.set_position((share * STEPS as f64) as u64);
        let search = Search::new().with_progress(&advance);
        work(&if self.allow_long { search.with_limit(f64::INFINITY) } else { search })
    }
}

/// Print a code's true minimum distance, or over a number field its bounds
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '[[1, x, x^2, x^3], [0, 1, x^5, x^3]]' | galrank distance --field 'GF(2^6)' --generator -"
)]
pub(super) struct Distance {
    #[command(flatten)]
    setting: CodeFlags,
    /// Write one JSON object, with the keys at_least and at_most
    #[arg(long)]
    json: bool,
    /// Also write a codeword of the least rank that was found to this file
    #[arg(long, value_name = "FILE")]
    word: Option<PathBuf>,
    #[command(flatten)]
    patience: Patience,
}

impl Distance {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        let destination = Destination::new(self.word.clone());
        destination.check()?;
        let code = self.setting.required(catalogue, &self.setting.field.resolve(None)?, None)?;
        let (at_least, at_most) = match code.distance().exact() {
            Some(distance) if self.word.is_none() => (distance, distance),
            _ => {
                let bounds = self.patience.search(|search| code.bounds(search))?;
                if bounds.word.is_none() && bounds.at_least < bounds.at_most {
                    report("no word was tried, since they are large; --allow-long tries some");
                }
                if self.word.is_some() && code.dimension() > 0 {
                    let word = bounds.word.ok_or_else(|| Error::invalid(NO_WORD))?;
                    let headers = code.headers()?;
                    destination
                        .write(|out| word.to_matrix().write(out, &headers, Default::default()))?;
                }
                (bounds.at_least, bounds.at_most)
            }
        };
        Destination::default().print(match self.json {
            true => format!("{{\n  \"at_least\": {at_least},\n  \"at_most\": {at_most}\n}}"),
            false if at_least == at_most => at_least.to_string(),
            false => format!("at least {at_least}, at most {at_most}"),
        })
    }
}

/// Print how many codewords have each rank, over a finite field
#[derive(Args)]
#[command(after_help = "Example:\n  galrank weights --field 'GF(2^6)' --code span:1,s1^2")]
pub(super) struct Weights {
    #[command(flatten)]
    setting: CodeFlags,
    /// Count the words of the dual code
    #[arg(long)]
    dual: bool,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    destination: Destination,
}

impl Weights {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        self.destination.check()?;
        let code = self.setting.required(catalogue, &self.setting.field.resolve(None)?, None)?;
        let weights = self.patience.search(|search| match self.dual {
            true => code.dual_weights(search),
            false => code.weights(search),
        })?;
        self.destination.print(&weights)?;
        report(if weights.is_mrd() { "the code is MRD" } else { "the code is not MRD" });
        Ok(())
    }
}
