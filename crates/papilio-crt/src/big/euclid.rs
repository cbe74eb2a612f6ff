//! Euclid's algorithm in O(I(n) log n), by Möller's form of the half-gcd.
//!
//! A step subtracts a multiple of one number from the other, and nothing is swapped. So the pair at
//! the start is a matrix with determinant 1 and no negative entry times the present pair, and any
//! such matrix that leaves a positive pair is a part of the true sequence. Steps that keep the top n
//! bits of both numbers at 2^(n/2 + 1) or more have entries too small for the other bits to matter.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use papilio_runtime::internal::{Entry, Need, Tuning, checkpoint};

use super::dashu::{LONG_WORDS, SHORT_WORDS, integer_need, scratch_need};
use super::division::{by_dashu, by_dashu_need, div_rem, div_rem_need, rem_euclid};
use super::product::{mul, mul_need};

/// Up to this many words are removed one at a time, as Lehmer does.
fn lehmer_words() -> usize {
    Tuning::general().get(Entry::LehmerWords).max(2)
}

/// Whether the half-gcd is faster than dashu's quadratic one, from the length of the shorter number.
fn uses_half_gcd(words: usize) -> bool {
    words >= Tuning::general().get(Entry::IntegerHalfGcdWords)
}

/// Told of each step. Steps on one side that follow each other add up to a quotient.
pub(crate) trait Quotients {
    fn step(&mut self, side: usize, multiple: &UBig);
}

impl Quotients for () {
    #[inline]
    fn step(&mut self, _: usize, _: &UBig) {}
}

/// Two numbers on the way to their gcd.
#[derive(Clone)]
pub(crate) struct Euclid {
    pub(crate) pair: [UBig; 2],
    /// As many rows of the matrix as are wanted.
    rows: Vec<[UBig; 2]>,
}

impl Euclid {
    pub(crate) fn new(pair: [UBig; 2], rows: usize) -> Self {
        let identity = [[UBig::ONE, UBig::ZERO], [UBig::ZERO, UBig::ONE]];
        Self { pair, rows: identity.into_iter().take(rows).collect() }
    }

    /// The need of a pair of `words` words with so many rows, from which `span` words are removed.
    pub(crate) fn need(words: usize, span: usize, rows: usize) -> Need {
        // The rows gain the length that the pair loses.
        let state =
            integer_need(words).times(2) + integer_need(span).times(2 * rows.saturating_sub(1));
        let half = span / 2 + 1;
        let head = if span > lehmer_words() { Self::need(span, half, 2) } else { Need::NONE };
        let follow = integer_need(half).times(6)
            + integer_need(words)
            + mul_need(half, words.saturating_sub(span).max(half));
        let step = integer_need(words) + div_rem_need(words, words.saturating_sub(half));
        state + head.or(follow).or(step)
    }

    /// The side of the smaller number.
    pub(crate) fn lower(&self) -> usize {
        usize::from(self.pair[1] <= self.pair[0])
    }

    /// For a start from (m, a) with a row: the t for which the number on a side is t·a modulo m.
    pub(crate) fn cofactor(&self, side: usize) -> IBig {
        IBig::from_parts((side == 0).into(), self.rows[0][1 - side].clone())
    }

    /// Replaces the larger number by its remainder, and returns the quotient. Neither is zero.
    pub(crate) fn divide(&mut self, quotients: &mut impl Quotients) -> UBig {
        let side = 1 - self.lower();
        let (quotient, remainder) = div_rem(&self.pair[side], &self.pair[1 - side]);
        self.record(side, &quotient, remainder, quotients);
        quotient
    }

    /// Goes on until the smaller number is at most `bound`.
    pub(crate) fn reduce_to(&mut self, bound: &UBig, quotients: &mut impl Quotients) {
        self.reduce_above(bound.bit_len(), quotients);
        while &self.pair[self.lower()] > bound {
            self.divide(quotients);
        }
    }

    /// Takes all steps that leave both numbers at 2^`floor` or more.
    pub(crate) fn reduce_above(&mut self, floor: usize, quotients: &mut impl Quotients) {
        let span = self.bits().saturating_sub(floor);
        let is_short = span <= 64 * lehmer_words();
        while self.pair[self.lower()].bit_len() > floor {
            // This many top bits give steps that remove half as many.
            let top = (2 * (self.bits() - floor)).min(self.bits());
            let moved = if is_short {
                checkpoint(1 << 10);
                self.by_double_words(top.min(128), quotients)
            } else {
                self.by_recursion(top.min(span), quotients)
            };
            if !moved && !self.step_above(floor, quotients) {
                break;
            }
        }
    }

    fn bits(&self) -> usize {
        self.pair[0].bit_len().max(self.pair[1].bit_len())
    }

    fn step_above(&mut self, floor: usize, quotients: &mut impl Quotients) -> bool {
        let (side, least) = (1 - self.lower(), UBig::ONE << floor);
        let (multiple, rest) = div_rem(&(&self.pair[side] - &least), &self.pair[1 - side]);
        if !multiple.is_zero() {
            self.record(side, &multiple, rest + least, quotients);
        }
        !multiple.is_zero()
    }

    fn record(&mut self, side: usize, multiple: &UBig, rest: UBig, quotients: &mut impl Quotients) {
        quotients.step(side, multiple);
        self.pair[side] = rest;
        for row in &mut self.rows {
            let gain = mul(&row[side], multiple);
            row[1 - side] += gain;
        }
    }

    fn by_recursion(&mut self, top: usize, quotients: &mut impl Quotients) -> bool {
        let shift = self.bits() - top;
        let mut head = Self::new(self.pair.each_ref().map(|number| number >> shift), 2);
        head.reduce_above(top / 2 + 1, quotients);
        self.follow(head.pair, [&head.rows[0], &head.rows[1]], shift)
    }

    fn by_double_words(&mut self, top: usize, quotients: &mut impl Quotients) -> bool {
        let (shift, least) = (self.bits() - top, 1u128 << (top / 2 + 1));
        let mut pair =
            self.pair.each_ref().map(|number| u128::try_from(number >> shift).unwrap_or(0));
        let mut rows = [[1u64, 0], [0, 1]];
        let mut side = usize::from(pair[0] < pair[1]);
        while pair[1 - side] >= least && pair[side] - least >= pair[1 - side] {
            let multiple = ((pair[side] - least) / pair[1 - side]) as u64;
            quotients.step(side, &multiple.into());
            pair[side] -= u128::from(multiple) * pair[1 - side];
            rows.iter_mut().for_each(|row| row[1 - side] += row[side] * multiple);
            side = 1 - side;
        }
        self.follow(pair.map(UBig::from), rows.map(|row| row.map(UBig::from)).each_ref(), shift)
    }

    /// Takes the steps that led the bits from `shift` up to `head`. Returns whether there are any.
    fn follow(&mut self, head: [UBig; 2], matrix: [&[UBig; 2]; 2], shift: usize) -> bool {
        let [[a, b], [c, d]] = matrix;
        if b.is_zero() && c.is_zero() {
            return false;
        }
        self.pair.iter_mut().for_each(|number| number.clear_high_bits(shift));
        let ([x, y], [high_x, high_y]) = (&self.pair, head);
        self.pair =
            [(high_x << shift) + mul(d, x) - mul(b, y), (high_y << shift) + mul(a, y) - mul(c, x)];
        for row in &mut self.rows {
            let [u, v] = &*row;
            *row = [mul(u, a) + mul(v, c), mul(u, b) + mul(v, d)];
        }
        true
    }
}

/// The greatest common divisor, in O(I(n) log n). That of 0 and 0 is 0.
pub fn gcd(a: &UBig, b: &UBig) -> UBig {
    let (short, long) = if a.as_words().len() <= b.as_words().len() { (a, b) } else { (b, a) };
    match [short, long].map(|number| number.as_words().len()) {
        [0, _] => long.clone(),
        [_, ..=SHORT_WORDS] => a.gcd(b),
        [words, _] if uses_half_gcd(words) => {
            let mut euclid = Euclid::new([a.clone(), b.clone()], 0);
            euclid.reduce_to(&UBig::ZERO, &mut ());
            let [a, b] = euclid.pair;
            a + b
        }
        [_, ..=LONG_WORDS] => {
            checkpoint(short.as_words().len() * long.as_words().len());
            a.gcd(b)
        }
        _ => short.gcd(by_dashu(long, short).1),
    }
}

/// The need of [`gcd`].
pub(crate) fn gcd_need(a: usize, b: usize) -> Need {
    let (short, long) = (a.min(b), a.max(b));
    if !uses_half_gcd(short) {
        return by_dashu_need(long, short) + integer_need(short) + scratch_need(short);
    }
    let first_step =
        (integer_need(long) + integer_need(short)).times(2) + div_rem_need(long, short);
    let words = long.min(2 * short);
    first_step.or(Euclid::need(words, words, 0))
}

/// The least common multiple of numbers that are not zero.
pub(crate) fn lcm<'a>(numbers: impl IntoIterator<Item = &'a UBig>) -> UBig {
    numbers.into_iter().fold(UBig::ONE, lcm_with)
}

/// One step of [`lcm`].
pub(crate) fn lcm_with(multiple: UBig, number: &UBig) -> UBig {
    if number.is_one() || *number == multiple {
        return multiple;
    }
    let common = gcd(number, &div_rem(&multiple, number).1);
    mul(&multiple, &div_rem(number, &common).0)
}

/// The need of [`lcm_with`].
pub(crate) fn lcm_need(multiple: usize, number: usize) -> Need {
    let steps = div_rem_need(multiple, number).or(gcd_need(number, number.min(multiple)));
    integer_need(number).times(2) + steps.or(mul_need(multiple, number))
}

/// g = gcd(a, m), and the t in [0, m) with t·a ≡ g modulo m, which is not zero.
pub(crate) fn gcd_with_inverse(a: &UBig, modulus: &UBig) -> (UBig, UBig) {
    let mut euclid = Euclid::new([modulus.clone(), div_rem(a, modulus).1], 1);
    euclid.reduce_to(&UBig::ZERO, &mut ());
    let side = 1 - euclid.lower();
    (euclid.pair[side].clone(), rem_euclid(&euclid.cofactor(side), modulus))
}
