//! Primes below 2^50 on the 52-bit multiplier.
//!
//! The multiplier ignores the top 12 bits of a lane, so they need not be cleared: the number is in
//! the low 52. Tight is [0, 2p).
//!
//! Up to 2^50 a lane has room for 4p. Every butterfly then reduces, a loose lane is any word, and a
//! tight one has its top bits clear.
//!
//! Below 2^48 there is room for 16p, and only a pass reduces. Loose is [0, 8p), and a forward
//! butterfly adds or subtracts a product in [−p, p). A pass of up to three layers starts by moving
//! its first input to [3p, 5p), which puts all outputs in [0, 8p). It adds 3p to the other inputs
//! that meet no factor at once, which stay in [p, 13p) until they do. Three inverse layers take tight
//! lanes to sums below 16p, and to differences that 8p makes positive.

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
    const ROOMY: bool = BITS == 48;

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
        self.all_within(x, 0, 2) && (Self::ROOMY || self.simd.all_below(x, 1 << 52))
    }

    #[inline(always)]
    fn low_bits(self, x: S::Vector) -> S::Vector {
        self.simd.and(x, self.simd.splat(LOW_BITS))
    }

    /// A lane whose number is below 2p, as a tight lane.
    #[inline(always)]
    fn as_tight(self, x: S::Vector) -> S::Vector {
        debug_assert!(self.all_within(x, 0, 2));
        if Self::ROOMY { x } else { self.low_bits(x) }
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

    /// The residue in [k·p, (k + 2)·p), by Shoup's product by 1.
    #[inline(always)]
    fn reduce_to(self, x: S::Vector, k: u64) -> S::Vector {
        let s = self.simd;
        let estimate = s.add_high52(s.splat(k.wrapping_neg()), x, s.splat(self.one.quotient >> 12));
        s.add_low52(x, estimate, self.multiple(-1))
    }

    /// Montgomery's (`low` + 2^52·`high`)/2^52, for a `high` that holds the carry from `low` and p.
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
    const LAZY_INVERSE_LAYERS: usize = if Self::ROOMY { 3 } else { 0 };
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

    /// The estimate of x/p is short by less than x/2^64 from the quotient, 1 from the rounding
    /// and 2^12/p from the shift. That leaves less than 2p + 2^12, and less than 2p if x < 2^63.
    #[inline(always)]
    fn pack_words(self, [x, _]: [S::Vector; 2]) -> S::Vector {
        let s = self.simd;
        let estimate = s.add_high52(s.splat(0), s.shr(x, 12), s.splat(self.one.quotient));
        s.add_low52(x, estimate, self.multiple(-1))
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        debug_assert!(self.is_tight(tight));
        let number = if Self::ROOMY { self.low_bits(tight) } else { tight };
        [self.simd.reduce_once(number, self.multiple(1)); 2]
    }

    #[inline(always)]
    fn start_pass(self, x: S::Vector, first: bool) -> S::Vector {
        debug_assert!(!Self::ROOMY || self.all_within(x, 0, 8));
        match (Self::ROOMY, first) {
            (false, _) => x,
            (true, true) => self.reduce_to(x, 3),
            (true, false) => self.simd.add(x, self.multiple(3)),
        }
    }

    /// Without room, taking 2p off where bit 51 is set leaves 0 ≤ x < 2^52 − 2p, because 2p < 2^51.
    /// With the product t in [0, 2p), both x + t and x + 2p − t are then 52-bit numbers.
    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let s = self.simd;
        if Self::ROOMY {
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
        let (s, bound) = (self.simd, if Self::ROOMY { 8 } else { 2 });
        debug_assert!(self.all_within(x, 0, bound) && self.all_within(y, 0, bound));
        let product = self.scale(s.sub(s.add(x, self.multiple(bound as i64)), y), w);
        [if Self::ROOMY { s.add(x, y) } else { self.add(x, y) }, product]
    }

    #[inline(always)]
    fn tighten(self, x: S::Vector) -> S::Vector {
        self.as_tight(self.reduce_to(x, 0))
    }

    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        self.as_tight(self.scale_add(self.simd.splat(0), x, w))
    }

    /// a·b < 4p² < 2^52·p, so Montgomery's difference lies in (−p, p).
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.is_tight(a) && self.is_tight(b));
        let s = self.simd;
        self.divide_by_radix(s.add_low52(s.splat(0), a, b), s.add_high52(self.multiple(1), a, b))
    }

    /// Eight products of 52-bit numbers, divided by 2^52, are less than 2^56, which `pack_words`
    /// takes below 2p.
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
        if Self::ROOMY { self.tighten(sum) } else { self.simd.reduce_once(sum, self.multiple(2)) }
    }

    #[inline(always)]
    fn add_loose(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.is_tight(a) && self.is_tight(b));
        self.simd.add(a, b)
    }
}
