//! Which release drew some trials, and how.

use field_core::rand::SeedableRng;
use field_core::{Extension, FiniteField, NumberField};
use galois_group::Galois;
use rand_chacha::ChaCha8Rng;
use rank_codes::{Code as _, RankChannel, ReedMuller, Shape};
use serde::{Deserialize, Serialize};

use crate::Code;
use crate::error::{Error, Result};
use crate::kinds::each;

/// What a journal and a shard record of their maker. The first release recorded nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Origin {
    release: String,
    /// A fingerprint of the words that some fixed trials draw.
    draws: String,
    /// The bound on the code's distance, where the first releases knew less.
    #[serde(skip_serializing_if = "Option::is_none")]
    distance: Option<usize>,
    /// What the default decoder always corrects, where that of the first releases corrected less.
    #[serde(skip_serializing_if = "Option::is_none")]
    corrects: Option<usize>,
}

impl Default for Origin {
    fn default() -> Self {
        Origin {
            release: "0.1.0".to_owned(),
            draws: "a792a132cb91e181".to_owned(),
            distance: None,
            corrects: None,
        }
    }
}

impl Origin {
    /// This build. The fingerprint is computed, so that it also sees a change in a dependency.
    pub(super) fn current() -> Result<Self> {
        let words = probe::<FiniteField>(&"GF(2^6)".parse()?)?
            + &probe::<FiniteField>(&"GF(3^4)".parse()?)?
            + &probe::<NumberField>(&"type(2,3)".parse()?)?;
        // Fowler, Noll and Vo's hash, which unlike the standard library's is fixed.
        let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let draws = format!("{:016x}", words.bytes().fold(0xcbf2_9ce4_8422_2325, step));
        Ok(Origin { release: env!("CARGO_PKG_VERSION").to_owned(), draws, ..Origin::default() })
    }

    /// This build, with what its decoders know of a code.
    pub(super) fn for_code(code: &Code) -> Result<Self> {
        let first: Code = each!(Code, code, |code| code.as_first_known()?.into());
        let if_greater =
            |figure: fn(&Code) -> usize| Some(figure(code)).filter(|&now| now > figure(&first));
        Ok(Origin {
            distance: if_greater(|code| each!(Code, code, |code| code.distance().lower_bound())),
            corrects: if_greater(Code::corrects),
            ..Origin::current()?
        })
    }

    /// Refuses to mix trials of `other` with these, unless they were drawn in the same way.
    pub(super) fn admit(&self, other: &Origin) -> Result<()> {
        if self.distance != other.distance || self.corrects != other.corrects {
            return Err(Error::invalid(
                "its trials were decoded by a release whose decoders reach another rank in this code",
            ));
        }
        if self.draws == other.draws {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "its trials, of release {:.20}, were drawn differently from those of release {:.20}",
            other.release, self.release
        )))
    }
}

fn probe<L: Extension>(galois: &Galois<L>) -> Result<String> {
    let code = ReedMuller::new(galois, 1)?;
    let rng = &mut ChaCha8Rng::from_seed([1; 32]);
    let mut words = String::new();
    // A shape that is added later changes no trial of these.
    for &shape in &Shape::ALL[..6] {
        let sent = code.encode(&code.random_message(rng))?;
        words += &RankChannel::new(2).with_shape(shape).transmit_in(&code, &sent, rng)?.to_string();
    }
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::Origin;

    #[test]
    fn trials_are_not_mixed_with_those_of_weaker_decoders() {
        let field = "GF(2^16)".parse().unwrap();
        let admits = |notation| {
            let code = crate::Code::new(&field, notation).unwrap();
            Origin::for_code(&code).unwrap().admit(&Origin::default()).is_ok()
        };
        assert!(admits("gabidulin:3") && !admits("span:1,s1^3,s1^6"));
    }

    #[test]
    fn trials_are_drawn_as_in_the_first_release() {
        assert_eq!(Origin::current().unwrap().draws, Origin::default().draws);
    }
}
