//! A number field modulo a prime that splits completely.

use num_integer::Integer as _;
use rand::RngCore;

use super::embeddings::Embeddings;
use crate::number::Number;
use crate::number::factor::cyclotomic::{element_of_order, has_order};
use crate::number::factor::radical::Radical;
use crate::number::tower::{Kind, Tower};
use crate::residue::kronecker::{Kronecker, inverse};
use crate::residue::{Hankel, Lanes, PRIME_BITS, Residues, is_prime, random_candidate};
use crate::{Field, Ring, limits};

/// The pool of primes is thinned by this at most, or else until `limits::DEGREE` times this
/// is the thinning times the degree. Either way about 2¹⁷ primes are left, or more.
const THINNING: u64 = 1 << 10;

/// After this many draws the whole pool is used, so that no computation can run out of primes.
const THINNED_DRAWS: usize = 1 << 14;

/// L modulo a split prime: for each map K → F_p, an isomorphism of L ⊗ F_p with F_p^N.
///
/// Its matrix V, the Moore matrix of the basis modulo p, is a Kronecker product.
#[derive(Debug)]
pub struct Splitting {
    base: Embeddings,
    degree: usize,
    /// V and V⁻¹ for each map of K.
    moore: Vec<[Kronecker; 2]>,
    /// One for each map of K, if some radicands were not asked to split.
    gradings: Vec<Grading>,
}

/// How L splits over F_p\[y\]/(yᵉ − g) where it need not over F_p: basis element j goes to y^dⱼ
/// times column j of V.
#[derive(Debug)]
pub struct Grading {
    /// e, which divides p − 1.
    pub degree: usize,
    /// g, whose power (p − 1)/e has order e.
    pub constant: f64,
    /// The dⱼ.
    pub degrees: Vec<usize>,
}

impl Splitting {
    /// The ring F_p^N.
    pub fn lanes(&self) -> Lanes {
        Lanes { field: self.base.field, count: self.degree }
    }

    /// The number of maps K → F_p.
    pub fn embeddings(&self) -> usize {
        self.moore.len()
    }

    /// For each map of K, the lanes of `values` one after another; `None` if p divides a
    /// denominator.
    pub fn evaluate(&self, values: &[Number]) -> Option<Vec<Vec<f64>>> {
        let mut planes = self.base.planes(self.base.fractions(values, self.degree)?);
        for (e, plane) in planes.iter_mut().enumerate() {
            self.to_lanes(e, plane);
        }
        Some(planes)
    }

    /// Undoes [`Splitting::evaluate`], up to the coordinates over Q modulo p.
    pub fn interpolate(&self, mut planes: Vec<Vec<f64>>) -> Vec<f64> {
        for (e, plane) in planes.iter_mut().enumerate() {
            self.to_coordinates(e, plane);
        }
        self.base.coordinates(planes)
    }

    /// The grading under one map of K. If there is one, V alone is no homomorphism.
    pub fn grading(&self, embedding: usize) -> Option<&Grading> {
        self.gradings.get(embedding)
    }

    /// Multiplies each of the vectors that lie one after another by V.
    pub fn to_lanes(&self, embedding: usize, vectors: &mut [f64]) {
        self.moore[embedding][0].apply(&self.base.field, vectors, false);
    }

    /// Undoes [`Splitting::to_lanes`].
    pub fn to_coordinates(&self, embedding: usize, vectors: &mut [f64]) {
        self.moore[embedding][1].apply(&self.base.field, vectors, false);
    }

    /// A ← A·V, for a matrix of N columns.
    pub fn times_moore(&self, embedding: usize, matrix: &mut [f64]) {
        self.moore[embedding][0].apply(&self.base.field, matrix, true);
    }

    /// A ← A·V⁻¹, for a matrix of N columns.
    pub fn times_inverse_moore(&self, embedding: usize, matrix: &mut [f64]) {
        self.moore[embedding][1].apply(&self.base.field, matrix, true);
    }
}

impl Tower {
    /// An image in F_p for each factor that is a root of unity, and 1 for the others. They are
    /// powers of one element, as the roots themselves are.
    pub(in crate::number) fn unity_residues(
        &self,
        field: &Residues,
        rng: &mut dyn RngCore,
    ) -> Vec<f64> {
        let order = |i| self.unity_order(i).unwrap_or(1);
        let conductor = self.conductor();
        let omega = element_of_order(field, conductor as usize, rng);
        (0..self.factors.len().max(1))
            .map(|i| field.pow(&omega, conductor / order(i) as u64))
            .collect()
    }

    /// Whether split primes are so rare that plain arithmetic, or a grading, is the faster way.
    pub(in crate::number) fn rarely_splits(&self) -> bool {
        let bits = |(_, kind): (usize, &Kind)| match kind {
            Kind::Root(_) | Kind::Radical(Radical { order: Some(_), .. }) => 0.0,
            Kind::Radical(radical) if !radical.is_rational() => {
                self.width() as f64 * (radical.degree as f64).log2()
            }
            _ => (kind.degree() as f64).log2(),
        };
        self.upper().map(bits).sum::<f64>() > (limits::DEGREE as f64).log2() + 1e-6
    }

    /// The splitting at a random prime of full size, after `drawn` others.
    pub(in crate::number) fn random_splitting(
        &self,
        drawn: usize,
        rng: &mut dyn RngCore,
    ) -> Splitting {
        let step = if drawn < THINNED_DRAWS { self.thinned_step() } else { self.conductor() };
        loop {
            if let Some(splitting) = self.splitting_at(random_candidate(step, rng), rng) {
                return splitting;
            }
        }
    }

    /// What the primes are asked to be 1 modulo.
    fn thinned_step(&self) -> u64 {
        // Periods are far cheaper to find if ζ_ℓ lies in F_p. That thins out the primes by
        // (ℓ − 1)/n, so it is asked for the largest factors first, and only while plenty remain.
        let periods = self.upper().filter_map(|(_, kind)| match kind {
            Kind::Period(period) if period.degree > 3 => Some((period.degree, period.prime as u64)),
            _ => None,
        });
        let mut periods: Vec<_> = periods.collect();
        periods.sort_by_key(|&(degree, _)| std::cmp::Reverse(degree));
        let mut step = self.conductor();
        let mut thinning = 1;
        for (degree, prime) in periods {
            let more = thinning * (prime / degree as u64).max(1);
            let floor = THINNING * (limits::DEGREE / self.dimension()) as u64;
            if more <= if degree > 256 { floor } else { THINNING } {
                step = step.lcm(&prime);
                thinning = more;
            }
            // A large Moore matrix is cheaper if F_p has the roots for its Fourier transform.
            let length = Hankel::shape(degree).map_or(1, |(a, _)| a as u64);
            if thinning * length <= floor {
                step = step.lcm(&length);
                thinning *= length;
            }
        }
        step
    }

    /// The splitting at p, if p is an odd prime that splits and suits the basis. In a tower that
    /// rarely splits, radicands outside Q need not, and are graded.
    pub(in crate::number) fn splitting_at(
        &self,
        p: u64,
        rng: &mut dyn RngCore,
    ) -> Option<Splitting> {
        if p < 3 || p >> PRIME_BITS != 0 || p % self.conductor() != 1 {
            return None;
        }
        // These tests come before that for primality, as they discard composite numbers too.
        let field = Residues::new(p);
        let splits = |(_, kind): (usize, &Kind)| match kind {
            Kind::Period(period) => period.frobenius(p) == Some(0),
            Kind::Radical(radical) if radical.is_rational() => radical.may_split(&field),
            _ => true,
        };
        if !self.upper().all(splits) || !is_prime(p) {
            return None;
        }
        let mut omegas = self.unity_residues(&field, rng);
        let omega = omegas[0];
        let units = self.base_root().map_or(&[1][..], |root| &root.units);
        let images = units.iter().map(|&u| field.pow(&omega, u as u64));
        let splits_under = |omega: f64| {
            self.upper().all(|(_, kind)| match kind {
                Kind::Radical(radical) => radical.power_residue(&field, omega) == Some(1.0),
                _ => true,
            })
        };
        let graded = self.rarely_splits();
        if !graded && !images.clone().all(splits_under) {
            return None;
        }
        let mut moore = Vec::new();
        let mut gradings = Vec::new();
        for image in images {
            omegas[0] = image;
            let mut matrices = <[Kronecker; 2]>::default();
            let mut grading = self.trivial_grading(&field, graded, rng);
            for (i, kind) in self.upper() {
                let step = self.push_factor(i, &mut matrices, &field, &omegas, &grading, rng)?;
                let fast = grading.degrees.len();
                (0..fast * (kind.degree() - 1))
                    .for_each(|j| grading.degrees.push(grading.degrees[j] + step));
            }
            gradings.extend(graded.then_some(grading));
            moore.push(matrices);
        }
        let base = Embeddings::new(field, self.base_root(), omega);
        Some(Splitting { base, degree: self.dimension() / self.width(), moore, gradings })
    }

    /// The grading of K alone, with an e that serves every radicand outside Q if `graded`.
    fn trivial_grading(&self, field: &Residues, graded: bool, rng: &mut dyn RngCore) -> Grading {
        let degree = self.upper().fold(1, |e, (_, kind)| match kind {
            Kind::Radical(radical) if graded && radical.is_rare() => radical.degree.lcm(&e),
            _ => e,
        });
        let has_full_order =
            |g: &f64| has_order(field, field.pow(g, (field.prime() - 1) / degree as u64), degree);
        let mut candidates =
            std::iter::once(1.0).chain(std::iter::repeat_with(|| field.random(0, rng)));
        Grading {
            degree,
            constant: candidates.find(has_full_order).expect("F_p* is cyclic"),
            degrees: vec![0],
        }
    }

    /// Appends to V the basis of factor i at each of its lanes, and to V⁻¹ the inverse of that.
    /// Returns the power of y in its generator.
    fn push_factor(
        &self,
        i: usize,
        [moore, back]: &mut [Kronecker; 2],
        field: &Residues,
        omegas: &[f64],
        grading: &Grading,
        rng: &mut dyn RngCore,
    ) -> Option<usize> {
        let (matrix, step) = match &self.factors[i].kind {
            Kind::Root(root) => (root.moore(field, omegas[i]), 0),
            Kind::Quotient(quotient) => (quotient.moore(field, rng)?, 0),
            Kind::Period(period) => {
                let images = period.residues(field, rng);
                let mut unity = |order: usize| {
                    (field.prime() - 1)
                        .is_multiple_of(order as u64)
                        .then(|| element_of_order(field, order, rng))
                };
                moore.push_hankel(field, &images, &mut unity);
                back.push_hankel(field, &period.dual_residues(field, &images)?, unity);
                return Some(0);
            }
            Kind::Radical(radical) if radical.order.is_some() => {
                (radical.unity_moore(field, radical.residue(field, omegas[0])?, omegas[i])?, 0)
            }
            Kind::Radical(radical) => {
                // a = uⁿ·gᵏ for one k below n, and then α = u·y^(k·e/n).
                let n = radical.degree;
                let inverse = field.inverse(&grading.constant)?;
                let quotients = std::iter::successors(radical.residue(field, omegas[0]), |a| {
                    Some(field.mul(a, &inverse))
                });
                let is_power =
                    |(_, a): &(usize, f64)| field.pow(a, (field.prime() - 1) / n as u64) == 1.0;
                let (k, power) = quotients.take(n).enumerate().find(is_power)?;
                let zeta = radical.unity.map_or(-1.0, |(i, zeta)| zeta.residue(field, omegas[i]));
                (radical.moore(field, power, zeta, rng)?, k * grading.degree / n)
            }
        };
        back.push(field, inverse(field, &matrix, matrix.len().isqrt())?);
        moore.push(field, matrix);
        Some(step)
    }

    /// How a generator of the group acts on lanes, which is the same at every prime: lane l of
    /// θ(x) is lane π\[l\] of x.
    pub(in crate::number) fn lane_permutation(&self, generator: usize) -> Vec<usize> {
        let (i, k) = self.generators[generator];
        let width = self.width();
        let kind = &self.factors[i].kind;
        let stride = self.strides[i] / width;
        let image = |lane: usize| {
            let digit = self.digit(i, lane * width);
            let n = kind.degree();
            let next = match kind {
                Kind::Quotient(quotient) => quotient.generators[k].lanes[digit],
                Kind::Root(root) => {
                    let step: usize = root.generators[..k].iter().map(|(_, order)| order).product();
                    let block = step * root.generators[k].1;
                    digit - digit % block + (digit + step) % block
                }
                // Outside K, ζ_n is the u-th power of what it is in the first lane.
                &Kind::Radical(Radical { unity: Some((holder, zeta)), .. })
                    if holder >= self.fixed =>
                {
                    let root =
                        self.root(holder).expect("a root of unity lies in a cyclotomic factor");
                    let u = root.units[self.digit(holder, lane * width)];
                    (digit
                        + u
                        + if zeta.negative && u.is_multiple_of(2) { root.conductor } else { 0 })
                        % n
                }
                _ => (digit + 1) % n,
            };
            lane - digit * stride + next * stride
        };
        (0..self.dimension() / width).map(image).collect()
    }
}
