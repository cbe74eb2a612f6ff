//! The integer and floating-point operations that a back end provides.

use std::fmt::Debug;

use bytemuck::{Pod, bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned};

/// The most 64-bit lanes of any back end.
pub const MAX_LANES: usize = 8;

/// Vectors of 64-bit lanes. Arithmetic wraps.
pub trait Simd: Copy + Debug + Send + Sync + 'static {
    /// A register. The other traits view the same bits as narrower or floating-point lanes.
    type Vector: Pod + Debug + Send + Sync;
    /// 64-bit lanes in a vector.
    const LANES: usize = size_of::<Self::Vector>() / 8;
    /// Vector registers, which bound how much a kernel should hold at once.
    const REGISTERS: usize;
    /// The width of the limbs of [`add_product`](Self::add_product).
    const LIMB_BITS: u32 = 64;
    /// The widest operands that one or two instructions multiply in full.
    const MULTIPLIER_BITS: u32 = 32;

    /// Runs `kernel` with the CPU features enabled: the back end's one entry point.
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R;

    /// `x` in every lane.
    fn splat(self, x: u64) -> Self::Vector;
    /// a + b.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a − b.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a & b.
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a << bits, for bits < 64.
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// a >> bits, for bits < 64.
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The full product of the low halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// x mod bound, for x < 2·bound and bound ≤ 2^63.
    fn reduce_once(self, x: Self::Vector, bound: Self::Vector) -> Self::Vector;
    /// A word that neither exceeds: the larger, or the larger of each half.
    fn upper_bound(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// x + y where a < b, and x elsewhere.
    fn add_if_less(
        self,
        a: Self::Vector,
        b: Self::Vector,
        x: Self::Vector,
        y: Self::Vector,
    ) -> Self::Vector;
    /// The lanes a0 b0 a1 b1 …, as two vectors.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of [`zip`](Self::zip).
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The lanes of `low` from `start` on, then those of `high`. `start` is a constant up to `LANES`.
    fn slide(self, low: Self::Vector, high: Self::Vector, start: usize) -> Self::Vector;
    /// The bytes of `pattern`, repeated. Their number is a power of two from 8 to a vector's.
    fn load_repeated<T: Pod>(self, pattern: &[T]) -> Self::Vector;
    /// The first words of `words`, and zeros where it has none.
    fn load_partial(self, words: &[u64]) -> Self::Vector;
    /// Writes the first lanes to `words`, as far as it reaches.
    fn store_partial(self, words: &mut [u64], v: Self::Vector);

    /// `v`, of which the optimiser then knows nothing. It sees [`mul_halves`](Self::mul_halves) as
    /// two masks and a 64-bit product, and rearranges those for the worse if it knows an operand.
    #[inline(always)]
    fn opaque(self, v: Self::Vector) -> Self::Vector {
        v
    }

    /// The vector at the start of `items`, at any alignment.
    #[inline(always)]
    fn load<T: Pod>(self, items: &[T]) -> Self::Vector {
        pod_read_unaligned(cast_slice(&items[..size_of::<Self::Vector>() / size_of::<T>()]))
    }

    /// Writes a vector to the start of `items`, at any alignment.
    #[inline(always)]
    fn store<T: Pod>(self, items: &mut [T], v: Self::Vector) {
        let items = &mut items[..size_of::<Self::Vector>() / size_of::<T>()];
        cast_slice_mut(items).copy_from_slice(bytes_of(&v));
    }

    /// The lanes a0 b0 c0 d0 a1 b1 …, as four vectors. With four lanes that is a transposition.
    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let ([ac_low, ac_high], [bd_low, bd_high]) = (self.zip(a, c), self.zip(b, d));
        let ([first, second], [third, fourth]) =
            (self.zip(ac_low, bd_low), self.zip(ac_high, bd_high));
        [first, second, third, fourth]
    }

    /// The low word of a·b.
    #[inline(always)]
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let middle =
            self.add(self.mul_halves(self.shr(a, 32), b), self.mul_halves(a, self.shr(b, 32)));
        self.add(self.mul_halves(a, b), self.shl(middle, 32))
    }

    /// The high word of a·b.
    #[inline(always)]
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        mul_high_by_halves(self, a, b)
    }

    /// An integer in (a·b/2^64 − 3, a·b/2^64].
    #[inline(always)]
    fn mul_high_rough(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        mul_high_rough_by_halves(self, a, b)
    }

    /// Adds a·b to the sum Σ limbs\[i\]·2^(i·`LIMB_BITS`). Limbs that start at zero hold 1024
    /// products without overflow.
    #[inline(always)]
    fn add_product(
        self,
        limbs: [Self::Vector; 3],
        a: Self::Vector,
        b: Self::Vector,
    ) -> [Self::Vector; 3] {
        add_product_with_carries(self, limbs, a, b)
    }

    /// Adds a·`fraction`/2^64 to a sum that starts at zero, with the fraction cut to
    /// `MULTIPLIER_BITS` bits. All a together must be less than 2^`MULTIPLIER_BITS`.
    #[inline(always)]
    fn add_fraction(
        self,
        sum: [Self::Vector; 2],
        a: Self::Vector,
        fraction: u64,
    ) -> [Self::Vector; 2] {
        add_fraction_by_halves(self, sum, a, fraction)
    }

    /// The part of such a sum below the point, times 2^64, and the part above it.
    #[inline(always)]
    fn split_fraction(self, sum: [Self::Vector; 2]) -> [Self::Vector; 2] {
        split_fraction_by_halves(self, sum)
    }

    /// Whether every lane is less than `bound`. For assertions, which would swell the unrolled
    /// kernels if it were inlined.
    #[inline(never)]
    fn all_below(self, v: Self::Vector, bound: u64) -> bool {
        cast_slice::<_, u64>(&[v]).iter().all(|&lane| lane < bound)
    }
}

/// The high word of a·b from four products of 32-bit halves.
///
/// Each partial sum is such a product plus a half, at most (2^32 − 1)² + 2^32 − 1, and fits a word.
#[inline(always)]
pub(super) fn mul_high_by_halves<S: Simd>(s: S, a: S::Vector, b: S::Vector) -> S::Vector {
    let (a_high, b_high) = (s.shr(a, 32), s.shr(b, 32));
    let first = s.add(s.mul_halves(a_high, b), s.shr(s.mul_halves(a, b), 32));
    let second = s.add(s.mul_halves(a, b_high), s.and(first, s.splat(u32::MAX.into())));
    s.add(s.add(s.mul_halves(a_high, b_high), s.shr(first, 32)), s.shr(second, 32))
}

/// Falls short of a·b/2^64 by less than 3. It drops the product of the low halves, which is less
/// than 2^64, and rounds down the two mixed products, each of which loses less than 1.
#[inline(always)]
pub(super) fn mul_high_rough_by_halves<S: Simd>(s: S, a: S::Vector, b: S::Vector) -> S::Vector {
    let (a_high, b_high) = (s.shr(a, 32), s.shr(b, 32));
    let middle = s.add(s.shr(s.mul_halves(a_high, b), 32), s.shr(s.mul_halves(a, b_high), 32));
    s.add(s.mul_halves(a_high, b_high), middle)
}

#[inline(always)]
pub(super) fn add_product_with_carries<S: Simd>(
    s: S,
    [low, middle, top]: [S::Vector; 3],
    a: S::Vector,
    b: S::Vector,
) -> [S::Vector; 3] {
    let (one, product) = (s.splat(1), s.mul_low(a, b));
    let low = s.add(low, product);
    // The high word of a product is at most 2^64 − 2, so adding the carry cannot overflow.
    let high = s.add_if_less(low, product, s.mul_high(a, b), one);
    let middle = s.add(middle, high);
    [low, middle, s.add_if_less(middle, high, top, one)]
}

/// The fractions are cut to 32 bits and the a add up to less than 2^32, so the sum fits one word.
#[inline(always)]
pub(super) fn add_fraction_by_halves<S: Simd>(
    s: S,
    [sum, unused]: [S::Vector; 2],
    a: S::Vector,
    fraction: u64,
) -> [S::Vector; 2] {
    [s.add(sum, s.mul_halves(a, s.splat(fraction >> 32))), unused]
}

#[inline(always)]
pub(super) fn split_fraction_by_halves<S: Simd>(s: S, [sum, _]: [S::Vector; 2]) -> [S::Vector; 2] {
    [s.shl(sum, 32), s.shr(sum, 32)]
}

/// Vectors of 32-bit lanes. Arithmetic wraps.
pub trait Simd32: Simd {
    /// `x` in every lane.
    fn splat32(self, x: u32) -> Self::Vector;
    /// a + b.
    fn add32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a − b.
    fn sub32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The unsigned minimum.
    fn min32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low half of a·b.
    fn mul_low32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of the products of the two signed 16-bit halves of each lane.
    fn mul_pairs16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Copies each odd lane to the even lane below it.
    fn odd_lanes(self, a: Self::Vector) -> Self::Vector;
    /// The high halves of the 64-bit lanes of `even` and of `odd`, in turn.
    fn high_halves(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
    /// The lanes a0 b0 a1 b1 …, as two vectors.
    fn zip32(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of [`zip32`](Self::zip32).
    fn unzip32(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// The high half of a·b. `odd_b` has the odd lanes of b in its even ones.
    #[inline(always)]
    fn mul_high32(self, a: Self::Vector, b: Self::Vector, odd_b: Self::Vector) -> Self::Vector {
        self.high_halves(self.mul_halves(a, b), self.mul_halves(self.odd_lanes(a), odd_b))
    }
}

/// Vectors of `f64`, rounded to nearest.
pub trait SimdF64: Simd {
    /// a + b.
    fn fadd(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a − b.
    fn fsub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b.
    fn fmul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a/b.
    fn fdiv(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c, rounded once.
    fn fmul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// a·b − c, rounded once.
    fn fmul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − a·b, rounded once.
    fn fneg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
}

/// A multiplier that reads the low 52 bits of its operands.
pub trait Simd52: Simd {
    /// sum + (a·b mod 2^52).
    fn add_low52(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// sum + ⌊a·b/2^52⌋.
    fn add_high52(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// x − y where x & bits is not zero, and x elsewhere.
    fn sub_if_set(self, x: Self::Vector, bits: Self::Vector, y: Self::Vector) -> Self::Vector;
}
