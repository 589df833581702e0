//! What every code can do.

use std::fmt;

use field_core::internal::room_for;
use field_core::rand::RngCore;
use field_core::{Extension, Matrix, Ring, Vector, limits};
use galois_group::{Galois, GroupElement};
use skew_algebra::Operator;

use crate::{Distance, Error, MonomialCode, PuncturedCode, Result, SpanCode};

/// An L-linear code of length n with an encoder: an injective L-linear map from L^k to Lⁿ.
///
/// A family of your own needs the first five methods. It then works with the channels, with
/// [`LinearCode::of`](crate::LinearCode::of) and with error-correcting pairs.
pub trait Code: Send + Sync {
    /// The type of L.
    type Field: Extension;

    /// The extension and its group.
    fn galois(&self) -> &Galois<Self::Field>;

    /// n.
    fn length(&self) -> usize;

    /// k, the dimension over L.
    fn dimension(&self) -> usize;

    /// What is known of the least rank of a nonzero codeword.
    fn distance(&self) -> Distance;

    /// The codeword of a message of k elements of L.
    fn encode(&self, message: &Vector<Self::Field>) -> Result<Vector<Self::Field>>;

    /// The message of a codeword, or [`Error::NotInCode`].
    fn message(&self, codeword: &Vector<Self::Field>) -> Result<Vector<Self::Field>> {
        solve_for_message(&self.generator_matrix()?, codeword)
    }

    /// Whether a word of the right field and length is a codeword.
    fn contains(&self, word: &Vector<Self::Field>) -> Result<bool> {
        match self.message(word) {
            Err(Error::NotInCode) => Ok(false),
            message => message.map(|_| true),
        }
    }

    /// ⌊(d − 1)/2⌋ for the distance d that is known.
    fn radius(&self) -> usize {
        self.distance().lower_bound().saturating_sub(1) / 2
    }

    /// A message that is uniform over a finite field, and otherwise has integer coordinates up to
    /// 99 in absolute value.
    fn random_message(&self, rng: &mut dyn RngCore) -> Vector<Self::Field> {
        Vector::random(self.galois().field(), self.dimension(), 99, rng)
    }

    /// The k×n matrix G over L such that the codeword of m is m·G.
    fn generator_matrix(&self) -> Result<Matrix<Self::Field>> {
        let field = self.galois().field();
        let k = self.dimension();
        let unit = |i| {
            Vector::from_values(field, (0..k).map(|j| field.integer((i == j).into())).collect())
        };
        let rows = (0..k).map(|i| self.encode(&unit(i))).collect::<Result<Vec<_>>>()?;
        Ok(Matrix::from_rows(field, self.length(), &rows)?)
    }

    /// A matrix H over L such that the codewords are the c with H·c = 0.
    fn parity_check_matrix(&self) -> Result<Matrix<Self::Field>> {
        let entries = (self.length() - self.dimension()).saturating_mul(self.length());
        room_for::<<Self::Field as Ring>::Value>("a parity-check matrix", entries)?;
        Ok(self.generator_matrix()?.kernel())
    }

    /// The rows of the generator matrix as elements of L\[G\], for a code of length N.
    fn generators(&self) -> Result<Vec<Operator<Self::Field>>> {
        match self.automorphisms() {
            Some(support) => {
                support.iter().map(|g| Ok(Operator::automorphism(self.galois(), g)?)).collect()
            }
            None => self
                .generator_matrix()?
                .iter_rows()
                .map(|row| Ok(Operator::from_vector(self.galois(), &row)?))
                .collect(),
        }
    }

    /// A codeword whose rank is the distance, if the code knows one.
    fn minimum_word(&self) -> Option<Vector<Self::Field>> {
        None
    }

    /// The automorphisms whose coefficients a message lists, if a codeword is that sum on the
    /// field's whole basis.
    fn automorphisms(&self) -> Option<Vec<GroupElement>> {
        self.as_monomial().map(MonomialCode::support)
    }

    /// This code with this encoder as a span of automorphisms on other points than the whole basis.
    fn as_punctured(&self) -> Option<&PuncturedCode<Self::Field>> {
        None
    }

    /// The span that it holds, so that its chains are found once.
    #[doc(hidden)]
    fn as_span(&self) -> Option<&SpanCode<Self::Field>> {
        self.as_monomial().map(MonomialCode::span)
    }

    /// This code with this encoder as a [`MonomialCode`], if it is one.
    fn as_monomial(&self) -> Option<&MonomialCode<Self::Field>> {
        None
    }
}

/// The m with m·G = `codeword`.
pub(crate) fn solve_for_message<L: Extension>(
    generator: &Matrix<L>,
    codeword: &Vector<L>,
) -> Result<Vector<L>> {
    let field = generator.field();
    let n = generator.columns();
    let column = Matrix::from_values(field, n, 1, codeword.values_in(field, n)?.to_vec())?;
    let solution = generator.transpose().solve(&column).map_err(|_| Error::NotInCode)?;
    Ok(Vector::from_values(field, solution.into_values()))
}

/// Checks a length that was asked for, before a word of it takes any memory.
pub(crate) fn check_length<L: Extension>(galois: &Galois<L>, length: usize) -> Result<()> {
    let greatest = limits::LENGTH.min(limits::ENTRIES / galois.degree());
    Error::check_range("the length of a code", length, 1, greatest)
}

/// Writes the parameters \[n, k, d\] and the field.
pub(crate) fn describe(
    f: &mut fmt::Formatter<'_>,
    family: impl fmt::Display,
    code: &impl Code,
) -> fmt::Result {
    let n = code.length();
    let k = code.dimension();
    let d = code.distance();
    write!(f, "[{n}, {k}, {d}] {family} over {}", code.galois())
}

/// Implements the methods of [`Code`] by those of the code that `$inner` gives.
macro_rules! delegate_code {
    ($this:ident => $inner:expr) => {
        $crate::code::delegate_code! { @ $this => $inner;
            galois() -> &galois_group::Galois<Self::Field>;
            length() -> usize;
            dimension() -> usize;
            distance() -> $crate::Distance;
            radius() -> usize;
            encode(message: &field_core::Vector<Self::Field>) -> $crate::Result<field_core::Vector<Self::Field>>;
            message(codeword: &field_core::Vector<Self::Field>) -> $crate::Result<field_core::Vector<Self::Field>>;
            contains(word: &field_core::Vector<Self::Field>) -> $crate::Result<bool>;
            random_message(rng: &mut dyn field_core::rand::RngCore) -> field_core::Vector<Self::Field>;
            generator_matrix() -> $crate::Result<field_core::Matrix<Self::Field>>;
            parity_check_matrix() -> $crate::Result<field_core::Matrix<Self::Field>>;
            generators() -> $crate::Result<Vec<skew_algebra::Operator<Self::Field>>>;
            minimum_word() -> Option<field_core::Vector<Self::Field>>;
            automorphisms() -> Option<Vec<galois_group::GroupElement>>;
            as_span() -> Option<&$crate::SpanCode<Self::Field>>;
            as_punctured() -> Option<&$crate::PuncturedCode<Self::Field>>;
            as_monomial() -> Option<&$crate::MonomialCode<Self::Field>>;
        }
    };
    (@ $this:ident => $inner:expr; $($method:ident($($argument:ident: $kind:ty)?) -> $result:ty;)*) => {
        $(fn $method(&self $(, $argument: $kind)?) -> $result {
            let $this = self;
            $inner.$method($($argument)?)
        })*
    };
}

pub(crate) use delegate_code;

macro_rules! code_behind {
    ($($pointer:ty),*) => {$(
        impl<C: Code + ?Sized> Code for $pointer {
            type Field = C::Field;

            delegate_code!(this => **this);
        }
    )*};
}

code_behind!(&C, Box<C>, std::sync::Arc<C>);
