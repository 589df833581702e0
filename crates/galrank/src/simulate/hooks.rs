//! A channel and decoders that are plain functions, such as those of another language.

use std::fmt;
use std::sync::Arc;

use rank_codes::Code as _;

use super::experiment::Outcome;
use super::ledger::Finished;
use crate::kinds::each;
use crate::{Code, Decoder, Error, Result, Word};

type Transmit = dyn Fn(&Word, usize, u64) -> Result<Word> + Send + Sync;
type Decode = dyn Fn(&Word) -> Result<Guess> + Send + Sync;

/// A channel of your own. Its rows have the shape `custom`.
///
/// ```
/// use galrank::simulate::{Channel, Simulation};
///
/// let mut simulation = Simulation::new(&galrank::Code::new(&"GF(2^5)".parse()?, "gabidulin:1")?);
/// simulation.channel = Some(Channel::new(|sent, _rank, _seed| Ok(sent.clone())));
/// assert!(simulation.run()?.to_csv().contains("\ngabidulin,custom,3,100,100,0,0,"));
/// # Ok::<(), galrank::Error>(())
/// ```
#[derive(Clone)]
pub struct Channel(pub(super) Arc<Transmit>);

impl Channel {
    pub(super) const SHAPE: &str = "custom";

    /// `transmit(sent, rank, seed)` is the received word. The seed is below 2⁶³.
    ///
    /// It is called once for each decoder, so it has to take all its randomness from the seed.
    pub fn new(
        transmit: impl Fn(&Word, usize, u64) -> Result<Word> + Send + Sync + 'static,
    ) -> Self {
        Channel(Arc::new(transmit))
    }
}

impl fmt::Debug for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Channel").finish_non_exhaustive()
    }
}

/// What decodes the words of a row.
#[derive(Clone)]
pub enum Entrant {
    /// A decoder of the library's kind.
    Decoder(Decoder),
    /// A function of the received word, whose answers are checked.
    Function(Arc<Decode>),
}

impl fmt::Debug for Entrant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Entrant::Decoder(decoder) => decoder.fmt(f),
            Entrant::Function(_) => f.write_str("Function"),
        }
    }
}

/// What a function makes of a received word.
#[derive(Clone, Debug)]
pub struct Guess {
    /// The codeword, unless the function gives up.
    pub codeword: Option<Word>,
    /// The time that it took. It is its own measure, because a call may first wait for its turn.
    pub seconds: f64,
}

impl Guess {
    /// A word outside the code is neither a failure nor a miscorrection, but a fault of the decoder `name`.
    pub(super) fn judge(self, name: &str, code: &Code, sent: &Word) -> Result<Finished> {
        let outcome = match &self.codeword {
            None => Outcome::Failure,
            Some(word) if word == sent => Outcome::Success,
            Some(word) if each!(Code, code, |code| code.contains(word.try_into()?)?) => {
                Outcome::Miscorrection
            }
            Some(_) => {
                let cause = format!("decoders: {name} returned a word that is not in the code");
                return Err(Error::invalid(cause));
            }
        };
        Ok(Finished { outcome, seconds: self.seconds })
    }
}
