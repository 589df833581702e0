//! The codes, fields and decoders that the soak goes through.

use field_core::rand::SeedableRng;
use field_core::{Extension, FiniteField, NumberField, Subspace};
use galois_group::Galois;
use rand_chacha::ChaCha8Rng;
use rank_codes::{Code, Gabidulin, LinearCode, NamedCode, ParityCheckCode};
use rm_decode::{
    CompletionDecoder, GabidulinDecoder, NearestDecoder, Pair, PairDecoder, VotingDecoder,
    default_decoder,
};

use super::trials::{Trial, erased_trial, far_trial, lucky_trial, trial};
use crate::Result;

type Settings = Vec<(String, Trial)>;

pub(super) fn settings() -> Result<Settings> {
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
        ("Q(zeta4, 2^(1/4))", "rm:1"),
        ("Q(zeta5, 2^(1/5))", "rm:2"),
        ("Q(zeta3, 2^(1/6))", "span:1,s1*s2"),
        ("type(16)", "span:1,s1^3,s1^6"),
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
            && Pair::best_radius(&code).is_ok_and(|radius| radius > 0)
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
    for (field, code) in [("type(3,4)", "rm:1"), ("Q(zeta11)", "gabidulin:3")] {
        settings.extend(derived::<NumberField>(field.parse()?, code)?);
    }
    for (field, code) in
        [("GF(2^11)", "gabidulin:3"), ("GF(3^8)", "span:1,s1"), ("GF(2^14)/GF(4)", "gabidulin:2")]
    {
        settings.extend(derived::<FiniteField>(field.parse()?, code)?);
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

/// A code on dependent points, interleaved, and both; and parity checks of weight 2 over its field.
fn derived<L: Extension>(galois: Galois<L>, notation: &str) -> Result<Settings> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let field = galois.field();
    let n = galois.degree();
    let family = NamedCode::parse(&galois, notation)?;
    let points = Subspace::random(field, n - 1, 1, rng)?.random_word(n + 4, 1, rng)?;
    let extended = family.with_points(&points)?;

    let mut settings = Settings::new();
    let shorter = family.with_length(n - 1)?;
    for code in
        [extended.interleaved(2)?, extended, family.interleaved(3)?, shorter.interleaved(2)?]
    {
        let distance = code.distance().lower_bound();
        settings.push((format!("default, {code}"), lucky_trial(code.clone(), distance)?));
        let decoder = default_decoder(&code)?;
        settings.push((format!("erasures, {code}"), erased_trial(code, decoder)));
    }
    let checks = Subspace::random(field, 2, 1, rng)?.random_matrix(n, 2 * n - 2, 2, rng)?;
    let lrpc = NamedCode::new(ParityCheckCode::new(&galois, &checks)?);
    for code in [lrpc.interleaved(2)?, lrpc] {
        settings.push((format!("lrpc, {code}"), lucky_trial(code, n / 2)?));
    }
    Ok(settings)
}
