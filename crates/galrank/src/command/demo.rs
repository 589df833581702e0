//! The command `demo`.

use std::time::Instant;

use crate::{Code, Decoder, Field};
use field_core::NumberField;
use field_core::rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rank_codes::RankChannel;

use super::streams::Destination;
use crate::{Error, Result};

pub(super) fn run() -> Result<()> {
    let field: Field = "type(7,7)".parse()?;
    let code = Code::new(&field, "rm:4")?;
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let n = code.length();
    let t = code.radius();
    let sent = code.encode(&code.random_message(rng))?;
    let received = sent.transmit(&RankChannel::new(t), rng)?;
    let matrix =
        |word| <&field_core::Vector<NumberField>>::try_from(word).map(|word| word.to_matrix());
    let before = matrix(&sent)?;
    let after = matrix(&received)?;
    let changed = before.values().iter().zip(after.values()).filter(|(a, b)| a != b).count();
    let start = Instant::now();
    let decoded = Decoder::new(&code)?.decode(&received)?;
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    if decoded.codeword != sent {
        return Err(Error::invalid(
            "the decoded word is not the one that was sent; please report this",
        ));
    }
    Destination::default().print(format_args!(
        "Code:     the {code}, with group {}\n\
         Sent:     a random codeword, which is a {n}×{n} matrix over Q\n\
         Received: that plus an error of rank {t}, which changed {changed} of its {} entries\n\
         Decoded:  the word that was sent, with a proof that the error has rank {}, in {milliseconds:.1} ms\n\n\
         To do it yourself:\n  \
         galrank encode --field 'type(7,7)' --code rm:4 --random | galrank corrupt --rank {t} | galrank decode",
        field.group(),
        n * n,
        decoded.rank,
    ))
}
