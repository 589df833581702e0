//! serde's traits, by way of versioned structs of notation.
//!
//! Every struct has all its fields in a fixed order and the version first, so that formats which
//! do not describe themselves work too, and a later version is refused before the rest is read.

use std::str::FromStr;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::{check_version, same_size, within};
use crate::notation::ValueReader;
use crate::{Element, Error, Field, FiniteField, Matrix, NumberField, Result, Vector, limits};

/// The version of every stored struct in the workspace.
#[derive(Debug)]
pub struct Version;

impl Version {
    const NEWEST: u32 = 1;
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(Self::NEWEST)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let found = u32::deserialize(deserializer)?;
        check_version("value", found, Self::NEWEST).map(|()| Version).map_err(D::Error::custom)
    }
}

/// A field that is stored as its notation.
#[derive(Debug)]
pub struct Notation<F>(pub F);

impl<F: Field> Serialize for Notation<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, F: FromStr<Err = Error>> Deserialize<'de> for Notation<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Notation).map_err(D::Error::custom)
    }
}

/// Implements serde's traits for a type of a higher layer. It is stored as the version and the
/// listed parts, and comes back through a constructor that checks them.
#[doc(hidden)]
#[macro_export]
macro_rules! stored {
    ($name:ident $(<$field:ident: $bound:path>)?, |$this:ident| { $($part:ident: $kind:ty = $get:expr),* $(,)? } => $build:expr) => {
        const _: () = {
            use ::std::result::Result;

            #[derive(serde::Serialize, serde::Deserialize)]
            #[serde(bound = "", deny_unknown_fields)]
            struct Stored $(<$field: $bound + ::std::str::FromStr<Err = $crate::Error>>)? {
                version: $crate::internal::Version,
                $($part: $kind),*
            }

            impl $(<$field: $bound + ::std::str::FromStr<Err = $crate::Error>>)? serde::Serialize for $name $(<$field>)? {
                fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    let $this = self;
                    Stored { version: $crate::internal::Version, $($part: $get),* }.serialize(serializer)
                }
            }

            impl<'de $(, $field: $bound + ::std::str::FromStr<Err = $crate::Error>)?> serde::Deserialize<'de> for $name $(<$field>)? {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    let Stored { version: _, $($part),* } = Stored::deserialize(deserializer)?;
                    $build.map_err(serde::de::Error::custom)
                }
            }
        };
    };
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Field", deny_unknown_fields)]
struct StoredField {
    version: Version,
    field: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Element", deny_unknown_fields)]
struct StoredElement {
    version: Version,
    field: String,
    value: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Vector", deny_unknown_fields)]
struct StoredVector {
    version: Version,
    field: String,
    entries: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct StoredMatrix {
    version: Version,
    field: String,
    rows: usize,
    columns: usize,
    /// The rows; none if there are no columns.
    entries: Vec<Vec<String>>,
}

fn texts<F: Field>(field: &F, values: &[F::Value]) -> Vec<String> {
    let text = |value| {
        let mut text = String::new();
        field.write(value, &mut text);
        text
    };
    values.iter().map(text).collect()
}

macro_rules! stored_field {
    ($field:ty) => {
        impl Serialize for $field {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                StoredField { version: Version, field: self.to_string() }.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $field {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                StoredField::deserialize(deserializer)?.field.parse().map_err(D::Error::custom)
            }
        }
    };
}

stored_field!(NumberField);
stored_field!(FiniteField);

impl<F: Field> Serialize for Element<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let field = self.field().to_string();
        let value = self.to_string();
        StoredElement { version: Version, field, value }.serialize(serializer)
    }
}

impl<'de, F: Field + FromStr<Err = Error>> Deserialize<'de> for Element<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredElement { field, value, .. } = Deserialize::deserialize(deserializer)?;
        field.parse().and_then(|field: F| field.element(&value)).map_err(D::Error::custom)
    }
}

impl<F: Field> Serialize for Vector<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let field = self.field().to_string();
        let entries = texts(self.field(), self.values());
        StoredVector { version: Version, field, entries }.serialize(serializer)
    }
}

impl<'de, F: Field + FromStr<Err = Error>> Deserialize<'de> for Vector<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredVector { field, entries, .. } = Deserialize::deserialize(deserializer)?;
        within("the number of entries", entries.len(), limits::ENTRIES)
            .and_then(|()| Vector::parse(&field.parse()?, &entries))
            .map_err(D::Error::custom)
    }
}

impl<F: Field> Serialize for Matrix<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let field = self.field().to_string();
        let rows = self.rows();
        let columns = self.columns();
        let lines = self.values().chunks(columns.max(1));
        let entries = lines.map(|row| texts(self.field(), row)).collect();
        StoredMatrix { version: Version, field, rows, columns, entries }.serialize(serializer)
    }
}

impl<'de, F: Field + FromStr<Err = Error>> Deserialize<'de> for Matrix<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredMatrix::deserialize(deserializer)?.matrix().map_err(D::Error::custom)
    }
}

impl StoredMatrix {
    fn matrix<F: Field + FromStr<Err = Error>>(self) -> Result<Matrix<F>> {
        let StoredMatrix { field, rows, columns, entries, .. } = self;
        within(
            "the number of entries",
            rows.max(1).saturating_mul(columns.max(1)),
            limits::ENTRIES,
        )?;
        same_size("rows of the matrix", if columns == 0 { 0 } else { rows }, entries.len())?;
        entries.iter().try_for_each(|row| same_size("entries in a row", columns, row.len()))?;
        let field = field.parse()?;
        let reader = ValueReader::new(&field);
        let values = entries.iter().flatten().map(|text| reader.read(text));
        Matrix::from_values(&field, rows, columns, values.collect::<Result<_>>()?)
    }
}
