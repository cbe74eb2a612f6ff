//! `+`, `-` and the products with a constant, on values and references.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use papilio_field::internal::{check_field, kernels, operators};
use papilio_field::{Elem, Field, Scalar};
use papilio_runtime::internal::{or_panic, zeroed};

use super::{Poly, Sign, sum_len, trimmed, write_sum};

/// For the functions that have no way to return an error.
#[inline]
#[track_caller]
pub(crate) fn expect_same_field(left: Field, right: Field) {
    or_panic(check_field(left, right));
}

impl Poly {
    /// For operators, which ask for no memory.
    fn sum_in_granted_memory(&self, sign: Sign, other: &Self) -> Self {
        let (field, a, b) = (self.field, self.coeffs(), other.coeffs());
        let mut coeffs = zeroed(sum_len(field, a, sign, b));
        write_sum(field, a, sign, b, &mut coeffs);
        Self { field, coeffs }
    }

    #[track_caller]
    fn update(&mut self, other: &Self, kernel: fn(Field, &mut [Elem], &[Elem])) {
        expect_same_field(self.field, other.field);
        if other.len() > self.len() {
            self.coeffs.reserve_exact(other.len() - self.len());
            self.coeffs.resize(other.len(), Elem::ZERO);
        }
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

impl Add for &Poly {
    type Output = Poly;
    #[track_caller]
    fn add(self, other: Self) -> Poly {
        expect_same_field(self.field, other.field);
        self.sum_in_granted_memory(Sign::Plus, other)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    #[track_caller]
    fn sub(self, other: Self) -> Poly {
        expect_same_field(self.field, other.field);
        self.sum_in_granted_memory(Sign::Minus, other)
    }
}

impl Add<Poly> for &Poly {
    type Output = Poly;
    #[track_caller]
    fn add(self, mut other: Poly) -> Poly {
        expect_same_field(self.field, other.field);
        other += self;
        other
    }
}

impl Sub<Poly> for &Poly {
    type Output = Poly;
    #[track_caller]
    fn sub(self, other: Poly) -> Poly {
        self + -other
    }
}

operators!(@by_value Add, add, AddAssign, add_assign, Poly);
operators!(@by_value Sub, sub, SubAssign, sub_assign, Poly);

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

impl MulAssign<Elem> for Poly {
    fn mul_assign(&mut self, factor: Elem) {
        *self = Self::scaled(self.field, std::mem::take(&mut self.coeffs), factor);
    }
}

impl MulAssign<Scalar> for Poly {
    #[track_caller]
    fn mul_assign(&mut self, factor: Scalar) {
        expect_same_field(self.field, factor.field());
        *self *= factor.elem();
    }
}

macro_rules! products_with {
    ($($Constant:ty),+) => {$(
        products_with!(@on $Constant, Poly, std::convert::identity);
        products_with!(@on $Constant, &Poly, Poly::clone);
    )+};
    (@on $Constant:ty, $Operand:ty, $owned:path) => {
        impl Mul<$Constant> for $Operand {
            type Output = Poly;
            #[track_caller]
            fn mul(self, factor: $Constant) -> Poly {
                let mut product = $owned(self);
                product *= factor;
                product
            }
        }

        impl Mul<$Operand> for $Constant {
            type Output = Poly;
            #[track_caller]
            fn mul(self, poly: $Operand) -> Poly {
                poly * self
            }
        }
    };
}

products_with!(Elem, Scalar);
