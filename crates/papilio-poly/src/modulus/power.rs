//! Powers modulo a polynomial.

use papilio_field::Result;
use papilio_runtime::internal::{Need, get_or_race};

use super::{Modulus, Multiplier};
use crate::Poly;
use crate::product::mul;

/// The widest window of exponent bits. Its table has half as many entries as it has values.
const MAX_WINDOW: usize = 5;

fn bit_len(words: &[u64]) -> usize {
    let top = words.iter().rposition(|&word| word != 0);
    top.map_or(0, |top| 64 * (top + 1) - words[top].leading_zeros() as usize)
}

/// The window that takes the fewest products for an exponent of so many bits.
fn window_width(bits: usize) -> usize {
    let cost = |width: usize| (2 << width) / 2 + bits / (width + 1);
    (1..=MAX_WINDOW).min_by_key(|&width| cost(width)).unwrap_or(1)
}

impl Modulus {
    /// base^exponent, for about 2·M(n) for each bit of the exponent. 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn pow(&self, base: &Poly, exponent: u64) -> Result<Poly> {
        self.pow_words(base, &[exponent])
    }

    /// [`pow`](Self::pow) for an exponent of any size, given by its 64-bit words, lowest first.
    ///
    /// # Errors
    /// As there.
    ///
    /// ```
    /// # use papilio::{Field, Modulus, Poly};
    /// let field = Field::new(101)?;
    /// let modulus = Modulus::new(&Poly::from_ints(field, [-1, 0, 0, 1]))?;
    /// assert_eq!(modulus.pow_words(&Poly::x(field), &[1, 1])?.to_string(), "x^2"); // 2^64 + 1
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pow_words(&self, base: &Poly, exponent: &[u64]) -> Result<Poly> {
        let base = self.reduce(base)?;
        Need::request_for(16 * self.degree(), || self.power_need(base.len(), exponent))?;
        Ok(self.power(&base, exponent))
    }

    /// x^p, computed once.
    pub(crate) fn x_to_the_p(&self) -> Result<&Poly> {
        let (field, exponent) = (self.field(), [self.field().modulus()]);
        if self.x_to_the_p.get().is_none() {
            Need::request_for(4 * self.degree(), || self.power_need(2, &exponent))?;
        }
        Ok(get_or_race(&self.x_to_the_p, || self.power(&Poly::x(field), &exponent)))
    }

    /// The modulus of a `divisor` of this one, which inherits x^p.
    pub(crate) fn of_divisor(&self, divisor: &Poly) -> Result<Self> {
        let modulus = Self::new(divisor)?;
        if let Some(power) = self.x_to_the_p.get() {
            // Reducing may use threads, so it is done outside the lock.
            let _ = modulus.x_to_the_p.set(modulus.reduce(power)?);
        }
        Ok(modulus)
    }

    /// base^exponent, for a base that is reduced or linear.
    pub(crate) fn power(&self, base: &Poly, exponent: &[u64]) -> Poly {
        let field = self.field();
        let bit = |i: usize| (exponent[i / 64] >> (i % 64) & 1) as usize;
        let mut remaining = bit_len(exponent);
        let mut power = self.residue(vec![field.one()]);
        if base.len() <= 2 {
            // A linear factor fits into the reduction of the square.
            return (0..remaining).rev().fold(power, |power, i| {
                let square = mul(field, power.coeffs(), power.coeffs());
                self.residue(if bit(i) == 1 { mul(field, &square, base.coeffs()) } else { square })
            });
        }
        let width = window_width(remaining);
        let odd_powers = self.odd_powers(base, 1 << (width - 1));
        while remaining > 0 {
            // The next zero, or the longest run of bits that starts and ends with a one.
            let ones = (remaining.saturating_sub(width)..remaining).find(|&i| bit(i) == 1);
            let end = ones.filter(|_| bit(remaining - 1) == 1).unwrap_or(remaining - 1);
            let mut window = 0;
            for i in (end..remaining).rev() {
                (power, window) = (self.product(&power, &power), 2 * window + bit(i));
            }
            if window > 0 {
                power = self.times(&power, [&odd_powers[window / 2]]);
            }
            remaining = end;
        }
        power
    }

    /// The need of [`power`](Self::power).
    pub(crate) fn power_need(&self, base_len: usize, exponent: &[u64]) -> Need {
        if base_len <= 2 {
            return self.residue_need().times(2) + self.product_need();
        }
        let multiplier = self.multiplier_footprint();
        let odd_powers = multiplier.held.times(1 << (window_width(bit_len(exponent)) - 1));
        odd_powers + self.residue_need() + multiplier.scratch
    }

    /// base, base³, base⁵ and so on.
    fn odd_powers(&self, base: &Poly, count: usize) -> Vec<Multiplier> {
        let mut powers = vec![self.multiplier(base.clone())];
        if count > 1 {
            let square = self.times(base, [&powers[0]]);
            for i in 1..count {
                powers.push(self.multiplier(self.times(&square, [&powers[i - 1]])));
            }
        }
        powers
    }
}

impl Poly {
    /// The power modulo `modulus`, as [`Modulus::pow`], which also takes longer exponents.
    ///
    /// # Errors
    /// Those of [`Modulus::new`] and [`Modulus::pow`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let fibonacci = Poly::from_ints(field, [-1, -1, 1]);
    /// assert_eq!(Poly::x(field).pow_mod(10, &fibonacci)?.to_ints(), [34, 55]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self> {
        Modulus::new(modulus)?.pow(self, exponent)
    }
}
