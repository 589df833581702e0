//! Several decoders of one code, each going on from where those before it gave up. An answer counts
//! only if it is proved to be the only nearest.

use field_core::{Extension, Vector};

use crate::{Decoded, Decoder, Erasures, Error, Result, SharedDecoder};

pub(crate) struct InTurn<L: Extension> {
    /// There is at least one. Erasures go to the first that takes any.
    pub(crate) decoders: Vec<SharedDecoder<L>>,
}

impl<L: Extension> Decoder for InTurn<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.decoders.iter().map(Decoder::radius).max().unwrap_or(0)
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        let mut verdict = Error::undecided(0);
        let mut at_least = 0;
        for decoder in &self.decoders {
            match decoder.decode_from(received, at_least) {
                Ok(decoded) if decoded.is_unique() => return Ok(decoded),
                Ok(decoded) => {
                    if decoded.is_nearest() {
                        at_least = decoded.rank();
                    }
                    verdict = Error::undecided(at_least);
                }
                // There is a verdict already, and a long search is merely more than was asked for.
                Err(Error::Code(rank_codes::Error::TooLong { .. })) if at_least > 0 => {
                    return Err(Error::undecided(at_least));
                }
                Err(failure) => {
                    let Some(bound) = failure.distance_at_least() else { return Err(failure) };
                    at_least = at_least.max(bound);
                    verdict = failure.knowing(at_least);
                }
            }
        }
        Err(verdict)
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        if erasures.is_empty() {
            return self.decode(received);
        }
        let able = self.decoders.iter().find(|decoder| decoder.erasure_distance().is_some());
        able.unwrap_or(&self.decoders[0]).decode_with_erasures(received, erasures)
    }

    fn erasure_distance(&self) -> Option<usize> {
        self.decoders.iter().find_map(Decoder::erasure_distance)
    }

    fn reach(&self) -> Option<usize> {
        self.decoders.iter().filter_map(Decoder::reach).max()
    }
}
