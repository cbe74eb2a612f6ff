//! How a product is computed.
//!
//! Coefficients that are taken whole need the fewest transforms, but their conversion is quadratic
//! in the number of primes. Cut into pieces, as in Kronecker's substitution, they need few primes
//! and over twice the transforms. Costs here are in nanoseconds.

use papilio_runtime::internal::{Entry, Tuning};

use crate::poly::integer::IntPoly;
use crate::tiles::{Helpers, Layout};

/// Beyond this many primes, a thread's twiddle tables are built again for every product.
const CACHED_PRIMES: usize = 12;

/// The entries of the largest of those tables.
const MAX_TWIDDLES: f64 = 131_072.0;

/// Operands this long that fill a quarter of length × height never go by the schoolbook.
const DENSE_LEN: usize = 64;

/// What is known of an operand without a look at its coefficients.
#[derive(Clone, Copy, Debug)]
pub(in crate::poly) struct Shape {
    pub(in crate::poly) len: usize,
    /// The length of the longest coefficient.
    pub(in crate::poly) bits: usize,
    /// The words that hold all coefficients.
    pub(in crate::poly) stored: usize,
}

impl Shape {
    pub(super) fn of(f: &IntPoly) -> Self {
        Self { len: f.len(), bits: f.bits, stored: f.words.len() }
    }

    fn is_dense(self) -> bool {
        self.len >= DENSE_LEN && 4 * self.stored / self.len >= self.bits.div_ceil(64)
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::poly) enum Plan {
    /// Term by term, with a bound on the words of the result, and the terms and words of the second
    /// operand.
    Schoolbook { words: usize, copied: [usize; 2] },
    /// Modulo several primes. With one slot, coefficients are taken whole.
    Transforms { primes: usize, layout: Layout },
}

impl Plan {
    /// Neither operand is zero.
    pub(super) fn choose(a: &IntPoly, b: &IntPoly) -> Self {
        Self::of_shapes([a, b].map(Shape::of), || [a, b].map(IntPoly::terms_and_words))
    }

    /// `count` gives the terms of each operand that are not zero, and their words.
    pub(in crate::poly) fn of_shapes(
        [a, b]: [Shape; 2],
        count: impl FnOnce() -> [[usize; 2]; 2],
    ) -> Self {
        let tuning = Tuning::general();
        if a.is_dense() && b.is_dense() {
            return Self::best_transforms(tuning, a, b).1;
        }
        let counts = count();
        let [[a_terms, a_words], [b_terms, b_words]] = counts.map(|it| it.map(|n| n as f64));
        let words = a_terms * b_words + b_terms * a_words;
        let products = (a_words * b_words * tuning.cost(Entry::IntWordPairCost))
            .min(words * tuning.cost(Entry::IntLongWordCost));
        let cost = a_terms * b_terms * tuning.cost(Entry::IntPairCost) + words + products;
        // Transforms take at least one prime.
        if cost > tuning.cost(Entry::IntPrimeCost)
            && let (least, transforms) = Self::best_transforms(tuning, a, b)
            && cost > least
        {
            return transforms;
        }
        let dense_words = (a.len + b.len) as f64 * ((a.bits + b.bits) / 64 + 2) as f64;
        Self::Schoolbook { words: words.min(dense_words) as usize, copied: counts[1] }
    }

    fn best_transforms(tuning: Tuning, a: Shape, b: Shape) -> (f64, Self) {
        let (len, terms) = ((a.len + b.len - 1) as f64, a.len.min(b.len));
        let mut best = (f64::INFINITY, 0, Layout { piece_words: 0, slots: 0 });
        // Pieces of one word never need too many primes.
        for piece_words in 1..=a.bits.max(b.bits).div_ceil(64) {
            let [a_pieces, b_pieces] = [a, b].map(|f| f.bits.div_ceil(64 * piece_words));
            let bits = a.bits.min(64 * piece_words) + b.bits.min(64 * piece_words);
            let primes = Helpers::count_for(bits, terms.saturating_mul(a_pieces.min(b_pieces)));
            if primes > Helpers::MAX_COUNT {
                break;
            }
            let layout = Layout { piece_words, slots: a_pieces + b_pieces - 1 };
            let points = len * layout.slots as f64;
            let point = f64::from((points as u64).ilog2()) * tuning.cost(Entry::IntLevelCost)
                + tuning.cost(Entry::IntPassCost)
                + primes as f64 * tuning.cost(Entry::IntConversionCost);
            let mut fixed = tuning.cost(Entry::IntPrimeCost);
            if primes > CACHED_PRIMES {
                fixed += tuning.cost(Entry::IntTableCost)
                    + points.min(MAX_TWIDDLES) * tuning.cost(Entry::IntTwiddleCost);
            }
            let cost = primes as f64 * (points * point + fixed);
            if cost < best.0 {
                best = (cost, primes, layout);
            }
        }
        (best.0, Self::Transforms { primes: best.1, layout: best.2 })
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::UBig;

    use super::*;

    /// The property tests count on reaching each method at shapes like these.
    #[test]
    fn each_method_has_its_shapes() {
        let slots = |len, bits| {
            let f = IntPoly::new(vec![UBig::ones(bits); len]);
            match Plan::choose(&f, &f) {
                Plan::Schoolbook { .. } => None,
                Plan::Transforms { layout, .. } => Some(layout.slots),
            }
        };
        assert_eq!([slots(2, 30), slots(100, 30), slots(300, 200)], [None, Some(1), Some(1)]);
        assert!(slots(100, 2000) > Some(1) && slots(20, 10_000) > Some(100));
    }
}
