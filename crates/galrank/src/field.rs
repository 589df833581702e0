//! A field of either kind.

use std::str::FromStr;

use field_core::files::Document;
use field_core::{Extension, Field as _, FiniteField, NumberField, Warning};
use galois_group::{Galois, Group, Presentation, Series};

use crate::kinds::{by_kind, display, each};
use crate::{Error, Result};

by_kind! {
    /// A Galois extension L/K with its group, read from any of the notations.
    ///
    /// ```
    /// let field: galrank::Field = "GF(2^12)/GF(8)".parse()?;
    /// assert_eq!((field.degree(), field.base()?.degree()), (4, 3));
    /// # Ok::<(), galrank::Error>(())
    /// ```
    Field(Galois)
}

display!(Field);

impl Field {
    /// N = \[L : K\].
    pub fn degree(&self) -> usize {
        self.group().order()
    }

    /// 0 or a prime.
    pub fn characteristic(&self) -> u64 {
        each!(Field, self, |galois| galois.field().characteristic())
    }

    /// K, as an extension of its prime field.
    pub fn base(&self) -> Result<Field> {
        each!(Field, self, |galois| Ok(Galois::new(galois.field().base())?.into()))
    }

    /// G.
    pub fn group(&self) -> &Group {
        each!(Field, self, |galois| galois.group())
    }

    /// The generators θ, if G is abelian.
    pub fn theta(&self) -> Option<&Presentation> {
        each!(Field, self, |galois| galois.theta().ok())
    }

    /// The series that Reed–Muller codes use, if G is solvable.
    pub fn series(&self) -> Option<Series> {
        each!(Field, self, |galois| galois.series().ok())
    }

    /// The doubts about reading a document over this extension.
    pub fn warnings(&self, document: &Document) -> Vec<Warning> {
        each!(Field, self, |galois| document.warnings(galois.field()))
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match field_core::internal::names_finite_field(text) {
            true => text.parse::<Galois<FiniteField>>()?.into(),
            false => text.parse::<Galois<NumberField>>()?.into(),
        })
    }
}
