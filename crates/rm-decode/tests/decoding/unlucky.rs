//! The two ways in which a prime can lie.

use field_core::internal::{Primes, SplitPrimes};
use field_core::rand::SeedableRng;
use field_core::rand::rngs::StdRng;
use field_core::{Element, Extension, Field, Matrix, NumberField, Ring, Vector};
use rank_codes::{Code, RankChannel};
use rm_decode::{Decoder, VotingDecoder};

use crate::{Outcome, named};

fn split_primes(field: &NumberField, count: usize) -> Vec<u64> {
    let primes = SplitPrimes::of(field).unwrap();
    primes.any().take(count).map(|splitting| splitting.lanes().field.prime()).collect()
}

/// An integer matrix of rank 1 that is, modulo p, the multiplication by a primitive idempotent.
fn one_lane_codeword(field: &NumberField, p: u64) -> Vector<NumberField> {
    let splitting = Primes::new(field).at(p).unwrap();
    let q = field.base();
    let n = field.degree();
    let idempotent = splitting.interpolate(vec![(0..n).map(|l| f64::from(l == 0)).collect()]);
    let lanes = splitting.evaluate(Vector::basis(field).values()).unwrap().remove(0);
    let entry =
        |i: usize, j| q.mul(&q.integer(idempotent[i] as i64), &q.integer(lanes[j * n] as i64));
    Vector::from_matrix(field, &Matrix::from_fn(q, n, n, entry)).unwrap()
}

/// At each of the first three primes the word looks like another codeword with a smaller error.
#[test]
fn wrong_residues_are_outlived() -> Outcome {
    let code = named("Q(sqrt(2), sqrt(3), sqrt(5), sqrt(7))", "rm:1");
    let rng = &mut StdRng::seed_from_u64(1);
    let field = code.galois().field();
    let primes = split_primes(code.galois().field(), 3);
    let sent = code.encode(&code.random_message(rng))?.scaled(&field.element("3^100/7^20")?)?;
    let error = primes.iter().map(|&p| one_lane_codeword(field, p)).reduce(|a, b| a + b).unwrap();
    let decoded = VotingDecoder::new(&code)?.with_first_primes(&primes).decode(&(&sent + error))?;
    assert_eq!((decoded.codeword(), decoded.rank()), (&sent, 3));
    Ok(())
}

#[test]
fn entries_and_denominators_may_be_multiples_of_the_primes() -> Outcome {
    let code = named("type(3,3)", "rm:1");
    let rng = &mut StdRng::seed_from_u64(1);
    let field = code.galois().field();
    let primes = split_primes(code.galois().field(), 4);
    let product = primes.iter().fold(Element::integer(field, 1), |product, &p| {
        product * Element::integer(field, p as i64)
    });
    let decoder = VotingDecoder::new(&code)?.with_first_primes(&primes);
    let zero = Vector::zero(field, 9);
    for (a, b) in [
        (product.clone(), product.pow(0)),
        (product.pow(0), product.clone()),
        (product.inverse()?, product.clone()),
    ] {
        let sent = code.encode(&code.random_message(rng))?.scaled(&a)?;
        let within = RankChannel::new(2).transmit(&zero, rng)?.scaled(&b)?;
        assert_eq!(decoder.decode(&(&sent + within))?.codeword(), &sent);
        // Modulo the first primes this error is zero.
        let beyond = RankChannel::new(3).transmit(&zero, rng)?.scaled(&product)?;
        assert_eq!(decoder.decode(&(&sent + beyond)), Err(rm_decode::Error::beyond(2)));
    }
    Ok(())
}
