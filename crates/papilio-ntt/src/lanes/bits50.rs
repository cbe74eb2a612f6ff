//! Primes below 2^50 on the 52-bit multiplier.
//!
//! Tight is [0, 2p). A loose lane is any word, and its low 52 bits are the number: the multiplier
//! ignores the rest, so the forward butterfly never clears them.

use papilio_field::internal::{Multiplier, Simd52, shoup};
use papilio_field::{Elem, Field};

use super::{Lanes, Twiddle};

const LOW_BITS: u64 = (1 << 52) - 1;

#[derive(Clone, Copy)]
pub(crate) struct Bits50<S> {
    simd: S,
    field: Field,
    one: Multiplier,
    /// 2^52.
    radix: Multiplier,
}

impl<S: Simd52> Bits50<S> {
    /// k·p in every lane.
    #[inline(always)]
    fn multiple(self, k: u64) -> S::Vector {
        self.simd.splat(k * self.field.modulus())
    }

    #[inline(always)]
    fn is_tight(self, x: S::Vector) -> bool {
        self.simd.all_below(x, 2 * self.field.modulus())
    }

    #[inline(always)]
    fn low_bits(self, x: S::Vector) -> S::Vector {
        self.simd.and(x, self.simd.splat(LOW_BITS))
    }

    #[inline(always)]
    fn twiddle(self, w: Multiplier) -> Twiddle<S::Vector> {
        Twiddle::new(self.simd.splat(w.value), self.simd.splat(w.quotient >> 12))
    }

    /// sum + w·x, with the product in [0, 2p), in the low 52 bits.
    #[inline(always)]
    fn scale_add(self, sum: S::Vector, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        shoup::mul_add52(self.simd, sum, x, w.factor, self.field.modulus())
    }
}

impl<S: Simd52> Lanes for Bits50<S> {
    type Simd = S;
    type Word = u64;
    const MONTGOMERY_BITS: u32 = 52;

    fn new(simd: S, field: Field) -> Self {
        debug_assert!(field.modulus() < 1 << 50);
        let prepare = |x| Multiplier::of_residue(field.ring(), field.ring().encode(x));
        Self { simd, field, one: prepare(1), radix: prepare(1 << 52) }
    }

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn field(self) -> Field {
        self.field
    }

    #[inline(always)]
    fn constant(self, factor: Elem) -> Twiddle<S::Vector> {
        self.twiddle(Multiplier::of_residue(self.field.ring(), bytemuck::cast(factor)))
    }

    /// w·2^52 = quotient·p + rest, so the quotient is −rest/p modulo 2^52.
    #[inline(always)]
    fn prepare(self, tight: S::Vector) -> Twiddle<S::Vector> {
        let s = self.simd;
        let [rest, _] = self.unpack(self.scale(tight, self.twiddle(self.radix)));
        let minus_inverse = s.splat(self.field.ring().inverse(52).wrapping_neg());
        Twiddle::new(self.unpack(tight)[0], s.add_low52(s.splat(0), rest, minus_inverse))
    }

    #[inline(always)]
    fn pack(self, [residues, _]: [S::Vector; 2]) -> S::Vector {
        residues
    }

    /// The estimate of x/p is short by less than 1 from each of the quotient and the rounding,
    /// and by 2^12/p from the shift. That leaves less than 2p + 2^12, a 52-bit number.
    #[inline(always)]
    fn pack_words(self, [x, _]: [S::Vector; 2]) -> S::Vector {
        debug_assert!(self.one.quotient <= LOW_BITS);
        let s = self.simd;
        let estimate = s.add_high52(s.splat(0), s.shr(x, 12), s.splat(self.one.quotient));
        s.add_low52(x, estimate, s.splat(self.field.modulus().wrapping_neg()))
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        debug_assert!(self.is_tight(tight));
        [self.simd.reduce_once(tight, self.multiple(1)); 2]
    }

    /// Taking 2p off where bit 51 is set leaves 0 ≤ x < 2^52 − 2p, because 2p < 2^51. With the
    /// product t in [0, 2p), both x + t and x + 2p − t are then 52-bit numbers.
    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let s = self.simd;
        let x = s.sub_if_set(x, s.splat(1 << 51), self.multiple(2));
        debug_assert!(s.all_below(self.low_bits(x), (1 << 52) - 2 * self.field.modulus()));
        let sum = self.scale_add(x, y, w);
        debug_assert!(self.is_tight(self.low_bits(s.sub(sum, x))));
        [sum, s.sub(s.add(s.add(x, self.multiple(2)), x), sum)]
    }

    #[inline(always)]
    fn inverse(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let s = self.simd;
        [self.add(x, y), self.scale(s.sub(s.add(x, self.multiple(2)), y), w)]
    }

    /// Shoup's product by 1.
    #[inline(always)]
    fn tighten(self, x: S::Vector) -> S::Vector {
        let s = self.simd;
        let estimate = s.add_high52(s.splat(0), x, s.splat(self.one.quotient >> 12));
        self.low_bits(s.add_low52(x, estimate, s.splat(self.field.modulus().wrapping_neg())))
    }

    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        self.low_bits(self.scale_add(self.simd.splat(0), x, w))
    }

    /// a·b < 4p² < 2^52·p, so Montgomery's difference lies in (−p, p).
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.is_tight(a) && self.is_tight(b));
        let (s, zero, p) = (self.simd, self.simd.splat(0), self.multiple(1));
        let m = s.add_low52(zero, s.add_low52(zero, a, b), s.splat(self.field.ring().inverse(52)));
        s.sub(s.add_high52(p, a, b), s.add_high52(zero, m, p))
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.is_tight(a) && self.is_tight(b));
        self.simd.reduce_once(self.simd.add(a, b), self.multiple(2))
    }
}
