//! Dividing out a factor as often as it goes.

use papilio_field::internal::check_field;
use papilio_field::{Error, Result};

use crate::Poly;

/// f/g^k and k for the greatest k, or nothing if that is 0. The square is removed first, which leaves
/// O(log k) divisions.
fn remove(f: &Poly, g: &Poly) -> Result<Option<(Poly, usize)>> {
    let divided = |f: &Poly| -> Result<Option<Poly>> {
        if f.len() < g.len() {
            return Ok(None);
        }
        f.div_rem(g).map(|(quotient, remainder)| remainder.is_zero().then_some(quotient))
    };
    let Some(once) = divided(f)? else { return Ok(None) };
    let squares = if once.len() >= 2 * g.len() - 1 { remove(&once, &g.try_mul(g)?)? } else { None };
    let (rest, pairs) = squares.unwrap_or((once, 0));
    Ok(Some(divided(&rest)?.map_or((rest, 2 * pairs + 1), |last| (last, 2 * pairs + 2))))
}

impl Poly {
    /// The quotient by the highest power of `factor` that divides, and the exponent k of that power.
    /// Costs O(M(n) log k).
    ///
    /// # Errors
    /// [`Error::EndlessMultiplicity`] if this polynomial is zero or the factor a unit;
    /// [`Error::DivisionByZero`], [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (a, b) = (Poly::from_ints(field, [1, 1]), Poly::from_ints(field, [2, 1]));
    /// assert_eq!((a.pow(5)? * &b).remove_factor(&a)?, (b, 5));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn remove_factor(&self, factor: &Self) -> Result<(Self, usize)> {
        check_field(self.field(), factor.field())?;
        if factor.is_zero() {
            return Err(Error::DivisionByZero);
        } else if self.is_zero() || factor.len() == 1 {
            return Err(Error::EndlessMultiplicity);
        }
        match remove(self, factor)? {
            Some(found) => Ok(found),
            None => Ok((Self::new(self.field(), self.copy_of_coeffs()?), 0)),
        }
    }
}
