//! The decoder that votes, with erasures and on any points.

use field_core::{Extension, Matrix, Vector};
use rank_codes::{Code, PuncturedCode, SpanCode};

use super::Voting;
use crate::algorithm::Algorithm;
use crate::failure::Formulas;
use crate::job::{Job, Options, option_setters};
use crate::{Decoded, Decoder, Erasures, Error, FailureRate, Result};

/// Corrects t errors together with ρ row and γ column erasures whenever 2t + ρ + γ < d, in a code that
/// automorphisms span, over any group: Reed–Muller, hyperbolic and Gabidulin codes, their duals, and spans.
///
/// d is the designed distance: that of the best shift and inversions of θ, or of the code's chains. On n
/// points it is less by N − n, since what is missing counts as column erasures.
///
/// The [crate's front page](crate) has an example.
#[derive(Clone, Debug)]
pub struct VotingDecoder<L: Extension> {
    code: SpanCode<L>,
    voting: Voting,
    points: Option<Points<L>>,
    options: Options,
}

/// How a word on some points, whose matrix is X, is a word on the basis with erasures.
#[derive(Clone, Debug)]
struct Points<L: Extension> {
    code: PuncturedCode<L>,
    /// T with T·X = 1.
    extension: Matrix<L::Base>,
    /// B with B·X = 0.
    missing: Matrix<L::Base>,
}

impl<L: Extension> VotingDecoder<L> {
    /// The decoder of a code that [automorphisms span](Code::automorphisms), on
    /// the whole basis or [on other points](Code::as_punctured).
    pub fn new(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        let full = on_whole_basis(code)?;
        let voting = Voting::new(&full)?;
        let points = |code: &PuncturedCode<L>| {
            let x = code.points().to_matrix().transpose();
            let extension = x.solve(&Matrix::identity(x.field(), x.rows()))?.transpose();
            Result::<_>::Ok(Points { code: code.clone(), extension, missing: x.kernel() })
        };
        let points = code.as_punctured().map(points).transpose()?;
        Ok(VotingDecoder { code: full, voting, points, options: Options::default() })
    }

    option_setters!();

    /// The decoder on the whole basis, for a voting that is prepared already.
    pub(crate) fn with_voting(code: &SpanCode<L>, voting: &Voting, options: &Options) -> Self {
        VotingDecoder {
            code: code.clone(),
            voting: voting.clone(),
            points: None,
            options: options.clone(),
        }
    }

    /// The radius that the decoder of a code would have.
    pub(crate) fn radius_for(code: &(impl Code<Field = L> + ?Sized)) -> Result<usize> {
        let full = on_whole_basis(code)?;
        let designed = Voting::distance_for(&full)?;
        Ok(designed.saturating_sub(full.length() - code.length() + 1) / 2)
    }

    /// The designed distance, or 1 if the missing points leave nothing of it.
    fn distance(&self) -> usize {
        self.voting
            .distance
            .saturating_sub(self.points.as_ref().map_or(0, |points| points.missing.rows()))
            .max(1)
    }

    fn on_basis(&self, received: &Vector<L>, erasures: &Erasures<L>) -> Result<Decoded<L>> {
        let erased = [erasures.row_count(), erasures.column_count()];
        let constants = &erasures.elements();
        let voting = Voting { erased, ..self.voting.clone() };
        Job {
            constants,
            erasures: Some(erasures),
            ..Job::new(&self.code, &voting, &self.options, received)
        }
        .run()
    }

    fn on_points(
        &self,
        points: &Points<L>,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        let field = received.field();
        let n = self.code.length();
        if points.missing.rows() >= self.voting.distance {
            return match points.code.message(received) {
                Err(rank_codes::Error::NotInCode) => Err(Error::beyond(0)),
                message => Decoded::verify(&points.code, received, message?, 0),
            };
        }
        let word = match points.code.is_standard() {
            true => Vector::from_values(
                field,
                [received.values(), &vec![field.zero(); n - received.len()]].concat(),
            ),
            false => received.combine(&points.extension)?,
        };
        let columns = (&erasures.columns * &points.extension).stack(&points.missing)?;
        let decoded = self.on_basis(&word, &Erasures { rows: erasures.rows.clone(), columns })?;
        let codeword = points.code.restrict(&decoded.codeword)?;
        Ok(Decoded { error: received - &codeword, codeword, ..decoded })
    }
}

fn on_whole_basis<L: Extension>(code: &(impl Code<Field = L> + ?Sized)) -> Result<SpanCode<L>> {
    if let Some(punctured) = code.as_punctured() {
        return Ok(punctured.full().clone());
    }
    let unsuitable = || rank_codes::Error::unsuitable("voting", "a code that automorphisms span");
    Ok(SpanCode::of(code).ok_or_else(unsuitable)?)
}

impl<L: Extension> Decoder for VotingDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.voting.radius().min((self.distance() - 1) / 2)
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        let Some(points) = &self.points else {
            return Job::new(&self.code, &self.voting, &self.options, received).run();
        };
        let none = Erasures::none(self.code.galois().field(), points.code.length());
        self.decode_with_erasures(received, &none)
    }

    fn erasure_distance(&self) -> Option<usize> {
        Some(self.distance())
    }

    fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
        Formulas::over(self.code.galois())?;
        Some(FailureRate::certain(rank > self.radius()))
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        let field = self.code.galois().field();
        let length = self.points.as_ref().map_or(self.code.length(), |points| points.code.length());
        received.values_in(field, length)?;
        erasures.check(field, length)?;
        erasures.radius(self.distance())?;
        match &self.points {
            Some(points) => self.on_points(points, received, erasures),
            None => self.on_basis(received, erasures),
        }
    }
}
