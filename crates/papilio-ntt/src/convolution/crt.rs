//! From residues modulo the helper primes to residues modulo the user's modulus.
//!
//! Let Q be the product of the helpers q, and call y = x·(Q/q)^-1 mod q the *digit* of x for q. If
//! |x| < Q/2, then x = Σ y·Q/q − k·Q, where k is the integer nearest to Σ y/q (Bernstein and
//! Sorenson's explicit CRT). Modulo the user's modulus that is a dot product with constants, and no
//! big integer is formed.
//!
//! A shift stands in for the divisions. There are at most four helpers, each below one power of two
//! 2^b by less than 1/500 of it, so Σ y/2^b falls short of Σ y/q by less than 0.008. Callers keep
//! |x| below 0.49·Q, so Σ y/q is within 0.49 of k. Adding a bias between 0.5 and 0.501 and rounding
//! down therefore gives k. For a single helper of any size, that bias makes the test exact: k is 1
//! just if y > q/2.

use papilio_field::internal::{Multiplier, Simd, Token, shoup};
use papilio_field::with_words;

/// The most helper primes.
pub(super) const MAX_PRIMES: usize = 4;

/// A digit that is too wide for the multiplier is cut here.
const PIECE_BITS: u32 = 25;

#[derive(Debug)]
pub(super) struct Crt {
    modulus: u64,
    token: Token,
    /// Q/q for each helper, and 2^`PIECE_BITS` times that. All weights hold the caller's factor.
    weights: Vec<[Multiplier; 2]>,
    /// −Q.
    wrap_weight: Multiplier,
    /// −q for the first helper, without that factor.
    wrap: u64,
    /// k = (Σ y + bias) >> bits.
    bias: u64,
    bits: u32,
}

impl Crt {
    /// The reconstruction of factor·x. Several helpers must all be close to one power of two.
    pub(super) fn new(helpers: &[u64], modulus: u64, token: Token, factor: u64) -> Self {
        let mul = |a: u64, b: u64| (a as u128 * b as u128 % modulus as u128) as u64;
        let weight = |skipped: u64, extra: u64| {
            let others = helpers.iter().copied().filter(|&prime| prime != skipped);
            Multiplier::new(others.fold(mul(factor, extra), mul), modulus)
        };
        let bits = helpers[0].ilog2() + 1;
        Self {
            modulus,
            token,
            weights: helpers.iter().map(|&q| [weight(q, 1), weight(q, 1 << PIECE_BITS)]).collect(),
            wrap_weight: weight(0, modulus - 1),
            wrap: mul(helpers[0], modulus - 1),
            bias: (1 << bits) - helpers[0].div_ceil(2),
            bits,
        }
    }

    /// Fills `out` from rows of digits, one for each helper, which start `stride` words apart and
    /// are padded to whole vectors.
    pub(super) fn reconstruct(&self, digits: &[u64], stride: usize, out: &mut [u64]) {
        let small = self.modulus >> 32 == 0;
        with_words!(self.token, s => match self.weights.len() {
            1 if self.bits <= 30 => self.rows::<_, 1, 30, true>(s, digits, stride, out),
            1 => self.rows::<_, 1, 50, true>(s, digits, stride, out),
            2 if small => self.rows::<_, 2, 50, true>(s, digits, stride, out),
            2 => self.rows::<_, 2, 50, false>(s, digits, stride, out),
            3 => self.rows::<_, 3, 50, false>(s, digits, stride, out),
            _ => self.rows::<_, MAX_PRIMES, 50, false>(s, digits, stride, out),
        });
    }

    /// For helpers below 2^`BITS`. A `SMALL` modulus is below 2^32, as any is for which one helper
    /// suffices.
    ///
    /// [`shoup::remainder`] needs the terms of the dot product to add up to less than
    /// 2^`MULTIPLIER_BITS`. Four digits below 2^50 and k ≤ 4 add up to less than 2^52, since no
    /// helper is within 2 of 2^50. For a multiplier of 32 bits they are cut into pieces of 25 bits,
    /// which add up to less than 2^29. A single digit of 30 bits, with `wrap` added, is less than
    /// 2^31.
    ///
    /// In the last two cases the estimated quotient fits 32 bits too, and is short by less than 2.
    /// For a small modulus, products of halves and one subtraction then give the remainder.
    #[inline(always)]
    fn rows<S: Simd, const HELPERS: usize, const BITS: u32, const SMALL: bool>(
        &self,
        s: S,
        digits: &[u64],
        stride: usize,
        out: &mut [u64],
    ) {
        debug_assert!(self.bits <= BITS && (!SMALL || self.modulus >> 32 == 0));
        let cuts = BITS > S::MULTIPLIER_BITS;
        let weights: [_; HELPERS] = std::array::from_fn(|i| self.weights[i]);
        let rows: [_; HELPERS] = std::array::from_fn(|i| &digits[i * stride..][..stride]);
        let Self { modulus, wrap_weight, wrap, bias, bits, .. } = *self;
        let (zero, half_word) = (s.splat(0), s.splat(u32::MAX.into()));
        for (column, out) in out.chunks_mut(S::LANES).enumerate() {
            let (mut low, mut estimate, mut total) = (zero, [zero; 2], s.splat(bias));
            macro_rules! add_term {
                ($term:expr, $weight:expr) => {{
                    let (term, value) = ($term, s.splat($weight.value));
                    let halves = SMALL && (cuts || BITS < 32);
                    let product =
                        if halves { s.mul_halves(term, value) } else { s.mul_low(term, value) };
                    low = s.add(low, product);
                    estimate = s.add_fraction(estimate, term, $weight.quotient);
                }};
            }
            unroll!(i < HELPERS, {
                let mut digit = s.load(&rows[i][column * S::LANES..]);
                total = s.add(total, digit);
                if HELPERS == 1 {
                    digit = s.add_if_less(s.splat((1 << bits) - 1), total, digit, s.splat(wrap));
                }
                if cuts {
                    add_term!(s.and(digit, s.splat((1 << PIECE_BITS) - 1)), weights[i][0]);
                    add_term!(s.and(s.shr(digit, PIECE_BITS), half_word), weights[i][1]);
                } else {
                    add_term!(digit, weights[i][0]);
                }
            });
            if HELPERS > 1 {
                let k = s.shr(total, bits);
                add_term!(if cuts { s.and(k, half_word) } else { k }, wrap_weight);
            }
            let [fraction, quotient] = s.split_fraction(estimate);
            let residues = if SMALL && (cuts || BITS < 32) {
                let m = s.splat(modulus);
                s.reduce_once(s.sub(low, s.mul_halves(quotient, m)), m)
            } else {
                shoup::remainder(s, low, [fraction, quotient], modulus)
            };
            if out.len() == S::LANES {
                s.store(out, residues)
            } else {
                s.store_partial(out, residues)
            }
        }
    }
}
