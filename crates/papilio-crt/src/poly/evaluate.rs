//! Values at integers and fractions, by halves.

use std::ops::Range;

use dashu_int::IBig;
use papilio_field::Result;
use papilio_runtime::internal::{ensure_allocatable, try_map, worth_threads};

use super::{IntPoly, RatPoly};
use crate::Rational;
use crate::big::{View, WORDS_PER_PRODUCT_WORD, mul, mul_signed, pow};

/// Runs of this many coefficients go by Horner's rule.
const HORNER_LEN: usize = 8;

/// The powers x^(2^k) of an integer.
struct Squares(Vec<IBig>);

impl Squares {
    /// Enough for the exponents below `len`.
    fn new(base: &IBig, len: usize) -> Self {
        let mut squares = vec![base.clone()];
        while 1 << squares.len() < len {
            let last = &squares[squares.len() - 1];
            squares.push(mul_signed(last, last));
        }
        Self(squares)
    }

    fn times(&self, mut value: IBig, exponent: usize) -> IBig {
        for (bit, square) in self.0.iter().enumerate() {
            if exponent >> bit & 1 == 1 && !square.is_one() {
                value = mul_signed(&value, square);
            }
        }
        value
    }
}

impl IntPoly {
    /// The value at a point, in O(I(n) log n) for a value of n words.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// assert_eq!(IntPoly::new([1, 2, 3]).evaluate(&(-10).into())?, 281.into());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn evaluate(&self, point: &IBig) -> Result<IBig> {
        self.homogeneous_value(point, &IBig::ONE)
    }

    /// v^degree·f(u/v).
    pub(super) fn homogeneous_value(&self, u: &IBig, v: &IBig) -> Result<IBig> {
        let point_bits = View::from(u).bits().max(View::from(v).bits());
        ensure_allocatable(self.value_words(point_bits).saturating_mul(WORDS_PER_PRODUCT_WORD))?;
        let [u, v] = [u, v].map(|base| Squares::new(base, self.len()));
        Ok(self.part_value(0..self.len(), &u, &v))
    }

    fn value_words(&self, point_bits: usize) -> u64 {
        let growth = (self.len() as u64).saturating_mul(point_bits as u64);
        growth.saturating_add(self.bits as u64) / 64 + 1
    }

    /// The same for some of the coefficients, as a polynomial of their own.
    fn part_value(&self, part: Range<usize>, u: &Squares, v: &Squares) -> IBig {
        if part.len() <= HORNER_LEN {
            let terms = part.rev().enumerate().map(|(depth, i)| v.times(self.coeff(i), depth));
            return terms.fold(IBig::ZERO, |high, term| mul_signed(&high, &u.0[0]) + term);
        }
        let middle = part.start + part.len().next_power_of_two() / 2;
        let low = self.part_value(part.start..middle, u, v);
        let high = self.part_value(middle..part.end, u, v);
        v.times(low, part.end - middle) + u.times(high, middle - part.start)
    }
}

impl RatPoly {
    /// The value at a point, in O(I(n) log n) for a value of n words before it is cancelled.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let (f, half) = (RatPoly::new([1, 0, 1])?, Rational::new(1, 2)?);
    /// assert_eq!(f.evaluate(&half)?.to_string(), "5/4");
    /// assert_eq!(f.evaluate_many(&[3.into(), half])?[0], 10.into());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn evaluate(&self, point: &Rational) -> Result<Rational> {
        let (f, v) = (self.numerator(), point.denominator());
        let numerator = f.homogeneous_value(point.numerator(), v.as_ibig())?;
        let denominator = mul(self.denominator(), &pow(v, f.degree().unwrap_or(0) as u64));
        Ok(Rational::cancelled(numerator, denominator).0)
    }

    /// The value at each point, on threads if that pays.
    ///
    /// # Errors
    /// As [`evaluate`](Self::evaluate).
    pub fn evaluate_many(&self, points: &[Rational]) -> Result<Vec<Rational>> {
        let f = self.numerator();
        let sizes = points.iter().map(|point| f.value_words(point.height_bits() - 1));
        let words = sizes.fold(0, u64::saturating_add);
        ensure_allocatable(words)?;
        let work = points.len().saturating_mul(f.len()).saturating_add(words as usize);
        try_map(worth_threads(work), points, |point| self.evaluate(point))
    }
}
