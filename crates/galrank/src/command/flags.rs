//! Values that the flags of several commands take.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use galrank::Method;
use rank_codes::Shape;
use rm_decode::Certainty;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Assurance {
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

pub(crate) fn methods() -> impl TypedValueParser<Value = Method> {
    let methods = [
        ("voting", "Majority voting, to half the distance"),
        ("pair", "The best error-correcting pair, for codes of full length"),
        ("gabidulin", "The key equation, to half the distance, for Gabidulin codes"),
        ("completion", "Completion and then voting, to half the distance"),
        ("nearest", "The only nearest codeword, proved so, also past half the distance"),
        ("search", "A search to half the known distance, for any code over a finite field"),
    ];
    PossibleValuesParser::new(methods.map(|(name, help)| PossibleValue::new(name).help(help)))
        .try_map(|name| name.parse())
}

pub(crate) fn shapes() -> impl TypedValueParser<Value = Shape> {
    let names = Shape::ALL.iter().map(|shape| &*shape.to_string().leak());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// The two numbers of `2,3`.
pub(crate) fn pair(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers =
        text.split_once(',').and_then(|(a, b)| a.trim().parse().ok().zip(b.trim().parse().ok()));
    numbers.ok_or("expected two numbers such as 2,3")
}

/// The first and last number of `5` or `3-8`.
pub(crate) fn range(text: &str) -> Result<[usize; 2], &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.trim().parse().ok().zip(last.trim().parse().ok());
    range
        .filter(|(first, last)| first <= last)
        .map(Into::into)
        .ok_or("expected a number such as 5, or a range such as 3-8")
}
