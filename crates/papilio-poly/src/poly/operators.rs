//! `+`, `-` and `*` on values and references.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Field};

use super::{Poly, trimmed};
use crate::product::mul;

/// For the functions that have no way to return an error.
#[inline]
#[track_caller]
pub(crate) fn expect_same_field(left: Field, right: Field) {
    if let Err(error) = check_field(left, right) {
        panic!("{error}");
    }
}

impl Poly {
    #[track_caller]
    fn update(&mut self, other: &Self, kernel: fn(Field, &mut [Elem], &[Elem])) {
        expect_same_field(self.field, other.field);
        self.coeffs.resize(self.len().max(other.len()), Elem::ZERO);
        kernel(self.field, &mut self.coeffs, &other.coeffs);
        self.coeffs.truncate(trimmed(&self.coeffs).len());
    }
}

impl AddAssign<&Self> for Poly {
    #[track_caller]
    fn add_assign(&mut self, other: &Self) {
        self.update(other, kernels::add);
    }
}

impl SubAssign<&Self> for Poly {
    #[track_caller]
    fn sub_assign(&mut self, other: &Self) {
        self.update(other, kernels::sub);
    }
}

impl MulAssign<&Self> for Poly {
    #[track_caller]
    fn mul_assign(&mut self, other: &Self) {
        *self = &*self * other;
    }
}

impl Add for &Poly {
    type Output = Poly;
    #[track_caller]
    fn add(self, other: Self) -> Poly {
        self.clone() + other
    }
}

impl Sub for &Poly {
    type Output = Poly;
    #[track_caller]
    fn sub(self, other: Self) -> Poly {
        self.clone() - other
    }
}

impl Mul for &Poly {
    type Output = Poly;
    #[inline]
    #[track_caller]
    fn mul(self, other: Self) -> Poly {
        expect_same_field(self.field, other.field);
        Poly { field: self.field, coeffs: mul(self.field, &self.coeffs, &other.coeffs) }
    }
}

/// The forms with an operand by value, from the two by reference.
macro_rules! by_value {
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident) => {
        impl $OpAssign for Poly {
            #[track_caller]
            fn $op_assign(&mut self, other: Self) {
                self.$op_assign(&other);
            }
        }

        impl $Op<&Self> for Poly {
            type Output = Self;
            #[track_caller]
            fn $op(mut self, other: &Self) -> Self {
                self.$op_assign(other);
                self
            }
        }

        impl $Op for Poly {
            type Output = Self;
            #[track_caller]
            fn $op(self, other: Self) -> Self {
                self.$op(&other)
            }
        }

        impl $Op<Poly> for &Poly {
            type Output = Poly;
            #[track_caller]
            fn $op(self, other: Poly) -> Poly {
                self.$op(&other)
            }
        }
    };
}

by_value!(Add, add, AddAssign, add_assign);
by_value!(Sub, sub, SubAssign, sub_assign);
by_value!(Mul, mul, MulAssign, mul_assign);

impl Neg for Poly {
    type Output = Self;
    fn neg(mut self) -> Self {
        kernels::neg(self.field, &mut self.coeffs);
        self
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        -self.clone()
    }
}
