//! Products with a short operand or a short result, in quadratic time.

mod registers;
mod scalar;
mod tiles;
mod tiny;

use bytemuck::{cast, cast_slice, cast_slice_mut};
use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::{Buffer, Entry, Need, Scratch, Tuning};

use super::modulus::Modulus;

/// The cost of a multiplication that is reduced by a division, in levels.
const DIVISION_COST: f64 = 25.0;

/// Up to this many multiplications, scalar code is done before the operands are in registers.
const REGISTER_PRODUCTS: usize = 9;

/// The cost of one multiplication.
#[inline]
pub(super) fn cost(modulus: Modulus, tuning: Tuning, short_len: usize) -> f64 {
    match modulus.field() {
        None => DIVISION_COST,
        Some(field) if tiny::serves(field, short_len) => tuning.cost(Entry::PairedSchoolbookCost),
        Some(_) => tuning.cost(Entry::SchoolbookCost),
    }
}

/// The need of [`product_range`]: a copy of the short operand, and that of either vector kernel.
pub(super) fn need(short_len: usize) -> Need {
    Buffer::need(short_len) + tiles::need(short_len + tiny::SEGMENT / 2)
}

/// Fills `out` with the coefficients of short·long from `start` on, all of which the product has.
/// Nothing is allocated once the first is written.
#[inline]
pub(super) fn product_range(
    modulus: Modulus,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    let (field, is_plain) = match modulus {
        Modulus::Field(field) => (field, false),
        Modulus::Residues(field) => (field, true),
        Modulus::Plain(modulus, _) => {
            let (short, long) = (cast_slice(short), cast_slice(long));
            return scalar::plain(modulus, short, long, start, cast_slice_mut(out));
        }
    };
    // A product of two words has a factor R too few, unless one of them is an element.
    let radix = cast(field.ring().r_squared());
    if std::ptr::eq(short, long) && kernels::prefers_scalar(field) {
        scalar::square_range(field, short, start, out);
        if is_plain {
            kernels::scale(field, out, radix);
        }
    } else if is_plain {
        let mut scratch = Scratch::new();
        let elems = scratch.take(short.len());
        kernels::scaled(field, elems, short, radix);
        of_elems(field, elems, long, start, out);
    } else {
        of_elems(field, short, long, start, out);
    }
}

#[inline]
fn of_elems(field: Field, short: &[Elem], long: &[Elem], start: usize, out: &mut [Elem]) {
    let products = short.len().saturating_mul(long.len().min(out.len()));
    if start == 0
        && products > REGISTER_PRODUCTS
        && registers::serves(field, out.len())
        && with_arith!(field, a => registers::try_product(a, short, long, out))
    {
        return;
    }
    if products <= field.tuning().get(Entry::ScalarProducts) || kernels::prefers_scalar(field) {
        scalar::product_range(field, short, long, start, out);
    } else if tiny::serves(field, short.len()) {
        tiny::product_range(field, short, long, start, out);
    } else {
        tiles::product_range(field, short, long, start, out);
    }
}
