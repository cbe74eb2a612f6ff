//! The C and C++ peers, behind types that own their memory.

pub mod flint;
pub mod fmpz;
pub mod ntl;

/// Each peer's name, with its version and flags.
pub const BUILDS: [(&str, &str); 3] = [
    ("flint", env!("FLINT_BUILD")),
    (env!("NTL_NAME"), env!("NTL_BUILD")),
    ("tfhe-ntt", env!("TFHE_NTT_BUILD")),
];

/// The name that a peer's rows carry. NTL's speed depends so much on its build that they say which.
pub fn label(peer: &str) -> &str {
    if peer == "ntl" { env!("NTL_NAME") } else { peer }
}

/// Whether the peer would run AVX-512 on this CPU. FLINT is built without it.
pub fn uses_avx512(peer: &str) -> bool {
    match peer {
        "ntl" => ntl::HAS_AVX512,
        // It picks its instructions at run time, and cannot be held back.
        #[cfg(target_arch = "x86_64")]
        "tfhe-ntt" => is_x86_feature_detected!("avx512f"),
        _ => false,
    }
}

/// Gives the peer as many threads as Papilio has, if it can use them.
pub fn set_threads(peer: &str, threads: u16) {
    match peer {
        "flint" => flint::set_threads(threads),
        "ntl" => ntl::set_threads(threads),
        _ => {}
    }
}
