//! A field and its group, whose elements are known by their numbers.

use galrank::field_core::files::entry_warning;
use galrank::field_core::internal::notation_warnings;
use galrank::field_core::{Extension, Field as _, Vector};
use galrank::galois_group::GroupElement;
use galrank::{Error, figures};
use pyo3::prelude::*;

use crate::limits::fits;
use crate::size::Size;
use crate::values::{Field, Word, each};
use crate::worker::{run, run_sized};

#[derive(IntoPyObject)]
struct Group {
    text: String,
    name: Option<String>,
    generators: Vec<usize>,
}

/// The generators θ of an abelian group.
#[derive(IntoPyObject)]
struct Theta {
    generators: Vec<usize>,
    orders: Vec<usize>,
}

#[derive(IntoPyObject)]
struct Automorphism {
    text: String,
    order: usize,
}

fn numbers(elements: &[GroupElement]) -> Vec<usize> {
    elements.iter().map(GroupElement::index).collect()
}

#[pymethods]
impl Field {
    #[staticmethod]
    fn parse(py: Python<'_>, text: String) -> PyResult<Self> {
        run(py, move || text.parse().map(Field))
    }

    /// The doubts about a notation.
    #[staticmethod]
    fn warnings(text: &str) -> Vec<String> {
        notation_warnings(text).iter().map(ToString::to_string).collect()
    }

    /// The doubt about the first of these entries that may be a residue or the digits of an element.
    fn doubt(&self, entries: Vec<String>) -> Option<String> {
        let doubt = each!(Field, &self.0, |galois| {
            entries.iter().find_map(|entry| entry_warning(galois.field(), entry))
        });
        doubt.map(|warning| warning.to_string())
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn characteristic(&self) -> u64 {
        self.0.characteristic()
    }

    fn base(&self, py: Python<'_>) -> PyResult<Self> {
        let field = self.0.clone();
        let size = each!(Field, &field, |galois| Size::of(galois.field().base(), &[], 1));
        run_sized(py, size, move || field.base().map(Field))
    }

    fn basis(&self, py: Python<'_>) -> PyResult<Word> {
        let field = self.0.clone();
        run(py, move || {
            fits(&[field.degree(), field.degree()])?;
            Ok(Word(each!(Field, &field, |galois| Vector::basis(galois.field()).into())))
        })
    }

    /// The elements that are adjoined to the prime field.
    fn adjoined(&self) -> Word {
        match &self.0 {
            galrank::Field::Number(galois) => Word(galois.field().adjoined().into()),
            galrank::Field::Finite(galois) => {
                let x = Vec::from_iter(galois.field().variable());
                Word(Vector::from_values(galois.field(), x).into())
            }
            _ => unreachable!("the library has two kinds of field"),
        }
    }

    fn group(&self, py: Python<'_>) -> PyResult<Group> {
        let group = self.0.group().clone();
        run(py, move || {
            let generators = numbers(&group.generators());
            Ok(Group { text: group.to_string(), name: group.name(), generators })
        })
    }

    fn theta(&self) -> Option<Theta> {
        let theta = self.0.theta()?;
        Some(Theta { generators: numbers(theta.generators()), orders: theta.orders().to_vec() })
    }

    /// g·hⁿ.
    fn product(&self, py: Python<'_>, g: usize, h: usize, n: i64) -> PyResult<usize> {
        Ok((self.automorphism(py, g)? * self.automorphism(py, h)?.pow(n)).index())
    }

    fn describe(&self, py: Python<'_>, g: usize) -> PyResult<Automorphism> {
        let g = self.automorphism(py, g)?;
        Ok(Automorphism { text: g.to_string(), order: g.order() })
    }

    fn figure(&self, py: Python<'_>, kind: String) -> PyResult<String> {
        let field = self.0.clone();
        run(py, move || match kind.as_str() {
            "parameters" => figures::parameters(&field),
            "radii" => figures::radii(&field),
            "families" => figures::families(&field),
            _ => Err(Error::invalid("the figures are parameters, radii and families")),
        })
    }
}
