//! The tables of weights, and the products by them, that structured points are handled with.

mod fixed_factor;
mod running;

pub(crate) use fixed_factor::{FixedFactor, Uses};
use papilio_field::internal::{Arith, kernels};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::Buffer;
pub(crate) use running::{inverse_running_products, running_products};

/// Terms that advance side by side, to hide the multiplier's latency.
const CHAINS: usize = 32;

/// The sequence from `first` in which x is followed by ratio·x + step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progression {
    field: Field,
    first: Elem,
    ratio: Elem,
    step: Elem,
}

impl Progression {
    /// first + k.
    pub(crate) fn counting(field: Field, first: Elem) -> Self {
        Self { field, first, ratio: field.one(), step: field.one() }
    }

    /// first·ratio^k.
    pub(crate) fn geometric(field: Field, first: Elem, ratio: Elem) -> Self {
        Self { field, first, ratio, step: Elem::ZERO }
    }

    /// Each term x becomes offset + x.
    pub(crate) fn plus(self, offset: Elem) -> Self {
        let Self { field, first, ratio, step } = self;
        let step = field.add(step, field.sub(offset, field.mul(ratio, offset)));
        Self { first: field.add(first, offset), step, ..self }
    }

    /// Each term x becomes −x.
    pub(crate) fn negated(self) -> Self {
        Self { first: self.field.neg(self.first), step: self.field.neg(self.step), ..self }
    }

    /// The first terms, as far as `len` needs them, and the ratio and step that skip `CHAINS`.
    fn head(self, len: usize) -> ([Elem; CHAINS], Elem, Elem) {
        let Self { field, first, mut ratio, mut step } = self;
        let (mut terms, mut known) = ([first; CHAINS], 1);
        while known < CHAINS.min(len) {
            for k in 0..known {
                terms[known + k] = field.add(field.mul(terms[k], ratio), step);
            }
            (ratio, step) = (field.mul(ratio, ratio), field.add(field.mul(step, ratio), step));
            known *= 2;
        }
        (terms, ratio, step)
    }

    /// Fills `out` with the first terms.
    pub(crate) fn fill(self, out: &mut [Elem]) {
        let (mut terms, ratio, step) = self.head(out.len());
        let (rows, tail) = out.as_chunks_mut::<CHAINS>();
        with_arith!(self.field, a => {
            let (ratio, step) = (a.factor(ratio), a.splat(step));
            for row in rows {
                *row = terms;
                kernels::map(a, &mut terms, #[inline(always)] |x| {
                    a.settle(a.mul_add_lazy(x, ratio, step))
                });
            }
        });
        tail.copy_from_slice(&terms[..tail.len()]);
    }

    /// The first `len` terms.
    pub(crate) fn take(self, len: usize) -> Buffer {
        let mut terms = Buffer::new(len);
        self.fill(terms.elems_mut());
        terms
    }

    /// The first `len` terms with 1 in place of the first: the factors of a factorial.
    pub(crate) fn factors(self, len: usize) -> Buffer {
        let mut terms = self.take(len);
        terms.elems_mut()[..len.min(1)].fill(self.field.one());
        terms
    }
}

/// first·base^k·ratio^(k(k − 1)/2) for k below `len`.
pub(crate) fn chirp(field: Field, first: Elem, base: Elem, ratio: Elem, len: usize) -> Buffer {
    let (quotients, leap, _) = Progression::geometric(field, base, ratio).head(CHAINS);
    let (mut terms, mut product) = ([first; CHAINS], field.one());
    for (term, &quotient) in terms.iter_mut().zip(&quotients) {
        (*term, product) = (field.mul(first, product), field.mul(product, quotient));
    }
    // The quotients of terms that lie `CHAINS` apart are a geometric progression too.
    let (mut quotients, leap, _) = Progression::geometric(field, product, leap).head(len);
    let mut out = Buffer::new(len);
    let (rows, tail) = out.elems_mut().as_chunks_mut::<CHAINS>();
    with_arith!(field, a => {
        let leap = a.factor(leap);
        for row in rows {
            *row = terms;
            kernels::update(a, &mut terms, &quotients, #[inline(always)] |x, y| a.mul(x, y));
            kernels::map(a, &mut quotients, #[inline(always)] |x| a.mul_factor(x, leap));
        }
    });
    tail.copy_from_slice(&terms[..tail.len()]);
    out
}

/// The pointwise product of `elems` with the first weights.
pub(crate) fn weighted(field: Field, elems: &[Elem], weights: &Buffer) -> Buffer {
    let (mut product, weights) = (Buffer::new(elems.len()), &weights.elems()[..elems.len()]);
    with_arith!(field, a => mul_into(a, elems, weights, product.elems_mut()));
    product
}

#[inline(always)]
fn mul_into<A: Arith>(a: A, x: &[Elem], y: &[Elem], out: &mut [Elem]) {
    let whole = x.len() / A::LANES * A::LANES;
    let pairs = x.chunks_exact(A::LANES).zip(y.chunks_exact(A::LANES));
    for (out, (x, y)) in out.chunks_exact_mut(A::LANES).zip(pairs) {
        a.store(out, a.mul(a.load(x), a.load(y)));
    }
    let rest = a.mul(a.load_partial(&x[whole..]), a.load_partial(&y[whole..]));
    a.store_partial(&mut out[whole..], rest);
}

/// f(x) becomes f(factor·x).
pub(crate) fn dilate(field: Field, f: &mut [Elem], factor: Elem) {
    if factor != field.one() {
        kernels::scale_by_powers(field, f, field.one(), factor);
    }
}

/// Copies `source` to `target` from its end.
pub(crate) fn reverse_into(source: &[Elem], target: &mut [Elem]) {
    target.iter_mut().zip(source.iter().rev()).for_each(|(x, &y)| *x = y);
}
