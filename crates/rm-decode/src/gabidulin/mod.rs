//! The decoder of Gabidulin codes.

mod factory;
mod key_equation;

use field_core::{Extension, Ring, Vector};
use galois_group::internal::{Modular, Value};
use rank_codes::{Code, Gabidulin};

pub(crate) use self::factory::Factory;
use self::key_equation::KeyEquation;
use crate::algorithm::Algorithm;
use crate::algorithm::{Domain, Evidence, Stop};
use crate::job::{Job, Options, option_setters};
use crate::{Decoded, Decoder, Erasures, Result};

/// Corrects t errors together with ρ row and γ column erasures whenever 2t + ρ + γ ≤ n − k, in a
/// Gabidulin code of any length on any points.
///
/// Over a finite field it is prepared once, and then takes O(n²) operations in L for each word.
/// Over a number field it takes as many at each prime. It does not run in constant time.
///
/// ```
/// use field_core::rand::{SeedableRng, rngs::StdRng};
/// use field_core::{FiniteField, Vector};
/// use rank_codes::{Code, Gabidulin, RankChannel};
/// use rm_decode::{Erasures, GabidulinDecoder};
///
/// let galois: galois_group::Galois<FiniteField> = "GF(2^12)/GF(2)".parse()?;
/// let (code, rng) = (Gabidulin::new(&galois, 10, 4)?, &mut StdRng::seed_from_u64(1));
/// let sent = code.encode(&code.random_message(rng))?;
///
/// // An error of rank 2, and then the last two entries are lost.
/// let mut entries = RankChannel::new(2).transmit(&sent, rng)?.into_values();
/// entries[8..].clone_from_slice(Vector::zero(galois.field(), 2).values());
/// let erasures = Erasures::lines(galois.field(), 10, &[], &[8, 9])?;
/// let decoded = GabidulinDecoder::new(&code).decode_with_erasures(&Vector::from_values(galois.field(), entries), &erasures)?;
/// assert_eq!(decoded.codeword(), &sent);
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GabidulinDecoder<L: Extension> {
    code: Gabidulin<L>,
    /// Over a number field the exact tables would be huge, so each prime makes its own.
    prepared: Option<KeyEquation<L::Value>>,
    options: Options,
}

impl<L: Extension> GabidulinDecoder<L> {
    /// Prepares the decoder, in O(n²) operations in L.
    pub fn new(code: &Gabidulin<L>) -> Self {
        let prepare = || {
            KeyEquation::new(
                code.galois(),
                code.theta().index(),
                code.points().values(),
                code.dimension(),
            )
        };
        let prepared = Modular::of(code.galois()).map_or_else(prepare, |_| None);
        GabidulinDecoder { code: code.clone(), prepared, options: Options::default() }
    }

    option_setters!();

    /// Decodes within the radius ⌊(n − k − ρ − γ)/2⌋ of what the erasures leave.
    pub fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        erasures.check(self.code.galois().field(), self.code.length())?;
        let radius = erasures.radius(self.code.distance().lower_bound())?;
        self.run(
            received,
            Some(erasures),
            radius,
            &[self.code.points().values(), &erasures.elements()].concat(),
        )
    }

    fn run(
        &self,
        received: &Vector<L>,
        erasures: Option<&Erasures<L>>,
        radius: usize,
        constants: &[L::Value],
    ) -> Result<Decoded<L>> {
        let code = &self.code;
        let erased = erasures.map_or([0, 0], |e| [e.row_count(), e.column_count()]);
        let layout = Layout {
            theta: code.theta().index(),
            n: code.length(),
            k: code.dimension(),
            radius,
            erased,
        };
        let job = Job { constants, erasures, ..Job::new(code, &layout, &self.options, received) };
        let Some(prepared) = &self.prepared else { return job.run() };
        let word = received.values_in(code.galois().field(), code.length())?;
        job.conclude(
            prepared.message(code.galois(), word, radius, layout.erasures(constants)),
            Evidence::default(),
        )
    }
}

impl<L: Extension> Decoder for GabidulinDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.code.radius()
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        self.run(received, None, self.radius(), self.code.points().values())
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        GabidulinDecoder::decode_with_erasures(self, received, erasures)
    }
}

/// The algorithm. Its constants are the n points, and then the erasures.
struct Layout {
    theta: usize,
    n: usize,
    k: usize,
    radius: usize,
    erased: [usize; 2],
}

impl Algorithm for Layout {
    fn radius(&self) -> usize {
        self.radius
    }

    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        constants: &[Value<A>],
        _: &mut Evidence,
    ) -> Result<Vec<Value<A>>, Stop> {
        let equation = KeyEquation::new(domain, self.theta, &constants[..self.n], self.k)
            .ok_or(Stop::Unlucky)?;
        equation.message(domain, &domain.entries(word), self.radius(), self.erasures(constants))
    }

    fn codeword<A: Domain>(
        &self,
        domain: &A,
        message: &[Value<A>],
        constants: &[Value<A>],
    ) -> Vec<Value<A>> {
        let ring = domain.ring();
        let mut images = constants[..self.n].to_vec();
        let mut codeword = vec![ring.zero(); self.n];
        for m in message {
            ring.sub_scaled(&mut codeword, &ring.neg(m), &images);
            domain.apply(self.theta, &mut images);
        }
        codeword
    }

    fn erased(&self) -> [usize; 2] {
        self.erased
    }
}
