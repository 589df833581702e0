//! The completion of a matrix of low rank from a known block.
//!
//! Let the block have rank ρ, and let B = M\[I₀, J₀\] be its pivots. If M has rank ρ too, then
//!
//! ```text
//! M[a, b] = M[a, J₀]·B⁻¹·M[I₀, b].
//! ```
//!
//! A line is *solved* once its entries at the pivots are known; those times B⁻¹ are its *weights*.
//! Each solved line across that is known at an unsolved one gives it one linear equation. Every
//! step is forced by a minor that is a unit, so it is forced in L too if it is modulo a prime.

use field_core::Ring;
use field_core::internal::{Echelon, parallel};

use super::lines::Lines;
use super::pattern::{Block, Pattern};
use super::side::{Side, Sides};

/// What a completion has shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    /// The matrix is now the only completion of least rank, which is this.
    Forced(usize),
    /// Every completion has this rank or more.
    AtLeast(usize),
}

/// Fills in the unknown entries of `matrix`, unless the block's rank is above `limit`. The known
/// ones are checked against `probe`, a random vector, or else one by one. `None` means that a pivot
/// was nonzero and yet no unit.
pub(super) fn solve<R: Ring>(
    ring: &R,
    pattern: &Pattern,
    block: &Block,
    limit: usize,
    matrix: &mut [R::Value],
    probe: Option<Vec<R::Value>>,
) -> Option<Outcome> {
    let mut known = Vec::with_capacity(block.rows.len() * block.columns.len());
    for row in &block.rows {
        let row = &matrix[row * pattern.size.columns..];
        known.extend(block.columns.iter().map(|&column| row[column].clone()));
    }
    let echelon = Echelon::new(ring, known, block.columns.len())?;
    let rank = echelon.pivots.len();
    if rank > limit {
        return Some(Outcome::AtLeast(rank));
    }

    let lines = Lines::of_block(ring, pattern, block, matrix, &echelon)?;
    let mut solver = Solver { ring, pattern, rank, matrix, lines };
    for side in Side::BOTH {
        for &line in &block[side] {
            let entries = solver.at_pivots(side, line);
            solver.lines[side].record(line, &entries);
        }
    }
    let weighted = solver.spread()?;
    solver.fill(weighted);

    let agrees = match probe {
        Some(probe) => solver.agrees_along(weighted, probe),
        None => solver.agrees_everywhere(weighted),
    };
    Some(if !agrees {
        Outcome::AtLeast(rank + 1)
    } else if solver.lines.rows.are_all_solved() && solver.lines.columns.are_all_solved() {
        Outcome::Forced(rank)
    } else {
        Outcome::AtLeast(rank)
    })
}

struct Solver<'a, R: Ring> {
    ring: &'a R,
    pattern: &'a Pattern,
    rank: usize,
    matrix: &'a mut [R::Value],
    lines: Sides<Lines<R::Value>>,
}

/// What the equations of a line gave.
enum Attempt<V> {
    /// Its entries at the pivots.
    Solved(Vec<V>),
    /// So many equations are too few.
    Waiting { equations: usize },
    /// A pivot was nonzero and yet no unit.
    UnluckyPrime,
}

/// The entries of a line at the pivots across, of which some are unknown.
struct Unknowns<V> {
    side: Side,
    line: usize,
    /// The entries, with zeros for the unknown ones.
    entries: Vec<V>,
    /// The places of those.
    missing: Vec<usize>,
}

impl<R: Ring> Solver<'_, R> {
    fn place(&self, side: Side, line: usize, across: usize) -> usize {
        match side {
            Side::Rows => line * self.pattern.size.columns + across,
            Side::Columns => across * self.pattern.size.columns + line,
        }
    }

    fn at_pivots(&self, side: Side, line: usize) -> Vec<R::Value> {
        let pivots = self.lines[side.other()].pivots.iter();
        pivots.map(|&across| self.matrix[self.place(side, line, across)].clone()).collect()
    }

    /// Solves the sides in turns until nothing moves. Returns a side whose solved lines all have weights.
    fn spread(&mut self) -> Option<Side> {
        let mut side = Side::Columns;
        let mut weighted = Side::Rows;
        let mut idle_turns = 0;
        while idle_turns < 2 {
            let fresh = self.solve_side(side)?;
            idle_turns = if fresh.is_empty() { idle_turns + 1 } else { 0 };
            // Weights make equations for the lines across, so they can wait if none of those is left.
            if !fresh.is_empty() && self.lines[side.other()].are_all_solved() {
                weighted = side.other();
            } else {
                self.lines[side].weigh(self.ring, &fresh);
            }
            side = side.other();
        }
        Some(weighted)
    }

    /// Tries each unsolved line of a side, and returns those that are solved now.
    fn solve_side(&mut self, side: Side) -> Option<Vec<usize>> {
        let open = self.lines[side].unsolved();
        let attempts =
            parallel::map(open.len(), 40 * self.rank + 1, |i| self.attempt(side, open[i]));
        let mut fresh = Vec::new();
        for (line, attempt) in open.into_iter().zip(attempts) {
            match attempt {
                Attempt::Solved(entries) => {
                    self.lines[side].record(line, &entries);
                    fresh.push(line);
                }
                Attempt::Waiting { equations } => self.lines[side].tried[line] = equations,
                Attempt::UnluckyPrime => return None,
            }
        }
        Some(fresh)
    }

    fn attempt(&self, side: Side, line: usize) -> Attempt<R::Value> {
        let others = &self.lines[side.other()];
        let mut missing = Vec::new();
        let mut hidden = Vec::new();
        for across in self.pattern.unknown(side, line) {
            match others.pivot_numbers[across] {
                Some(number) => missing.push(number),
                None if others.is_solved[across] => hidden.push(across),
                None => {}
            }
        }
        if missing.is_empty() {
            return Attempt::Solved(self.at_pivots(side, line));
        }
        let equations = others.spare.len() - hidden.len();
        if equations < missing.len() || equations == self.lines[side].tried[line] {
            return Attempt::Waiting { equations };
        }

        let mut entries = self.at_pivots(side, line);
        for &i in &missing {
            entries[i] = self.ring.zero();
        }
        hidden.sort_unstable();
        let usable =
            others.spare.iter().copied().filter(|across| hidden.binary_search(across).is_err());
        self.solve_line(Unknowns { side, line, entries, missing }, usable)
            .unwrap_or(Attempt::UnluckyPrime)
    }

    /// Solves for the unknowns of a line, with one equation from each of the `usable` lines across.
    fn solve_line(
        &self,
        mut unknowns: Unknowns<R::Value>,
        usable: impl Iterator<Item = usize> + Clone,
    ) -> Option<Attempt<R::Value>> {
        let m = unknowns.missing.len();
        let mut echelon = self.eliminate(&unknowns, usable.clone().take(m))?;
        if echelon.pivots.get(m - 1) != Some(&(m - 1)) {
            // The first equations are dependent. A system of lower rank says nothing, even if it has
            // no solution: p·x = 1 has none modulo p.
            let usable: Vec<usize> = usable.collect();
            let chosen = self.independent_equations(&unknowns, &usable)?;
            if chosen.len() < m {
                return Some(Attempt::Waiting { equations: usable.len() });
            }
            echelon = self.eliminate(&unknowns, chosen.into_iter())?;
        }
        for (&i, row) in unknowns.missing.iter().zip(echelon.rows.chunks(m + 1)) {
            unknowns.entries[i] = row[m].clone();
        }
        Some(Attempt::Solved(unknowns.entries))
    }

    /// The echelon form of the equations from some lines across, with their right-hand sides.
    fn eliminate(
        &self,
        Unknowns { side, line, entries, missing }: &Unknowns<R::Value>,
        lines_across: impl Iterator<Item = usize>,
    ) -> Option<Echelon<R::Value>> {
        let ring = self.ring;
        let m = missing.len();
        let mut system = Vec::with_capacity(m * (m + 1));
        for across in lines_across {
            let weights = self.lines[side.other()].weights_of(across);
            let crossing = &self.matrix[self.place(*side, *line, across)];
            system.extend(missing.iter().map(|&i| weights[i].clone()));
            system.push(ring.sub(crossing, &ring.dot(weights, entries)));
        }
        Echelon::new(ring, system, m + 1)
    }

    /// Those of the `usable` lines whose equations are independent of the ones before them.
    fn independent_equations(
        &self,
        Unknowns { side, missing, .. }: &Unknowns<R::Value>,
        usable: &[usize],
    ) -> Option<Vec<usize>> {
        let others = &self.lines[side.other()];
        let coefficient = |i: usize, j: usize| others.weights_of(usable[j])[missing[i]].clone();
        let system = parallel::tabulate(missing.len(), usable.len(), self.ring.zero(), coefficient);
        let pivots = Echelon::new(self.ring, system, usable.len())?.pivots;
        Some(pivots.into_iter().map(|j| usable[j]).collect())
    }

    /// The entry where two solved lines cross, by the formula. The first has weights.
    fn predicted(&self, side: Side, line: usize, across: usize) -> R::Value {
        self.ring
            .dot(self.lines[side].weights_of(line), self.lines[side.other()].entries_of(across))
    }

    /// Fills in the unknown entries where solved lines cross.
    fn fill(&mut self, side: Side) {
        let solved = self.lines[side].solved();
        let entries_of_line = |i: usize| -> Vec<_> {
            let line = solved[i];
            self.pattern
                .unknown(side, line)
                .filter(|&across| self.lines[side.other()].is_solved[across])
                .map(|across| (self.place(side, line, across), self.predicted(side, line, across)))
                .collect()
        };
        let cost = self.pattern.count[side] * self.rank + 1;
        for (place, value) in
            parallel::map(solved.len(), cost, entries_of_line).into_iter().flatten()
        {
            self.matrix[place] = value;
        }
    }

    /// Whether the formula holds wherever solved lines cross.
    fn agrees_everywhere(&self, side: Side) -> bool {
        let lines_across = self.lines[side.other()].solved();
        self.lines[side].solved().into_iter().all(|line| {
            let holds = |&across: &usize| {
                self.matrix[self.place(side, line, across)] == self.predicted(side, line, across)
            };
            lines_across.iter().all(holds)
        })
    }

    /// Whether it holds for one combination of the solved lines across, with these coefficients.
    fn agrees_along(&self, side: Side, mut probe: Vec<R::Value>) -> bool {
        let ring = self.ring;
        let others = &self.lines[side.other()];
        probe.truncate(self.pattern.size[side.other()]);
        for across in others.unsolved() {
            probe[across] = ring.zero();
        }
        let minus_combination = |rows: &[R::Value]| {
            let width = rows.len() / probe.len();
            let mut sum = vec![ring.zero(); width];
            ring.sub_product(&mut sum, &probe, rows, width);
            sum
        };
        let found = match side {
            Side::Rows => {
                let rows = self.matrix.chunks(probe.len());
                rows.map(|row| ring.neg(&ring.dot(row, &probe))).collect()
            }
            Side::Columns => minus_combination(self.matrix),
        };
        let at_pivots = minus_combination(&others.entries);
        let holds =
            |line: usize| found[line] == ring.dot(self.lines[side].weights_of(line), &at_pivots);
        self.lines[side].solved().into_iter().all(holds)
    }
}
