//! What is measured, and beside what.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use field_core::files::{self, Format};
use field_core::{FiniteField, Matrix, NumberField};
use galois_group::Galois;
use rank_codes::{Code, Gabidulin, NamedCode, RankChannel, Shape};
use rm_decode::{
    Certainty, CompletionDecoder, GabidulinDecoder, NearestDecoder, Pair, PairDecoder, Sketch,
    VotingDecoder,
};

use super::planted::{Planted, rng, square_roots};
use super::{Lab, cryptography, peers, row, timing};
use crate::Result;

const EXACT: &str = "FLINT's exact rank of the error";
const VOTING: &[&str] = &["--decoder", "voting"];

fn square() -> Result<Planted<NumberField>> {
    Planted::named("type(16,16)", "rm:4")
}

impl Lab {
    pub(super) fn flint(&self, job: &str, planted: &Planted<NumberField>) -> Result<Option<f64>> {
        let rank = (&planted.received - &planted.sent).rank();
        Ok(self.peers.flint(job, &planted.save_error(&self.folder)?, rank))
    }

    pub(super) fn proved(&self) -> Result<()> {
        let odd = Planted::named("type(15,15)", "rm:4")?;
        for planted in
            [Planted::binary(8)?, square()?, odd, Planted::binary(9)?, Planted::binary(10)?]
        {
            let (seconds, peak) = planted.time_command(self, 1, true)?;
            let name = &planted.name;
            let t = planted.code.radius();
            let flint = self.flint("rank", &planted)?;
            row(
                &format!("proved, whole process, {name}, t = {t} ({peak:.0} MiB)"),
                seconds,
                EXACT,
                flint,
            );
            if planted.code.length() <= 256 {
                row(
                    "the same by voting",
                    planted.time_with(self, 1, true, VOTING)?.0,
                    EXACT,
                    flint,
                );
            }
        }
        Ok(())
    }

    pub(super) fn completion(&self) -> Result<()> {
        let planted = Planted::binary(8)?;
        let reach = NearestDecoder::new(&planted.code)?.reach();
        let far = planted.through(RankChannel::new(reach))?;
        let seconds = far.time_with(self, 1, true, &["--decoder", "nearest"])?.0;
        row(
            &format!("nearest, whole process, {}, rank {reach}", far.name),
            seconds,
            EXACT,
            self.flint("rank", &far)?,
        );
        for planted in [planted, square()?] {
            let left = planted.in_a_corner()?;
            let both = left.time_command(self, 1, true)?.0;
            let voting = left.time_with(self, 1, true, VOTING)?.0;
            row(
                &format!("an error in a corner, whole process, {}", left.name),
                both,
                "voting alone",
                Some(voting),
            );
        }
        let time = |field: &str| -> Result<f64> {
            Ok(Planted::of_rank(field, "rm:2", 50)?.time_command(self, 1, true)?.0)
        };
        let cyclic = time("type(2048)")?;
        let binary = time(&square_roots(11))?;
        row(
            "whole process, type(2048) rm:2, rank 50",
            cyclic,
            "(Z/2)^11 rm:2, rank 50",
            Some(binary),
        );
        Ok(())
    }

    pub(super) fn probable(&self) -> Result<()> {
        for planted in [Planted::binary(8)?, square()?, Planted::binary(10)?] {
            let seconds = planted.time(
                &CompletionDecoder::new(&planted.code)?.with_certainty(Certainty::Probable),
                1,
            )?;
            let work = format!("probable, library, {}", planted.name);
            row(
                &work,
                seconds,
                "FLINT's rank at one 50-bit prime",
                self.flint("modular", &planted)?,
            );
        }
        let planted = Planted::binary(11)?;
        let decoder = CompletionDecoder::new(&planted.code)?;
        let proved = planted.time(&decoder, 1)?;
        let probable = planted.time(&decoder.with_certainty(Certainty::Probable), 1)?;
        row(&format!("proved, library, {}", planted.name), proved, "probable", Some(probable));
        Ok(())
    }

    pub(super) fn threads(&self) -> Result<()> {
        let planted = Planted::binary(10)?;
        let one = planted.time_command(self, 1, true)?.0;
        let two = planted.time_command(self, 2, true)?.0;
        row(&format!("two threads, whole process, {}", planted.name), two, "one thread", Some(one));
        Ok(())
    }

    pub(super) fn gabidulin(&self, rqc: Option<&Path>) -> Result<()> {
        for [m, n, k] in [[127, 113, 3], [64, 64, 32]] {
            let code = Gabidulin::new(&Galois::new(&FiniteField::new(2, m)?)?, n, k)?;
            let planted = Planted::new(
                format!("Gabidulin [{n},{k}] over GF(2^{m})"),
                NamedCode::Gabidulin(code.clone()),
            )?;
            let seconds = planted.time(&GabidulinDecoder::new(&code), 1)?;
            row(&planted.name, seconds, "Sage's Gao decoder", self.peers.sage("gao", [m, n, k]));
            if m == 127 {
                let theirs = rqc.and_then(|program| peers::seconds(&mut Command::new(program)));
                row(
                    &planted.name,
                    seconds,
                    "RQC's AVX decoder, which masks its loops and prepares nothing",
                    theirs,
                );
            }
        }
        let unit = cryptography::time(&cryptography::gabidulin(127, 113, 3)?, 55)?;
        let long = cryptography::time(&cryptography::gabidulin(181, 179, 3)?, 88)?;
        row("Gabidulin [179,3] over GF(2^181)", long, "[113,3] over GF(2^127)", Some(unit));
        let odd = NamedCode::parse(&Galois::new(&FiniteField::new(3, 20)?)?, "gabidulin:4")?;
        let odd = cryptography::time(&odd, 8)?;
        row("Gabidulin [20,4] over GF(3^20)", odd, "[113,3] over GF(2^127)", Some(unit));
        Ok(())
    }

    pub(super) fn recovery(&self) -> Result<()> {
        let q = NumberField::rationals();
        let rng = &mut rng();
        let file = self.folder.join("matrix.txt");
        let matrix = Matrix::random(&q, 200, 10, 9, rng) * Matrix::random(&q, 10, 200, 9, rng);
        files::write(File::create(&file)?, &matrix, &[], Format::Plain)?;
        let sketch = Sketch::measure(&matrix, 10)?;
        let seconds =
            timing::library(1, || sketch.recover(), |found| found.as_ref() == Ok(&matrix))?;
        row(
            "recovery, 200×200 of rank 10",
            seconds,
            "FLINT's exact rank",
            self.peers.flint("rank", &file, 10),
        );
        Ok(())
    }

    /// Other inputs at N = 256, beside the dense error of full radius.
    pub(super) fn scaling(&self) -> Result<()> {
        for planted in [Planted::binary(8)?, square()?] {
            let t = planted.code.radius();
            let usual = Some(planted.time_command(self, 1, true)?.0);
            let compare = |what: &str, seconds| {
                row(&format!("{}: {what}", planted.name), seconds, "a dense error", usual)
            };
            let mut worst = (0.0, Shape::Dense);
            for &shape in &Shape::ALL[1..] {
                let seconds = planted
                    .through(RankChannel::new(t).with_shape(shape))?
                    .time_command(self, 1, true)?
                    .0;
                worst = if seconds > worst.0 { (seconds, shape) } else { worst };
            }
            compare(&format!("worst other shape ({})", worst.1), worst.0);
            compare("rank 1", planted.through(RankChannel::new(1))?.time_command(self, 1, true)?.0);
            compare(
                "rank t + 1",
                planted.through(RankChannel::new(t + 1))?.time_command(self, 1, false)?.0,
            );
            compare("entries ten times as long", planted.tall()?.time_command(self, 1, true)?.0);
            let galrank = self.galrank.to_string_lossy();
            let field = planted.sent.field().to_string();
            let code = planted.code.notation();
            let encode = [
                &*galrank,
                "encode",
                "--threads",
                "1",
                "--random",
                "--field",
                &field,
                "--code",
                &code,
            ];
            compare("encoding", timing::process(&encode, 0)?.0);
        }
        let kummer =
            Planted::named("Q(zeta4, 2^(1/4), 3^(1/4), 5^(1/4), 7^(1/4))/Q(zeta4)", "rm:1")?;
        let ours = kummer.time_command(self, 1, true)?.0;
        let rational = square()?.time_command(self, 1, true)?.0;
        row(
            "Kummer (4,4,4,4) over Q(ζ₄), rm:1, t = 95",
            ours,
            "type(16,16) rm:4 over Q",
            Some(rational),
        );
        Ok(())
    }

    pub(super) fn large(&self) -> Result<()> {
        let small = Planted::binary(10)?.time_command(self, 1, true)?.0;
        let (seconds, peak) = Planted::binary(12)?.time_command(self, 1, true)?;
        row(
            &format!("proved, whole process, (Z/2)^12 rm:1, t = 1023 ({peak:.0} MiB)"),
            seconds,
            "(Z/2)^10",
            Some(small),
        );
        Ok(())
    }
}

pub(super) fn pair() -> Result<()> {
    for planted in [Planted::named("type(7,7)", "rm:2")?, square()?] {
        let NamedCode::ReedMuller(code) = &planted.code else {
            return Err("not a Reed–Muller code".into());
        };
        let pair = Pair::best(code)?;
        let planted = planted.through(RankChannel::new(pair.radius()))?;
        let decoder = PairDecoder::new(code, &pair)?;
        let one = planted.time(&decoder, 1)?;
        let name = format!("pair, library, {}, t = {}", planted.name, pair.radius());
        row(
            &name,
            one,
            "voting on the same word",
            Some(planted.time(&VotingDecoder::new(code)?, 1)?),
        );
        row(&format!("{name}, two threads"), planted.time(&decoder, 2)?, "one thread", Some(one));
    }
    Ok(())
}
