//! The inputs: a codeword with an error planted in it.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use field_core::files::{self, Document, Format};
use field_core::rand::SeedableRng;
use field_core::{Element, Extension, Field, Matrix, NumberField, Ring, Vector};
use galois_group::Galois;
use rand_chacha::ChaCha8Rng;
use rank_codes::{Code, NamedCode, RankChannel};
use rm_decode::Decoder;

use super::{Lab, timing};
use crate::Result;

pub(super) struct Planted<L: Extension> {
    pub(super) name: String,
    pub(super) code: NamedCode<L>,
    pub(super) sent: Vector<L>,
    pub(super) received: Vector<L>,
}

pub(super) fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

impl<L: Extension> Planted<L> {
    /// A message with entries up to 99, and a product of two factors with entries up to 9 whose
    /// rank is the radius.
    pub(super) fn new(name: String, code: NamedCode<L>) -> Result<Self> {
        let rng = &mut rng();
        let sent = code.encode(&code.random_message(rng))?;
        let received = RankChannel::new(code.radius()).transmit(&sent, rng)?;
        Ok(Planted { name, code, sent, received })
    }

    /// The same codeword with another error.
    pub(super) fn through(&self, channel: RankChannel) -> Result<Self> {
        let received = channel.transmit_in(&self.code, &self.sent, &mut rng())?;
        Ok(Planted {
            name: self.name.clone(),
            code: self.code.clone(),
            sent: self.sent.clone(),
            received,
        })
    }

    /// The time of a prepared decoder.
    pub(super) fn time(&self, decoder: &impl Decoder<Field = L>, threads: usize) -> Result<f64> {
        timing::library(
            threads,
            || decoder.decode(&self.received),
            |found| found.is_ok_and(|found| *found.codeword() == self.sent),
        )
    }

    fn save(&self, word: &Vector<L>, path: PathBuf) -> Result<PathBuf> {
        let field = word.field().to_string();
        let code = self.code.notation();
        files::write(
            File::create(&path)?,
            &word.to_matrix(),
            &[("field", &field), ("code", &code)],
            Format::Plain,
        )?;
        Ok(path)
    }

    pub(super) fn save_error(&self, folder: &Path) -> Result<PathBuf> {
        self.save(&(&self.received - &self.sent), folder.join("error.txt"))
    }

    /// The time and peak MiB of `galrank decode`, whose answer is checked first.
    pub(super) fn time_command(
        &self,
        lab: &Lab,
        threads: usize,
        correctable: bool,
    ) -> Result<(f64, f64)> {
        self.time_with(lab, threads, correctable, &[])
    }

    /// The same with more flags.
    pub(super) fn time_with(
        &self,
        lab: &Lab,
        threads: usize,
        correctable: bool,
        flags: &[&str],
    ) -> Result<(f64, f64)> {
        let file = self.save(&self.received, lab.folder.join("received.txt"))?;
        let galrank = lab.galrank.to_string_lossy();
        let file = file.to_string_lossy();
        let threads = threads.to_string();
        let command = [&[&*galrank, "decode", "--threads", &threads, &file], flags].concat();
        if correctable {
            let output = Command::new(command[0]).args(&command[1..]).output()?;
            if Document::read(output.stdout.as_slice())?.vector(self.sent.field())? != self.sent {
                return Err(format!("{} was decoded wrongly", self.name).into());
            }
        }
        timing::process(&command, i32::from(!correctable))
    }
}

/// The field of the square roots of the first m primes.
pub(super) fn square_roots(m: usize) -> String {
    let roots = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].map(|p| format!("sqrt({p})"));
    format!("Q({})", roots[..m].join(", "))
}

impl Planted<NumberField> {
    pub(super) fn of_rank(field: &str, code: &str, rank: usize) -> Result<Self> {
        let code = NamedCode::parse(&field.parse::<Galois<_>>()?, code)?;
        let rng = &mut rng();
        let sent = code.encode(&code.random_message(rng))?;
        let received = RankChannel::new(rank).transmit(&sent, rng)?;
        Ok(Planted { name: field.to_owned(), code, sent, received })
    }

    /// The same codeword with an error that fills a corner of t×t entries. Completion leaves it to voting.
    pub(super) fn in_a_corner(&self) -> Result<Self> {
        let field = self.sent.field();
        let n = self.code.length();
        let t = self.code.radius();
        let noise = Matrix::random(field.base(), t, t, 9, &mut rng());
        let entry = |i, j| if i < t && j < t { Clone::clone(&noise[(i, j)]) } else { field.zero() };
        let received =
            &self.sent + Vector::from_matrix(field, &Matrix::from_fn(field.base(), n, n, entry))?;
        Ok(Planted {
            name: self.name.clone(),
            code: self.code.clone(),
            sent: self.sent.clone(),
            received,
        })
    }

    pub(super) fn named(field: &str, code: &str) -> Result<Self> {
        Planted::new(
            format!("{field} {code}"),
            NamedCode::parse(&field.parse::<Galois<_>>()?, code)?,
        )
    }

    /// `rm:1` over the square roots of the first m primes.
    pub(super) fn binary(m: usize) -> Result<Self> {
        let planted = Planted::named(&square_roots(m), "rm:1")?;
        Ok(Planted { name: format!("(Z/2)^{m} rm:1"), ..planted })
    }

    /// Entries ten times as long: 20 digits in the message, and 10 in the error's factors.
    pub(super) fn tall(&self) -> Result<Self> {
        let field = self.sent.field();
        let rng = &mut rng();
        let half =
            |rng: &mut ChaCha8Rng| Vector::random(field, self.code.dimension(), 9_999_999_999, rng);
        let shift: Element<_> = field.element("10^10")?;
        let sent = self.code.encode(&(half(rng).scaled(&shift)? + half(rng)))?;
        let received =
            RankChannel::new(self.code.radius()).with_height(9_999_999_999).transmit(&sent, rng)?;
        Ok(Planted { name: self.name.clone(), code: self.code.clone(), sent, received })
    }
}
