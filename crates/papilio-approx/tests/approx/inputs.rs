//! Random and hard inputs.

use std::f64::consts::TAU;

use papilio_approx::Complex64;
use papilio_field::internal::Random;

pub(crate) struct Inputs(Random);

impl Inputs {
    pub(crate) fn new() -> Self {
        let seed = std::env::var("PAPILIO_TEST_SEED").map_or(0, |seed| seed.parse().unwrap());
        Self(Random::new(seed))
    }

    /// In [0, 1).
    pub(crate) fn uniform(&mut self) -> f64 {
        (self.0.word() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Points at random angles, whose moduli are what `modulus` makes of a uniform number.
    pub(crate) fn around(&mut self, count: usize, modulus: impl Fn(f64) -> f64) -> Vec<Complex64> {
        let point = |_| Complex64::from_polar(modulus(self.uniform()), TAU * self.uniform());
        (0..count).map(point).collect()
    }

    /// Points with moduli from 1 − `width` to 1.
    pub(crate) fn ring(&mut self, count: usize, width: f64) -> Vec<Complex64> {
        self.around(count, |t| 1.0 - width * t)
    }

    /// A lone term at either end of the band is the worst case of a grid, and sums that add up at
    /// one point are the worst of dropped terms.
    pub(crate) fn polynomials(&mut self, len: usize) -> [(&'static str, Vec<Complex64>); 5] {
        let from = |coeff: &dyn Fn(usize) -> f64| (0..len).map(|j| coeff(j).into()).collect();
        [
            ("random", self.ring(len, 1.0)),
            ("top term", from(&|j| f64::from(j + 1 == len))),
            ("constant term", from(&|j| if j == 0 { 1.0 } else { 1e-30 })),
            ("ones", from(&|_| 1.0)),
            ("alternating", from(&|j| if j % 2 == 0 { 1.0 } else { -1.0 })),
        ]
    }
}
