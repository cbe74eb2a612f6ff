//! One coefficient of a rational function, by Bostan and Mori's halving of the index.

use dashu_int::ops::{BitTest, DivRem};
use papilio_crt::UBig;
use papilio_crt::internal::{gcd, pow_need, tables_need};
use papilio_field::internal::prime_factors;
use papilio_runtime::internal::{Need, checkpoint};

use super::degeneracy::period;
use super::shortest::{denominator, shortest};
use crate::domain::Domain;
use crate::domain::lists::{copy_need, poly, scaled};
use crate::error::Result;

/// A term that seems to have more words than this is worth a search for a slower subsequence.
const LONG_TERM: usize = 1 << 14;

/// The power series top/bottom. Neither list ends in a zero, and bottom starts with 1.
pub(crate) struct Fraction<D: Domain> {
    domain: D,
    top: Vec<D::Value>,
    bottom: Vec<D::Value>,
}

impl<D: Domain> Fraction<D> {
    /// The constant term of `bottom` is not zero.
    pub(crate) fn new(domain: D, top: &D::Poly, bottom: &D::Poly) -> Result<Self> {
        let [top, bottom] = [top, bottom].map(D::coeffs);
        let unit = domain.inverse(&bottom[0])?;
        Ok(Self {
            domain,
            top: scaled(domain, &top, &unit),
            bottom: scaled(domain, &bottom, &unit),
        })
    }

    /// The series of the sequence with these coefficients c₁, …, c_d and these d first terms.
    pub(super) fn of_recurrence(
        domain: D,
        coeffs: &[D::Value],
        initial: &[D::Value],
    ) -> Result<Self> {
        Need::request_for(coeffs.len(), || copy_need::<D>(coeffs))?;
        let bottom = denominator(domain, coeffs);
        Ok(Self::trimmed(domain, [domain.convolve(initial, &bottom, initial.len())?, bottom]))
    }

    fn trimmed(domain: D, lists: [Vec<D::Value>; 2]) -> Self {
        let [top, bottom] = lists.map(|mut list| {
            list.truncate(list.iter().rposition(|coeff| !D::is_zero(coeff)).map_or(0, |i| i + 1));
            list
        });
        Self { domain, top, bottom }
    }

    /// The coefficient of x^`index`.
    pub(crate) fn coefficient(mut self, index: UBig) -> Result<D::Value> {
        let (mut index, mut done) = (index, 0);
        if D::IS_RATIONAL {
            self = self.in_lowest_terms()?.without_gaps(&mut index);
        }
        let mut may_be_degenerate = true;
        // The index that is left has lost its `done` lowest bits.
        while done < index.bit_len() && self.bottom.len() > 1 && !self.top.is_empty() {
            if D::IS_RATIONAL && self.has_only_the_pole_one() {
                return self.by_binomials(&(index >> done));
            }
            let rest = u32::try_from(index.bit_len() - done - 1).unwrap_or(u32::MAX);
            let words = self.foretold_words(rest);
            if words > LONG_TERM && std::mem::take(&mut may_be_degenerate) {
                index >>= std::mem::take(&mut done);
                self = self.in_lowest_terms()?.without_degeneracy(&mut index)?;
                continue;
            }
            // The products ask for themselves. This refuses at once what the growth foretells.
            // They go through many primes, and so build the tables of the last three anew.
            Need::request_for(words, || pow_need(1, words) + tables_need(false, 3, words))?;
            self = self.halved(index.bit(done), 1usize.checked_shl(rest).unwrap_or(usize::MAX))?;
            done += 1;
        }
        let place = usize::try_from(index >> done).unwrap_or(usize::MAX);
        Ok(self.top.into_iter().nth(place).unwrap_or_default())
    }

    /// Whether the denominator is (1 − x)^k, with a numerator that is no longer.
    fn has_only_the_pole_one(&self) -> bool {
        let (domain, k) = (self.domain, self.bottom.len() as i128 - 1);
        let is_binomial = |(i, pair): (i128, &[D::Value])| {
            domain.times(&pair[1], &domain.integer(i + 1))
                == domain.times(&pair[0], &domain.integer(i - k))
        };
        self.top.len() < self.bottom.len() && (0..).zip(self.bottom.windows(2)).all(is_binomial)
    }

    /// Then coefficient n is Σ top\[j\]·(n − j + k − 1 choose k − 1). Halving would hold k numbers
    /// of that size.
    fn by_binomials(&self, index: &UBig) -> Result<D::Value> {
        let (domain, order) = (self.domain, self.bottom.len() as i128 - 2);
        let words = index.as_words().iter().rev().map(|&word| domain.integer(word.into()));
        let n = words.fold(D::Value::default(), |high, word| {
            checkpoint(index.as_words().len());
            domain.plus(&domain.times(&high, &domain.integer(1 << 64)), &word)
        });
        let words = index.as_words().len().saturating_mul(self.bottom.len());
        Need::request_for(words, || pow_need(index.as_words().len(), words).times(2))?;
        // value·(n + top)/bottom
        let times_ratio = |value: &D::Value, top: i128, bottom: &D::Value| -> Result<_> {
            checkpoint(words);
            let top = domain.plus(&n, &domain.integer(top));
            Ok(domain.times(value, &domain.times(&top, &domain.inverse(bottom)?)))
        };
        let mut binomial = domain.integer(1);
        for i in 1..=order {
            binomial = times_ratio(&binomial, i, &domain.integer(i))?;
        }
        let mut sum = domain.times(&binomial, &self.top[0]);
        // A term of the numerator past the index adds nothing.
        for (j, coeff) in (0..).zip(&self.top[1..]).take(index.try_into().unwrap_or(usize::MAX)) {
            binomial = times_ratio(&binomial, -j, &domain.plus(&n, &domain.integer(order - j)))?;
            sum = domain.plus(&sum, &domain.times(&binomial, coeff));
        }
        Ok(sum)
    }

    /// The length that the coefficients will have after this many more halvings, or 0 while they
    /// show no exponential growth, or the numerator still has transient terms to lose.
    fn foretold_words(&self, halvings: u32) -> usize {
        // Only a root outside the unit circle, or a denominator, makes coefficients this long.
        let len = self.bottom.len();
        let growth = self.bottom.iter().map(D::bits).max().unwrap_or(0).saturating_sub(len + 1);
        if growth == 0 || self.top.len() > 2 * len {
            return 0;
        }
        (growth as f64 * f64::from(halvings).exp2() / 64.0) as usize
    }

    /// Cancels the poles that the initial terms do not excite: they would grow for nothing.
    fn in_lowest_terms(self) -> Result<Self> {
        let parts = self.domain.polys(vec![self.top, self.bottom])?;
        let common = D::gcd(&parts[0], &parts[1])?;
        Self::new(self.domain, &D::quotient(&parts[0], &common)?, &D::quotient(&parts[1], &common)?)
    }

    /// If the denominator is a polynomial in x^m, the section of step m that has the index.
    fn without_gaps(self, index: &mut UBig) -> Self {
        let exponents = (1..self.bottom.len()).filter(|&i| !D::is_zero(&self.bottom[i]));
        let step = exponents.fold(UBig::ZERO, |step, exponent| gcd(&step, &exponent.into()));
        let Ok(step @ 2..) = usize::try_from(step) else { return self };
        let first;
        (*index, first) = (&*index).div_rem(step);
        Self::trimmed(self.domain, [every(&self.top, first, step), every(&self.bottom, 0, step)])
    }

    /// A section that has the index, and in which no two growing modes cancel periodically.
    fn without_degeneracy(mut self, index: &mut UBig) -> Result<Self> {
        let mut period = period(self.domain, &poly(self.domain, self.bottom.clone())?)?;
        for prime in prime_factors(period) {
            while period.is_multiple_of(prime) && self.bottom.len() > 1 {
                let first;
                (*index, first) = (&*index).div_rem(prime as usize);
                (self, period) = (self.section(first, prime as usize)?, period / prime);
            }
        }
        Ok(self)
    }

    /// The series of the coefficients at first + k·step, in lowest terms. Its order is no higher,
    /// so twice that many terms prove its recurrence.
    fn section(&self, first: usize, step: usize) -> Result<Self> {
        let (domain, span) = (self.domain, self.bottom.len() - 1);
        let count = 2 * span.max(self.top.len()) * step;
        let operator = domain.polys(self.bottom.iter().rev().map(|c| vec![c.clone()]).collect())?;
        let mut inverse = vec![D::Value::default(); span];
        inverse.push(domain.integer(1));
        D::extend(&operator, &mut inverse, 0, count - 1)?;
        let terms = every(&domain.convolve(&self.top, &inverse[span..], count)?, first, step);
        let coeffs = shortest(domain, &terms)?;
        Self::of_recurrence(domain, &coeffs, &terms[..coeffs.len()])
    }

    /// The fraction whose series has the even or the odd coefficients, to `len` terms.
    ///
    /// Both sides are multiplied by bottom(−x), which leaves a polynomial in x² below.
    fn halved(&self, odd: bool, len: usize) -> Result<Self> {
        let Self { domain, top, bottom } = self;
        let len = len.min(bottom.len().max((top.len() + bottom.len()) / 2));
        checkpoint(len << 4);
        // Each list is copied in two parts, and one of those again.
        (copy_need::<D>(top) + copy_need::<D>(bottom)).times(2).request()?;
        let minus_x = |list: &[D::Value], power| -> Vec<_> {
            let negated = list.iter().map(|value| domain.negated(value));
            std::iter::repeat_n(D::Value::default(), power).chain(negated).collect()
        };
        let (even_below, odd_below) = (every(bottom, 0, 2), every(bottom, 1, 2));
        let (first, second) = (every(top, usize::from(odd), 2), every(top, usize::from(!odd), 2));
        let rows: [[&[D::Value]; 2]; 2] = [
            [&first, &minus_x(&second, usize::from(!odd))],
            [&even_below, &minus_x(&odd_below, 1)],
        ];
        Ok(Self::trimmed(*domain, domain.combine(rows, [&even_below, &odd_below], len)?))
    }
}

/// The items at first + k·step.
fn every<T: Clone>(list: &[T], first: usize, step: usize) -> Vec<T> {
    list.iter().skip(first).step_by(step).cloned().collect()
}
