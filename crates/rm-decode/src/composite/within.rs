//! Decoding in a code that holds this one, followed by a test of membership.

use field_core::{Extension, Vector};
use rank_codes::{Code, NamedCode};

use crate::{Decoded, Decoder, Erasures, Error, FailureRate, Result, SharedDecoder};

pub(super) struct Within<L: Extension> {
    pub(super) code: NamedCode<L>,
    /// The code that holds it, and the decoder of that.
    pub(super) ambient: NamedCode<L>,
    pub(super) inner: SharedDecoder<L>,
}

impl<L: Extension> Within<L> {
    /// What is nearest in the larger code is nearest in this one, if it lies in it.
    fn accept(&self, decoded: Decoded<L>, erasures: usize) -> Result<Decoded<L>> {
        match self.code.message(decoded.codeword()) {
            Ok(message) => Ok(Decoded { message, ..decoded }),
            Err(rank_codes::Error::NotInCode) if decoded.is_unique() => {
                let others =
                    self.ambient.distance().lower_bound().saturating_sub(decoded.rank + erasures);
                Err(Error::beyond(others.saturating_sub(1).max(decoded.rank)))
            }
            Err(rank_codes::Error::NotInCode) => Err(Error::undecided(0)),
            Err(error) => Err(error.into()),
        }
    }

    fn is_all(&self) -> bool {
        self.code.dimension() == self.ambient.dimension()
    }

    /// A tie in a larger code need not be one here.
    fn verdict(&self, failure: Error) -> Error {
        match failure {
            Error::Tie { distance } if !self.is_all() => Error::undecided(distance),
            failure => failure,
        }
    }
}

impl<L: Extension> Decoder for Within<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.inner.radius()
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        self.accept(self.inner.decode(received).map_err(|failure| self.verdict(failure))?, 0)
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        let decoded = self.inner.decode_with_erasures(received, erasures);
        let count = erasures.row_count() + erasures.column_count();
        self.accept(decoded.map_err(|failure| self.verdict(failure))?, count)
    }

    fn erasure_distance(&self) -> Option<usize> {
        self.inner.erasure_distance()
    }

    fn reach(&self) -> Option<usize> {
        self.inner.reach()
    }

    /// The word that was sent comes back here just when it does there.
    fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
        self.inner.failure_rate(rank)
    }
}
