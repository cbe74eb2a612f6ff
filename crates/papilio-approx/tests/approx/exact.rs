//! The naive twins: direct sums in double-double arithmetic, about 31 digits.

use std::ops::{Add, Mul};

use papilio_approx::Complex64;

#[derive(Clone, Copy, Debug)]
struct Real(f64, f64);

impl Real {
    fn sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        Self(sum, (a - (sum - (sum - a))) + (b - (sum - a)))
    }

    fn plus(self, other: Self) -> Self {
        let Self(sum, error) = Self::sum(self.0, other.0);
        Self::sum(sum, error + self.1 + other.1)
    }

    fn times(self, other: Self) -> Self {
        let product = self.0 * other.0;
        Self::sum(product, self.0.mul_add(other.0, -product) + self.0 * other.1 + self.1 * other.0)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Exact(Real, Real);

impl<T: Into<Complex64>> From<T> for Exact {
    fn from(value: T) -> Self {
        let value = value.into();
        Self(Real(value.re, 0.0), Real(value.im, 0.0))
    }
}

impl Add for Exact {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.plus(other.0), self.1.plus(other.1))
    }
}

impl Mul for Exact {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let Real(high, low) = self.1.times(other.1);
        let re = self.0.times(other.0).plus(Real(-high, -low));
        Self(re, self.0.times(other.1).plus(self.1.times(other.0)))
    }
}

impl Exact {
    pub(crate) fn rounded(self) -> Complex64 {
        Complex64::new(self.0.0, self.1.0)
    }

    pub(crate) fn real_part(self) -> Self {
        Self(self.0, Real(0.0, 0.0))
    }

    pub(crate) fn pow(self, exponent: usize) -> Self {
        match exponent {
            0 => 1.0.into(),
            _ if exponent % 2 == 1 => self * self.pow(exponent - 1),
            _ => (self * self).pow(exponent / 2),
        }
    }

    /// 1/k
    fn unit_fraction(k: usize) -> Self {
        let high = 1.0 / k as f64;
        Self(Real(high, high.mul_add(-(k as f64), 1.0) / k as f64), Real(0.0, 0.0))
    }

    /// e^(i·self), by Taylor's series and squaring.
    pub(crate) fn cis(self) -> Self {
        let parts = (4.0 * self.rounded().norm()).ceil().max(1.0) as usize;
        let small = self * Self::unit_fraction(parts) * Complex64::I.into();
        let step = |sum, k| Self::from(1.0) + sum * small * Self::unit_fraction(k);
        (1..24).rev().fold(1.0.into(), step).pow(parts)
    }

    /// e^(2πi/order)
    pub(crate) fn root(order: usize) -> Self {
        let tau = Self(Real(std::f64::consts::TAU, 2.449_293_598_294_706_4e-16), Real(0.0, 0.0));
        (tau * Self::unit_fraction(order)).cis()
    }

    pub(crate) fn value_of(self, coeffs: &[Complex64]) -> Complex64 {
        coeffs.iter().rev().fold(Self::from(0.0), |sum, &coeff| sum * self + coeff.into()).rounded()
    }
}

/// Some indices below `count`: both ends, and a spread between them.
pub(crate) fn sample(count: usize, wanted: usize) -> impl Iterator<Item = usize> {
    let step = (count / wanted) | 1;
    (0..count).filter(move |&index| index % step == 0 || index < 4 || index + 4 >= count)
}

/// Checks the contract of evaluation at as many of the points as a fixed effort allows.
#[track_caller]
pub(crate) fn assert_values(
    case: &str,
    coeffs: &[Complex64],
    point: impl Fn(usize) -> Exact,
    values: &[Complex64],
    eps: f64,
) {
    let total: f64 = coeffs.iter().map(|coeff| coeff.norm()).sum();
    for index in sample(values.len(), 12 + 60_000 / coeffs.len().max(1)) {
        let z = point(index);
        let growth = z.rounded().norm().max(1.0).powf(coeffs.len() as f64 - 1.0);
        let (error, bound) = ((values[index] - z.value_of(coeffs)).norm(), eps * total * growth);
        let (len, z) = (coeffs.len(), z.rounded());
        assert!(error <= bound, "{case}, n = {len}, ε = {eps:e}, at {z}: {error:e} > {bound:e}");
    }
}

/// Checks the contract of a Cauchy sum. Each term is good to a few roundings of itself, which is
/// far within the bound, and their sum is exact.
#[track_caller]
pub(crate) fn assert_sums(
    case: &str,
    [nodes, weights, points]: [&[Complex64]; 3],
    values: &[Complex64],
    eps: f64,
) {
    assert_eq!(values.len(), points.len());
    for index in sample(points.len(), 60_000 / nodes.len().max(1) + 8) {
        let (mut sum, mut total) = (Exact::from(0.0), 0.0);
        for (node, weight) in nodes.iter().zip(weights).filter(|(node, _)| **node != points[index])
        {
            let difference = points[index] - node;
            let size = difference.l1_norm();
            let term = weight / (difference / size) / size;
            (sum, total) = (sum + term.into(), total + term.norm());
        }
        let (error, bound) = ((values[index] - sum.rounded()).norm(), eps * total);
        assert!(error <= bound, "{case}, ε = {eps:e}, point {index}: {error:e} > {bound:e}");
    }
}
