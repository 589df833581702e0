//! A value together with its field.

use std::fmt;
use std::hash::{Hash, Hasher};

use rand::RngCore;

use crate::error::{in_range, same_field};
use crate::extension::multiplication_matrix;
use crate::{Error, Extension, Field, Matrix, Result, Vector};

/// An element of a field, with operators.
///
/// An operator panics on elements of different fields, or on a division by zero; its `try_` twin
/// returns the error instead.
///
/// ```
/// use field_core::{Field, NumberField};
///
/// let field: NumberField = "Q(a = sqrt(2), b = sqrt(3))".parse()?;
/// let (a, b) = (field.element("a")?, field.element("b")?);
/// assert_eq!((&a + &b).inverse()?, &b - &a);
/// assert_eq!((&a + &b).automorphism(0)?, &b - &a);
/// assert_eq!((a * b).norm().to_string(), "36");
/// # Ok::<(), field_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Element<F: Field> {
    field: F,
    value: F::Value,
}

impl<F: Field> Element<F> {
    /// Wraps a bare value that came from `field`.
    ///
    /// Nothing checks that, and a value of another field, even of the base field, means something
    /// else here. [`Element::embed`] takes an element of K into L.
    pub fn from_value(field: &F, value: F::Value) -> Self {
        Element { field: field.clone(), value }
    }

    /// The integer n as an element of `field`.
    pub fn integer(field: &F, n: i64) -> Self {
        Element::from_value(field, field.integer(n))
    }

    /// A random element, as in [`Field::random`].
    pub fn random(field: &F, height: u64, rng: &mut dyn RngCore) -> Self {
        Element::from_value(field, field.random(height, rng))
    }

    /// The field of this element.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The bare value.
    pub fn value(&self) -> &F::Value {
        &self.value
    }

    /// The bare value, after a check that it belongs to `field`.
    pub fn value_in(&self, field: &F) -> Result<&F::Value> {
        same_field(field, &self.field).map(|()| &self.value)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.field.is_zero(&self.value)
    }

    /// The inverse, or [`Error::DivisionByZero`].
    pub fn inverse(&self) -> Result<Self> {
        self.field.inverse(&self.value).map(|value| self.with(value)).ok_or(Error::DivisionByZero)
    }

    /// The n-th power.
    pub fn pow(&self, n: u64) -> Self {
        self.with(self.field.pow(&self.value, n))
    }

    /// The n-th power for any n, or [`Error::DivisionByZero`].
    pub fn powi(&self, n: i64) -> Result<Self> {
        Ok(if n < 0 { self.inverse()?.pow(n.unsigned_abs()) } else { self.pow(n.unsigned_abs()) })
    }

    /// The checked twin of `+`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(self.with(self.field.add(&self.value, other.value_in(&self.field)?)))
    }

    /// The checked twin of `-`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        Ok(self.with(self.field.sub(&self.value, other.value_in(&self.field)?)))
    }

    /// The checked twin of `*`.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        Ok(self.with(self.field.mul(&self.value, other.value_in(&self.field)?)))
    }

    /// The checked twin of `/`.
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.try_mul(&other.inverse()?)
    }

    fn negated(&self) -> Self {
        self.with(self.field.neg(&self.value))
    }

    fn with(&self, value: F::Value) -> Self {
        Element::from_value(&self.field, value)
    }
}

impl<L: Extension> Element<L> {
    /// An element of K as an element of L.
    pub fn embed(field: &L, scalar: &Element<L::Base>) -> Result<Self> {
        Ok(Element::from_value(field, field.embed(scalar.value_in(field.base())?)))
    }

    /// The element with these coordinates on the field's basis.
    pub fn from_coordinates(field: &L, coordinates: &Vector<L::Base>) -> Result<Self> {
        let coordinates = coordinates.values_in(field.base(), field.degree())?;
        Ok(Element::from_value(field, field.with_coordinates(coordinates)))
    }

    /// The coordinates on the field's basis.
    pub fn coordinates(&self) -> Vector<L::Base> {
        Vector::from_values(self.field.base(), self.field.coordinates(&self.value))
    }

    /// The image under generator i of the Galois group, counted from 0.
    pub fn automorphism(&self, i: usize) -> Result<Self> {
        in_range("generator", i, self.field.generator_count())?;
        Ok(self.with(self.field.automorphism(i, &self.value)))
    }

    /// The trace down to K.
    pub fn trace(&self) -> Element<L::Base> {
        Element::from_value(self.field.base(), self.field.trace(&self.value))
    }

    /// The norm down to K.
    pub fn norm(&self) -> Element<L::Base> {
        Element::from_value(self.field.base(), self.field.norm(&self.value))
    }

    /// The trace form ⟨x, y⟩ = Tr(xy).
    pub fn trace_form(&self, other: &Self) -> Result<Element<L::Base>> {
        Ok(self.try_mul(other)?.trace())
    }

    /// The matrix over K of the multiplication by this element.
    pub fn multiplication_matrix(&self) -> Matrix<L::Base> {
        multiplication_matrix(&self.field, &self.value)
    }
}

crate::additive_operators!(Element<Field>);
crate::checked_operator!(Element<Field>, Mul, mul, try_mul);
crate::checked_operator!(Element<Field>, Div, div, try_div);

macro_rules! assigning {
    ($($operator:ident $method:ident $plain:tt),*) => {$(
        impl<F: Field, T: std::borrow::Borrow<Element<F>>> std::ops::$operator<T> for Element<F> {
            /// Panics where the plain operator does.
            #[track_caller]
            fn $method(&mut self, other: T) {
                *self = &*self $plain other.borrow();
            }
        }
    )*};
}

assigning!(AddAssign add_assign +, SubAssign sub_assign -, MulAssign mul_assign *, DivAssign div_assign /);

/// Values are canonical, so equality is an equivalence.
impl<F: Field> Eq for Element<F> {}

impl<F: Field<Value: Hash>> Hash for Element<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<F: Field> fmt::Display for Element<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.field.write(&self.value, &mut text);
        f.pad(&text)
    }
}

impl<F: Field> fmt::Debug for Element<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.field)
    }
}
