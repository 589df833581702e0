//! Decoding over a number field: at primes, with a lift to K.

mod graded;
mod residual;
mod split;

pub(crate) use residual::Residual;
