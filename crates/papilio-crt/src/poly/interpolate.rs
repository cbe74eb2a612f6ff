//! Interpolation over the rationals.

use dashu_int::ops::BitTest;
use papilio_field::{Error, Result};
use papilio_poly::Poly;
use papilio_poly::internal::TreePlan;
use papilio_runtime::internal::check_len;

use super::modular::lift;
use super::rational::{RatPoly, over_common};
use crate::fraction::Rational;
use crate::lift::{Image, Lift, Lifted, quotients};
use crate::lists::{first_repeat, try_collect};
use crate::view::View;

impl RatPoly {
    /// The polynomial of least degree with these values at these points.
    ///
    /// It takes an interpolation modulo a prime for each word of the result's own coefficients and
    /// of its largest term at a point, however many points there are.
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`], [`Error::LengthMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let f = RatPoly::interpolate(&[0, 1, 2].map(Rational::from), &[0, 1, 3].map(Rational::from))?;
    /// assert_eq!(f.to_string(), "1/2*x^2 + 1/2*x");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn interpolate(points: &[Rational], values: &[Rational]) -> Result<Self> {
        check_len(points.len(), values.len())?;
        if let Some([first, second]) = first_repeat(points.iter())? {
            return Err(Error::RepeatedPoint { first, second });
        }
        let all = || points.iter().chain(values);
        let numerators = all().map(|number| View::from(number.numerator()));
        let denominators = all().map(|number| number.denominator().into());
        let inputs = try_collect(4 * points.len(), numerators.chain(denominators))?;
        let image = |field, parts| {
            let Some(residues) = quotients(field, parts) else { return Ok(None) };
            let (points, values) = residues.split_at(points.len());
            match Poly::interpolate(field, points, values) {
                Err(Error::RepeatedPoint { .. }) => Ok(None),
                outcome => Ok(Some(Image::new(outcome?.into_coeffs()))),
            }
        };

        let [point_bits, value_bits] =
            [points, values].map(|list| list.iter().map(Rational::height_bits).max().unwrap_or(0));
        let mut f = Self::default();
        // With its denominators cleared, f(point) − value is a multiple of the modulus. If it is
        // smaller than that, it is zero.
        let mut check = |lifted: &Lifted<Rational>| {
            f = over_common(&lifted.values)?;
            let len = f.numerator().len();
            let own_bits = f.numerator().height_bits().max(f.denominator().bit_len());
            let bits = own_bits + value_bits + len.saturating_sub(1) * point_bits + len.bit_len();
            Ok(bits < lifted.modulus.bit_len())
        };
        let need = |field| {
            let plan = TreePlan::new(field, points.len());
            (plan.need_with(plan.interpolate_need()), 2 * points.len())
        };
        lift(Lift::until_stable(), &inputs, &image, &need, Some(&mut check))?;
        Ok(f)
    }
}
