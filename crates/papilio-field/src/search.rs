//! The search for NTT primes.

use crate::backend::Token;
use crate::montgomery::Montgomery;
use crate::primes::is_prime;
use crate::{Field, Result};

/// The fields of all primes p of exactly `bits` bits with 2^`two_adicity` dividing p − 1, from
/// the largest down. Each costs O(bits) primality tests on average.
///
/// Transforms are fastest up to 30 bits, then up to 50, then up to 62. The iterator is empty if
/// there is no such prime below 2^64.
///
/// # Errors
/// [`Error::UnknownBackend`](crate::Error::UnknownBackend), as for [`Field::new`].
///
/// ```
/// let primes: Vec<u64> = papilio::ntt_primes(30, 23)?.map(|f| f.modulus()).collect();
/// assert_eq!(primes[..3], [998_244_353, 897_581_057, 880_803_841]);
/// # Ok::<(), papilio::Error>(())
/// ```
pub fn ntt_primes(
    bits: u32,
    two_adicity: u32,
) -> Result<impl Iterator<Item = Field> + Clone + Send + Sync> {
    let token = Token::current()?;
    // p − 1 runs over the multiples of 2^two_adicity in [2^(bits − 1) − 1, 2^bits − 2].
    let multiples = if (2..=64).contains(&bits) && two_adicity < bits {
        let largest = u64::MAX >> (64 - bits);
        (largest / 2).div_ceil(1 << two_adicity)..((largest - 1) >> two_adicity) + 1
    } else {
        0..0
    };
    Ok(multiples
        .rev()
        .map(move |multiple| (multiple << two_adicity) + 1)
        .filter(|&candidate| is_prime(candidate))
        .map(move |prime| Field::from_parts(Montgomery::new(prime), token)))
}
