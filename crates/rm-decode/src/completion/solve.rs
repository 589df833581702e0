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

use super::pattern::{Block, Pattern};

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
    let n = pattern.size;
    let [rows, columns] = block;
    let known = rows.iter().flat_map(|a| columns.iter().map(move |b| a * n + b));
    let by_columns =
        Echelon::new(ring, known.map(|at| matrix[at].clone()).collect(), columns.len())?;
    let rank = by_columns.pivots.len();
    if rank > limit {
        return Some(Outcome::AtLeast(rank));
    }
    // The echelon form of [M[I, J₀]ᵀ | 1] has the weights of the rows I, and the transpose of B⁻¹.
    let width = rows.len() + rank;
    let augmented = parallel::tabulate(rank, width, ring.zero(), |i, j| match rows.get(j) {
        Some(a) => matrix[a * n + columns[by_columns.pivots[i]]].clone(),
        None => ring.integer((j == rows.len() + i).into()),
    });
    let by_rows = Echelon::new(ring, augmented, width)?;
    let inverse = |i: usize, j: usize| ring.neg(&by_rows.rows[i * width + rows.len() + j]);
    let sides = [
        Side::new(
            ring,
            n,
            rows,
            &by_rows,
            parallel::tabulate(rank, rank, ring.zero(), |i, j| inverse(j, i)),
        ),
        Side::new(
            ring,
            n,
            columns,
            &by_columns,
            parallel::tabulate(rank, rank, ring.zero(), inverse),
        ),
    ];
    let mut solver = Solver { ring, pattern, rank, matrix, sides };
    for (side, lines) in block.iter().enumerate() {
        for &line in lines.iter() {
            solver.record(side, line, solver.at_pivots(side, line));
        }
    }
    let weighted = solver.spread()?;
    Some(match (solver.conclude(weighted, probe), solver.is_whole(0) && solver.is_whole(1)) {
        (false, _) => Outcome::AtLeast(rank + 1),
        (true, false) => Outcome::AtLeast(rank),
        (true, true) => Outcome::Forced(rank),
    })
}

/// What is known of the rows, or of the columns.
struct Side<V> {
    pivots: Vec<usize>,
    /// For each line, its number among the pivots.
    pivot_numbers: Vec<Option<usize>>,
    /// The solved lines other than the pivots.
    spare: Vec<usize>,
    solved: Vec<bool>,
    /// For each line, how many equations it had when they were last too few.
    tried: Vec<usize>,
    /// ρ values for each solved line: its entries at the pivots across, and its weights.
    entries: Vec<V>,
    weights: Vec<V>,
    /// Minus the matrix that takes entries to weights.
    minus_inverse: Vec<V>,
}

impl<V: Clone> Side<V> {
    /// Column j of `echelon` begins with the weights of `lines[j]`.
    fn new<R: Ring<Value = V>>(
        ring: &R,
        n: usize,
        lines: &[usize],
        echelon: &Echelon<V>,
        minus_inverse: Vec<V>,
    ) -> Self {
        let rank = echelon.pivots.len();
        let pivots = Vec::from_iter(echelon.pivots.iter().map(|&j| lines[j]));
        let mut pivot_numbers = vec![None; n];
        let mut weights = vec![ring.zero(); n * rank];
        for (i, &line) in pivots.iter().enumerate() {
            pivot_numbers[line] = Some(i);
        }
        for (i, row) in echelon.rows.chunks(echelon.rows.len().max(1) / rank.max(1)).enumerate() {
            for (line, weight) in lines.iter().zip(row) {
                weights[line * rank + i] = weight.clone();
            }
        }
        let solved = vec![false; n];
        let tried = vec![0; n];
        let entries = vec![ring.zero(); n * rank];
        Side {
            pivots,
            pivot_numbers,
            spare: vec![],
            solved,
            tried,
            entries,
            weights,
            minus_inverse,
        }
    }
}

struct Solver<'a, R: Ring> {
    ring: &'a R,
    pattern: &'a Pattern,
    rank: usize,
    matrix: &'a mut [R::Value],
    sides: [Side<R::Value>; 2],
}

/// What the equations of a line gave: its entries at the pivots, or else their number.
type Attempt<V> = Result<Vec<V>, usize>;

impl<R: Ring> Solver<'_, R> {
    fn place(&self, side: usize, line: usize, across: usize) -> usize {
        if side == 0 {
            line * self.pattern.size + across
        } else {
            across * self.pattern.size + line
        }
    }

    fn run<'v>(&self, values: &'v [R::Value], line: usize) -> &'v [R::Value] {
        &values[line * self.rank..][..self.rank]
    }

    fn at_pivots(&self, side: usize, line: usize) -> Vec<R::Value> {
        let pivots = self.sides[1 - side].pivots.iter();
        pivots.map(|&across| self.matrix[self.place(side, line, across)].clone()).collect()
    }

    fn is_whole(&self, side: usize) -> bool {
        self.sides[side].spare.len() + self.rank == self.pattern.size
    }

    fn record(&mut self, side: usize, line: usize, entries: Vec<R::Value>) {
        let own = &mut self.sides[side];
        own.entries[line * self.rank..][..self.rank].clone_from_slice(&entries);
        own.solved[line] = true;
        own.spare.extend(own.pivot_numbers[line].is_none().then_some(line));
    }

    /// Solves the sides in turns until nothing moves. Returns a side whose solved lines all have weights.
    fn spread(&mut self) -> Option<usize> {
        let mut side = 1;
        let mut idle = 0;
        let mut weighted = 0;
        while idle < 2 {
            let open: Vec<usize> =
                (0..self.pattern.size).filter(|&line| !self.sides[side].solved[line]).collect();
            let attempts =
                parallel::map(open.len(), 40 * self.rank + 1, |i| self.attempt(side, open[i]));
            let mut fresh = Vec::new();
            let mut entries = Vec::new();
            for (line, attempt) in open.into_iter().zip(attempts) {
                match attempt? {
                    Ok(found) => {
                        fresh.push(line);
                        entries.extend_from_slice(&found);
                        self.record(side, line, found);
                    }
                    Err(equations) => self.sides[side].tried[line] = equations,
                }
            }
            if self.is_whole(1 - side) && !fresh.is_empty() {
                weighted = 1 - side;
            } else {
                let own = &mut self.sides[side];
                let rank = self.rank;
                let mut weights = vec![self.ring.zero(); entries.len()];
                self.ring.sub_product(&mut weights, &entries, &own.minus_inverse, rank);
                for (line, weights) in fresh.iter().zip(weights.chunks(rank.max(1))) {
                    own.weights[line * rank..][..rank].clone_from_slice(weights);
                }
            }
            side = 1 - side;
            idle = if fresh.is_empty() { idle + 1 } else { 0 };
        }
        Some(weighted)
    }

    fn attempt(&self, side: usize, line: usize) -> Option<Attempt<R::Value>> {
        let ring = self.ring;
        let other = &self.sides[1 - side];
        let unknown = self.pattern.unknown(side, line);
        let missing: Vec<usize> =
            unknown.clone().filter_map(|across| other.pivot_numbers[across]).collect();
        let mut hidden: Vec<usize> = unknown
            .filter(|&across| other.solved[across] && other.pivot_numbers[across].is_none())
            .collect();
        let m = missing.len();
        let count = other.spare.len() - hidden.len();
        if m > 0 && (count < m || count == self.sides[side].tried[line]) {
            return Some(Err(count));
        }
        let mut entries = self.at_pivots(side, line);
        if m == 0 {
            return Some(Ok(entries));
        }
        for &i in missing.iter() {
            entries[i] = ring.zero();
        }
        hidden.sort_unstable();
        let usable =
            other.spare.iter().copied().filter(|across| hidden.binary_search(across).is_err());
        let eliminate = |equations: &mut dyn Iterator<Item = usize>| {
            let mut system = Vec::with_capacity(m * (m + 1));
            for across in equations {
                let weights = self.run(&other.weights, across);
                system.extend(missing.iter().map(|&i| weights[i].clone()));
                system.push(ring.sub(
                    &self.matrix[self.place(side, line, across)],
                    &ring.dot(weights, &entries),
                ));
            }
            Echelon::new(ring, system, m + 1)
        };
        let mut echelon = eliminate(&mut usable.clone().take(m))?;
        if echelon.pivots.get(m - 1) != Some(&(m - 1)) {
            // The first equations are dependent. A system of lower rank says nothing, even if it has
            // no solution: p·x = 1 has none modulo p.
            let usable: Vec<usize> = usable.collect();
            let coefficient =
                |i: usize, j: usize| self.run(&other.weights, usable[j])[missing[i]].clone();
            let chosen =
                Echelon::new(ring, parallel::tabulate(m, count, ring.zero(), coefficient), count)?
                    .pivots;
            if chosen.len() < m {
                return Some(Err(count));
            }
            echelon = eliminate(&mut chosen.iter().map(|&j| usable[j]))?;
        }
        for (&i, row) in missing.iter().zip(echelon.rows.chunks(m + 1)) {
            entries[i] = row[m].clone();
        }
        Some(Ok(entries))
    }

    /// Fills in the unknown entries where solved lines cross, and tells whether the known ones agree.
    fn conclude(&mut self, side: usize, probe: Option<Vec<R::Value>>) -> bool {
        let ring = self.ring;
        let n = self.pattern.size;
        let [own, other] = [side, 1 - side].map(|side| &self.sides[side]);
        let lines: Vec<usize> = (0..n).filter(|&line| own.solved[line]).collect();
        let entry =
            |line, across| ring.dot(self.run(&own.weights, line), self.run(&other.entries, across));
        let found = parallel::map(
            lines.len(),
            self.pattern.unknown(side, 0).count() * self.rank + 1,
            |i| {
                let crossings =
                    self.pattern.unknown(side, lines[i]).filter(|&across| other.solved[across]);
                crossings
                    .map(|across| (self.place(side, lines[i], across), entry(lines[i], across)))
                    .collect::<Vec<_>>()
            },
        );
        found.into_iter().flatten().for_each(|(place, value)| self.matrix[place] = value);
        let entry = |line, values: &[R::Value]| ring.dot(self.run(&own.weights, line), values);
        let Some(mut probe) = probe else {
            let agrees = |line, across| {
                self.matrix[self.place(side, line, across)]
                    == entry(line, self.run(&other.entries, across))
            };
            return lines
                .iter()
                .all(|&line| (0..n).all(|across| !other.solved[across] || agrees(line, across)));
        };
        (0..n)
            .filter(|&across| !other.solved[across])
            .for_each(|across| probe[across] = ring.zero());
        let minus_combination = |rows: &[R::Value]| {
            let mut sum = vec![ring.zero(); rows.len() / n];
            ring.sub_product(&mut sum, &probe, rows, rows.len() / n);
            sum
        };
        let images = match side {
            0 => self.matrix.chunks(n).map(|row| ring.neg(&ring.dot(row, &probe))).collect(),
            _ => minus_combination(self.matrix),
        };
        let combined = minus_combination(&other.entries);
        lines.iter().all(|&line| images[line] == entry(line, &combined))
    }
}
