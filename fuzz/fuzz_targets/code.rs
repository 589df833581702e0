//! A code that is accepted prints a notation of itself.
#![no_main]

use std::sync::LazyLock;

use galrank::{Code, Field};

static FIELDS: LazyLock<[Field; 3]> = LazyLock::new(|| {
    ["type(3,2)", "Q(zeta3, 2^(1/3))", "GF(2^6)"].map(|text| text.parse().unwrap())
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    for field in FIELDS.iter() {
        if let Ok(code) = Code::new(field, text) {
            assert_eq!(Code::new(field, &code.notation()).unwrap(), code);
        }
    }
});
