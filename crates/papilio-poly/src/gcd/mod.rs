//! Euclid's algorithm and what follows from it, in O(M(n) log n).

mod berlekamp_massey;
mod euclid;
mod half;
mod rational;
mod steps;
mod transition;

pub use berlekamp_massey::BerlekampMassey;
pub use berlekamp_massey::{Pace, until_settled};
use euclid::{Euclid, Extra};
use papilio_field::internal::check_field;
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::ensure_room_for_product;

use crate::Poly;

/// Checks that the operands share a field, and that there is memory for their matrices.
fn check_operands(a: &Poly, b: &Poly) -> Result<()> {
    check_field(a.field(), b.field())?;
    ensure_room(a.field(), a.len().max(b.len()))
}

/// Checks that there is memory for the steps on operands of `len` coefficients.
fn ensure_room(field: Field, len: usize) -> Result<()> {
    ensure_room_for_product(field, len.saturating_mul(8))
}

/// The same where the matrices are kept and multiplied.
fn ensure_room_for_cofactors(field: Field, len: usize) -> Result<()> {
    ensure_room(field, len.saturating_mul(2))
}

/// The whole remainder sequence of `a` and `b`, which is not zero.
fn remainder_sequence(a: &Poly, b: &Poly, extra: Extra) -> Euclid {
    let mut euclid = Euclid::new(a.field(), a.coeffs(), b.coeffs(), extra);
    euclid.reduce_to(0);
    euclid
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
        check_operands(self, other)?;
        if other.is_zero() {
            return Ok(self.monic());
        }
        let euclid = remainder_sequence(self, other, Extra::Nothing);
        Ok(Self::new(self.field(), euclid.remainder(0).to_vec()).monic())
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
        check_operands(self, other)?;
        let field = self.field();
        ensure_room_for_cofactors(field, self.len().max(other.len()))?;
        let (gcd, [s, t]) = if other.is_zero() {
            (self.coeffs().to_vec(), [vec![field.one()], Vec::new()])
        } else {
            let euclid = remainder_sequence(self, other, Extra::Cofactors);
            (euclid.remainder(0).to_vec(), euclid.cofactors(0))
        };
        let unit = gcd.last().and_then(|&lead| field.inv(lead).ok()).unwrap_or_default();
        Ok([gcd, s, t].map(|coeffs| Self::new(field, coeffs).scale(unit)).into())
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
        check_operands(self, modulus)?;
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
        check_operands(self, other)?;
        if self.is_zero() || other.is_zero() {
            return Ok(Elem::ZERO);
        }
        Ok(remainder_sequence(self, other, Extra::Resultant).resultant())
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
        check_operands(self, self)?;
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
