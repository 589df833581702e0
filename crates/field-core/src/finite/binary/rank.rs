//! The rank over GF(2) of values of at most four words.

use super::registers::{Job, Register};
use crate::FiniteValue;

/// Gaussian elimination on rows of `WORDS` words. It uses no lanes: as a job it is compiled for
/// the widest vectors, and the compiler finds them.
pub(super) struct Rank<'a, const WORDS: usize>(pub(super) &'a [FiniteValue]);

/// Eight rows, word by word.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Block<const WORDS: usize>([[u64; 8]; WORDS]);

impl<const WORDS: usize> Job for Rank<'_, WORDS> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Register>(self) -> usize {
        let mut blocks = vec![Block([[0; 8]; WORDS]); self.0.len().div_ceil(8)];
        for (i, value) in self.0.iter().enumerate() {
            (0..WORDS).for_each(|w| blocks[i / 8].0[w][i % 8] = value.inline[w]);
        }
        let mut rank = 0;
        for i in (0..self.0.len()).rev() {
            let row: [u64; WORDS] = std::array::from_fn(|w| blocks[i / 8].0[w][i % 8]);
            let Some(word) = row.iter().position(|&word| word != 0) else { continue };
            let bit = row[word].trailing_zeros();
            rank += 1;
            for Block(block) in &mut blocks[..=i / 8] {
                // Without this the compiler vectorises across blocks, with gathers.
                let block = std::hint::black_box(block);
                let mut masks = block[word];
                for mask in masks.iter_mut() {
                    *mask = (*mask >> bit & 1).wrapping_neg();
                }
                for (words, pivot) in block.iter_mut().zip(row) {
                    (0..8).for_each(|j| words[j] ^= masks[j] & pivot);
                }
            }
        }
        rank
    }
}
