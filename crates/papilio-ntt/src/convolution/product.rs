//! Any run of coefficients of a product, by the cheapest method: full, low and middle products.

use std::ops::Range;

use papilio_field::{Elem, Field};
use papilio_runtime::internal::{
    Buffer, Need, at_once, checkpoint, for_each_chunk, has_poll, in_pool_if,
};

use super::convolver::{Convolution, Convolver, Factor};
use super::method::{Method, Shape};
use super::modulus::Modulus;
use super::{parts, schoolbook};
use crate::transform::cyclic_size;

/// The multiplications of the schoolbook between two chances to cancel it.
const SCHOOLBOOK_CHUNK: usize = 1 << 24;

/// Fills `out` with the coefficients of a·b from `start` on, and zeros past its end.
///
/// For lengths n ≥ m the full product costs O(n log m), and a square two thirds of a product.
#[inline]
pub fn product_range(field: Field, a: &[Elem], b: &[Elem], start: usize, out: &mut [Elem]) {
    if let Some((shape, [short, long], out)) = narrowed(a, b, start, out) {
        if shape.is_short(&field) {
            schoolbook::in_field(&field, false, short, long, shape.start, out);
        } else {
            by_cheapest_method(Modulus::Field(field), shape, [short, long], out);
        }
    }
}

/// The need of [`product_range`] for operands of these lengths, apart from `out`.
pub fn product_need(field: Field, lens: [usize; 2], range: Range<usize>) -> Need {
    need(Modulus::Field(field), lens, range)
}

/// The same for any range, and any operands up to these lengths.
pub fn any_product_need(field: Field, lens: [usize; 2]) -> Need {
    let size = cyclic_size((lens[0] + lens[1]).saturating_sub(1));
    let in_parts = parts::any_need(Modulus::Field(field), size, lens);
    Convolution::new(field, size, lens).product_need().or(in_parts)
}

/// [`product_range`] for any modulus.
pub(super) fn range(modulus: Modulus, a: &[Elem], b: &[Elem], start: usize, out: &mut [Elem]) {
    if let Some((shape, operands, out)) = narrowed(a, b, start, out) {
        by_cheapest_method(modulus, shape, operands, out);
    }
}

type Narrowed<'a> = (Shape, [&'a [Elem]; 2], &'a mut [Elem]);

/// The short and the long operand as far as they count, and the part of `out` that the product has.
/// The rest of `out` gets its zeros.
#[inline(always)]
fn narrowed<'a>(
    a: &'a [Elem],
    b: &'a [Elem],
    start: usize,
    out: &'a mut [Elem],
) -> Option<Narrowed<'a>> {
    let wanted = start..start.saturating_add(out.len());
    let Some((shape, [of_a, of_b])) = Shape::of([a.len(), b.len()], wanted) else {
        out.fill(Elem::ZERO);
        return None;
    };
    let (out, beyond) = out.split_at_mut(shape.len);
    if !beyond.is_empty() {
        beyond.fill(Elem::ZERO);
    }
    let (a, b) = (&a[of_a], &b[of_b]);
    Some((shape, if a.len() <= b.len() { [a, b] } else { [b, a] }, out))
}

/// The first coefficients of a product of plain residues, which has that many. If the work stops,
/// `out` is as it was.
#[inline(always)]
pub(super) fn low_or_nothing(field: &Field, a: &[Elem], b: &[Elem], out: &mut [Elem]) {
    let (a, b) = (&a[..a.len().min(out.len())], &b[..b.len().min(out.len())]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if Shape::low([short.len(), long.len()], out.len()).is_short(field) {
        schoolbook::in_field(field, true, short, long, 0, out);
    } else {
        staged_if_needed(field, short, long, out);
    }
}

#[inline(never)]
fn staged_if_needed(field: &Field, short: &[Elem], long: &[Elem], out: &mut [Elem]) {
    let (modulus, shape) =
        (Modulus::Residues(*field), Shape::low([short.len(), long.len()], out.len()));
    let method = shape.method(modulus).0;
    if is_written_last(shape, method) {
        return by_method(modulus, shape, method, [short, long], out);
    }
    let mut staged = Buffer::new(out.len());
    by_method(modulus, shape, method, [short, long], staged.elems_mut());
    out.copy_from_slice(staged.elems());
}

/// Whether [`low_or_nothing`] does without a copy of its result.
pub(super) fn writes_last(field: Field, lens: [usize; 2], len: usize) -> bool {
    Shape::of(lens, 0..len).is_none_or(|(shape, _)| {
        shape.is_short(&field) || is_written_last(shape, shape.method(Modulus::Residues(field)).0)
    })
}

/// Whether nothing can stop a method once it has begun to write.
fn is_written_last(shape: Shape, method: Method) -> bool {
    let is_one_step = match method {
        Method::Whole(_) => true,
        Method::Schoolbook => shape.len <= schoolbook_chunk(shape.short),
        Method::Wrapped(_) | Method::Overhanging(_) | Method::Blocks(_) | Method::Parts(_) => false,
    };
    is_one_step && !has_poll()
}

/// The coefficients that the schoolbook finds between two chances to cancel it.
fn schoolbook_chunk(short_len: usize) -> usize {
    (SCHOOLBOOK_CHUNK / short_len).max(1 << 10)
}

/// Inlined, it would cost the shortest products its stack frame.
#[inline(never)]
fn by_cheapest_method(modulus: Modulus, shape: Shape, operands: [&[Elem]; 2], out: &mut [Elem]) {
    by_method(modulus, shape, shape.method(modulus).0, operands, out);
}

fn by_method(
    modulus: Modulus,
    shape: Shape,
    method: Method,
    [short, long]: [&[Elem]; 2],
    out: &mut [Elem],
) {
    let start = shape.start;
    let Some(convolver) = convolution(modulus, shape, method).map(Convolution::convolver) else {
        return for_each_chunk(false, out, schoolbook_chunk(short.len()), |offset, out| {
            checkpoint(short.len() * out.len());
            schoolbook::product_range(modulus, short, long, start + offset, out);
        });
    };
    in_pool_if(convolver.forks(), || match method {
        Method::Wrapped(size) => wrapped(modulus, &convolver, [short, long], size, start, out),
        Method::Overhanging(_) => overhanging(modulus, &convolver, [short, long], start, out),
        Method::Blocks(_) => blocks(&convolver, &convolver.factor(short), long, start, out),
        Method::Parts(_) => parts::product(modulus, &convolver, [short, long], start, out),
        _ => convolver.product(short, long).read(start, out),
    });
}

/// The transforms of a method, if it has any.
#[inline]
fn convolution(modulus: Modulus, shape: Shape, method: Method) -> Option<Convolution> {
    let (size, long) = match method {
        Method::Schoolbook => return None,
        Method::Whole(size) | Method::Wrapped(size) => (size, shape.long),
        Method::Overhanging(size) => {
            return Some(Convolution::modulo(modulus, size, [shape.short, shape.long]).complex());
        }
        Method::Blocks(size) => (size, size),
        Method::Parts(size) => return Some(parts::plan(modulus, size, [shape.short, shape.long])),
    };
    Some(Convolution::modulo(modulus, size, [shape.short, long]))
}

/// [`product_need`] for any modulus.
pub(super) fn need(modulus: Modulus, lens: [usize; 2], range: Range<usize>) -> Need {
    let Some((shape, _)) = Shape::of(lens, range) else { return Need::NONE };
    let method = shape.method(modulus).0;
    let Some(plan) = convolution(modulus, shape, method) else {
        return schoolbook::need(shape.short);
    };
    match method {
        Method::Wrapped(size) => plan.product_need().or(correction_need(modulus, shape, size)),
        Method::Overhanging(size) => {
            let top = need(modulus, [shape.short, shape.long], size..shape.full());
            plan.product_need().or(Buffer::need(shape.full() - size) + top)
        }
        Method::Blocks(_) => plan.spectrum_need() + blocks_need(plan, shape.short, shape.len),
        Method::Parts(size) => parts::need(modulus, size, [shape.short, shape.long]),
        _ => plan.product_need(),
    }
}

/// With t the product, of at most 2·`size` coefficients, the cyclic one is c\[i\] = t\[i\] + t\[size + i\].
fn wrapped(
    modulus: Modulus,
    convolver: &Convolver,
    [short, long]: [&[Elem]; 2],
    size: usize,
    start: usize,
    out: &mut [Elem],
) {
    let (below, above) = out.split_at_mut(out.len().min(size - start));
    let (folded, top) = above.split_at_mut(above.len().min(start));
    let cyclic = convolver.product(short, long);
    cyclic.read(start, below);
    cyclic.read(0, folded);
    drop(cyclic);

    let mut buffer =
        Buffer::new(folded.len().max((short.len() + long.len() - 1).saturating_sub(size + start)));
    let correction = buffer.elems_mut();
    range(modulus, short, long, 0, &mut correction[..folded.len()]);
    modulus.sub(folded, &correction[..folded.len()]);
    range(modulus, short, long, size + start, correction);
    let overlap = correction.len().min(below.len());
    modulus.sub(below, &correction[..overlap]);
    top.copy_from_slice(&correction[..top.len()]);
}

/// The need of [`wrapped`] once it has read the cyclic product.
fn correction_need(modulus: Modulus, shape: Shape, size: usize) -> Need {
    let Shape { short, long, start, len } = shape;
    let (low, high) =
        (0..start.min((start + len).saturating_sub(size)), size + start..shape.full());
    let products = [low.clone(), high.clone()].map(|range| need(modulus, [short, long], range));
    Buffer::need(low.len().max(high.len())) + products[0].or(products[1])
}

/// With y = x^(size/3), the product is found modulo y³ + y² + y + 1. So what it has from y³ on is missing
/// from the start of each third.
fn overhanging(
    modulus: Modulus,
    convolver: &Convolver,
    [short, long]: [&[Elem]; 2],
    start: usize,
    out: &mut [Elem],
) {
    let size = convolver.size();
    let (below, above) = out.split_at_mut(out.len().min(size - start));
    convolver.overhanging_product(short, long).read(start, below);
    let mut top = Buffer::new(short.len() + long.len() - 1 - size);
    let top = top.elems_mut();
    range(modulus, short, long, size, top);
    above.copy_from_slice(&top[..above.len()]);
    for third in [0, size / 3, size / 3 * 2] {
        let target = below.get_mut(third.saturating_sub(start)..).unwrap_or_default();
        let missing = top.get(start.saturating_sub(third)..).unwrap_or_default();
        modulus.add(target, &missing[..missing.len().min(target.len())]);
    }
}

/// Overlap-save: each block of the output is a middle product with a window of `long`.
pub(super) fn blocks(
    convolver: &Convolver,
    short: &Factor,
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    let parallel = convolver.plan().forks(out.len());
    for_each_chunk(parallel, out, short.size() - short.len() + 1, |offset, out| {
        let first = start + offset;
        let from = (first + 1).saturating_sub(short.len());
        let window = &long[from..long.len().min(first + out.len())];
        convolver.times_factor(window, short).read(first - from, out);
    });
}

/// The need of [`blocks`] for `len` coefficients.
pub(super) fn blocks_need(plan: Convolution, short: usize, len: usize) -> Need {
    let count = len.div_ceil(plan.size() - short + 1);
    plan.inverse_need().times(at_once(plan.forks(len), count))
}
