//! Sources of primes.

use rand::{Rng, RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{PRIME_BITS, Residues};
use crate::Ring;

/// Whether n is free of the smallest prime factors, or is one of them.
fn passes_sieve(n: u64) -> bool {
    n < 50
        || [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]
            .iter()
            .all(|q| !n.is_multiple_of(*q))
}

pub(crate) fn is_prime(n: u64) -> bool {
    passes_sieve(n) && num_prime::nt_funcs::is_prime64(n)
}

/// The pairs (prime, exponent) of n ≥ 1, in increasing order.
pub(crate) fn factorize(n: usize) -> Vec<(usize, u32)> {
    let factors = num_prime::nt_funcs::factorize64(n as u64);
    factors.into_iter().map(|(q, e)| (q as usize, e as u32)).collect()
}

/// The least generator of the units modulo the power qᵉ of an odd prime.
pub(crate) fn primitive_root(q: usize, e: u32) -> usize {
    let ring = Residues::new(q.pow(e) as u64);
    let order = (q - 1) * q.pow(e - 1);
    let factors = factorize(order);
    let generates = |&g: &usize| {
        let power = |n: usize| ring.pow(&ring.integer(g as i64), n as u64);
        g % q != 0 && factors.iter().all(|(r, _)| power(order / r) != 1.0)
    };
    (2..).find(generates).expect("the units modulo an odd prime power are cyclic")
}

/// A generator that no input can foresee. Every prime behind a verdict that is not proved comes
/// from one.
pub fn unforeseeable() -> ChaCha8Rng {
    ChaCha8Rng::from_os_rng()
}

/// Random primes of full size that are 1 modulo the even number `step`.
pub(crate) fn random_primes(step: u64) -> impl Iterator<Item = Residues> {
    let mut rng = unforeseeable();
    let candidates = std::iter::repeat_with(move || random_candidate(step, &mut rng));
    candidates.filter(|&p| is_prime(p)).map(Residues::new)
}

/// A random number of full size that is 1 modulo the even number `step`, and may be prime.
pub(crate) fn random_candidate(step: u64, rng: &mut dyn RngCore) -> u64 {
    let top = (1 << PRIME_BITS) / step;
    loop {
        let candidate = 1 + step * rng.random_range(top / 2 + 1..top);
        if passes_sieve(candidate) {
            return candidate;
        }
    }
}

/// The primes that are 1 modulo the even number `step`, from the largest down.
pub(crate) fn descending_primes(step: u64) -> impl Iterator<Item = Residues> {
    descending_primes_below(1 << PRIME_BITS, step)
}

/// Those of [`descending_primes`] that are below a bound.
pub(crate) fn descending_primes_below(bound: u64, step: u64) -> impl Iterator<Item = Residues> {
    let candidates = (1..bound.min(1 << PRIME_BITS) / step).rev().map(move |k| 1 + step * k);
    candidates.filter(|&p| is_prime(p)).map(Residues::new)
}
