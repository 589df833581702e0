//! Codes that are made from another code, and keep its messages.

mod punctured;

pub use punctured::PuncturedCode;
