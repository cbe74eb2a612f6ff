//! Products of coefficient lists, for any modulus.

mod convolver;
mod crt;
mod product;
mod route;
mod schoolbook;
mod transformed;

use bytemuck::{cast_slice, cast_slice_mut};
pub use convolver::pointwise::Evaluator;
pub use convolver::{Coefficients, Convolver, Factor, Spectrum};
use papilio_field::internal::{Montgomery, Token, is_prime, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::try_zeroed;
pub use product::{
    ensure_room_for_product, prefers_schoolbook, product_range, product_words, repays_transform,
};
pub use route::Route;
pub use transformed::Transformed;

/// From this length of a product, its transforms cost more than a test of the modulus for primality.
const PRIMALITY_TEST_LEN: usize = 1 << 10;

/// What the words of a product stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Modulus {
    /// Elements.
    Field(Field),
    /// Plain residues modulo any number, held in the type of elements.
    Plain(u64, Token),
}

impl Modulus {
    #[inline]
    fn field(self) -> Option<Field> {
        if let Self::Field(field) = self { Some(field) } else { None }
    }

    #[inline]
    fn value(self) -> u64 {
        match self {
            Self::Field(field) => field.modulus(),
            Self::Plain(value, _) => value,
        }
    }

    #[inline]
    fn token(self) -> Token {
        match self {
            Self::Field(field) => field.token(),
            Self::Plain(_, token) => token,
        }
    }

    /// Subtracts `source` from the start of `target`.
    fn sub(self, target: &mut [Elem], source: &[Elem]) {
        match self {
            Self::Field(field) => kernels::sub(field, target, source),
            Self::Plain(modulus, _) => {
                for (x, &y) in
                    cast_slice_mut::<_, u64>(target).iter_mut().zip(cast_slice::<_, u64>(source))
                {
                    *x = if *x < y { modulus - y + *x } else { *x - y };
                }
            }
        }
    }
}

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
    product::ensure_room(crt::MAX_PRIMES, len)?;
    let mut out: Vec<Elem> = try_zeroed(len)?;
    if len >= PRIMALITY_TEST_LEN && is_prime(modulus) {
        // Read as elements, the operands are a/R and b/R, and the word of their product is a·b/R.
        let field = Field::from_parts(Montgomery::new(modulus), token);
        product_range(field, cast_slice(a), cast_slice(b), 0, &mut out);
        kernels::scale(field, &mut out, field.elem(field.ring().encode(1)));
    } else {
        product::range(Modulus::Plain(modulus, token), cast_slice(a), cast_slice(b), 0, &mut out);
    }
    Ok(bytemuck::cast_vec(out))
}
