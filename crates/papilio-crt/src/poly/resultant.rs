//! The resultant, lifted up to Hadamard's bound.

use dashu_int::IBig;
use papilio_field::{Backend, Result};
use papilio_poly::Poly;
use papilio_poly::internal::gcd_need;

use super::integer::{IntPoly, log2_of_root};
use super::modular::{lift_pair, up_to};
use crate::fraction::Rational;
use crate::lift::Image;
use crate::tiles::token;

/// Where vectors multiply only 32 bits at a time, Euclid's algorithm gives twice the bits in a
/// given time with primes of this length.
const NARROW_BITS: u32 = 30;

/// Up to this product of bits and degree, enough of those primes have the roots of unity.
const NARROW_SUPPLY: f64 = (1 << 29) as f64;

fn has_narrow_multiplier() -> bool {
    matches!(token().backend(), Backend::Neon | Backend::Avx2 | Backend::Avx512)
}

impl IntPoly {
    /// The determinant of the Sylvester matrix: 0 if an operand is zero, and 1 for two other
    /// constants.
    ///
    /// For degree n and coefficients of b words, it takes O(n·b) resultants modulo a prime.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// assert_eq!(IntPoly::new([-2, 0, 1]).resultant(&IntPoly::new([-3, 0, 0, 1]))?, 1.into());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<IBig> {
        let (Some(m), Some(n)) = (self.degree(), other.degree()) else { return Ok(IBig::ZERO) };
        if m > n {
            let swapped = other.resultant(self)?;
            return Ok(if m % 2 == 1 && n % 2 == 1 { -swapped } else { swapped });
        }
        if m == 0 {
            return Ok(Rational::from(self.coeff(0)).pow(n as u64)?.into_parts().0);
        }
        if m == 1 {
            return other.homogeneous_value(&-self.coeff(0), &self.coeff(1));
        }
        let image = |a: Poly, b: Poly| {
            if (a.len(), b.len()) != (m + 1, n + 1) {
                return Ok(None);
            }
            Ok(Some(Image::new(vec![a.resultant(&b)?])))
        };
        let rows =
            |f: &Self, count: usize| f.norm_squared().map(|it| count as f64 * log2_of_root(&it));
        let bits = rows(self, n)? + rows(other, m)?;
        let mut options = up_to(bits)?;
        if has_narrow_multiplier() && bits * (n as f64) < NARROW_SUPPLY {
            options = options.prime_bits(NARROW_BITS);
        }

        Ok(lift_pair::<IBig, _>(options, [self, other], image, gcd_need, None)?
            .values
            .swap_remove(0))
    }
}
