//! `galrank._core`, the private module under the Python package. It carries values across, and the
//! package gives them their names, operators and checks of type.

mod code;
mod entries;
mod field;
mod files;
mod matrix;
mod operator;
mod simulate;
mod word;
mod worker;

use pyo3::prelude::*;

/// Runs one generic expression on whichever kind of field a value is over.
macro_rules! each {
    ($name:ident, $value:expr, |$inner:ident| $body:expr) => {
        match $value {
            galrank::$name::Number($inner) => $body,
            galrank::$name::Finite($inner) => $body,
            _ => unreachable!("the library has two kinds of field"),
        }
    };
}

pub(crate) use each;

/// Refuses, before the memory is taken, a value with too many coordinates.
fn fits(factors: &[usize]) -> galrank::Result<()> {
    let count = factors.iter().fold(1usize, |count, &n| count.saturating_mul(n.max(1)));
    let limit = galrank::field_core::limits::ENTRIES;
    Ok(galrank::field_core::internal::within("the number of coordinates", count, limit)?)
}

/// The same for a matrix over L, whose entries are long only in a number field.
fn fits_matrix(field: &galrank::Field, rows: usize, columns: usize) -> galrank::Result<()> {
    fits(&[rows, columns, if field.characteristic() == 0 { field.degree() } else { 1 }])
}

#[pymodule]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<field::Field>()?;
    module.add_class::<word::Word>()?;
    module.add_class::<matrix::Matrix>()?;
    module.add_class::<operator::Algebra>()?;
    module.add_class::<code::Code>()?;
    module.add_class::<code::Decoder>()?;
    module.add_class::<files::Document>()?;
    module.add_class::<files::Sketch>()?;
    module.add_class::<simulate::Results>()
}
