//! Results that are accepted are written again and drawn. A journal is resumed or refused.
#![no_main]

use galrank::simulate::{Results, Simulation};
use galrank::{Code, figures};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(results) = Results::from_json(bytes) {
        let again = Results::from_json(results.to_json().as_bytes()).unwrap();
        assert_eq!(again.to_csv().lines().count(), results.to_csv().lines().count());
        _ = figures::simulation(&results);
    }
    let path = std::env::temp_dir().join(format!("galrank-fuzz-{}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let code = Code::new(&"GF(2^3)".parse().unwrap(), "gabidulin:1").unwrap();
    let mut simulation = Simulation::new(&code);
    simulation.trials = 2;
    simulation.journal = Some(path);
    _ = simulation.run();
});
