//! Values that the flags of several commands take.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ValueEnum};
use rank_codes::Shape;
use rm_decode::Certainty;

use crate::Catalogue;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Assurance {
    /// The rank of the error is proved
    Proved,
    /// The rank is found at random primes, and is too small with a chance below 2^-64
    Probable,
}

impl From<Assurance> for Certainty {
    fn from(assurance: Assurance) -> Self {
        match assurance {
            Assurance::Proved => Certainty::Proved,
            Assurance::Probable => Certainty::Probable,
        }
    }
}

/// Tells a flag that names a code or a decoder what the catalogue has.
pub(super) fn with_names(flag: Arg, catalogue: &Catalogue) -> Arg {
    match flag.get_id().as_str() {
        "code" => flag.help(format!("The code: {}", catalogue.families().join(" or "))),
        "decoder" | "decoders" => {
            let decoders = catalogue.decoders().into_iter();
            let values = decoders.map(|(name, summary)| PossibleValue::new(name).help(summary));
            flag.value_parser(PossibleValuesParser::new(values))
        }
        _ => flag,
    }
}

pub(super) fn shapes() -> impl TypedValueParser<Value = Shape> {
    let names = Shape::ALL.iter().map(|shape| &*shape.to_string().leak());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// The two numbers of `2,3`.
pub(super) fn pair(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers =
        text.split_once(',').and_then(|(a, b)| a.trim().parse().ok().zip(b.trim().parse().ok()));
    numbers.ok_or("expected two numbers such as 2,3")
}

/// The first and last number of `5` or `3-8`.
pub(super) fn range(text: &str) -> Result<[usize; 2], &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.trim().parse().ok().zip(last.trim().parse().ok());
    range
        .filter(|(first, last)| first <= last)
        .map(Into::into)
        .ok_or("expected a number such as 5, or a range such as 3-8")
}

/// The ranks in some ranges. A range is cut just past the length, where it is refused.
pub(super) fn ranks_up_to(ranges: &[[usize; 2]], length: usize) -> Vec<usize> {
    ranges.iter().flat_map(|&[first, last]| first..=last.min(first.max(length + 1))).collect()
}
