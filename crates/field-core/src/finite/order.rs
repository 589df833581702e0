//! The order of a finite field, as it is written.

use num_bigint::BigUint;
use num_prime::nt_funcs::is_prime64;

use crate::error::{excerpt, within};
use crate::notation::is_whole;
use crate::{Error, Result, limits};

/// qⁿ for q = pᵈ.
#[derive(Clone, Copy)]
pub(super) struct Order {
    pub(super) p: u64,
    pub(super) d: usize,
    pub(super) n: usize,
}

impl Order {
    /// Reads `q` or `q^n`. `text` is what an error quotes.
    pub(super) fn parse(order: &str, text: &str) -> Result<Self> {
        let power = order.split_once('^').or_else(|| order.split_once("**"));
        let (base, exponent) = power.unwrap_or((order, "1"));
        if !is_whole(base) || !is_whole(exponent) {
            return Err(Error::syntax(text, "the order is a prime power such as 256 or 2^8"));
        }
        within("the count of digits", base.len(), limits::DIGITS)?;
        let q: BigUint = base.parse().map_err(|cause| Error::syntax(text, cause))?;
        let logarithm = q.bits().saturating_sub(1) as usize;
        within("the base 2 logarithm of the order", logarithm, limits::DEGREE)?;

        let (root, d) = as_highest_power(q);
        let Ok(p) = u64::try_from(root) else {
            return Err(Error::Limit {
                what: "the count of bits of the characteristic",
                limit: 64,
            });
        };
        if !is_prime64(p) {
            let cause = format!("{} is not prime, nor a power of a prime", excerpt(base));
            return Err(Error::false_field(format!("GF({order})"), cause));
        }
        Ok(Order { p, d, n: exponent.parse().unwrap_or(usize::MAX) })
    }

    /// The degree over GF(p). One too large for the machine is beyond every limit.
    pub(super) fn degree(self) -> usize {
        self.d.saturating_mul(self.n)
    }
}

/// Reads `q` or `q^n`, where q is a power of a prime p, as p and the whole exponent.
pub(crate) fn prime_power(order: &str, text: &str) -> Result<(u64, usize)> {
    Order::parse(order, text).map(|order| (order.p, order.degree()))
}

/// The r and the greatest d with rᵈ = q.
fn as_highest_power(mut q: BigUint) -> (BigUint, usize) {
    let mut d = 1;
    for n in (2..).filter(|&n: &u32| is_prime64(n.into())) {
        if u64::from(n) >= q.bits() {
            break;
        }
        while q.nth_root(n).pow(n) == q {
            q = q.nth_root(n);
            d *= n as usize;
        }
    }
    (q, d)
}
