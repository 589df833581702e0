//! `galrank._core`, the private module under the Python package. It carries values across, and the
//! package gives them their names, operators and checks of type.
//!
//! An answer of several parts is a struct that derives `IntoPyObject`. It crosses as a dict, whose
//! keys `_core.pyi` declares.

mod code;
mod entries;
mod field;
mod files;
mod limits;
mod matrix;
mod matrix_code;
mod operator;
mod polynomial;
mod simulate;
mod size;
mod stored;
mod values;
mod word;
mod worker;

use pyo3::prelude::*;

// The lock of the pool in `worker` relies on the GIL, so a free-threaded Python has to turn it on.
#[pymodule(gil_used = true)]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<values::Field>()?;
    module.add_class::<values::Word>()?;
    module.add_class::<values::Matrix>()?;
    module.add_class::<operator::Algebra>()?;
    module.add_function(wrap_pyfunction!(stored::from_digits, module)?)?;
    module.add_class::<polynomial::SkewRing>()?;
    module.add_class::<matrix_code::MatrixCode>()?;
    module.add_class::<code::Code>()?;
    module.add_class::<code::Decoder>()?;
    module.add_class::<files::Document>()?;
    module.add_class::<files::Sketch>()?;
    module.add_class::<simulate::Dispatcher>()?;
    module.add_class::<simulate::Results>()
}
