//! Sums and short products on the packed words, which make no integer for each coefficient.

use dashu_int::ops::BitTest;

use super::integer::IntPoly;
use crate::view::View;

/// Operands of up to this length fit on the stack, and their schoolbook beats the transforms.
const SHORT_LEN: usize = 64;

/// For longer coefficients: the most pairs of them, and the most words of a sum of their products.
const FEW_PAIRS: usize = 64;
const FEW_WORDS: usize = 16;

/// Adds or subtracts by `step`, and gives the carry out of the top.
#[inline(always)]
fn ripple(long: &mut [u64], short: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let mut carry = false;
    for (index, word) in long.iter_mut().enumerate() {
        let (partial, first) = step(*word, short.get(index).copied().unwrap_or(0));
        let (whole, second) = step(partial, carry.into());
        (*word, carry) = (whole, first | second);
    }
    carry
}

/// Adds a·b to a sum that has room for the result.
#[inline]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (shift, &x) in a.iter().enumerate() {
        let (mut row, mut carry) = (sum[shift..].iter_mut(), 0);
        for (&y, word) in b.iter().zip(&mut row) {
            let wide = u128::from(x) * u128::from(y) + u128::from(*word) + carry;
            (*word, carry) = (wide as u64, wide >> 64);
        }
        for word in row {
            let wide = u128::from(*word) + carry;
            (*word, carry) = (wide as u64, wide >> 64);
            if carry == 0 {
                break;
            }
        }
    }
}

impl IntPoly {
    /// Appends the coefficient a + b.
    #[inline]
    fn push_sum(&mut self, a: View<'_>, b: View<'_>) {
        let order = a.words.len().cmp(&b.words.len());
        let is_less = order.then_with(|| a.words.iter().rev().cmp(b.words.iter().rev())).is_lt();
        let ((long, short), start) = (if is_less { (b, a) } else { (a, b) }, self.words.len());
        self.words.extend_from_slice(long.words);
        if a.negative != b.negative {
            ripple(&mut self.words[start..], short.words, u64::overflowing_sub);
        } else if ripple(&mut self.words[start..], short.words, u64::overflowing_add) {
            self.words.push(1);
        }
        let bits = View::new(false, &self.words[start..]).bits();
        self.ends.push(2 * self.words.len() + usize::from(long.negative && bits > 0));
        self.bits = self.bits.max(bits);
    }

    /// The sum or the difference, which has at most so many `words`.
    pub(super) fn signed_sum(&self, other: &Self, subtract: bool, words: usize) -> Self {
        let len = self.len().max(other.len());
        if self.bits.max(other.bits) <= 62 && len <= words {
            return self.small_sum(other, subtract);
        }
        let mut sum = Self::with_capacity(len, words);
        for exponent in 0..len {
            let a = if exponent < self.len() { self.view(exponent) } else { View::ZERO };
            let b = if exponent < other.len() { other.view(exponent) } else { View::ZERO };
            sum.push_sum(a, View { negative: b.negative != subtract, ..b });
        }
        sum.trimmed().compacted()
    }

    /// The coefficients, which have at most 63 bits.
    #[inline(always)]
    fn small_coeffs(&self) -> impl Iterator<Item = i64> {
        let mut start = 0;
        self.ends.iter().map(move |&end| {
            let size = if end / 2 > start { self.words[start] as i64 } else { 0 };
            start = end / 2;
            if end % 2 == 1 { -size } else { size }
        })
    }

    /// The sum or the difference with one word for each coefficient, where those have at most 62 bits.
    fn small_sum(&self, other: &Self, subtract: bool) -> Self {
        let len = self.len().max(other.len());
        // The words first hold the sums in two's complement.
        let mut words = Vec::with_capacity(len);
        words.extend(self.small_coeffs().map(i64::cast_unsigned));
        words.resize(len, 0);
        for (word, coeff) in words.iter_mut().zip(other.small_coeffs()) {
            *word = word.wrapping_add_signed(if subtract { -coeff } else { coeff });
        }
        let end = |(index, &word): (usize, &u64)| 2 * (index + 1) + (word >> 63) as usize;
        let (ends, mut all) = (words.iter().enumerate().map(end).collect(), 0);
        for word in &mut words {
            *word = word.cast_signed().unsigned_abs();
            all |= *word;
        }
        Self { words, ends, bits: all.bit_len() }.trimmed()
    }

    /// The product of polynomials that are not zero, if they are short enough to need no plan.
    pub(super) fn short_product(&self, other: &Self) -> Option<Self> {
        let (m, n) = (self.len(), other.len());
        let bits = self.bits + other.bits + m.min(n).bit_len();
        if m.max(n) > SHORT_LEN {
            None
        } else if self.bits.max(other.bits) <= 63 && bits <= 127 {
            Some(self.small_product(other, bits))
        } else {
            (m * n <= FEW_PAIRS && bits <= 64 * FEW_WORDS).then(|| self.wide_product(other, bits))
        }
    }

    /// The schoolbook for sums of so many `bits`, with the positive and the negative terms apart.
    fn wide_product(&self, other: &Self, bits: usize) -> Self {
        let (len, width) = (self.len() + other.len() - 1, bits.div_ceil(64));
        let mut product = Self::with_capacity(len, len * width);
        for exponent in 0..len {
            let mut sums = [[0; FEW_WORDS]; 2];
            for i in exponent.saturating_sub(other.len() - 1)..self.len().min(exponent + 1) {
                let (a, b) = (self.view(i), other.view(exponent - i));
                add_product(&mut sums[usize::from(a.negative != b.negative)], a.words, b.words);
            }
            product
                .push_sum(View::new(false, &sums[0][..width]), View::new(true, &sums[1][..width]));
        }
        product
    }

    /// The same where a word holds each coefficient, and two hold each sum.
    fn small_product(&self, other: &Self, bits: usize) -> Self {
        let (m, n) = (self.len(), other.len());
        // With b reversed, each coefficient is a dot product.
        let (mut a, mut b) = ([0; SHORT_LEN], [0; SHORT_LEN]);
        a.iter_mut().zip(self.small_coeffs()).for_each(|(slot, coeff)| *slot = coeff);
        b[..n].iter_mut().rev().zip(other.small_coeffs()).for_each(|(slot, coeff)| *slot = coeff);
        let (len, width) = (m + n - 1, bits.div_ceil(64));
        let mut product = Self::with_capacity(len, len * width);
        for exponent in 0..len {
            let first = exponent.saturating_sub(n - 1);
            let pairs = a[first..m].iter().zip(&b[first + n - 1 - exponent..n]);
            let sum: i128 = pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum();
            let words = [sum.unsigned_abs() as u64, (sum.unsigned_abs() >> 64) as u64];
            product.words.extend(words.into_iter().take(width));
            product.ends.push(2 * product.words.len() + usize::from(sum < 0));
            product.bits = product.bits.max(View::new(false, &words).bits());
        }
        product
    }
}
