//! The command `decode`.

use std::path::PathBuf;

use clap::Args;
use field_core::{Matrix, Vector};
use rank_codes::Code;
use rm_decode::{Erasures, GabidulinDecoder};

use crate::decoders::{Assurance, Method, gabidulin};
use crate::failure::{At, Failure, Result};
use crate::flags::range;
use crate::setting::{CodeFlags, FieldFlag, Kind, headers, read_word, with_field};
use crate::streams::{Input, Output, progress, report};

/// Find the codeword within the decoder's radius of a word
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank encode --field 'type(7,7)' --code rm:4 --random | galrank corrupt --rank 10 | galrank decode"
)]
pub(crate) struct Decode {
    #[command(flatten)]
    setting: CodeFlags,
    /// The word: its matrix over K, or a vector over L [default: standard input]
    file: Option<PathBuf>,
    /// The algorithm [default: the fastest that reaches half the distance]
    #[arg(long, ignore_case = true)]
    decoder: Option<Method>,
    /// How sure the result must be over a number field
    #[arg(long, default_value = "proved", ignore_case = true)]
    certainty: Assurance,
    /// Write the message in place of the codeword
    #[arg(long)]
    message: bool,
    /// Write the error in place of the codeword
    #[arg(long, conflicts_with = "message")]
    error: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    erasures: ErasureFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Erasures, in a Gabidulin code")]
struct ErasureFlags {
    /// Rows that may hold anything, counted from 1, such as 1,4-6
    #[arg(long, value_name = "ROWS", value_delimiter = ',', value_parser = range)]
    erased_rows: Vec<[usize; 2]>,
    /// Columns that may hold anything, counted from 1
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', value_parser = range)]
    erased_columns: Vec<[usize; 2]>,
    /// An N×ρ matrix A: the error may have any further part A·X
    #[arg(long, value_name = "FILE")]
    row_erasures: Option<PathBuf>,
    /// A γ×n matrix B: the error may have any further part Y·B
    #[arg(long, value_name = "FILE")]
    column_erasures: Option<PathBuf>,
}

impl ErasureFlags {
    fn resolve<L: Kind>(
        &self,
        flag: &FieldFlag,
        field: &L,
        length: usize,
    ) -> Result<Option<Erasures<L>>> {
        let files = [&self.row_erasures, &self.column_erasures];
        if self.erased_rows.is_empty() && self.erased_columns.is_empty() && files == [&None, &None]
        {
            return Ok(None);
        }
        let from_zero = |lines: &[[usize; 2]], count: usize, flag: &str| {
            let line = |i: usize| match (1..=count).contains(&i) {
                true => Ok(i - 1),
                false => Err(format!("{i} is not between 1 and {count}")).at(flag),
            };
            lines
                .iter()
                .flat_map(|&[first, last]| first..=last)
                .map(line)
                .collect::<Result<Vec<_>>>()
        };
        let rows = from_zero(&self.erased_rows, field.degree(), "--erased-rows")?;
        let lines = Erasures::lines(
            field,
            length,
            &rows,
            &from_zero(&self.erased_columns, length, "--erased-columns")?,
        )?;
        let [rows, columns] = files.map(|path| {
            path.as_deref()
                .map(|path| flag.read(Some(path)).inspect(|input| input.warn(field)))
                .transpose()
        });
        let rows = rows?.map_or(Ok(Vector::zero(field, 0)), |input| {
            Vector::from_matrix(field, &input.matrix(field.base())?).at(&input.name)
        })?;
        let columns = columns?.map_or(Ok(Matrix::zero(field.base(), 0, length)), |input| {
            input.matrix(field.base())
        })?;
        lines.join(&Erasures::new(&rows, &columns)?).at("--column-erasures").map(Some)
    }
}

impl Decode {
    pub(crate) fn run(&self) -> Result<()> {
        self.output.destination.check()?;
        let input = self.setting.field.read(self.file.as_deref())?;
        with_field!(self.setting.field, Some(&input), |field| self.run_in(&field, input))
    }

    fn run_in<L: Kind>(&self, field: &L, input: Input) -> Result<()> {
        let code = self.setting.required(field, Some(&input))?;
        let received = read_word(&input, field, Some(&code))?;
        drop(input);
        let spinner = progress("decoding", None);
        let decoded =
            match (self.erasures.resolve(&self.setting.field, field, code.length())?, self.decoder)
            {
                (None, method) => method
                    .unwrap_or(Method::best_for(&code))
                    .prepare(&code, self.certainty)?
                    .decode(&received)?,
                (Some(erasures), None | Some(Method::Gabidulin)) => {
                    let decoder = GabidulinDecoder::new(gabidulin(&code)?)
                        .with_certainty(self.certainty.into());
                    decoder.decode_with_erasures(&received, &erasures)?
                }
                (Some(_), Some(method)) => {
                    return Err(Failure::new(format!("--decoder {method} takes no erasures")));
                }
            };
        drop((spinner, received));
        let mut headers = headers(field, Some(&code));
        let (result, content) = match (self.message, self.error) {
            (true, _) => (decoded.message(), Some("message")),
            (_, true) => (decoded.error(), Some("error")),
            _ => (decoded.codeword(), None),
        };
        headers.extend(content.map(|content| ("content", content.to_owned())));
        let (result, rank) = (result.clone(), decoded.rank());
        drop(decoded);
        let matrix = result.to_matrix();
        self.output.write(&matrix, &headers)?;
        // The process is about to end, and freeing entry by entry would show in its time.
        std::mem::forget((matrix, result));
        let probable = self.certainty == Assurance::Probable && field.characteristic() == 0;
        let certainty =
            if probable { "probable: wrong with a chance below 2^-64" } else { "proved" };
        report(format_args!("corrected an error of rank {rank} ({certainty})"));
        Ok(())
    }
}
