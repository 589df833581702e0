//! A number field modulo primes: its splittings, and exact results from their residues.

mod embeddings;
pub(super) mod exact;
pub(super) mod rank;
pub(super) mod splitting;
