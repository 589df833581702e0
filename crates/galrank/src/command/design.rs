//! The commands `draw` and `failure-rate`, with which experiments are designed.

use std::fmt::Write;

use clap::Args;

use super::flags::{range, ranks_up_to};
use super::setting::{CodeFlags, FieldFlag, headers};
use super::streams::{Destination, Output, progress};
use super::words::generator;
use crate::seed::Stream;
use crate::{Catalogue, Error, Matrix, Result};

/// Write a random matrix over L of full rank, for --generator, --parity-check or --points
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank draw --field 'GF(2^31)' --rows 15 --columns 30 --weight 2 --seed 1"
)]
pub(super) struct Draw {
    #[command(flatten)]
    field: FieldFlag,
    /// The number of rows; one row can serve as points
    #[arg(long)]
    rows: usize,
    /// The number of columns
    #[arg(long)]
    columns: usize,
    /// The entries span a random space of this dimension over K [default: no restriction]
    #[arg(long, value_name = "W")]
    weight: Option<usize>,
    /// The seed [default: a new one]
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    output: Output,
}

impl Draw {
    pub(super) fn run(&self) -> Result<()> {
        self.output.destination.check()?;
        let field = self.field.resolve(None)?;
        let rng = &mut generator(self.seed, Stream::Matrix);
        let spinner = progress("drawing", None);
        let matrix = Matrix::random(&field, (self.rows, self.columns), self.weight, rng)?;
        drop(spinner);
        self.output.write(&matrix, &headers(&field, None)?)
    }
}

/// Print log₂ of the chance that the default decoder misses a uniform error, by a formula
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank failure-rate --field 'GF(2^43)' --code gabidulin:3 --length 104 --ranks 34-37"
)]
pub(super) struct FailureRate {
    #[command(flatten)]
    setting: CodeFlags,
    /// The ranks of the errors, such as 3,5-8
    #[arg(long, required = true, value_delimiter = ',', value_parser = range)]
    ranks: Vec<[usize; 2]>,
    #[command(flatten)]
    destination: Destination,
}

impl FailureRate {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        self.destination.check()?;
        let code = self.setting.required(catalogue, &self.setting.resolve_field(None)?, None)?;
        let spinner = progress("computing", None);
        let decoder =
            catalogue.decoder(&code, catalogue.default_decoder(&code), Default::default())?;
        let mut lines = String::new();
        for rank in ranks_up_to(&self.ranks, code.length()) {
            code.check_rank(rank)?;
            let rate = decoder.failure_rate(rank).ok_or_else(|| {
                Error::invalid(
                    "there is no formula for this code; `galrank simulate` measures its rate",
                )
            })?;
            let kind = if rate.is_exact() { "exact" } else { "estimate" };
            _ = writeln!(lines, "{rank}, {}, {kind}", two_decimals(rate.log2()));
        }
        drop(spinner);
        self.destination.print(lines.trim_end())
    }
}

/// Without a sign for what rounds to zero.
fn two_decimals(number: f64) -> String {
    format!("{number:.2}").replace("-0.00", "0.00")
}
