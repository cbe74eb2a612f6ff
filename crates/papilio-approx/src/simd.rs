//! Vectors of real and complex numbers with operators, on pulp's back ends.
//!
//! Whatever runs under [`dispatch!`] must be `#[inline(always)]`, or it loses the CPU features.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;
use pulp::Simd;

/// The most lanes of any back end. Padding to a multiple of this suits them all.
pub(crate) const MAX_LANES: usize = 8;

/// Runs the body with `$simd` bound to the token of the back end in use.
macro_rules! dispatch {
    (|$simd:ident| $body:expr) => {
        match $crate::simd::arch() {
            #[cfg(target_arch = "x86_64")]
            pulp::Arch::V4($simd) => $crate::simd::dispatch!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            pulp::Arch::V3($simd) => $crate::simd::dispatch!(@enter $simd, $body),
            #[cfg(target_arch = "aarch64")]
            pulp::Arch::Neon($simd) => $crate::simd::dispatch!(@enter $simd, $body),
            _ => {
                let $simd = pulp::Scalar::new();
                $body
            }
        }
    };
    (@enter $simd:ident, $body:expr) => {
        $crate::simd::enter($simd, #[inline(always)] || $body)
    };
}
pub(crate) use dispatch;

/// The bound makes the closure `FnOnce` alone. Any other is called through a shim that is not inlined.
#[inline(always)]
pub(crate) fn enter<S: Simd, T>(simd: S, body: impl FnOnce() -> T) -> T {
    simd.vectorize(body)
}

/// The best of pulp's back ends that `PAPILIO_BACKEND` allows.
pub(crate) fn arch() -> pulp::Arch {
    match papilio_runtime::Backend::current() {
        Ok(papilio_runtime::Backend::Portable) | Err(_) => pulp::Arch::Scalar,
        #[cfg(target_arch = "x86_64")]
        Ok(papilio_runtime::Backend::Avx2) => {
            pulp::x86::V3::try_new().map_or(pulp::Arch::Scalar, pulp::Arch::V3)
        }
        Ok(_) => pulp::Arch::new(),
    }
}

/// A real number in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Reals<S: Simd>(pub(crate) S, pub(crate) S::f64s);

impl<S: Simd> Reals<S> {
    #[inline(always)]
    pub(crate) fn splat(simd: S, value: f64) -> Self {
        Self(simd, simd.splat_f64s(value))
    }

    /// Another constant on the same back end.
    #[inline(always)]
    pub(crate) fn constant(self, value: f64) -> Self {
        Self::splat(self.0, value)
    }

    #[inline(always)]
    pub(crate) fn load(simd: S, from: &[f64], at: usize) -> Self {
        Self(simd, S::as_simd_f64s(&from[at..at + S::F64_LANES]).0[0])
    }

    #[inline(always)]
    pub(crate) fn store(self, to: &mut [f64], at: usize) {
        S::as_mut_simd_f64s(&mut to[at..at + S::F64_LANES]).0[0] = self.1;
    }

    /// `self·factor + term`, fused where that is fast.
    #[inline(always)]
    pub(crate) fn mul_add(self, factor: Self, term: Self) -> Self {
        Self(self.0, self.0.mul_add_e_f64s(self.1, factor.1, term.1))
    }

    /// `term − self·factor`, fused where that is fast.
    #[inline(always)]
    pub(crate) fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        Self(self.0, self.0.negate_mul_add_e_f64s(self.1, factor.1, term.1))
    }

    #[inline(always)]
    pub(crate) fn abs(self) -> Self {
        Self(self.0, self.0.abs_f64s(self.1))
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        Self(self.0, self.0.max_f64s(self.1, other.1))
    }

    #[inline(always)]
    pub(crate) fn recip(self) -> Self {
        self.constant(1.0) / self
    }

    /// `yes` in the lanes where `self < bound`, and `no` in the others.
    #[inline(always)]
    pub(crate) fn if_below(self, bound: Self, yes: Self, no: Self) -> Self {
        Self(self.0, self.0.select_f64s(self.0.less_than_f64s(self.1, bound.1), yes.1, no.1))
    }

    #[inline(always)]
    pub(crate) fn sum(self) -> f64 {
        self.0.reduce_sum_f64s(self.1)
    }

    /// The polynomial with these coefficients, from the constant term up.
    #[inline(always)]
    pub(crate) fn polynomial<const N: usize>(self, coeffs: &[f64; N]) -> Self {
        let mut sum = self.constant(coeffs[N - 1]);
        for &coeff in coeffs[..N - 1].iter().rev() {
            sum = sum.mul_add(self, self.constant(coeff));
        }
        sum
    }
}

macro_rules! operator {
    ($($name:ident $method:ident $lanewise:ident),*) => {$(
        impl<S: Simd> $name for Reals<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$lanewise(self.1, other.1))
            }
        }

        impl<S: Simd> $name<f64> for Reals<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(self.constant(other))
            }
        }
    )*};
}
operator!(Add add add_f64s, Sub sub sub_f64s, Mul mul mul_f64s, Div div div_f64s);

impl<S: Simd> Neg for Reals<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0, self.0.neg_f64s(self.1))
    }
}

/// A complex number in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Complexes<S: Simd> {
    pub(crate) re: Reals<S>,
    pub(crate) im: Reals<S>,
}

impl<S: Simd> Complexes<S> {
    #[inline(always)]
    pub(crate) fn splat(simd: S, value: Complex64) -> Self {
        Self { re: Reals::splat(simd, value.re), im: Reals::splat(simd, value.im) }
    }

    #[inline(always)]
    pub(crate) fn zero(simd: S) -> Self {
        Self::splat(simd, Complex64::ZERO)
    }

    /// `self·factor + term`
    #[inline(always)]
    pub(crate) fn mul_add(self, factor: Self, term: Self) -> Self {
        Self {
            re: self.im.neg_mul_add(factor.im, self.re.mul_add(factor.re, term.re)),
            im: self.im.mul_add(factor.re, self.re.mul_add(factor.im, term.im)),
        }
    }

    /// `self·factor + term`
    #[inline(always)]
    pub(crate) fn scale_add(self, factor: Reals<S>, term: Self) -> Self {
        Self { re: self.re.mul_add(factor, term.re), im: self.im.mul_add(factor, term.im) }
    }

    #[inline(always)]
    pub(crate) fn scale(self, factor: Reals<S>) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[inline(always)]
    pub(crate) fn norm_sqr(self) -> Reals<S> {
        self.re.mul_add(self.re, self.im * self.im)
    }

    #[inline(always)]
    pub(crate) fn sum(self) -> Complex64 {
        Complex64::new(self.re.sum(), self.im.sum())
    }
}

impl<S: Simd> Add for Complexes<S> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<S: Simd> Sub for Complexes<S> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<S: Simd> Mul for Complexes<S> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.im.neg_mul_add(other.im, self.re * other.re),
            im: self.im.mul_add(other.re, self.re * other.im),
        }
    }
}

/// Complex numbers with the real parts apart from the imaginary ones, as vectors load them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Split<T> {
    pub(crate) re: T,
    pub(crate) im: T,
}

impl<const N: usize> Split<[f64; N]> {
    pub(crate) const ZERO: Self = Self { re: [0.0; N], im: [0.0; N] };
}

impl<T: AsRef<[f64]>> Split<T> {
    #[inline(always)]
    pub(crate) fn get(&self, at: usize) -> Complex64 {
        Complex64::new(self.re.as_ref()[at], self.im.as_ref()[at])
    }

    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S, at: usize) -> Complexes<S> {
        let (re, im) = (self.re.as_ref(), self.im.as_ref());
        Complexes { re: Reals::load(simd, re, at), im: Reals::load(simd, im, at) }
    }
}

impl<T: AsMut<[f64]>> Split<T> {
    #[inline(always)]
    pub(crate) fn set(&mut self, at: usize, value: Complex64) {
        (self.re.as_mut()[at], self.im.as_mut()[at]) = (value.re, value.im);
    }

    /// Overwrites the first entries.
    #[inline(always)]
    pub(crate) fn set_all(&mut self, values: &[Complex64]) {
        let (re, im) = (self.re.as_mut().iter_mut(), self.im.as_mut().iter_mut());
        for ((re, im), value) in re.zip(im).zip(values) {
            (*re, *im) = (value.re, value.im);
        }
    }

    #[inline(always)]
    pub(crate) fn store<S: Simd>(&mut self, at: usize, values: Complexes<S>) {
        values.re.store(self.re.as_mut(), at);
        values.im.store(self.im.as_mut(), at);
    }
}
