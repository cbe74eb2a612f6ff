//! Newton's identities, between a polynomial and the power sums of its roots.
//!
//! For the reversed polynomial g = Π (1 − r·x), the series Σ p_k·x^k is n − x·g′/g.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, Need};

use super::exponential::{from_log_derivative, from_log_derivative_need, scaled_derivative};
use super::quotient::{quotient, quotient_need};
use crate::Poly;

impl Poly {
    /// The sums of the k-th powers of the roots in an algebraic closure, with their multiplicities, for
    /// each k below `count`. The first is the degree. Costs O(M(`count`)).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::from_roots(field, &field.elems([2, 3]));
    /// assert_eq!(f.power_sums(4)?, field.elems([2, 5, 13, 35]));
    /// assert_eq!(Poly::from_power_sums(field, &f.power_sums(3)?)?, f);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn power_sums(&self, count: usize) -> Result<Vec<Elem>> {
        let (field, len) = (self.field(), self.len().min(count));
        let unit = field.inv(self.leading_coeff()).map_err(|_| Error::ZeroPolynomial)?;
        if count == 0 {
            return Ok(Vec::new());
        }
        Need::request_for(count, || Buffer::need(len).times(2) + quotient_need(field, len, count))?;
        let mut reversed = Buffer::copy_of(&self.coeffs()[self.len() - len..]);
        reversed.reverse();
        let derivative = scaled_derivative(field, reversed.elems(), len);
        let mut sums = quotient(field, derivative.elems(), reversed.elems(), unit, count);
        kernels::neg(field, &mut sums);
        sums[0] = field.elem(self.len() - 1);
        Ok(sums)
    }

    /// The monic polynomial of degree n with these n + 1 [`power_sums`](Self::power_sums), in O(M(n)).
    ///
    /// # Errors
    /// [`Error::PastCharacteristic`] if n ≥ p, where the sums do not determine it;
    /// [`Error::ConstantTerm`] if the first sum is not n; [`Error::ZeroArgument`] if there is none;
    /// [`Error::OutOfMemory`].
    pub fn from_power_sums(field: Field, sums: &[Elem]) -> Result<Self> {
        let (len, modulus) = (sums.len(), field.modulus());
        let first = sums.first().ok_or(Error::ZeroArgument { what: "number of power sums" })?;
        let (operation, found) = ("polynomial of given power sums", field.value(*first));
        if len as u64 > modulus {
            return Err(Error::PastCharacteristic { operation, len, modulus });
        } else if found + 1 != len as u64 {
            return Err(Error::ConstantTerm { operation, expected: len as u64 - 1, found });
        }
        Need::request_for(len, || Buffer::need(len) + from_log_derivative_need(field, len, len))?;
        let mut negated = Buffer::copy_of(sums);
        negated[0] = 0;
        kernels::neg(field, negated.elems_mut());
        let mut coeffs = from_log_derivative(field, negated.elems(), len);
        coeffs.reverse();
        Ok(Self::new(field, coeffs))
    }
}
