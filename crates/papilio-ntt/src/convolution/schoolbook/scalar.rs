//! The schoolbook one sum at a time: for the fewest products, and for words that vectors multiply slowly.

use papilio_field::internal::ProductSum;
use papilio_field::{Elem, Field, with_sum};

/// The longest operand of [`in_window`].
pub(super) const MAX_WINDOW: usize = 4;

/// As [`super::product_range`], with the short operand and a window of the long one in registers.
#[inline(always)]
pub(super) fn in_window(
    field: &Field,
    is_plain: bool,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    fn of_len<const N: usize>(
        field: &Field,
        is_plain: bool,
        short: &[Elem; N],
        long: &[Elem],
        start: usize,
        out: &mut [Elem],
    ) {
        let (ring, mut factors, mut window) = (field.ring(), *short, [Elem::ZERO; N]);
        if is_plain {
            factors = factors.map(|word| field.elem(bytemuck::cast::<_, u64>(word)));
        }
        if start > 0 {
            window = std::array::from_fn(|i| {
                long.get(start.wrapping_sub(i + 1)).copied().unwrap_or_default()
            });
        }
        with_sum!(field, N, empty => {
            for (k, out) in (start..).zip(out) {
                let next = long.get(k).copied().unwrap_or_default();
                window = std::array::from_fn(|i| if i == 0 { next } else { window[i - 1] });
                *out = (0..N).fold(empty, |sum, i| sum.plus(factors[i], window[i])).total(ring);
            }
        });
    }
    macro_rules! lens {
        ($($len:literal)*) => {$(
            if let Ok(short) = short.try_into() {
                return of_len::<$len>(field, is_plain, short, long, start, out);
            }
        )*};
    }
    lens!(1 2 3 4);
    unreachable!("the short operand is longer than the window");
}

/// As [`super::product_range`], for coefficients that the product has.
pub(super) fn product_range(field: Field, a: &[Elem], b: &[Elem], start: usize, out: &mut [Elem]) {
    #[inline(never)]
    fn sums<const RANGE: u8>(
        field: &Field,
        empty: ProductSum<RANGE>,
        [a, b]: [&[Elem]; 2],
        start: usize,
        out: &mut [Elem],
    ) {
        // One end of the terms moves with each coefficient: that in `a`, and later that in `b`.
        let (low, high) = out.split_at_mut(b.len().saturating_sub(start).min(out.len()));
        for (k, out) in (start..).zip(&mut *low) {
            *out = empty.plus_convolution(a, &b[..=k]).total(field.ring());
        }
        for (k, out) in (start + low.len()..).zip(high) {
            *out = empty.plus_convolution(&a[k + 1 - b.len()..], b).total(field.ring());
        }
    }
    with_sum!(field, a.len(), empty => sums(&field, empty, [a, b], start, out));
}

/// The same for a square, which has each product twice.
pub(super) fn square_range(field: Field, a: &[Elem], start: usize, out: &mut [Elem]) {
    with_sum!(field, a.len(), empty => {
        for (k, out) in (start..).zip(out) {
            let (first, end) = ((k + 1).saturating_sub(a.len()), k.div_ceil(2));
            let sum = empty.plus_convolution(&a[first..end], &a[..=k - first]).doubled();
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
