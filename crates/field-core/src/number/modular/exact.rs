//! Exact results from residues: products, echelon forms, determinants, inverses and norms.

use std::sync::Arc;

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::splitting::Splitting;
use crate::echelon::Echelon;
use crate::number::value::{clear_denominators, common_denominator};
use crate::number::{Integer, Number, NumberField};
use crate::residue::{Lift, Residues, transpose, unforeseeable};
use crate::{Extension, Matrix, Ring, parallel};

/// The primes at which a number field is decoded. They split, but for radicands that would make
/// them rare: those get a [grading](Splitting::grading).
#[derive(Clone, Copy, Debug)]
pub struct Primes<'a>(&'a NumberField);

impl<'a> Primes<'a> {
    /// The primes of any number field.
    pub fn new(field: &'a NumberField) -> Self {
        Primes(field)
    }

    /// The degree over Q: the number of coordinates of a value.
    pub fn dimension(&self) -> usize {
        self.0.tower().dimension()
    }

    /// Splittings without end, at primes that no input can foresee. A prime may come twice.
    pub fn random(self) -> impl Iterator<Item = Arc<Splitting>> + 'a {
        let mut rng = unforeseeable();
        (0..).map(move |drawn| self.draw(drawn, &mut rng))
    }

    fn draw(&self, drawn: usize, rng: &mut dyn RngCore) -> Arc<Splitting> {
        let splitting = Arc::new(self.0.tower().random_splitting(drawn, rng));
        // Exact results do not depend on their primes, so those can be any that were found.
        if let Ok(mut known) = self.0.0.splittings.try_lock()
            && known.len() < (1 << 13) / self.dimension().max(64)
        {
            known.push(Arc::clone(&splitting));
        }
        splitting
    }

    /// The splitting at p, if p is one of these primes.
    pub fn at(&self, p: u64) -> Option<Splitting> {
        self.0.tower().splitting_at(p, &mut ChaCha8Rng::seed_from_u64(p))
    }
}

/// The primes of a field that needs no grading, so that all its arithmetic can be done in lanes.
#[derive(Clone, Copy, Debug)]
pub struct SplitPrimes<'a>(&'a NumberField);

impl<'a> SplitPrimes<'a> {
    /// The split primes of `field`, unless they are rare.
    pub fn of(field: &'a NumberField) -> Option<Self> {
        (!field.tower().rarely_splits()).then_some(SplitPrimes(field))
    }

    /// The degree over Q.
    pub fn dimension(&self) -> usize {
        self.0.tower().dimension()
    }

    /// Splittings without end, those that were found before first. A prime may come twice.
    pub fn any(self) -> impl Iterator<Item = Arc<Splitting>> + 'a {
        let known = self.0.0.splittings.try_lock().map(|known| known.clone()).unwrap_or_default();
        known.into_iter().chain(Primes(self.0).random())
    }

    /// How each generator θ of the group acts on lanes: lane l of θ(x) is lane π\[l\] of x.
    pub fn lane_permutations(field: &NumberField) -> Vec<Vec<usize>> {
        (0..field.generator_count()).map(|i| field.tower().lane_permutation(i)).collect()
    }

    /// The values Σ c·g(b) at the basis elements b, given their coordinates at any prime. The sum
    /// runs over `coefficients`, with any automorphisms g.
    pub fn evaluation(
        self,
        coefficients: &[Number],
        residues: impl Fn(&Splitting) -> Option<Vec<f64>>,
    ) -> Vec<Number> {
        let tower = self.0.tower();
        let denominator = common_denominator(coefficients);
        let height =
            |c: &Number| c.height() + denominator.exact_quotient(c.denominator()).bits() - 1;
        let sum = coefficients.iter().map(height).max().unwrap_or(0) as f64
            + (coefficients.len().max(1) as f64).log2()
            + f64::from(u8::from(!denominator.is_one()));
        let (growth, index) = self.conjugates();
        let denominator = &(&denominator * &tower.scale) * &index;
        self.bounded(
            sum + tower.product_growth() + growth,
            &denominator,
            self.dimension(),
            residues,
        )
    }

    /// An integer D such that D·g(b) is integral, for every automorphism g and basis element b, and
    /// before it log₂ of a bound on ‖D·g(b)‖₁.
    fn conjugates(self) -> (f64, Integer) {
        match self.0.tower().quotient() {
            Some(quotient) => {
                let growth = || self.0.tower().product_growth();
                quotient.conjugate_bound(growth, |a| self.inverse(a)).clone()
            }
            None => (self.0.tower().conjugate_growth(), Integer::ONE),
        }
    }

    /// The vectors of `width` rational numbers with the given residues, whose products with
    /// `denominator` are known to be integers of at most 2^`bits`.
    fn bounded(
        self,
        bits: f64,
        denominator: &Integer,
        width: usize,
        residues: impl Fn(&Splitting) -> Option<Vec<f64>>,
    ) -> Vec<Number> {
        let mut lift = Lift::default();
        let mut splittings = self.any();
        while lift.bits() < bits + 1.001 {
            let splitting = splittings.next().expect("there is no end to split primes");
            if let Some(mut residues) = residues(&splitting) {
                let field = splitting.lanes().field;
                if !denominator.is_one() {
                    field.scale(&mut residues, &denominator.residue(&field));
                }
                lift.push(field, residues);
            }
        }
        lift.integers(width, denominator)
    }

    /// log₂ of a C such that the scaled product of integer vectors has ‖xy‖∞ ≤ C·‖x‖∞·‖y‖∞.
    fn growth(&self) -> f64 {
        self.0.tower().product_growth() + (self.dimension() as f64).log2()
    }

    pub(in crate::number) fn product(
        self,
        a: &Matrix<NumberField>,
        b: &Matrix<NumberField>,
    ) -> Vec<Number> {
        let rows = a.rows();
        let inner = a.columns();
        let columns = b.columns();
        let (a, left) = clear_rows(a);
        let (b, right) = clear_rows(&b.transpose());
        let bits = (height(&a) + height(&b)) as f64 + self.growth() + (inner as f64).log2();
        let mut product =
            self.bounded(bits, &self.0.tower().scale, self.dimension(), |splitting| {
                let a = by_lane(splitting, &a)?;
                let b = by_lane(splitting, &b)?;
                Some(each_lane(splitting, rows * inner * columns, |field, l| {
                    field.product(&a[l], &transpose(&b[l], columns, inner), rows, columns)
                }))
            });
        for (row, left) in product.chunks_mut(columns).zip(&left) {
            for (x, right) in row.iter_mut().zip(&right) {
                *x = x.times(&Integer::ONE, &(left * right));
            }
        }
        product
    }

    pub(in crate::number) fn determinant(self, a: &Matrix<NumberField>) -> Number {
        let n = a.rows();
        let (integral, denominators) = clear_rows(a);
        let row_bits = |row| height(row) as f64 + self.growth() + (n as f64).log2();
        let bits = integral.chunks(n).map(row_bits).sum();
        let scale = self.0.tower().scale.pow(n - 1);
        let determinant = self.bounded(bits, &scale, self.dimension(), |splitting| {
            let a = by_lane(splitting, &integral)?;
            Some(each_lane(splitting, n * n * n, |field, l| {
                vec![Echelon::over_field(field, a[l].clone(), n).determinant]
            }))
        });
        let denominator = denominators.iter().fold(Integer::ONE, |product, d| &product * d);
        determinant[0].times(&Integer::ONE, &denominator)
    }

    /// The echelon form R. Its pivot columns of A are independent modulo a prime, so the identity
    /// A = A\[pivots\]·R, checked exactly, proves it.
    pub(in crate::number) fn echelon(self, a: &Matrix<NumberField>) -> Matrix<NumberField> {
        let field = a.field();
        let columns = a.columns();
        let mut pivots = Vec::new();
        let mut lift = Lift::default();
        let candidate = |splitting: Arc<Splitting>| {
            let lanes = by_lane(&splitting, a.values())?;
            let residues = splitting.lanes().field;
            let forms = parallel::map(lanes.len(), a.values().len() * a.rows(), |l| {
                Echelon::over_field(&residues, lanes[l].clone(), columns)
            });
            // An unlucky prime has fewer pivots, or later ones.
            let found = &forms[0].pivots;
            let luck = |pivots: &Vec<usize>| (pivots.len(), std::cmp::Reverse(pivots.clone()));
            if luck(found) < luck(&pivots) || forms.iter().any(|form| form.pivots != *found) {
                return None;
            }
            if *found != pivots {
                pivots = found.clone();
                lift = Lift::default();
            }
            lift.push(residues, each_lane(&splitting, 1, |_, l| forms[l].rows.clone()));
            let r = Matrix::wrap(field, pivots.len(), columns, lift.fractions(self.dimension())?);
            let free: Vec<usize> =
                (0..columns).filter(|j| pivots.binary_search(j).is_err()).collect();
            (select(a, &pivots) * select(&r, &free) == select(a, &free)).then_some(r)
        };
        self.any().find_map(candidate).expect("there is no end to split primes")
    }

    /// The inverse of a ≠ 0.
    pub(in crate::number) fn inverse(self, a: &Number) -> Number {
        let field = self.0;
        let mut lift = Lift::default();
        let candidate = |splitting: Arc<Splitting>| {
            let lanes = splitting.lanes();
            let planes = splitting.evaluate(std::slice::from_ref(a))?;
            let inverse = planes.iter().map(|plane| lanes.inverse(plane)).collect::<Option<_>>()?;
            lift.push(lanes.field, splitting.interpolate(inverse));
            lift.fractions(self.dimension())?.pop().filter(|b| field.mul(a, b) == field.one())
        };
        self.any().find_map(candidate).expect("there is no end to split primes")
    }

    /// The norm down to K, where a bound on it is known.
    pub(in crate::number) fn norm(self, a: &Number) -> Option<Number> {
        let tower = self.0.tower();
        let n = self.0.degree();
        if tower.quotient().is_some() {
            return None;
        }
        let conjugate =
            a.height() as f64 + (self.dimension() as f64).log2() + tower.conjugate_growth();
        let denominator = (a.denominator() * &tower.scale).pow(n);
        let bits = n as f64 * (conjugate + tower.product_growth()) + tower.scale.log2();
        let norm = self.bounded(bits, &denominator, self.dimension(), |splitting| {
            let field = splitting.lanes().field;
            let planes = splitting.evaluate(std::slice::from_ref(a))?;
            let product =
                |lanes: &Vec<f64>| vec![lanes.iter().fold(1.0, |x, y| field.mul(&x, y)); n];
            Some(splitting.interpolate(planes.iter().map(product).collect()))
        });
        Some(self.0.scalar(&norm[0]))
    }
}

/// The residues of `values`, as one list for each lane of each embedding.
fn by_lane(splitting: &Splitting, values: &[Number]) -> Option<Vec<Vec<f64>>> {
    let planes = splitting.evaluate(values)?;
    let n = splitting.lanes().count;
    if n == 1 {
        return Some(planes);
    }
    let planes: Vec<_> = planes.iter().map(|plane| transpose(plane, values.len(), n)).collect();
    Some(planes.iter().flat_map(|plane| plane.chunks(values.len())).map(<[f64]>::to_vec).collect())
}

/// The coordinates modulo p of the values whose residues in lane l are `list(F_p, l)`.
fn each_lane(
    splitting: &Splitting,
    cost: usize,
    list: impl Fn(&Residues, usize) -> Vec<f64> + Sync,
) -> Vec<f64> {
    let field = splitting.lanes().field;
    let n = splitting.lanes().count;
    let lists = parallel::map(n * splitting.embeddings(), cost, |l| list(&field, l));
    let plane = |lists: &[Vec<f64>]| parallel::tabulate(lists[0].len(), n, 0.0, |i, l| lists[l][i]);
    let planes = if n == 1 { lists } else { lists.chunks(n).map(plane).collect() };
    splitting.interpolate(planes)
}

/// The entries with each row's denominator cleared, and those denominators.
fn clear_rows(a: &Matrix<NumberField>) -> (Vec<Number>, Vec<Integer>) {
    let (rows, denominators): (Vec<_>, _) =
        a.values().chunks(a.columns()).map(clear_denominators).unzip();
    (rows.into_iter().flatten().collect(), denominators)
}

fn height(values: &[Number]) -> usize {
    values.iter().map(Number::height).max().unwrap_or(0)
}

fn select(a: &Matrix<NumberField>, columns: &[usize]) -> Matrix<NumberField> {
    Matrix::from_fn(a.field(), a.rows(), columns.len(), |i, j| a[(i, columns[j])].clone())
}
