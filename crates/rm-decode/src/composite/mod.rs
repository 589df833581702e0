//! Decoders that are made of others.

mod in_turn;
mod nearest;

pub(crate) use self::nearest::NearestFactory;
