//! Decoding by an error-correcting pair, as two linear systems over L.
//!
//! 1. Find a ≠ 0 in A such that a∘τ(r) has no term at g⁻¹ for any g in B. Then e∘τ(a) = 0.
//! 2. Solve c∘τ(a) = r∘τ(a) for c in C.

use std::fmt;
use std::sync::Arc;

use field_core::{Extension, Ring, Vector};
use galois_group::internal::Value;
use rank_codes::Code;
use skew_algebra::Operator;

use crate::algorithm::Algorithm;
use crate::algorithm::{Domain, Evidence, Stop};
use crate::job::{Job, Options, option_setters};
use crate::{Decoded, Decoder, Pair, Result};

/// Corrects every error up to the radius of a [`Pair`], in any code of length N over any group.
/// It takes O(N³) operations in L.
///
/// ```
/// use field_core::rand::{SeedableRng, rngs::StdRng};
/// use field_core::NumberField;
/// use rank_codes::{Code, LinearCode, RankChannel};
/// use rm_decode::{Decoder, Pair, PairDecoder};
///
/// let galois: galois_group::Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
/// let (one, s) = (galois.group().identity(), galois.group().generators());
/// let span = |support: &[_]| LinearCode::from_support(&galois, support);
/// let code = span(&[s[0].clone(), &s[0] * &s[1]])?;
/// let pair = Pair::new(&span(&[one.clone(), s[1].clone()])?, &span(&[one])?, 1)?;
///
/// let rng = &mut StdRng::seed_from_u64(1);
/// let sent = code.encode(&code.random_message(rng))?;
/// let received = RankChannel::new(1).transmit(&sent, rng)?;
/// assert_eq!(PairDecoder::new(&code, &pair)?.decode(&received)?.codeword(), &sent);
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone)]
pub struct PairDecoder<L: Extension> {
    code: Arc<dyn Code<Field = L>>,
    systems: Systems,
    /// The coefficients of A and C other than 0 and 1.
    constants: Vec<L::Value>,
    options: Options,
}

impl<L: Extension> PairDecoder<L> {
    /// The decoder of `code`, if `pair` passes its [check](Pair::check).
    pub fn new(code: &(impl Code<Field = L> + Clone + 'static), pair: &Pair<L>) -> Result<Self> {
        pair.check(code)?;
        let mut constants = Vec::new();
        let one = code.galois().field().one();
        let mut sparse = |a: &Operator<L>| {
            let mut number = |value: &L::Value| {
                constants.push(value.clone());
                constants.len() - 1
            };
            a.bare_terms().map(|(g, value)| (g, (*value != one).then(|| number(value)))).collect()
        };
        // Any t + 1 independent words of A have a combination that vanishes on the error's support.
        let a = pair.a().basis()[..=pair.radius()].iter().map(&mut sparse).collect();
        let c = code.generators()?.iter().map(&mut sparse).collect();
        let systems = Systems { a, b: pair.b().support().iter().map(|g| g.index()).collect(), c };
        Ok(PairDecoder {
            code: Arc::new(code.clone()),
            systems,
            constants,
            options: Options::default(),
        })
    }

    option_setters!();
}

impl<L: Extension> Decoder for PairDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.systems.radius()
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        let code = &*self.code;
        let constants = &self.constants;
        let options = &self.options;
        Job { constants, ..Job::new(code, &self.systems, options, received) }.run()
    }
}

impl<L: Extension> fmt::Debug for PairDecoder<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairDecoder").field("radius", &self.radius()).finish_non_exhaustive()
    }
}

/// The terms of an operator: an element of G, and the number of a constant unless that is 1.
type Sparse = Vec<(usize, Option<usize>)>;

#[derive(Clone)]
struct Systems {
    a: Vec<Sparse>,
    b: Vec<usize>,
    c: Vec<Sparse>,
}

/// The N coefficients of Σ xᵢ·generatorᵢ.
fn combine<A: Domain>(
    domain: &A,
    x: &[Value<A>],
    generators: &[Sparse],
    constants: &[Value<A>],
) -> Vec<Value<A>> {
    let ring = domain.ring();
    let mut sum = vec![ring.zero(); domain.acting_group().order()];
    for (x, generator) in x.iter().zip(generators) {
        for &(g, c) in generator {
            sum[g] =
                ring.add(&sum[g], &c.map_or_else(|| x.clone(), |c| ring.mul(x, &constants[c])));
        }
    }
    sum
}

impl Algorithm for Systems {
    fn radius(&self) -> usize {
        self.a.len() - 1
    }

    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        constants: &[Value<A>],
        _: &mut Evidence,
    ) -> Result<Vec<Value<A>>, Stop> {
        let ring = domain.ring();
        let group = domain.acting_group();
        let k = self.c.len();
        let inverses: Vec<usize> = (0..group.order()).map(|g| group.inverse(g)).collect();
        let r = domain.coefficients(word);
        let constant = |c: Option<usize>| c.map(|c| &constants[c]);

        // The coefficient of a∘τ(r) at g⁻¹ is Σ a_h·g⁻¹(r_gh).
        let x = domain.first_relation(self.b.len(), self.a.len(), |row, i| {
            let g = self.b[row];
            self.a[i]
                .iter()
                .map(|&(h, c)| (constant(c), inverses[g], &r[group.product(g, h)]))
                .collect()
        })?;
        let a = combine(domain, &x, &self.a, constants);
        let terms: Vec<_> = a.iter().enumerate().filter(|(_, a)| !ring.is_zero(a)).collect();

        // The coefficient of c∘τ(a) at g is Σ c_h·g(a_u) over h = gu. The last column has r for c.
        let x = domain.first_relation(group.order(), k + 1, |g, i| match self.c.get(i) {
            Some(c) => c
                .iter()
                .map(|&(h, c)| (constant(c), g, &a[group.product(inverses[g], h)]))
                .collect(),
            None => terms.iter().map(|&(u, a)| (Some(&r[group.product(g, u)]), g, a)).collect(),
        })?;
        if x.len() <= k {
            return Err(Stop::Beyond);
        }
        Ok(x[..k].iter().map(|x| ring.neg(x)).collect())
    }

    fn codeword<A: Domain>(
        &self,
        domain: &A,
        message: &[Value<A>],
        constants: &[Value<A>],
    ) -> Vec<Value<A>> {
        let all: Vec<usize> = (0..domain.acting_group().order()).collect();
        domain.evaluate(&all, &combine(domain, message, &self.c, constants))
    }
}
