//! The commands that make, damage, measure and rewrite words.

use std::path::PathBuf;

use clap::Args;
use field_core::Vector;
use field_core::rand::{self, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rank_codes::{Code, RankChannel, Shape};

use crate::failure::{At, Failure, Result};
use crate::flags::shapes;
use crate::setting::{CodeFlags, FieldFlag, Kind, headers, read_word, with_field};
use crate::streams::{Destination, Input, Output, progress, report};

/// The generator of one command. With one seed, a message and its error are still unrelated.
fn generator(seed: Option<u64>, stream: u64) -> ChaCha8Rng {
    let seed = seed.unwrap_or_else(|| {
        let seed = rand::random::<u32>().into();
        report(format_args!("using --seed {seed}"));
        seed
    });
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(stream);
    rng
}

/// Turn a message into a codeword
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank encode --field 'type(7,7)' --code rm:4 --random --seed 1"
)]
pub(crate) struct Encode {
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
    pub(crate) fn run(&self) -> Result<()> {
        let input =
            (!self.random).then(|| self.setting.field.read(self.file.as_deref())).transpose()?;
        with_field!(self.setting.field, input.as_ref(), |field| self.run_in(&field, input.as_ref()))
    }

    fn run_in<L: Kind>(&self, field: &L, input: Option<&Input>) -> Result<()> {
        let code = self.setting.required(field, input)?;
        let message = match input {
            None => {
                Vector::random(field, code.dimension(), self.height, &mut generator(self.seed, 0))
            }
            Some(input) => {
                input.refuse_content(&["sketch"])?;
                let (message, k) = (input.vector(field)?, code.dimension());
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
        self.output.write(&code.encode(&message)?.to_matrix(), &headers(field, Some(&code)))
    }
}

/// Add an error of an exact rank to a word
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank encode --field 'type(7,7)' --code rm:4 --random | galrank corrupt --rank 10 --shape crisscross"
)]
pub(crate) struct Corrupt {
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
}

impl Corrupt {
    pub(crate) fn run(&self) -> Result<()> {
        let input = &self.setting.field.read(self.file.as_deref())?;
        with_field!(self.setting.field, Some(input), |field| self.run_in(&field, input))
    }

    fn run_in<L: Kind>(&self, field: &L, input: &Input) -> Result<()> {
        let code = self.setting.optional(field, Some(input))?;
        let word = read_word(input, field, code.as_ref())?;
        let channel = RankChannel::new(self.rank).with_shape(self.shape).with_height(self.height);
        let received = match &code {
            Some(code) => channel.transmit_in(code, &word, &mut generator(self.seed, 1))?,
            None => channel.transmit(&word, &mut generator(self.seed, 1))?,
        };
        self.output.write(&received.to_matrix(), &headers(field, code.as_ref()))
    }
}

/// Print the exact rank of a matrix over K, which is Q unless a field is given
#[derive(Args)]
#[command(after_help = "Example:\n  echo '[[1, 2], [1/2, 1]]' | galrank rank")]
pub(crate) struct Rank {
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
    pub(crate) fn run(&self) -> Result<()> {
        let input = &self.field.read(self.file.as_deref())?;
        let rank =
            with_field!(self.field.or_rationals(input), Some(input), |field| match self.over {
                Over::K => rank(&field, input, self.field.has_digits())?,
                Over::L => input.matrix(&field)?.rank(),
            });
        Destination::default().print(rank)
    }
}

fn rank<L: Kind>(field: &L, input: &Input, digits: bool) -> Result<usize> {
    let _spinner = progress("finding the rank", None);
    // The same digits mean one thing in K and another in L, and one row is a word.
    if digits && input.matrix(field).is_ok_and(|matrix| matrix.rows() == 1) {
        return Ok(input.vector(field)?.rank());
    }
    match (input.matrix(field.base()), field.degree()) {
        (Ok(matrix), _) => Ok(matrix.rank()),
        (Err(failure), 1) => Err(failure),
        (Err(as_matrix), _) => {
            input.vector(field).map(|vector| vector.rank()).map_err(|as_vector| {
                let base = field.base();
                Failure::new(format!(
                    "as a matrix over K = {base}, {as_matrix}; as a word over {field}, {as_vector}"
                ))
            })
        }
    }
}

/// Write a word or a matrix in another format
#[derive(Args)]
#[command(after_help = "Example:\n  echo '[[1, 2], [0.5, 1]]' | galrank convert --format latex")]
pub(crate) struct Convert {
    #[command(flatten)]
    setting: CodeFlags,
    /// The word or matrix [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Convert {
    pub(crate) fn run(&self) -> Result<()> {
        let input = &self.setting.field.read(self.file.as_deref())?;
        with_field!(self.setting.field.or_rationals(input), Some(input), |field| self
            .run_in(&field, input))
    }

    fn run_in<L: Kind>(&self, field: &L, input: &Input) -> Result<()> {
        let mut headers = headers(field, self.setting.optional(field, Some(input))?.as_ref());
        let kept =
            ["content", "sketch", "rank"].map(|key| Some((key, input.header(key)?.0.to_owned())));
        headers.extend(kept.into_iter().flatten());
        let matrix = if field.degree() == 1 {
            input.matrix(field.base())?
        } else {
            input.vector(field)?.to_matrix()
        };
        self.output.write(&matrix, &headers)
    }
}
