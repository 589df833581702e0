//! The commands `measure` and `recover`, and the file of a sketch.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use field_core::NumberField;
use rm_decode::Sketch;

use crate::streams::{Input, Output, progress, report};
use galrank::internal::At;
use galrank::{Error, Result};

/// The header `sketch` has this and the shape, as in `version 1, 200x300`.
const VERSION: usize = 1;

/// Turn a rational matrix into a sketch of at most 2·T·max(rows, columns) numbers
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '[[1, 2, 3], [2, 4, 6], [3, 6, 9]]' | galrank measure --rank 1"
)]
pub(crate) struct Measure {
    /// The greatest rank that can be recovered
    #[arg(long, value_name = "T")]
    rank: usize,
    /// The matrix [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Measure {
    pub(crate) fn run(&self) -> Result<()> {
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
        let (rows, columns) = sketch.shape();
        let headers = vec![
            ("content", "sketch".to_owned()),
            ("sketch", format!("version {VERSION}, {rows}x{columns}")),
            ("rank", sketch.rank().to_string()),
        ];
        self.output.write(&sketch.numbers().clone().into(), &headers)
    }
}

/// Find the matrix of low rank that has a given sketch
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '[[1, 2, 3], [2, 4, 6], [3, 6, 9]]' | galrank measure --rank 1 | galrank recover"
)]
pub(crate) struct Recover {
    /// The sketch [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Recover {
    pub(crate) fn run(&self) -> Result<ExitCode> {
        self.output.destination.check()?;
        let sketch = read(&Input::read(self.file.as_deref())?)?;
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

fn read(input: &Input) -> Result<Sketch> {
    let header = |key| {
        input
            .header(key)
            .ok_or(format!("not a sketch: the header `{key}` is missing"))
            .at(&input.name)
    };
    let ((text, place), (rank, rank_place)) = (header("sketch")?, header("rank")?);
    let numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let shape = match numbers.map(str::parse).collect::<Result<Vec<usize>, _>>().as_deref() {
        Ok(&[VERSION, rows, columns]) => (rows, columns),
        Ok(&[version, ..]) if version > VERSION => {
            return Err(format!("this release reads sketches of version {VERSION}, not {version}"))
                .at(place);
        }
        _ => return Err(format!("expected `sketch: version {VERSION}, ROWSxCOLUMNS`")).at(place),
    };
    Sketch::from_numbers(shape, rank.parse().at(rank_place)?, rational(input)?).at(&input.name)
}

fn rational(input: &Input) -> Result<field_core::Matrix<NumberField>> {
    input.warn(&"Q".parse()?);
    input.document.matrix(&NumberField::rationals()).at(&input.name)
}
