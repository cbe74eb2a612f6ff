//! Euclid's algorithm and what follows from it, in O(M(n) log n).

mod berlekamp_massey;
mod euclid;
mod half;
mod rational;
mod steps;
mod transition;

pub use berlekamp_massey::BerlekampMassey;
pub use berlekamp_massey::{Pace, until_settled};
pub use euclid::gcd_need;
use euclid::{Euclid, Extra};
use papilio_field::internal::check_field;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::Need;

use crate::Poly;

/// The whole remainder sequence of `a` and `b`, which is not zero.
fn remainder_sequence(a: &Poly, b: &Poly, extra: Extra) -> Result<Euclid> {
    let mut euclid = Euclid::new(a.field(), a.coeffs(), b.coeffs(), extra)?;
    euclid.reduce_to(0)?;
    Ok(euclid)
}

/// The inverse of the leading coefficient, or zero if there is none.
fn normaliser(field: Field, f: &[Elem]) -> Elem {
    f.last().and_then(|&lead| field.inv(lead).ok()).unwrap_or_default()
}

impl Poly {
    /// The monic greatest common divisor, in O(M(n) log n). That of 0 and 0 is 0.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (a, b) = (Poly::from_ints(field, [-1, 0, 1]), Poly::from_ints(field, [2, 4, 2]));
    /// assert_eq!(a.gcd(&b)?.to_string(), "x + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let field = self.field();
        check_field(field, other.field())?;
        let gcd = if other.is_zero() {
            self.copy_of_coeffs()?
        } else {
            remainder_sequence(self, other, Extra::Nothing)?.into_remainder(0)
        };
        let unit = normaliser(field, &gcd);
        Ok(Self::scaled(field, gcd, unit))
    }

    /// The [`gcd`](Self::gcd) g, and the s and t of least degree with s·`self` + t·`other` = g, in
    /// O(M(n) log n).
    ///
    /// If `other` is not zero and divides `self`, s is 0. If both are zero, so are all three.
    ///
    /// # Errors
    /// As [`gcd`](Self::gcd).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (a, b) = (Poly::from_ints(field, [1, 0, 1]), Poly::x(field));
    /// assert_eq!(a.xgcd(&b)?, (Poly::one(field), Poly::one(field), -Poly::x(field)));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let field = self.field();
        check_field(field, other.field())?;
        let ([s, t], gcd) = if other.is_zero() {
            ([vec![field.one()], Vec::new()], self.copy_of_coeffs()?)
        } else {
            let euclid = remainder_sequence(self, other, Extra::Cofactors)?;
            (euclid.cofactors(0)?, euclid.into_remainder(0))
        };
        let unit = normaliser(field, &gcd);
        Ok([gcd, s, t].map(|coeffs| Self::scaled(field, coeffs, unit)).into())
    }

    /// The inverse modulo `modulus`, of lower degree than that, in O(M(n) log n). Modulo a constant
    /// it is 0, as every residue is.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`]; [`Error::NotCoprime`] with the degree of the common factor; those of
    /// [`gcd`](Self::gcd).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// assert_eq!(Poly::x(field).inv_mod(&Poly::from_ints(field, [1, 0, 1]))?, -Poly::x(field));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn inv_mod(&self, modulus: &Self) -> Result<Self> {
        let (gcd, inverse, _) = self.residue(modulus)?.xgcd(modulus)?;
        if gcd.len() == 1 { Ok(inverse) } else { Err(Error::NotCoprime { degree: gcd.len() - 1 }) }
    }

    /// The remainder, with the error that suits a modulus.
    fn residue(&self, modulus: &Self) -> Result<Self> {
        check_field(self.field(), modulus.field())?;
        if modulus.is_zero() { Err(Error::ZeroModulus) } else { Ok(self.div_rem(modulus)?.1) }
    }

    /// The resultant, which is the determinant of the Sylvester matrix, in O(M(n) log n).
    ///
    /// It is 0 if an operand is zero, and 1 for two other constants.
    ///
    /// # Errors
    /// As [`gcd`](Self::gcd).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::from_ints(field, [1, 0, 1]);
    /// assert_eq!(Poly::from_ints(field, [-3, 1]).resultant(&f)?, f.evaluate(field.elem(3)));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<Elem> {
        check_field(self.field(), other.field())?;
        if self.is_zero() || other.is_zero() {
            return Ok(Elem::ZERO);
        }
        Ok(remainder_sequence(self, other, Extra::Resultant)?.resultant())
    }

    /// The discriminant c^(2n − 2)·Π (r − s)², over the pairs of roots, for degree n and leading
    /// coefficient c. Costs O(M(n) log n). That of a constant is 0.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// assert_eq!(Poly::from_ints(field, [1, 5, 2]).discriminant()?, field.elem(5 * 5 - 4 * 2));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<Elem> {
        Need::words(self.len()).request()?;
        let (field, derivative, lead) = (self.field(), self.derivative(), self.leading_coeff());
        if derivative.is_zero() {
            return Ok(Elem::ZERO);
        }
        // The formula takes the derivative at degree n − 1, which it lacks if p divides n.
        let degree = self.len() - 1;
        let missing = field.pow(lead, (degree - derivative.len()) as u64);
        let value = field.div(field.mul(self.resultant(&derivative)?, missing), lead)?;
        Ok(if degree % 4 >= 2 { field.neg(value) } else { value })
    }
}
