//! Primes below 2^50 as integers in `f64` lanes, for CPUs without the 52-bit multiplier.
//!
//! Lanes are signed. A lane x is tight if |x| ≤ 5p/8, loose if |x| ≤ 5p/2, and *centred* if
//! |x| < p/2.
//!
//! A factor w is centred, and is stored with w/p, which is less than 1/2 in size and so is rounded
//! by at most 2^-55. For |y| ≤ 4p < 2^52, the product of y with that quotient differs from y·w/p by
//! at most 1/8. The integer q nearest to it is within 1/2 + 1/8 of y·w/p, so y·w − q·p is tight.
//!
//! Butterflies do not reduce their sums. A forward pass of up to three layers tightens its first
//! input. Each output differs from that by at most three products, so it is at most 4·5p/8 = 5p/2
//! in size. Any other input gains at most two products before a layer multiplies it, and is then at
//! most 5p/2 + 2·5p/8 < 4p in size.
//!
//! An inverse pass takes any lanes below p in size, which includes residues. Each layer at most
//! doubles that bound, so the sums and differences of the second are below 4p. Its sums are then
//! tightened, as are those of the last layer.

use papilio_field::internal::SimdF64;
use papilio_field::{Elem, Field};

use super::{Lanes, Twiddle};

/// 3·2^51. Adding it rounds a number below 2^51 in size to an integer, held in the low bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;

/// 3·2^101. Adding it rounds a number below 2^101 in size to a multiple of 2^50.
const SPLITTER: f64 = ROUNDER * (1u64 << 50) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Float50<S> {
    simd: S,
    field: Field,
    prime: f64,
    reciprocal: f64,
}

impl<S: SimdF64> Float50<S> {
    #[inline(always)]
    fn number(self, x: f64) -> S::Vector {
        self.simd.splat(x.to_bits())
    }

    #[inline(never)]
    fn at_most(self, x: S::Vector, multiple: f64) -> bool {
        bytemuck::cast_slice::<_, f64>(&[x]).iter().all(|x| x.abs() <= multiple * self.prime)
    }

    /// The integer nearest to a·b, which is less than 2^51 in size.
    #[inline(always)]
    fn round_product(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let (s, rounder) = (self.simd, self.number(ROUNDER));
        s.fsub(s.fmul_add(a, b, rounder), rounder)
    }

    /// Returns a·b − estimate·p exactly, given that it is tight and that |a·b| < 2^101.
    ///
    /// The rounded product is an integer within 2^48 of a·b, and a fused multiply-add finds that
    /// error exactly. The rounded product less estimate·p is then an integer of at most
    /// 5p/8 + 2^48 < 2^53 in size, so it is exact too.
    #[inline(always)]
    fn remainder(self, a: S::Vector, b: S::Vector, estimate: S::Vector) -> S::Vector {
        let s = self.simd;
        let rounded = s.fmul(a, b);
        let most = s.fneg_mul_add(estimate, self.number(self.prime), rounded);
        let remainder = s.fadd(most, s.fmul_sub(a, b, rounded));
        debug_assert!(self.at_most(remainder, 0.625));
        remainder
    }
}

impl<S: SimdF64> Lanes for Float50<S> {
    type Simd = S;
    type Word = u64;
    const MONTGOMERY_BITS: u32 = 0;
    const LAZY_INVERSE_LAYERS: usize = 2;
    const MULTIPLIES_POLYNOMIALS: bool = S::LANES <= 4;
    const BROADCASTS_TIGHT: bool = true;

    fn new(simd: S, field: Field) -> Self {
        debug_assert!((1 << 30..1 << 50).contains(&field.modulus()));
        let prime = field.modulus() as f64;
        Self { simd, field, prime, reciprocal: prime.recip() }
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
        let (value, p) = (self.field.value(factor) as i64, self.field.modulus() as i64);
        let centred = (if value > p / 2 { value - p } else { value }) as f64;
        Twiddle::new(self.number(centred), self.number(centred / self.prime))
    }

    /// A factor must be centred, which `tighten` ensures.
    #[inline(always)]
    fn prepare(self, tight: S::Vector) -> Twiddle<S::Vector> {
        let centred = self.tighten(tight);
        debug_assert!(self.at_most(centred, 0.5));
        Twiddle::new(centred, self.simd.fdiv(centred, self.number(self.prime)))
    }

    #[inline(always)]
    fn pack(self, [residues, _]: [S::Vector; 2]) -> S::Vector {
        let (s, rounder) = (self.simd, self.number(ROUNDER));
        s.fsub(s.add(residues, rounder), rounder)
    }

    /// The upper half of a word is reduced to at most p/2 + 2^11 in size, and the lower half adds
    /// less than 2^32. The sum is loose, since only helper primes meet words, and those are far
    /// above 2^32.
    #[inline(always)]
    fn pack_words(self, [words, _]: [S::Vector; 2]) -> S::Vector {
        let s = self.simd;
        let low = self.pack([s.and(words, s.splat(u32::MAX.into())); 2]);
        // The low bits of this number count in units of 2^32.
        let rounder = self.number(ROUNDER * (1u64 << 32) as f64);
        let high = s.fsub(s.add(s.shr(words, 32), rounder), rounder);
        let estimate = self.round_product(high, self.number(self.reciprocal));
        s.fadd(low, s.fneg_mul_add(estimate, self.number(self.prime), high))
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        debug_assert!(self.at_most(tight, 0.625));
        let (s, p) = (self.simd, self.field.modulus());
        let plus_prime = s.sub(s.fadd(tight, self.number(ROUNDER)), s.splat(ROUNDER.to_bits() - p));
        [s.reduce_once(plus_prime, s.splat(p)); 2]
    }

    #[inline(always)]
    fn start_pass(self, x: S::Vector, first: bool) -> S::Vector {
        if first { self.tighten(x) } else { x }
    }

    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let t = self.scale(y, w);
        [self.simd.fadd(x, t), self.simd.fsub(x, t)]
    }

    #[inline(always)]
    fn inverse(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        [self.simd.fadd(x, y), self.scale(self.simd.fsub(x, y), w)]
    }

    /// Centres any lane with |x| ≤ 4p.
    ///
    /// The reciprocal has a relative error of at most 2^-53, so the estimate is within 1/2 + 2^-51
    /// of x/p. The remainder is less than (p + 1)/2 in size because p < 2^50. It is an integer and
    /// p is odd, so it is less than p/2.
    #[inline(always)]
    fn tighten(self, x: S::Vector) -> S::Vector {
        debug_assert!(self.at_most(x, 4.0));
        let estimate = self.round_product(x, self.number(self.reciprocal));
        self.simd.fneg_mul_add(estimate, self.number(self.prime), x)
    }

    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        debug_assert!(self.at_most(x, 4.0));
        self.remainder(x, w.factor.value, self.round_product(x, w.factor.quotient))
    }

    /// Tight lanes have |a·b/p| < 0.4p < 2^49. The product and the reciprocal each have a relative
    /// error of at most 2^-53, so the estimate is within 1/2 + 1/8 of a·b/p, and the result is
    /// tight.
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.at_most(a, 0.625) && self.at_most(b, 0.625));
        self.remainder(a, b, self.round_product(self.simd.fmul(a, b), self.number(self.reciprocal)))
    }

    /// A coefficient is a sum of at most four products. One is of two centred lanes, and each other
    /// is at worst of a centred and a tight one, so the sum is at most
    /// (1/4 + 3·5/16)·p² < 1.2p² < 2^101 in size.
    ///
    /// The products are added to `SPLITTER`, where each rounds to a multiple of 2^50. What a
    /// product loses is an integer of at most 2^49 in size, and those are summed exactly on the
    /// side. The sum over p is less than 1.2·2^50, and two relative errors of 2^-53 move it by at
    /// most 0.3. The result is thus at most 0.8p in size, which an inverse pass takes.
    #[inline(always)]
    fn mul_polynomials(
        self,
        a: &[u64],
        b: [S::Vector; 2],
        w: Twiddle<S::Vector>,
    ) -> [S::Vector; 2] {
        let (s, a, splitter) = (self.simd, &a[..2 * S::LANES], self.number(SPLITTER));
        let wrapped = [self.scale(b[0], w), s.fsub(s.splat(0), self.scale(b[1], w))];
        let b = [self.tighten(b[0]), self.tighten(b[1])];
        let (mut low, mut high) = ([s.splat(0); 2], [splitter; 2]);
        unroll!(i < S::LANES, up to 8, {
            unroll!(j < 2, {
                let coeff = s.splat(a[j * S::LANES + i]);
                let shifted = s.slide(wrapped[j], b[j], S::LANES - i);
                let sum = s.fmul_add(coeff, shifted, high[j]);
                let lost = s.fmul_sub(coeff, shifted, s.fsub(sum, high[j]));
                (low[j], high[j]) = (if i == 0 { lost } else { s.fadd(low[j], lost) }, sum);
            });
        });
        unroll!(j < 2, {
            let high = s.fsub(high[j], splitter);
            let estimate = self.round_product(s.fadd(high, low[j]), self.number(self.reciprocal));
            low[j] = s.fadd(s.fneg_mul_add(estimate, self.number(self.prime), high), low[j]);
            debug_assert!(self.at_most(low[j], 0.8));
        });
        low
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.tighten(self.add_loose(a, b))
    }

    #[inline(always)]
    fn add_loose(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.fadd(a, b)
    }
}
