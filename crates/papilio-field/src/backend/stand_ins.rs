//! Scalar stand-ins for the AVX-512 intrinsics, with their names and signatures.
//!
//! The feature `emulate-avx512` compiles the real back end against these, so that its kernels are
//! tested on CPUs that lack the instructions. They are not inlined, which keeps that build short.

use std::arch::x86_64::{__m128i, __m256i, __m512d};
pub(super) use std::arch::x86_64::{__m512i, __mmask8};

use bytemuck::{Pod, cast};

const LOW_52: u64 = (1 << 52) - 1;

/// Defines intrinsics whose result has in each lane a function of that lane of the arguments.
macro_rules! lanewise {
    ($Vector:ty as [$Lane:ty; $lanes:literal]: $($name:ident($($arg:ident),*) = $body:expr;)*) => {$(
        #[inline(never)]
        pub(super) fn $name($($arg: $Vector),*) -> $Vector {
            $(let $arg: [$Lane; $lanes] = cast($arg);)*
            vector::<$Lane, $lanes, _>(|i| {
                $(let $arg = $arg[i];)*
                $body
            })
        }
    )*};
}

#[inline(always)]
fn vector<T: Pod, const LANES: usize, V: Pod>(lane: impl Fn(usize) -> T) -> V
where
    [T; LANES]: Pod,
{
    let mut lanes = [T::zeroed(); LANES];
    for (i, x) in lanes.iter_mut().enumerate() {
        *x = lane(i);
    }
    cast(lanes)
}

#[inline(always)]
fn is_set(mask: impl Into<u32>, lane: usize) -> bool {
    mask.into() >> lane & 1 == 1
}

/// The lanes of `set` where the mask has a 1, and those of `clear` elsewhere.
#[inline(always)]
fn blend<T: Pod, const LANES: usize>(mask: u16, set: __m512i, clear: __m512i) -> __m512i
where
    [T; LANES]: Pod,
{
    let (set, clear): ([T; LANES], [T; LANES]) = (cast(set), cast(clear));
    vector::<T, LANES, _>(|i| if is_set(mask, i) { set[i] } else { clear[i] })
}

#[inline(always)]
fn mask(a: __m512i, b: __m512i, holds: impl Fn(u64, u64) -> bool) -> __mmask8 {
    let (a, b): ([u64; 8], [u64; 8]) = (cast(a), cast(b));
    (0..8).fold(0, |mask, i| mask | u8::from(holds(a[i], b[i])) << i)
}

#[inline(always)]
fn product52(a: u64, b: u64) -> u128 {
    u128::from(a & LOW_52) * u128::from(b & LOW_52)
}

lanewise! { __m512i as [u64; 8]:
    _mm512_add_epi64(a, b) = a.wrapping_add(b);
    _mm512_sub_epi64(a, b) = a.wrapping_sub(b);
    _mm512_and_si512(a, b) = a & b;
    _mm512_sllv_epi64(a, count) = if count < 64 { a << count } else { 0 };
    _mm512_srlv_epi64(a, count) = if count < 64 { a >> count } else { 0 };
    _mm512_min_epu64(a, b) = a.min(b);
    _mm512_max_epu64(a, b) = a.max(b);
    _mm512_mul_epu32(a, b) = u64::from(a as u32) * u64::from(b as u32);
    _mm512_mullo_epi64(a, b) = a.wrapping_mul(b);
    _mm512_madd52lo_epu64(sum, a, b) = sum.wrapping_add(product52(a, b) as u64 & LOW_52);
    _mm512_madd52hi_epu64(sum, a, b) = sum.wrapping_add((product52(a, b) >> 52) as u64);
}

lanewise! { __m512i as [u32; 16]:
    _mm512_add_epi32(a, b) = a.wrapping_add(b);
    _mm512_sub_epi32(a, b) = a.wrapping_sub(b);
    _mm512_min_epu32(a, b) = a.min(b);
    _mm512_mullo_epi32(a, b) = a.wrapping_mul(b);
    _mm512_madd_epi16(a, b) = {
        let product = |shift: u32| i32::from((a >> shift) as i16) * i32::from((b >> shift) as i16);
        product(0).wrapping_add(product(16)) as u32
    };
}

lanewise! { __m512d as [f64; 8]:
    _mm512_add_pd(a, b) = a + b;
    _mm512_sub_pd(a, b) = a - b;
    _mm512_mul_pd(a, b) = a * b;
    _mm512_div_pd(a, b) = a / b;
    _mm512_fmadd_pd(a, b, c) = a.mul_add(b, c);
    _mm512_fmsub_pd(a, b, c) = a.mul_add(b, -c);
    _mm512_fnmadd_pd(a, b, c) = (-a).mul_add(b, c);
}

#[inline(never)]
pub(super) fn _mm512_set1_epi64(x: i64) -> __m512i {
    cast([x; 8])
}

#[inline(never)]
pub(super) fn _mm512_set1_epi32(x: i32) -> __m512i {
    cast([x; 16])
}

#[inline(never)]
pub(super) fn _mm512_broadcast_i32x4(x: __m128i) -> __m512i {
    cast([x; 4])
}

#[inline(never)]
pub(super) fn _mm512_broadcast_i64x4(x: __m256i) -> __m512i {
    cast([x; 2])
}

#[inline(never)]
pub(super) fn _mm512_cmplt_epu64_mask(a: __m512i, b: __m512i) -> __mmask8 {
    mask(a, b, |a, b| a < b)
}

#[inline(never)]
pub(super) fn _mm512_test_epi64_mask(a: __m512i, b: __m512i) -> __mmask8 {
    mask(a, b, |a, b| a & b != 0)
}

#[inline(never)]
pub(super) fn _mm512_mask_add_epi64(kept: __m512i, k: __mmask8, a: __m512i, b: __m512i) -> __m512i {
    blend::<u64, 8>(k.into(), _mm512_add_epi64(a, b), kept)
}

#[inline(never)]
pub(super) fn _mm512_mask_sub_epi64(kept: __m512i, k: __mmask8, a: __m512i, b: __m512i) -> __m512i {
    blend::<u64, 8>(k.into(), _mm512_sub_epi64(a, b), kept)
}

/// Each two bits of `ORDER` pick one of four lanes, in every 128 bits alike.
#[inline(never)]
pub(super) fn _mm512_shuffle_epi32<const ORDER: i32>(a: __m512i) -> __m512i {
    let a: [u32; 16] = cast(a);
    vector::<_, 16, _>(|i| a[i / 4 * 4 + (ORDER as usize >> (2 * (i % 4))) % 4])
}

#[inline(never)]
pub(super) fn _mm512_mask_shuffle_epi32<const ORDER: i32>(
    kept: __m512i,
    k: u16,
    a: __m512i,
) -> __m512i {
    blend::<u32, 16>(k, _mm512_shuffle_epi32::<ORDER>(a), kept)
}

#[inline(never)]
pub(super) fn _mm512_permutex2var_epi64(a: __m512i, from: __m512i, b: __m512i) -> __m512i {
    let (both, from): ([u64; 16], [u64; 8]) = (cast([a, b]), cast(from));
    vector::<_, 8, _>(|i| both[from[i] as usize % 16])
}

#[inline(never)]
pub(super) fn _mm512_permutex2var_epi32(a: __m512i, from: __m512i, b: __m512i) -> __m512i {
    let (both, from): ([u32; 32], [u32; 16]) = (cast([a, b]), cast(from));
    vector::<_, 16, _>(|i| both[from[i] as usize % 32])
}

/// # Safety
/// The words that the mask selects must be readable.
#[inline(never)]
pub(super) unsafe fn _mm512_maskz_loadu_epi64(k: __mmask8, words: *const i64) -> __m512i {
    // SAFETY: the mask selects word i.
    vector::<_, 8, _>(|i| if is_set(k, i) { unsafe { words.add(i).read_unaligned() } } else { 0 })
}

/// # Safety
/// The words that the mask selects must be writable.
#[inline(never)]
pub(super) unsafe fn _mm512_mask_storeu_epi64(words: *mut i64, k: __mmask8, a: __m512i) {
    let a: [i64; 8] = cast(a);
    for i in (0..8).filter(|&i| is_set(k, i)) {
        // SAFETY: the mask selects word i.
        unsafe { words.add(i).write_unaligned(a[i]) }
    }
}

#[cfg(test)]
mod tests {
    use std::arch::x86_64 as real;
    use std::array::from_fn;

    use bytemuck::{bytes_of, cast};

    use super::{__m512d, __m512i};
    use crate::random::Random;

    /// Asserts that each call gives the same bits from the stand-in and from the CPU.
    macro_rules! compare {
        ($($name:ident $(::<$order:literal>)? ($($arg:expr),*);)*) => {$(assert_eq!(
            bytes_of(&super::$name$(::<$order>)?($($arg),*)),
            bytes_of(&real::$name$(::<$order>)?($($arg),*)),
            stringify!($name),
        );)*};
    }

    /// Random words, small ones that serve as counts, and those at the edges of each lane width.
    fn words(random: &mut Random) -> [u64; 8] {
        from_fn(|_| match random.below(6) {
            0 => random.below(70),
            1 => u64::MAX >> random.below(64),
            2 => 1 << random.below(64),
            3 => 0x8000_8000_8000_8000,
            _ => random.word(),
        })
    }

    #[target_feature(enable = "avx512f,avx512dq,avx512bw")]
    fn compare_without_ifma(random: &mut Random) {
        let [a, b, c]: [__m512i; 3] = from_fn(|_| cast(words(random)));
        // Odd, so never zero: the bits of a NaN are not specified.
        let [x, y, z]: [__m512d; 3] =
            from_fn(|_| cast(words(random).map(|w| (w | 1) as i64 as f64)));
        let (word, mut ours) = (random.word(), cast::<_, [i64; 8]>(b));
        let (k, mut theirs) = (word as u8, ours);
        compare! {
            _mm512_add_epi64(a, b); _mm512_sub_epi64(a, b); _mm512_and_si512(a, b);
            _mm512_sllv_epi64(a, b); _mm512_srlv_epi64(a, b); _mm512_min_epu64(a, b);
            _mm512_mul_epu32(a, b); _mm512_mullo_epi64(a, b); _mm512_max_epu64(a, b);
            _mm512_add_epi32(a, b); _mm512_sub_epi32(a, b); _mm512_min_epu32(a, b);
            _mm512_mullo_epi32(a, b); _mm512_madd_epi16(a, b);
            _mm512_add_pd(x, y); _mm512_sub_pd(x, y); _mm512_mul_pd(x, y); _mm512_div_pd(x, y);
            _mm512_fmadd_pd(x, y, z); _mm512_fmsub_pd(x, y, z); _mm512_fnmadd_pd(x, y, z);
            _mm512_set1_epi64(word as i64); _mm512_set1_epi32(word as i32);
            _mm512_broadcast_i32x4(cast::<_, [real::__m128i; 4]>(a)[0]);
            _mm512_broadcast_i64x4(cast::<_, [real::__m256i; 2]>(a)[0]);
            _mm512_cmplt_epu64_mask(a, b); _mm512_test_epi64_mask(a, b);
            _mm512_mask_add_epi64(c, k, a, b); _mm512_mask_sub_epi64(c, k, a, b);
            _mm512_shuffle_epi32::<0b11_11_01_01>(a); _mm512_shuffle_epi32::<0b00_10_11_01>(a);
            _mm512_mask_shuffle_epi32::<0b11_11_01_01>(c, word as u16, a);
            _mm512_permutex2var_epi64(a, c, b); _mm512_permutex2var_epi32(a, c, b);
        }
        // SAFETY: both arrays have a word for every lane.
        unsafe {
            compare! { _mm512_maskz_loadu_epi64(k, ours.as_ptr()); }
            super::_mm512_mask_storeu_epi64(ours.as_mut_ptr(), k, a);
            real::_mm512_mask_storeu_epi64(theirs.as_mut_ptr(), k, a);
        }
        assert_eq!(ours, theirs);
    }

    #[target_feature(enable = "avx512ifma")]
    fn compare_ifma(random: &mut Random) {
        let [a, b, c]: [__m512i; 3] = from_fn(|_| cast(words(random)));
        compare! { _mm512_madd52lo_epu64(c, a, b); _mm512_madd52hi_epu64(c, a, b); }
    }

    #[test]
    fn the_stand_ins_match_those_instructions_that_the_cpu_has() {
        let mut random = Random::new(0);
        for _ in 0..2000 {
            if is_x86_feature_detected!("avx512dq") && is_x86_feature_detected!("avx512bw") {
                // SAFETY: the CPU has these two features, and AVX-512 F comes with each.
                unsafe { compare_without_ifma(&mut random) }
            }
            if is_x86_feature_detected!("avx512ifma") {
                // SAFETY: the CPU has the feature.
                unsafe { compare_ifma(&mut random) }
            }
        }
    }
}
