//! The product of integer polynomials.

mod plan;

use dashu_int::IBig;
use papilio_field::{Elem, Result};
use papilio_runtime::internal::{ensure_allocatable, for_each_chunk, worth_threads, zeroed};
use plan::Plan;

use super::IntPoly;
use crate::basis::Helpers;
use crate::big::{View, mul_signed};
use crate::tiles::limbs::TILE;
use crate::tiles::{Form, Layout, Planes, Reducer, assemble, in_columns, share};

impl IntPoly {
    /// The product, in time quasi-linear in its size: for many short coefficients, for a few long
    /// ones, and for a few terms of high degree.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let f = IntPoly::new([i64::MIN, 1]);
    /// assert_eq!(f.try_mul(&f)?, IntPoly::new([1i128 << 126, -1 << 64, 1]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        let len = self.len() + other.len() - 1;
        match Plan::choose(self, other) {
            Plan::Schoolbook { words } => {
                ensure_allocatable((2.0 * words + 4.0 * len as f64) as u64)?;
                Ok(schoolbook(self, other))
            }
            Plan::Transforms { primes, layout } => {
                // The planes, the result, and the scratch of one transform.
                let words_per_slot = 2 * primes as u64 + 6;
                ensure_allocatable(
                    (len as u64).saturating_mul(layout.slots as u64 * words_per_slot),
                )?;
                Ok(by_transforms(self, other, Helpers::get(primes), layout))
            }
        }
    }
}

fn schoolbook(a: &IntPoly, b: &IntPoly) -> IntPoly {
    let terms = |f| IntPoly::coeffs(f).enumerate().filter(|(_, coeff)| !coeff.is_zero());
    let (mut sums, others) =
        (vec![IBig::ZERO; a.len() + b.len() - 1], terms(b).collect::<Vec<_>>());
    for (i, x) in terms(a) {
        others.iter().for_each(|(j, y)| sums[i + j] += mul_signed(&x, y));
    }
    IntPoly::of_slice(&sums)
}

fn by_transforms(a: &IntPoly, b: &IntPoly, helpers: &Helpers, layout: Layout) -> IntPoly {
    let (fields, Layout { piece_words, slots }) = (helpers.fields(), layout);
    let (len, is_square) = (a.len() + b.len() - 1, std::ptr::eq(a, b));
    let mut planes = Planes::new(fields.len(), (len + 1) * slots);
    let parallel = worth_threads(len * slots * fields.len());
    // The slots of the leading coefficient end in zeros, which are left out.
    let used = |f: &IntPoly| (f.len() - 1) * slots + f.bits.div_ceil(64 * piece_words);
    for (f, first) in [(a, 0), (b, used(a))].into_iter().take(2 - usize::from(is_square)) {
        let columns = planes.columns_mut(first..first + f.len() * slots);
        in_columns(parallel, columns, slots, |columns, planes| {
            let mut reducer = Reducer::new(fields, f.bits.min(64 * piece_words), planes);
            let coeffs = (columns.start / slots..columns.end / slots).map(|i| f.view(i));
            if slots == 1 {
                reducer.extend(coeffs);
            } else {
                coeffs.for_each(|coeff| reducer.push_pieces(coeff, piece_words, slots));
            }
            reducer.flush();
        });
    }
    planes.multiply(fields, used(a), (!is_square).then(|| used(b)));

    let (planes, width, step) = (planes.rows(), layout.width(helpers), share(parallel, len));
    let (mut words, mut ends) = (zeroed(len * width), zeroed(len));
    let mut runs: Vec<Run<'_>> =
        (words.chunks_mut(step * width).zip(ends.chunks_mut(step)).zip(0..))
            .map(|((words, ends), index)| Run { first: index * step, words, ends, width, bits: 0 })
            .collect();
    for_each_chunk(parallel, &mut runs, 1, |_, run| {
        if slots == 1 {
            run[0].whole(helpers, &planes)
        } else {
            run[0].pieces(helpers, &planes, layout)
        }
    });
    let bits = runs.iter().map(|run| run.bits).max().unwrap_or(0);
    IntPoly { words, ends, bits }
}

/// Coefficients of the product from `first` on, each in `width` words.
struct Run<'a> {
    first: usize,
    words: &'a mut [u64],
    ends: &'a mut [usize],
    width: usize,
    bits: usize,
}

impl Run<'_> {
    fn whole(&mut self, helpers: &Helpers, planes: &[&[Elem]]) {
        let (mut reconstructor, width) = (helpers.reconstructor(), self.width);
        let tiles = self.words.chunks_mut(TILE * width).zip(self.ends.chunks_mut(TILE));
        for (start, (words, ends)) in (self.first..).step_by(TILE).zip(tiles) {
            let (rows, signs) =
                reconstructor.run(planes, start..start + ends.len(), Form::Magnitude);
            for (index, row) in rows.iter().enumerate() {
                for (coeff, &word) in words.chunks_exact_mut(width).zip(row) {
                    coeff[index] = word;
                }
            }
            for ((end, sign), exponent) in ends.iter_mut().zip(signs).zip(start..) {
                *end = 2 * (exponent + 1) * width + (sign & 1) as usize;
            }
            // Lanes past the end hold zero.
            for (index, row) in rows.iter().enumerate().skip(self.bits / 64) {
                if let Some(top) = row.iter().fold(0, |all, word| all | word).checked_ilog2() {
                    self.bits = self.bits.max(64 * index + top as usize + 1);
                }
            }
        }
    }

    fn pieces(&mut self, helpers: &Helpers, planes: &[&[Elem]], layout: Layout) {
        assemble(helpers, planes, self.first * layout.slots, layout, self.words);
        let coeffs = self.words.chunks_exact_mut(self.width).zip(&mut *self.ends);
        for (exponent, (words, end)) in (self.first..).zip(coeffs) {
            let negative = words[self.width - 1] >> 63 == 1;
            if negative {
                negate(words);
            }
            *end = 2 * (exponent + 1) * self.width + usize::from(negative);
            self.bits = self.bits.max(View::new(negative, words).bits());
        }
    }
}

/// In two's complement: the low zeros stay, the next word is negated, and the rest are inverted.
fn negate(words: &mut [u64]) {
    let mut rest = words.iter_mut().skip_while(|word| **word == 0);
    if let Some(lowest) = rest.next() {
        *lowest = lowest.wrapping_neg();
    }
    rest.for_each(|word| *word = !*word);
}
