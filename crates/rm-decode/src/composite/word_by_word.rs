//! Decoding each part of an interleaved word alone.
//!
//! Let the parts be corrected at the ranks rⱼ, and the whole at the rank r. Another codeword differs in
//! some part j, where it is at the distance d − rⱼ or more. So the answer is the only nearest if
//! r + rⱼ < d for all j, which covers every error within half the distance.

use std::ops::Range;

use field_core::{Extension, Vector};
use rank_codes::{Code, NamedCode};

use crate::decoder::Nearness;
use crate::job::Options;
use crate::rank::rank_within;
use crate::{Certainty, Decoded, Decoder, Erasures, Error, Result, SharedDecoder};

pub(crate) struct WordByWord<L: Extension> {
    /// The code of one part, and its decoder.
    pub(crate) code: NamedCode<L>,
    pub(crate) inner: SharedDecoder<L>,
    pub(crate) parts: usize,
    pub(crate) certainty: Certainty,
}

impl<L: Extension> WordByWord<L> {
    /// The answer for one part, and a distance below which that part has no other codeword.
    fn decode_part(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
        columns: Range<usize>,
    ) -> Result<(Decoded<L>, usize)> {
        let part =
            Vector::from_values(received.field(), received.values()[columns.clone()].to_vec());
        let own = Erasures::new(
            &erasures.rows,
            &erasures.columns.block(0..erasures.column_count(), columns)?,
        )?;
        let decoded = match own.is_empty() {
            true => self.inner.decode(&part),
            false => self.inner.decode_with_erasures(&part, &own),
        };
        let decoded = decoded.map_err(|failure| match failure {
            // The other parts may break the tie, and are further away in any case.
            Error::Tie { distance } => Error::undecided(distance),
            failure => failure,
        })?;
        let distance = self.code.distance().lower_bound();
        let mut others =
            distance.saturating_sub(decoded.rank + own.row_count() + own.column_count());
        if decoded.is_unique() {
            others = others.max(decoded.rank + 1);
        }
        Ok((decoded, others))
    }
}

impl<L: Extension> Decoder for WordByWord<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.inner.radius()
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        let none = Erasures::none(self.code.galois().field(), self.parts * self.code.length());
        self.decode_with_erasures(received, &none)
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        let galois = self.code.galois();
        let n = self.code.length();
        received.values_in(galois.field(), self.parts * n)?;
        erasures.check(galois.field(), self.parts * n)?;

        let mut message = Vec::new();
        let mut codeword = Vec::new();
        let mut others = usize::MAX;
        for i in 0..self.parts {
            let (part, bound) = self.decode_part(received, erasures, i * n..(i + 1) * n)?;
            others = others.min(bound);
            message.extend(part.message.into_values());
            codeword.extend(part.codeword.into_values());
        }

        let message = Vector::from_values(galois.field(), message);
        let codeword = Vector::from_values(galois.field(), codeword);
        let error = received - &codeword;
        let options = Options { certainty: self.certainty, ..Options::default() };
        let rank = others
            .checked_sub(1)
            .and_then(|limit| rank_within(galois, &error, Some(erasures), limit, &options));
        match rank {
            Some(rank) => Ok(Decoded { message, codeword, error, rank, nearness: Nearness::Only }),
            None => Err(Error::undecided(others)),
        }
    }

    fn erasure_distance(&self) -> Option<usize> {
        self.inner.erasure_distance()
    }

    fn reach(&self) -> Option<usize> {
        Some(self.inner.reach().unwrap_or(self.radius()))
    }
}
