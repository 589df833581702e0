//! A tensor product of small factors: its product, automorphisms and trace.

use std::mem::take;

use super::factor::cyclotomic::Cyclotomic;
use super::factor::period::Period;
use super::factor::quotient::Quotient;
use super::factor::radical::Radical;
use super::{Integer, Number};

/// The factors of a field over Q. Coordinates are on the product basis, the first factor running
/// fastest. If K is not Q, it is the first factor.
#[derive(Debug)]
pub(super) struct Tower {
    pub(super) factors: Vec<Factor>,
    /// How many factors make up K: 0 or 1.
    pub(super) fixed: usize,
    /// The dimension over Q of the first i factors, for i up to their number.
    pub(super) strides: Vec<usize>,
    /// What a product of integer vectors is multiplied by to stay integral.
    pub(super) scale: Integer,
    /// Each generator of the group as its factor and its number there.
    pub(super) generators: Vec<(usize, usize)>,
}

#[derive(Debug)]
pub(super) struct Factor {
    pub(super) kind: Kind,
    /// The notation of the generator, such as `sqrt(2)`.
    pub(super) label: String,
    /// The name that the user gave it.
    pub(super) name: Option<String>,
}

#[derive(Debug)]
pub(super) enum Kind {
    Root(Cyclotomic),
    Period(Period),
    Radical(Radical),
    /// Always the only factor.
    Quotient(Quotient),
}

impl Kind {
    pub(super) fn degree(&self) -> usize {
        match self {
            Kind::Root(Cyclotomic { modulus, .. }) | Kind::Quotient(Quotient { modulus, .. }) => {
                modulus.degree
            }
            Kind::Period(Period { degree, .. }) | Kind::Radical(Radical { degree, .. }) => *degree,
        }
    }

    fn generator_count(&self) -> usize {
        match self {
            Kind::Root(root) => root.generators.len(),
            Kind::Quotient(quotient) => quotient.generators.len(),
            _ => 1,
        }
    }

    fn scale(&self) -> Integer {
        match self {
            Kind::Radical(radical) => radical.radicand.denominator().clone(),
            Kind::Quotient(quotient) => quotient.modulus.scale(),
            _ => Integer::ONE,
        }
    }

    pub(super) fn one(&self) -> Number {
        match self {
            Kind::Period(period) => period.minus_sum(),
            _ => Number::unit(0),
        }
    }

    /// The traces of the basis, as one vector.
    pub(super) fn traces(&self) -> Number {
        match self {
            Kind::Root(Cyclotomic { modulus, .. }) | Kind::Quotient(Quotient { modulus, .. }) => {
                modulus.traces()
            }
            Kind::Period(period) => period.minus_sum(),
            Kind::Radical(radical) => Number::whole((radical.degree as i64).into()),
        }
    }
}

impl Period {
    fn minus_sum(&self) -> Number {
        Number::new(vec![(-1i64).into(); self.degree], Integer::ONE)
    }
}

impl Tower {
    pub(super) fn new(factors: Vec<Factor>, fixed: usize) -> Self {
        let mut strides = vec![1];
        let mut scale = Integer::ONE;
        let mut generators = vec![];
        for (i, factor) in factors.iter().enumerate() {
            strides.push(strides[i] * factor.kind.degree());
            scale = &scale * &factor.kind.scale();
            generators
                .extend((0..factor.kind.generator_count()).map(|k| (i, k)).filter(|_| i >= fixed));
        }
        Tower { factors, fixed, strides, scale, generators }
    }

    /// The degree over Q.
    pub(super) fn dimension(&self) -> usize {
        self.strides[self.factors.len()]
    }

    /// The degree of K over Q.
    pub(super) fn width(&self) -> usize {
        self.strides[self.fixed]
    }

    /// The exponent of factor i in a basis element.
    pub(super) fn digit(&self, i: usize, index: usize) -> usize {
        index % self.strides[i + 1] / self.strides[i]
    }

    /// Factor i, if it is a root of unity.
    pub(super) fn root(&self, i: usize) -> Option<&Cyclotomic> {
        if let Kind::Root(root) = &self.factors.get(i)?.kind { Some(root) } else { None }
    }

    /// The order of the generator of factor i, if it is a root of unity over Q or over K.
    pub(super) fn unity_order(&self, i: usize) -> Option<usize> {
        match &self.factors.get(i)?.kind {
            Kind::Root(root) => Some(root.conductor),
            Kind::Radical(radical) => radical.order,
            _ => None,
        }
    }

    /// The one factor, if it is Q\[x\]/(f).
    pub(super) fn quotient(&self) -> Option<&Quotient> {
        if let Kind::Quotient(quotient) = &self.factors.first()?.kind {
            Some(quotient)
        } else {
            None
        }
    }

    /// K, unless it is Q.
    pub(super) fn base_root(&self) -> Option<&Cyclotomic> {
        self.root(0).filter(|_| self.fixed == 1)
    }

    /// The factors above K, with their numbers.
    pub(super) fn upper(&self) -> impl Iterator<Item = (usize, &Kind)> {
        self.factors.iter().map(|factor| &factor.kind).enumerate().skip(self.fixed)
    }

    /// The tensor product of one vector for each factor.
    pub(super) fn tensor(&self, part: impl Fn(usize, &Kind) -> Number) -> Number {
        self.factors.iter().enumerate().fold(Number::unit(0), |product, (i, factor)| {
            let part = part(i, &factor.kind);
            let runs = part.numerators().iter().map(|c| product.times(c, part.denominator()));
            Number::concatenate(&runs.collect::<Vec<_>>(), self.strides[i])
        })
    }

    pub(super) fn multiply(&self, a: &Number, b: &Number) -> Number {
        crate::parallel::checkpoint();
        let n = self.dimension();
        let mut product = vec![Integer::ZERO; n];
        let mut scratch = vec![Integer::ZERO; 2 * self.strides[1..].iter().sum::<usize>() + 2 * n];
        self.add_product(
            self.factors.len(),
            &mut product,
            &a.padded(n),
            &b.padded(n),
            &mut scratch,
        );
        Number::new(product, &(a.denominator() * b.denominator()) * &self.scale)
    }

    /// out ← out + a·b, scaled, in the first `level` factors. `scratch` is zero before and after.
    fn add_product(
        &self,
        level: usize,
        out: &mut [Integer],
        a: &[Integer],
        b: &[Integer],
        scratch: &mut [Integer],
    ) {
        let Some(below) = level.checked_sub(1) else { return out[0].add_product(&a[0], &b[0]) };
        let kind = &self.factors[below].kind;
        let width = self.strides[below];
        let length = out.len();
        let (wide, scratch) = scratch.split_at_mut(2 * length + width);
        let nonzero = |(_, run): &(usize, &[Integer])| run.iter().any(|x| !x.is_zero());
        for (i, a) in a.chunks(width).enumerate().filter(nonzero) {
            for (j, b) in b.chunks(width).enumerate().filter(nonzero) {
                if let Kind::Period(period) = kind {
                    let (sums, ab) = wide.split_at_mut(2 * length);
                    self.add_product(below, ab, a, b, scratch);
                    for (k, c) in period.product(i, j) {
                        add_scaled(&mut sums[k * width..], c, ab);
                    }
                    ab.fill(Integer::ZERO);
                } else {
                    self.add_product(below, &mut wide[(i + j) * width..][..width], a, b, scratch);
                }
            }
        }
        let mut scale = &Integer::ONE;
        match kind {
            Kind::Root(Cyclotomic { modulus, .. }) | Kind::Quotient(Quotient { modulus, .. }) => {
                modulus.reduce(&mut wide[..2 * length - width], width);
            }
            Kind::Period(_) => {
                let constant = &wide[length..][..width];
                for out in out.chunks_mut(width) {
                    add_scaled(out, &(-1i64).into(), constant);
                }
            }
            Kind::Radical(Radical { radicand, .. }) => {
                scale = radicand.denominator();
                let high = &wide[length..2 * length - width];
                if let [rational] = radicand.numerators() {
                    add_scaled(out, rational, high);
                } else {
                    let radicand = radicand.padded(self.width());
                    for (out, x) in out.chunks_mut(self.width()).zip(high.chunks(self.width())) {
                        self.add_product(1, out, x, &radicand, scratch);
                    }
                }
            }
        }
        add_scaled(out, scale, &wide[..length]);
        wide.fill(Integer::ZERO);
    }

    /// The image of `a` under a power of a generator of the group.
    pub(super) fn automorphism(&self, generator: usize, power: usize, a: &Number) -> Number {
        let (i, k) = self.generators[generator];
        match &self.factors[i].kind {
            Kind::Quotient(quotient) => (0..power).fold(a.clone(), |a, _| {
                quotient.generators[k].apply(&a, |x, y| self.multiply(x, y))
            }),
            Kind::Root(root) => {
                let (u, order) = root.generators[k];
                let u = (0..power % order).fold(1, |product, _| product * u % root.conductor);
                self.map_fibres(a, i, |_, x| root.substitute(x, u, 0))
            }
            Kind::Period(period) => self.map_fibres(a, i, |_, mut x| {
                x.rotate_right(power % period.degree);
                x
            }),
            &Kind::Radical(Radical { order: Some(c), degree: n, .. }) => {
                // αʲ goes to α^(uj), which is the radicand's power uj div n times α^(uj mod n).
                let root = self.base_root().expect("the radicand is a root of unity of K");
                let u = (0..power % n).fold(1, |u, _| u * (1 + c / n) % c);
                let scaled = self.map_fibres(a, 0, |start, x| {
                    root.substitute(x, 1, u * self.digit(i, start) / n * (root.conductor * n / c))
                });
                self.map_fibres(&scaled, i, |_, x| {
                    let mut image = vec![Integer::ZERO; n];
                    for (j, x) in x.into_iter().enumerate() {
                        image[u * j % n] = x;
                    }
                    image
                })
            }
            Kind::Radical(Radical { unity: None, .. }) => self.map_fibres(a, i, |_, x| {
                vec![x[0].clone(), if power % 2 == 1 { -&x[1] } else { x[1].clone() }]
            }),
            &Kind::Radical(Radical { unity: Some((holder, zeta)), degree, .. }) => {
                let root = self.root(holder).expect("a root of unity lies in a cyclotomic factor");
                self.map_fibres(a, holder, |start, x| {
                    let exponent = self.digit(i, start) * (power % degree);
                    let x = root.substitute(x, 1, zeta.exponent * exponent);
                    let negate = zeta.negative && exponent % 2 == 1;
                    if negate { x.iter().map(|x| -x).collect() } else { x }
                })
            }
        }
    }

    /// Applies a linear map to each run of coordinates in which only the exponent of factor i
    /// varies. The map is also told the index of the run's first coordinate.
    fn map_fibres(
        &self,
        a: &Number,
        i: usize,
        map: impl Fn(usize, Vec<Integer>) -> Vec<Integer>,
    ) -> Number {
        let mut x = a.padded(self.dimension());
        let stride = self.strides[i];
        let block = self.strides[i + 1];
        for start in (0..x.len()).step_by(block).flat_map(|first| first..first + stride) {
            let places = (start..start + block).step_by(stride);
            if places.clone().any(|at| !x[at].is_zero()) {
                let fibre = places.clone().map(|at| take(&mut x[at])).collect();
                for (at, image) in places.zip(map(start, fibre)) {
                    x[at] = image;
                }
            }
        }
        Number::new(x, a.denominator().clone())
    }

    /// The orders of the generators, if they are known to commute.
    pub(super) fn abelian_type(&self) -> Option<Vec<usize>> {
        let order = |&(i, k): &(usize, usize)| match &self.factors[i].kind {
            Kind::Root(root) => Some(root.generators[k].1),
            Kind::Radical(Radical { unity: Some((holder, _)), .. }) if *holder >= self.fixed => {
                None
            }
            Kind::Quotient(_) => None,
            kind => Some(kind.degree()),
        };
        self.generators.iter().map(order).collect()
    }

    /// log₂ of a C such that the scaled product of integer vectors has ‖xy‖∞ ≤ C·‖x‖∞·‖y‖₁.
    pub(super) fn product_growth(&self) -> f64 {
        let growth = |factor: &Factor| match &factor.kind {
            Kind::Root(root) => root.growth(),
            // The terms of ηᵢ·ηⱼ, over all i, give each η_k at most f times and 1 just f times.
            Kind::Period(period) => (2.0 * (period.prime / period.degree) as f64).log2(),
            Kind::Quotient(quotient) => quotient.modulus.growth(),
            Kind::Radical(radical) => {
                let radicand = &radical.radicand;
                let terms = radicand.numerators().len() as f64;
                let within_base =
                    self.base_root().filter(|_| terms > 1.0).map_or(0.0, Cyclotomic::growth);
                let largest = radicand.numerators().iter().chain([radicand.denominator()]);
                largest.map(Integer::log2).fold(0.0, f64::max) + terms.log2() + within_base
            }
        };
        self.factors.iter().map(growth).sum()
    }

    /// log₂ of a bound on ‖g(b)‖₁ over all automorphisms g and basis elements b, in a tower
    /// without Q\[x\]/(f).
    pub(super) fn conjugate_growth(&self) -> f64 {
        (0..self.factors.len()).filter_map(|i| self.root(i)).map(Cyclotomic::growth).sum()
    }
}

fn add_scaled(out: &mut [Integer], c: &Integer, x: &[Integer]) {
    for (out, x) in out.iter_mut().zip(x) {
        out.add_product(c, x);
    }
}
