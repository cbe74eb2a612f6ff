//! What gives the numbers of a text their values: a prime field, or the rationals.

use papilio_runtime::internal::Need;

use crate::error::ErrorKind;
use crate::syntax::Natural;

pub(crate) type Result<T> = std::result::Result<T, ErrorKind>;

/// Arithmetic on coefficients and on dense polynomials.
pub(crate) trait Ring: Copy {
    /// The default is zero.
    type Coeff: Clone + Default + PartialEq;
    type Poly;

    fn natural(self, natural: Natural<'_>) -> Self::Coeff;
    fn signed(self, negative: bool, size: Self::Coeff) -> Self::Coeff;
    fn sum(self, a: &Self::Coeff, b: &Self::Coeff) -> Self::Coeff;
    fn product(self, a: &Self::Coeff, b: &Self::Coeff) -> Self::Coeff;
    fn inverse(self, a: &Self::Coeff) -> Result<Self::Coeff>;
    fn power(self, base: &Self::Coeff, exponent: u64) -> Result<Self::Coeff>;

    fn zeros(self, len: usize) -> Result<Vec<Self::Coeff>>;
    fn poly(self, coeffs: Vec<Self::Coeff>) -> Result<Self::Poly>;
    fn coeffs(self, poly: Self::Poly) -> Result<Vec<Self::Coeff>>;
    fn len(poly: &Self::Poly) -> usize;
    fn poly_product(self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    fn poly_power(self, base: &Self::Poly, exponent: u64) -> Result<Self::Poly>;
    /// The quotient and the remainder.
    fn poly_division(self, a: &Self::Poly, b: &Self::Poly) -> Result<(Self::Poly, Self::Poly)>;

    /// The memory that a coefficient holds besides itself.
    fn coeff_need(coeff: &Self::Coeff) -> Need;
    /// The same for a polynomial.
    fn poly_need(poly: &Self::Poly) -> Need;

    /// The prime, which a text that states a modulus must match.
    fn prime(self) -> Option<u64>;

    #[inline(always)]
    fn word(self, word: u64) -> Self::Coeff {
        self.natural(Natural::Word(word))
    }
}
