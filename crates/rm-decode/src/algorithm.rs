//! What a decoding algorithm is, and where it can run: in L itself, or in its residues at a prime.

use field_core::internal::parallel;
use field_core::{Extension, Matrix, Ring, Vector};
use galois_group::Galois;
use galois_group::internal::{Action, Value};
use skew_algebra::internal::{coefficients, evaluate};

/// Why an algorithm stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It found nothing within its radius.
    Beyond,
    /// A pivot was zero in some lanes only, so the prime says nothing.
    Unlucky,
}

/// What an algorithm has proved of one word, at all primes so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Evidence {
    /// Every codeword is at this distance or more.
    pub(crate) at_least: usize,
    /// At most one codeword is at this distance or less.
    pub(crate) forced: usize,
}

/// A decoding algorithm, written once for every domain. It may need some constants of L, which it
/// is handed in the domain's form.
pub(crate) trait Algorithm: Sync {
    /// The rank within which there is at most one codeword.
    fn radius(&self) -> usize;

    /// The rank up to which it looks for one.
    fn reach(&self) -> usize {
        self.radius()
    }

    /// Whether it finds every codeword within its reach.
    fn decides(&self) -> bool {
        true
    }

    /// The message, if the word is within the radius. Otherwise anything may come back.
    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        constants: &[Value<A>],
        evidence: &mut Evidence,
    ) -> Result<Vec<Value<A>>, Stop>;

    /// The entries of the codeword of a message.
    fn codeword<A: Domain>(
        &self,
        domain: &A,
        message: &[Value<A>],
        constants: &[Value<A>],
    ) -> Vec<Value<A>>;

    /// ρ and γ. The constants end in the [elements](crate::Erasures::elements) of so many erasures.
    fn erased(&self) -> [usize; 2] {
        [0, 0]
    }

    /// Those ends of the constants.
    fn erasures<'a, V>(&self, constants: &'a [V]) -> [&'a [V]; 2] {
        let [rho, gamma] = self.erased();
        constants[constants.len() - rho - gamma..].split_at(rho).into()
    }
}

/// An entry of a Dickson matrix.
pub(crate) type Scalar<A> = <<A as Domain>::Scalars as Ring>::Value;

/// The product a·g(b), where a missing a is 1.
pub(crate) type Product<'a, A> = (Option<&'a Value<A>>, usize, &'a Value<A>);

/// A group action with the few further operations that have a faster form at a split prime.
pub(crate) trait Domain: Action + Sized {
    /// Whether this is L itself, where what is zero is zero.
    const IS_EXACT: bool = false;

    /// A word.
    type Word: ?Sized + Sync;

    /// The ring of the entries of a Dickson matrix.
    type Scalars: Ring;

    fn scalars(&self) -> &Self::Scalars;

    fn entries(&self, word: &Self::Word) -> Vec<Value<Self>>;

    /// For each of `elements`, the sum of `values` with its first coordinates as coefficients.
    fn combine(&self, elements: &[Value<Self>], values: &[Value<Self>]) -> Vec<Value<Self>>;

    /// The dual of the field's basis under the trace form.
    fn duals(&self) -> Vec<Value<Self>>;

    /// For each N entries of a word, the matrix with h(a_w) in the row of h and the column of hw.
    fn dicksons(&self, word: &Self::Word) -> Vec<Vec<Scalar<Self>>>;

    /// The coefficients at some elements of G, read off a Dickson matrix.
    fn diagonals(&self, dickson: &[Scalar<Self>], elements: &[usize]) -> Vec<Value<Self>>;

    /// The line of each element of G in a Dickson matrix, unless that is its number.
    fn lines(&self) -> Option<Vec<usize>> {
        None
    }

    /// So many random scalars, if one random vector is enough to test an identity.
    fn probe(&self, _count: usize) -> Option<Vec<Scalar<Self>>> {
        None
    }

    /// The N coefficients of a word of length N.
    fn coefficients(&self, word: &Self::Word) -> Vec<Value<Self>>;

    /// The entries of the word with these coefficients at `support`.
    fn evaluate(&self, support: &[usize], coefficients: &[Value<Self>]) -> Vec<Value<Self>>;

    /// The first linear relation among the columns of a matrix, whose entries are sums of
    /// products. It ends in 1, at the first column that depends on those before it.
    fn first_relation<'a>(
        &self,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Vec<Product<'a, Self>> + Sync,
    ) -> Result<Vec<Value<Self>>, Stop>;
}

/// The matrix, row by row, whose entries are these sums of products.
pub(crate) fn sums<'a, A: Action>(
    action: &A,
    rows: usize,
    columns: usize,
    entry: impl Fn(usize, usize) -> Vec<Product<'a, A>> + Sync,
) -> Vec<Value<A>> {
    let one = action.ring().one();
    parallel::map(rows * columns, 1000, |at| {
        let products = entry(at / columns, at % columns);
        action.twisted_dot(
            &products.iter().map(|&(a, g, b)| (a.unwrap_or(&one), g, b)).collect::<Vec<_>>(),
        )
    })
}

/// [`Domain::dicksons`] over the ring on which G acts. Its first row is the coefficients.
pub(crate) fn plain_dickson<A: Action>(action: &A, coefficients: &[Value<A>]) -> Vec<Value<A>> {
    let group = action.acting_group();
    let n = coefficients.len();
    let mut matrix = vec![action.ring().zero(); n * n];
    for (h, images) in action.orbit(0..n, coefficients).enumerate() {
        for (w, image) in images.into_iter().enumerate() {
            matrix[h * n + group.product(h, w)] = image;
        }
    }
    matrix
}

/// Reads the first relation off a reduced echelon form.
pub(crate) fn relation<R: Ring>(
    ring: &R,
    echelon: &[R::Value],
    columns: usize,
) -> Option<Vec<R::Value>> {
    let free =
        (0..columns).find(|j| echelon.get(j * columns + j).is_none_or(|x| ring.is_zero(x)))?;
    Some((0..free).map(|i| ring.neg(&echelon[i * columns + free])).chain([ring.one()]).collect())
}

impl<L: Extension> Domain for Galois<L> {
    const IS_EXACT: bool = true;

    type Word = Vector<L>;
    type Scalars = L;

    fn scalars(&self) -> &L {
        self.field()
    }

    fn combine(&self, elements: &[L::Value], values: &[L::Value]) -> Vec<L::Value> {
        let field = self.field();
        let scalars = |x| {
            field
                .coordinates(x)
                .iter()
                .take(values.len())
                .map(|c| field.embed(c))
                .collect::<Vec<_>>()
        };
        elements.iter().map(|x| field.dot(&scalars(x), values)).collect()
    }

    fn duals(&self) -> Vec<L::Value> {
        self.dual_basis().values().to_vec()
    }

    fn dicksons(&self, word: &Vector<L>) -> Vec<Vec<L::Value>> {
        let part = |values: &[L::Value]| Vector::from_values(self.field(), values.to_vec());
        let parts = word.values().chunks(self.degree()).map(part);
        parts.map(|part| plain_dickson(self, &self.coefficients(&part))).collect()
    }

    fn diagonals(&self, dickson: &[L::Value], elements: &[usize]) -> Vec<L::Value> {
        elements.iter().map(|&g| dickson[g].clone()).collect()
    }

    fn entries(&self, word: &Vector<L>) -> Vec<L::Value> {
        word.values().to_vec()
    }

    fn coefficients(&self, word: &Vector<L>) -> Vec<L::Value> {
        let all: Vec<usize> = (0..self.degree()).collect();
        coefficients(self, &all, word).expect("L[G] holds every map").into_values()
    }

    fn evaluate(&self, support: &[usize], coefficients: &[L::Value]) -> Vec<L::Value> {
        evaluate(self, support, &Vector::from_values(self.field(), coefficients.to_vec()))
            .into_values()
    }

    fn first_relation<'a>(
        &self,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Vec<Product<'a, Self>> + Sync,
    ) -> Result<Vec<L::Value>, Stop> {
        let field = self.field();
        let matrix = Matrix::from_values(field, rows, columns, sums(self, rows, columns, entry))
            .expect("the sizes fit");
        relation(field, matrix.echelon().values(), columns).ok_or(Stop::Beyond)
    }
}
