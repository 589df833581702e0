//! The commands that make, damage, measure and rewrite words.

use std::path::PathBuf;

use clap::Args;

use crate::internal::Stream;
use crate::{Field, Word};
use field_core::rand;
use rand_chacha::ChaCha8Rng;
use rank_codes::{RankChannel, Shape};

use super::erasures::ErasureFlags;
use super::flags::shapes;
use super::setting::{CodeFlags, FieldFlag, check_room, headers, read_word};
use super::streams::{Destination, Input, Output, progress, report};
use crate::Catalogue;
use crate::error::At;
use crate::{Error, Result};

/// The generator of one command. With one seed, a message and its error are still unrelated.
pub(super) fn generator(seed: Option<u64>, stream: Stream) -> ChaCha8Rng {
    let seed = seed.unwrap_or_else(|| {
        let seed = rand::random::<u32>().into();
        report(format_args!("using --seed {seed}"));
        seed
    });
    stream.seeded(seed)
}

/// Turn a message into a codeword
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank encode --field 'type(7,7)' --code rm:4 --random --seed 1"
)]
pub(super) struct Encode {
    #[command(flatten)]
    setting: CodeFlags,
    /// The message: k elements of L, or their N×k matrix over K [default: standard input]
    file: Option<PathBuf>,
    /// Encode a random message
    #[arg(long, conflicts_with = "file")]
    random: bool,
    /// The seed of the random message [default: a new one]
    #[arg(long)]
    seed: Option<u64>,
    /// The bound on the random message's coordinates over a number field
    #[arg(long, default_value_t = 99, requires = "random")]
    height: u64,
    #[command(flatten)]
    output: Output,
}

impl Encode {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        let input =
            (!self.random).then(|| self.setting.field.read(self.file.as_deref())).transpose()?;
        let field = &self.setting.resolve_field(input.as_ref())?;
        let input = input.as_ref();
        let code = self.setting.required(catalogue, field, input)?;
        check_room(field, code.length(), 2)?;
        let message = match input {
            None => Word::random(
                field,
                code.dimension(),
                self.height,
                &mut generator(self.seed, Stream::Word),
            ),
            Some(input) => {
                input.refuse_content(&["sketch"])?;
                let message = input.word(field)?;
                let k = code.dimension();
                if message.len() != k {
                    let cause = format!(
                        "a message is {k} elements of L on one line, or their matrix; found {}",
                        message.len()
                    );
                    return Err(cause).at(&input.name);
                }
                message
            }
        };
        let spinner = progress("encoding", None);
        let codeword = code.encode(&message)?;
        drop(spinner);
        self.output.write_word(&codeword, &code.headers()?)
    }
}

/// Add an error of an exact rank to a word
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank encode --field 'type(7,7)' --code rm:4 --random | galrank corrupt --rank 10 --shape crisscross"
)]
pub(super) struct Corrupt {
    /// The rank of the error
    #[arg(long, value_name = "T")]
    rank: usize,
    /// The structure of the error
    #[arg(long, default_value = "dense", ignore_case = true, value_parser = shapes())]
    shape: Shape,
    /// The seed of the error [default: a new one]
    #[arg(long)]
    seed: Option<u64>,
    /// The bound on the random integers that make up the error over a number field
    #[arg(long, default_value_t = 9)]
    height: u64,
    #[command(flatten)]
    setting: CodeFlags,
    /// The word [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    erasures: ErasureFlags,
}

impl Corrupt {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        let input = &self.setting.field.read(self.file.as_deref())?;
        let field = &self.setting.resolve_field(Some(input))?;
        let code = self.setting.optional(catalogue, field, Some(input))?;
        let word = read_word(input, field, code.as_ref())?;
        check_room(field, word.len(), 4)?;
        let channel = RankChannel::new(self.rank).with_shape(self.shape).with_height(self.height);
        let erasures = self.erasures.resolve(&self.setting.field, field, word.len())?;
        let rng = &mut generator(self.seed, Stream::Error);
        let spinner = progress("corrupting", None);
        let mut received = match &code {
            Some(code) => code.transmit(&channel, &word, rng)?,
            None => word.transmit(&channel, rng)?,
        };
        if let Some(erasures) = erasures {
            received = erasures.damage(&received, self.height, rng)?;
        }
        drop(spinner);
        self.output.write_word(&received, &headers(field, code.as_ref())?)
    }
}

/// Print the exact rank of a matrix over K, which is Q unless a field is given
#[derive(Args)]
#[command(after_help = "Example:\n  echo '[[1, 2], [1/2, 1]]' | galrank rank")]
pub(super) struct Rank {
    #[command(flatten)]
    field: FieldFlag,
    /// The field of the matrix's entries and of its rank
    #[arg(long, default_value = "K", ignore_case = true)]
    over: Over,
    /// A matrix over K of any shape, or a vector over L [default: standard input]
    file: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "UPPER")]
enum Over {
    K,
    L,
}

impl Rank {
    pub(super) fn run(&self) -> Result<()> {
        let input = &self.field.read(self.file.as_deref())?;
        let field = self.field.or_rationals(input)?;
        let spinner = progress("finding the rank", None);
        let rank = match self.over {
            Over::K => rank(&field, input)?,
            Over::L => input.rank(&field)?,
        };
        drop(spinner);
        Destination::default().print(rank)
    }
}

/// The rank over K of a matrix, or of a word.
fn rank(field: &Field, input: &Input) -> Result<usize> {
    let base = field.base()?;
    if field.degree() == 1 {
        return input.rank(&base);
    }
    // One row is a word. Digits and Magma's `$.1` mean one thing in K and another in L.
    if input.document.rows() == 1
        && let Ok(word) = input.word(field)
    {
        return Ok(word.rank());
    }
    let as_matrix = match input.rank(&base) {
        Ok(rank) => return Ok(rank),
        Err(failure) => failure,
    };
    let as_word = match input.word(field) {
        Ok(word) => return Ok(word.rank()),
        Err(failure) => failure,
    };
    Err(Error::invalid(match input.matrix(field) {
        Ok(_) => format!("{as_matrix}; the entries lie in L, so give --over L for the rank over L"),
        Err(_) => {
            format!("as a matrix over K = {base}, {as_matrix}; as a word over {field}, {as_word}")
        }
    }))
}

/// Write a word or a matrix in another format
#[derive(Args)]
#[command(after_help = "Example:\n  echo '[[1, 2], [0.5, 1]]' | galrank convert --format latex")]
pub(super) struct Convert {
    #[command(flatten)]
    setting: CodeFlags,
    /// The word or matrix [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Convert {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        let input = &self.setting.field.read(self.file.as_deref())?;
        let field = &self.setting.field.or_rationals(input)?;
        let mut headers =
            headers(field, self.setting.optional(catalogue, field, Some(input))?.as_ref())?;
        let kept =
            ["content", "sketch", "rank"].map(|key| Some((key, input.header(key)?.0.to_owned())));
        headers.extend(kept.into_iter().flatten());
        let matrix = if field.degree() == 1 {
            input.matrix(&field.base()?)?
        } else {
            input.word(field)?.to_matrix()
        };
        self.output.write(&matrix, &headers)
    }
}
