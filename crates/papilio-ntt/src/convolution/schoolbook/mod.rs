//! Products with a short operand or a short result, in quadratic time.

mod registers;
mod tiny;

use bytemuck::{cast, cast_slice, cast_slice_mut};
use papilio_field::internal::{Arith, MAX_LANES, kernels};
use papilio_field::{Backend, Elem, Field, with_arith};
use papilio_runtime::internal::{Buffer, Entry, Need, Tuning};

use super::modulus::Modulus;

/// The cost of a multiplication that is reduced by a division, in levels.
const DIVISION_COST: f64 = 25.0;

/// Up to this many multiplications, scalar code is done before the operands are in registers.
const REGISTER_PRODUCTS: usize = 6;

/// From this many terms, scalar sums are faster two at a time.
const PAIRED_TERMS: usize = 4;

/// The outputs that share one padded copy of their inputs.
const SEGMENT: usize = 1024;

/// The most outputs that are summed side by side.
const MAX_TILE: usize = 4 * MAX_LANES;

/// The cost of one multiplication.
#[inline]
pub(super) fn cost(modulus: Modulus, tuning: Tuning, short_len: usize) -> f64 {
    match modulus {
        Modulus::Plain(..) => DIVISION_COST,
        Modulus::Field(field) if tiny::serves(field, short_len) => {
            tuning.cost(Entry::PairedSchoolbookCost)
        }
        Modulus::Field(_) => tuning.cost(Entry::SchoolbookCost),
    }
}

/// The need of [`product_range`]: the padded copy of a segment, in either vector kernel.
pub(super) fn need(short_len: usize) -> Need {
    Buffer::need(short_len + 2 * SEGMENT)
}

/// Fills `out` with the coefficients of short·long from `start` on. Neither operand is empty.
#[inline]
pub(super) fn product_range(
    modulus: Modulus,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    let Modulus::Field(field) = modulus else {
        let (short, long) = (cast_slice(short), cast_slice(long));
        return plain(modulus.value(), short, long, start, cast_slice_mut(out));
    };
    let products = short.len().saturating_mul(long.len().min(out.len()));
    let fits_registers = start == 0 && out.len() <= MAX_TILE && products > REGISTER_PRODUCTS;
    if fits_registers && with_arith!(field, a => registers::try_product(a, short, long, out)) {
        return;
    }
    if products <= field.tuning().get(Entry::ScalarProducts) || prefers_scalar(field) {
        scalar(field, short, long, start, out);
    } else if tiny::serves(field, short.len()) {
        tiny::product_range(field, short, long, start, out);
    } else {
        vector(field, short, long, start, out);
    }
}

/// Four lanes that build a double-word product from halves are slower than one that has it.
#[inline]
fn prefers_scalar(field: Field) -> bool {
    field.backend() == Backend::Avx2 && !kernels::is_narrow(field)
}

/// The pairs of factors in the coefficient of x^k.
#[inline(always)]
fn pairs<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let b = &b[..b.len().min(k + 1)];
    a[(k + 1 - b.len()).min(a.len())..].iter().zip(b.iter().rev())
}

fn plain(modulus: u64, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
    for (k, out) in (start..).zip(out) {
        let step = |sum, (&x, &y): (&u64, &u64)| (sum + x as u128 * y as u128) % modulus as u128;
        *out = pairs(a, b, k).fold(0, step) as u64;
    }
}

/// Montgomery's reduction takes any sum below p·2^64, so only the high word is kept reduced.
///
/// A product plus the low word is less than (p − 1)² + 2^64 < p·2^64. Its high word is thus less
/// than p, as a modular addition requires.
fn scalar(field: Field, a: &[Elem], b: &[Elem], start: usize, out: &mut [Elem]) {
    let ring = field.ring();
    if a.len() >= PAIRED_TERMS && (a.len() as u64).checked_mul(ring.modulus()).is_some() {
        return scalar_unreduced(field, cast_slice(a), cast_slice(b), start, cast_slice_mut(out));
    }
    for (k, out) in (start..).zip(out) {
        let (mut low, mut high) = (0, 0);
        for (&x, &y) in pairs::<u64>(cast_slice(a), cast_slice(b), k) {
            let sum = x as u128 * y as u128 + low as u128;
            (low, high) = (sum as u64, ring.add(high, (sum >> 64) as u64));
        }
        *out = cast(ring.reduce((high as u128) << 64 | low as u128));
    }
}

/// For n terms with n·p < 2^64. A sum is then less than n·p² < p·2^64, and needs no reduction
/// before the last. Two neighbouring sums share their loads.
fn scalar_unreduced(field: Field, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
    let (ring, mul) = (field.ring(), |x: u64, y: u64| x as u128 * y as u128);
    for (k, out) in (start..).step_by(2).zip(out.chunks_mut(2)) {
        // In the later sum, each x meets the y that the x before it had in the earlier one.
        let (mut earlier, mut later, mut last) = (0, 0, b.get(k + 1).copied().unwrap_or(0));
        let mut next = (k + 1).saturating_sub(b.len());
        for (&x, &y) in pairs(a, b, k) {
            (earlier, later) = (earlier + mul(x, y), later + mul(x, last));
            (last, next) = (y, next + 1);
        }
        out[0] = ring.reduce(earlier);
        if let [_, second] = out {
            *second = ring.reduce(later + a.get(next).map_or(0, |&x| mul(x, last)));
        }
    }
}

fn vector(field: Field, short: &[Elem], long: &[Elem], start: usize, out: &mut [Elem]) {
    let mut buffer = Buffer::new(out.len().min(SEGMENT) + short.len() + 2 * MAX_TILE);
    let window = buffer.elems_mut();
    with_arith!(field, a => {
        for (segment, out) in out.chunks_mut(SEGMENT).enumerate() {
            // The part of `long` that the segment reads, with zeros for tiles that overhang it.
            let first = start + segment * SEGMENT;
            let from = (first + 1).saturating_sub(short.len());
            let part = &long[from..long.len().min(first + out.len())];
            window[..MAX_TILE].fill(Elem::ZERO);
            window[MAX_TILE..][..part.len()].copy_from_slice(part);
            window[MAX_TILE + part.len()..][..MAX_TILE].fill(Elem::ZERO);
            tiles(a, short, &window[..part.len() + 2 * MAX_TILE], first - from, out);
        }
    });
}

#[inline(always)]
fn tiles<A: Arith>(a: A, short: &[Elem], padded: &[Elem], mut start: usize, mut out: &mut [Elem]) {
    // Enough independent sums to hide the multiplier's latency, as far as outputs remain.
    while !out.is_empty() {
        let done = if A::BITS <= 52 && out.len() > 2 * A::LANES {
            tile::<A, 4>(a, short, padded, start, out)
        } else if out.len() > A::LANES {
            tile::<A, 2>(a, short, padded, start, out)
        } else {
            tile::<A, 1>(a, short, padded, start, out)
        };
        (start, out) = (start + done, &mut out[done..]);
    }
}

/// Up to `VECTORS` vectors of coefficients from `start` on. Returns how many coefficients that is.
#[inline(always)]
fn tile<A: Arith, const VECTORS: usize>(
    a: A,
    short: &[Elem],
    padded: &[Elem],
    start: usize,
    out: &mut [Elem],
) -> usize {
    let (width, long_len) = (VECTORS * A::LANES, padded.len() - 2 * MAX_TILE);
    let (mut next, end) = ((start + 1).saturating_sub(long_len), short.len().min(start + width));
    let mut totals = [a.zero(); VECTORS];
    while next < end {
        let stop = end.min(next + A::MAX_TERMS);
        let windows =
            padded[MAX_TILE + start + 1 - stop..][..stop - next + width - 1].windows(width);
        let mut sums = [a.empty_sum(); VECTORS];
        for (&factor, window) in short[next..stop].iter().rev().zip(windows) {
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = a.add_product(*sum, a.splat(factor), a.load(&window[i * A::LANES..]));
            }
        }
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total = a.add(*total, a.total(sum));
        }
        next = stop;
    }
    for (i, total) in totals.into_iter().enumerate() {
        a.store_partial(out.get_mut(i * A::LANES..).unwrap_or_default(), total);
    }
    width.min(out.len())
}
