//! From residues modulo the helper primes to residues modulo the user's modulus.
//!
//! Let Q be the product of the helpers q, and y = x·q/Q mod q the digit of x for each. Then
//! x = Σ y·Q/q − k·Q, where k is the integer nearest to Σ y/q (Bernstein and Sorenson's explicit
//! CRT). Modulo the modulus that is a dot product with constants, and no big integer is formed.

use papilio_field::internal::{Multiplier, Simd, Token, shoup};
use papilio_field::with_simd;

/// The most helper primes.
pub(super) const MAX_PRIMES: usize = 4;

#[derive(Debug)]
pub(super) struct Crt {
    modulus: u64,
    token: Token,
    /// −Q, then Q/q for each helper, times the caller's factor.
    weights: Vec<Multiplier>,
    /// k = (Σ y + bias) >> bits.
    bias: u64,
    bits: u32,
}

impl Crt {
    /// The reconstruction of factor·x. Several helpers must all be close to one power of two.
    pub(super) fn new(helpers: &[u64], modulus: u64, token: Token, factor: u64) -> Self {
        let product_without = |skipped: u64| {
            let others = helpers.iter().filter(|&&prime| prime != skipped);
            others.fold(factor, |product, &prime| {
                (product as u128 * prime as u128 % modulus as u128) as u64
            })
        };
        let minus_all = (modulus - product_without(0)) % modulus;
        let weights =
            std::iter::once(minus_all).chain(helpers.iter().map(|&prime| product_without(prime)));
        let weights = weights.map(|weight| Multiplier::new(weight, modulus)).collect();
        let bits = helpers[0].ilog2() + 1;
        Self { modulus, token, weights, bias: (1 << bits) - helpers[0].div_ceil(2), bits }
    }

    /// Fills `out` from rows of digits, one for each helper, which start `stride` words apart and
    /// are padded to whole vectors.
    pub(super) fn reconstruct(&self, digits: &[u64], stride: usize, out: &mut [u64]) {
        with_simd!(self.token, s => match self.weights.len() {
            2 => self.rows::<_, 2>(s, digits, stride, out),
            3 => self.rows::<_, 3>(s, digits, stride, out),
            4 => self.rows::<_, 4>(s, digits, stride, out),
            _ => self.rows::<_, { MAX_PRIMES + 1 }>(s, digits, stride, out),
        });
    }

    /// `TERMS` is the number of helpers plus one.
    #[inline(always)]
    fn rows<S: Simd, const TERMS: usize>(
        &self,
        s: S,
        digits: &[u64],
        stride: usize,
        out: &mut [u64],
    ) {
        let values: [u64; TERMS] = std::array::from_fn(|i| self.weights[i].value);
        let quotients: [u64; TERMS] = std::array::from_fn(|i| self.weights[i].quotient);
        let (modulus, bias, bits) = (self.modulus, s.splat(self.bias), self.bits);
        for (column, out) in out.chunks_mut(S::LANES).enumerate() {
            let mut terms = [bias; TERMS];
            for i in 1..TERMS {
                terms[i] = s.load(&digits[(i - 1) * stride + column * S::LANES..]);
                terms[0] = s.add(terms[0], terms[i]);
            }
            terms[0] = s.shr(terms[0], bits);
            let mut low = s.splat(0);
            for i in 0..TERMS {
                low = s.add(low, s.mul_low(terms[i], s.splat(values[i])));
            }
            let residues = shoup::remainder(s, low, s.short_dot(terms, quotients), modulus);
            if out.len() == S::LANES {
                s.store(out, residues)
            } else {
                s.store_partial(out, residues)
            }
        }
    }
}
