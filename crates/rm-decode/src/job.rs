//! Runs a decoding algorithm, and checks what it finds.
//!
//! Over a number field the algorithm runs at split primes. Nothing that happens there is trusted:
//! an answer is encoded again, exactly, and the rank of its error is proved.

use field_core::internal::{Lift, Primes};
use field_core::{Extension, Vector};
use galois_group::internal::Modular;
use rank_codes::Code;

use crate::algorithm::{Algorithm, Evidence, Stop};
use crate::decoder::Nearness;
use crate::modular::Residual;
use crate::rank::rank_within;
use crate::{Certainty, Decoded, Erasures, Error, Result};

/// By how many the failures at random primes must outnumber the successes. For a correctable word
/// and a share q of unlucky primes, that ever happens with chance (q/(1 − q))³, however many primes
/// the word needs.
const FAILURES: isize = 3;

/// What the decoders let a caller choose.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) certainty: Certainty,
    /// Primes to try before the random ones. Their failures do not count.
    pub(crate) first_primes: Vec<u64>,
}

/// Gives a decoder with a field `options` the methods that set them.
macro_rules! option_setters {
    () => {
        /// The same decoder with another certainty.
        pub fn with_certainty(mut self, certainty: $crate::Certainty) -> Self {
            self.options.certainty = certainty;
            self
        }

        /// Makes the decoder try these primes first, so that tests can make it unlucky.
        #[doc(hidden)]
        pub fn with_first_primes(mut self, primes: &[u64]) -> Self {
            self.options.first_primes = primes.to_vec();
            self
        }
    };
}

pub(crate) use option_setters;

/// The decoding of one word.
pub(crate) struct Job<'a, L: Extension, G> {
    pub(crate) code: &'a dyn Code<Field = L>,
    pub(crate) algorithm: &'a G,
    pub(crate) constants: &'a [L::Value],
    pub(crate) options: &'a Options,
    pub(crate) received: &'a Vector<L>,
    /// What the constants end in.
    pub(crate) erasures: Option<&'a Erasures<L>>,
    /// What is proved beforehand of the distance to every codeword.
    pub(crate) at_least: usize,
}

impl<'a, L: Extension, G: Algorithm> Job<'a, L, G> {
    /// A job without constants.
    pub(crate) fn new(
        code: &'a dyn Code<Field = L>,
        algorithm: &'a G,
        options: &'a Options,
        received: &'a Vector<L>,
    ) -> Self {
        Job { code, algorithm, constants: &[], options, received, erasures: None, at_least: 0 }
    }

    pub(crate) fn run(&self) -> Result<Decoded<L>> {
        let galois = self.code.galois();
        let mut evidence = Evidence { at_least: self.at_least, forced: 0 };
        self.received.values_in(galois.field(), self.code.length())?;
        if let Some(modular) = Modular::of(galois) {
            return self.run_at(&modular, evidence);
        }
        let message = self.algorithm.message(galois, self.received, self.constants, &mut evidence);
        self.conclude(message, evidence)
    }

    /// The verdict on what an algorithm found in L itself.
    pub(crate) fn conclude(
        &self,
        message: Result<Vec<L::Value>, Stop>,
        mut evidence: Evidence,
    ) -> Result<Decoded<L>> {
        let message = message.map(|message| Vector::from_values(self.received.field(), message));
        if let Some(decoded) =
            message.map_or(Ok(None), |message| self.try_message(message, evidence))?
        {
            return Ok(decoded);
        }
        if self.algorithm.decides() {
            evidence.at_least = evidence.at_least.max(self.algorithm.reach() + 1);
        }
        Err(self.failure(evidence))
    }

    fn failure(&self, Evidence { at_least, .. }: Evidence) -> Error {
        match self.algorithm.reach() {
            radius if at_least > radius || self.algorithm.decides() => {
                Error::BeyondRadius { radius, at_least }
            }
            _ => Error::Undecided { at_least },
        }
    }

    /// The greatest rank of an answer that is known to be the only one.
    fn limit(&self, evidence: Evidence) -> usize {
        self.algorithm.radius().max(evidence.forced)
    }

    fn try_message(&self, message: Vector<L>, evidence: Evidence) -> Result<Option<Decoded<L>>> {
        let codeword = self.code.encode(&message)?;
        let error = self.received - &codeword;
        Ok(self.prove(message, codeword, error, evidence))
    }

    fn try_error(&self, error: Vector<L>, evidence: Evidence) -> Result<Option<Decoded<L>>> {
        let codeword = self.received - &error;
        match self.code.message(&codeword) {
            Ok(message) => Ok(self.prove(message, codeword, error, evidence)),
            Err(rank_codes::Error::NotInCode) => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    /// The answer, if the rank of its error is within the limit.
    fn prove(
        &self,
        message: Vector<L>,
        codeword: Vector<L>,
        error: Vector<L>,
        evidence: Evidence,
    ) -> Option<Decoded<L>> {
        let limit = self.limit(evidence);
        let rank = rank_within(self.code.galois(), &error, self.erasures, limit, self.options)?;
        Some(Decoded { message, codeword, error, rank, nearness: Nearness::Only })
    }

    /// Lifts the message and the error side by side, and takes the first that can be proved. So
    /// the number of primes follows the shorter of the two.
    fn run_at(&self, modular: &Modular<'_, L>, mut evidence: Evidence) -> Result<Decoded<L>> {
        let field = modular.galois.field();
        let primes = Primes::new(field);
        let constants = Vector::from_values(self.received.field(), self.constants.to_vec());
        let residual = Residual {
            galois: modular.galois,
            algorithm: self.algorithm,
            received: modular.vector(self.received),
            constants: modular.vector(&constants),
        };
        let chosen =
            self.options.first_primes.iter().filter_map(|&p| Some((primes.at(p)?.into(), 0)));
        let random = primes.random().map(|splitting| (splitting, 1));
        let mut messages = Lift::default();
        let mut errors = Lift::default();
        let mut failures = 0;
        let guess = |lift: &mut Lift| {
            lift.fractions(primes.dimension())
                .map(|values| modular.generic(Vector::from_values(field, values)))
        };
        let mut splittings = chosen.chain(random);
        while failures < FAILURES && evidence.at_least <= self.algorithm.reach() {
            let (splitting, weight) = splittings.next().expect("there is no end to split primes");
            let solution = match residual.solve(&splitting, &mut evidence) {
                Ok(solution) => solution,
                Err(stop) => {
                    failures += if stop == Stop::Beyond { weight } else { 0 };
                    continue;
                }
            };
            if !messages.push(splitting.lanes().field, solution.message()) {
                continue;
            }
            if let Some(decoded) =
                guess(&mut messages).map_or(Ok(None), |m| self.try_message(m, evidence))?
            {
                return Ok(decoded);
            }
            let Some(error) = residual.error(solution, self.limit(evidence)) else {
                messages.pop();
                failures += weight;
                continue;
            };
            failures -= weight;
            errors.push(splitting.lanes().field, error);
            if let Some(decoded) =
                guess(&mut errors).map_or(Ok(None), |e| self.try_error(e, evidence))?
            {
                return Ok(decoded);
            }
        }
        Err(self.failure(evidence))
    }
}
