//! Bounds on what is read. Input beyond one is refused before its memory is taken.
//!
//! A later release may raise a limit; none will lower one.

/// The largest degree of a field over its prime field.
pub const DEGREE: usize = 8192;

/// The largest m in GF(2ᵐ) without a modulus, where the default one has to be searched for.
pub const DEFAULT_MODULUS_DEGREE: usize = 4096;

/// The largest m in GF(pᵐ) for odd p, where the search for a modulus takes about m³·log p steps.
pub const ODD_DEGREE: usize = 256;

/// The largest product of m and the count of bits of p, in GF(pᵐ) for odd p.
pub const ODD_BITS: usize = 4096;

/// The largest m in GF(2ᵐ)/GF(2ᵈ) for 1 < d < m, where an embedding has to be found.
pub const RELATIVE_DEGREE: usize = 1024;

/// The largest m in GF(pᵐ)/GF(pᵈ) for odd p and 1 < d < m.
pub const ODD_RELATIVE_DEGREE: usize = 64;

/// The largest degree of a field given as `Q[x]/(f; …)`, where no tower keeps the work small.
pub const POLYNOMIAL_DEGREE: usize = 256;

/// The largest prime p in `period(p,n)`.
pub const PERIOD_PRIME: usize = 1 << 22;

/// The most digits in one number.
pub const DIGITS: usize = 100_000;

/// The deepest nesting of brackets, calls and powers.
pub const NESTING: usize = 64;

/// The most bits that a power or a decimal exponent may expand to.
pub const POWER_BITS: usize = 1 << 19;

/// The most bits that all the large powers of one text may expand to together.
pub const EXPANSION_BITS: usize = 1 << 26;

/// The largest file, in bytes.
pub const FILE_BYTES: usize = i32::MAX as usize;

/// The most entries in a file: those of a square matrix of the largest degree. An entry of a
/// vector over L counts once for each of its coordinates over K.
pub const ENTRIES: usize = DEGREE * DEGREE;

/// The greatest length of a code on dependent points, and of an interleaved one.
pub const LENGTH: usize = 1 << 16;

/// The most rows in a file.
pub const ROWS: usize = 1 << 22;

/// The bits that a word may always grow by when each column is put over a common denominator.
/// The columns share them equally.
pub const DENOMINATOR_BITS: usize = 1 << 30;

/// The multiple of its file's size that a word may grow by, if that exceeds [`DENOMINATOR_BITS`].
pub const DENOMINATOR_GROWTH: usize = 16;

/// The degree up to which the automorphisms of a field that is not abelian are found from its
/// polynomial.
pub const SEARCH_DEGREE: usize = 64;
