//! Division with remainder.

mod classical;
mod divisor;
mod remainder;

use classical::FewTerms;
pub(crate) use divisor::DivisionPlan;
pub use divisor::Divisor;
use divisor::{div_rem_need, split};
use papilio_field::internal::check_field;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, Entry, Need, Scratch};
pub use remainder::Remainder;

use crate::Poly;
use crate::poly::shrink;
use crate::series::triangular;

/// Up to this many coefficients in all, a division goes row by row.
const FEW_COEFFICIENTS: usize = 16;

/// Divides in place by `b`, whose last coefficient is not zero. The first b.len() − 1 places of `a`
/// become the remainder, and the others the quotient.
#[inline]
pub fn divide(field: Field, a: &mut [Elem], b: &[Elem], remainder: Remainder) {
    if a.len() < b.len() {
        return;
    }
    if a.len() + b.len() <= FEW_COEFFICIENTS {
        classical::by_rows(field, a, b, field.inv(b[b.len() - 1]).unwrap_or_default());
    } else {
        divide_by_shape(field, a, b, remainder);
    }
}

fn divide_by_shape(field: Field, a: &mut [Elem], b: &[Elem], remainder: Remainder) {
    let (unused, plan) = plan(field, [a.len(), b.len()], remainder);
    let (a, b) = (&mut a[unused..], &b[unused..]);
    let unit = || field.inv(b[b.len() - 1]).unwrap_or_default();
    if let [constant, _] = *b {
        classical::by_linear(field, a, constant, unit());
    } else if let Some(terms) = FewTerms::of(b) {
        terms.divide(field, a, b, unit());
    } else if let Some(plan) = plan {
        plan.prepare(b).divide(a, b, remainder);
    } else {
        classical::in_runs(field, a, b, unit(), remainder);
    }
}

/// The need of [`divide`].
pub fn divide_need(field: Field, lens: [usize; 2], remainder: Remainder) -> Need {
    plan(field, lens, remainder).1.map_or(Need::NONE, |plan| plan.prepared_footprint().total())
}

/// The need of [`Poly::div_rem`], for a divisor that is not zero.
pub fn one_division_need(field: Field, lens: [usize; 2]) -> Need {
    div_rem_need(lens[0], lens[1] - 1, divide_need(field, lens, Remainder::Wanted))
}

/// The low coefficients that play no part, and the plan for the rest unless long division is faster.
#[inline]
fn plan(field: Field, [a, b]: [usize; 2], remainder: Remainder) -> (usize, Option<DivisionPlan>) {
    let quotient_len = (a + 1).saturating_sub(b);
    // Only the highest coefficients of the divisor reach the quotient.
    let unused = if remainder == Remainder::Skipped { b.saturating_sub(quotient_len) } else { 0 };
    let is_long = quotient_len > triangular::MAX_TERMS
        && quotient_len.max(b - unused) > field.tuning().get(Entry::LongDivision);
    (unused, is_long.then(|| DivisionPlan::for_quotient(field, b - unused, quotient_len)))
}

/// a/b, for a `b` that divides `a` and is not zero.
pub(crate) fn exact_quotient(a: &Poly, b: &Poly) -> Result<Poly> {
    let (field, lens) = (a.field(), [a.len(), b.len()]);
    let divides = b.coeffs() != [field.one()];
    Need::request_for(a.len(), || {
        Need::words(a.len()) + divide_need(field, lens, Remainder::Skipped).when(divides)
    })?;
    let mut coeffs = a.coeffs().to_vec();
    if divides {
        divide(field, &mut coeffs, b.coeffs(), Remainder::Skipped);
        coeffs.drain(..a.len().min(b.len() - 1));
        shrink(&mut coeffs);
    }
    Ok(Poly::new(field, coeffs))
}

impl Poly {
    /// The quotient and the remainder, in O(n log m) for a dividend of length n and the shorter of
    /// divisor and quotient of length m. To divide by one polynomial often, make a [`Divisor`].
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (a, b) = (Poly::from_ints(field, [2, 0, 0, 1]), Poly::from_ints(field, [-1, 1]));
    /// let (quotient, remainder) = a.div_rem(&b)?;
    /// assert_eq!((quotient.to_ints(), remainder.to_ints()), (vec![1, 1, 1], vec![3]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let field = self.field();
        check_field(field, divisor.field())?;
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        let len = self.len();
        Need::request_for(len, || one_division_need(field, [len, degree + 1]))?;
        let mut coeffs = self.coeffs().to_vec();
        divide(field, &mut coeffs, divisor.coeffs(), Remainder::Wanted);
        Ok(split(field, coeffs, degree))
    }

    /// As [`add_into`](Self::add_into), for the two results of [`div_rem`](Self::div_rem).
    ///
    /// # Errors
    /// As [`div_rem`](Self::div_rem).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (mut quotient, mut remainder) = (Poly::zero(field), Poly::zero(field));
    /// Poly::from_ints(field, [2, 3, 4]).div_rem_into(&Poly::x(field), &mut quotient, &mut remainder)?;
    /// assert_eq!((quotient.to_ints(), remainder.to_ints()), (vec![3, 4], vec![2]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn div_rem_into(
        &self,
        divisor: &Self,
        quotient: &mut Self,
        remainder: &mut Self,
    ) -> Result<()> {
        let (field, len) = (self.field(), self.len());
        check_field(field, divisor.field())?;
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?.min(len);
        Need::request_for(len, || {
            let results = quotient.growth_need(len - degree) + remainder.growth_need(degree);
            Buffer::need(len)
                + divide_need(field, [len, divisor.len()], Remainder::Wanted).or(results)
        })?;
        let mut scratch = Scratch::new();
        let coeffs = scratch.take(len);
        coeffs.copy_from_slice(self.coeffs());
        divide(field, coeffs, divisor.coeffs(), Remainder::Wanted);
        for (out, part) in [(remainder, &coeffs[..degree]), (quotient, &coeffs[degree..])] {
            out.overwrite(field, part.len(), |out| out.copy_from_slice(part));
        }
        Ok(())
    }

    /// The quotient by a factor, at the cost of [`div_rem`](Self::div_rem).
    ///
    /// # Errors
    /// [`Error::InexactDivision`] if there is a remainder, and those of [`div_rem`](Self::div_rem).
    ///
    /// ```
    /// # use papilio::{Error, Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::from_ints(field, [-1, 0, 1]);
    /// assert_eq!(f.div_exact(&Poly::from_ints(field, [-1, 1]))?.to_ints(), [1, 1]);
    /// assert_eq!(f.div_exact(&Poly::x(field)), Err(Error::InexactDivision));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
    }
}
