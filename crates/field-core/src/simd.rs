//! Which vector instructions the kernels may use.

use std::sync::OnceLock;

use crate::parallel;

/// The widest instructions that `GALRANK_SIMD` allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cap {
    Scalar,
    Avx2,
    None,
}

pub(crate) fn cap() -> Cap {
    static CAP: OnceLock<Cap> = OnceLock::new();
    *parallel::once(&CAP, || {
        match std::env::var("GALRANK_SIMD").unwrap_or_default().to_lowercase().as_str() {
            "scalar" => Cap::Scalar,
            "avx2" => Cap::Avx2,
            _ => Cap::None,
        }
    })
}

/// The best instruction set within the cap, for the kernels modulo a prime.
pub(crate) fn arch() -> pulp::Arch {
    static ARCH: OnceLock<pulp::Arch> = OnceLock::new();
    *parallel::once(&ARCH, || match cap() {
        Cap::Scalar => pulp::Arch::Scalar,
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Cap::Avx2 => pulp::x86::V3::try_new().map_or(pulp::Arch::Scalar, pulp::Arch::V3),
        _ => pulp::Arch::new(),
    })
}

/// The name of the instruction set in use.
pub fn instruction_set() -> &'static str {
    match arch() {
        pulp::Arch::Scalar => "scalar",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        pulp::Arch::V3(_) => "AVX2",
        _ if cfg!(target_arch = "aarch64") => "Neon",
        _ => "AVX-512",
    }
}
