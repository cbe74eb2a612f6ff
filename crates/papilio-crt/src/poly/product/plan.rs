//! How a product is computed.
//!
//! Coefficients that are taken whole need the fewest transforms, but their conversion is quadratic
//! in the number of primes. Cut into pieces, as in Kronecker's substitution, they need few primes
//! and over twice the transforms. Costs here are in units of about a nanosecond.

use super::IntPoly;
use crate::basis::Helpers;
use crate::tiles::Layout;

/// The cost of a coefficient modulo one prime: for each level of the transforms, for the passes
/// that any conversion makes, and for each other prime in the conversion.
const LEVEL_COST: f64 = 0.16;
const PASS_COST: f64 = 1.2;
const CONVERSION_COST: f64 = 0.06;

/// The cost of a prime at any length.
const PRIME_COST: f64 = 150.0;

/// Beyond this many primes, a thread's twiddle tables are built again for every product: at a
/// fixed cost, and one for each point up to the largest table.
const CACHED_PRIMES: usize = 12;
const TABLE_COST: f64 = 3000.0;
const TWIDDLE_COST: f64 = 0.8;
const MAX_TWIDDLES: f64 = 131_072.0;

/// The cost of the schoolbook for a pair of terms, for a pair of words, and for a word of a long
/// product of integers.
const PAIR_COST: f64 = 25.0;
const WORD_PAIR_COST: f64 = 0.5;
const LONG_WORD_COST: f64 = 16.0;

/// Operands this long that fill a quarter of length × height never go by the schoolbook.
const DENSE_LEN: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(super) enum Plan {
    /// Term by term, with a bound on the words of the result.
    Schoolbook { words: f64 },
    /// Modulo several primes. With one slot, coefficients are taken whole.
    Transforms { primes: usize, layout: Layout },
}

impl Plan {
    /// Neither operand is zero.
    pub(super) fn choose(a: &IntPoly, b: &IntPoly) -> Self {
        let (cost, transforms) = Self::best_transforms(a, b);
        let sizes = |f| IntPoly::views(f).map(|coeff| coeff.words.len()).filter(|&words| words > 0);
        let is_dense = |f: &IntPoly| {
            f.len() >= DENSE_LEN && 4 * f.words.len() / f.len() >= f.bits.div_ceil(64)
        };
        if is_dense(a) && is_dense(b) {
            return transforms;
        }
        let [(a_terms, a_words), (b_terms, b_words)] = [a, b].map(|f| {
            let (terms, words) = sizes(f).fold((0, 0), |sum, words| (sum.0 + 1, sum.1 + words));
            (terms as f64, words as f64)
        });
        let words = a_terms * b_words + b_terms * a_words;
        let products = (a_words * b_words * WORD_PAIR_COST).min(words * LONG_WORD_COST);
        if a_terms * b_terms * PAIR_COST + words + products > cost {
            return transforms;
        }
        let dense_words = (a.len() + b.len()) as f64 * ((a.bits + b.bits) / 64 + 2) as f64;
        Self::Schoolbook { words: words.min(dense_words) }
    }

    fn best_transforms(a: &IntPoly, b: &IntPoly) -> (f64, Self) {
        let (len, terms) = ((a.len() + b.len() - 1) as f64, a.len().min(b.len()));
        let mut best = (f64::INFINITY, Self::Schoolbook { words: f64::INFINITY });
        for piece_words in 1..=a.bits.max(b.bits).div_ceil(64) {
            let [a_pieces, b_pieces] = [a, b].map(|f| f.bits.div_ceil(64 * piece_words));
            let bits = a.bits.min(64 * piece_words) + b.bits.min(64 * piece_words);
            let primes = Helpers::count_for(bits, terms * a_pieces.min(b_pieces));
            if primes > Helpers::MAX_COUNT {
                break;
            }
            let layout = Layout { piece_words, slots: a_pieces + b_pieces - 1 };
            let points = len * layout.slots as f64;
            let levels = f64::from((points as u64).ilog2());
            let point = levels * LEVEL_COST + PASS_COST + primes as f64 * CONVERSION_COST;
            let tables = TABLE_COST + points.min(MAX_TWIDDLES) * TWIDDLE_COST;
            let fixed = PRIME_COST + if primes > CACHED_PRIMES { tables } else { 0.0 };
            let cost = primes as f64 * (points * point + fixed);
            if cost < best.0 {
                best = (cost, Self::Transforms { primes, layout });
            }
        }
        best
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
