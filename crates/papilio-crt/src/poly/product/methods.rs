//! The product term by term, and by transforms.

use dashu_int::IBig;
use papilio_field::{Elem, Result};
use papilio_runtime::internal::{Need, at_once, checkpoint, for_each_chunk, zeroed};

use super::plan::{Plan, Shape};
use crate::big::{integer_need, mul_need, mul_signed};
use crate::poly::integer::IntPoly;
use crate::tiles::{Form, Helpers, Images, Layout, Reducer, TILE, assemble, in_columns, share};
use crate::twiddles::{KEPT_PRIMES, product_tables_need, tables_need};
use crate::view::View;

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
        self.product(other, false)
    }

    /// [`try_mul`](Self::try_mul) in a recursion. Its shorter products displace the thread's tables, so
    /// this one also asks for building them again.
    pub(in crate::poly) fn mul_after_shorter(&self, other: &Self) -> Result<Self> {
        self.product(other, true)
    }

    fn product(&self, other: &Self, builds_tables: bool) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        if let Some(product) = self.short_product(other) {
            return Ok(product);
        }
        let (plan, shapes) = (Plan::choose(self, other), [self, other].map(Shape::of));
        Need::request_for(plan.size(shapes), || {
            plan.need(shapes) + plan.tables_need(shapes).when(builds_tables)
        })?;
        match plan {
            Plan::Schoolbook { .. } => schoolbook(self, other),
            Plan::Transforms { primes, layout } => {
                Ok(by_transforms(self, other, &Helpers::get(primes), layout))
            }
        }
    }
}

impl Plan {
    /// About the words of the result.
    fn size(self, [a, b]: [Shape; 2]) -> usize {
        let len = a.len + b.len;
        match self {
            Self::Schoolbook { words, .. } => len.saturating_add(words),
            Self::Transforms { primes, layout } => {
                len.saturating_mul(layout.slots).saturating_mul(primes)
            }
        }
    }

    /// The tables that the thread keeps afterwards.
    fn tables_need(self, [a, b]: [Shape; 2]) -> Need {
        match self {
            Self::Schoolbook { .. } => Need::NONE,
            Self::Transforms { primes, layout } => {
                tables_need(false, primes, (a.len + b.len).saturating_mul(layout.slots))
            }
        }
    }

    /// The need of the product. The schoolbook asks again before it packs its sums.
    pub(in crate::poly) fn need(self, [a, b]: [Shape; 2]) -> Need {
        let len = a.len + b.len - 1;
        match self {
            _ if self.size([a, b]) as u64 > 1 << 48 => Need::ALL,
            Self::Schoolbook { words, copied: [terms, copied] } => {
                let heights = [a, b].map(|f| f.bits.div_ceil(64));
                let others = Need::of::<(usize, IBig)>(terms) + integer_need(copied);
                let product = integer_need(heights[0]) + mul_need(heights[0], heights[1]);
                Need::of::<IBig>(len)
                    + integer_need(words)
                    + others
                    + product
                    + product_tables_need(false, heights[0] + heights[1])
            }
            Self::Transforms { primes, layout } => {
                let (columns, used) = ((len + 1) * layout.slots, [a, b].map(|f| used(f, layout)));
                let result = IntPoly::need(len, len * layout.width(primes));
                // A single thread builds a table before it drops the oldest, which may be smaller.
                let tables = match at_once(Images::forks(primes, columns), 2) > 1 {
                    true => tables_need(true, primes, columns),
                    false => tables_need(false, 2, columns).when(primes >= KEPT_PRIMES),
                };
                Images::need(primes, columns)
                    + tables
                    + Images::multiply_need(primes, columns, used).or(result)
            }
        }
    }
}

fn schoolbook(a: &IntPoly, b: &IntPoly) -> Result<IntPoly> {
    let terms = |f| IntPoly::coeffs(f).enumerate().filter(|(_, coeff)| !coeff.is_zero());
    let (mut sums, others) =
        (vec![IBig::ZERO; a.len() + b.len() - 1], terms(b).collect::<Vec<_>>());
    for (i, x) in terms(a) {
        checkpoint(16 * others.len());
        others.iter().for_each(|(j, y)| sums[i + j] += mul_signed(&x, y));
    }
    IntPoly::of_slice(&sums)
}

/// The columns of an operand. The slots of its leading coefficient end in zeros, which are left out.
fn used(f: Shape, Layout { piece_words, slots }: Layout) -> usize {
    (f.len - 1) * slots + f.bits.div_ceil(64 * piece_words)
}

fn by_transforms(a: &IntPoly, b: &IntPoly, helpers: &Helpers, layout: Layout) -> IntPoly {
    let (fields, Layout { piece_words, slots }) = (helpers.fields(), layout);
    let (len, is_square) = (a.len() + b.len() - 1, std::ptr::eq(a, b));
    let mut images = Images::new(fields.len(), (len + 1) * slots);
    let parallel = Images::forks(fields.len(), len * slots);
    let used = |f: &IntPoly| used(Shape::of(f), layout);
    for (f, first) in [(a, 0), (b, used(a))].into_iter().take(2 - usize::from(is_square)) {
        let columns = images.columns_mut(first..first + f.len() * slots);
        in_columns(parallel, columns, slots, |columns, images| {
            let mut reducer = Reducer::new(fields, f.bits.min(64 * piece_words), images);
            let coeffs = (columns.start / slots..columns.end / slots).map(|i| f.view(i));
            if slots == 1 {
                reducer.extend(coeffs);
            } else {
                coeffs.for_each(|coeff| reducer.push_pieces(coeff, piece_words, slots));
            }
            reducer.flush();
        });
    }
    images.multiply(fields, used(a), (!is_square).then(|| used(b)));

    let (images, width, step) = (images.rows(), layout.width(fields.len()), share(parallel, len));
    let (mut words, mut ends) = (zeroed(len * width), zeroed(len));
    let mut runs: Vec<Run<'_>> =
        (words.chunks_mut(step * width).zip(ends.chunks_mut(step)).zip(0..))
            .map(|((words, ends), index)| Run { first: index * step, words, ends, width, bits: 0 })
            .collect();
    for_each_chunk(parallel, &mut runs, 1, |_, run| {
        if slots == 1 {
            run[0].whole(helpers, &images)
        } else {
            run[0].pieces(helpers, &images, layout)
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
    fn whole(&mut self, helpers: &Helpers, images: &[&[Elem]]) {
        let (mut reconstructor, width) = (helpers.reconstructor(), self.width);
        let tiles = self.words.chunks_mut(TILE * width).zip(self.ends.chunks_mut(TILE));
        for (start, (words, ends)) in (self.first..).step_by(TILE).zip(tiles) {
            let (rows, signs) =
                reconstructor.run(images, start..start + ends.len(), Form::Magnitude);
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

    fn pieces(&mut self, helpers: &Helpers, images: &[&[Elem]], layout: Layout) {
        assemble(helpers, images, self.first * layout.slots, layout, self.words);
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
