//! Linear algebra over GF(2) on values of any length.
//!
//! The values are held in *planes*: plane w has word w of each. One step of an elimination is then a
//! masked sum along each plane, which the compiler vectorises.

use rand::{Rng, RngCore};

use super::InstructionSet;
use super::registers::{Job, Register};
use crate::FiniteValue;
use crate::combinations::{Relations, Subsets};

/// Planes are padded to a multiple of so many words, so that no loop has a ragged end.
const BLOCK: usize = 8;

/// The 16 sums of four values, in two planes.
type Table = [[u64; 2]; 16];

struct Planes {
    words: Vec<u64>,
    /// The length of a plane.
    stride: usize,
    /// The words in a value.
    width: usize,
}

impl Planes {
    fn zero(count: usize, width: usize) -> Self {
        let stride = count.max(1).next_multiple_of(BLOCK);
        Planes { words: vec![0; stride * width], stride, width }
    }

    fn of(values: &[FiniteValue], width: usize) -> Self {
        let mut planes = Planes::zero(values.len(), width);
        for (j, value) in values.iter().enumerate() {
            for (w, &word) in value.padded_words().iter().take(width).enumerate() {
                planes.words[w * planes.stride + j] = word;
            }
        }
        planes
    }

    fn value(&self, j: usize) -> FiniteValue {
        FiniteValue::from_fn(self.width, |w| self.words[w * self.stride + j])
    }

    /// The table of the four values from `start` on.
    fn table(&self, planes: [usize; 2], start: usize) -> Table {
        let mut table = [[0; 2]; 16];
        for bit in 0..4 {
            let value = planes.map(|w| self.words[w * self.stride + start + bit]);
            for i in 0..1 << bit {
                table[(1 << bit) + i] = [table[i][0] ^ value[0], table[i][1] ^ value[1]];
            }
        }
        table
    }

    /// Adds value `pivot` to those from `start` on whose mask is set.
    #[inline(always)]
    fn add_masked(&mut self, pivot: usize, start: usize, masks: &[u64]) {
        for plane in self.words.chunks_exact_mut(self.stride) {
            let word = plane[pivot];
            for (x, mask) in plane[start..].iter_mut().zip(masks) {
                *x ^= mask & word;
            }
        }
    }
}

/// Gaussian elimination on the keys, with the same steps on the sequences that are carried along.
struct Elimination<'a> {
    count: usize,
    keys: &'a mut Planes,
    carried: &'a mut [Planes],
}

impl Job for Elimination<'_> {
    /// The pivots.
    type Output = Vec<usize>;

    #[inline(always)]
    fn run<V: Register>(self) -> Vec<usize> {
        let Elimination { count, keys, carried } = self;
        let mut masks = vec![0; keys.stride];
        let mut pivots = Vec::with_capacity(count);
        for i in 0..count {
            let mut planes = keys.words.chunks_exact(keys.stride);
            let Some(plane) = planes.find(|plane| plane[i] != 0) else { continue };
            pivots.push(i);
            // Of the values up to i, this changes only pivots, which are not looked at again.
            let start = i / BLOCK * BLOCK;
            let bit = plane[i].trailing_zeros();
            for (mask, word) in masks.iter_mut().zip(&plane[start..]) {
                *mask = (word >> bit & 1).wrapping_neg();
            }
            keys.add_masked(i, start, &masks);
            for planes in carried.iter_mut() {
                planes.add_masked(i, start, &masks);
            }
        }
        pivots
    }
}

/// The relations among values of m bits.
pub(in crate::finite) fn relations(
    set: InstructionSet,
    m: usize,
    keys: &[FiniteValue],
    carried: &[Vec<FiniteValue>],
) -> Relations<FiniteValue> {
    let count = keys.len();
    let width = m.div_ceil(64);
    let mut carried: Vec<_> = carried.iter().map(|values| Planes::of(values, width)).collect();
    let keys = &mut Planes::of(keys, width);
    let independent = set.run(Elimination { count, keys, carried: &mut carried });

    let mut is_dependent = vec![true; count];
    for &j in &independent {
        is_dependent[j] = false;
    }
    let image = |planes: &Planes| {
        (0..count).filter(|&j| is_dependent[j]).map(|j| planes.value(j)).collect()
    };
    Relations { independent, images: carried.iter().map(image).collect() }
}

/// The sums over subsets of values of m bits.
pub(in crate::finite) fn subset_sums(
    m: usize,
    values: &[FiniteValue],
    subsets: &Subsets,
) -> Vec<FiniteValue> {
    sums_of_planes(&Planes::of(values, m.div_ceil(64)), subsets)
}

/// Each group of four values gets a table of its 16 sums. A pass takes two planes.
fn sums_of_planes(values: &Planes, subsets: &Subsets) -> Vec<FiniteValue> {
    let mut sums = Planes::zero(subsets.count, values.width);
    for low in (0..values.width).step_by(2) {
        let planes = [low, (low + 1).min(values.width - 1)];
        let tables: Vec<Table> =
            (0..subsets.groups().len()).map(|group| values.table(planes, 4 * group)).collect();
        for first in (0..subsets.count).step_by(Subsets::BATCH) {
            for (j, pair) in (first..).zip(batch_of_sums(&tables, subsets, first)) {
                sums.words[planes[0] * sums.stride + j] = pair[0];
                sums.words[planes[1] * sums.stride + j] = pair[1];
            }
        }
    }
    (0..subsets.count).map(|j| sums.value(j)).collect()
}

/// The sums over a few subsets from `first` on. They stay in registers from one table to the next.
#[inline(never)]
fn batch_of_sums(tables: &[Table], subsets: &Subsets, first: usize) -> [[u64; 2]; Subsets::BATCH] {
    let mut sums = [[0; 2]; Subsets::BATCH];
    for (table, group) in tables.iter().zip(subsets.groups()) {
        for (sum, nibble) in sums.iter_mut().zip(&group[first..first + Subsets::BATCH]) {
            let term = table[usize::from(nibble & 15)];
            *sum = [sum[0] ^ term[0], sum[1] ^ term[1]];
        }
    }
    sums
}

/// The columns of the product of a random m×rank and a random rank×length matrix.
///
/// A bit is the top one of a draw of 64, as it is when the matrices are drawn entry by entry. So a seed
/// gives the same product either way.
pub(in crate::finite) fn random_product(
    m: usize,
    rank: usize,
    length: usize,
    rng: &mut dyn RngCore,
) -> Vec<FiniteValue> {
    let mut draws = vec![0u64; rank.max(length)];
    let mut left = Planes::zero(rank, m.div_ceil(64));
    for i in 0..m {
        rng.fill(&mut draws[..rank]);
        for (word, draw) in left.words[i / 64 * left.stride..].iter_mut().zip(&draws[..rank]) {
            *word |= draw >> 63 << (i % 64);
        }
    }
    let mut right = Subsets::empty(rank, length);
    for i in 0..rank {
        rng.fill(&mut draws[..length]);
        right.add_place(i, draws.iter().map(|draw| (draw >> 63) as u8));
    }
    sums_of_planes(&left, &right)
}
