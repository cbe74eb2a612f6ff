//! The kinds of prime that the table tells apart.

/// A prime with roots of unity of order 2 to this power has them for the sizes at which methods cross.
const ENOUGH_TWO_ADICITY: u32 = 16;

/// The primes below 2^bits that run on the same kernels. `Ntt` primes have their own transforms,
/// and the others go through helper primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Kind {
    Ntt30,
    Ntt32,
    Ntt50,
    Ntt62,
    Ntt64,
    Any15,
    Any32,
    Any50,
    Any62,
    Any64,
}

impl Kind {
    /// In the order of the table's columns.
    pub const ALL: [Self; 10] = {
        use Kind::*;
        [Ntt30, Ntt32, Ntt50, Ntt62, Ntt64, Any15, Any32, Any50, Any62, Any64]
    };

    /// The kind of a modulus from 2 up.
    #[inline]
    pub fn of(modulus: u64) -> Self {
        Self::on_route(modulus, (modulus - 1).trailing_zeros() >= ENOUGH_TWO_ADICITY)
    }

    /// Its kind for a product that is known to use its own roots of unity, or not to.
    #[inline]
    pub fn on_route(modulus: u64, is_direct: bool) -> Self {
        match (is_direct, modulus.ilog2()) {
            (true, ..30) => Self::Ntt30,
            (true, ..32) => Self::Ntt32,
            (true, ..50) => Self::Ntt50,
            (true, ..62) => Self::Ntt62,
            (true, _) => Self::Ntt64,
            (false, ..15) => Self::Any15,
            (false, ..32) => Self::Any32,
            (false, ..50) => Self::Any50,
            (false, ..62) => Self::Any62,
            (false, _) => Self::Any64,
        }
    }
}
