//! Products of plain residues, modulo any number.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::internal::{Montgomery, Token, is_prime};
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, Need, zeroed};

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
    let modulus = field.map_or(Modulus::Plain(modulus, token), Modulus::Residues);
    Need::request_for(len, || {
        Need::words(len) + product::need(modulus, [a.len(), b.len()], 0..len)
    })?;
    let mut out: Vec<Elem> = zeroed(len);
    product::range(modulus, cast_slice(a), cast_slice(b), 0, &mut out);
    Ok(bytemuck::cast_vec(out))
}

/// Fills `out` with the first coefficients of a product of plain residues, which has that many.
///
/// Work that stops for the thread's poll or for a lack of memory leaves `out` as it was.
#[inline(always)]
pub fn residue_product(field: &Field, a: &[u64], b: &[u64], out: &mut [u64]) {
    product::low_or_nothing(field, cast_slice(a), cast_slice(b), cast_slice_mut(out));
}

/// The need of [`residue_product`].
pub fn residue_product_need(field: Field, lens: [usize; 2], len: usize) -> Need {
    let modulus = Modulus::Residues(field);
    product::need(modulus, lens, 0..len)
        + Buffer::need(len).when(!product::writes_last(field, lens, len))
}
