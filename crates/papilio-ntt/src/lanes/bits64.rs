//! Any prime in 64-bit lanes, on double-word products.
//!
//! Below 2^62 the ranges are Harvey's: tight is [0, 2p) and loose is [0, 4p), which fits a lane. A
//! forward butterfly tightens x and takes the product t = w·y in [0, 2p), so x + t and x + 2p − t
//! are loose. An inverse butterfly takes tight x and y, tightens the loose sum x + y, and
//! multiplies x + 2p − y, which is loose too.
//!
//! Above 2^62 a lane cannot hold 4p. Both ranges are then [0, p), and every operation reduces.

use papilio_field::internal::{Arith, Simd, Wide, shoup};
use papilio_field::{Elem, Field};

use super::{Lanes, Twiddle};

/// For primes below 2^`BITS`, which is 62 or 64.
#[derive(Clone, Copy)]
pub(crate) struct Bits64<S, const BITS: u32> {
    arith: Wide<S, BITS>,
    field: Field,
}

impl<S: Simd, const BITS: u32> Bits64<S, BITS> {
    const LAZY: bool = BITS == 62;

    #[inline(always)]
    fn twice_prime(self) -> S::Vector {
        self.simd().splat(2 * self.field.modulus())
    }

    /// a − b, tight to loose.
    #[inline(always)]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let s = self.simd();
        let bound = self.field.modulus() << Self::LAZY as u32;
        debug_assert!(s.all_below(a, bound) && s.all_below(b, bound));
        if Self::LAZY { s.sub(s.add(a, self.twice_prime()), b) } else { self.arith.sub(a, b) }
    }
}

impl<S: Simd, const BITS: u32> Lanes for Bits64<S, BITS> {
    type Simd = S;
    type Word = u64;
    /// A factor takes three registers or more, and the arithmetic hides all loads and stores.
    const RADIX: usize = 4;
    const MONTGOMERY_BITS: u32 = 64;
    const HOLDS_RESIDUES: bool = true;
    const PASSES_LOAD: bool = false;

    fn new(simd: S, field: Field) -> Self {
        debug_assert!(field.modulus().ilog2() < BITS);
        Self { arith: Wide::new(simd, field), field }
    }

    #[inline(always)]
    fn simd(self) -> S {
        self.arith.simd()
    }

    #[inline(always)]
    fn field(self) -> Field {
        self.field
    }

    #[inline(always)]
    fn constant(self, factor: Elem) -> Twiddle<S::Vector> {
        let factor = self.arith.factor(factor);
        Twiddle::new(factor.value, factor.quotient)
    }

    /// Let w be the reduced lane, and w·2^64 = quotient·p + rest with rest in [0, p). The rest is a
    /// modular product, and the quotient, which is less than 2^64, is −rest/p modulo 2^64.
    #[inline(always)]
    fn prepare(self, tight: S::Vector) -> Twiddle<S::Vector> {
        let (s, ring) = (self.simd(), self.field.ring());
        let radix = self.arith.factor(self.field.elem(ring.encode(1)));
        let rest = self.arith.mul_factor(tight, radix);
        Twiddle::new(
            self.residues(tight),
            s.mul_low(rest, s.splat(ring.inverse(64).wrapping_neg())),
        )
    }

    #[inline(always)]
    fn pack(self, [residues, _]: [S::Vector; 2]) -> S::Vector {
        residues
    }

    #[inline(always)]
    fn pack_words(self, [words, _]: [S::Vector; 2]) -> S::Vector {
        self.scale(words, self.constant(self.field.one()))
    }

    #[inline(always)]
    fn unpack(self, tight: S::Vector) -> [S::Vector; 2] {
        [if Self::LAZY { self.simd().reduce_once(tight, self.arith.prime()) } else { tight }; 2]
    }

    #[inline(always)]
    fn forward(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        let (x, t) = (self.tighten(x), self.scale(y, w));
        [self.add_loose(x, t), self.sub(x, t)]
    }

    #[inline(always)]
    fn inverse(self, x: S::Vector, y: S::Vector, w: Twiddle<S::Vector>) -> [S::Vector; 2] {
        [self.add(x, y), self.scale(self.sub(x, y), w)]
    }

    #[inline(always)]
    fn tighten(self, loose: S::Vector) -> S::Vector {
        if Self::LAZY { self.simd().reduce_once(loose, self.twice_prime()) } else { loose }
    }

    /// x may be any word.
    #[inline(always)]
    fn scale(self, x: S::Vector, w: Twiddle<S::Vector>) -> S::Vector {
        let (s, p) = (self.simd(), self.field.modulus());
        if Self::LAZY { shoup::mul62(s, x, w.factor, p) } else { shoup::mul64(s, x, w.factor, p) }
    }

    /// The field's product needs a·b < 2^64·p. Below 2^62 tight lanes have a·b < 4p² < 2^64·p, and
    /// above they are reduced.
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.arith.mul(a, b)
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.tighten(self.add_loose(a, b))
    }

    #[inline(always)]
    fn add_loose(self, a: S::Vector, b: S::Vector) -> S::Vector {
        if Self::LAZY { self.simd().add(a, b) } else { self.arith.add(a, b) }
    }
}
