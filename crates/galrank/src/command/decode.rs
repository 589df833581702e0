//! The command `decode`.

use std::path::PathBuf;
use std::process::ExitCode;

use crate::{Code, Error};
use clap::Args;

use super::erasures::ErasureFlags;
use super::flags::Assurance;
use super::setting::{CodeFlags, check_room, read_word};
use super::streams::{Output, progress, report};
use super::study::Patience;
use crate::Catalogue;
use crate::Result;
use crate::kinds::each;

/// Find the nearest codeword, as far as the decoder reaches
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank encode --field 'type(7,7)' --code rm:4 --random | galrank corrupt --rank 10 | galrank decode"
)]
pub(super) struct Decode {
    #[command(flatten)]
    setting: CodeFlags,
    /// The word: its matrix over K, or a vector over L [default: standard input]
    file: Option<PathBuf>,
    /// The algorithm [default: the fastest that reaches half the distance]
    #[arg(long, ignore_case = true)]
    decoder: Option<String>,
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
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<ExitCode> {
        self.output.destination.check()?;
        let input = self.setting.field.read(self.file.as_deref())?;
        let field = &self.setting.resolve_field(Some(&input))?;
        let code = self.setting.required(catalogue, field, Some(&input))?;
        let received = read_word(&input, field, Some(&code))?;
        drop(input);
        check_room(field, code.length(), 2)?;
        let spinner = progress("decoding", None);
        let erasures = self.erasures.resolve(&self.setting.field, field, code.length())?;
        let name = self.decoder.as_deref().unwrap_or_else(|| catalogue.default_decoder(&code));
        let limit = self.patience.allow_long.then_some(f64::INFINITY);
        let decoder = catalogue.decoder_with_limit(&code, name, self.certainty.into(), limit)?;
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
        drop(spinner);
        let (result, content) = match (self.message, self.error) {
            (true, _) => (&decoded.message, Some("message")),
            (_, true) => (&decoded.error, Some("error")),
            _ => (&decoded.codeword, None),
        };
        let mut headers = code.headers()?;
        headers.extend(content.map(|content| ("content", content.to_owned())));
        self.output.write_word(result, &headers)?;
        let rank = decoded.rank;
        let doubt = match (decoded.is_unique, decoded.is_nearest) {
            (true, _) => "",
            (false, true) => "; no codeword is nearer, but it is not proved to be the only nearest",
            (false, false) => "; it is not proved to be a nearest codeword",
        };
        // The process is about to end, and freeing entry by entry would show in its time.
        std::mem::forget((decoded, received));
        let probable = self.certainty == Assurance::Probable && field.characteristic() == 0;
        let certainty =
            if probable { "probable: wrong with a chance below 2^-64" } else { "proved" };
        report(format_args!("corrected an error of rank {rank} ({certainty}){doubt}"));
        Ok(ExitCode::SUCCESS)
    }
}

/// Whether the decoder `nearest` goes on where the default one has given up.
fn nearest_may_help(code: &Code, failure: &Error) -> bool {
    let Error::Layer(failure) = failure else { return false };
    let Some(rank) = failure.distance_at_least() else { return false };
    each!(Code, code, |code| rm_decode::internal::is_affordable(code, rank))
        || (code.parts() == 1 && code.reach().is_some_and(|reach| reach >= rank))
}
