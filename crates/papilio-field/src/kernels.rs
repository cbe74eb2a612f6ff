//! Vector loops over slices of elements. They allocate nothing.
//!
//! A kernel with a `target` and a `source` changes the first `source.len()` elements of the target.

use crate::arith::{Arith, WordSums};
use crate::backend::Simd;
use crate::{Backend, Elem, Field, with_arith, with_simd, with_sum};

/// Chains of dependent products that a kernel runs side by side, to hide their latency.
const CHAINS: usize = 32;

/// Elements that share one scalar inversion.
const INVERSE_BATCH: usize = 2048;

/// Up to this many inverses, one chain of scalar products is faster than vectors.
const CHAINED_INVERSES: usize = 16;

/// Up to this many elements are done before a vector loop is set up.
const SCALAR_LEN: usize = 6;

/// Whether the field's products take one multiplier on its back end, not several.
pub fn is_narrow(field: Field) -> bool {
    field.modulus().ilog2() < if field.backend() == Backend::Avx512Ifma { 50 } else { 32 }
}

/// Whether sums of products are faster in scalar code. Four lanes that build a double-word product
/// from halves are slower than one that has it.
#[inline]
pub fn prefers_scalar(field: Field) -> bool {
    field.backend() == Backend::Avx2 && field.modulus() >> 50 != 0
}

/// Whether so many products are faster in scalar code.
#[inline]
fn is_few(field: Field, len: usize) -> bool {
    len <= SCALAR_LEN || len <= 4 * SCALAR_LEN && field.modulus() >> 50 != 0
}

/// Replaces each vector x of `target` by `step(x, y)`, with y from `source`.
#[inline(always)]
pub fn update<A: Arith>(
    a: A,
    target: &mut [Elem],
    source: &[Elem],
    step: impl Fn(A::Vector, A::Vector) -> A::Vector,
) {
    let mut targets = target[..source.len()].chunks_exact_mut(A::LANES);
    let sources = source.chunks_exact(A::LANES);
    let source_tail = sources.remainder();
    for (x, y) in (&mut targets).zip(sources) {
        a.store(x, step(a.load(x), a.load(y)));
    }
    if !source_tail.is_empty() {
        let tail = targets.into_remainder();
        a.store_partial(tail, step(a.load_partial(tail), a.load_partial(source_tail)));
    }
}

/// Replaces each vector x of `target` by `step(x)`.
#[inline(always)]
pub fn map<A: Arith>(a: A, target: &mut [Elem], step: impl Fn(A::Vector) -> A::Vector) {
    let mut chunks = target.chunks_exact_mut(A::LANES);
    for x in &mut chunks {
        a.store(x, step(a.load(x)));
    }
    let tail = chunks.into_remainder();
    if !tail.is_empty() {
        a.store_partial(tail, step(a.load_partial(tail)));
    }
}

/// Fills `out` with `step(x, y)` for the vectors of two lists of its length.
#[inline(always)]
pub(crate) fn zip_into<A: Arith>(
    a: A,
    out: &mut [Elem],
    [x, y]: [&[Elem]; 2],
    step: impl Fn(A::Vector, A::Vector) -> A::Vector,
) {
    let (x, y) = (&x[..out.len()], &y[..out.len()]);
    let Some(last) = out.len().checked_sub(A::LANES) else {
        return a.store_partial(out, step(a.load_partial(x), a.load_partial(y)));
    };
    let mut start = 0;
    while start < last {
        let range = start..start + A::LANES;
        a.store(&mut out[range.clone()], step(a.load(&x[range.clone()]), a.load(&y[range])));
        start += A::LANES;
    }
    a.store(&mut out[last..], step(a.load(&x[last..]), a.load(&y[last..])));
}

/// out = x + y, over the length of `out`.
#[inline]
pub fn sum(field: Field, out: &mut [Elem], lists: [&[Elem]; 2]) {
    with_arith!(field, a => zip_into(a, out, lists, #[inline(always)] |x, y| a.add(x, y)));
}

/// out = x − y, over the length of `out`.
#[inline]
pub fn difference(field: Field, out: &mut [Elem], lists: [&[Elem]; 2]) {
    with_arith!(field, a => zip_into(a, out, lists, #[inline(always)] |x, y| a.sub(x, y)));
}

/// out = factor·source, over the length of `out`.
#[inline]
pub fn scaled(field: Field, out: &mut [Elem], source: &[Elem], factor: Elem) {
    fn on_vectors(field: Field, out: &mut [Elem], source: &[Elem], factor: Elem) {
        with_arith!(field, a => {
            let factor = a.factor(factor);
            zip_into(a, out, [source; 2], #[inline(always)] |x, _| a.mul_factor(x, factor));
        });
    }
    if !is_few(field, out.len()) {
        return on_vectors(field, out, source, factor);
    }
    for (out, &x) in out.iter_mut().zip(source) {
        *out = field.mul(x, factor);
    }
}

/// target += source.
pub fn add(field: Field, target: &mut [Elem], source: &[Elem]) {
    with_arith!(field, a => update(a, target, source, #[inline(always)] |x, y| a.add(x, y)));
}

/// target −= source.
pub fn sub(field: Field, target: &mut [Elem], source: &[Elem]) {
    if source.len() <= SCALAR_LEN {
        return target[..source.len()]
            .iter_mut()
            .zip(source)
            .for_each(|(x, &y)| *x = field.sub(*x, y));
    }
    with_arith!(field, a => update(a, target, source, #[inline(always)] |x, y| a.sub(x, y)));
}

/// target = source − target.
pub fn sub_from(field: Field, target: &mut [Elem], source: &[Elem]) {
    with_arith!(field, a => update(a, target, source, #[inline(always)] |x, y| a.sub(y, x)));
}

/// target ·= source, pointwise.
pub fn mul(field: Field, target: &mut [Elem], source: &[Elem]) {
    with_arith!(field, a => update(a, target, source, #[inline(always)] |x, y| a.mul(x, y)));
}

/// target += factor·source.
pub fn add_scaled(field: Field, target: &mut [Elem], source: &[Elem], factor: Elem) {
    if is_few(field, source.len()) {
        let pairs = target[..source.len()].iter_mut().zip(source);
        return pairs.for_each(|(x, &y)| *x = field.add(*x, field.mul(y, factor)));
    }
    with_arith!(field, a => {
        let factor = a.factor(factor);
        update(a, target, source, #[inline(always)] |x, y| a.settle(a.mul_add_lazy(y, factor, x)));
    });
}

/// target = −target.
pub fn neg(field: Field, target: &mut [Elem]) {
    with_arith!(field, a => map(a, target, #[inline(always)] |x| a.sub(a.zero(), x)));
}

/// target ·= factor.
#[inline]
pub fn scale(field: Field, target: &mut [Elem], factor: Elem) {
    if is_few(field, target.len()) {
        return target.iter_mut().for_each(|x| *x = field.mul(*x, factor));
    }
    scale_on_vectors(field, target, factor);
}

fn scale_on_vectors(field: Field, target: &mut [Elem], factor: Elem) {
    with_arith!(field, a => {
        let factor = a.factor(factor);
        map(a, target, #[inline(always)] |x| a.mul_factor(x, factor));
    });
}

/// target\[i\] ·= first·ratio^i.
pub fn scale_by_powers(field: Field, target: &mut [Elem], first: Elem, ratio: Elem) {
    let mut powers = [first; CHAINS];
    for i in 1..CHAINS.min(target.len()) {
        powers[i] = field.mul(powers[i - 1], ratio);
    }
    let stride = field.pow(ratio, CHAINS as u64);
    with_arith!(field, a => {
        let stride = a.factor(stride);
        for row in target.chunks_mut(CHAINS) {
            update(a, row, &powers[..row.len()], #[inline(always)] |x, y| a.mul(x, y));
            map(a, &mut powers, #[inline(always)] |x| a.mul_factor(x, stride));
        }
    });
}

/// Σ x\[i\]·y\[i\], over the shorter length.
pub fn dot(field: Field, x: &[Elem], y: &[Elem]) -> Elem {
    let len = x.len().min(y.len());
    let (x, y) = (&x[..len], &y[..len]);
    if field.modulus() >> 31 == 0 {
        with_simd!(field.token(), s => dot_in_words(s, field, x, y))
    } else if prefers_scalar(field) && len >> 31 == 0 {
        with_sum!(field, len, empty => empty.plus_dot(field.modulus(), x, y).total(field.ring()))
    } else {
        with_arith!(field, a => dot_with(a, x, y))
    }
}

/// [`dot`] for a prime below 2^31, and equal lengths.
#[inline(always)]
fn dot_in_words<S: Simd>(s: S, field: Field, x: &[Elem], y: &[Elem]) -> Elem {
    let (sums, mut even, mut odd) = (WordSums::new(s, field.ring()), s.splat(0), s.splat(0));
    let (xs, ys) = (x.chunks_exact(4 * S::LANES), y.chunks_exact(4 * S::LANES));
    for (x, y) in xs.remainder().chunks(S::LANES).zip(ys.remainder().chunks(S::LANES)) {
        let (x, y) =
            (s.load_partial(bytemuck::cast_slice(x)), s.load_partial(bytemuck::cast_slice(y)));
        even = sums.fold(sums.add_product(even, x, y));
    }
    for (x, y) in xs.zip(ys) {
        for (i, sum) in [(0, &mut even), (2, &mut odd)] {
            let first = s.mul_halves(s.load(&x[i * S::LANES..]), s.load(&y[i * S::LANES..]));
            let both = sums.add_product(
                first,
                s.load(&x[(i + 1) * S::LANES..]),
                s.load(&y[(i + 1) * S::LANES..]),
            );
            *sum = sums.fold(s.add(*sum, both));
        }
    }
    let lanes = [sums.fold(s.add(even, odd))];
    Elem(
        field.ring().reduce(
            bytemuck::cast_slice::<_, u64>(&lanes).iter().map(|&lane| u128::from(lane)).sum(),
        ),
    )
}

/// [`dot`] inside a kernel, for equal lengths.
#[inline(always)]
pub fn dot_with<A: Arith>(a: A, x: &[Elem], y: &[Elem]) -> Elem {
    let mut total = a.zero();
    let span = A::MAX_TERMS * A::LANES;
    for (x, y) in x.chunks(span).zip(y.chunks(span)) {
        // Two sums halve the wait for the multiplier.
        let (mut even, mut odd) = (a.empty_sum(), a.empty_sum());
        let (xs, ys) = (x.chunks_exact(2 * A::LANES), y.chunks_exact(2 * A::LANES));
        for (x, y) in xs.remainder().chunks(A::LANES).zip(ys.remainder().chunks(A::LANES)) {
            even = a.add_product(even, a.load_partial(x), a.load_partial(y));
        }
        for (x, y) in xs.zip(ys) {
            even = a.add_product(even, a.load(x), a.load(y));
            odd = a.add_product(odd, a.load(&x[A::LANES..]), a.load(&y[A::LANES..]));
        }
        total = a.add(total, a.add(a.total(even), a.total(odd)));
    }
    a.add_lanes(total)
}

/// Inverts elements that are all non-zero, by Montgomery's trick: three products each.
pub fn invert(field: Field, elems: &mut [Elem]) {
    if elems.len() <= CHAINED_INVERSES {
        return invert_few(field, elems);
    }
    let mut scratch = [Elem::ZERO; INVERSE_BATCH];
    for batch in elems.chunks_mut(INVERSE_BATCH) {
        invert_by_halves(field, batch, &mut scratch);
    }
}

/// 1/a = b/ab and 1/b = a/ab, for all of the two halves at once: no product waits for another.
fn invert_by_halves(field: Field, elems: &mut [Elem], scratch: &mut [Elem]) {
    if elems.len() <= CHAINED_INVERSES {
        return invert_few(field, elems);
    }
    let (low, high) = elems.split_at_mut(elems.len().div_ceil(2));
    let (products, scratch) = scratch.split_at_mut(low.len());
    products.copy_from_slice(low);
    mul(field, products, high);
    invert_by_halves(field, products, scratch);
    low[..high.len()].swap_with_slice(high);
    low[high.len()..].fill(field.one());
    mul(field, low, products);
    mul(field, high, &products[..high.len()]);
}

/// One chain of the same trick, for at most `CHAINED_INVERSES` elements.
fn invert_few(field: Field, elems: &mut [Elem]) {
    let mut prefixes = [Elem::ZERO; CHAINED_INVERSES];
    let mut running = field.one();
    for (prefix, &elem) in prefixes.iter_mut().zip(&*elems) {
        (*prefix, running) = (running, field.mul(running, elem));
    }
    debug_assert!(!running.is_zero());
    running = field.inv(running).unwrap_or_default();
    for (elem, &prefix) in elems.iter_mut().zip(&prefixes).rev() {
        (*elem, running) = (field.mul(running, prefix), field.mul(running, *elem));
    }
}
