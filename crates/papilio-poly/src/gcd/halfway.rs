//! The middle of the remainder sequence, with its matrix.

use papilio_field::Result;
use papilio_field::internal::check_field;

use super::euclid::{Euclid, Extra};
use crate::Poly;

/// A remainder r = s·a + t·b, as \[s, t, r\].
type Row = [Poly; 3];

/// The first remainder with at most `len` coefficients and the one before it, up to constants. Both
/// polynomials are longer, and `a` is at least as long as `b`.
fn rows(a: &Poly, b: &Poly, len: usize) -> Result<[Row; 2]> {
    let field = a.field();
    let mut euclid = Euclid::new(field, a.coeffs(), b.coeffs(), Extra::Cofactors)?;
    let index = euclid.reduce_to(len)?;
    let mut row = |index: usize| -> Result<Row> {
        let [s, t] = euclid.cofactors(index)?;
        Ok([s, t, euclid.take_remainder(index)].map(|coeffs| Poly::new(field, coeffs)))
    };
    let (mut earlier, later) = (row(1 - index)?, row(index)?);
    // The steps may have begun to divide the earlier by the later. The cofactor s of a true remainder
    // is shorter than the next one, so its quotient is the part that they have taken off.
    let begun = earlier[0].try_div(&later[0])?;
    if !begun.is_zero() {
        for (entry, below) in earlier.iter_mut().zip(&later) {
            *entry -= begun.try_mul(below)?;
        }
    }
    Ok([earlier, later])
}

impl Poly {
    /// The half-gcd: a matrix M and the pair (c, d) = M·(`self`, `other`), in O(M(n) log n).
    ///
    /// Let n be the higher of the two degrees. Up to constant factors, c and d are the consecutive
    /// remainders of Euclid's algorithm with deg c ≥ n/2 > deg d. The constants make c monic and the
    /// determinant of M equal to 1. For two zeros M is the identity.
    ///
    /// # Errors
    /// As [`gcd`](Self::gcd).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (a, b) = (Poly::from_ints(field, [1, 2, 3, 4, 5]), Poly::from_ints(field, [7, 1, 0, 2]));
    /// let ([[s, t], [u, v]], [c, d]) = a.half_gcd(&b)?;
    /// assert_eq!((c.degree(), d.degree()), (Some(2), Some(1)));
    /// assert_eq!((&s * &a + &t * &b, &u * &a + &v * &b), (c, d));
    /// assert_eq!(s * v - t * u, Poly::one(field));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn half_gcd(&self, other: &Self) -> Result<([[Self; 2]; 2], [Self; 2])> {
        let field = self.field();
        check_field(field, other.field())?;
        let swaps = self.len() < other.len();
        let (a, b) = if swaps { (other, self) } else { (self, other) };
        let (len, zero, one) = (a.len() / 2, || Self::zero(field), || Self::one(field));
        let copy = |f: &Self| f.copy_of_coeffs().map(|coeffs| Self::new(field, coeffs));
        let [mut first, mut second] = if b.len() <= len {
            [[one(), zero(), copy(a)?], [zero(), one(), copy(b)?]]
        } else {
            rows(a, b, len)?
        };
        if swaps {
            first.swap(0, 1);
            second.swap(0, 1);
        }
        // The determinant is a constant, so the constant terms give it.
        let product = |i: usize| field.mul(first[i].coeff(0), second[1 - i].coeff(0));
        let determinant = field.sub(product(0), product(1));
        let lead = if a.is_zero() { field.one() } else { first[2].leading_coeff() };
        let scaled = |row: Row, factor| row.map(|f| Self::scaled(field, f.into_coeffs(), factor));
        let [s, t, c] = scaled(first, field.inv(lead)?);
        let [u, v, d] = scaled(second, field.div(lead, determinant)?);
        Ok(([[s, t], [u, v]], [c, d]))
    }
}
