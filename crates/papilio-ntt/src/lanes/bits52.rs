//! Primes below 2^50 on the 52-bit multiplier.
//!
//! The multiplier ignores the top 12 bits of a lane, so they need not be cleared. The *number* of a
//! lane is its low 52 bits, and all ranges here are those of numbers. Tight is [0, 2p).
//!
//! # Primes below 2^50
//!
//! A number can reach 4p, which is too little to let sums grow, so every butterfly reduces. Any
//! word is a loose lane. A tight lane also has its top 12 bits clear.
//!
//! # Primes below 2^48
//!
//! A number can reach 16p, so a pass of up to three layers reduces only once. Loose is [0, 8p).
//!
//! A forward butterfly adds and subtracts a product in [−p, p). The pass starts by reducing its
//! first input to [3p, 5p). Each output differs from that by at most three products, and so lies in
//! [0, 8p). The other x of the first layer are raised by 3p to [3p, 11p). They gain at most two
//! products before a layer multiplies them, so they stay in [p, 13p).
//!
//! An inverse pass starts from tight lanes, and each layer at most doubles their bound. The inputs
//! x and y of any layer are thus less than 8p, and both x + y and x + 8p − y lie in [0, 16p). The
//! product of the latter is tight, and the last layer tightens its sums.

use bytemuck::cast_slice;
use papilio_field::internal::{Multiplier, Simd52, shoup};
use papilio_field::{Elem, Field};

use super::{Lanes, Twiddle};

const LOW_BITS: u64 = (1 << 52) - 1;

/// For primes from 2^30 to 2^`BITS`, which is 48 or 50.
#[derive(Clone, Copy)]
pub(crate) struct Bits52<S, const BITS: u32> {
    simd: S,
    field: Field,
    one: Multiplier,
    /// 2^52.
    radix: Multiplier,
}

impl<S: Simd52, const BITS: u32> Bits52<S, BITS> {
    /// Whether only a pass reduces, not each butterfly.
    const PER_PASS: bool = BITS == 48;

    /// k·p in every lane.
    #[inline(always)]
    fn multiple(self, k: i64) -> S::Vector {
        self.simd.splat((k as u64).wrapping_mul(self.field.modulus()))
    }

    #[inline(never)]
    fn all_within(self, x: S::Vector, low: u64, high: u64) -> bool {
        let range = low * self.field.modulus()..high * self.field.modulus();
        cast_slice::<_, u64>(&[x]).iter().all(|x| range.contains(&(x & LOW_BITS)))
    }

    #[inline(always)]
    fn is_tight(self, x: S::Vector) -> bool {
        self.all_within(x, 0, 2) && (Self::PER_PASS || self.simd.all_below(x, 1 << 52))
    }

    #[inline(always)]
    fn low_bits(self, x: S::Vector) -> S::Vector {
        self.simd.and(x, self.simd.splat(LOW_BITS))
    }

    /// A lane whose number is below 2p, as a tight lane.
    #[inline(always)]
    fn as_tight(self, x: S::Vector) -> S::Vector {
        debug_assert!(self.all_within(x, 0, 2));
        if Self::PER_PASS { x } else { self.low_bits(x) }
    }

    #[inline(always)]
    fn twiddle(self, w: Multiplier) -> Twiddle<S::Vector> {
        Twiddle::new(self.simd.splat(w.value), self.simd.splat(w.quotient >> 12))
    }

    /// sum + w·x, with the product in [0, 2p).
    #[inline(always)]
    fn scale_add(self, sum: S::Vector, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        shoup::mul_add52(self.simd, sum, x, w.factor, self.field.modulus())
    }

    /// The congruent number in [k·p, (k + 2)·p). Shoup's product by 1 leaves a remainder in
    /// [0, 2p), and lowering its estimate by k raises that by k·p.
    #[inline(always)]
    fn reduce_to(self, x: S::Vector, k: u64) -> S::Vector {
        let s = self.simd;
        let estimate = s.add_high52(s.splat(k.wrapping_neg()), x, s.splat(self.one.quotient >> 12));
        s.add_low52(x, estimate, self.multiple(-1))
    }

    /// Montgomery's reduction: a number congruent to ((`low` mod 2^52) + 2^52·`high`)/2^52.
    ///
    /// It subtracts less than p from `high`. Callers have added p to that, so the result is
    /// positive.
    #[inline(always)]
    fn divide_by_radix(self, low: S::Vector, high: S::Vector) -> S::Vector {
        let (s, zero) = (self.simd, self.simd.splat(0));
        let m = s.add_low52(zero, low, s.splat(self.field.ring().inverse(52)));
        s.sub(high, s.add_high52(zero, m, self.multiple(1)))
    }
}

impl<S: Simd52, const BITS: u32> Lanes for Bits52<S, BITS> {
    type Simd = S;
    type Word = u64;
    const MONTGOMERY_BITS: u32 = 52;
    const LAZY_INVERSE_LAYERS: usize = if Self::PER_PASS { 3 } else { 0 };
    const HOLDS_RESIDUES: bool = true;
    const MULTIPLIES_POLYNOMIALS: bool = true;

    fn new(simd: S, field: Field) -> Self {
        debug_assert!((30..BITS).contains(&field.modulus().ilog2()));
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

    /// Let w be the reduced lane, and w·2^52 = quotient·p + rest with rest in [0, p). The rest is a
    /// modular product, and the quotient, which is less than 2^52, is −rest/p modulo 2^52.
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

    /// The estimate of x/p is ⌊⌊x/2^12⌋·⌊2^64/p⌋/2^52⌋. From the inside out, its three roundings
    /// lose less than 2^12/p, x/2^64 and 1. The remainder is therefore less than 2p + 2^12, which
    /// is loose. If x < 2^63, it is less than 3p/2 + 2^12 < 2p.
    #[inline(always)]
    fn pack_words(self, [x, _]: [S::Vector; 2]) -> S::Vector {
        let s = self.simd;
        let estimate = s.add_high52(s.splat(0), s.shr(x, 12), s.splat(self.one.quotient));
        s.add_low52(x, estimate, self.multiple(-1))
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        debug_assert!(self.is_tight(tight));
        let number = if Self::PER_PASS { self.low_bits(tight) } else { tight };
        [self.simd.reduce_once(number, self.multiple(1)); 2]
    }

    #[inline(always)]
    fn start_pass(self, x: S::Vector, first: bool) -> S::Vector {
        debug_assert!(!Self::PER_PASS || self.all_within(x, 0, 8));
        match (Self::PER_PASS, first) {
            (false, _) => x,
            (true, true) => self.reduce_to(x, 3),
            (true, false) => self.simd.add(x, self.multiple(3)),
        }
    }

    /// The module gives the argument for primes below 2^48. For the others, x is any number below
    /// 2^52. Since 2p < 2^51, subtracting 2p where bit 51 is set leaves x in [0, 2^52 − 2p). The
    /// product t lies in [0, 2p), so both x + t and x + 2p − t lie in [0, 2^52).
    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let s = self.simd;
        if Self::PER_PASS {
            debug_assert!(self.all_within(x, 1, 12) && self.all_within(y, 0, 13));
            let t = self.scale_add(self.multiple(-1), y, w);
            return [s.add(x, t), s.sub(x, t)];
        }
        let x = s.sub_if_set(x, s.splat(1 << 51), self.multiple(2));
        debug_assert!(s.all_below(self.low_bits(x), (1 << 52) - 2 * self.field.modulus()));
        let sum = self.scale_add(x, y, w);
        debug_assert!(self.all_within(s.sub(sum, x), 0, 2));
        [sum, s.sub(s.add(s.add(x, self.multiple(2)), x), sum)]
    }

    #[inline(always)]
    fn inverse(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let (s, bound) = (self.simd, if Self::PER_PASS { 8 } else { 2 });
        debug_assert!(self.all_within(x, 0, bound) && self.all_within(y, 0, bound));
        let product = self.scale(s.sub(s.add(x, self.multiple(bound as i64)), y), w);
        [if Self::PER_PASS { s.add(x, y) } else { self.add(x, y) }, product]
    }

    #[inline(always)]
    fn tighten(self, x: S::Vector) -> S::Vector {
        self.as_tight(self.reduce_to(x, 0))
    }

    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        self.as_tight(self.scale_add(self.simd.splat(0), x, w))
    }

    /// Tight lanes have a·b < 4p² < 2^52·p, so the high part of the product is less than p.
    /// Montgomery's reduction of it, with p added, lies in (0, 2p).
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.is_tight(a) && self.is_tight(b));
        let s = self.simd;
        self.divide_by_radix(s.add_low52(s.splat(0), a, b), s.add_high52(self.multiple(1), a, b))
    }

    /// A coefficient is a sum of eight products of numbers below 2^52. Divided by 2^52, and with p
    /// added, it is less than 2^56. That is below 2^63, so `pack_words` makes it tight.
    #[inline(always)]
    fn mul_polynomials(
        self,
        a: &[u64],
        b: [S::Vector; 2],
        w: Twiddle<S::Vector>,
    ) -> [S::Vector; 2] {
        let (s, zero, a) = (self.simd, self.simd.splat(0), &a[..2 * S::LANES]);
        let wrapped =
            [self.scale_add(zero, b[0], w), s.sub(self.multiple(2), self.scale_add(zero, b[1], w))];
        let (mut low, mut high) = ([zero; 2], [self.multiple(1); 2]);
        unroll!(i < S::LANES, up to 8, {
            unroll!(j < 2, {
                let coeff = s.splat(a[j * S::LANES + i]);
                let shifted = s.slide(wrapped[j], b[j], S::LANES - i);
                low[j] = s.add_low52(low[j], coeff, shifted);
                high[j] = s.add_high52(high[j], coeff, shifted);
            });
        });
        unroll!(j < 2, {
            let sum = self.divide_by_radix(low[j], s.add(high[j], s.shr(low[j], 52)));
            low[j] = self.as_tight(self.pack_words([sum; 2]));
        });
        low
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let sum = self.add_loose(a, b);
        if Self::PER_PASS {
            self.tighten(sum)
        } else {
            self.simd.reduce_once(sum, self.multiple(2))
        }
    }

    #[inline(always)]
    fn add_loose(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.is_tight(a) && self.is_tight(b));
        self.simd.add(a, b)
    }
}
