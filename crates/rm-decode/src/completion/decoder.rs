//! The two decoders that complete: to half the distance, and to the reach.

use field_core::{Extension, Vector};
use galois_group::internal::Modular;
use rank_codes::{Code, SpanCode};

use super::Completion;
use super::pattern::{Pattern, suggested_orders};
use crate::algorithm::Algorithm;
use crate::failure::Formulas;
use crate::job::{Job, Options, option_setters};
use crate::voting::Voting;
use crate::{Decoded, Decoder, Erasures, Error, FailureRate, Result, VotingDecoder};

/// The fastest decoder up to half the distance, for a code that [automorphisms
/// span](Code::automorphisms).
///
/// It completes the error's Dickson matrix in about 2·Nt² products modulo a prime. What that leaves
/// undecided goes to voting, so every error within the radius is corrected, over any group.
///
/// ```
/// use field_core::rand::{SeedableRng, rngs::StdRng};
/// use rank_codes::{Code, RankChannel, ReedMuller};
/// use rm_decode::{Certainty, CompletionDecoder, Decoder};
///
/// let code = ReedMuller::<field_core::NumberField>::new(&"type(7,7)".parse()?, 6)?;
/// let (decoder, rng) = (CompletionDecoder::new(&code)?, &mut StdRng::seed_from_u64(1));
/// let sent = code.encode(&code.random_message(rng))?;
/// assert_eq!(decoder.decode(&RankChannel::new(3).transmit(&sent, rng)?)?.codeword(), &sent);
///
/// let failure = decoder.decode(&RankChannel::new(4).transmit(&sent, rng)?).unwrap_err();
/// assert_eq!((failure.certainty(), failure.distance_at_least()), (Some(Certainty::Proved), Some(4)));
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompletionDecoder<L: Extension> {
    code: SpanCode<L>,
    completion: Completion,
    /// Voting, where it goes first: without split primes, completion costs more.
    first: Option<Voting>,
    options: Options,
}

impl<L: Extension> CompletionDecoder<L> {
    /// The decoder of a code that automorphisms span.
    pub fn new(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        CompletionDecoder::prepare(spanned(code)?, false)
    }

    fn prepare(code: SpanCode<L>, furthest: bool) -> Result<Self> {
        let galois = code.galois();
        let support = code.numbers().to_vec();
        let orders = suggested_orders(&code);
        let pattern = Pattern::new(galois.group(), &support, 1);
        let voting = Voting::new(&code).ok();
        let radius = voting.as_ref().map_or(0, Voting::radius).max(code.radius());
        let (reach, block) = if furthest {
            pattern.furthest(&orders)
        } else {
            (0, pattern.block_for(&orders, radius))
        };
        let (first, voting) =
            if Modular::split(galois).is_some() { (None, voting) } else { (voting, None) };
        let completion =
            Completion { pattern, block, support, radius, reach: reach.max(radius), voting };
        Ok(CompletionDecoder { code, completion, first, options: Options::default() })
    }

    option_setters!();

    fn voting(&self) -> Option<&Voting> {
        self.first.as_ref().or(self.completion.voting.as_ref())
    }
}

pub(super) fn spanned<L: Extension>(code: &(impl Code<Field = L> + ?Sized)) -> Result<SpanCode<L>> {
    let needs = "a code that automorphisms span, on the field's whole basis";
    Ok(SpanCode::of(code).ok_or_else(|| rank_codes::Error::unsuitable("completion", needs))?)
}

impl<L: Extension> Decoder for CompletionDecoder<L> {
    type Field = L;

    /// That of voting, and 0 where there is none.
    fn radius(&self) -> usize {
        self.voting().map_or(0, Voting::radius)
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        let code = &self.code;
        let options = &self.options;
        let mut at_least = 0;
        if let Some(voting) = &self.first {
            match Job::new(code, voting, options, received).run() {
                Err(failure @ Error::BeyondRadius { .. })
                    if voting.radius() < self.completion.reach =>
                {
                    at_least = failure.distance_at_least().unwrap_or(0);
                }
                verdict => return verdict,
            }
        }
        Job { at_least, ..Job::new(code, &self.completion, options, received) }.run()
    }

    fn erasure_distance(&self) -> Option<usize> {
        self.voting().map(|voting| voting.distance)
    }

    fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
        Formulas::over(self.code.galois())?;
        // Between the radius of voting and that of the code, completion has no formula.
        let is_certain = self.radius() >= self.completion.reach;
        is_certain.then(|| FailureRate::certain(rank > self.radius()))
    }

    /// It is voting that takes erasures.
    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        if erasures.is_empty() {
            return self.decode(received);
        }
        let voting = self.voting().ok_or(galois_group::Error::NotAbelian)?;
        VotingDecoder::with_voting(&self.code, voting, &self.options)
            .decode_with_erasures(received, erasures)
    }
}

/// Finds the only nearest codeword, often far past half the distance, in a code that [automorphisms
/// span](Code::automorphisms).
///
/// It is never worse than voting, and corrects a dense error up to its [reach](NearestDecoder::reach).
/// Past half the distance it returns a word only if every step was forced, which proves that no
/// other codeword is as near. A tie, like any word that it cannot settle, is [`Error::Undecided`].
///
/// ```
/// use field_core::rand::{SeedableRng, rngs::StdRng};
/// use rank_codes::{Code, RankChannel, ReedMuller};
/// use rm_decode::{Decoder, NearestDecoder};
///
/// let code = ReedMuller::<field_core::NumberField>::new(&"type(7,7)".parse()?, 6)?;
/// let (decoder, rng) = (NearestDecoder::new(&code)?, &mut StdRng::seed_from_u64(1));
/// assert_eq!((decoder.radius(), decoder.reach()), (3, 6));
/// let sent = code.encode(&code.random_message(rng))?;
/// assert_eq!(decoder.decode(&RankChannel::new(6).transmit(&sent, rng)?)?.codeword(), &sent);
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NearestDecoder<L: Extension> {
    inner: CompletionDecoder<L>,
    reach: usize,
}

impl<L: Extension> NearestDecoder<L> {
    /// Searches for the block that reaches furthest.
    pub fn new(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        let inner = CompletionDecoder::prepare(spanned(code)?, true)?;
        let completion = &inner.completion;
        let ranks: Vec<usize> = (1..=completion.reach).collect();
        let reach =
            ranks.partition_point(|&rank| completion.pattern.spreads(&completion.block, rank));
        Ok(NearestDecoder { reach: reach.max(inner.radius()), inner })
    }

    /// The greatest rank of a dense error that is corrected.
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// The same decoder with another certainty.
    pub fn with_certainty(self, certainty: crate::Certainty) -> Self {
        NearestDecoder { inner: self.inner.with_certainty(certainty), ..self }
    }

    /// Makes the decoder try these primes first, so that tests can make it unlucky.
    #[doc(hidden)]
    pub fn with_first_primes(self, primes: &[u64]) -> Self {
        NearestDecoder { inner: self.inner.with_first_primes(primes), ..self }
    }
}

impl<L: Extension> Decoder for NearestDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.inner.radius()
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        self.inner.decode(received)
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        self.inner.decode_with_erasures(received, erasures)
    }

    fn erasure_distance(&self) -> Option<usize> {
        self.inner.erasure_distance()
    }

    fn reach(&self) -> Option<usize> {
        Some(self.reach)
    }
}
