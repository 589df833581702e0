//! An entry that is accepted prints as itself, unless it has grown beyond the limits.
#![no_main]

use std::sync::LazyLock;

use field_core::{Error, Field, FiniteField, NumberField};

static NUMBER: LazyLock<[NumberField; 4]> = LazyLock::new(|| {
    ["Q", "Q(zeta3, 2^(1/3))", "Q(a = period(7,3))", "Q(zeta36)/Q(zeta3)"]
        .map(|text| text.parse().unwrap())
});
static FINITE: LazyLock<[FiniteField; 3]> =
    LazyLock::new(|| ["GF(7)", "GF(2^6)/GF(4)", "GF(2,8)"].map(|text| text.parse().unwrap()));

fn check(field: &impl Field, text: &str) {
    if let Ok(element) = field.element(text) {
        let again = field.element(&element.to_string());
        assert!(matches!(again, Err(Error::Limit { .. })) || again == Ok(element));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for field in NUMBER.iter() {
        check(field, text);
    }
    for field in FINITE.iter() {
        check(field, text);
    }
});
