//! Division with remainder.

mod classical;
mod divisor;
mod narrow;
mod remainder;
mod removal;

use classical::{FewTerms, Units};
pub(crate) use divisor::DivisionPlan;
pub use divisor::Divisor;
use divisor::{div_rem_need, split};
use papilio_field::internal::{check_field, kernels, operators};
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, Entry, Need, Scratch};
pub use remainder::Remainder;

use crate::Poly;
use crate::poly::shrink;
use crate::series::triangular;

/// Up to this many coefficients in all, a division goes row by row.
const FEW_COEFFICIENTS: usize = 16;

/// The same where the rows need no reductions.
const FEW_LAZY_COEFFICIENTS: usize = 22;

/// Up to this length of the divisor, no look at its shape can beat long division on vectors.
const SHORT_DIVISOR: usize = 32;

/// Divides in place by `b`, whose last coefficient is not zero. The first b.len() − 1 places of `a`
/// become the remainder, and the others the quotient.
#[inline]
pub(crate) fn divide(field: Field, a: &mut [Elem], b: &[Elem], remainder: Remainder) {
    divide_scaled(&field, a, b, remainder, [field.one(); 2]);
}

/// Divides in place, as for elements, but with plain residues in their place.
#[inline(always)]
pub fn divide_residues(field: &Field, a: &mut [Elem], b: &[Elem], remainder: Remainder) {
    // Both have a factor 1/R, which the quotient loses.
    divide_scaled(field, a, b, remainder, [1, field.ring().r_squared()].map(bytemuck::cast));
}

/// The same, with the quotient times the first of two elements that are each other's inverse.
#[inline(always)]
fn divide_scaled(
    field: &Field,
    a: &mut [Elem],
    b: &[Elem],
    remainder: Remainder,
    [scale, inverse_scale]: [Elem; 2],
) {
    if a.len() < b.len() {
        return;
    }
    let units =
        Units { inverse: field.inv(b[b.len() - 1]).unwrap_or_default(), scale, inverse_scale };
    if let [constant, _] = *b
        && a.len() > 3
    {
        classical::by_linear(field, a, constant, units);
    } else if a.len() + b.len()
        <= if field.modulus() >> 30 == 0 { FEW_LAZY_COEFFICIENTS } else { FEW_COEFFICIENTS }
    {
        classical::by_rows(field, a, b, units);
    } else if narrow::serves(field) && (2..=SHORT_DIVISOR).contains(&b.len()) {
        narrow::divide(field, a, b, units, remainder);
    } else {
        divide_by_shape(field, a, b, units, remainder);
    }
}

fn divide_by_shape(field: &Field, a: &mut [Elem], b: &[Elem], units: Units, remainder: Remainder) {
    let (unused, plan) = plan(*field, [a.len(), b.len()], remainder);
    let (a, b) = (&mut a[unused..], &b[unused..]);
    if let Some(terms) = FewTerms::of(b) {
        terms.divide(*field, a, b, units.inverse);
    } else if let Some(plan) = plan {
        plan.prepare(b).divide(a, b, remainder);
    } else if narrow::serves(field) {
        return narrow::divide(field, a, b, units, remainder);
    } else {
        classical::in_runs(*field, a, b, units.inverse, remainder);
    }
    if units.scale != field.one() {
        kernels::scale(*field, &mut a[b.len() - 1..], units.scale);
    }
}

/// The need of a division in place.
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
    let (longest, len) = (field.tuning().get(Entry::LongDivision), b - unused);
    // Long division on vectors is about as fast as a schoolbook product, whatever the longer side.
    let is_lopsided = narrow::serves(&field) && 2 * quotient_len.min(len) <= longest;
    let is_long =
        quotient_len > triangular::MAX_TERMS && quotient_len.max(len) > longest && !is_lopsided;
    (unused, is_long.then(|| DivisionPlan::for_quotient(field, len, quotient_len)))
}

/// The quotient of `a` by a `b` that is not zero. It spends nothing on a remainder.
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

operators!(Poly: Div = try_div, Rem = try_rem);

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

    /// The quotient of [`div_rem`](Self::div_rem) alone, which costs less.
    ///
    /// # Errors
    /// As there.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        check_field(self.field(), divisor.field())?;
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { exact_quotient(self, divisor) }
    }

    /// The remainder of [`div_rem`](Self::div_rem) alone.
    ///
    /// # Errors
    /// As there.
    pub fn try_rem(&self, divisor: &Self) -> Result<Self> {
        let (field, lens) = (self.field(), [self.len(), divisor.len()]);
        check_field(field, divisor.field())?;
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        Need::request_for(lens[0], || {
            Need::words(lens[0]) + divide_need(field, lens, Remainder::Wanted)
        })?;
        let mut coeffs = self.coeffs().to_vec();
        divide(field, &mut coeffs, divisor.coeffs(), Remainder::Wanted);
        coeffs.truncate(degree);
        shrink(&mut coeffs);
        Ok(Self::new(field, coeffs))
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
