//! The search for a pair among spans of automorphisms, over any small group.

use field_core::Extension;
use galois_group::{Galois, GroupElement};
use rank_codes::{Code, LinearCode, SpanCode};

use super::Pair;
use crate::Result;

/// The greatest order of a group whose subsets are searched.
const ORDER: usize = 32;

impl<L: Extension> Pair<L> {
    /// The pair of greatest radius that a search finds among spans of automorphisms, for any code of
    /// length N ≤ 32. It passes [`Pair::check`].
    ///
    /// A grows by one automorphism at a time, as long as the known distances allow a better pair. B is
    /// the largest span with B∘A outside the code's support.
    ///
    /// ```
    /// use rank_codes::NamedCode;
    ///
    /// let galois: galois_group::Galois<field_core::NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
    /// let code = NamedCode::parse(&galois, "span:s1,s1*s2")?;
    /// assert_eq!(rm_decode::Pair::search(&code)?.radius(), 1);
    /// # Ok::<(), rm_decode::Error>(())
    /// ```
    pub fn search(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        let galois = code.galois();
        let linear = LinearCode::of(code)?;
        rank_codes::Error::check_range(
            "the order of the group in a search for a pair",
            galois.degree(),
            1,
            ORDER,
        )?;
        let distance = linear.distance().lower_bound();
        // Translating A and B against each other changes nothing, so A holds the identity.
        let mut a = vec![galois.group().identity()];
        let mut subsets =
            Subsets { galois, support: linear.support(), distance, best: (0, a.clone()) };
        subsets.grow(&mut a)?;
        let (radius, a) = &subsets.best;
        let b = LinearCode::from_support(galois, &subsets.outside_b(a))?.dual();
        Pair::new(&SpanCode::new(galois, a)?, &b, *radius)
    }
}

struct Subsets<'a, L: Extension> {
    galois: &'a Galois<L>,
    support: Vec<GroupElement>,
    distance: usize,
    best: (usize, Vec<GroupElement>),
}

impl<L: Extension> Subsets<'_, L> {
    /// The support of B^⊥.
    fn outside_b(&self, a: &[GroupElement]) -> Vec<GroupElement> {
        let meets = |g: &GroupElement| a.iter().any(|h| self.support.contains(&(g * h)));
        self.galois.group().elements().filter(meets).collect()
    }

    fn grow(&mut self, a: &mut Vec<GroupElement>) -> Result<()> {
        // These are the bounds that the check of a pair relies on.
        let bound = |support: &[GroupElement]| {
            LinearCode::from_support(self.galois, support).map(|code| code.distance().lower_bound())
        };
        let dual = bound(&self.outside_b(a))?;
        if dual <= self.best.0 + 1 || bound(a)? + self.distance <= self.galois.degree() {
            return Ok(());
        }
        if a.len() > self.best.0 + 1 {
            self.best = (a.len().min(dual) - 1, a.clone());
        }
        for g in self.galois.group().elements().skip(a[a.len() - 1].index() + 1) {
            if 2 * self.best.0 + 2 < self.distance {
                a.push(g);
                self.grow(a)?;
                a.pop();
            }
        }
        Ok(())
    }
}
