//! The command `decode`.

use std::path::PathBuf;

use clap::Args;
use galrank::{Decoder, Erasures, Field, Method, Word};

use crate::flags::{Assurance, methods, range};
use crate::setting::{CodeFlags, FieldFlag, read_word};
use crate::streams::{Output, progress, report};
use galrank::Result;
use galrank::internal::At;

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
    #[arg(long, ignore_case = true, value_parser = methods())]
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
    fn resolve(&self, flag: &FieldFlag, field: &Field, length: usize) -> Result<Option<Erasures>> {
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
        let columns = from_zero(&self.erased_columns, length, "--erased-columns")?;
        let mut erasures = Erasures::lines(field, length, &rows, &columns)?;
        let read = |path| {
            let input = flag.read(Some(path))?;
            input.warn(field);
            input.matrix(&field.base()?).map(|matrix| (matrix, input.name))
        };
        if let Some((a, name)) = self.row_erasures.as_deref().map(read).transpose()? {
            erasures = erasures.with_rows(&Word::from_matrix(field, &a).at(name)?)?;
        }
        if let Some((b, _)) = self.column_erasures.as_deref().map(read).transpose()? {
            erasures = erasures.with_columns(&b).at("--column-erasures")?;
        }
        Ok(Some(erasures))
    }
}

impl Decode {
    pub(crate) fn run(&self) -> Result<()> {
        self.output.destination.check()?;
        let input = self.setting.field.read(self.file.as_deref())?;
        let field = &self.setting.field.resolve(Some(&input))?;
        let code = self.setting.required(field, Some(&input))?;
        let received = read_word(&input, field, Some(&code))?;
        drop(input);
        let spinner = progress("decoding", None);
        let erasures = self.erasures.resolve(&self.setting.field, field, code.length())?;
        let best = if erasures.is_some() { Method::Gabidulin } else { Method::best_for(&code) };
        let decoder = Decoder::with(&code, self.decoder.unwrap_or(best), self.certainty.into())?;
        let decoded = match &erasures {
            Some(erasures) => decoder.decode_with_erasures(&received, erasures)?,
            None => decoder.decode(&received)?,
        };
        drop((spinner, received));
        let (result, content) = match (self.message, self.error) {
            (true, _) => (&decoded.message, Some("message")),
            (_, true) => (&decoded.error, Some("error")),
            _ => (&decoded.codeword, None),
        };
        let mut headers = code.headers();
        headers.extend(content.map(|content| ("content", content.to_owned())));
        let (result, rank) = (result.clone(), decoded.rank);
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
