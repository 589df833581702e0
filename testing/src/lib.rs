//! The fields over which every law is tested: abelian towers, S3, D4, Q8 and finite fields.

/// Number fields of every kind.
pub const NUMBER_FIELDS: &[&str] = &[
    "Q",
    "Q(sqrt(2), sqrt(-3), sqrt(5/7))",
    "type(2,3)",
    "Q(zeta15)",
    "Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)",
    "Q(zeta4, (1 + 2*zeta4)^(1/4))/Q(zeta4)",
    // Too few primes split here, so this one takes the plain arithmetic.
    "Q(zeta23, sqrt(2 + zeta23))/Q(zeta23)",
    "Q[x]/(8*x^3 - 6*x + 1; 2*x^2 - 1)",
    "Q(zeta3, 2^(1/3))",
    "Q(2^(1/4), zeta4)",
    "Q(zeta3, 2^(1/6))",
    "Q[x]/(x^8 - 12*x^6 + 36*x^4 - 36*x^2 + 9; -1/3*x^7 + 10/3*x^5 - 5*x^3 - x, \
     -2/3*x^7 + 22/3*x^5 - 17*x^3 + 10*x)",
];

/// Finite fields, over a prime field and over a larger one.
pub const FINITE_FIELDS: &[&str] = &["GF(2^5)", "GF(3^4)", "GF(2^12)/GF(2^3)"];

/// Makes each generic function `law(&Galois<L>, &mut StdRng)` a seeded test over all the fields.
#[macro_export]
macro_rules! laws {
    ($($law:ident),* $(,)?) => {
        mod everywhere {
            use field_core::rand::{SeedableRng, rngs::StdRng};
            use field_core::{FiniteField, NumberField};
            use galois_group::Galois;
            use proptest::prelude::*;

            proptest! {
                #![proptest_config(ProptestConfig {
                    cases: 2,
                    max_shrink_iters: 0,
                    rng_seed: proptest::test_runner::RngSeed::Fixed(1),
                    failure_persistence: None,
                    ..Default::default()
                })]

                $(#[test]
                fn $law(seed: u64) {
                    let rng = &mut StdRng::seed_from_u64(seed);
                    for text in $crate::NUMBER_FIELDS {
                        println!("over {text}");
                        super::$law(&text.parse::<Galois<NumberField>>().unwrap(), rng).unwrap();
                    }
                    for text in $crate::FINITE_FIELDS {
                        println!("over {text}");
                        super::$law(&text.parse::<Galois<FiniteField>>().unwrap(), rng).unwrap();
                    }
                })*
            }
        }
    };
}

/// What a law returns.
pub type Outcome = Result<(), Box<dyn std::error::Error>>;
