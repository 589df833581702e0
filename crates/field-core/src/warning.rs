//! Readings that are possible, but perhaps not what was meant.

/// A doubt about a text that was read all the same. It names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// A whole number was reduced modulo p, in a field whose elements other programs number.
    /// [`Integers`](crate::files::Integers) settles it.
    #[error(
        "{entry} was read as a residue modulo {characteristic}, but some programs write an element \
         as the integer that has its digits; say which is meant"
    )]
    #[non_exhaustive]
    CodedElements {
        /// The first such number, shortened if it is long.
        entry: String,
        /// p.
        characteristic: u64,
    },
    /// Sage's name for the generator of the base field was read under a default modulus.
    #[error(
        "{name} was read under a default modulus, which is not Conway's as in Sage, Magma and GAP; \
         for their words write {remedy}, or else give both moduli"
    )]
    #[non_exhaustive]
    DefaultModulus {
        /// The name.
        name: String,
        /// The notation of the field as those programs have it.
        remedy: String,
    },
    /// The generator of the base field goes to the least root, where other programs take the norm.
    #[error(
        "{name} was sent to the least root of its modulus, but Sage, Magma and GAP send it to the \
         norm of x; for their words write {remedy}, or else name the root, as in `{name} = …`"
    )]
    #[non_exhaustive]
    LeastRoot {
        /// The name of the generator.
        name: String,
        /// The notation of the field as those programs have it.
        remedy: String,
    },
    /// The n of `GF(q, n)` was read as a degree, but its digits are also a modulus of GF(q).
    #[error(
        "{integer} was read as the degree of an extension; for the modulus that has its digits, \
         write {remedy}"
    )]
    #[non_exhaustive]
    DegreeOrModulus {
        /// n.
        integer: usize,
        /// The notation of GF(q) with that modulus.
        remedy: String,
    },
    /// GF(qⁿ) was read as an extension of its prime field, though q is not prime.
    #[error(
        "the base field is GF({characteristic}), and ranks are taken over it; for ranks over \
         {subfield}, write {remedy}"
    )]
    #[non_exhaustive]
    PrimeBase {
        /// p.
        characteristic: u64,
        /// The notation of GF(q).
        subfield: String,
        /// The notation of the field over GF(q).
        remedy: String,
    },
    /// A Matrix Market file names a field that is not prime, and not what its integers mean.
    #[error(
        "the integers were not read as exponents, but under the field on line {line} GAP's QDistRnd \
         means powers of a primitive element; add `Format: PowerInt`, `Format: VectorInt` or \
         `Format: AdditiveInt` to that line"
    )]
    #[non_exhaustive]
    Exponents {
        /// The line that names the field.
        line: usize,
    },
    /// The first column may hold the labels of a table's rows.
    #[error(
        "the first column was read as entries, but under the heading on line {line} it may be row \
         numbers; write the table without its index, or else put `#` before the heading"
    )]
    #[non_exhaustive]
    RowNumbers {
        /// The line of the heading.
        line: usize,
    },
}
