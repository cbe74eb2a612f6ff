//! Elements that know their field, for formulas written with operators.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::field::check_field;
use crate::{Elem, Field, Integer, Result};
use papilio_runtime::internal::or_panic;

/// An element together with its field.
///
/// `+`, `-` and `*` cost O(1) and take another scalar or an integer on the right. Division can
/// fail, so it is [`inv`](Self::inv).
///
/// ```
/// # use papilio::Field;
/// let field = Field::new(101)?;
/// let x = field.scalar(field.elem(7));
/// let y = (x * x - 9) * (x + 3).inv()?;
/// assert_eq!(y.value(), 4);
/// # Ok::<(), papilio::Error>(())
/// ```
///
/// # Panics
/// An operator has no way to return an error, so it panics if the fields of its operands differ.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scalar {
    field: Field,
    elem: Elem,
}

impl Field {
    /// The element as a [`Scalar`], which has operators.
    #[inline]
    pub fn scalar(self, elem: Elem) -> Scalar {
        Scalar { field: self, elem }
    }
}

impl Scalar {
    /// The field.
    #[inline]
    pub fn field(self) -> Field {
        self.field
    }

    /// The bare element.
    #[inline]
    pub fn elem(self) -> Elem {
        self.elem
    }

    /// The integer in [0, p) that this stands for.
    #[inline]
    pub fn value(self) -> u64 {
        self.field.value(self.elem)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.elem.is_zero()
    }

    /// As [`Field::pow`].
    pub fn pow(self, exponent: u64) -> Self {
        self.field.scalar(self.field.pow(self.elem, exponent))
    }

    /// As [`Field::inv`].
    ///
    /// # Errors
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero).
    pub fn inv(self) -> Result<Self> {
        Ok(self.field.scalar(self.field.inv(self.elem)?))
    }
}

macro_rules! operator {
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident) => {
        impl $Op for Scalar {
            type Output = Self;
            #[inline]
            #[track_caller]
            fn $op(self, other: Self) -> Self {
                or_panic(check_field(self.field, other.field));
                self.field.scalar(self.field.$op(self.elem, other.elem))
            }
        }

        impl<T: Integer> $Op<T> for Scalar {
            type Output = Self;
            #[inline]
            fn $op(self, other: T) -> Self {
                self.field.scalar(self.field.$op(self.elem, self.field.elem(other)))
            }
        }

        impl<T> $OpAssign<T> for Scalar
        where
            Self: $Op<T, Output = Self>,
        {
            #[inline]
            #[track_caller]
            fn $op_assign(&mut self, other: T) {
                *self = $Op::$op(*self, other);
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign);
operator!(Sub, sub, SubAssign, sub_assign);
operator!(Mul, mul, MulAssign, mul_assign);

crate::folds!(Scalar);

impl Neg for Scalar {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self.field.scalar(self.field.neg(self.elem))
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

impl fmt::Debug for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mod {}", self.value(), self.field.modulus())
    }
}
