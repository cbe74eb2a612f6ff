//! The test that words from outside are residues.

use bytemuck::cast_slice;

use crate::arith::{Arith, Wide};
use crate::backend::{MAX_LANES, Simd, Token};
use crate::kernels::zip_into;
use crate::{Elem, Field, with_simd};

/// Whether all words of both lists are less than `modulus`.
#[inline(always)]
pub fn are_reduced(token: Token, modulus: u64, a: &[u64], b: &[u64]) -> bool {
    fn on_vectors(token: Token, modulus: u64, a: &[u64], b: &[u64]) -> bool {
        with_simd!(token, s => check(s, modulus, a, b))
    }
    if a.len() + b.len() <= MAX_LANES + 2 {
        return a.iter().all(|&word| word < modulus) && b.iter().all(|&word| word < modulus);
    }
    on_vectors(token, modulus, a, b)
}

/// The same for a list of half words.
pub fn are_reduced_u32(token: Token, modulus: u64, list: &[u32]) -> bool {
    u64::from(with_simd!(token, _s => list.iter().fold(0, |most, &word| most.max(word)))) < modulus
}

/// Fills `out` with the start of a ± b if both [are reduced](are_reduced), and tells whether they
/// are. A short sum takes less time than a second entry into vector code would.
#[inline(always)]
pub fn checked_sum(field: &Field, [a, b]: [&[Elem]; 2], subtracts: bool, out: &mut [Elem]) -> bool {
    #[inline(always)]
    fn write<A: Arith>(a: A, lists: [&[Elem]; 2], subtracts: bool, out: &mut [Elem]) {
        if subtracts {
            zip_into(
                a,
                out,
                lists,
                #[inline(always)]
                |x, y| a.sub(x, y),
            );
        } else {
            zip_into(
                a,
                out,
                lists,
                #[inline(always)]
                |x, y| a.add(x, y),
            );
        }
    }
    let shared = a.len().min(b.len());
    let (rest, a, b) =
        (&if a.len() > shared { a } else { b }[shared..], &a[..shared], &b[..shared]);
    if !are_reduced(field.token(), field.modulus(), cast_slice(rest), &[]) {
        return false;
    }
    with_simd!(field.token(), s => {
        let b = &b[..a.len()];
        let is_reduced = check(s, field.modulus(), cast_slice(a), cast_slice(b));
        if is_reduced && field.modulus() >> 62 == 0 {
            write(Wide::<_, 62>::new(s, *field), [a, b], subtracts, out);
        } else if is_reduced {
            write(Wide::<_, 64>::new(s, *field), [a, b], subtracts, out);
        }
        is_reduced
    })
}

#[inline(always)]
fn check<S: Simd>(s: S, modulus: u64, a: &[u64], b: &[u64]) -> bool {
    let (largest, one, zero) = (s.splat(modulus - 1), s.splat(1), s.splat(0));
    let is_zero = |v| cast_slice::<_, u64>(&[v]).iter().fold(0, |any, lane| any | lane) == 0;
    // A bound that takes each half by itself is seldom good enough if the upper has few bits.
    if !(1 << 32..1 << 50).contains(&modulus) {
        let bounds = fold(
            s,
            a,
            b,
            #[inline(always)]
            |bound, x| s.upper_bound(bound, x),
        );
        if is_zero(s.add_if_less(largest, bounds, zero, one)) {
            return true;
        }
    }
    is_zero(fold(
        s,
        a,
        b,
        #[inline(always)]
        |count, x| s.add_if_less(largest, x, count, one),
    ))
}

/// Takes each word at least once, and zeros. It goes from the ends of the lists to their starts, which
/// the work that follows then finds in the cache.
#[inline(always)]
fn fold<S: Simd>(
    s: S,
    a: &[u64],
    b: &[u64],
    step: impl Fn(S::Vector, S::Vector) -> S::Vector,
) -> S::Vector {
    let (width, mut state) = (4 * S::LANES, s.splat(0));
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    macro_rules! rows {
        ($($list:ident),+) => {{
            let mut end = [$($list.len()),+][0];
            loop {
                $(for i in 0..4 {
                    state = step(state, s.load(&$list[end - width..end][i * S::LANES..]));
                })+
                if end == width {
                    break;
                }
                end = width.max(end - width);
            }
        }};
    }
    macro_rules! single {
        ($list:ident) => {
            if $list.len() >= width {
                rows!($list);
            } else {
                for i in 0..4 {
                    if i * S::LANES < $list.len() {
                        state = step(state, s.load_partial(&$list[i * S::LANES..]));
                    }
                }
            }
        };
    }
    let (shared, rest) = long.split_at(if short.len() >= width { short.len() } else { 0 });
    single!(rest);
    if shared.is_empty() {
        single!(short);
    } else {
        rows!(shared, short);
    }
    state
}
