//! The commands `distance` and `weights`.

use std::path::PathBuf;

use crate::{Code, Error, Matrix, Result};
use clap::Args;
use rank_codes::Search;

use super::matrices::MatricesFlag;
use super::setting::{CodeFlags, headers};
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
    #[command(flatten)]
    matrices: MatricesFlag,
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
        Destination::new(self.word.clone()).check()?;
        let (at_least, at_most) = match self.matrices.read(&self.setting.field)? {
            Some((field, code)) => {
                let bounds = self.patience.search(|search| code.bounds(search))?;
                self.save(bounds.word.as_ref(), &headers(&field, None)?)?;
                (bounds.at_least, bounds.at_most)
            }
            None => {
                let field = self.setting.resolve_field(None)?;
                self.bounds(&self.setting.required(catalogue, &field, None)?)?
            }
        };
        Destination::default().print(match self.json {
            true => format!("{{\n  \"at_least\": {at_least},\n  \"at_most\": {at_most}\n}}"),
            false if at_least == at_most => at_least.to_string(),
            false => format!("at least {at_least}, at most {at_most}"),
        })
    }

    fn bounds(&self, code: &Code) -> Result<(usize, usize)> {
        if let (Some(distance), None) = (code.distance().exact(), &self.word) {
            return Ok((distance, distance));
        }
        let bounds = self.patience.search(|search| code.bounds(search))?;
        if bounds.word.is_none() && code.dimension() > 0 {
            if self.word.is_some() {
                return Err(Error::invalid(NO_WORD));
            }
            report("no word was tried, since they are large; --allow-long tries some");
        }
        if self.word.is_some() {
            self.save(bounds.word.map(|word| word.to_matrix()).as_ref(), &code.headers()?)?;
        }
        Ok((bounds.at_least, bounds.at_most))
    }

    /// Writes the word of least rank, if it was asked for. The zero code has none.
    fn save(&self, word: Option<&Matrix>, headers: &[(&str, String)]) -> Result<()> {
        let (Some(word), Some(_)) = (word, &self.word) else { return Ok(()) };
        Destination::new(self.word.clone())
            .write(|out| word.write(out, headers, Default::default()))
    }
}

/// Print how many codewords have each rank, over a finite field
#[derive(Args)]
#[command(after_help = "Example:\n  galrank weights --field 'GF(2^6)' --code span:1,s1^2")]
pub(super) struct Weights {
    #[command(flatten)]
    setting: CodeFlags,
    #[command(flatten)]
    matrices: MatricesFlag,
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
        let weights = match self.matrices.read(&self.setting.field)? {
            Some((_, code)) => self.patience.search(|search| {
                let weights = code.weights(search)?;
                Ok(if self.dual { search.dual_of(&weights)? } else { weights })
            })?,
            None => {
                let field = self.setting.resolve_field(None)?;
                let code = self.setting.required(catalogue, &field, None)?;
                self.patience.search(|search| match self.dual {
                    true => code.dual_weights(search),
                    false => code.weights(search),
                })?
            }
        };
        self.destination.print(&weights)?;
        report(if weights.is_mrd() { "the code is MRD" } else { "the code is not MRD" });
        Ok(())
    }
}
