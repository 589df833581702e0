//! The names of small groups.
//!
//! A name is given only once elements have been found that make the group what it says.

use crate::{Group, Presentation};

/// The greatest order of a non-abelian group whose name is searched for.
const NAMED: usize = 128;

impl Group {
    /// The structure of the group, such as `C4 x C2`, `S3`, `D4` (of order 8), `Q8`, `C2 x A4` or
    /// `C5 : C4`. A colon is a semidirect product, which may fit several groups.
    ///
    /// Every abelian group has a name, and so has every group of order below 32.
    ///
    /// ```
    /// let square = galois_group::Group::from_permutations(&[[1, 2, 3, 0], [0, 3, 2, 1]])?;
    /// assert_eq!(square.name().as_deref(), Some("D4"));
    /// # Ok::<(), galois_group::Error>(())
    /// ```
    pub fn name(&self) -> Option<String> {
        match self.invariant_presentation() {
            Ok(presentation) => Some(abelian(&presentation)),
            Err(_) if self.order() <= NAMED => Namer::new(self).name(),
            Err(_) => None,
        }
    }
}

fn abelian(presentation: &Presentation) -> String {
    let factors: Vec<String> = presentation.orders().iter().map(|n| format!("C{n}")).collect();
    if factors.is_empty() { "C1".to_owned() } else { factors.join(" x ") }
}

/// A non-abelian group, with the orders of its elements.
struct Namer<'a> {
    group: &'a Group,
    orders: Vec<usize>,
}

/// The members of a subgroup, as bits.
type Members = u128;

impl<'a> Namer<'a> {
    fn new(group: &'a Group) -> Self {
        Namer { group, orders: group.elements().map(|g| g.order()).collect() }
    }

    fn span(&self, generators: &[usize]) -> Members {
        let (mut members, mut pending): (Members, _) = (1, vec![0]);
        while let Some(h) = pending.pop() {
            for product in generators.iter().map(|&g| self.group.product(g, h)) {
                pending.extend((members >> product & 1 == 0).then_some(product));
                members |= 1 << product;
            }
        }
        members
    }

    /// Whether elements of these orders generate the group and obey a relation.
    fn presents(&self, orders: [usize; 2], relation: impl Fn(usize, usize) -> bool) -> bool {
        let [first, second] =
            orders.map(|n| (0..self.orders.len()).filter(move |&g| self.orders[g] == n));
        let generates = |a, b| self.span(&[a, b]).count_ones() as usize == self.orders.len();
        first.into_iter().any(|a| second.clone().any(|b| relation(a, b) && generates(a, b)))
    }

    fn name(&self) -> Option<String> {
        let group = self.group;
        let n = self.orders.len();
        let times = |a, b| group.product(a, b);
        let raises = |power: usize| move |a, b| times(b, a) == times(group.power(a, power), b);
        let triangle = |k| self.presents([2, 3], |a, b| self.orders[times(a, b)] == k);
        let half = n / 2;
        Some(match n {
            6 => "S3".to_owned(),
            12 if triangle(3) => "A4".to_owned(),
            24 if triangle(4) => "S4".to_owned(),
            60 if triangle(5) => "A5".to_owned(),
            24 if self.presents([3, 3], |a, b| times(times(a, b), a) == times(times(b, a), b)) => {
                "SL(2,3)".to_owned()
            }
            _ if n % 2 == 1 => return self.product(),
            _ if self.presents([half, 2], raises(half - 1)) => format!("D{half}"),
            _ if self.presents([half, 4], raises(half - 1)) && n.is_power_of_two() => {
                format!("Q{n}")
            }
            _ if self.presents([half, 4], raises(half - 1)) => format!("Dic{}", n / 4),
            _ if n.is_power_of_two() && self.presents([half, 2], raises(n / 4 - 1)) => {
                format!("QD{n}")
            }
            _ => return self.product(),
        })
    }

    /// As a direct product with a cyclic group, or else as a normal subgroup by a cyclic one.
    fn product(&self) -> Option<String> {
        let group = self.group;
        let n = self.orders.len();
        let mut subgroups: Vec<(Members, Vec<usize>)> = vec![(1, vec![])];
        for count in 0..3 {
            for (members, generators) in
                subgroups.clone().into_iter().filter(|(_, g)| g.len() == count)
            {
                for more in (0..n)
                    .filter(|&g| members >> g & 1 == 0)
                    .map(|g| [&generators[..], &[g]].concat())
                {
                    let span = self.span(&more);
                    if subgroups.iter().all(|(known, _)| *known != span) {
                        subgroups.push((span, more));
                    }
                }
            }
        }
        let outer: Vec<usize> = group.generators().iter().map(|g| g.index()).collect();
        let conjugate = |g, h| group.product(group.product(g, h), group.inverse(g));
        let mut products = Vec::new();
        for (members, generators) in &subgroups {
            let index = n / members.count_ones() as usize;
            let normal = outer
                .iter()
                .all(|&g| generators.iter().all(|&h| members >> conjugate(g, h) & 1 == 1));
            let complements = (1..n)
                .filter(|&z| normal && self.orders[z] == index && self.span(&[z]) & members == 1);
            let is_twisted = |z| generators.iter().any(|&h| conjugate(z, h) != h);
            if let Some(twisted) = complements.map(is_twisted).min() {
                let part =
                    Group::generate(0, generators.len(), |i, &h| group.product(generators[i], h))
                        .ok()?;
                // A direct product splits off all that it can, and a semidirect one has the plainest kernel.
                let cost = if twisted {
                    (1 + usize::from(!part.is_abelian()), generators.len(), index)
                } else {
                    (0, n / index, 0)
                };
                products.push((cost, twisted, index, part));
            }
        }
        products.sort_by_key(|(cost, ..)| *cost);
        products.iter().find_map(|(_, twisted, index, part)| {
            let name = part.name()?;
            let bare = !(name.contains(':') || *twisted && name.contains(' '));
            let name = if bare { name } else { format!("({name})") };
            Some(if *twisted { format!("{name} : C{index}") } else { format!("C{index} x {name}") })
        })
    }
}
