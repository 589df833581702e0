//! Errors of an exact rank, in shapes that try a decoder in different ways.

use std::fmt;
use std::str::FromStr;

use field_core::internal::normalize;
use field_core::rand::seq::{SliceRandom, index};
use field_core::rand::{Rng, RngCore};
use field_core::{Element, Extension, Field, Matrix, Vector};

use crate::{Code, Error, Result};

/// The structure of an error of rank t.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// The product of two random matrices, of t columns and of t rows.
    #[default]
    Dense,
    /// t entries, in different rows and columns.
    Sparse,
    /// t whole rows and columns.
    Crisscross,
    /// t entries of the diagonal.
    Diagonal,
    /// t of the rank-one parts of a codeword of least rank, which pulls toward a wrong answer.
    Codeword,
    /// A sum of Kronecker products of small identity, diagonal and rank-one blocks, one for each
    /// generator of the group. These are the errors that split a vote.
    Kronecker,
}

impl Shape {
    /// Every shape.
    pub const ALL: &[Shape] = &[
        Shape::Dense,
        Shape::Sparse,
        Shape::Crisscross,
        Shape::Diagonal,
        Shape::Codeword,
        Shape::Kronecker,
    ];
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for Shape {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = normalize(text)?;
        let names = Shape::ALL.iter().map(Shape::to_string).collect::<Vec<_>>();
        let unknown =
            || field_core::Error::syntax(text, format!("the shapes are {}", names.join(", ")));
        Ok(Shape::ALL[names.iter().position(|known| *known == name).ok_or_else(unknown)?])
    }
}

/// A channel that adds an error of exactly one rank. The same generator gives the same error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RankChannel {
    rank: usize,
    shape: Shape,
    height: u64,
}

impl RankChannel {
    /// Dense errors of this rank, whose factors have coordinates up to 9.
    pub fn new(rank: usize) -> Self {
        RankChannel { rank, shape: Shape::Dense, height: 9 }
    }

    /// The same with another shape.
    pub fn with_shape(self, shape: Shape) -> Self {
        RankChannel { shape, ..self }
    }

    /// The same with another bound, at least 1, on the random integers over a number field.
    pub fn with_height(self, height: u64) -> Self {
        RankChannel { height, ..self }
    }

    /// The word plus an error. [`Shape::Codeword`] needs [`RankChannel::transmit_in`].
    pub fn transmit<L: Extension>(
        &self,
        word: &Vector<L>,
        rng: &mut dyn RngCore,
    ) -> Result<Vector<L>> {
        if self.shape == Shape::Codeword {
            return Err(Error::unsuitable("an error that is part of a codeword", "a code"));
        }
        self.add_error(word, None, rng)
    }

    /// A word of the code's length plus an error of any shape.
    pub fn transmit_in<C: Code + ?Sized>(
        &self,
        code: &C,
        word: &Vector<C::Field>,
        rng: &mut dyn RngCore,
    ) -> Result<Vector<C::Field>> {
        let field = code.galois().field();
        word.values_in(field, code.length())?;
        let bait = match self.shape {
            Shape::Codeword => Some(
                code.minimum_word().map_or_else(|| code.encode(&code.random_message(rng)), Ok)?,
            ),
            _ => None,
        };
        self.add_error(word, bait, rng)
    }

    fn add_error<L: Extension>(
        &self,
        word: &Vector<L>,
        mut bait: Option<Vector<L>>,
        rng: &mut dyn RngCore,
    ) -> Result<Vector<L>> {
        let field = word.field();
        let rows = field.degree();
        let columns = word.len();
        Error::check_range("the rank of an error", self.rank, 0, rows.min(columns))?;
        if self.height == 0 {
            return Err(Error::unsuitable("a channel", "a height of 1 or more"));
        }
        let mut source = Source { field: field.base(), rows, columns, height: self.height, rng };
        let mut error = Vector::zero(field, columns);
        let mut rank = 0;
        // No part has a rank above what is missing, so the sum never overshoots.
        while rank < self.rank {
            if self.shape == Shape::Crisscross {
                error = Vector::zero(field, columns);
                rank = 0;
            }
            let missing = self.rank - rank;
            let part = match bait.take() {
                Some(bait) => {
                    let factor = nonzero(field, self.height, source.rng);
                    let bait = bait.scaled(&Element::from_value(field, factor))?;
                    Vector::from_matrix(field, &source.part_of(&bait.to_matrix(), missing))?
                }
                None => self.draw(field, &mut source, missing)?,
            };
            error = error + part;
            rank = error.rank();
        }
        Ok(word + error)
    }

    /// A word of this channel's shape whose rank is at most `rank`.
    fn draw<L: Extension>(
        &self,
        field: &L,
        source: &mut Source<'_, L::Base>,
        rank: usize,
    ) -> Result<Vector<L>> {
        let matrix = match self.shape {
            Shape::Sparse => source.scattered(rank, false),
            Shape::Diagonal => source.scattered(rank, true),
            Shape::Crisscross => source.crisscross(rank),
            Shape::Kronecker => source.kronecker(&block_sizes(field), rank),
            Shape::Dense | Shape::Codeword => {
                let entries = field.random_product(rank, source.columns, self.height, source.rng);
                return Ok(Vector::from_values(field, entries));
            }
        };
        Ok(Vector::from_matrix(field, &matrix)?)
    }
}

fn nonzero<F: Field>(field: &F, height: u64, rng: &mut dyn RngCore) -> F::Value {
    loop {
        let value = field.random(height, rng);
        if !field.is_zero(&value) {
            return value;
        }
    }
}

/// The type of an abelian group, and otherwise a factorisation of the degree.
fn block_sizes<L: Extension>(field: &L) -> Vec<usize> {
    let n = field.degree();
    let least = (2..n).find(|&d| n.is_multiple_of(d)).unwrap_or(1);
    field.abelian_type().unwrap_or_else(|| vec![least, n / least])
}

/// Random matrices of one size whose rank is at most a given one, and usually equal to it.
struct Source<'a, K> {
    field: &'a K,
    rows: usize,
    columns: usize,
    height: u64,
    rng: &'a mut dyn RngCore,
}

impl<K: Field> Source<'_, K> {
    fn random(&mut self, rows: usize, columns: usize) -> Matrix<K> {
        Matrix::random(self.field, rows, columns, self.height, self.rng)
    }

    fn scattered(&mut self, rank: usize, diagonal: bool) -> Matrix<K> {
        let range = if diagonal { self.rows.min(self.columns) } else { self.rows };
        let rows = index::sample(self.rng, range, rank);
        let columns =
            if diagonal { rows.clone() } else { index::sample(self.rng, self.columns, rank) };
        let mut entries = vec![None; self.rows];
        for (i, j) in rows.iter().zip(columns) {
            entries[i] = Some((j, nonzero(self.field, self.height, self.rng)));
        }
        let field = self.field;
        Matrix::from_fn(field, self.rows, self.columns, |i, j| match &entries[i] {
            Some((column, value)) if *column == j => value.clone(),
            _ => field.zero(),
        })
    }

    fn crisscross(&mut self, rank: usize) -> Matrix<K> {
        let across = self.rng.random_range(0..=rank);
        let mut lines = |count: usize, hit: usize| {
            let mut lines: Vec<bool> = (0..count).map(|i| i < hit).collect();
            lines.shuffle(self.rng);
            lines
        };
        let rows = lines(self.rows, across);
        let columns = lines(self.columns, rank - across);
        let noise = self.random(self.rows, self.columns);
        let field = self.field;
        let entry = |i: usize, j: usize| {
            if rows[i] || columns[j] { noise[(i, j)].clone() } else { field.zero() }
        };
        Matrix::from_fn(field, self.rows, self.columns, entry)
    }

    /// W is the sum of the products of its pivot columns with the rows of its echelon form.
    fn part_of(&mut self, word: &Matrix<K>, rank: usize) -> Matrix<K> {
        let field = self.field;
        let echelon = word.echelon();
        let kept = index::sample(self.rng, echelon.rows(), rank.min(echelon.rows())).into_vec();
        let pivot = |&i: &usize| (0..self.columns).find(|&j| !field.is_zero(&echelon[(i, j)]));
        let pivots: Vec<usize> = kept.iter().filter_map(pivot).collect();
        Matrix::from_fn(field, self.rows, kept.len(), |i, k| word[(i, pivots[k])].clone())
            * Matrix::from_fn(field, kept.len(), self.columns, |k, j| echelon[(kept[k], j)].clone())
    }

    fn kronecker(&mut self, sizes: &[usize], mut rank: usize) -> Matrix<K> {
        let mut sum = vec![0; self.rows * self.rows];
        while rank > 0 {
            // Blocks are drawn in any order, so that none is always the one to find no rank left.
            let mut blocks = vec![vec![]; sizes.len()];
            let mut used = 1;
            for i in index::sample(self.rng, sizes.len(), sizes.len()) {
                let block_rank;
                (blocks[i], block_rank) = self.block(sizes[i], rank / used);
                used *= block_rank;
            }
            let entry = |mut i: usize, mut j: usize| {
                blocks.iter().zip(sizes).fold(1, |product, (block, n)| {
                    let entry = block[i % n * n + j % n];
                    i /= n;
                    j /= n;
                    product * entry
                })
            };
            for (at, x) in sum.iter_mut().enumerate() {
                *x += entry(at / self.rows, at % self.rows);
            }
            rank -= used;
        }
        let field = self.field;
        let n = self.rows;
        Matrix::from_fn(field, n, self.columns, |i, j| field.integer(sum[i * n + j % n]))
    }

    /// An n×n block row by row, and its rank, which is at most `most`.
    fn block(&mut self, n: usize, most: usize) -> (Vec<i64>, usize) {
        let kind = self.rng.random_range(0..3);
        let mut block = vec![0; n * n];
        if kind == 0 && n <= most {
            (0..n).for_each(|i| block[i * n + i] = 1);
            return (block, n);
        }
        if kind < 2 {
            let rank = self.rng.random_range(1..=most.min(n));
            for i in index::sample(self.rng, n, rank).iter() {
                block[i * n + i] = self.rng.random_range(1..=2);
            }
            return (block, rank);
        }
        let [left, right] =
            [(); 2].map(|()| (0..n).map(|_| self.rng.random_range(-1..=1)).collect::<Vec<i64>>());
        (left.iter().flat_map(|a| right.iter().map(move |b| a * b)).collect(), 1)
    }
}
