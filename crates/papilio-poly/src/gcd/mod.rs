//! Euclid's algorithm and what follows from it, in O(M(n) log n).

mod berlekamp_massey;
mod closed_forms;
mod euclid;
mod half;
mod halfway;
mod rational;
mod steps;
mod transition;

use std::borrow::Cow;

pub use berlekamp_massey::BerlekampMassey;
pub use berlekamp_massey::{Pace, until_settled};
pub use euclid::gcd_need;
use euclid::{Euclid, Extra};
use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Need, Scratch};
use steps::Progress;

use crate::Poly;

/// The whole remainder sequence of `a` and `b`, which is not zero.
fn remainder_sequence(field: Field, a: &[Elem], b: &[Elem], extra: Extra) -> Result<Euclid> {
    let mut euclid = Euclid::new(field, a, b, extra)?;
    euclid.reduce_to(0)?;
    Ok(euclid)
}

/// The inverse of the leading coefficient, or zero if there is none.
fn normaliser(field: Field, f: &[Elem]) -> Elem {
    f.last().and_then(|&lead| field.inv(lead).ok()).unwrap_or_default()
}

/// The gcd of two trimmed polynomials, scaled to lead with `lead`. A short one stays in `scratch`.
///
/// # Errors
/// [`Error::OutOfMemory`].
#[inline]
pub fn gcd<'a>(
    field: Field,
    [a, b]: [&[Elem]; 2],
    lead: Elem,
    scratch: &'a mut Scratch,
) -> Result<Cow<'a, [Elem]>> {
    let normalise = |gcd: &mut [Elem]| match gcd {
        [constant] => *constant = lead,
        _ => kernels::scale(field, gcd, field.mul(normaliser(field, gcd), lead)),
    };
    let lens = [a.len(), b.len()];
    if euclid::is_short(field, lens) {
        let gcd = steps::finish(&mut Progress::new(field, lens, false), [b, a], scratch);
        normalise(gcd);
        return Ok(Cow::Borrowed(gcd));
    }
    let mut gcd = if b.is_empty() {
        Need::words(a.len()).request().map(|()| a.to_vec())?
    } else {
        remainder_sequence(field, a, b, Extra::Nothing)?.take_remainder(0)
    };
    normalise(&mut gcd);
    Ok(Cow::Owned(gcd))
}

/// [`Poly::resultant`] for trimmed coefficients. Short ones take no allocation.
///
/// # Errors
/// [`Error::OutOfMemory`].
#[inline]
pub fn resultant(field: Field, a: &[Elem], b: &[Elem]) -> Result<Elem> {
    let lens = [a.len(), b.len()];
    if let Some(value) = closed_forms::resultant(field, a, b) {
        Ok(value)
    } else if euclid::is_short(field, lens) {
        let (mut progress, mut scratch) = (Progress::new(field, lens, true), Scratch::new());
        let last = steps::finish(&mut progress, [b, a], &mut scratch);
        Ok(progress.resultant(last))
    } else {
        Ok(remainder_sequence(field, a, b, Extra::Resultant)?.resultant())
    }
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
        Ok(Self::new(
            field,
            gcd(field, [self.coeffs(), other.coeffs()], field.one(), &mut Scratch::new())?
                .into_owned(),
        ))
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
            let mut euclid =
                remainder_sequence(field, self.coeffs(), other.coeffs(), Extra::Cofactors)?;
            (euclid.cofactors(0)?, euclid.take_remainder(0))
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
        if modulus.is_zero() { Err(Error::ZeroModulus) } else { self.try_rem(modulus) }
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
        resultant(self.field(), self.coeffs(), other.coeffs())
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
