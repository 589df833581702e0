//! The commands `measure` and `recover`, and the file of a sketch.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use field_core::NumberField;
use rm_decode::Sketch;

use super::streams::{Input, Output, progress, report};
use crate::internal::{At, read_sketch, sketch_headers};
use crate::{Error, Result};

/// Turn a rational matrix into a sketch of at most 2·T·max(rows, columns) numbers
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '[[1, 2, 3], [2, 4, 6], [3, 6, 9]]' | galrank measure --rank 1"
)]
pub(super) struct Measure {
    /// The greatest rank that can be recovered
    #[arg(long, value_name = "T")]
    rank: usize,
    /// The matrix [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Measure {
    pub(super) fn run(&self) -> Result<()> {
        self.output.destination.check()?;
        let input = Input::read(self.file.as_deref())?;
        if let Some((text, place)) = input.header("field") {
            let is_over_q = |field: NumberField| {
                *field_core::Extension::base(&field) == NumberField::rationals()
            };
            if !text.parse().is_ok_and(is_over_q) {
                return Err("a sketch needs a matrix over Q").at(place);
            }
        }
        let spinner = progress("measuring", None);
        let sketch = Sketch::measure(&rational(&input)?, self.rank)?;
        drop(spinner);
        self.output.write(&sketch.numbers().clone().into(), &sketch_headers(&sketch))
    }
}

/// Find the matrix of low rank that has a given sketch
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '[[1, 2, 3], [2, 4, 6], [3, 6, 9]]' | galrank measure --rank 1 | galrank recover"
)]
pub(super) struct Recover {
    /// The sketch [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Recover {
    pub(super) fn run(&self) -> Result<ExitCode> {
        self.output.destination.check()?;
        let input = Input::read(self.file.as_deref())?;
        let sketch = read_sketch(&input.document).at(&input.name)?;
        let spinner = progress("recovering", None);
        let matrix = sketch.recover().map_err(Error::from);
        drop(spinner);
        if matrix.as_ref().is_err_and(Error::is_undecoded) {
            report(format_args!(
                "galrank: no matrix of rank at most {} has this sketch",
                sketch.rank()
            ));
            return Ok(ExitCode::from(1));
        }
        self.output.write(&matrix?.into(), &[]).map(|()| ExitCode::SUCCESS)
    }
}

fn rational(input: &Input) -> Result<field_core::Matrix<NumberField>> {
    input.warn(&"Q".parse()?);
    input.document.matrix(&NumberField::rationals()).at(&input.name)
}
