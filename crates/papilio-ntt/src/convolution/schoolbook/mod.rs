//! Products with a short operand or a short result, in quadratic time.

mod narrow;
#[cfg(target_arch = "x86_64")]
mod registers;
mod scalar;
mod tiles;
mod tiny;
mod triangles;

use bytemuck::{cast, cast_slice, cast_slice_mut};
use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, Entry, Need, Scratch, Tuning};

use self::tiles::SEGMENT;
use super::modulus::Modulus;

/// The cost of a multiplication that is reduced by a division, in levels.
const DIVISION_COST: f64 = 25.0;

/// The cost of one multiplication.
#[inline]
pub(super) fn cost(modulus: Modulus, tuning: Tuning, short_len: usize, len: usize) -> f64 {
    match modulus.field() {
        None => DIVISION_COST,
        Some(field) if tiny::serves(field, short_len, len) => {
            tuning.cost(Entry::PairedSchoolbookCost)
        }
        Some(_) => tuning.cost(Entry::SchoolbookCost),
    }
}

/// The need of [`product_range`]: a copy of the short operand, and the padded one of a segment.
pub(super) fn need(short_len: usize) -> Need {
    Buffer::need(short_len + 2 * SEGMENT).times(2)
}

/// Fills `out` with the coefficients of short·long from `start` on, all of which the product has.
/// Nothing is allocated once the first is written.
pub(super) fn product_range(
    modulus: Modulus,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    match modulus {
        Modulus::Field(field) => in_field(&field, false, short, long, start, out),
        Modulus::Residues(field) => in_field(&field, true, short, long, start, out),
        Modulus::Plain(modulus, _) => {
            scalar::plain(modulus, cast_slice(short), cast_slice(long), start, cast_slice_mut(out));
        }
    }
}

/// The same for plain residues modulo a prime, or for elements. The shortest products would feel a
/// copy of the field.
#[inline(always)]
pub(super) fn in_field(
    field: &Field,
    is_plain: bool,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    if short.len() <= scalar::MAX_WINDOW
        && (short.len() * out.len() <= field.tuning().get(Entry::ScalarProducts)
            || kernels::prefers_scalar(*field))
    {
        scalar::in_window(field, is_plain, short, long, start, out);
    } else {
        by_longer_sums(field, is_plain, short, long, start, out);
    }
}

fn by_longer_sums(
    &field: &Field,
    is_plain: bool,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    #[cfg(target_arch = "x86_64")]
    if start == 0 && registers::try_product(field, is_plain, [short, long], out) {
        return;
    }
    let (lens, longest) = ([short.len(), long.len()], field.tuning().get(Entry::UnrolledLen));
    if start == 0 && triangles::serves(lens, out.len(), longest) {
        return triangles::product(&field, is_plain, short, long, out);
    }
    let is_few = short.len().saturating_mul(out.len()) <= field.tuning().get(Entry::ScalarProducts);
    if field.modulus() >> 31 == 0 && !is_few {
        let kernel = if tiny::serves(field, short.len(), out.len()) {
            tiny::product_range
        } else {
            narrow::product_range
        };
        return kernel(field, is_plain, [short, long].map(cast_slice), start, cast_slice_mut(out));
    }
    // A product of two words has a factor R too few, unless one of them is an element.
    let (radix, is_scalar) =
        (cast(field.ring().r_squared()), is_few || kernels::prefers_scalar(field));
    if is_scalar && std::ptr::eq(short, long) {
        scalar::square_range(field, short, start, out);
        if is_plain {
            kernels::scale(field, out, radix);
        }
        return;
    }
    let (mut scratch, mut short) = (Scratch::new(), short);
    if is_plain {
        let elems = scratch.take(short.len());
        kernels::scaled(field, elems, short, radix);
        short = elems;
    }
    if is_scalar {
        scalar::product_range(field, short, long, start, out);
    } else {
        tiles::product_range(field, short, long, start, out);
    }
}
