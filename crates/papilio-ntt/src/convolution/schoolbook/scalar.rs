//! The schoolbook one sum at a time: for the fewest products, and for words that vectors multiply slowly.

use papilio_field::internal::{Montgomery, ProductSum};
use papilio_field::{Elem, Field, with_sum};

/// As [`super::product_range`], for coefficients that the product has.
#[inline]
pub(super) fn product_range(
    field: Field,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    with_sum!(field, short.len(), empty => in_pairs(field.ring(), empty, [short, long], start, out));
}

/// Two neighbouring sums share their loads: in the later, each x meets the y that the x before it had
/// in the earlier.
fn in_pairs<const CARRIES: bool>(
    ring: Montgomery,
    empty: ProductSum<CARRIES>,
    [a, b]: [&[Elem]; 2],
    mut k: usize,
    out: &mut [Elem],
) {
    let (pairs, odd) = out.as_chunks_mut::<2>();
    for out in pairs {
        let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        let (mut earlier, mut later, mut last) =
            (empty, empty, b.get(k + 1).copied().unwrap_or_default());
        let xs = &a[first..end];
        for (&x, &y) in xs.iter().zip(b[k + 1 - end..][..xs.len()].iter().rev()) {
            (earlier, later, last) = (earlier.plus(x, y), later.plus(x, last), y);
        }
        if let Some(&x) = a.get(end) {
            later = later.plus(x, last);
        }
        (*out, k) = ([earlier.total(ring), later.total(ring)], k + 2);
    }
    if let [out] = odd {
        let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        *out = empty.plus_convolution(&a[first..end], &b[k + 1 - end..]).total(ring);
    }
}

/// The same for a square, which has each product twice.
pub(super) fn square_range(field: Field, a: &[Elem], start: usize, out: &mut [Elem]) {
    with_sum!(field, a.len(), empty => {
        for (k, out) in (start..).zip(out) {
            let (first, end) = ((k + 1).saturating_sub(a.len()), k.div_ceil(2));
            let sum = empty.plus_convolution(&a[first..end], &a[k + 1 - end..]).doubled();
            *out = if k % 2 == 0 { sum.plus(a[end], a[end]) } else { sum }.total(field.ring());
        }
    });
}

/// The same for plain residues modulo any number.
pub(super) fn plain(modulus: u64, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
    for (k, out) in (start..).zip(out) {
        let b = &b[..b.len().min(k + 1)];
        let pairs = a[k + 1 - b.len()..].iter().zip(b.iter().rev());
        let step = |sum, (&x, &y): (&u64, &u64)| (sum + x as u128 * y as u128) % modulus as u128;
        *out = pairs.fold(0, step) as u64;
    }
}
