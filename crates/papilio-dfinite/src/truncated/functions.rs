//! The elementary functions of a series.

use papilio_crt::Rational;

use super::interface::{Truncated, precisions};
use crate::error::Result;

/// A function of one argument. The logarithm is taken at 1, and all others at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "these are the usual names")]
pub enum Function {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Asin,
    Atan,
    Asinh,
    Atanh,
}

impl Function {
    /// The value modulo x^`len`, in O(M(len)), at its centre plus a series that starts with 0.
    pub(crate) fn at<T: Truncated>(self, f: &T, len: usize) -> Result<T> {
        let half = Rational::new(1, 2)?;
        let one_plus_square =
            |g: &T, sign: i8| g.times(g, len)?.scaled(&sign.into())?.plus_integer(1);
        match self {
            Self::Exp => f.exp(len),
            Self::Log => f.plus_integer(1).and_then(|g| g.integral_over(&g, len)),
            Self::Atan => f.integral_over(&one_plus_square(f, 1)?, len),
            Self::Atanh => f.integral_over(&one_plus_square(f, -1)?, len),
            Self::Asinh => f.integral_over(&one_plus_square(f, 1)?.root(2, len)?, len),
            Self::Asin => f.integral_over(&one_plus_square(f, -1)?.root(2, len)?, len),
            Self::Tan => precisions(len).try_fold(T::constant(f.domain(), &0.into())?, |t, len| {
                // Newton's iteration on the arctangent.
                let slope = t.times(&t, len)?.plus_integer(1)?;
                let error = f.moved(0..len, 0)?.minus(&t.integral_over(&slope, len)?)?;
                t.plus(&error.times(&slope, len)?)
            }),
            Self::Sin | Self::Cos => {
                let t = Self::Tan.at(&f.scaled(&half)?, len)?;
                let top = if self == Self::Sin { t.plus(&t) } else { one_plus_square(&t, -1) };
                top?.over(&one_plus_square(&t, 1)?, len)
            }
            Self::Sinh | Self::Cosh => {
                let (rising, sign) = (f.exp(len)?, if self == Self::Sinh { -1 } else { 1 });
                rising.plus(&rising.inverse(len)?.scaled(&sign.into())?)?.scaled(&half)
            }
            Self::Tanh => {
                let square = f.plus(f)?.exp(len)?;
                square.plus_integer(-1)?.over(&square.plus_integer(1)?, len)
            }
        }
    }
}
