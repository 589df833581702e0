//! The one way from generic code to primes, and to searches over a finite field.
//!
//! Over a number field the work is done modulo primes, in code that is not generic. The traits that
//! other fields implement know nothing of that, so the types are compared here.

use std::any::Any;
use std::marker::PhantomData;

use field_core::internal::SplitPrimes;
use field_core::{Extension, FiniteField, Matrix, NumberField, Vector};

use crate::Galois;

/// The knowledge that `L` is [`NumberField`].
pub struct Modular<'a, L> {
    /// The extension under its own type.
    pub galois: &'a Galois<NumberField>,
    generic: PhantomData<L>,
}

impl<'a, L: Extension> Modular<'a, L> {
    /// `None` unless this is a number field.
    pub fn of(galois: &'a Galois<L>) -> Option<Self> {
        Some(Modular { galois: (galois as &dyn Any).downcast_ref()?, generic: PhantomData })
    }

    /// The same, unless split primes are rare.
    pub fn split(galois: &'a Galois<L>) -> Option<(Self, SplitPrimes<'a>)> {
        let modular = Modular::of(galois)?;
        SplitPrimes::of(modular.galois.field()).map(|primes| (modular, primes))
    }

    /// A generic vector as one over the number field.
    pub fn vector<'v>(&self, vector: &'v Vector<L>) -> &'v Vector<NumberField> {
        (vector as &dyn Any).downcast_ref().expect("L is NumberField")
    }

    /// A generic matrix over K as one over a number field.
    pub fn matrix<'m>(&self, matrix: &'m Matrix<L::Base>) -> &'m Matrix<NumberField> {
        (matrix as &dyn Any).downcast_ref().expect("K is a NumberField too")
    }

    /// Undoes [`Modular::vector`].
    pub fn generic(&self, vector: Vector<NumberField>) -> Vector<L> {
        *(Box::new(vector) as Box<dyn Any>).downcast().expect("L is NumberField")
    }
}

/// How each generator permutes the lanes of a number field, whose group is not known yet.
pub(crate) fn lane_permutations(field: &impl Extension) -> Option<Vec<Vec<usize>>> {
    (field as &dyn Any).downcast_ref().map(SplitPrimes::lane_permutations)
}

/// The knowledge that `L` is [`FiniteField`], over which exhaustive searches are possible.
pub struct Finite<L>(PhantomData<L>);

impl<L: Extension> Finite<L> {
    /// `None` unless this is a finite field of ours.
    pub fn of(galois: &Galois<L>) -> Option<Self> {
        (galois as &dyn Any).is::<Galois<FiniteField>>().then_some(Finite(PhantomData))
    }

    /// A generic value under the type that it has with `FiniteField` for `L`.
    pub fn concrete<'a, T: Any>(&self, value: &'a impl Any) -> &'a T {
        (value as &dyn Any).downcast_ref().expect("L is FiniteField")
    }

    /// Undoes [`Finite::concrete`].
    pub fn generic<T: Any>(&self, value: impl Any) -> T {
        *(Box::new(value) as Box<dyn Any>).downcast().expect("L is FiniteField")
    }
}
