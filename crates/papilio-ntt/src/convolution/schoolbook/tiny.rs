//! The schoolbook for primes so small that a whole sum of products fits 31 bits.
//!
//! A 32-bit lane holds two neighbouring coefficients, so one instruction makes two products in
//! each. That instruction reads signed halves, so p must be below 2^15. A coefficient of the result
//! is a sum of at most n products, where n is the shorter length, and it fits a signed lane if
//! n·p² < 2^31.

use bytemuck::cast_slice_mut;
use papilio_field::Field;
use papilio_field::internal::{Multiplier, Simd32, Token};
use papilio_runtime::internal::Scratch;

/// The vectors of outputs that are summed side by side.
const TILE: usize = 4;

/// The most outputs in a tile.
const PADDING: usize = 16 * TILE;

/// The outputs that share one packed copy of their inputs.
const SEGMENT: usize = 2048;

/// A shorter operand or result does not repay the packing.
const LEAST_LEN: usize = 48;

/// Whether [`product_range`] serves a short operand and a result of these lengths.
#[inline]
pub(super) fn serves(field: Field, short_len: usize, len: usize) -> bool {
    let p = field.modulus();
    p < 1 << 15
        && short_len.min(len) >= LEAST_LEN
        && (p * p).saturating_mul(short_len as u64) < 1 << 31
        && !matches!(field.token(), Token::Portable(_))
}

/// As [`super::narrow::product_range`].
pub(super) fn product_range(
    field: Field,
    is_plain: bool,
    [short, long]: [&[u64]; 2],
    start: usize,
    out: &mut [u64],
) {
    // A product of two elements has a factor R too many.
    let unit =
        Multiplier::of_residue(field.ring(), if is_plain { field.ring().encode(1) } else { 1 });
    match field.token() {
        Token::Portable(_) => unreachable!("it has no 32-bit lanes"),
        #[cfg(target_arch = "aarch64")]
        Token::Neon(s) => on(s, field, unit, [short, long], start, out),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(s) => on(s, field, unit, [short, long], start, out),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(s) => on(s, field, unit, [short, long], start, out),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512Ifma(s) => on(s.without_ifma(), field, unit, [short, long], start, out),
    }
}

fn on<S: Simd32>(
    s: S,
    field: Field,
    unit: Multiplier,
    [short, long]: [&[u64]; 2],
    start: usize,
    out: &mut [u64],
) {
    let mut scratch = Scratch::new();
    let buffer = scratch.take::<u64>(short.len() + out.len().min(SEGMENT) / 2 + PADDING + 2);
    let (factors, pairs) = cast_slice_mut::<_, u32>(buffer).split_at_mut(short.len().div_ceil(2));

    s.vectorize(
        #[inline(always)]
        || {
            let (whole, odd) = short.as_chunks::<2>();
            for (factor, &[a, b]) in factors.iter_mut().zip(whole) {
                *factor = (a | b << 16) as u32;
            }
            if let [last] = odd {
                factors[whole.len()] = *last as u32;
            }
            for (segment, out) in out.chunks_mut(SEGMENT).enumerate() {
                let first = start + segment * SEGMENT;
                let from = (first + 1).saturating_sub(short.len());
                let pairs = pack(&long[from..long.len().min(first + out.len())], pairs);
                for (i, out) in out.chunks_mut(2 * S::LANES * TILE).enumerate() {
                    let sums = tile(s, factors, pairs, first - from + i * 2 * S::LANES * TILE);
                    reduce(s, sums, unit, field.modulus(), out);
                }
            }
        },
    );
}

/// Each coefficient with the one before it, between two paddings of zeros.
#[inline(always)]
fn pack<'a>(coeffs: &[u64], buffer: &'a mut [u32]) -> &'a [u32] {
    let (len, padded) = (coeffs.len(), &mut buffer[..coeffs.len() + 1 + 2 * PADDING]);
    padded[..PADDING].fill(0);
    let pairs = &mut padded[PADDING..];
    pairs[0] = coeffs[0] as u32;
    for ((pair, &own), &before) in pairs[1..].iter_mut().zip(&coeffs[1..]).zip(coeffs) {
        *pair = (own | before << 16) as u32;
    }
    pairs[len] = (coeffs[len - 1] << 16) as u32;
    pairs[len + 1..][..PADDING].fill(0);
    padded
}

/// The integer coefficients from `start` on.
#[inline(always)]
fn tile<S: Simd32>(s: S, factors: &[u32], padded: &[u32], start: usize) -> [S::Vector; TILE] {
    let (lanes, pairs) = (2 * S::LANES, padded.len() - 2 * PADDING);
    let first = (start + 1).saturating_sub(pairs).div_ceil(2);
    let end = factors.len().min((start + TILE * lanes).div_ceil(2));
    let mut sums = [s.splat(0); TILE];
    for (j, &factor) in factors[..end].iter().enumerate().skip(first) {
        let window = &padded[PADDING + start - 2 * j..][..TILE * lanes];
        unroll!(i < TILE, {
            let products = s.mul_pairs16(s.splat32(factor), s.load(&window[i * lanes..]));
            sums[i] = s.add32(sums[i], products);
        });
    }
    sums
}

/// out = unit·sums. Each sum is less than 2^32, so Shoup's product on 32 bits leaves a remainder in
/// [0, 2p), and one subtraction reduces it.
#[inline(always)]
fn reduce<S: Simd32>(s: S, sums: [S::Vector; TILE], unit: Multiplier, p: u64, out: &mut [u64]) {
    for (sum, out) in sums.into_iter().zip(out.chunks_mut(2 * S::LANES)) {
        for (x, out) in s.zip32(sum, s.splat(0)).into_iter().zip(out.chunks_mut(S::LANES)) {
            let estimate = s.shr(s.mul_halves(x, s.splat(unit.quotient >> 32)), 32);
            let rest =
                s.sub(s.mul_halves(x, s.splat(unit.value)), s.mul_halves(estimate, s.splat(p)));
            s.store_partial(out, s.reduce_once(rest, s.splat(p)));
        }
    }
}
