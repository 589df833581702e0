//! Many planted errors, of all shapes, over all kinds of field.

mod settings;
mod trials;

use std::ops::Add;

use clap::Args;
use field_core::rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use self::settings::settings;
use crate::Result;

/// Plant errors from a seed, and count misses and wrong answers
#[derive(Args)]
pub(crate) struct Soak {
    /// How many errors to plant
    #[arg(long, default_value_t = 20_000)]
    trials: u64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    /// Errors within the radius, and those of them for which the decoder found nothing.
    within: u64,
    missed: u64,
    /// Errors beyond the radius.
    beyond: u64,
    /// Answers that are not the sent word although it was near, or not a codeword in the radius.
    wrong: u64,
}

impl Add for Tally {
    type Output = Tally;

    fn add(self, other: Tally) -> Tally {
        Tally {
            within: self.within + other.within,
            missed: self.missed + other.missed,
            beyond: self.beyond + other.beyond,
            wrong: self.wrong + other.wrong,
        }
    }
}

impl Soak {
    pub(crate) fn run(&self) -> Result<()> {
        let settings = settings()?;
        let mut total = Tally::default();
        let print = |tally: Tally, name: &str| {
            println!(
                "{:>9} {:>7} {:>9} {:>6}  {name}",
                tally.within, tally.missed, tally.beyond, tally.wrong
            );
        };
        println!("   within  missed    beyond  wrong");
        for (first, (name, trial)) in (0..).zip(&settings) {
            let run = |number: u64| {
                let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
                rng.set_stream(number);
                let tally = trial(&mut rng)?;
                if tally.missed + tally.wrong > 0 {
                    eprintln!("trial {number} went wrong: {name}");
                }
                Result::<_>::Ok(tally)
            };
            let numbers: Vec<u64> = (first..self.trials).step_by(settings.len()).collect();
            let tally =
                numbers.into_par_iter().map(run).try_reduce(Tally::default, |a, b| Ok(a + b))?;
            print(tally, name);
            total = total + tally;
        }
        print(total, "in all");
        if total.missed + total.wrong == 0 { Ok(()) } else { Err("the soak found faults".into()) }
    }
}
