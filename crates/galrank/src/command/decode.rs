//! The command `decode`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use galrank::{Code, Decoder, Error, Method};

use crate::erasures::ErasureFlags;
use crate::flags::{Assurance, methods};
use crate::setting::{CodeFlags, read_word};
use crate::streams::{Output, progress, report};
use crate::study::Patience;
use galrank::Result;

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
    patience: Patience,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    erasures: ErasureFlags,
}

impl Decode {
    pub(crate) fn run(&self) -> Result<ExitCode> {
        self.output.destination.check()?;
        let input = self.setting.field.read(self.file.as_deref())?;
        let field = &self.setting.field.resolve(Some(&input))?;
        let code = self.setting.required(field, Some(&input))?;
        let received = read_word(&input, field, Some(&code))?;
        drop(input);
        let spinner = progress("decoding", None);
        let erasures = self.erasures.resolve(&self.setting.field, field, code.length())?;
        let method = self.decoder.unwrap_or(Method::best_for(&code));
        let certainty = self.certainty.into();
        let decoder = match self.patience.allow_long {
            true => Decoder::with_limit(&code, method, certainty, f64::INFINITY)?,
            false => Decoder::with(&code, method, certainty)?,
        };
        let decoded = match &erasures {
            Some(erasures) => decoder.decode_with_erasures(&received, erasures)?,
            None => match decoder.decode(&received) {
                Err(failure) if self.decoder.is_none() && nearest_may_help(&code, &failure) => {
                    drop(spinner);
                    report(format_args!("galrank: {failure}; --decoder nearest looks further"));
                    return Ok(ExitCode::from(1));
                }
                verdict => verdict?,
            },
        };
        drop((spinner, received));
        let (result, content) = match (self.message, self.error) {
            (true, _) => (&decoded.message, Some("message")),
            (_, true) => (&decoded.error, Some("error")),
            _ => (&decoded.codeword, None),
        };
        let mut headers = code.headers()?;
        headers.extend(content.map(|content| ("content", content.to_owned())));
        let result = result.clone();
        let rank = decoded.rank;
        drop(decoded);
        let matrix = result.to_matrix();
        self.output.write(&matrix, &headers)?;
        // The process is about to end, and freeing entry by entry would show in its time.
        std::mem::forget((matrix, result));
        let probable = self.certainty == Assurance::Probable && field.characteristic() == 0;
        let certainty =
            if probable { "probable: wrong with a chance below 2^-64" } else { "proved" };
        report(format_args!("corrected an error of rank {rank} ({certainty})"));
        Ok(ExitCode::SUCCESS)
    }
}

/// Whether the decoder `nearest` goes on where the default one has given up.
fn nearest_may_help(code: &Code, failure: &Error) -> bool {
    let Error::Layer(failure) = failure else { return false };
    failure.distance_at_least().is_some_and(|at_least| code.nearest_tries(at_least))
}
