//! Primes below 2^31 in 32-bit lanes.
//!
//! Below 2^30 the ranges are Harvey's: with t = 2p, tight is [0, t) and loose is [0, 2t), which fits a
//! lane. Above, the same holds with t = p, and a product takes one more subtraction to be tight.
//!
//! A forward butterfly tightens x and takes the tight product u = w·y, so x + u and x + t − u are
//! loose. An inverse butterfly takes tight x and y, tightens the loose sum x + y, and multiplies
//! x + t − y, which is loose too.

use papilio_field::internal::{Multiplier, Simd32};
use papilio_field::{Elem, Field};

use super::{Lanes, Twiddle};

/// For primes below 2^`BITS`, which is 30 or 31.
#[derive(Clone, Copy)]
pub(crate) struct Bits32<S, const BITS: u32> {
    simd: S,
    field: Field,
    /// 2^32.
    radix: Multiplier,
}

impl<S: Simd32, const BITS: u32> Bits32<S, BITS> {
    /// The multiple of p that tight lanes lie below.
    const TIGHT: u32 = 32 - BITS;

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

    /// Montgomery's reduction of the words of `even` and of `odd`, whose high halves are tight.
    ///
    /// The multiple m·p has the same low half as the word, and is less than 2^32·p. So the difference
    /// of the high halves is at least −p, and adding p where it is negative makes it tight.
    #[inline(always)]
    fn divide_by_radix(self, [even, odd]: [S::Vector; 2]) -> S::Vector {
        let (s, p) = (self.simd, self.multiple(1));
        let inverse = s.splat32(self.field.ring().inverse(32) as u32);
        let even = s.sub32(even, s.mul_halves(s.mul_halves(even, inverse), p));
        let odd = s.sub32(odd, s.mul_halves(s.mul_halves(odd, inverse), p));
        let difference = s.high_halves(even, odd);
        s.min32(difference, s.add32(difference, p))
    }

    #[inline(always)]
    fn twiddle(self, w: Multiplier) -> Twiddle<S::Vector> {
        Twiddle::new(self.splat(w.value as u32), self.splat((w.quotient >> 32) as u32))
    }
}

impl<S: Simd32, const BITS: u32> Lanes for Bits32<S, BITS> {
    type Simd = S;
    type Word = u32;
    const MONTGOMERY_BITS: u32 = 32;
    const HOLDS_RESIDUES: bool = true;
    const MULTIPLIES_POLYNOMIALS: bool = S::LANES <= 4;
    const PREPARES_BROADCASTS: bool = true;

    fn new(simd: S, field: Field) -> Self {
        debug_assert!(field.modulus() < 1 << BITS);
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
        let rest = self.residues(self.scale(tight, self.twiddle(self.radix)));
        let minus_inverse = (self.field.ring().inverse(32) as u32).wrapping_neg();
        let quotient = s.mul_low32(rest, s.splat32(minus_inverse));
        let factor = Multiplier { value: self.residues(tight), quotient };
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
    fn residues(self, tight: S::Vector) -> S::Vector {
        if Self::TIGHT == 1 { tight } else { self.reduce(tight, 1) }
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        self.zip(self.residues(tight), self.splat(0))
    }

    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let (s, x, t) = (self.simd, self.tighten(x), self.scale(y, w));
        [s.add32(x, t), s.sub32(s.add32(x, self.multiple(Self::TIGHT)), t)]
    }

    #[inline(always)]
    fn inverse(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        debug_assert!(self.all_below(x, Self::TIGHT) && self.all_below(y, Self::TIGHT));
        let s = self.simd;
        [self.add(x, y), self.scale(s.sub32(s.add32(x, self.multiple(Self::TIGHT)), y), w)]
    }

    #[inline(always)]
    fn tighten(self, loose: S::Vector) -> S::Vector {
        self.reduce(loose, Self::TIGHT)
    }

    /// For any x < 2^32, Shoup's estimate of x·w/p is short by less than 2. The remainder thus lies
    /// in [0, 2p), and the low halves of the products determine it.
    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        let s = self.simd;
        let estimate = s.mul_high32(x, w.factor.quotient, w.odd_quotient);
        let t = s.sub32(s.mul_low32(x, w.factor.value), s.mul_low32(estimate, self.multiple(1)));
        debug_assert!(self.all_below(t, 2));
        if Self::TIGHT == 1 { self.reduce(t, 1) } else { t }
    }

    /// Tight lanes have a·b < 2^32·p.
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.all_below(a, Self::TIGHT) && self.all_below(b, Self::TIGHT));
        let s = self.simd;
        self.divide_by_radix([s.mul_halves(a, b), s.mul_halves(s.odd_lanes(a), s.odd_lanes(b))])
    }

    #[inline(always)]
    fn prepare_broadcasts(self, loose: S::Vector) -> S::Vector {
        self.residues(self.tighten(loose))
    }

    /// All factors are at most p. Below 2^30, a sum of eight products is less than 2^32·2p, so its
    /// high half is tight. Above, that bound holds for four products, and for two that are added to
    /// a sum with a high half below p. Subtracting p from that half restores the latter.
    ///
    /// The multiplier reads even lanes only. Those of window i hold what coefficient i of a meets in
    /// the even coefficients of the product, and what coefficient i + 1 meets in the odd ones.
    #[inline(always)]
    fn mul_polynomials(
        self,
        a: &[u32],
        b: [S::Vector; 2],
        w: Twiddle<S::Vector>,
    ) -> [S::Vector; 2] {
        let (s, a) = (self.simd, &a[..4 * S::LANES]);
        let high_prime = s.splat(self.field.modulus() << 32);
        let mut products = b;
        unroll!(j < 2, {
            let (own, wrapped) =
                (self.prepare_broadcasts(b[j]), self.residues(self.scale(b[j], w)));
            let wrapped = if j == 0 { wrapped } else { s.sub32(self.multiple(1), wrapped) };
            let (mut sums, mut window) = ([s.splat(0); 2], own);
            unroll!(i < S::LANES, up to 8, {
                let (x, y) = (a[2 * (j * S::LANES + i)], a[2 * (j * S::LANES + i) + 1]);
                let (x, y, next) = (s.splat32(x), s.splat32(y), s.slide(wrapped, own, S::LANES - 1 - i));
                let even = s.add(s.mul_halves(x, window), s.mul_halves(y, s.odd_lanes(next)));
                let odd = s.add(s.mul_halves(x, s.odd_lanes(window)), s.mul_halves(y, window));
                (sums, window) = ([s.add(sums[0], even), s.add(sums[1], odd)], next);
                if Self::TIGHT == 1 && i > 0 {
                    sums[0] = s.min32(sums[0], s.sub32(sums[0], high_prime));
                    sums[1] = s.min32(sums[1], s.sub32(sums[1], high_prime));
                }
            });
            let _ = window;
            products[j] = self.divide_by_radix(sums);
            debug_assert!(self.all_below(products[j], Self::TIGHT));
        });
        products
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
