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

/// A decoding algorithm, written once for every domain. It may need some constants of L, which it
/// is handed in the domain's form.
pub(crate) trait Algorithm: Sync {
    fn radius(&self) -> usize;

    /// The message, if the word is within the radius. Otherwise anything may come back.
    fn message<A: Domain>(
        &self,
        domain: &A,
        word: &A::Word,
        constants: &[Value<A>],
    ) -> Result<Vec<Value<A>>, Stop>;

    /// The entries of the codeword of a message.
    fn codeword<A: Domain>(
        &self,
        domain: &A,
        message: &[Value<A>],
        constants: &[Value<A>],
    ) -> Vec<Value<A>>;

    /// What erasures leave of an error: entries whose rank exceeds its own by [`Algorithm::excess`].
    fn unerased<R: Ring>(
        &self,
        _ring: &R,
        _error: &[R::Value],
        _constants: &[R::Value],
    ) -> Option<Vec<R::Value>> {
        None
    }

    fn excess(&self) -> usize {
        0
    }
}

/// The product a·g(b), where a missing a is 1.
pub(crate) type Product<'a, A> = (Option<&'a Value<A>>, usize, &'a Value<A>);

/// A group action with the few further operations that have a faster form at a split prime.
pub(crate) trait Domain: Action + Sized {
    /// A word.
    type Word: ?Sized + Sync;

    fn entries(&self, word: &Self::Word) -> Vec<Value<Self>>;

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
    type Word = Vector<L>;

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
