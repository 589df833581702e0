//! The decoder of Gabidulin codes.

mod factory;
mod key_equation;
mod recurrence;

use std::sync::Arc;

use field_core::{Extension, Ring, Vector};
use galois_group::internal::{Modular, Value};
use rank_codes::{Code, Gabidulin, NamedCode};

pub(crate) use self::factory::Factory;
use self::key_equation::KeyEquation;
use crate::algorithm::{Algorithm, Domain, Evidence, Stop};
use crate::composite::WordByWord;
use crate::failure::Formulas;
use crate::job::{Job, Options, option_setters};
use crate::{Decoded, Decoder, Erasures, FailureRate, Result};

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
    /// The code of the whole word, which may have several parts.
    whole: NamedCode<L>,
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
        GabidulinDecoder {
            code: code.clone(),
            whole: NamedCode::Gabidulin(code.clone()),
            prepared,
            options: Options::default(),
        }
    }

    option_setters!();

    /// Decodes within the radius ⌊(n − k − ρ − γ)/2⌋ of what the erasures leave.
    pub fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        let (part, parts) = self.whole.interleaving();
        erasures.check(self.code.galois().field(), self.whole.length())?;
        if parts > 1 && erasures.column_count() > 0 {
            // Each part has other columns erased, and so another key equation.
            let inner = Arc::new(GabidulinDecoder { whole: part.clone(), ..self.clone() });
            let certainty = self.options.certainty;
            let alone = WordByWord { code: part.clone(), inner, parts, certainty };
            return alone.decode_with_erasures(received, erasures);
        }
        erasures.radius(self.code.distance().lower_bound())?;
        let constants = [self.code.points().values(), &erasures.elements()].concat();
        self.run(received, Some(erasures), &constants)
    }

    fn layout(&self, erasures: Option<&Erasures<L>>) -> Layout {
        let (_, parts) = self.whole.interleaving();
        Layout {
            theta: self.code.theta().index(),
            n: self.code.length(),
            k: self.code.dimension(),
            parts,
            erased: erasures.map_or([0, 0], |e| [e.row_count(), e.column_count()]),
        }
    }

    fn run(
        &self,
        received: &Vector<L>,
        erasures: Option<&Erasures<L>>,
        constants: &[L::Value],
    ) -> Result<Decoded<L>> {
        let layout = self.layout(erasures);
        let job =
            Job { constants, erasures, ..Job::new(&self.whole, &layout, &self.options, received) };
        let Some(prepared) = &self.prepared else { return job.run() };

        let galois = self.code.galois();
        let word = received.values_in(galois.field(), self.whole.length())?;
        let mut evidence = Evidence::default();
        let erased = layout.erasures(constants);
        let message = prepared.message(galois, word, layout.reach(), erased, &mut evidence);
        // Every error within the radius is found.
        evidence.at_least = evidence.at_least.max(layout.radius() + 1);
        job.conclude(message, evidence)
    }
}

impl<L: Extension> Decoder for GabidulinDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.code.radius()
    }

    fn decode(&self, received: &Vector<L>) -> Result<Decoded<L>> {
        self.run(received, None, self.code.points().values())
    }

    fn decode_with_erasures(
        &self,
        received: &Vector<L>,
        erasures: &Erasures<L>,
    ) -> Result<Decoded<L>> {
        GabidulinDecoder::decode_with_erasures(self, received, erasures)
    }

    fn erasure_distance(&self) -> Option<usize> {
        Some(self.code.distance().lower_bound())
    }

    fn reach(&self) -> Option<usize> {
        Some(self.layout(None).reach())
    }

    fn failure_rate(&self, rank: usize) -> Option<FailureRate> {
        let layout = self.layout(None);
        Some(Formulas::over(self.code.galois())?.interleaved(
            self.code.length(),
            layout.equations(),
            layout.parts,
            rank,
        ))
    }
}

/// The algorithm. Its constants are the n points, and then the erasures.
struct Layout {
    theta: usize,
    n: usize,
    k: usize,
    parts: usize,
    erased: [usize; 2],
}

impl Layout {
    /// How many syndromes of each part the erasures leave.
    fn equations(&self) -> usize {
        self.n - self.k - self.erased[0] - self.erased[1]
    }
}

impl Algorithm for Layout {
    fn radius(&self) -> usize {
        self.equations() / 2
    }

    /// Up to this rank there are as many equations as unknowns.
    fn reach(&self) -> usize {
        self.parts * self.equations() / (self.parts + 1)
    }

    fn decides(&self) -> bool {
        self.reach() == self.radius()
    }

    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        constants: &[Value<A>],
        evidence: &mut Evidence,
    ) -> Result<Vec<Value<A>>, Stop> {
        let equation = KeyEquation::new(domain, self.theta, &constants[..self.n], self.k)
            .ok_or(Stop::Unlucky)?;
        equation.message(
            domain,
            &domain.entries(word),
            self.reach(),
            self.erasures(constants),
            evidence,
        )
    }

    fn codeword<A: Domain>(
        &self,
        domain: &A,
        message: &[Value<A>],
        constants: &[Value<A>],
    ) -> Vec<Value<A>> {
        let ring = domain.ring();
        let mut images = constants[..self.n].to_vec();
        let mut codeword = vec![ring.zero(); self.parts * self.n];
        for i in 0..self.k {
            for (part, m) in codeword.chunks_mut(self.n).zip(message.chunks(self.k)) {
                ring.sub_scaled(part, &ring.neg(&m[i]), &images);
            }
            domain.apply(self.theta, &mut images);
        }
        codeword
    }

    fn erased(&self) -> [usize; 2] {
        self.erased
    }
}
