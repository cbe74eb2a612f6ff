//! Primes below 2^30 in 32-bit lanes.
//!
//! The ranges are Harvey's: tight is [0, 2p) and loose is [0, 4p), which fits a lane since
//! p < 2^30. A forward butterfly tightens x and takes the product t = w·y in [0, 2p), so x + t and
//! x + 2p − t are loose. An inverse butterfly takes tight x and y, tightens the loose sum x + y,
//! and multiplies x + 2p − y, which is loose too.

use papilio_field::internal::{Multiplier, Simd32};
use papilio_field::{Elem, Field};

use super::{Lanes, Twiddle};

#[derive(Clone, Copy)]
pub(crate) struct Bits30<S> {
    simd: S,
    field: Field,
    /// 2^32.
    radix: Multiplier,
}

impl<S: Simd32> Bits30<S> {
    /// k·p in every lane.
    #[inline(always)]
    fn multiple(self, k: u32) -> S::Vector {
        self.simd.splat32(k * self.field.modulus() as u32)
    }

    /// x mod k·p, for x < 2k·p.
    #[inline(always)]
    fn reduce(self, x: S::Vector, k: u32) -> S::Vector {
        debug_assert!(self.all_below(x, 2 * k));
        self.simd.min32(x, self.simd.sub32(x, self.multiple(k)))
    }

    #[inline(never)]
    fn all_below(self, x: S::Vector, k: u32) -> bool {
        bytemuck::cast_slice::<_, u32>(&[x]).iter().all(|&x| x < k * self.field.modulus() as u32)
    }

    #[inline(always)]
    fn twiddle(self, w: Multiplier) -> Twiddle<S::Vector> {
        Twiddle::new(self.splat(w.value as u32), self.splat((w.quotient >> 32) as u32))
    }
}

impl<S: Simd32> Lanes for Bits30<S> {
    type Simd = S;
    type Word = u32;
    const MONTGOMERY_BITS: u32 = 32;

    fn new(simd: S, field: Field) -> Self {
        debug_assert!(field.modulus() < 1 << 30);
        let ring = field.ring();
        Self { simd, field, radix: Multiplier::of_residue(ring, ring.encode(1 << 32)) }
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

    /// Let w be the reduced lane, and w·2^32 = quotient·p + rest with rest in [0, p). The rest is a
    /// modular product, and the quotient, which is less than 2^32, is −rest/p modulo 2^32.
    #[inline(always)]
    fn prepare(self, tight: S::Vector) -> Twiddle<S::Vector> {
        let s = self.simd;
        let rest = self.reduce(self.scale(tight, self.twiddle(self.radix)), 1);
        let minus_inverse = (self.field.ring().inverse(32) as u32).wrapping_neg();
        let quotient = s.mul_low32(rest, s.splat32(minus_inverse));
        let factor = Multiplier { value: self.reduce(tight, 1), quotient };
        Twiddle { factor, odd_quotient: s.odd_lanes(quotient) }
    }

    #[inline(always)]
    fn pack(self, [a, b]: [S::Vector; 2]) -> S::Vector {
        self.unzip(a, b)[0]
    }

    /// The one helper of this width serves smaller moduli only, so the words are residues.
    #[inline(always)]
    fn pack_words(self, words: [S::Vector; 2]) -> S::Vector {
        debug_assert!(words.iter().all(|&x| self.simd.all_below(x, self.field.modulus())));
        self.pack(words)
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        self.zip(self.reduce(tight, 1), self.splat(0))
    }

    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let (s, x, t) = (self.simd, self.tighten(x), self.scale(y, w));
        [s.add32(x, t), s.sub32(s.add32(x, self.multiple(2)), t)]
    }

    #[inline(always)]
    fn inverse(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        debug_assert!(self.all_below(x, 2) && self.all_below(y, 2));
        let s = self.simd;
        [self.add(x, y), self.scale(s.sub32(s.add32(x, self.multiple(2)), y), w)]
    }

    #[inline(always)]
    fn tighten(self, loose: S::Vector) -> S::Vector {
        self.reduce(loose, 2)
    }

    /// For any x < 2^32, Shoup's estimate of x·w/p is short by less than 2. The remainder thus lies
    /// in [0, 2p), and the low halves of the products determine it.
    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        let s = self.simd;
        let estimate = s.mul_high32(x, w.factor.quotient, w.odd_quotient);
        let t = s.sub32(s.mul_low32(x, w.factor.value), s.mul_low32(estimate, self.multiple(1)));
        debug_assert!(self.all_below(t, 2));
        t
    }

    /// Tight lanes have a·b < 4p² < 2^32·p. Montgomery's m·p has the same low half and is less than
    /// 2^32·p too, so the difference of the high halves lies in (−p, p). Adding p makes it tight.
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.all_below(a, 2) && self.all_below(b, 2));
        let (s, p) = (self.simd, self.multiple(1));
        let inverse = s.splat32(self.field.ring().inverse(32) as u32);
        let (even, odd) = (s.mul_halves(a, b), s.mul_halves(s.odd_lanes(a), s.odd_lanes(b)));
        let even = s.sub32(even, s.mul_halves(s.mul_halves(even, inverse), p));
        let odd = s.sub32(odd, s.mul_halves(s.mul_halves(odd, inverse), p));
        s.add32(s.high_halves(even, odd), p)
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.tighten(self.add_loose(a, b))
    }

    #[inline(always)]
    fn add_loose(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add32(a, b)
    }

    #[inline(always)]
    fn splat(self, word: u32) -> S::Vector {
        self.simd.splat32(word)
    }

    #[inline(always)]
    fn zip(self, a: S::Vector, b: S::Vector) -> [S::Vector; 2] {
        self.simd.zip32(a, b)
    }

    #[inline(always)]
    fn unzip(self, a: S::Vector, b: S::Vector) -> [S::Vector; 2] {
        self.simd.unzip32(a, b)
    }
}
