//! A family of codes and its decoder from outside the library: Sheekey's twisted Gabidulin codes.
//!
//! With arguments this is the whole command, which then also knows `--code twisted:K,ETA` and
//! `--decoder ambient`. Without any it shows a round trip and a simulation.

use std::process::ExitCode;
use std::sync::Arc;

use galrank::field_core::{Element, Extension, Vector};
use galrank::galois_group::Galois;
use galrank::rank_codes::{self, Code, Described, Distance, Family, Gabidulin, NamedCode};
use galrank::rm_decode::{self, Decoded, Decoder, DecoderFactory, Offer, Request, SharedDecoder};
use galrank::simulate::Simulation;
use galrank::{Catalogue, Description, Method};

/// The operators m₀ + m₁θ + … + mₖ₋₁θᵏ⁻¹ + η·m₀·θᵏ, for a generator θ of a cyclic group.
#[derive(Clone, Debug)]
struct Twisted<L: Extension> {
    /// The Gabidulin code of dimension k + 1, which holds this one.
    ambient: Gabidulin<L>,
    eta: Element<L>,
}

impl<L: Extension> Twisted<L> {
    fn new(galois: &Galois<L>, k: usize, eta: Element<L>) -> rank_codes::Result<Self> {
        let n = galois.degree();
        rank_codes::Error::check_range("the dimension of a twisted code", k, 1, n - 1)?;
        // A kernel of dimension k would force the norm of η to be (−1)^(N·k).
        let norm = eta.norm();
        if norm == Element::integer(norm.field(), -1).pow((n * k) as u64) {
            let needs = "a twist whose norm is not (−1)^(N·k)";
            return Err(rank_codes::Error::unsuitable("a twisted Gabidulin code", needs));
        }
        Ok(Twisted { ambient: Gabidulin::new(galois, n, k + 1)?, eta })
    }
}

// Step 1: what the code is.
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
        let last = &self.eta * message.get(0).expect("k > 0");
        self.ambient.encode(&Vector::from_elements(field, message.iter().chain([last]))?)
    }
}

// Step 2: how it is written, and how that is read back.
impl<L: Extension> Described for Twisted<L> {
    fn notation(&self) -> String {
        format!("twisted:{},{}", self.dimension(), self.eta)
    }
}

struct TwistedFamily;

impl<L: Extension> Family<L> for TwistedFamily {
    fn usage(&self) -> &'static str {
        "twisted:K,ETA"
    }

    fn member(&self, galois: &Galois<L>, parameter: &str) -> rank_codes::Result<NamedCode<L>> {
        let malformed =
            || rank_codes::Error::unsuitable("a twisted code", "the form twisted:K,ETA");
        let (k, eta) = parameter.split_once(',').ok_or_else(malformed)?;
        let k = k.parse().map_err(|_| malformed())?;
        Ok(NamedCode::new(Twisted::new(galois, k, galois.field().element(eta)?)?))
    }
}

// Step 3: the decoder. It decodes in the ambient code, which reaches half the distance if N − k is odd.
struct AmbientDecoder<L: Extension> {
    code: Twisted<L>,
    ambient: SharedDecoder<L>,
}

impl<L: Extension> Decoder for AmbientDecoder<L> {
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

// Step 4: where the decoder applies.
struct AmbientFactory;

fn twisted<L: Extension>(code: &NamedCode<L>) -> rank_codes::Result<&Twisted<L>> {
    code.downcast()
        .ok_or_else(|| rank_codes::Error::unsuitable("the decoder ambient", "a twisted code"))
}

impl<L: Extension> DecoderFactory<L> for AmbientFactory {
    fn name(&self) -> &'static str {
        "ambient"
    }

    fn summary(&self) -> &'static str {
        "Decodes a twisted code in the Gabidulin code that holds it"
    }

    fn offer(&self, code: &NamedCode<L>) -> rm_decode::Result<Offer> {
        Ok(Offer::Corrects(twisted(code)?.ambient.radius()))
    }

    fn prepare(
        &self,
        code: &NamedCode<L>,
        request: &Request<'_, L>,
    ) -> rm_decode::Result<SharedDecoder<L>> {
        let code = twisted(code)?.clone();
        let ambient = request.default_decoder(&NamedCode::Gabidulin(code.ambient.clone()))?;
        Ok(Arc::new(AmbientDecoder { code, ambient }))
    }
}

fn catalogue() -> Catalogue {
    Catalogue::default().with_family(TwistedFamily).with_decoder(AmbientFactory)
}

/// Runs the command from file to file. The headers carry the new code from one step to the next.
fn round_trip() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    let [sent, received, decoded] =
        ["sent", "received", "decoded"].map(|name| folder.path().join(name).display().to_string());
    let steps = [
        vec!["encode", "--field", "type(7)", "--code", "twisted:2,2", "--random", "-o", &sent],
        vec!["corrupt", "--rank", "2", &sent, "-o", &received],
        vec!["decode", &received, "-o", &decoded],
    ];
    for step in steps {
        let status = galrank::command::run(&catalogue(), [vec!["twisted_family"], step].concat());
        assert_eq!(status, ExitCode::SUCCESS);
    }
    assert_eq!(std::fs::read(decoded)?, std::fs::read(sent)?);
    Ok(())
}

/// Sets the new decoder beside our search, on the same words.
fn simulation() -> galrank::Result<()> {
    let catalogue = catalogue();
    let mut description = Description::default();
    description.code = Some("twisted:2,x".into());
    let code = catalogue.build(&"GF(3^6, conway)".parse()?, &description)?.expect("it is named");

    let mut simulation = Simulation::new(&code);
    simulation.ranks = vec![1, 2];
    simulation.trials = 10;
    simulation.decoders = vec![Method::Search];
    let ambient = catalogue.decoder(&code, "ambient", Default::default())?;
    simulation.other_decoders = vec![("ambient".into(), ambient)];
    let results = simulation.run()?;
    println!("{results}");

    // N − k is even, so the ambient code falls one rank short of the search.
    for row in ["search,dense,2,10,10,", "ambient,dense,1,10,10,", "ambient,dense,2,10,0,"] {
        assert!(results.to_csv().contains(row));
    }
    assert!(galrank::figures::simulation(&results)?.contains("ambient"));
    Ok(())
}

fn show() -> Result<(), Box<dyn std::error::Error>> {
    round_trip()?;
    Ok(simulation()?)
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    if std::env::args_os().len() > 1 {
        return Ok(galrank::command::run(&catalogue(), std::env::args_os()));
    }
    show()?;
    Ok(ExitCode::SUCCESS)
}

#[test]
fn runs() {
    show().unwrap();
}
