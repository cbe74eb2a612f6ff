//! Values at integers and fractions, by halves.

use std::ops::Range;

use dashu_int::IBig;
use papilio_field::Result;
use papilio_runtime::internal::{Entry, Need, Tuning, at_once, checkpoint, map};

use super::integer::IntPoly;
use super::rational::RatPoly;
use crate::big::{integer_need, mul, mul_need, mul_signed, pow, pow_need, power_words};
use crate::fraction::Rational;
use crate::twiddles::{product_tables_need, request_arithmetic};
use crate::view::View;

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
        let point = [u, v].map(View::from);
        request_arithmetic(self.value_size(point), || self.value_need(point))?;
        Ok(self.value(u, v))
    }

    /// The same without the request.
    fn value(&self, u: &IBig, v: &IBig) -> IBig {
        let [u, v] = [u, v].map(|base| Squares::new(base, self.len()));
        self.part_value(0..self.len(), &u, &v)
    }

    /// A quick bound on the words of that value.
    fn value_size(&self, [u, v]: [View<'_>; 2]) -> usize {
        let growth = self.len().saturating_mul(u.bits().max(v.bits()));
        growth.saturating_add(self.bits) / 64 + 1
    }

    /// A close bound on the words of the value of `len` coefficients.
    fn value_words(&self, point: [View<'_>; 2], len: usize) -> usize {
        let [u, v] = point.map(|base| power_words(base, len as u64));
        u.max(v).saturating_add(self.height_words())
    }

    /// The squares, the values of both parts, and the largest product of a part and a square.
    fn value_need(&self, point: [View<'_>; 2]) -> Need {
        let low = self.len().next_power_of_two() / 2;
        let (high, part) = (self.len() - low, |len| self.value_words(point, len));
        let [u, v] = point.map(|base| power_words(base, low as u64));
        let below = mul_need(part(low / 2), u.max(v) / 2 + 1);
        let last =
            mul_need(part(high), u).or(mul_need(part(low), power_words(point[1], high as u64)));
        integer_need(2 * (u + v)) + integer_need(part(low) + part(high)).times(2) + below.or(last)
    }

    /// The same for some of the coefficients, as a polynomial of their own.
    fn part_value(&self, part: Range<usize>, u: &Squares, v: &Squares) -> IBig {
        if part.len() <= HORNER_LEN {
            checkpoint(1 << 8);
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
        let parts = parts(point);
        let size = self.numerator().value_size(parts) + self.denominator().as_words().len();
        request_arithmetic(size, || self.value_need(parts))?;
        Ok(self.value(point))
    }

    fn value(&self, point: &Rational) -> Rational {
        let (f, v) = (self.numerator(), point.denominator());
        let numerator = f.value(point.numerator(), v.as_ibig());
        let denominator = mul(self.denominator(), &pow(v, f.degree().unwrap_or(0) as u64));
        Rational::cancelled(numerator, denominator).0
    }

    /// Bounds on the words of the numerator and the denominator of a value.
    fn value_words(&self, point: [View<'_>; 2]) -> [usize; 2] {
        let degree = self.degree().unwrap_or(0);
        let bottom = power_words(point[1], degree as u64)
            .saturating_add(self.denominator().as_words().len());
        [self.numerator().value_words(point, degree), bottom - 1]
    }

    fn value_need(&self, point: [View<'_>; 2]) -> Need {
        let ([top, bottom], own) = (self.value_words(point), self.denominator().as_words().len());
        let power = bottom + 1 - own;
        let below =
            pow_need(point[1].words.len(), power).or(integer_need(power) + mul_need(own, power));
        let cancelled = integer_need(bottom) + Rational::cancelled_need(top, bottom);
        self.numerator().value_need(point).or(integer_need(top) + below.or(cancelled))
    }

    /// The value at each point, on threads if that pays.
    ///
    /// # Errors
    /// As [`evaluate`](Self::evaluate).
    pub fn evaluate_many(&self, points: &[Rational]) -> Result<Vec<Rational>> {
        let size = |point| self.numerator().value_size(parts(point));
        let words = points.iter().map(size).fold(0, usize::saturating_add);
        let work = points.len().saturating_mul(self.len()).saturating_add(words);
        let parallel = Tuning::general().forks(Entry::IntegerPassThreads, work);
        let own = self.denominator().as_words().len().saturating_mul(points.len());
        Need::request_for(words.saturating_add(own), || {
            let value =
                |point| self.value_words(parts(point)).into_iter().map(integer_need).sum::<Need>();
            let longest = points.iter().max_by_key(|point| point.height_bits());
            let each = longest.map_or(Need::NONE, |point| self.value_need(parts(point)));
            let longest = longest.map_or(0, size);
            let lists = Need::of::<Rational>(points.len()).times(2)
                + product_tables_need(parallel, longest);
            lists + points.iter().map(value).sum() + each.times(at_once(parallel, points.len()))
        })?;
        Ok(map(parallel, points, |point| self.value(point)))
    }
}

fn parts(point: &Rational) -> [View<'_>; 2] {
    [point.numerator().into(), point.denominator().into()]
}
