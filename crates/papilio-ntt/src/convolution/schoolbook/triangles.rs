//! The schoolbook for short operands of like lengths, with no loop: the sums of a low and a high triangle.

use papilio_field::internal::{Montgomery, ProductSum};
use papilio_field::{Elem, Field, with_sum};

/// The longest operand.
const MAX_LEN: usize = 16;

/// Whether [`product`] finds the first `len` coefficients, with few products by zero.
#[inline]
pub(super) fn serves([short, long]: [usize; 2], len: usize, longest: usize) -> bool {
    long <= longest.min(MAX_LEN) && long <= 2 * short && (len == long || len == short + long - 1)
}

/// As [`super::in_field`], from the first coefficient on.
pub(super) fn product(
    field: &Field,
    is_plain: bool,
    short: &[Elem],
    long: &[Elem],
    out: &mut [Elem],
) {
    let (ring, mut padded) = (field.ring(), [Elem::ZERO; MAX_LEN]);
    let factors = if is_plain || short.len() < long.len() {
        for (factor, &word) in padded.iter_mut().zip(short) {
            *factor = if is_plain { field.elem(bytemuck::cast::<_, u64>(word)) } else { word };
        }
        &padded[..long.len()]
    } else {
        short
    };
    let (low, high) = out.split_at_mut(long.len());
    with_sum!(field, short.len(), empty => {
        triangle::<_, false>(&ring, empty, factors, long, low);
        if !high.is_empty() {
            triangle::<_, true>(&ring, empty, &factors[..short.len()], long, high);
        }
    });
}

/// Fills `out` with the first coefficients of a·b, or with the last if `HIGH`. Neither has fewer.
#[inline(never)]
fn triangle<const RANGE: u8, const HIGH: bool>(
    &ring: &Montgomery,
    empty: ProductSum<RANGE>,
    a: &[Elem],
    b: &[Elem],
    out: &mut [Elem],
) {
    let len = out.len();
    let (a, b) =
        if HIGH { (&a[a.len() - len..], &b[b.len() - len..]) } else { (&a[..len], &b[..len]) };
    macro_rules! sums {
        ($($terms:literal)*) => {$(
            if len < $terms {
                return;
            }
            let (first, k) = if HIGH { (len - $terms, len - $terms) } else { (0, $terms - 1) };
            let (x, y) = (&a[first..][..$terms], &b[first..][..$terms]);
            let mut sum = empty;
            for i in 0..$terms {
                sum = sum.plus(x[i], y[$terms - 1 - i]);
            }
            out[k] = sum.total(ring);
        )*};
    }
    sums!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
}
