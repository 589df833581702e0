//! What a seed means, alike in the command and in Python.

use field_core::rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// What is drawn. One seed gives each its own stream, so that an error does not repeat its message.
#[derive(Clone, Copy, Debug)]
pub enum Stream {
    /// A message, or any other word.
    Word,
    /// An error.
    Error,
    /// A generator matrix, parity checks or points.
    Matrix,
}

impl Stream {
    /// The generator of this stream.
    pub fn seeded(self, seed: u64) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(self as u64);
        rng
    }
}
