//! The kinds of trial: what is planted, and what counts as a miss or as a wrong answer.

use field_core::rand::Rng;
use field_core::rand::seq::IndexedRandom;
use field_core::{Element, Extension, NumberField, Vector};
use rand_chacha::ChaCha8Rng;
use rank_codes::{Code, NamedCode, RankChannel, Shape};
use rm_decode::{Decoder, Erasures, Error, NearestDecoder};
use skew_algebra::Operator;

use super::Tally;
use crate::Result;

pub(super) type Trial = Box<dyn Fn(&mut ChaCha8Rng) -> Result<Tally> + Send + Sync>;

pub(super) fn trial<L: Extension>(
    code: impl Code<Field = L> + 'static,
    decoder: impl Decoder<Field = L> + 'static,
) -> Trial {
    Box::new(move |rng| {
        let t = decoder.radius();
        let field = code.galois().field();
        let rank = [t, t, t, t + 1, rng.random_range(0..=t)][rng.random_range(0..5)];
        let [message_height, error_height] =
            [(); 2].map(|()| [1, 9, 9, 99, 1 << 40][rng.random_range(0..5)]);
        let sent = code.encode(&Vector::random(field, code.dimension(), message_height, rng))?;
        let shape = *Shape::ALL.choose(rng).expect("there are shapes");
        let channel = RankChannel::new(rank).with_shape(shape).with_height(error_height);
        let received = channel.transmit_in(&code, &sent, rng)?;
        let (missed, wrong) = match decoder.decode(&received) {
            Ok(decoded) if rank <= t => {
                (false, *decoded.codeword() != sent || decoded.rank() != rank)
            }
            Ok(decoded) => (
                false,
                !code.contains(decoded.codeword())? || (&received - decoded.codeword()).rank() > t,
            ),
            Err(Error::BeyondRadius { .. }) => (rank <= t, false),
            Err(error) => return Err(error.into()),
        };
        Ok(Tally {
            within: (rank <= t).into(),
            missed: missed.into(),
            beyond: (rank > t).into(),
            wrong: wrong.into(),
        })
    })
}

/// Errors to the reach and one past it, ties, and errors that hide their rank from the block. Only
/// those within the decoder's radius must come back, but nothing false may be said of any.
pub(super) fn far_trial(
    code: NamedCode<NumberField>,
    decoder: NearestDecoder<NumberField>,
) -> Trial {
    Box::new(move |rng| {
        let galois = code.galois();
        let reach = decoder.reach();
        let sent = code.encode(&code.random_message(rng))?;
        let received = match (rng.random_range(0..4), code.distance().exact()) {
            (0, Some(d)) => RankChannel::new(d / 2)
                .with_shape(Shape::Codeword)
                .transmit_in(&code, &sent, rng)?,
            (1, _) => {
                let elements: Vec<_> = galois.group().elements().collect();
                let subgroup = galois
                    .group()
                    .subgroup(&Vec::from_iter(elements.choose_multiple(rng, 2).cloned()))?;
                let mut trace = Operator::zero(galois);
                for h in subgroup.elements() {
                    trace = trace + Operator::automorphism(galois, &h)?;
                }
                let [a, b] = [(); 2].map(|()| Element::random(galois.field(), 2, rng));
                &sent + (trace.scaled(&a)? * Operator::scalar(galois, &b)?).to_vector()
            }
            _ => {
                let channel = RankChannel::new(
                    [reach, reach + 1, rng.random_range(0..=reach)][rng.random_range(0..3)],
                );
                channel
                    .with_shape(*Shape::ALL.choose(rng).expect("there are shapes"))
                    .transmit_in(&code, &sent, rng)?
            }
        };
        judge(&code, &decoder, &sent, &received)
    })
}

/// Errors and erasures that are together at the limit.
pub(super) fn erased_trial<L: Extension>(
    code: NamedCode<L>,
    decoder: impl Decoder<Field = L> + 'static,
) -> Trial {
    Box::new(move |rng| {
        let field = code.galois().field();
        let n = code.length();
        let spare = code.distance().lower_bound() - 1;
        let t = rng.random_range(0..=spare / 2);
        let rho = rng.random_range(0..=spare - 2 * t);
        let mut part = |rank| {
            RankChannel::new(rank)
                .with_shape(Shape::ALL[[0, 1, 5][rng.random_range(0..3)]])
                .transmit(&Vector::zero(field, n), rng)
        };
        let erasures = Erasures::new(&part(rho)?, &part(spare - 2 * t - rho)?.to_matrix())?;
        let sent = code.encode(&code.random_message(rng))?;
        let channel =
            RankChannel::new(t).with_shape(*Shape::ALL.choose(rng).expect("there are shapes"));
        let received = erasures.damage(&channel.transmit_in(&code, &sent, rng)?, 9, rng)?;
        let verdict = decoder
            .decode_with_erasures(&received, &erasures)
            .map(|decoded| *decoded.codeword() == sent);
        Ok(Tally {
            within: 1,
            missed: verdict.is_err().into(),
            beyond: 0,
            wrong: (verdict == Ok(false)).into(),
        })
    })
}

/// Errors of every shape up to a rank far past the radius, for the default decoder.
pub(super) fn lucky_trial<L: Extension>(code: NamedCode<L>, greatest: usize) -> Result<Trial> {
    let decoder = rm_decode::default_decoder(&code)?;
    Ok(Box::new(move |rng| {
        let rank = rng.random_range(0..=greatest);
        let shape = if rng.random() {
            Shape::Dense
        } else {
            *Shape::ALL.choose(rng).expect("there are shapes")
        };
        let sent = code.encode(&code.random_message(rng))?;
        let received = RankChannel::new(rank).with_shape(shape).transmit_in(&code, &sent, rng)?;
        judge(&code, &decoder, &sent, &received)
    }))
}

/// An error within the radius must come back, and nothing false may be said of any.
fn judge<L: Extension>(
    code: &NamedCode<L>,
    decoder: &impl Decoder<Field = L>,
    sent: &Vector<L>,
    received: &Vector<L>,
) -> Result<Tally> {
    let rank = (received - sent).rank();
    let verdict = decoder.decode(received);
    let wrong = match &verdict {
        Ok(decoded) if decoded.codeword() == sent => decoded.rank() != rank,
        Ok(decoded) => {
            let distance = (received - decoded.codeword()).rank();
            let is_too_far = distance > rank || (distance == rank && decoded.is_unique());
            is_too_far || distance != decoded.rank() || !code.contains(decoded.codeword())?
        }
        Err(failure) => failure.distance_at_least().ok_or_else(|| failure.clone())? > rank,
    };
    let is_within = rank <= decoder.radius();
    Ok(Tally {
        within: is_within.into(),
        missed: (is_within && verdict.is_err()).into(),
        beyond: (!is_within).into(),
        wrong: wrong.into(),
    })
}
