//! Powers of a series.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::Need;

use super::exponential::{exponential, exponential_need, logarithm, logarithm_need};
use super::{head, valuation};
use crate::Poly;
use crate::product::{power, power_need};

/// Up to this exponent, repeated squaring beats a logarithm and an exponential.
const SMALL_EXPONENT: u128 = 16;

/// The number with these words, lowest first, modulo `modulus` < 2^127.
fn residue(words: &[u64], modulus: u128) -> u128 {
    let bits = words.iter().rev().flat_map(|word| (0..64).rev().map(move |bit| word >> bit & 1));
    bits.fold(0, |high, bit| {
        let sum = 2 * high + u128::from(bit);
        if sum >= modulus { sum - modulus } else { sum }
    })
}

/// How a power of a series that starts with 1 is found, to some length.
struct Plan {
    /// An exponent that gives the same power.
    exponent: u128,
    uses_logarithm: bool,
}

impl Plan {
    fn new(field: Field, f_len: usize, exponent: &[u64], len: usize) -> Self {
        // f^q = f(x^q) for every power q of p, and that is 1 once q reaches the length.
        let p = u128::from(field.modulus());
        let mut period = p;
        while period < len as u128 {
            period *= p;
        }
        let exponent = residue(exponent, period);
        let is_short = exponent.saturating_mul(f_len as u128 - 1) < len as u128;
        Self { exponent, uses_logarithm: period == p && exponent > SMALL_EXPONENT && !is_short }
    }

    /// The power of `f` to at most `len` ≥ 1 coefficients.
    fn power(&self, field: Field, f: &[Elem], len: usize) -> Vec<Elem> {
        if !self.uses_logarithm {
            return power(field, f, self.exponent, len);
        }
        let mut logarithm = logarithm(field, f, len);
        kernels::scale(field, &mut logarithm, field.elem(self.exponent));
        exponential(field, &logarithm, len)
    }

    fn need(&self, field: Field, f_len: usize, len: usize) -> Need {
        if !self.uses_logarithm {
            return power_need(field, f_len, self.exponent, len);
        }
        logarithm_need(field, f_len, len).or(Need::words(len) + exponential_need(field, len, len))
    }
}

impl Poly {
    /// The power modulo x^`len`. 0^0 is 1.
    ///
    /// Costs at most about 9/2·M(len) if `len` ≤ p, and O(M(len) log len) otherwise.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(1_000_000_007)?, [1, 1]);
    /// assert_eq!(f.pow_series(1000, 3)?.to_ints(), [1, 1000, 499_500]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pow_series(&self, exponent: u64, len: usize) -> Result<Self> {
        self.pow_series_words(&[exponent], len)
    }

    /// [`pow_series`](Self::pow_series) for an exponent of any size, given by its 64-bit words,
    /// lowest first. Reading them takes linear time.
    ///
    /// # Errors
    /// As there.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(2)?, [1, 1]);
    /// assert_eq!(f.pow_series_words(&[1, 1], 100)?, f); // the exponent 2^64 + 1
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pow_series_words(&self, exponent: &[u64], len: usize) -> Result<Self> {
        let (field, f) = (self.field(), self.coeffs());
        let saturated = match exponent {
            [] => 0,
            [low, high @ ..] if high.iter().all(|&word| word == 0) => *low,
            _ => u64::MAX,
        };
        if saturated == 0 {
            return Ok(Self::one(field).truncate(len));
        }
        let lowest = valuation(f).unwrap_or(usize::MAX);
        let shift = saturated.saturating_mul(lowest as u64);
        if shift >= len as u64 {
            return Ok(Self::zero(field));
        }
        // The whole power may be shorter than `len`.
        let degree = saturated.saturating_mul((f.len() - 1 - lowest) as u64);
        let len = (len as u64 - shift).min(degree.saturating_add(1)) as usize;
        let unit = head(&f[lowest..], len);
        let plan = Plan::new(field, unit.len(), exponent, len);
        Need::request_for(len, || Need::words(unit.len()) + plan.need(field, unit.len(), len))?;
        let mut unit = unit.to_vec();
        kernels::scale(field, &mut unit, field.inv(f[lowest])?);
        let mut power = plan.power(field, &unit, len);
        let reduced = residue(exponent, u128::from(field.modulus() - 1));
        kernels::scale(field, &mut power, field.pow(f[lowest], reduced as u64));
        let power = Self::new(field, power);
        if shift == 0 { Ok(power) } else { power.shift_left(shift as usize) }
    }
}
