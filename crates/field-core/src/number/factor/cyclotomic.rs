//! The factor Q(ζ_c).

use std::sync::OnceLock;

use rand::RngCore;

use super::power_basis::Modulus;
use crate::error::within;
use crate::number::Integer;
use crate::residue::{Residues, factorize, primitive_root};
use crate::{Error, Field, Result, Ring, limits, parallel};

/// Q(ζ_c) on its power basis.
#[derive(Debug)]
pub(in crate::number) struct Cyclotomic {
    pub(in crate::number) conductor: usize,
    pub(in crate::number) modulus: Modulus,
    /// The generators ζ ↦ ζᵘ as pairs (u, order).
    pub(in crate::number) generators: Vec<(usize, usize)>,
    /// The units modulo c, the exponent of the first generator running fastest. Lane l of a split
    /// prime sends ζ to ω^units\[l\].
    pub(in crate::number) units: Vec<usize>,
    growth: OnceLock<f64>,
}

/// The root of unity ±ζ_c^exponent.
#[derive(Clone, Copy, Debug)]
pub(in crate::number) struct UnityRoot {
    pub(in crate::number) negative: bool,
    pub(in crate::number) exponent: usize,
}

impl Cyclotomic {
    pub(in crate::number) fn new(conductor: usize) -> Result<Self> {
        if conductor == 0 {
            return Err(Error::false_field("zeta0", "the order of a root of unity is positive"));
        }
        // c/φ(c) is below 8 for every c of 64 bits.
        within("the degree of the field", conductor / 8, limits::DEGREE)?;
        let factors = factorize(conductor);
        let mut generators = Vec::new();
        for &(q, e) in &factors {
            let power = q.pow(e);
            let rest = conductor / power;
            let local = match (q, e) {
                (2, 1) => vec![],
                (2, 2) => vec![(3, 2)],
                (2, _) => vec![(power - 1, 2), (5, power / 4)],
                _ => vec![(primitive_root(q, e), power / q * (q - 1))],
            };
            let lift = |g| (1..).step_by(rest).find(|u| u % power == g).expect("coprime moduli");
            generators.extend(local.into_iter().map(|(g, order)| (lift(g), order)));
        }
        let degree = generators.iter().map(|(_, order)| order).product();
        within("the degree of the field", degree, limits::DEGREE)?;
        let mut units = vec![1 % conductor];
        for &(u, order) in &generators {
            (0..units.len() * (order - 1)).for_each(|l| units.push(units[l] * u % conductor));
        }
        let modulus = Modulus::new(cyclotomic_polynomial(conductor, &factors, degree));
        Ok(Cyclotomic { conductor, modulus, generators, units, growth: OnceLock::new() })
    }

    /// ζ_n, if the field has it: ζ_c^(c/n), or for an odd c the power of ζ_2c = −ζ_c^((c+1)/2).
    pub(in crate::number) fn root_of_order(&self, n: usize) -> Option<UnityRoot> {
        let c = self.conductor;
        if n > 0 && c.is_multiple_of(n) {
            return Some(UnityRoot { negative: false, exponent: c / n % c });
        }
        (n > 0 && c % 2 == 1 && (2 * c).is_multiple_of(n))
            .then(|| UnityRoot { negative: true, exponent: 2 * c / n * c.div_ceil(2) % c })
    }

    /// The image of Σ xⱼζʲ under ζʲ ↦ ζ^(uj + shift).
    pub(in crate::number) fn substitute(
        &self,
        x: Vec<Integer>,
        u: usize,
        shift: usize,
    ) -> Vec<Integer> {
        let mut image = vec![Integer::ZERO; self.conductor];
        for (j, x) in x.into_iter().enumerate() {
            image[(u * j + shift) % self.conductor] = x;
        }
        self.modulus.reduce(&mut image, 1);
        image.truncate(self.modulus.degree);
        image
    }

    /// log₂ of a bound on the sums of absolute values, by rows and by columns, of the matrix of
    /// the coordinates of 1, ζ, …, ζ^(c−1).
    pub(in crate::number) fn growth(&self) -> f64 {
        *parallel::once(&self.growth, || {
            let degree = self.modulus.degree;
            let mut sums = vec![1.0; degree];
            let mut largest = 1.0f64;
            let mut power = vec![Integer::ZERO; degree + 1];
            power[degree - 1] = Integer::ONE;
            for _ in degree..self.conductor {
                power.rotate_right(1);
                self.modulus.reduce(&mut power, 1);
                for (sum, x) in sums.iter_mut().zip(&power) {
                    *sum += x.magnitude(0);
                }
                largest = largest.max(power.iter().map(|x| x.magnitude(0)).sum());
            }
            sums.into_iter().fold(largest, f64::max).log2()
        })
    }

    /// The lane that sends ζ to the inverse of what lane l sends it to.
    pub(in crate::number) fn conjugate_lane(&self, l: usize) -> usize {
        let opposite = |u: &usize| (u + self.units[l]).is_multiple_of(self.conductor);
        self.units.iter().position(opposite).expect("−1 is a unit")
    }

    /// The matrix (ω^(u·j)) of the basis at each lane, where ω has order c.
    pub(in crate::number) fn moore(&self, field: &Residues, omega: f64) -> Vec<f64> {
        let all = powers(field, omega, self.conductor);
        let row = |u| (0..self.modulus.degree).map(move |j| u * j % self.conductor);
        self.units.iter().flat_map(row).map(|e| all[e]).collect()
    }
}

impl UnityRoot {
    /// The image of this root where ζ_c goes to ω.
    pub(in crate::number) fn residue(self, field: &Residues, omega: f64) -> f64 {
        field.pow(&omega, self.exponent as u64) * if self.negative { -1.0 } else { 1.0 }
    }
}

/// 1, x, …, x^(count−1).
pub(in crate::number) fn powers(field: &Residues, x: f64, count: usize) -> Vec<f64> {
    std::iter::successors(Some(1.0), |power| Some(field.mul(power, &x))).take(count).collect()
}

/// An element of F_p whose order is exactly the divisor `order` of p − 1.
pub(in crate::number) fn element_of_order(
    field: &Residues,
    order: usize,
    rng: &mut dyn RngCore,
) -> f64 {
    if order == 1 {
        return 1.0;
    }
    let mut powers = std::iter::repeat_with(|| {
        field.pow(&field.random(0, rng), (field.prime() - 1) / order as u64)
    });
    powers.find(|&x| has_order(field, x, order)).expect("F_p* is cyclic")
}

/// Whether x, which is 0 or has an order that divides `order`, has that very order.
pub(in crate::number) fn has_order(field: &Residues, x: f64, order: usize) -> bool {
    x != 0.0 && factorize(order).iter().all(|(q, _)| field.pow(&x, (order / q) as u64) != 1.0)
}

/// Φ_c as the power series ±∏ (1 − x^(c/d))^μ(d).
fn cyclotomic_polynomial(c: usize, factors: &[(usize, u32)], degree: usize) -> Vec<Integer> {
    let mut series = vec![Integer::ZERO; degree + 1];
    series[0] = if c == 1 { -1i64 } else { 1 }.into();
    for subset in 0usize..1 << factors.len() {
        let chosen = factors.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let step = c / chosen.map(|(_, (q, _))| q).product::<usize>();
        if subset.count_ones() % 2 == 0 {
            (step..=degree).rev().for_each(|i| series[i] = &series[i] - &series[i - step]);
        } else {
            (step..=degree).for_each(|i| series[i] = &series[i] + &series[i - step]);
        }
    }
    series
}
