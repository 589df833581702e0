//! The paper's examples and theorems on codes.

mod algebra;
mod channels;
mod duality;
mod examples;
mod operations;
mod reduction;
mod reed_muller;

fn galois(text: &str) -> galois_group::Galois<field_core::NumberField> {
    text.parse().unwrap()
}
