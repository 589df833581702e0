//! The families by name: `rm:4` is the member 4 of the family `rm`.

use std::sync::Arc;

use field_core::Extension;
use field_core::internal::normalize;
use galois_group::Galois;

use super::sums;
use crate::{Error, Gabidulin, MonomialCode, NamedCode, ReedMuller, Result};

/// A family of codes over extensions of the type `L`, whose members are written `name:parameter`.
///
/// The manual's page on extending the library adds one.
pub trait Family<L: Extension>: Send + Sync {
    /// The notation with a placeholder, such as `rm:R`. The name before the colon is in lower case.
    fn usage(&self) -> &'static str;

    /// The member with this parameter, which comes in lower case and without spaces.
    fn member(&self, galois: &Galois<L>, parameter: &str) -> Result<NamedCode<L>>;
}

/// A list of families. Of two with one name, the first counts.
pub type Families<L> = Vec<Arc<dyn Family<L>>>;

struct Ours<L: Extension> {
    usage: &'static str,
    member: fn(&Galois<L>, &str) -> Result<NamedCode<L>>,
}

impl<L: Extension> Family<L> for Ours<L> {
    fn usage(&self) -> &'static str {
        self.usage
    }

    fn member(&self, galois: &Galois<L>, parameter: &str) -> Result<NamedCode<L>> {
        (self.member)(galois, parameter)
    }
}

/// The families of this crate.
pub fn standard<L: Extension>() -> Families<L> {
    vec![
        Arc::new(Ours { usage: "rm:R", member: reed_muller }),
        Arc::new(Ours { usage: "hyperbolic:D", member: hyperbolic }),
        Arc::new(Ours { usage: "gabidulin:K", member: gabidulin }),
        Arc::new(Ours { usage: "span:1,s1,…", member: sums::parse }),
    ]
}

fn reed_muller<L: Extension>(galois: &Galois<L>, order: &str) -> Result<NamedCode<L>> {
    ReedMuller::new(galois, whole_number(order)?).map(NamedCode::ReedMuller)
}

fn hyperbolic<L: Extension>(galois: &Galois<L>, distance: &str) -> Result<NamedCode<L>> {
    MonomialCode::hyperbolic(galois, whole_number(distance)?).map(NamedCode::Hyperbolic)
}

fn gabidulin<L: Extension>(galois: &Galois<L>, dimension: &str) -> Result<NamedCode<L>> {
    Gabidulin::new(galois, galois.degree(), whole_number(dimension)?).map(NamedCode::Gabidulin)
}

fn whole_number(parameter: &str) -> Result<usize> {
    parameter.parse().map_err(|error| {
        let cause = format!("a code's parameter must be a whole number ({error})");
        field_core::Error::syntax(parameter, cause).into()
    })
}

/// The code of a notation, on the field's whole basis.
pub(crate) fn parse<L: Extension>(
    families: &Families<L>,
    galois: &Galois<L>,
    text: &str,
) -> Result<NamedCode<L>> {
    if let Some((name, parameter)) = normalize(text)?.split_once(':') {
        let has_name =
            |family: &&Arc<dyn Family<L>>| family.usage().split(':').next() == Some(name);
        if let Some(family) = families.iter().find(has_name) {
            return family.member(galois, parameter);
        }
        match name {
            "generator" => {
                return Err(Error::unsuitable("the code generator:K", "its generator matrix"));
            }
            "parity-check" => {
                return Err(Error::unsuitable("the code parity-check:K", "its matrix"));
            }
            _ => {}
        }
    }
    let usages: Vec<&str> = families.iter().map(|family| family.usage()).collect();
    let (last, others) = usages.split_last().expect("the standard families are among them");
    let cause = format!("a code is {} or {last}", others.join(", "));
    Err(field_core::Error::syntax(text, cause).into())
}
