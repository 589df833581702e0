//! An extension together with its Galois group.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use field_core::internal::{Notation, Permutations, parallel};
use field_core::rand::SeedableRng;
use field_core::{Element, Extension, Vector};
use rand_chacha::ChaCha8Rng;

use crate::action::Action;
use crate::{Error, Group, GroupElement, Presentation, Result};

/// A Galois extension L/K, its group G, and a choice of generators θ if G is abelian.
///
/// This is the context of L\[G\] and of every code. A clone is a cheap handle. It is read from the
/// notation of its field, or made from any [`Extension`].
#[derive(Clone)]
pub struct Galois<L: Extension> {
    pub(crate) shared: Arc<Shared<L>>,
    theta: Arc<Result<Presentation>>,
}

pub(crate) struct Shared<L: Extension> {
    field: L,
    group: Group,
    usual: Arc<Result<Presentation>>,
    dual_basis: OnceLock<Vector<L>>,
    pub(crate) lanes: OnceLock<Permutations>,
}

impl<L: Extension> Galois<L> {
    /// Finds the group that the field's automorphisms generate. θ is those automorphisms if G is
    /// their direct product, and otherwise [`Group::invariant_presentation`].
    pub fn new(field: &L) -> Result<Self> {
        let group = match field.abelian_type() {
            Some(orders) => Group::abelian(&orders)?,
            None => enumerate(field)?,
        };
        if group.order() != field.degree() {
            return Err(Error::NotGalois { order: group.order(), degree: field.degree() });
        }
        let theta = Arc::new(group.presentation().or_else(|_| group.invariant_presentation()));
        let shared = Shared {
            field: field.clone(),
            group,
            usual: Arc::clone(&theta),
            dual_basis: OnceLock::new(),
            lanes: OnceLock::new(),
        };
        Ok(Galois { shared: Arc::new(shared), theta })
    }

    /// The same extension with another choice of θ. The elements of G keep their numbers.
    ///
    /// ```
    /// use field_core::FiniteField;
    /// use galois_group::Galois;
    ///
    /// let galois: Galois<FiniteField> = "GF(2^6)".parse()?;
    /// let frobenius = &galois.group().generators()[0];
    /// let split = galois.with_theta(&[frobenius.pow(3), frobenius.pow(2)])?;
    /// assert_eq!(split.theta()?.orders(), [2, 3]);
    /// assert!(galois.with_theta(&[frobenius.pow(2)]).is_err());
    /// # Ok::<(), galois_group::Error>(())
    /// ```
    pub fn with_theta(&self, generators: &[GroupElement]) -> Result<Self> {
        let theta = Presentation::new(self.group(), generators)?;
        Ok(Galois { shared: Arc::clone(&self.shared), theta: Arc::new(Ok(theta)) })
    }

    /// The same extension with the θ that [`Galois::new`] chooses.
    #[doc(hidden)]
    pub fn with_usual_theta(&self) -> Self {
        Galois { shared: Arc::clone(&self.shared), theta: Arc::clone(&self.shared.usual) }
    }

    /// The same cyclic extension, whose one θ is this power of the product of the usual ones.
    ///
    /// ```
    /// let galois: galois_group::Galois<field_core::FiniteField> = "GF(2^6)".parse()?;
    /// assert_eq!(galois.twisted(-1)?.twist(), Some(5));
    /// assert!(galois.twisted(2).is_err());
    /// # Ok::<(), galois_group::Error>(())
    /// ```
    pub fn twisted(&self, power: i64) -> Result<Self> {
        self.with_theta(&[self.usual_product()?.pow(power)])
    }

    /// The least positive power for which this is [`Galois::twisted`], if there is one.
    pub fn twist(&self) -> Option<usize> {
        let ([theta], usual) = (self.theta().ok()?.generators(), self.usual_product().ok()?) else {
            return None;
        };
        (1..=self.degree()).find(|&power| usual.pow(power as i64) == *theta)
    }

    fn usual_product(&self) -> Result<GroupElement> {
        let usual = Result::as_ref(&self.shared.usual).map_err(Error::clone)?;
        Ok(usual.generators().iter().fold(self.group().identity(), |product, g| product * g))
    }

    /// L.
    pub fn field(&self) -> &L {
        &self.shared.field
    }

    /// G.
    pub fn group(&self) -> &Group {
        &self.shared.group
    }

    /// N = \[L : K\] = |G|.
    pub fn degree(&self) -> usize {
        self.group().order()
    }

    /// The generators θ, or the reason why there are none.
    pub fn theta(&self) -> Result<&Presentation> {
        Result::as_ref(&self.theta).map_err(Error::clone)
    }

    /// g(x).
    pub fn act(&self, g: &GroupElement, x: &Element<L>) -> Result<Element<L>> {
        let image = self.image(g.index_in(self.group())?, x.value_in(self.field())?);
        Ok(Element::from_value(self.field(), image))
    }

    /// g applied to each entry.
    pub fn act_on_vector(&self, g: &GroupElement, v: &Vector<L>) -> Result<Vector<L>> {
        let mut values = v.values_in(self.field(), v.len())?.to_vec();
        self.apply(g.index_in(self.group())?, &mut values);
        Ok(Vector::from_values(self.field(), values))
    }

    /// The dual of the field's own basis under the trace form. It is computed once.
    pub fn dual_basis(&self) -> &Vector<L> {
        let dual = || Vector::basis(self.field()).dual_basis();
        parallel::once(&self.shared.dual_basis, || dual().expect("a Galois extension is separable"))
    }
}

/// G as the orbit of an element that no automorphism fixes; half of all elements are such.
fn enumerate<L: Extension>(field: &L) -> Result<Group> {
    if let Some(steps) = crate::seam::lane_permutations(field) {
        // Here G acts freely on the lanes, so a permutation of them stands for an automorphism.
        let left = |i: usize, g: &Vec<usize>| steps[i].iter().map(|&l| g[l]).collect();
        return Group::generate((0..field.degree()).collect(), steps.len(), left);
    }
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut attempt = || {
        Group::generate(field.random(99, &mut rng), field.generator_count(), |i, x| {
            field.automorphism(i, x)
        })
    };
    let mut group = attempt();
    for _ in 0..100 {
        match &group {
            Ok(group) if group.order() >= field.degree() => break,
            Err(Error::Field(_)) => break,
            _ => group = attempt(),
        }
    }
    group
}

impl<L: Extension + FromStr<Err = field_core::Error>> FromStr for Galois<L> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Galois::new(&text.parse()?)
    }
}

/// Equal fields with equal θ.
impl<L: Extension> PartialEq for Galois<L> {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field()
            && (Arc::ptr_eq(&self.theta, &other.theta) || self.theta == other.theta)
    }
}

impl<L: Extension> fmt::Display for Galois<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.field(), f)
    }
}

impl<L: Extension> fmt::Debug for Galois<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} with group {}", self.field(), self.group())
    }
}

field_core::stored!(Galois<L: Extension>, |galois| {
    field: Notation<L> = Notation(galois.field().clone()),
    theta: Option<Vec<usize>> = galois.theta().ok().map(|theta| theta.generators().iter().map(GroupElement::index).collect()),
} => restore(&field.0, theta));

fn restore<L: Extension>(field: &L, theta: Option<Vec<usize>>) -> Result<Galois<L>> {
    let galois = Galois::new(field)?;
    let Some(theta) = theta else { return Ok(galois) };
    galois
        .with_theta(&theta.iter().map(|&g| galois.group().element(g)).collect::<Result<Vec<_>>>()?)
}
