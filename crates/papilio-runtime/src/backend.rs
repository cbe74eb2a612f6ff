//! The choice of back end.

use std::fmt;
use std::sync::OnceLock;

use crate::error::{Error, Result};

/// A set of vector instructions. Exact results are the same on all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Scalar code for any CPU.
    Portable,
    /// NEON on 64-bit ARM.
    Neon,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 F, DQ, BW and VL.
    Avx512,
    /// AVX-512 with the 52-bit multiplier.
    Avx512Ifma,
}

/// The best comes last.
pub(crate) const BACKENDS: [Backend; 5] =
    [Backend::Portable, Backend::Neon, Backend::Avx2, Backend::Avx512, Backend::Avx512Ifma];

/// Whether this is a build for tests, in which scalar code stands in for AVX-512, and AVX2 is left out.
pub const EMULATES_AVX512: bool = cfg!(all(target_arch = "x86_64", feature = "emulate-avx512"));

/// Whether this CPU has all instructions of a back end. The safety of its kernels rests on this.
pub fn is_supported(backend: Backend) -> bool {
    #[cfg(target_arch = "x86_64")]
    macro_rules! has {
        ($($feature:tt),+) => { $(is_x86_feature_detected!($feature))&&+ };
    }
    match backend {
        Backend::Portable => true,
        _ if EMULATES_AVX512 => matches!(backend, Backend::Avx512 | Backend::Avx512Ifma),
        #[cfg(target_arch = "aarch64")]
        Backend::Neon => {
            cfg!(target_endian = "little") && std::arch::is_aarch64_feature_detected!("neon")
        }
        #[cfg(target_arch = "x86_64")]
        Backend::Avx2 => has!("avx2", "fma", "bmi2"),
        #[cfg(target_arch = "x86_64")]
        Backend::Avx512 => {
            is_supported(Backend::Avx2) && has!("avx512f", "avx512dq", "avx512bw", "avx512vl")
        }
        #[cfg(target_arch = "x86_64")]
        Backend::Avx512Ifma => is_supported(Backend::Avx512) && has!("avx512ifma"),
        _ => false,
    }
}

/// The outcome of [`Backend::current`].
#[inline]
pub(crate) fn chosen() -> &'static Result<Backend> {
    static CHOSEN: OnceLock<Result<Backend>> = OnceLock::new();
    CHOSEN.get_or_init(|| {
        at_most(&std::env::var_os("PAPILIO_BACKEND").unwrap_or_default().to_string_lossy())
    })
}

fn at_most(name: &str) -> Result<Backend> {
    let ceiling = match name.trim() {
        "" => Some(BACKENDS.len() - 1),
        word => BACKENDS.iter().position(|backend| backend.name().eq_ignore_ascii_case(word)),
    };
    let ceiling = ceiling.ok_or_else(|| Error::UnknownBackend { name: name.to_owned() })?;
    let best = BACKENDS[..=ceiling].iter().rfind(|&&backend| is_supported(backend));
    Ok(*best.unwrap_or(&Backend::Portable))
}

impl Backend {
    /// The best back end that this CPU has, found once per process.
    ///
    /// The variable `PAPILIO_BACKEND` can lower the choice to `portable`, `neon`, `avx2`, `avx512`
    /// or `avx512-ifma`. If the CPU lacks that one, the next lower one is taken.
    ///
    /// # Errors
    /// [`Error::UnknownBackend`] if the variable holds anything else.
    ///
    /// ```
    /// println!("running on {}", papilio::Backend::current()?);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[inline]
    pub fn current() -> Result<Self> {
        chosen().as_ref().copied().map_err(Error::clone)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Avx512Ifma => "avx512-ifma",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(target_arch = "aarch64")]
    #[test]
    fn arm_has_neon() {
        assert_eq!([at_most(""), at_most("avx2")], [Ok(Backend::Neon), Ok(Backend::Neon)]);
    }

    #[test]
    fn a_name_lowers_the_choice() {
        let mut supported = BACKENDS.into_iter().filter(|&backend| is_supported(backend));
        for backend in supported.clone() {
            assert_eq!(at_most(backend.name()), Ok(backend));
        }
        assert_eq!(at_most("").ok(), supported.next_back());
        assert_eq!(at_most(" Portable"), Ok(Backend::Portable));
        assert_eq!(at_most("avx3"), Err(Error::UnknownBackend { name: "avx3".into() }));
    }
}
