//! What is the same over the integers and the rationals, given their sums, products and quotients.

use std::ops::{Mul, MulAssign};

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use papilio_field::Result;
use papilio_field::internal::{folds, operators};
use papilio_runtime::internal::or_panic;

use super::integer::IntPoly;
use super::rational::RatPoly;
use crate::fraction::Rational;

macro_rules! shared {
    ($Poly:ident over $Coeff:ident) => {
        impl $Poly {
            fn one() -> Self {
                IntPoly::new([1]).into()
            }

            /// Sets one coefficient. All are packed anew, so to build a polynomial use
            /// [`new`](Self::new).
            ///
            /// # Errors
            /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory), which leaves it as it was.
            ///
            /// ```
            #[doc = concat!("let mut f = papilio::", stringify!($Poly), "::default();")]
            /// f.set_coeff(2, &5.into())?;
            /// assert_eq!(f.to_string(), "5*x^2");
            /// # Ok::<(), papilio::Error>(())
            /// ```
            pub fn set_coeff(&mut self, exponent: usize, c: &$Coeff) -> Result<()> {
                let change = Self::one().scale(&(c - self.coeff(exponent)))?;
                *self = self.try_add(&change.shift_left(exponent)?)?;
                Ok(())
            }

            /// The remainder of [`div_rem`](Self::div_rem).
            ///
            /// # Errors
            /// As there.
            pub fn try_rem(&self, divisor: &Self) -> Result<Self> {
                Ok(self.div_rem(divisor)?.1)
            }

            /// The product modulo x^`len`, at the cost of a product of that length.
            ///
            /// # Errors
            /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
            ///
            /// ```
            #[doc = concat!("let f: papilio::", stringify!($Poly), " = papilio::IntPoly::new([1, 2, 3]).into();")]
            /// assert_eq!(f.mul_low(&f, 2)?.to_string(), "4*x + 1");
            /// assert_eq!(f.pow_series(1000, 2)?.to_string(), "2000*x + 1");
            /// # Ok::<(), papilio::Error>(())
            /// ```
            pub fn mul_low(&self, other: &Self, len: usize) -> Result<Self> {
                self.truncate(len)?.try_mul(&other.truncate(len)?)?.truncate(len)
            }

            /// The power modulo x^`len`, by O(log `exponent`) products of that length. 0^0 is 1.
            ///
            /// # Errors
            /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
            pub fn pow_series(&self, exponent: u64, len: usize) -> Result<Self> {
                self.pow_series_words(&[exponent], len)
            }

            /// [`pow_series`](Self::pow_series) for an exponent of any size, lowest word first.
            ///
            /// # Errors
            /// As there.
            pub fn pow_series_words(&self, exponent: &[u64], len: usize) -> Result<Self> {
                let (base, exponent) = (self.truncate(len)?, UBig::from_words(exponent));
                // The constant term shows most absurd powers before any work.
                Rational::from(base.coeff(0))
                    .request_power(u64::try_from(&exponent).unwrap_or(u64::MAX))?;
                (0..exponent.bit_len()).rev().try_fold(Self::one().truncate(len)?, |power, bit| {
                    let square = power.try_mul(&power)?.truncate(len)?;
                    if exponent.bit(bit) { square.mul_low(&base, len) } else { Ok(square) }
                })
            }
        }

        // A coefficient comes by value and on the right alone. With a second product of references,
        // `&a * &b.into()` would no longer compile.
        impl Mul<$Coeff> for &$Poly {
            type Output = $Poly;
            #[track_caller]
            fn mul(self, factor: $Coeff) -> $Poly {
                or_panic(self.scale(&factor))
            }
        }

        impl Mul<$Coeff> for $Poly {
            type Output = Self;
            #[track_caller]
            fn mul(self, factor: $Coeff) -> Self {
                &self * factor
            }
        }

        impl MulAssign<$Coeff> for $Poly {
            #[track_caller]
            fn mul_assign(&mut self, factor: $Coeff) {
                *self = &*self * factor;
            }
        }

        operators!($Poly: Add = try_add, Sub = try_sub, Mul = try_mul, Div = try_div, Rem = try_rem);
        folds!($Poly: <$Poly>::default(), <$Poly>::one());
    };
}

shared!(IntPoly over IBig);
shared!(RatPoly over Rational);
