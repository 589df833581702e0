//! Codes over a number field, modulo a prime.

use field_core::num_rational::BigRational;
use field_core::rand::{SeedableRng, rngs::StdRng};
use field_core::{Element, Extension, Field, FiniteField, Matrix, NumberField, Ring, Vector};
use galois_group::{Galois, Group, GroupElement};

use crate::bounds::distance::support_bound;
use crate::{Code, Distance, Error, Gabidulin, MatrixCode, Result};

/// The map from words over an abelian number field to matrices over GF(p), and what it keeps.
///
/// Let p not divide the discriminant of the basis, and let f be the order of its Frobenius element.
/// Then L modulo p is a product of N/f fields of degree f, and a code keeps its dimension.
///
/// - If p is **inert**, f = N, then G is cyclic and a Gabidulin code stays one.
/// - **Otherwise** a word can be cut down to one of those fields, so the distance is at most f. A
///   Gabidulin code of length N keeps f − ⌈k·f/N⌉ + 1. At a split prime every distance is 1.
///
/// At a prime that divides the discriminant, nothing is promised. If K = Q(ζ_c), then p must be 1
/// modulo c, and ζ_c goes to the first of 2^((p−1)/c), 3^((p−1)/c), … that has order c.
///
/// ```
/// use field_core::NumberField;
/// use rank_codes::{Code, Distance, Gabidulin, Reduction};
///
/// let galois: galois_group::Galois<NumberField> = "Q(zeta7)".parse()?;
/// let code = Gabidulin::new(&galois, 6, 2)?;
/// assert_eq!(Reduction::new(&galois, 3)?.gabidulin(&code)?.distance(), Distance::Exact(5));
/// assert_eq!(Reduction::new(&galois, 2)?.distance(&code)?, Distance::Exact(3));
/// assert_eq!(Reduction::new(&galois, 29)?.distance(&code)?, Distance::Exact(1));
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reduction {
    galois: Galois<NumberField>,
    /// The image in GF(p) of K's root of unity.
    zeta: Element<FiniteField>,
    frobenius: Option<GroupElement>,
    /// At an inert prime, the images of the basis in GF(p^N).
    basis: Option<Vector<FiniteField>>,
}

impl Reduction {
    /// The reduction modulo a prime p that divides no denominator of the field's multiplication.
    pub fn new(galois: &Galois<NumberField>, p: u64) -> Result<Self> {
        if !galois.group().is_abelian() {
            return Err(galois_group::Error::NotAbelian.into());
        }
        let zeta = root_of_unity(galois.field().base(), &FiniteField::new(p, 1)?)?;
        let mut reduction =
            Reduction { galois: galois.clone(), zeta, frobenius: None, basis: None };
        let basis = Vector::basis(galois.field());
        for b in basis.iter() {
            reduction.reduce(&b.multiplication_matrix())?;
        }
        if reduction.reduce(&basis.gram_matrix())?.rank() == galois.degree() {
            reduction.identify_frobenius()?;
        }
        Ok(reduction)
    }

    /// The Frobenius element, unless p divides the discriminant of the basis. Its order is f.
    pub fn frobenius(&self) -> Option<&GroupElement> {
        self.frobenius.as_ref()
    }

    /// Whether p is inert, so that L modulo p is a field.
    pub fn is_inert(&self) -> bool {
        self.basis.is_some()
    }

    /// The matrix of a word modulo p, unless p divides a denominator.
    pub fn matrix(&self, word: &Vector<NumberField>) -> Result<Matrix<FiniteField>> {
        word.values_in(self.galois.field(), word.len())?;
        self.reduce(&word.to_matrix())
    }

    /// At an inert prime, the word over GF(p^N). This is a ring homomorphism on entries.
    pub fn word(&self, word: &Vector<NumberField>) -> Result<Vector<FiniteField>> {
        let basis = self
            .basis
            .as_ref()
            .ok_or_else(|| Error::unsuitable("a word over a finite field", "an inert prime"))?;
        Ok(basis.combine(&self.matrix(word)?)?)
    }

    /// At an inert prime, the Gabidulin code with the same parameters whose encoder commutes with
    /// [`Reduction::word`]. The points must stay independent, as those of the basis do.
    pub fn gabidulin(&self, code: &Gabidulin<NumberField>) -> Result<Gabidulin<FiniteField>> {
        let points = self.word(code.points())?;
        let is_theta =
            |&s: &usize| self.frobenius.as_ref().is_some_and(|g| g.pow(s as i64) == *code.theta());
        let power =
            (0..self.galois.degree()).find(is_theta).expect("Frobenius generates the group");
        let finite = Galois::new(points.field())?;
        Gabidulin::with_points(
            &finite.with_theta(&[finite.group().element(power)?])?,
            &points,
            code.dimension(),
        )
    }

    /// The span over GF(p) of the codewords of all messages with integer coordinates.
    pub fn image(
        &self,
        code: &(impl Code<Field = NumberField> + ?Sized),
    ) -> Result<MatrixCode<FiniteField>> {
        let basis = Vector::basis(self.galois.field());
        let mut matrices = Vec::new();
        for row in code.generator_matrix()?.iter_rows() {
            for b in basis.iter() {
                matrices.push(self.matrix(&row.scaled(&b)?)?);
            }
        }
        let image = MatrixCode::new(self.zeta.field(), basis.len(), code.length(), &matrices)?;
        Ok(image.knowing(self.distance(code)?))
    }

    /// The distance of the [image](Reduction::image) of a code spanned by monomials; for other
    /// codes, the bound 1.
    ///
    /// Between two of the fields modulo p, a word acts by its monomials in one coset of the
    /// Frobenius element. So the distance is the least of those of the cosets.
    pub fn distance(&self, code: &(impl Code<Field = NumberField> + ?Sized)) -> Result<Distance> {
        field_core::internal::same_field(self.galois.field(), code.galois().field())?;
        let (Some(frobenius), Some(code)) = (&self.frobenius, code.as_monomial()) else {
            return Ok(Distance::AtLeast(1));
        };
        let f = frobenius.order();
        let support = code.support();
        let cyclic = Group::abelian(&[f])?;
        let powers = (0..f as i64).map(|e| frobenius.pow(e)).collect::<Vec<_>>();
        let coset = |g: &GroupElement| {
            let exponents: Vec<usize> =
                (0..f).filter(|&e| support.contains(&(g * &powers[e]))).collect();
            Distance::from_bound(support_bound(&cyclic, None, &exponents), f, exponents.len())
        };
        let least =
            support.iter().map(coset).min_by_key(|d| (d.lower_bound(), d.exact().is_none()));
        Ok(least.unwrap_or(code.distance()))
    }

    /// Finds the g with g(x) ≡ x^p, from an x whose conjugates differ modulo p. If g generates G,
    /// then x generates the field modulo p.
    fn identify_frobenius(&mut self) -> Result<()> {
        let field = self.galois.field();
        let n = self.galois.degree();
        let mut rng = StdRng::seed_from_u64(0);
        let (x, conjugates) = loop {
            let x = Element::random(field, 99, &mut rng);
            let conjugates: Vec<_> =
                self.matrix(&self.galois.conjugates(&x)?)?.transpose().iter_rows().collect();
            if !conjugates[1..].contains(&conjugates[0]) {
                break (self.reduce(&x.multiplication_matrix())?.transpose(), conjugates);
            }
        };
        let prime = self.zeta.field();
        let p = prime.characteristic();
        let one = Vector::from_values(
            prime,
            self.matrix(&Vector::from_values(field, vec![field.one()]))?.into_values(),
        );
        let power = (0..p.ilog2())
            .rev()
            .fold(x.clone(), |y, bit| if p >> bit & 1 == 1 { &y * &y * &x } else { &y * &y });
        let image = one.times(&power)?;
        let g =
            conjugates.iter().position(|conjugate| *conjugate == image).expect("p is unramified");
        let frobenius = self.galois.group().element(g)?;
        if frobenius.order() == n {
            let powers: Vec<_> =
                std::iter::successors(Some(one), |v| v.times(&x).ok()).take(n + 1).collect();
            let inverse = Matrix::from_rows(prime, n, &powers[..n])?.inverse()?;
            let lower = (-&powers[n]).times(&inverse)?;
            let residue =
                |c: Element<_>| c.to_string().parse::<u64>().expect("GF(p) prints integers");
            let finite = FiniteField::with_modulus(
                p,
                &lower.iter().map(residue).chain([1]).collect::<Vec<_>>(),
            )?;
            self.basis = Some(Vector::from_matrix(&finite, &inverse.transpose())?);
        }
        self.frobenius = Some(frobenius);
        Ok(())
    }

    fn reduce(&self, matrix: &Matrix<NumberField>) -> Result<Matrix<FiniteField>> {
        let base = matrix.field();
        let prime = self.zeta.field();
        let entry = |value| {
            let coordinates = Element::from_value(base, value).coordinates();
            coordinates.iter().enumerate().try_fold(prime.zero(), |sum, (e, c)| {
                let term = rational_residue(prime, &c.to_rational()?)? * self.zeta.pow(e as u64);
                Ok(prime.add(&sum, term.value()))
            })
        };
        let values = matrix
            .values()
            .iter()
            .map(|x| if base.is_zero(x) { Ok(prime.zero()) } else { entry(x.clone()) });
        Ok(Matrix::from_values(
            prime,
            matrix.rows(),
            matrix.columns(),
            values.collect::<Result<_>>()?,
        )?)
    }
}

fn rational_residue(prime: &FiniteField, x: &BigRational) -> Result<Element<FiniteField>> {
    let p = prime.characteristic();
    let residue = |n| prime.element(&format!("{}", n % p));
    let quotient = residue(x.numer())?.try_div(&residue(x.denom())?);
    quotient.map_err(|_| {
        Error::unsuitable("a reduction", format!("denominators that are prime to {p}"))
    })
}

/// The image in GF(p) of the generator of K, which is Q or Q(ζ_c).
fn root_of_unity(base: &NumberField, prime: &FiniteField) -> Result<Element<FiniteField>> {
    let p = prime.characteristic();
    let one = Element::integer(prime, 1);
    let Some(zeta) = base.variable() else { return Ok(one) };
    let powers = std::iter::successors(Some(zeta.clone()), |x| Some(base.mul(x, &zeta)));
    let c = 1 + powers.take_while(|x| *x != base.one()).count() as u64;
    if !(p - 1).is_multiple_of(c) {
        return Err(Error::unsuitable(
            "a reduction over Q(zeta)",
            format!("a prime that is 1 modulo {c}"),
        ));
    }
    let has_order =
        |x: &Element<_>| !x.is_zero() && (1..c).all(|e| !c.is_multiple_of(e) || x.pow(e) != one);
    let mut candidates = (2..).map(|a| Element::integer(prime, a).pow((p - 1) / c));
    Ok(candidates.find(has_order).expect("the units of GF(p) are cyclic"))
}
