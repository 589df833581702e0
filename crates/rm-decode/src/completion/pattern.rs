//! Where the unknown entries of a Dickson matrix lie, and from which block solving spreads.
//!
//! Entry (h, hw) is h(a_w), so it is unknown for the k automorphisms w that span the code. Rows and
//! columns are both *lines*, of side 0 and of side 1.

use galois_group::{Group, Presentation};

/// For each side, the k unknown places of one line after another.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub(super) size: usize,
    count: usize,
    unknown: [Vec<u16>; 2],
}

/// Some rows, and the columns that are known in all of them.
pub(super) type Block = [Vec<usize>; 2];

impl Pattern {
    pub(super) fn new(group: &Group, support: &[usize]) -> Self {
        let size = group.order();
        let count = support.len();
        let mut unknown = [vec![0; size * count], vec![0; size * count]];
        for (i, &w) in support.iter().enumerate() {
            for (h, hw) in group.right_translation(w).into_iter().enumerate() {
                (unknown[0][h * count + i], unknown[1][hw * count + i]) = (hw as u16, h as u16);
            }
        }
        Pattern { size, count, unknown }
    }

    /// The same where element h has the line `lines[h]`.
    pub(super) fn renumbered(&self, lines: &[usize]) -> Self {
        let mut pattern = self.clone();
        for (side, (h, line)) in
            [0, 1].into_iter().flat_map(|side| lines.iter().enumerate().map(move |x| (side, x)))
        {
            let places = pattern.unknown[side][line * self.count..].iter_mut();
            for (new, old) in places.zip(self.unknown(side, h)) {
                *new = lines[old] as u16;
            }
        }
        pattern
    }

    /// The lines of the other side at which a line is unknown.
    pub(super) fn unknown(&self, side: usize, line: usize) -> impl Iterator<Item = usize> + Clone {
        self.unknown[side][line * self.count..][..self.count].iter().map(|&other| other.into())
    }

    /// A block from which solving spreads at this rank, or else the one that reaches furthest.
    pub(super) fn block_for(&self, theta: Option<&Presentation>, rank: usize) -> Block {
        let widest = |order: Vec<usize>| {
            self.beginnings(&order).first().map(|&(_, rows)| self.block(&order[..rows]))
        };
        let found = self.orders(theta).filter_map(widest).find(|block| self.spreads(block, rank));
        found.unwrap_or_else(|| self.furthest(theta).1)
    }

    /// The reach, and a block that has it.
    pub(super) fn furthest(&self, theta: Option<&Presentation>) -> (usize, Block) {
        let mut best = (0, self.block(&[]));
        for order in self.orders(theta) {
            for (side, rows) in self.beginnings(&order) {
                if side <= best.0 {
                    break;
                }
                let block = self.block(&order[..rows]);
                if self.spreads(&block, best.0 + 1) {
                    let ranks: Vec<usize> = (best.0 + 1..=side).collect();
                    best =
                        (best.0 + ranks.partition_point(|&rank| self.spreads(&block, rank)), block);
                }
            }
        }
        best
    }

    /// Orders of the rows: by total degree, the two lexicographic ones, and the greedy one.
    fn orders(&self, theta: Option<&Presentation>) -> impl Iterator<Item = Vec<usize>> {
        let monomials: Vec<_> = theta.iter().flat_map(|theta| theta.monomials()).collect();
        let sorted = move |kind: usize| {
            let mut rows: Vec<_> = monomials.iter().collect();
            match kind {
                0 => rows.sort_by_key(|(w, _)| w.iter().sum::<usize>()),
                1 => rows.sort_by_key(|(w, _)| w),
                _ => {}
            }
            rows.iter().map(|(_, g)| g.index()).collect()
        };
        (0..if theta.is_some() { 3 } else { 0 })
            .map(sorted)
            .chain(std::iter::once_with(|| self.greedy_order()))
    }

    /// It takes next the row that spoils the fewest new columns.
    fn greedy_order(&self) -> Vec<usize> {
        let mut fresh = vec![self.count; self.size];
        let mut spoilt = vec![false; self.size];
        let next = |_| {
            let row = (0..self.size).min_by_key(|&row| fresh[row])?;
            for column in
                self.unknown(0, row).filter(|&column| !std::mem::replace(&mut spoilt[column], true))
            {
                for row in self.unknown(1, column) {
                    fresh[row] -= 1;
                }
            }
            fresh[row] = usize::MAX;
            Some(row)
        };
        (0..self.size).filter_map(next).collect()
    }

    /// The beginnings of an order to which no row can be added for free, each as its block's shorter
    /// side and its number of rows, from the widest.
    fn beginnings(&self, order: &[usize]) -> Vec<(usize, usize)> {
        let mut spoilt = vec![false; self.size];
        let mut columns = self.size;
        let mut found = Vec::new();
        for (rows, &row) in order.iter().enumerate() {
            let lost = self
                .unknown(0, row)
                .filter(|&column| !std::mem::replace(&mut spoilt[column], true))
                .count();
            found.extend((lost > 0).then_some((rows.min(columns), rows)));
            columns -= lost;
        }
        found.push((columns, order.len()));
        found.sort_by_key(|&(side, _)| std::cmp::Reverse(side));
        found
    }

    fn block(&self, rows: &[usize]) -> Block {
        let mut known = vec![true; self.size];
        rows.iter().flat_map(|&row| self.unknown(0, row)).for_each(|column| known[column] = false);
        [rows.to_vec(), (0..self.size).filter(|&column| known[column]).collect()]
    }

    /// Whether all lines get solved, if a line is once it has `rank` known entries in solved lines.
    pub(super) fn spreads(&self, block: &Block, rank: usize) -> bool {
        if block.iter().any(|lines| lines.len() < rank) {
            return false;
        }
        // For each line, its unknown entries in solved lines; and whether it is solved.
        let mut hidden = [(); 2].map(|()| vec![0; self.size]);
        let mut solved = [(); 2].map(|()| vec![false; self.size]);
        let mut fresh = block.clone();
        let mut counts = [0; 2];
        while fresh.iter().any(|lines| !lines.is_empty()) {
            for (side, lines) in fresh.iter().enumerate() {
                counts[side] += lines.len();
                for &line in lines {
                    solved[side][line] = true;
                    for other in self.unknown(side, line) {
                        hidden[1 - side][other] += 1;
                    }
                }
            }
            fresh = [0, 1].map(|side| {
                let ready = |&line: &usize| {
                    !solved[side][line] && counts[1 - side] >= rank + hidden[side][line]
                };
                (0..self.size).filter(ready).collect()
            });
        }
        counts == [self.size; 2]
    }
}
