//! A group acting on a ring: on L itself, or on L modulo a split prime.
//!
//! The decoders are written once against [`Action`]. Group elements are bare numbers here.

use field_core::internal::{Lanes, Permutations, SplitPrimes, Splitting, parallel};
use field_core::{Extension, NumberField, Ring};

use crate::{Galois, Group};

/// The values of the ring on which `A` acts.
pub type Value<A> = <<A as Action>::Ring as Ring>::Value;

/// A left action of a finite group by ring automorphisms.
pub trait Action: Sync {
    /// The type of the ring.
    type Ring: Ring;

    /// The ring.
    fn ring(&self) -> &Self::Ring;

    /// The group.
    fn acting_group(&self) -> &Group;

    /// Replaces each value by its image under g.
    fn apply(&self, g: usize, values: &mut [Value<Self>]);

    /// g(x).
    fn image(&self, g: usize, x: &Value<Self>) -> Value<Self> {
        let mut image = x.clone();
        self.apply(g, std::slice::from_mut(&mut image));
        image
    }

    /// Σ a·g(b) over the terms (a, g, b).
    fn twisted_dot(&self, terms: &[(&Value<Self>, usize, &Value<Self>)]) -> Value<Self> {
        let ring = self.ring();
        let nonzero = terms.iter().filter(|(a, _, b)| !ring.is_zero(a) && !ring.is_zero(b));
        nonzero.fold(ring.zero(), |sum, &(a, g, b)| ring.add(&sum, &ring.mul(a, &self.image(g, b))))
    }

    /// y ← y − c·g(x).
    fn sub_twisted(&self, y: &mut Value<Self>, c: &Value<Self>, g: usize, x: &Value<Self>) {
        *y = self.ring().sub(y, &self.ring().mul(c, &self.image(g, x)));
    }

    /// The images of `values` under each of `elements`. Each is found from the one before, which
    /// is cheap for elements in their natural order.
    fn orbit(
        &self,
        elements: impl IntoIterator<Item = usize>,
        values: &[Value<Self>],
    ) -> impl Iterator<Item = Vec<Value<Self>>> {
        let group = self.acting_group();
        elements.into_iter().scan((0, values.to_vec()), move |(last, images), g| {
            self.apply(group.product(g, group.inverse(std::mem::replace(last, g))), images);
            Some(images.clone())
        })
    }
}

impl<L: Extension> Action for Galois<L> {
    type Ring = L;

    fn ring(&self) -> &L {
        self.field()
    }

    fn acting_group(&self) -> &Group {
        self.group()
    }

    fn apply(&self, g: usize, values: &mut [L::Value]) {
        for &(i, power) in self.group().word(g).iter().rev() {
            self.field().apply_automorphism(i, power, values);
        }
    }
}

/// G acting on F_p^N, the image of L under one embedding of K at a split prime.
#[derive(Clone, Copy)]
pub struct Split<'a> {
    /// The prime.
    pub splitting: &'a Splitting,
    /// The number of the embedding of K.
    pub embedding: usize,
    /// How each g permutes the lanes.
    pub permutations: &'a Permutations,
    group: &'a Group,
    lanes: Lanes,
}

impl<'a> Split<'a> {
    /// The action at `splitting`, which must be a splitting of the field of `galois`.
    pub fn new(
        galois: &'a Galois<NumberField>,
        splitting: &'a Splitting,
        embedding: usize,
    ) -> Self {
        let permutations = parallel::once(&galois.shared.lanes, || lane_table(galois));
        Split {
            splitting,
            embedding,
            permutations,
            group: galois.group(),
            lanes: splitting.lanes(),
        }
    }
}

/// Lane l of (θ·h)(x) is lane π_θ\[l\] of h(x).
fn lane_table(galois: &Galois<NumberField>) -> Permutations {
    let n = galois.degree();
    let field = galois.field();
    let steps = SplitPrimes::lane_permutations(field);
    let mut table = vec![0; n * n];
    for (lane, l) in table.iter_mut().zip(0..n as u16) {
        *lane = l;
    }
    for g in 1..n {
        let (i, h) = galois.group().origin(g);
        let (known, rest) = table.split_at_mut(g * n);
        for (lane, l) in rest.iter_mut().zip(&steps[i]) {
            *lane = known[h * n + l];
        }
    }
    Permutations::new(table, n)
}

impl Action for Split<'_> {
    type Ring = Lanes;

    fn ring(&self) -> &Lanes {
        &self.lanes
    }

    fn acting_group(&self) -> &Group {
        self.group
    }

    fn apply(&self, g: usize, values: &mut [Vec<f64>]) {
        for x in values.iter_mut() {
            *x = self.image(g, x);
        }
    }

    fn image(&self, g: usize, x: &Vec<f64>) -> Vec<f64> {
        self.lanes.image(self.permutations, g, x)
    }

    fn twisted_dot(&self, terms: &[(&Vec<f64>, usize, &Vec<f64>)]) -> Vec<f64> {
        self.lanes.twisted_dot(self.permutations, terms)
    }

    fn sub_twisted(&self, y: &mut Vec<f64>, c: &Vec<f64>, g: usize, x: &Vec<f64>) {
        self.lanes.sub_twisted(self.permutations, y, c, g, x);
    }
}
