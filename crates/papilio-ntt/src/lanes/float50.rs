//! Primes below 2^50 as integers in `f64` lanes, for CPUs without the 52-bit multiplier.
//!
//! Lanes are signed. A lane x is tight if |x| ≤ 5p/8, loose if |x| ≤ 5p/2, and *centred* if
//! |x| < p/2. [`Doubles`] multiplies any lane up to 4p in size by a factor, with a tight result.
//!
//! Butterflies do not reduce their sums. A forward pass of up to three layers tightens its first
//! input. Each output differs from that by at most three products, so it is at most 4·5p/8 = 5p/2
//! in size. Any other input gains at most two products before a layer multiplies it, and is then at
//! most 5p/2 + 2·5p/8 < 4p in size.
//!
//! An inverse pass takes any lanes below p in size, which includes residues. Each layer at most
//! doubles that bound, so the sums and differences of the second are below 4p. Its sums are then
//! tightened, as are those of the last layer.

use papilio_field::internal::{Doubles, ROUNDER, SimdF64};
use papilio_field::{Elem, Field};

use super::{Lanes, Twiddle};

/// 3·2^101. Adding it rounds a number below 2^101 in size to a multiple of 2^50.
const SPLITTER: f64 = ROUNDER * (1u64 << 50) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Float50<S> {
    simd: S,
    field: Field,
    doubles: Doubles<S>,
}

impl<S: SimdF64> Lanes for Float50<S> {
    type Simd = S;
    type Word = u64;
    const MONTGOMERY_BITS: u32 = 0;
    const LAZY_INVERSE_LAYERS: usize = 2;
    const MULTIPLIES_POLYNOMIALS: bool = S::LANES <= 4;
    const PREPARES_BROADCASTS: bool = true;

    fn new(simd: S, field: Field) -> Self {
        debug_assert!((1 << 30..1 << 50).contains(&field.modulus()));
        Self { simd, field, doubles: Doubles::new(simd, field.modulus()) }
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
        let factor = self.doubles.factor(self.field.value(factor)).splat(self.simd);
        Twiddle::new(factor.value, factor.quotient)
    }

    #[inline(always)]
    fn prepare(self, tight: S::Vector) -> Twiddle<S::Vector> {
        let factors = self.doubles.factors(tight);
        Twiddle::new(factors.value, factors.quotient)
    }

    #[inline(always)]
    fn pack(self, [residues, _]: [S::Vector; 2]) -> S::Vector {
        self.doubles.of_words(residues)
    }

    /// The upper half of a word is reduced to at most p/2 + 2^11 in size, and the lower half adds
    /// less than 2^32. The sum is loose, since only helper primes meet words, and those are far
    /// above 2^32.
    #[inline(always)]
    fn pack_words(self, [words, _]: [S::Vector; 2]) -> S::Vector {
        let (s, d) = (self.simd, self.doubles);
        let low = d.of_words(s.and(words, s.splat(u32::MAX.into())));
        // The low bits of this number count in units of 2^32.
        let rounder = d.number(ROUNDER * (1u64 << 32) as f64);
        let high = s.fsub(s.add(s.shr(words, 32), rounder), rounder);
        s.fadd(low, d.less_multiple(high, d.estimate(high)))
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        debug_assert!(self.doubles.at_most(tight, 0.625));
        [self.doubles.residues(tight); 2]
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
    #[inline(always)]
    fn tighten(self, x: S::Vector) -> S::Vector {
        debug_assert!(self.doubles.at_most(x, 4.0));
        self.doubles.centre(x)
    }

    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        debug_assert!(self.doubles.at_most(x, 4.0));
        self.doubles.scale(x, w.factor)
    }

    /// Tight lanes have |a·b| < 0.4p², so the result is at most 0.6p in size.
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        debug_assert!(self.doubles.at_most(a, 0.625) && self.doubles.at_most(b, 0.625));
        self.doubles.mul(a, b)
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
        let (s, d, a) = (self.simd, self.doubles, &a[..2 * S::LANES]);
        let splitter = d.number(SPLITTER);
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
            let estimate = d.estimate(s.fadd(high, low[j]));
            low[j] = s.fadd(d.less_multiple(high, estimate), low[j]);
            debug_assert!(d.at_most(low[j], 0.8));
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
