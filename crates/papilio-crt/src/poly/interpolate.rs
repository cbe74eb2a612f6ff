//! Interpolation over the rationals.

use std::collections::HashMap;

use dashu_int::ops::BitTest;
use papilio_field::{Error, Result};
use papilio_poly::Poly;
use papilio_runtime::internal::check_len;

use super::RatPoly;
use super::modular::lift;
use crate::big::View;
use crate::lift::quotients;
use crate::{Image, Lift, Lifted, Rational};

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
        let mut seen = HashMap::with_capacity(points.len());
        for (second, point) in points.iter().enumerate() {
            if let Some(first) = seen.insert(point, second) {
                return Err(Error::RepeatedPoint { first, second });
            }
        }
        let all = || points.iter().chain(values);
        let numerators = all().map(|number| View::from(number.numerator()));
        let inputs: Vec<_> =
            numerators.chain(all().map(|number| number.denominator().into())).collect();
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
            f = Self::new(lifted.values.iter().cloned())?;
            let len = f.numerator().len();
            let own_bits = f.numerator().height_bits().max(f.denominator().bit_len());
            let bits = own_bits + value_bits + len.saturating_sub(1) * point_bits + len.bit_len();
            Ok(bits < lifted.modulus.bit_len())
        };
        lift(Lift::until_stable(), &inputs, &image, Some(&mut check))?;
        Ok(f)
    }
}
