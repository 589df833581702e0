//! The file of a sketch.

use field_core::NumberField;
use field_core::files::Document;
use rm_decode::Sketch;

use crate::error::At;
use crate::{Error, Result};

/// The header `sketch` has this and the shape, as in `version 1, 200x300`.
const VERSION: usize = 1;

/// The headers that go above a sketch's numbers.
pub fn sketch_headers(sketch: &Sketch) -> Vec<(&'static str, String)> {
    let (rows, columns) = sketch.shape();
    vec![
        ("content", "sketch".to_owned()),
        ("sketch", format!("version {VERSION}, {rows}x{columns}")),
        ("rank", sketch.rank().to_string()),
    ]
}

/// The sketch in a document.
pub fn read_sketch(document: &Document) -> Result<Sketch> {
    let header = |key| match document.header(key) {
        Some(header) => Ok((header.text(), format!("line {}", header.line()))),
        None => Err(Error::invalid(format!("not a sketch: the header `{key}` is missing"))),
    };
    let (text, place) = header("sketch")?;
    let (rank, rank_place) = header("rank")?;
    let numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let shape = match numbers.map(str::parse).collect::<Result<Vec<usize>, _>>().as_deref() {
        Ok(&[VERSION, rows, columns]) => (rows, columns),
        Ok(&[version, ..]) if version > VERSION => {
            return Err(format!("this release reads sketches of version {VERSION}, not {version}"))
                .at(place);
        }
        _ => return Err(format!("expected `sketch: version {VERSION}, ROWSxCOLUMNS`")).at(place),
    };
    Ok(Sketch::from_numbers(
        shape,
        rank.parse().at(rank_place)?,
        document.matrix(&NumberField::rationals())?,
    )?)
}
