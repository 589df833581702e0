//! Rings and fields as values chosen at run time.

use std::fmt::{Debug, Display};

use rand::RngCore;

use crate::{Element, Matrix, Result, echelon, notation};

/// A commutative ring with 1.
///
/// The ring is the context and [`Ring::Value`] is bare data, so that containers hold the context
/// once. Values are canonical: equal elements have equal values. The methods trust that their
/// arguments belong to `self`; [`Element`], [`Vector`](crate::Vector) and [`Matrix`] check it.
///
/// Six operations are required. The others are kernels, which a ring overrides for speed alone.
pub trait Ring: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// The data of an element.
    type Value: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// 0.
    fn zero(&self) -> Self::Value;

    /// 1.
    fn one(&self) -> Self::Value;

    /// a + b.
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// −a.
    fn neg(&self, a: &Self::Value) -> Self::Value;

    /// a·b.
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// a⁻¹, if a is a unit.
    fn inverse(&self, a: &Self::Value) -> Option<Self::Value>;

    /// a − b.
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.add(a, &self.neg(b))
    }

    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Value) -> bool {
        *a == self.zero()
    }

    /// n·1.
    fn integer(&self, n: i64) -> Self::Value {
        let magnitude = n.unsigned_abs();
        let one = self.one();
        let sum = (0..u64::BITS - magnitude.leading_zeros()).rev().fold(self.zero(), |sum, bit| {
            let double = self.add(&sum, &sum);
            if magnitude >> bit & 1 == 1 { self.add(&double, &one) } else { double }
        });
        if n < 0 { self.neg(&sum) } else { sum }
    }

    /// aⁿ.
    fn pow(&self, a: &Self::Value, n: u64) -> Self::Value {
        let Some(top) = n.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if n >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// Σ aᵢ·bᵢ over two slices of one length.
    fn dot(&self, a: &[Self::Value], b: &[Self::Value]) -> Self::Value {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// yᵢ ← c·yᵢ.
    fn scale(&self, y: &mut [Self::Value], c: &Self::Value) {
        for y in y.iter_mut() {
            *y = self.mul(c, y);
        }
    }

    /// yᵢ ← yᵢ − c·xᵢ over two slices of one length.
    fn sub_scaled(&self, y: &mut [Self::Value], c: &Self::Value, x: &[Self::Value]) {
        for (y, x) in y.iter_mut().zip(x).filter(|(_, x)| !self.is_zero(x)) {
            *y = self.sub(y, &self.mul(c, x));
        }
    }

    /// C ← C − A·B for matrices stored row by row, where B and C have `columns` columns.
    fn sub_product(
        &self,
        c: &mut [Self::Value],
        a: &[Self::Value],
        b: &[Self::Value],
        columns: usize,
    ) {
        if b.is_empty() {
            return;
        }
        for (c, a) in c.chunks_mut(columns).zip(a.chunks(b.len() / columns)) {
            for (a, b) in a.iter().zip(b.chunks(columns)).filter(|(a, _)| !self.is_zero(a)) {
                self.sub_scaled(c, a, b);
            }
        }
    }

    /// About how many bits `a` takes, where that is unbounded. The reader of expressions uses it
    /// to refuse a power before it fills the memory.
    fn size(&self, _a: &Self::Value) -> usize {
        0
    }
}

/// A ring in which every nonzero element is a unit. [`Display`] gives the field's notation.
pub trait Field: Ring + Display {
    /// The characteristic: 0 or a prime.
    fn characteristic(&self) -> u64;

    /// A random value: uniform in a finite field, and otherwise with integer coordinates of
    /// absolute value at most `height`.
    fn random(&self, height: u64, rng: &mut dyn RngCore) -> Self::Value;

    /// Appends `a` to `out` as an expression in integers and the field's [symbols](Field::symbol).
    fn write(&self, a: &Self::Value, out: &mut String);

    /// The value of a name such as `zeta3`, `x` or `sqrt(2)`, given in lower case without spaces.
    fn symbol(&self, _name: &str) -> Option<Self::Value> {
        None
    }

    /// The element that the variable stands for in PARI's `Mod(a(y), f(y))`, in a field that is
    /// presented by one generator.
    fn variable(&self) -> Option<Self::Value> {
        None
    }

    /// The kernel behind [`Matrix::try_mul`]; the sizes fit.
    fn matrix_product(&self, a: &Matrix<Self>, b: &Matrix<Self>) -> Matrix<Self> {
        echelon::plain_product(a, b)
    }

    /// The kernel behind [`Matrix::echelon`].
    fn matrix_echelon(&self, a: &Matrix<Self>) -> Matrix<Self> {
        echelon::plain_echelon(a)
    }

    /// The kernel behind [`Matrix::rank`].
    fn matrix_rank(&self, a: &Matrix<Self>) -> usize {
        self.matrix_echelon(a).rows()
    }

    /// The kernel behind [`Matrix::determinant`]; the matrix is square.
    fn matrix_determinant(&self, a: &Matrix<Self>) -> Self::Value {
        echelon::plain_determinant(a)
    }

    /// Reads an element such as `2 - 1/3*zeta3`. Decimals are exact. In GF(pᵐ) an integer is a
    /// residue modulo p, and [`files::entry_warning`](crate::files::entry_warning) tells where that is doubtful.
    ///
    /// ```
    /// use field_core::{Field, NumberField};
    ///
    /// let field: NumberField = "Q(zeta3)".parse()?;
    /// assert_eq!(field.element("zeta3^2 + 0.5")?.to_string(), "-1/2 - zeta3");
    /// assert!(field.element("1/0").is_err());
    /// # Ok::<(), field_core::Error>(())
    /// ```
    fn element(&self, text: &str) -> Result<Element<Self>> {
        Ok(Element::from_value(self, notation::ValueReader::new(self).read(text)?))
    }
}
