//! How a [`NamedCode`] is stored.
//!
//! Version 1 has a family's notation and its points. Any other code is written in version 2, as the pairs
//! of its description.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Code, Description, GeneratorCode, NamedCode, Result};

const NEWEST: u32 = 2;
const NAME: &str = "Stored";
const FIELDS: &[&str] = &["version", "galois", "code", "points", "description"];

impl<L: Extension + FromStr<Err = field_core::Error>> Serialize for NamedCode<L> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let points = match self {
            NamedCode::Generator(_) | NamedCode::Other(_) => return version_2(self, serializer),
            NamedCode::Gabidulin(code) => Some(code.points()),
            _ => self.as_punctured().map(|code| code.points()),
        };
        let mut stored = serializer.serialize_struct(NAME, 4)?;
        stored.serialize_field("version", &1u32)?;
        stored.serialize_field("galois", self.galois())?;
        stored.serialize_field("code", &self.notation())?;
        stored.serialize_field("points", &points)?;
        stored.end()
    }
}

fn version_2<L: Extension + FromStr<Err = field_core::Error>, S: Serializer>(
    code: &NamedCode<L>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    // θ is stored with the field.
    let description = Description { twist: None, ..code.description() };
    let mut stored = serializer.serialize_struct(NAME, 3)?;
    stored.serialize_field("version", &2u32)?;
    stored.serialize_field("galois", code.galois())?;
    stored.serialize_field("description", &description.pairs())?;
    stored.end()
}

/// The fields of either version, as they are read.
struct Parts<L: Extension> {
    version: Option<u32>,
    galois: Option<Galois<L>>,
    code: Option<String>,
    points: Option<Vector<L>>,
    description: Option<Vec<(String, String)>>,
}

impl<L: Extension> Parts<L> {
    fn new() -> Self {
        Parts { version: None, galois: None, code: None, points: None, description: None }
    }

    fn build<E: de::Error>(self) -> Result<NamedCode<L>, E> {
        let galois = self.galois.ok_or_else(|| E::missing_field("galois"))?;
        let code = match (self.version, self.code, self.points, self.description) {
            (Some(1), Some(notation), points, None) => from_version_1(&galois, &notation, points),
            (Some(2), None, None, Some(pairs)) => from_version_2(&galois, &pairs),
            _ => return Err(E::custom("the fields of the code are not those of its version")),
        };
        code.map_err(E::custom)
    }
}

/// The rows of a generator matrix stand one after another in place of the points.
fn from_version_1<L: Extension>(
    galois: &Galois<L>,
    notation: &str,
    points: Option<Vector<L>>,
) -> Result<NamedCode<L>> {
    let Some(points) = points else { return NamedCode::parse(galois, notation) };
    let Some(Ok(k @ 1..)) = notation.strip_prefix("generator:").map(str::parse::<usize>) else {
        return NamedCode::parse(galois, notation)?.with_points(&points);
    };
    let rows = Matrix::from_values(points.field(), k, points.len() / k, points.values().to_vec())?;
    GeneratorCode::new(galois, &rows).map(NamedCode::Generator)
}

fn from_version_2<L: Extension>(
    galois: &Galois<L>,
    pairs: &[(String, String)],
) -> Result<NamedCode<L>> {
    let mut description = Description::default();
    for (key, text) in pairs {
        description.set(galois.field(), key, text)?;
    }
    description.build(galois)
}

fn known_version<E: de::Error>(found: u32) -> Result<Option<u32>, E> {
    field_core::internal::check_version("value", found, NEWEST).map_err(E::custom)?;
    Ok(Some(found))
}

struct Reader<L>(PhantomData<L>);

impl<'de, L: Extension + FromStr<Err = field_core::Error>> Visitor<'de> for Reader<L> {
    type Value = NamedCode<L>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a stored code")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<NamedCode<L>, A::Error> {
        let mut parts = Parts::new();
        parts.version = known_version(fields.next_element()?.unwrap_or(0))?;
        parts.galois = fields.next_element()?;
        if parts.version == Some(1) {
            parts.code = fields.next_element()?;
            parts.points =
                fields.next_element()?.ok_or_else(|| de::Error::missing_field("points"))?;
        } else {
            parts.description = fields.next_element()?;
        }
        parts.build()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<NamedCode<L>, A::Error> {
        let mut parts = Parts::new();
        while let Some(field) = fields.next_key()? {
            match field {
                Field::Version => parts.version = known_version(fields.next_value()?)?,
                Field::Galois => parts.galois = Some(fields.next_value()?),
                Field::Code => parts.code = Some(fields.next_value()?),
                Field::Points => parts.points = fields.next_value()?,
                Field::Description => parts.description = Some(fields.next_value()?),
            }
        }
        parts.build()
    }
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Version,
    Galois,
    Code,
    Points,
    Description,
}

impl<'de, L: Extension + FromStr<Err = field_core::Error>> Deserialize<'de> for NamedCode<L> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct(NAME, FIELDS, Reader(PhantomData))
    }
}
