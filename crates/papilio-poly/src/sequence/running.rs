//! Running products, such as factorials, in segments whose multiplications overlap.
//!
//! Each segment is scanned on its own, and then scaled by the product of those before it.

use papilio_field::internal::{Arith, MAX_LANES, Native, Simd, kernels};
use papilio_field::{Elem, Field, with_simd};

/// Chains of scalar products that run side by side.
const SCALAR_SEGMENTS: usize = 8;

/// Chains that run side by side with one in each lane.
const VECTOR_SEGMENTS: usize = 32;

/// Below this length one chain is done before the segments are joined.
const SEGMENTED_LEN: usize = 96;

/// From this length of a segment, a power of two makes all of them share their cache sets.
const CONFLICT_LEN: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scan {
    /// Each element becomes its product with all before it.
    Forward,
    /// Each element becomes the product of all after it.
    Backward,
}

/// Replaces each element by its product with all before it.
pub(crate) fn running_products(field: Field, elems: &mut [Elem]) {
    scan(field, elems, Scan::Forward, &mut |_| field.one());
}

/// The inverses of the [`running_products`] of elements that are not zero, at the same cost: each
/// is the product of the later elements over the product of all.
pub(crate) fn inverse_running_products(field: Field, elems: &mut [Elem]) {
    scan(field, elems, Scan::Backward, &mut |all| {
        debug_assert!(!all.is_zero());
        field.inv(all).unwrap_or_default()
    });
}

/// Scans, and multiplies all results by what `scale` makes of the product of the elements.
fn scan(field: Field, elems: &mut [Elem], kind: Scan, scale: &mut dyn FnMut(Elem) -> Elem) {
    let mut totals = [field.one(); VECTOR_SEGMENTS];
    let (count, len) = scan_segments(field, elems, kind, &mut totals);
    if count == 0 {
        let mut total = field.one();
        let mut step = |elem: &mut Elem| {
            let before = total;
            total = field.mul(before, *elem);
            *elem = if kind == Scan::Forward { total } else { before };
        };
        match kind {
            Scan::Forward => elems.iter_mut().for_each(&mut step),
            Scan::Backward => elems.iter_mut().rev().for_each(&mut step),
        }
        return kernels::scale(field, elems, scale(total));
    }
    // The rest is scanned after the segments, in either direction.
    let (segments, rest) = match kind {
        Scan::Forward => elems.split_at_mut(count * len),
        Scan::Backward => {
            let (rest, segments) = elems.split_at_mut(elems.len() - count * len);
            (segments, rest)
        }
    };
    let in_order = |i| if kind == Scan::Forward { i } else { count - 1 - i };
    let (mut carry, mut factor) = (field.one(), field.one());
    for i in (0..count).map(in_order) {
        (totals[i], carry) = (carry, field.mul(carry, totals[i]));
    }
    scan(field, rest, kind, &mut |total| {
        factor = scale(field.mul(carry, total));
        field.mul(factor, carry)
    });
    for (segment, &before) in segments.chunks_exact_mut(len).zip(&totals) {
        kernels::scale(field, segment, field.mul(factor, before));
    }
}

/// Scans equal segments at the end where the scan starts. Returns their number and length.
fn scan_segments(
    field: Field,
    elems: &mut [Elem],
    kind: Scan,
    totals: &mut [Elem; VECTOR_SEGMENTS],
) -> (usize, usize) {
    let lines = elems.len() / (VECTOR_SEGMENTS * MAX_LANES);
    let on_vectors = lines > 1 && kernels::is_narrow(field);
    let (count, len) = match elems.len() {
        ..SEGMENTED_LEN => return (0, 0),
        len if !on_vectors => (SCALAR_SEGMENTS, (len / SCALAR_SEGMENTS - 1) | 1),
        _ if lines * MAX_LANES < CONFLICT_LEN => (VECTOR_SEGMENTS, lines * MAX_LANES),
        _ => (VECTOR_SEGMENTS, ((lines - 1) | 1) * MAX_LANES),
    };
    let start = if kind == Scan::Forward { 0 } else { elems.len() - count * len };
    let segments = &mut elems[start..][..count * len];
    if on_vectors {
        with_simd!(field.token(), simd => {
            let a = simd.narrow(field).expect("the field is narrow");
            scan_lanes(a, segments, kind, totals);
        });
    } else {
        let mut chains = [field.one(); SCALAR_SEGMENTS];
        for k in (0..len).map(|k| if kind == Scan::Forward { k } else { len - 1 - k }) {
            for (i, total) in chains.iter_mut().enumerate() {
                let (elem, before) = (&mut segments[i * len + k], *total);
                *total = field.mul(before, *elem);
                *elem = if kind == Scan::Forward { *total } else { before };
            }
        }
        totals[..count].copy_from_slice(&chains);
    }
    (count, len)
}

/// Square tiles of the segments are transposed, so that each lane follows one segment.
#[inline(always)]
fn scan_lanes<A: Arith>(
    a: A,
    segments: &mut [Elem],
    kind: Scan,
    totals: &mut [Elem; VECTOR_SEGMENTS],
) {
    let (len, lanes) = (segments.len() / VECTOR_SEGMENTS, A::LANES);
    let in_order = |k: usize, end: usize| if kind == Scan::Forward { k } else { end - 1 - k };
    let mut rows = [a.zero(); VECTOR_SEGMENTS];
    for step in 0..len / lanes {
        let column = in_order(step, len / lanes) * lanes;
        for (tile, segments) in rows.chunks_exact_mut(lanes).zip(segments.chunks_exact(lanes * len))
        {
            let mut vectors = [a.zero(); MAX_LANES];
            for i in 0..lanes {
                vectors[i] = a.load(&segments[i * len + column..]);
            }
            tile.copy_from_slice(&transposed(a, vectors)[..lanes]);
        }
        for k in 0..lanes {
            for (tile, total) in rows.chunks_exact_mut(lanes).zip(totals.chunks_exact_mut(lanes)) {
                let (row, before) = (&mut tile[in_order(k, lanes)], a.load(total));
                let after = a.mul(before, *row);
                a.store(total, after);
                *row = if kind == Scan::Forward { after } else { before };
            }
        }
        for (tile, segments) in rows.chunks_exact(lanes).zip(segments.chunks_exact_mut(lanes * len))
        {
            let mut vectors = [a.zero(); MAX_LANES];
            vectors[..lanes].copy_from_slice(tile);
            for (i, &vector) in transposed(a, vectors)[..lanes].iter().enumerate() {
                a.store(&mut segments[i * len + column..], vector);
            }
        }
    }
}

/// The transpose of the first `LANES` vectors, by perfect shuffles.
#[inline(always)]
fn transposed<A: Arith>(a: A, mut rows: [A::Vector; MAX_LANES]) -> [A::Vector; MAX_LANES] {
    for _ in 0..A::LANES.ilog2() {
        let old = rows;
        for i in 0..A::LANES / 2 {
            [rows[2 * i], rows[2 * i + 1]] = a.simd().zip(old[i], old[i + A::LANES / 2]);
        }
    }
    rows
}

#[cfg(test)]
mod tests {
    use papilio_testing::property;

    use super::*;

    #[test]
    fn running_products_match_one_chain() {
        property(320, |mut case| {
            let (field, mut elems) = (case.field, case.up_to(10_000));
            elems.iter_mut().filter(|elem| elem.is_zero()).for_each(|elem| *elem = field.one());
            let (mut products, mut inverses) = (elems.clone(), elems.clone());
            running_products(field, &mut products);
            inverse_running_products(field, &mut inverses);
            let mut expected = field.one();
            for ((elem, product), inverse) in elems.into_iter().zip(products).zip(inverses) {
                expected = field.mul(expected, elem);
                assert_eq!((product, field.mul(inverse, expected)), (expected, field.one()));
            }
        });
    }
}
