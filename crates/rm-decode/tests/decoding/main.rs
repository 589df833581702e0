//! Planted errors, for every decoder.

mod chains;
mod completion;
mod derived;
mod erasures;
mod gabidulin;
mod pairs;
mod recognition;
mod recovery;
mod stored;
mod unlucky;
mod voting;

use field_core::rand::rngs::StdRng;
use field_core::{Extension, NumberField};
use galois_group::Galois;
use proptest::prelude::ProptestConfig;
use rank_codes::{Code, NamedCode, RankChannel, Shape};
use rm_decode::{Decoder, Error};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig {
        cases,
        rng_seed,
        max_shrink_iters: 0,
        failure_persistence: None,
        ..Default::default()
    }
}

fn named(field: &str, code: &str) -> NamedCode<NumberField> {
    NamedCode::parse(&field.parse::<Galois<_>>().unwrap(), code).unwrap()
}

/// The numbers up to 400. A decoder uses those that are split primes, and many are unlucky.
fn tiny_primes() -> Vec<u64> {
    (0..400).collect()
}

/// Plants every shape with the ranks 0, 1, t and t + 1.
fn plant_all<L: Extension>(
    code: &impl Code<Field = L>,
    decoder: &impl Decoder<Field = L>,
    rng: &mut StdRng,
) {
    let t = decoder.radius();
    for (&shape, rank) in
        Shape::ALL.iter().flat_map(|shape| [0, 1, t, t + 1].map(|rank| (shape, rank)))
    {
        plant(code, decoder, RankChannel::new(rank).with_shape(shape), rng);
    }
}

/// Within the radius the sent word comes back. Beyond it, only a codeword that is within it may.
fn plant<L: Extension>(
    code: &impl Code<Field = L>,
    decoder: &impl Decoder<Field = L>,
    channel: RankChannel,
    rng: &mut StdRng,
) {
    let message = code.random_message(rng);
    let sent = code.encode(&message).unwrap();
    let received = channel.transmit_in(code, &sent, rng).unwrap();
    let error = &received - &sent;
    let context = format!("{channel:?} over {}", code.galois());
    match decoder.decode(&received) {
        Ok(decoded) if error.rank() <= decoder.radius() => {
            let found = (decoded.codeword(), decoded.message(), decoded.error(), decoded.rank());
            assert_eq!(found, (&sent, &message, &error, error.rank()), "{context}");
        }
        Ok(decoded) => {
            assert!(code.contains(decoded.codeword()).unwrap(), "{context}");
            assert!((&received - decoded.codeword()).rank() <= decoder.radius(), "{context}");
        }
        Err(failure) => {
            assert!(
                error.rank() > decoder.radius() && matches!(failure, Error::BeyondRadius { .. }),
                "{context}: {failure}"
            );
        }
    }
}
