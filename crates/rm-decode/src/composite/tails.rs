//! Decoding on dependent points.
//!
//! Each relation among the points combines the columns of a word so that every codeword vanishes, and so
//! shows a column of the error. Let these *tails* have the rank ε. They are row erasures for the code on
//! the independent points, so an error of rank r is corrected if 2r − ε < d. Every codeword is at the
//! distance ε plus its distance modulo the erasures, so what is nearest there is nearest here.

use field_core::internal::{Echelon, basis_among};
use field_core::{Extension, Matrix, Vector};
use rank_codes::{Code, ExtendedCode};

use crate::decoder::Nearness;
use crate::failure::Formulas;
use crate::{Decoded, Decoder, Erasures, Error, FailureRate, Result, SharedDecoder};

pub(super) struct Tails<L: Extension> {
    /// The code of one part.
    pub(super) code: ExtendedCode<L>,
    pub(super) parts: usize,
    /// The decoder of the heads of all parts.
    pub(super) inner: SharedDecoder<L>,
}

impl<L: Extension> Tails<L> {
    fn length(&self) -> usize {
        self.parts * self.code.length()
    }

    /// The tails of all parts, and then their heads.
    fn tails_and_heads<V>(
        &self,
        row: &[V],
        part: impl Fn(&[V]) -> rank_codes::internal::Parted<V>,
    ) -> Vec<V> {
        let mut tails = Vec::with_capacity(row.len());
        let mut heads = Vec::new();
        for parted in row.chunks(self.code.length()).map(part) {
            tails.extend(parted.tail);
            heads.extend(parted.head);
        }
        tails.extend(heads);
        tails
    }

    /// Spends the column erasures that touch a tail on clearing one of its entries, and returns the others.
    fn clear_columns(
        &self,
        word: &mut [L::Value],
        tail_length: usize,
        columns: &Matrix<L::Base>,
    ) -> Result<Matrix<L::Base>> {
        let field = self.code.galois().field();
        let n = self.length();
        let parted = |row| self.tails_and_heads(row, |part| self.code.part_over_base(part));
        let rows = columns.values().chunks(n).flat_map(parted).collect();
        let echelon = Echelon::over_field(field.base(), rows, n);
        let mut left = Vec::new();
        for (row, &pivot) in echelon.rows.chunks(n).zip(&echelon.pivots) {
            if pivot < tail_length {
                let embedded: Vec<_> = row.iter().map(|c| field.embed(c)).collect();
                let factor = word[pivot].clone();
                field.sub_scaled(word, &factor, &embedded);
            } else {
                left.extend_from_slice(&row[tail_length..]);
            }
        }
        let width = n - tail_length;
        Ok(Matrix::from_values(field.base(), left.len() / width, width, left)?)
    }

    /// The answer for the whole word, from that for its heads.
    fn extend(&self, received: &Vector<L>, heads: Decoded<L>, rank: usize) -> Decoded<L> {
        let mut codeword = Vec::with_capacity(self.length());
        for head in heads.codeword.values().chunks(self.code.inner().length()) {
            codeword.extend(self.code.extend(head));
        }
        let codeword = Vector::from_values(received.field(), codeword);
        Decoded { error: received - &codeword, codeword, rank, ..heads }
    }

    /// For a decoder that takes no erasures the tails are of no use, and only count against the radius.
    fn by_heads_alone(&self, received: &Vector<L>, heads: &Vector<L>) -> Result<Decoded<L>> {
        let heads = self.inner.decode(heads)?;
        let rank_of_heads = heads.rank;
        let at_least = if heads.is_nearest() { rank_of_heads } else { 0 };
        let mut decoded = self.extend(received, heads, 0);
        decoded.rank = decoded.error.rank();
        if decoded.rank <= self.code.radius() {
            decoded.nearness = Nearness::Only;
        } else if decoded.rank > rank_of_heads {
            return Err(Error::undecided(at_least));
        }
        Ok(decoded)
    }
}

impl<L: Extension> Decoder for Tails<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.inner.radius()
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        self.decode_with_erasures(
            received,
            &Erasures::none(self.code.galois().field(), self.length()),
        )
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        let field = self.code.galois().field();
        erasures.check(field, self.length())?;
        let values = received.values_in(field, self.length())?;
        let mut word = self.tails_and_heads(values, |part| self.code.part(part));
        let tail_length = self.length() - self.parts * self.code.inner().length();
        let columns = self.clear_columns(&mut word, tail_length, &erasures.columns)?;
        let heads = Vector::from_values(field, word.split_off(tail_length));

        let Some(distance) = self.inner.erasure_distance() else {
            erasures.refuse_any()?;
            return self.by_heads_alone(received, &heads);
        };
        erasures.radius(distance)?;
        let rows = basis_among(field, &[erasures.rows.values(), &word].concat());
        let shown = rows.len() - erasures.row_count();
        if rows.len() + columns.rows() >= distance {
            return Err(Error::undecided(shown));
        }
        let known = Erasures { rows: Vector::from_values(field, rows), columns };
        let verdict = match known.is_empty() {
            true => self.inner.decode(&heads),
            false => self.inner.decode_with_erasures(&heads, &known),
        };
        let heads = verdict.map_err(|failure| failure.further_by(shown))?;
        let rank = heads.rank + shown;
        Ok(self.extend(received, heads, rank))
    }

    fn erasure_distance(&self) -> Option<usize> {
        self.inner.erasure_distance()
    }

    fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
        // The formula holds if the inner decoder corrects nothing past its radius.
        let beyond = self.inner.failure_rate(self.inner.radius() + 1)?;
        if self.parts > 1 || beyond != FailureRate::certain(true) || rank > self.length() {
            return None;
        }
        let formulas = Formulas::over(self.code.galois())?;
        let independent = self.code.inner().length();
        Some(formulas.dependent_points(self.length(), independent, self.erasure_distance()?, rank))
    }
}
