//! The circular and hyperbolic functions of a series, and their inverses.

use papilio_field::Result;
use papilio_runtime::internal::Need;

use crate::Poly;

/// A circular or hyperbolic function, or the inverse of one, for [`Poly::trig_series`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "these are the usual names")]
#[non_exhaustive]
pub enum Trig {
    Sin,
    Cos,
    Tan,
    Asin,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Atanh,
}

/// 1 + f², or 1 − f² for the other `sign`, modulo x^`len`.
fn one_and_square(f: &Poly, sign: i8, len: usize) -> Result<Poly> {
    let (field, square) = (f.field(), f.mul_low(f, len)?);
    Ok(Poly::scaled(field, square.into_coeffs(), field.elem(sign)) + Poly::one(field))
}

/// ∫ f′/`divisor` modulo x^`len`.
fn integral_of_quotient(f: &Poly, divisor: &Poly, len: usize) -> Result<Poly> {
    f.derivative().div_series(divisor, len - 1)?.integral()
}

/// tan f by Newton's iteration on atan, which doubles the precision of t by t + (f − atan t)·(1 + t²).
fn tangent(f: &Poly, len: usize) -> Result<Poly> {
    // tan f = f + f³/3 + …
    if len <= 3 {
        return Ok(f.truncate(len));
    }
    let known = len.div_ceil(2);
    let t = tangent(f, known)?;
    let slope = one_and_square(&t, 1, len)?;
    // The derivative of f − atan t is (f′·slope − t′)/slope, whose numerator starts where t′ ends.
    let numerator = f.truncate(len).derivative().mul_middle(&slope, known - 1..len - 1)?;
    let error = numerator.div_series(&slope, len - known)?.shift_left(known - 1)?.integral()?;
    Ok(error.shift_right(known).mul_low(&slope, len - known)?.shift_left(known)? + t)
}

impl Poly {
    /// A function of this series modulo x^`len`, in O(M(len)).
    ///
    /// # Errors
    /// [`Error::ConstantTerm`](papilio_field::Error::ConstantTerm) unless that is 0;
    /// [`Error::PastCharacteristic`](papilio_field::Error::PastCharacteristic) if `len` > p;
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly, Trig};
    /// let field = Field::new(101)?;
    /// let sine = Poly::x(field).trig_series(Trig::Sin, 5)?;
    /// assert_eq!(sine.scale(field.elem(6)), Poly::from_ints(field, [0, 6, 0, -1]));
    /// assert_eq!(sine.trig_series(Trig::Asin, 5)?, Poly::x(field));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn trig_series(&self, function: Trig, len: usize) -> Result<Self> {
        use Trig::*;
        let field = self.field();
        self.check_transcendental("trigonometric function", 0, len)?;
        // Each step asks for its own memory. This is for the few series that are held between them.
        Need::words(len).times(4).request()?;
        let (f, one) = (self.truncate(len), Self::one(field));
        // From here on p > 2.
        if len <= 2 {
            return Ok(if matches!(function, Cos | Cosh) { one.truncate(len) } else { f });
        }
        let half = field.inv(field.elem(2))?;
        let times = |f: Self, factor| Self::scaled(field, f.into_coeffs(), factor);
        let (halved, doubled) = (|f| times(f, half), |f| times(f, field.elem(2)));
        // Where −1 is a square, the exponential is faster than the tangent: sin f = −i·sinh(i·f).
        let twins = [(Sin, Sinh), (Cos, Cosh), (Tan, Tanh)];
        if let Some(&(_, twin)) = twins.iter().find(|(circular, _)| *circular == function)
            && let Ok(i) = field.sqrt(field.elem(-1))
        {
            let value = times(f, i).trig_series(twin, len)?;
            return Ok(if function == Cos { value } else { times(value, field.neg(i)) });
        }
        match function {
            Atan | Atanh => {
                let sign = if function == Atan { 1 } else { -1 };
                integral_of_quotient(&f, &one_and_square(&f, sign, len)?, len)
            }
            Asin | Asinh => {
                let sign = if function == Asin { -1 } else { 1 };
                integral_of_quotient(&f, &one_and_square(&f, sign, len)?.sqrt_series(len)?, len)
            }
            Tan => tangent(&f, len),
            // With t = tan(f/2), the sine is 2t/(1 + t²) and the cosine 2/(1 + t²) − 1.
            Sin | Cos => {
                let t = tangent(&halved(f), len)?;
                let divisor = one_and_square(&t, 1, len)?;
                if function == Sin {
                    doubled(t).div_series(&divisor, len)
                } else {
                    Ok(doubled(divisor.inv_series(len)?) - one)
                }
            }
            Sinh | Cosh => {
                let growing = f.exp_series(len)?;
                let falling = growing.inv_series(len)?;
                Ok(halved(if function == Sinh { growing - falling } else { growing + falling }))
            }
            // tanh f = 1 − 2/(exp 2f + 1).
            Tanh => Ok(-doubled((doubled(f).exp_series(len)? + &one).inv_series(len)?) + one),
        }
    }
}
