//! Brown's modular gcd, stopped by trial division.

use std::cmp::Reverse;

use dashu_int::{IBig, UBig};
use papilio_field::{Error, Result};
use papilio_poly::Poly;
use papilio_poly::internal::gcd_need as poly_gcd_need;

use super::integer::IntPoly;
use super::modular::lift_pair;
use crate::big::{gcd, gcd_need};
use crate::lift::{Image, Lift, Lifted};
use crate::twiddles::request_arithmetic;
use crate::view::View;

impl IntPoly {
    /// The greatest common divisor, with a positive leading coefficient. That of 0 and 0 is 0.
    ///
    /// It takes a gcd modulo a prime for each word of the result's coefficients, and two exact
    /// divisions as its proof.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let (a, b) = (IntPoly::new([6, 0, -6]), IntPoly::new([4, 8, 4]));
    /// assert_eq!(a.gcd(&b)?.to_string(), "2*x + 2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let ((a_content, a), (b_content, b)) =
            (self.content_and_part()?, other.content_and_part()?);
        let content = of_integers([a_content, b_content])?;
        let part = match (a.len(), b.len()) {
            (_, 0) | (1, _) => a,
            (0, _) | (_, 1) => b,
            _ => of_primitive(&a, &b)?,
        };
        part.scale(content.as_ibig())
    }
}

fn of_integers(pair: [IBig; 2]) -> Result<UBig> {
    let [a, b] = pair.map(|integer| integer.into_parts().1);
    let (a_words, b_words) = (a.as_words().len(), b.as_words().len());
    request_arithmetic(a_words + b_words, || gcd_need(a_words, b_words)).map(|()| gcd(&a, &b))
}

/// Modulo a prime that keeps the leading coefficient of the gcd, the degree can only rise. So a
/// common divisor with the degree of an image is the greatest.
fn of_primitive(a: &IntPoly, b: &IntPoly) -> Result<IntPoly> {
    let lead = of_integers([a, b].map(IntPoly::leading_coeff))?;
    let image = |a: Poly, b: Poly| {
        let lead = View::from(&lead).residue(a.field());
        if lead.is_zero() {
            return Ok(None);
        }
        let monic = a.gcd(&b)?;
        let (len, scaled) = (monic.len(), if monic.len() == 1 { monic } else { monic.scale(lead) });
        Ok(Some(Image::with_luck(scaled.into_coeffs(), Reverse(len))))
    };
    let mut divisor = IntPoly::default();
    let mut check = |lifted: &Lifted<IBig, _>| {
        divisor = IntPoly::of_slice(&lifted.values)?.content_and_part()?.1;
        match a.div_primitive(&divisor).and_then(|_| b.div_primitive(&divisor)) {
            Err(Error::InexactDivision) => Ok(false),
            outcome => outcome.map(|_| true),
        }
    };

    lift_pair(Lift::until_stable(), [a, b], image, poly_gcd_need, Some(&mut check))?;
    Ok(divisor)
}
