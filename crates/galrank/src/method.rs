//! The names of the library's own decoders. What they stand for is in the [`Catalogue`].

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Catalogue, Code, Error, Result};

/// A decoding algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Majority voting, to half the distance.
    Voting,
    /// The best error-correcting pair.
    Pair,
    /// The key equation of a Gabidulin code, to half the distance.
    Gabidulin,
    /// Completion and then voting, to half the distance.
    Completion,
    /// The only nearest codeword, also past half the distance: by completion, and over a finite
    /// field by a search after that.
    Nearest,
    /// A search to half the known distance, for any code. Over a number field it takes codewords only.
    Search,
    /// The support of the error from parity checks of low weight. It corrects most errors of low rank.
    Lrpc,
}

impl Method {
    /// Every method.
    pub const ALL: &[Method] = &[
        Method::Voting,
        Method::Pair,
        Method::Gabidulin,
        Method::Completion,
        Method::Nearest,
        Method::Search,
        Method::Lrpc,
    ];

    /// The fastest that reaches half the distance of a code.
    pub fn best_for(code: &Code) -> Self {
        let name = Catalogue::default().default_decoder(code);
        name.parse().expect("each of the library's decoders is a method")
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let names: Vec<String> = Method::ALL.iter().map(Method::to_string).collect();
        let Some(i) = names.iter().position(|name| name.eq_ignore_ascii_case(text.trim())) else {
            let cause = format!("the decoders are {}", names.join(", "));
            return Err(field_core::Error::syntax(text, cause).into());
        };
        Ok(Method::ALL[i])
    }
}
