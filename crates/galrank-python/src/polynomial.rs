//! L\[x; θ\] for a generator θ of a cyclic group. A polynomial crosses as the vector of its coefficients,
//! from the constant up to the last that is not zero.

use galrank::Result;
use galrank::field_core::{Extension, Vector};
use galrank::galois_group::Galois;
use galrank::skew_algebra::SkewPolynomial;
use pyo3::prelude::*;

use crate::entries::Numbers;
use crate::values::{Field, Word, each};
use crate::worker::run;

/// The extension, with θ as its one generator.
#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct SkewRing(galrank::Field);

fn polynomial<L: Numbers>(galois: &Galois<L>, f: &galrank::Word) -> Result<SkewPolynomial<L>> {
    Ok(SkewPolynomial::from_coefficients(galois, 0, L::vector(f)?)?)
}

fn coefficients<L: Extension>(galois: &Galois<L>, f: &SkewPolynomial<L>) -> Word
where
    galrank::Word: From<Vector<L>>,
{
    let field = galois.field();
    let mut values = vec![field.zero(); f.degree().map_or(0, |degree| degree + 1)];
    for term in f.terms() {
        values[term.exponents[0]] = term.coefficient.value().clone();
    }
    Word(Vector::from_values(field, values).into())
}

#[pymethods]
impl SkewRing {
    /// θ is this power of the usual generator, as in a Gabidulin code.
    #[staticmethod]
    fn of(py: Python<'_>, field: &Field, twist: i64) -> PyResult<Self> {
        let field = field.0.clone();
        run(py, move || each!(Field, &field, |galois| Ok(SkewRing(galois.twisted(twist)?.into()))))
    }

    /// The number of θ in the group.
    fn theta(&self) -> usize {
        self.0.theta().and_then(|theta| Some(theta.generators().first()?.index())).unwrap_or(0)
    }

    /// The coefficients without the zeros at their end.
    fn trim(&self, py: Python<'_>, f: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let f = f.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| Ok(coefficients(galois, &polynomial(galois, &f)?)))
        })
    }

    fn sum(&self, py: Python<'_>, f: &Word, g: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let f = f.0.clone();
        let g = g.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let sum = polynomial(galois, &f)?.try_add(&polynomial(galois, &g)?)?;
                Ok(coefficients(galois, &sum))
            })
        })
    }

    fn product(&self, py: Python<'_>, f: &Word, g: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let f = f.0.clone();
        let g = g.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let product = polynomial(galois, &f)?.try_mul(&polynomial(galois, &g)?)?;
                Ok(coefficients(galois, &product))
            })
        })
    }

    /// q and r with f = q·g + r.
    fn divide(&self, py: Python<'_>, f: &Word, g: &Word) -> PyResult<(Word, Word)> {
        let field = self.0.clone();
        let f = f.0.clone();
        let g = g.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let (q, r) = polynomial(galois, &f)?.right_div_rem(&polynomial(galois, &g)?)?;
                Ok((coefficients(galois, &q), coefficients(galois, &r)))
            })
        })
    }

    /// The coefficients of its image in L\[G\].
    fn operator(&self, py: Python<'_>, f: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let f = f.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let operator = polynomial(galois, &f)?.to_operator();
                Ok(Word(operator.coefficients().clone().into()))
            })
        })
    }

    fn annihilator(&self, py: Python<'_>, points: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let points = points.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let f = SkewPolynomial::annihilator(galois, 0, (&points).try_into()?)?;
                Ok(coefficients(galois, &f))
            })
        })
    }

    fn interpolate(&self, py: Python<'_>, points: &Word, values: &Word) -> PyResult<Option<Word>> {
        let field = self.0.clone();
        let points = points.0.clone();
        let values = values.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let f = SkewPolynomial::interpolate(
                    galois,
                    0,
                    (&points).try_into()?,
                    (&values).try_into()?,
                )?;
                Ok(f.map(|f| coefficients(galois, &f)))
            })
        })
    }
}
