//! A family of codes and a decoder from outside the library: Sheekey's twisted Gabidulin codes.

use field_core::rand::{SeedableRng, rngs::StdRng};
use field_core::{Element, Extension, Field, NumberField, Vector};
use galois_group::Galois;
use rank_codes::{Code, Distance, Gabidulin, LinearCode, RankChannel};
use rm_decode::{Decoded, Decoder, Error, GabidulinDecoder};

/// The operators m₀ + m₁θ + … + mₖ₋₁θᵏ⁻¹ + η·m₀·θᵏ, for a generator θ of a cyclic group.
#[derive(Clone)]
struct Twisted<L: Extension> {
    /// The Gabidulin code of dimension k + 1, which contains this one.
    ambient: Gabidulin<L>,
    eta: Element<L>,
}

impl<L: Extension> Twisted<L> {
    fn new(galois: &Galois<L>, k: usize, eta: Element<L>) -> rank_codes::Result<Self> {
        // A kernel of dimension k would force the norm of η to be (−1)^(N·k).
        let n = galois.degree();
        let norm = eta.norm();
        if k == 0 || norm == Element::integer(norm.field(), -1).pow((n * k) as u64) {
            let needs = "k > 0 and a twist whose norm is not (−1)^(N·k)";
            return Err(rank_codes::Error::unsuitable("a twisted Gabidulin code", needs));
        }
        Ok(Twisted { ambient: Gabidulin::new(galois, n, k + 1)?, eta })
    }
}

impl<L: Extension> Code for Twisted<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        self.ambient.galois()
    }
    fn length(&self) -> usize {
        self.ambient.length()
    }
    fn dimension(&self) -> usize {
        self.ambient.dimension() - 1
    }
    fn distance(&self) -> Distance {
        Distance::Exact(self.length() - self.dimension() + 1)
    }
    fn encode(&self, message: &Vector<L>) -> rank_codes::Result<Vector<L>> {
        let field = self.galois().field();
        message.values_in(field, self.dimension())?;
        let twist = self.eta.try_mul(&message.get(0).expect("k > 0"))?;
        self.ambient.encode(&Vector::from_elements(field, message.iter().chain([twist]))?)
    }
}

/// Decodes in the ambient code. That reaches half the distance if N − k is odd.
struct TwistedDecoder<L: Extension> {
    code: Twisted<L>,
    ambient: GabidulinDecoder<L>,
}

impl<L: Extension> TwistedDecoder<L> {
    fn new(code: &Twisted<L>) -> Self {
        TwistedDecoder { code: code.clone(), ambient: GabidulinDecoder::new(&code.ambient) }
    }
}

impl<L: Extension> Decoder for TwistedDecoder<L> {
    type Field = L;

    fn radius(&self) -> usize {
        self.ambient.radius()
    }
    fn decode(&self, received: &Vector<L>) -> rm_decode::Result<Decoded<L>> {
        let nearest = self.ambient.decode(received)?;
        let guess = nearest.message().iter().take(self.code.dimension());
        let guess = Vector::from_elements(received.field(), guess)?;
        Decoded::verify(&self.code, received, guess, self.radius())
    }
}

fn main() -> Result<(), Error> {
    let galois: Galois<NumberField> = "type(7)".parse()?;
    let code = Twisted::new(&galois, 2, galois.field().element("2")?)?;
    assert!(Twisted::new(&galois, 2, galois.field().element("1")?).is_err());

    // Five methods are enough for the rest of the library.
    let linear = LinearCode::of(&code)?;
    println!("the twist 2 gives a {linear}, on {:?}", linear.support());
    assert_eq!(linear.dual().dimension(), 5);

    let decoder = TwistedDecoder::new(&code);
    let rng = &mut StdRng::seed_from_u64(1);
    let message = code.random_message(rng);
    let received = RankChannel::new(code.radius()).transmit(&code.encode(&message)?, rng)?;
    let decoded = decoder.decode(&received)?;
    println!("corrected an error of rank {}", decoded.rank());
    assert!(!code.contains(&received)?);
    assert_eq!((decoded.message(), decoded.rank()), (&message, 2));

    // The ambient decoder accepts a word with the wrong twist, and the final check refuses it.
    let stranger = code.ambient.encode(&Vector::parse(galois.field(), &["1", "0", "0"])?)?;
    let refusal = decoder.decode(&stranger).unwrap_err();
    println!("with the wrong twist, {refusal}");
    assert!(matches!(refusal, Error::Undecided { .. }));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
