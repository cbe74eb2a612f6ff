//! Products of plain residues, modulo any number.

use bytemuck::cast_slice;
use papilio_field::internal::{Montgomery, Token, is_prime, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Need, zeroed};

use super::modulus::Modulus;
use super::product;

/// From this length of a product, its transforms cost more than a test of the modulus for primality.
const PRIMALITY_TEST_LEN: usize = 1 << 10;

/// The product of two lists of plain residues modulo any number from 2 up, prime or not.
///
/// Returns a.len() + b.len() − 1 residues, or none if a list is empty. For lengths n ≥ m it costs
/// O(n log m).
///
/// # Errors
/// [`Error::ModulusTooSmall`], [`Error::Unreduced`], [`Error::OutOfMemory`];
/// [`Error::UnknownBackend`] as for [`Field::new`].
///
/// ```
/// assert_eq!(papilio::ntt::convolve(10, &[1, 2, 3], &[4, 5])?, [4, 3, 2, 5]);
/// # Ok::<(), papilio::Error>(())
/// ```
pub fn convolve(modulus: u64, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    convolve_on(Token::current()?, modulus, a, b)
}

/// [`convolve`] on a given back end.
///
/// # Errors
/// As there.
pub fn convolve_on(token: Token, modulus: u64, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    if modulus < 2 {
        return Err(Error::ModulusTooSmall { modulus });
    }
    for list in [a, b] {
        if let Some(index) = list.iter().position(|&value| value >= modulus) {
            return Err(Error::Unreduced { index, value: list[index], modulus });
        }
    }
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let len = a.len() + b.len() - 1;
    let field = (len >= PRIMALITY_TEST_LEN && is_prime(modulus))
        .then(|| Field::from_parts(Montgomery::new(modulus), token));
    let modulus = field.map_or(Modulus::Plain(modulus, token), Modulus::Field);
    Need::request_for(len, || {
        Need::words(len) + product::need(modulus, [a.len(), b.len()], 0..len)
    })?;
    let mut out: Vec<Elem> = zeroed(len);
    product::range(modulus, cast_slice(a), cast_slice(b), 0, &mut out);
    if let Some(field) = field {
        // Read as elements, the operands are a/R and b/R, and the word of their product is a·b/R.
        kernels::scale(field, &mut out, field.elem(field.ring().encode(1)));
    }
    Ok(bytemuck::cast_vec(out))
}
