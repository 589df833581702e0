//! Where the unknown entries of a Dickson matrix lie, and from which block solving spreads.
//!
//! Entry (h, hw) is h(a_w), so it is unknown for the k automorphisms w that span the code. The matrices
//! of several words may stand side by side.

use field_core::Extension;
use field_core::internal::parallel;
use galois_group::{Group, GroupElement};
use rank_codes::{Code, SpanCode};

use super::side::{Side, Sides};

#[derive(Clone, Debug)]
pub(super) struct Pattern {
    /// The numbers of rows and of columns.
    pub(super) size: Sides<usize>,
    /// How many entries of a line are unknown.
    pub(super) count: Sides<usize>,
    /// The places of those entries, for one line after another.
    unknown: Sides<Vec<u32>>,
}

/// Some rows, and the columns that are known in all of them.
pub(super) type Block = Sides<Vec<usize>>;

/// The first rows of an order, to which no row can be added without spoiling a column.
struct Beginning {
    rows: usize,
    /// The shorter side of its block.
    width: usize,
}

impl Pattern {
    /// The pattern of so many words side by side.
    pub(super) fn new(group: &Group, support: &[usize], words: usize) -> Self {
        let n = group.order();
        let k = support.len();
        let mut unknown = Sides::from_fn(|_| vec![0; n * k * words]);
        for (i, &w) in support.iter().enumerate() {
            for (row, hw) in group.right_translation(w).into_iter().enumerate() {
                for word in 0..words {
                    let column = word * n + hw;
                    unknown.rows[(row * words + word) * k + i] = column as u32;
                    unknown.columns[column * k + i] = row as u32;
                }
            }
        }
        Pattern {
            size: Sides { rows: n, columns: n * words },
            count: Sides { rows: k * words, columns: k },
            unknown,
        }
    }

    /// This pattern and a block of it, where element h has the line `lines[h]` in each word.
    pub(super) fn renumbered(&self, block: &Block, lines: &[usize]) -> (Self, Block) {
        let n = self.size.rows;
        let renumbered: Vec<usize> =
            (0..self.size.columns).map(|line| line / n * n + lines[line % n]).collect();
        let mut pattern = self.clone();
        for side in Side::BOTH {
            for line in 0..self.size[side] {
                let places = &mut pattern.unknown[side][renumbered[line] * self.count[side]..];
                for (new, old) in places.iter_mut().zip(self.unknown(side, line)) {
                    *new = renumbered[old] as u32;
                }
            }
        }
        let block = Sides::from_fn(|side| block[side].iter().map(|&h| renumbered[h]).collect());
        (pattern, block)
    }

    /// The lines of the other side at which a line is unknown.
    pub(super) fn unknown(&self, side: Side, line: usize) -> impl Iterator<Item = usize> {
        let count = self.count[side];
        self.unknown[side][line * count..][..count].iter().map(|&across| across as usize)
    }

    /// A block from which solving spreads at this rank, or else the one that reaches furthest.
    pub(super) fn block_for(&self, suggested: &[Vec<usize>], rank: usize) -> Block {
        for order in self.orders(suggested) {
            let widest = self.block(&order[..self.beginnings(&order)[0].rows]);
            if self.spreads(&widest, rank) {
                return widest;
            }
        }
        self.furthest(suggested).1
    }

    /// The reach, and a block that has it.
    pub(super) fn furthest(&self, suggested: &[Vec<usize>]) -> (usize, Block) {
        let mut reach = 0;
        let mut best = self.block(&[]);
        for order in self.orders(suggested) {
            for Beginning { rows, width } in self.beginnings(&order) {
                if width <= reach {
                    break;
                }
                parallel::checkpoint();
                let block = self.block(&order[..rows]);
                if self.spreads(&block, reach + 1) {
                    let ranks: Vec<usize> = (reach + 1..=width).collect();
                    reach += ranks.partition_point(|&rank| self.spreads(&block, rank));
                    best = block;
                }
            }
        }
        (reach, best)
    }

    /// Orders of the rows: those that are suggested, and then the greedy one.
    fn orders(&self, suggested: &[Vec<usize>]) -> impl Iterator<Item = Vec<usize>> {
        suggested.iter().cloned().chain(std::iter::once_with(|| self.greedy_order()))
    }

    /// It takes next the row that spoils the fewest new columns.
    fn greedy_order(&self) -> Vec<usize> {
        let mut would_spoil = vec![self.count.rows; self.size.rows];
        let mut spoilt = vec![false; self.size.columns];
        let mut left: Vec<usize> = (0..self.size.rows).collect();
        let mut order = Vec::new();
        while let Some(i) = (0..left.len()).min_by_key(|&i| would_spoil[left[i]]) {
            let row = left.remove(i);
            order.push(row);
            for column in self.unknown(Side::Rows, row) {
                if !spoilt[column] {
                    spoilt[column] = true;
                    for other in self.unknown(Side::Columns, column) {
                        would_spoil[other] -= 1;
                    }
                }
            }
        }
        order
    }

    /// The beginnings of an order, from the widest.
    fn beginnings(&self, order: &[usize]) -> Vec<Beginning> {
        let mut spoilt = vec![false; self.size.columns];
        let mut known = self.size.columns;
        let mut found = Vec::new();
        for (rows, &row) in order.iter().enumerate() {
            let before = known;
            for column in self.unknown(Side::Rows, row) {
                known -= usize::from(!spoilt[column]);
                spoilt[column] = true;
            }
            if known < before {
                found.push(Beginning { rows, width: rows.min(before) });
            }
        }
        found.push(Beginning { rows: order.len(), width: order.len().min(known) });
        found.sort_by_key(|beginning| std::cmp::Reverse(beginning.width));
        found
    }

    fn block(&self, rows: &[usize]) -> Block {
        let mut known = vec![true; self.size.columns];
        for &row in rows {
            for column in self.unknown(Side::Rows, row) {
                known[column] = false;
            }
        }
        let columns = (0..self.size.columns).filter(|&column| known[column]).collect();
        Sides { rows: rows.to_vec(), columns }
    }

    /// Whether all lines get solved, if a line is once it has `rank` known entries in solved lines.
    pub(super) fn spreads(&self, block: &Block, rank: usize) -> bool {
        if block.rows.len() < rank || block.columns.len() < rank {
            return false;
        }
        // For each line, how many of its entries in solved lines are unknown.
        let mut hidden = Sides::from_fn(|side| vec![0; self.size[side]]);
        let mut is_solved = Sides::from_fn(|side| vec![false; self.size[side]]);
        let mut solved = Sides::<usize>::default();
        let mut fresh = block.clone();
        while !fresh.rows.is_empty() || !fresh.columns.is_empty() {
            for side in Side::BOTH {
                solved[side] += fresh[side].len();
                for &line in &fresh[side] {
                    is_solved[side][line] = true;
                    for across in self.unknown(side, line) {
                        hidden[side.other()][across] += 1;
                    }
                }
            }
            fresh = Sides::from_fn(|side| {
                let is_ready = |line: usize| solved[side.other()] >= rank + hidden[side][line];
                (0..self.size[side])
                    .filter(|&line| !is_solved[side][line] && is_ready(line))
                    .collect()
            });
        }
        solved == self.size
    }
}

/// The orders of rows that the series of a solvable group suggests.
pub(super) fn suggested_orders<L: Extension>(code: &SpanCode<L>) -> Vec<Vec<usize>> {
    let Some(series) = code.series() else { return Vec::new() };
    let mut orders = monomial_orders(series.reversed_monomials());
    if code.galois().theta().is_err() {
        orders.extend(monomial_orders(series.monomials()));
    }
    orders
}

/// Some monomials by total degree, and in the two lexicographic orders.
fn monomial_orders(monomials: Vec<(Vec<usize>, GroupElement)>) -> Vec<Vec<usize>> {
    let first_fastest: Vec<_> = monomials.into_iter().map(|(w, g)| (w, g.index())).collect();
    let mut by_degree = first_fastest.clone();
    by_degree.sort_by_key(|(w, _)| w.iter().sum::<usize>());
    let mut last_fastest = first_fastest.clone();
    last_fastest.sort();
    let numbers = |order: Vec<(Vec<usize>, usize)>| order.into_iter().map(|(_, g)| g).collect();
    vec![numbers(by_degree), numbers(last_fastest), numbers(first_fastest)]
}
