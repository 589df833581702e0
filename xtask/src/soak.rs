//! Many planted errors, of all shapes, over all kinds of field.

use std::ops::Add;

use clap::Args;
use field_core::rand::seq::IndexedRandom;
use field_core::rand::{Rng, SeedableRng};
use field_core::{Element, Extension, FiniteField, NumberField, Vector};
use galois_group::Galois;
use rand_chacha::ChaCha8Rng;
use rank_codes::{Code, Gabidulin, LinearCode, NamedCode, RankChannel, Shape};
use rayon::prelude::*;
use rm_decode::{
    CompletionDecoder, Decoder, Erasures, Error, GabidulinDecoder, NearestDecoder, Pair,
    PairDecoder, VotingDecoder,
};
use skew_algebra::Operator;

use crate::Result;

/// Plant errors from a seed, and count misses and wrong answers
#[derive(Args)]
pub(crate) struct Soak {
    /// How many errors to plant
    #[arg(long, default_value_t = 20_000)]
    trials: u64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    /// Errors within the radius, and those of them for which the decoder found nothing.
    within: u64,
    missed: u64,
    /// Errors beyond the radius.
    beyond: u64,
    /// Answers that are not the sent word although it was near, or not a codeword in the radius.
    wrong: u64,
}

impl Add for Tally {
    type Output = Tally;

    fn add(self, other: Tally) -> Tally {
        Tally {
            within: self.within + other.within,
            missed: self.missed + other.missed,
            beyond: self.beyond + other.beyond,
            wrong: self.wrong + other.wrong,
        }
    }
}

type Trial = Box<dyn Fn(&mut ChaCha8Rng) -> Result<Tally> + Send + Sync>;

fn trial<L: Extension>(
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
fn far_trial(code: NamedCode<NumberField>, decoder: NearestDecoder<NumberField>) -> Trial {
    Box::new(move |rng| {
        let galois = code.galois();
        let reach = decoder.reach();
        let t = decoder.radius();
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
        let rank = (&received - &sent).rank();
        let verdict = decoder.decode(&received);
        let wrong = match &verdict {
            Ok(decoded) if *decoded.codeword() == sent => decoded.rank() != rank,
            Ok(decoded) => {
                !code.contains(decoded.codeword())?
                    || (&received - decoded.codeword()).rank() >= rank
            }
            Err(failure) => failure.distance_at_least().ok_or_else(|| failure.clone())? > rank,
        };
        let missed = rank <= t && verdict.is_err();
        Ok(Tally {
            within: (rank <= t).into(),
            missed: missed.into(),
            beyond: (rank > t).into(),
            wrong: wrong.into(),
        })
    })
}

/// Errors and erasures that are together at the limit.
fn erased_trial<L: Extension>(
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

fn settings() -> Result<Vec<(String, Trial)>> {
    const TINY: [u64; 12] = [7, 13, 23, 29, 37, 43, 61, 71, 73, 97, 127, 181];
    let mut settings = Vec::new();
    for (field, code) in [
        ("Q(sqrt(2), sqrt(-3), sqrt(5), sqrt(7))", "rm:1"),
        ("Q(sqrt(2), sqrt(3), sqrt(5), sqrt(7), sqrt(11))", "rm:1"),
        ("type(6,6)", "rm:2"),
        ("type(3,3)", "rm:1"),
        ("type(2,3,4)", "rm:1"),
        ("type(5,4)", "hyperbolic:7"),
        ("Q(zeta21)", "rm:1"),
        ("Q(zeta13)", "gabidulin:4"),
        ("Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)", "rm:1"),
        ("Q(zeta4, 3^(1/4), sqrt(1 + 2*zeta4))/Q(zeta4)", "rm:1"),
        ("Q(zeta7, (2 + zeta7)^(1/7))/Q(zeta7)", "rm:1"),
        ("Q[x]/(x^5 + x^4 - 4*x^3 - 3*x^2 + 3*x + 1; x^2 - 2)", "rm:0"),
    ] {
        let code = NamedCode::parse(&field.parse::<Galois<NumberField>>()?, code)?;
        let name = format!("{} over {field}", code.notation());
        let voting = VotingDecoder::new(&code)?;
        settings.push((format!("voting, {name}"), trial(code.clone(), voting.clone())));
        settings.push((
            format!("voting with tiny primes, {name}"),
            trial(code.clone(), voting.with_first_primes(&TINY)),
        ));
        for code in [code.clone(), code.with_length(code.length() - 1)?] {
            let decoder = VotingDecoder::new(&code)?.with_first_primes(&TINY);
            settings.push((
                format!("erasures at length {}, {name}", code.length()),
                erased_trial(code, decoder),
            ));
        }
        let completion = CompletionDecoder::new(&code)?.with_first_primes(&TINY);
        settings.push((
            format!("completion with tiny primes, {name}"),
            trial(code.clone(), completion),
        ));
        settings.push((
            format!("nearest, {name}"),
            far_trial(code.clone(), NearestDecoder::new(&code)?),
        ));
        if let NamedCode::ReedMuller(code) = code
            && Pair::best_radius(&code)? > 0
        {
            let decoder = PairDecoder::new(&code, &Pair::best(&code)?)?;
            settings.push((format!("pair, {name}"), trial(code, decoder)));
        }
    }
    for (field, code) in [
        ("Q(zeta3, 2^(1/3))", "span:1,s2"),
        ("Q(zeta5, 2^(1/5))", "span:1,s1,s1*s2"),
        ("type(2,2,2,2,2)", "rm:1"),
    ] {
        let code = NamedCode::parse(&field.parse::<Galois<NumberField>>()?, code)?;
        let decoder = NearestDecoder::new(&code)?.with_first_primes(&TINY);
        settings.push((
            format!("nearest with tiny primes, {} over {field}", code.notation()),
            far_trial(code, decoder),
        ));
    }
    let galois: Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
    let one = galois.group().identity();
    let s = galois.group().generators();
    let span = |support: &[_]| LinearCode::from_support(&galois, support);
    let code = span(&[s[0].clone(), &s[0] * &s[1]])?;
    let a = span(&[one.clone(), s[1].clone()])?;
    let decoder = PairDecoder::new(&code, &Pair::new(&a, &span(&[one])?, 1)?)?;
    settings.push((format!("pair, S3 as {galois}"), trial(code, decoder)));
    settings.push(gabidulin::<NumberField>("type(9)".parse()?, 7, 2)?);
    for (field, n, k) in [
        ("GF(2^8)", 8, 2),
        ("GF(2^67)", 20, 7),
        ("GF(2^131)", 12, 3),
        ("GF(3^7)", 6, 2),
        ("GF(2^12)/GF(4)", 6, 1),
    ] {
        settings.push(gabidulin::<FiniteField>(field.parse()?, n, k)?);
    }
    Ok(settings)
}

fn gabidulin<L: Extension>(galois: Galois<L>, n: usize, k: usize) -> Result<(String, Trial)> {
    let code = Gabidulin::new(&galois, n, k)?;
    Ok((
        format!("key equation, [{n},{k}] over {galois}"),
        trial(code.clone(), GabidulinDecoder::new(&code)),
    ))
}

impl Soak {
    pub(crate) fn run(&self) -> Result<()> {
        let settings = settings()?;
        let mut total = Tally::default();
        let print = |tally: Tally, name: &str| {
            println!(
                "{:>9} {:>7} {:>9} {:>6}  {name}",
                tally.within, tally.missed, tally.beyond, tally.wrong
            );
        };
        println!("   within  missed    beyond  wrong");
        for (first, (name, trial)) in (0..).zip(&settings) {
            let run = |number: u64| {
                let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
                rng.set_stream(number);
                let tally = trial(&mut rng)?;
                if tally.missed + tally.wrong > 0 {
                    eprintln!("trial {number} went wrong: {name}");
                }
                Result::<_>::Ok(tally)
            };
            let numbers: Vec<u64> = (first..self.trials).step_by(settings.len()).collect();
            let tally =
                numbers.into_par_iter().map(run).try_reduce(Tally::default, |a, b| Ok(a + b))?;
            print(tally, name);
            total = total + tally;
        }
        print(total, "in all");
        if total.missed + total.wrong == 0 { Ok(()) } else { Err("the soak found faults".into()) }
    }
}
