//! Conversions between Q here and in num-rational and nalgebra.

#[cfg(feature = "nalgebra")]
use nalgebra::DMatrix;
use num_rational::BigRational;

use super::{Integer, Number, NumberField};
use crate::error::excerpt;
use crate::{Element, Error, Result, Ring};

impl NumberField {
    fn rational(&self, x: &BigRational) -> Result<Number> {
        let numerator = Integer::from(x.numer().clone());
        let denominator = Integer::from(x.denom().clone());
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let sign = Integer::from(if denominator.is_negative() { -1i64 } else { 1 });
        Ok(self.one().times(&(&numerator * &sign), &(&denominator * &sign)))
    }
}

impl Element<NumberField> {
    /// A rational number as an element of `field`.
    pub fn from_rational(field: &NumberField, x: &BigRational) -> Result<Self> {
        Ok(Element::from_value(field, field.rational(x)?))
    }

    /// This element as a rational number, or [`Error::NotRational`].
    pub fn to_rational(&self) -> Result<BigRational> {
        let rational = self.field().as_rational(self.value());
        let rational = rational.ok_or_else(|| Error::NotRational { value: excerpt(self) })?;
        let [n, d] =
            [&rational.numerators()[0], rational.denominator()].map(|n| n.big().into_owned());
        Ok(BigRational::new_raw(n, d))
    }
}

#[cfg(feature = "nalgebra")]
impl crate::Matrix<NumberField> {
    /// One of nalgebra's matrices as a matrix over Q.
    ///
    /// ```
    /// use field_core::Matrix;
    /// use field_core::{nalgebra::DMatrix, num_rational::BigRational};
    ///
    /// let hilbert = DMatrix::from_fn(3, 3, |i, j| BigRational::new(1.into(), (i + j + 1).into()));
    /// let inverse = Matrix::from_nalgebra(&hilbert)?.inverse()?.to_nalgebra()?;
    /// assert_eq!(hilbert * inverse, DMatrix::identity(3, 3));
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn from_nalgebra(matrix: &DMatrix<BigRational>) -> Result<Self> {
        let field = NumberField::rationals();
        let by_columns = matrix.iter().map(|x| field.rational(x)).collect::<Result<_>>()?;
        Ok(Self::wrap(&field, matrix.ncols(), matrix.nrows(), by_columns).transpose())
    }

    /// This matrix as one of nalgebra's, or [`Error::NotRational`].
    pub fn to_nalgebra(&self) -> Result<DMatrix<BigRational>> {
        let entries = self
            .values()
            .iter()
            .map(|x| Element::from_value(self.field(), x.clone()).to_rational());
        Ok(DMatrix::from_row_iterator(
            self.rows(),
            self.columns(),
            entries.collect::<Result<Vec<_>>>()?,
        ))
    }
}
