//! The series that others are built from.

use super::d_finite::Series;
use crate::domain::Domain;
use crate::domain::lists::{poly, small_poly};
use crate::error::Result;
use crate::operator::Equation;

/// A function for [`Series::elementary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Elementary {
    /// exp(x).
    Exp,
    /// log(1 + x).
    Log1p,
    /// sin(x).
    Sin,
    /// cos(x).
    Cos,
    /// sinh(x).
    Sinh,
    /// cosh(x).
    Cosh,
    /// arcsin(x).
    Asin,
    /// arctan(x).
    Atan,
    /// arsinh(x).
    Asinh,
    /// artanh(x).
    Atanh,
}

impl Elementary {
    /// The coefficients of the equation, and the first two of the series.
    fn definition(self) -> (&'static [&'static [i128]], [i128; 2]) {
        match self {
            Self::Exp => (&[&[-1], &[1]], [1, 1]),
            Self::Log1p => (&[&[], &[1], &[1, 1]], [0, 1]),
            Self::Sin => (&[&[1], &[], &[1]], [0, 1]),
            Self::Cos => (&[&[1], &[], &[1]], [1, 0]),
            Self::Sinh => (&[&[-1], &[], &[1]], [0, 1]),
            Self::Cosh => (&[&[-1], &[], &[1]], [1, 0]),
            Self::Asin => (&[&[], &[0, -1], &[1, 0, -1]], [0, 1]),
            Self::Atan => (&[&[], &[0, 2], &[1, 0, 1]], [0, 1]),
            Self::Asinh => (&[&[], &[0, 1], &[1, 0, 1]], [0, 1]),
            Self::Atanh => (&[&[], &[0, -2], &[1, 0, -1]], [0, 1]),
        }
    }
}

impl<D: Domain> Series<D> {
    /// The series of a function at 0, in constant time. For other arguments see
    /// [`compose`](Self::compose), and for roots [`pow_fraction`](Self::pow_fraction).
    ///
    /// # Errors
    /// Modulo 2, where some of the equations say nothing.
    pub fn elementary(domain: D, function: Elementary) -> Result<Self> {
        let (coeffs, initial) = function.definition();
        let equation = Equation::new(domain, coeffs.iter().map(|coeff| small_poly(domain, coeff)))?;
        Self::new(equation, initial.map(|term| domain.integer(term)).to_vec())
    }

    /// The polynomial f with these coefficients, as the solution of f·y′ = f′·y, for the cost of a
    /// gcd.
    ///
    /// # Errors
    /// There is no memory for the work.
    ///
    /// ```
    /// # use papilio::dfinite::{Rationals, Series};
    /// let cube = Series::polynomial(Rationals, &[1, 3, 3, 1].map(Into::into))?;
    /// assert_eq!(cube.equation().to_string(), "(x + 1)*y' - 3*y = 0");
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn polynomial(domain: D, coeffs: &[D::Value]) -> Result<Self> {
        let f = poly(domain, coeffs.to_vec())?;
        if D::len(&f) == 0 {
            return Self::new(Equation::new(domain, [small_poly(domain, &[1])])?, Vec::new());
        }
        let equation = Equation::new(domain, [D::multiple(&D::derivative(&f), -1), f])?;
        let valuation = coeffs.iter().take_while(|coeff| D::is_zero(coeff)).count();
        // In characteristic 0 the lowest term is the only free one.
        Self::new(
            equation,
            coeffs[..if D::IS_RATIONAL { valuation + 1 } else { coeffs.len() }].to_vec(),
        )
    }
}
