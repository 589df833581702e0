//! The domain at a prime that does not split a radicand.
//!
//! With radicands outside Q, split primes are as rare as N^\[K:Q\]. But over F_p\[y\]/(yᵉ − g), for a
//! suitable g, every radicand has a root u·yᵏ with u in F_p. So L splits there, and basis element j
//! is y^dⱼ times column j of a Moore matrix V over F_p. The transforms are those of V, one power of
//! y at a time.

use field_core::Ring;
use field_core::internal::{Echelon, Grading, Lanes};
use galois_group::Group;
use galois_group::internal::{Action, Split};

use super::split::Flat;
use crate::algorithm::{Domain, Product, Stop, plain_dickson, relation, sums};

/// The lanes of the coefficient of each power of y.
type Element = Vec<Vec<f64>>;

/// The ring F_p^N\[y\]/(yᵉ − g).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GradedLanes {
    lanes: Lanes,
    degree: usize,
    constant: f64,
}

impl GradedLanes {
    /// x·y^d, for any d.
    fn shift(&self, mut x: Element, d: isize) -> Element {
        let field = self.lanes.field;
        let e = self.degree as isize;
        let base =
            if d < 0 { field.inverse(&self.constant).expect("g is a unit") } else { self.constant };
        let scale = field.pow(&base, d.div_euclid(e).unsigned_abs() as u64);
        let turn = d.rem_euclid(e) as usize;
        x.rotate_right(turn);
        for (i, part) in x.iter_mut().enumerate() {
            field.scale(part, &if i < turn { field.mul(&scale, &self.constant) } else { scale });
        }
        x
    }
}

impl Ring for GradedLanes {
    type Value = Element;

    fn zero(&self) -> Element {
        vec![self.lanes.zero(); self.degree]
    }

    fn one(&self) -> Element {
        let mut one = self.zero();
        one[0] = self.lanes.one();
        one
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        a.iter().zip(b).map(|(a, b)| self.lanes.add(a, b)).collect()
    }

    fn neg(&self, a: &Element) -> Element {
        a.iter().map(|a| self.lanes.neg(a)).collect()
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        let mut product = vec![self.lanes.zero(); 2 * self.degree];
        for (i, a) in self.neg(a).iter().enumerate() {
            self.lanes.sub_scaled(&mut product[i..], a, b);
        }
        let high = product.split_off(self.degree);
        for (low, high) in product.iter_mut().zip(&high) {
            self.lanes.field.sub_scaled(low, &-self.constant, high);
        }
        product
    }

    /// The product of all conjugates under y ↦ z·y lies in F_p^N, where z = g^((p−1)/e) has order e.
    fn inverse(&self, a: &Element) -> Option<Element> {
        let field = self.lanes.field;
        let z = field.pow(&self.constant, (field.prime() - 1) / self.degree as u64);
        let mut conjugate = a.clone();
        let mut others = self.one();
        for _ in 1..self.degree {
            for (part, i) in conjugate.iter_mut().zip(0..) {
                field.scale(part, &field.pow(&z, i));
            }
            others = self.mul(&others, &conjugate);
        }
        let inverse_norm = self.lanes.inverse(&self.mul(a, &others)[0])?;
        self.lanes.scale(&mut others, &inverse_norm);
        Some(others)
    }
}

pub(crate) struct Graded<'a> {
    split: Split<'a>,
    ring: GradedLanes,
    /// dⱼ.
    degrees: &'a [usize],
}

impl<'a> Graded<'a> {
    pub(crate) fn new(split: Split<'a>, grading: &'a Grading) -> Self {
        let ring = GradedLanes {
            lanes: *split.ring(),
            degree: grading.degree,
            constant: grading.constant,
        };
        Graded { split, ring, degrees: &grading.degrees }
    }

    /// Multiplies value j by y^(sign·dⱼ).
    fn twist(&self, values: Vec<Element>, sign: isize) -> Vec<Element> {
        values
            .into_iter()
            .zip(self.degrees)
            .map(|(x, &d)| self.ring.shift(x, sign * d as isize))
            .collect()
    }

    /// Applies a map that is linear over F_p to each power of y.
    fn by_powers(
        &self,
        values: &[Element],
        map: impl Fn(Vec<Vec<f64>>) -> Vec<Vec<f64>>,
    ) -> Vec<Element> {
        let power = |i: usize| map(values.iter().map(|x| x[i].clone()).collect());
        let powers: Vec<_> = (0..self.ring.degree).map(power).collect();
        (0..powers[0].len())
            .map(|j| powers.iter().map(|power| power[j].clone()).collect())
            .collect()
    }

    /// For each basis element, dⱼ mod e and the scalar y^dⱼ/y^(dⱼ mod e).
    fn monomials(&self) -> Vec<(usize, f64)> {
        let GradedLanes { lanes, degree: e, constant } = &self.ring;
        self.degrees.iter().map(|d| (d % e, lanes.field.pow(constant, (d / e) as u64))).collect()
    }
}

impl Action for Graded<'_> {
    type Ring = GradedLanes;

    fn ring(&self) -> &GradedLanes {
        &self.ring
    }

    fn acting_group(&self) -> &Group {
        self.split.acting_group()
    }

    fn apply(&self, g: usize, values: &mut [Element]) {
        for x in values.iter_mut() {
            self.split.apply(g, x);
        }
    }
}

impl Domain for Graded<'_> {
    /// V times the coordinates of each entry, one entry after another.
    type Word = [f64];
    type Scalars = GradedLanes;

    fn scalars(&self) -> &GradedLanes {
        &self.ring
    }

    fn combine(&self, elements: &[Element], values: &[Element]) -> Vec<Element> {
        let elements = self.split.entries(&self.word(elements.to_vec()));
        self.by_powers(values, |values| self.split.combine(&elements, &values))
    }

    fn duals(&self) -> Vec<Element> {
        let constant = |lanes| [vec![lanes], self.ring.zero().split_off(1)].concat();
        self.twist(self.split.duals().into_iter().map(constant).collect(), -1)
    }

    fn dicksons(&self, word: &[f64]) -> Vec<Vec<Element>> {
        let parts = word.chunks(self.degrees.len().pow(2));
        parts.map(|part| plain_dickson(self, &self.coefficients(part))).collect()
    }

    fn diagonals(&self, dickson: &[Element], elements: &[usize]) -> Vec<Element> {
        elements.iter().map(|&g| dickson[g].clone()).collect()
    }

    fn entries(&self, word: &[f64]) -> Vec<Element> {
        let Split { splitting, embedding, .. } = &self.split;
        let monomials = self.monomials();
        let entry = |lanes: &[f64]| {
            let mut coordinates = lanes.to_vec();
            let mut x = self.ring.zero();
            splitting.to_coordinates(*embedding, &mut coordinates);
            for (j, (power, scalar)) in monomials.iter().enumerate() {
                x[*power][j] = self.ring.lanes.field.mul(scalar, &coordinates[j]);
            }
            for part in x.iter_mut() {
                splitting.to_lanes(*embedding, part);
            }
            x
        };
        word.chunks(self.degrees.len()).map(entry).collect()
    }

    fn coefficients(&self, word: &[f64]) -> Vec<Element> {
        self.by_powers(&self.twist(self.entries(word), -1), |values| {
            self.split.coefficients(&values.concat())
        })
    }

    fn evaluate(&self, support: &[usize], coefficients: &[Element]) -> Vec<Element> {
        self.twist(
            self.by_powers(coefficients, |coefficients| {
                self.split.evaluate(support, &coefficients)
            }),
            1,
        )
    }

    fn first_relation<'a>(
        &self,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Vec<Product<'a, Self>> + Sync,
    ) -> Result<Vec<Element>, Stop> {
        let matrix = sums(self, rows, columns, entry);
        let echelon = Echelon::new(&self.ring, matrix, columns).ok_or(Stop::Unlucky)?;
        relation(&self.ring, &echelon.rows, columns).ok_or(Stop::Beyond)
    }
}

impl Flat for Graded<'_> {
    /// The values lie in L modulo p, so coordinate j is found at the power dⱼ alone.
    fn word(&self, entries: Vec<Element>) -> Vec<f64> {
        let Split { splitting, embedding, .. } = &self.split;
        let field = self.ring.lanes.field;
        let invert = |(power, scalar)| (power, field.inverse(&scalar).expect("g is a unit"));
        let (monomials, mut word): (Vec<_>, _) =
            (self.monomials().into_iter().map(invert).collect(), Vec::new());
        for mut x in entries {
            for part in x.iter_mut() {
                splitting.to_coordinates(*embedding, part);
            }
            word.extend(
                monomials
                    .iter()
                    .enumerate()
                    .map(|(j, (power, inverse))| field.mul(inverse, &x[*power][j])),
            );
        }
        splitting.to_lanes(*embedding, &mut word);
        word
    }
}
