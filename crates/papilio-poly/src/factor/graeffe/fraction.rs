//! Graeffe steps on a fraction whose poles are the powers of the roots.
//!
//! f′/f = −Σ (1/α)/(1 − x/α) over the roots α. Keeping every r-th coefficient of that series turns
//! each 1 − x/α into 1 − x/α^r, and leaves the weights. So if N/D is the result and β = α^r is a
//! simple root of D, then α = β·D′(β)/N(β).

use papilio_field::internal::{Arith, Simd, kernels};
use papilio_field::{Elem, Field, Result, with_arith};
use papilio_ntt::Plan;
use papilio_ntt::internal::cyclic_size;
use papilio_runtime::internal::{Buffer, Entry, Need, join_if};

use crate::Poly;
use crate::product::{mul_range, mul_range_need};
use crate::sequence::Progression;
use crate::series::{from_log_derivative, from_log_derivative_need, quotient, quotient_need};

/// N/D, not in lowest terms where powers coincide.
pub(super) struct Fraction {
    field: Field,
    /// n coefficients.
    pub(super) numerator: Vec<Elem>,
    /// n + 1 coefficients, and the first is 1.
    pub(super) denominator: Vec<Elem>,
}

impl Fraction {
    /// f′/f, for an `f` whose constant term is not zero.
    pub(super) fn new(f: &Poly) -> Result<Self> {
        let (field, f) = (f.field(), f.scale(f.field().inv(f.coeff(0))?));
        let mut numerator = f.derivative().into_coeffs();
        numerator.reserve_exact(f.len() - 1 - numerator.len());
        numerator.resize(f.len() - 1, Elem::ZERO);
        Ok(Self { field, numerator, denominator: f.into_coeffs() })
    }

    /// Raises the poles to the power `order`, through their power sums. The degree is less than p.
    pub(super) fn raise(self, order: usize) -> Self {
        let Self { field, numerator, denominator } = self;
        let n = numerator.len();
        let mut slope = Progression::counting(field, Elem::ZERO).take(n + 1);
        kernels::mul(field, slope.elems_mut(), &denominator);
        let decimated = |top: &[Elem]| -> Vec<Elem> {
            let series = quotient(field, top, &denominator, field.one(), n * order + 1);
            series.into_iter().step_by(order).collect()
        };
        let (denominator, series) = join_if(
            field.tuning().forks(Entry::PairThreads, n * order),
            || from_log_derivative(field, &decimated(slope.elems()), n + 1),
            || decimated(&numerator),
        );
        Self { field, numerator: mul_range(field, &denominator, &series, 0..n), denominator }
    }

    /// The need of [`raise`](Self::raise) at degree n, without the fraction.
    pub(super) fn raise_need(field: Field, n: usize, order: usize) -> Need {
        let sums = Need::words(n + 1) + quotient_need(field, n + 1, n * order + 1);
        let denominator =
            sums.or(Need::words(n + 1) + from_log_derivative_need(field, n + 1, n + 1));
        let parallel = field.tuning().forks(Entry::PairThreads, n * order);
        let both =
            if parallel { denominator + sums } else { denominator.or(Need::words(n + 1) + sums) };
        Buffer::need(n + 1)
            + both.or(Need::words(2 * n + 2) + mul_range_need(field, [n + 1; 2], 0..n))
    }

    /// The need of [`square`](Self::square): the values of both parts, and a transform's copy of one.
    pub(super) fn square_need(n: usize) -> Need {
        Buffer::need(2 * cyclic_size(n)).times(3)
    }

    /// Squares the poles `count` times, for four transforms of the degree each time. Unless `count`
    /// is 0, the field has transforms of twice that size.
    pub(super) fn square(mut self, count: u32) -> Result<Self> {
        if count == 0 {
            return Ok(self);
        }
        let (field, n) = (self.field, self.numerator.len());
        let size = cyclic_size(n);
        let (cyclic, negacyclic) = (Plan::cyclic(field, size)?, Plan::negacyclic(field, size)?);
        let whole = Plan::cyclic(field, 2 * size)?;
        let [mut top, mut bottom] = [(); 2].map(|()| Buffer::new(2 * size));
        let (top, bottom) = (top.elems_mut(), bottom.elems_mut());
        for (values, coeffs) in [(&mut *top, &self.numerator), (&mut *bottom, &self.denominator)] {
            values[..coeffs.len()].copy_from_slice(coeffs);
            values[coeffs.len()..].fill(Elem::ZERO);
            whole.forward(values)?;
        }
        for remaining in (0..count).rev() {
            with_arith!(field, a => multiply_conjugates(a, top, bottom));
            // A term of degree `size` wraps onto the known constant term, with either sign.
            let extend = |values: &mut [Elem], is_denominator: bool| {
                let (known, coeffs) = values.split_at_mut(size);
                coeffs.copy_from_slice(known);
                cyclic.inverse(coeffs)?;
                if remaining == 0 {
                    return Ok(());
                }
                if is_denominator {
                    coeffs[0] = field.sub(field.elem(2), coeffs[0]);
                }
                negacyclic.forward(coeffs)
            };
            let results = join_if(
                field.tuning().forks(Entry::PairThreads, size),
                || extend(top, false),
                || extend(bottom, true),
            );
            results.0.and(results.1)?;
        }
        self.numerator.copy_from_slice(&top[size..][..n]);
        kernels::scale(field, &mut self.numerator, field.inv(field.elem(1u64 << count))?);
        self.denominator[1..n].copy_from_slice(&bottom[size..][1..n]);
        self.denominator[n] =
            if n == size { field.sub(bottom[size], field.one()) } else { bottom[size + n] };
        Ok(self)
    }
}

/// From the values of N and D in pairs at ±x, writes those of N(x)·D(−x) + N(−x)·D(x) and
/// D(x)·D(−x) at x² to the first halves.
#[inline(always)]
fn multiply_conjugates<A: Arith>(a: A, top: &mut [Elem], bottom: &mut [Elem]) {
    for i in (0..top.len() / 2).step_by(A::LANES) {
        let ([u, v], [x, y]) = (unzip(a, &top[2 * i..]), unzip(a, &bottom[2 * i..]));
        let sum = if A::BITS <= 52 {
            a.total(a.add_product(a.add_product(a.empty_sum(), u, y), v, x))
        } else {
            a.add(a.mul(u, y), a.mul(v, x))
        };
        a.store(&mut top[i..], sum);
        a.store(&mut bottom[i..], a.mul(x, y));
    }
}

/// The first values at even places, and at odd ones.
#[inline(always)]
fn unzip<A: Arith>(a: A, values: &[Elem]) -> [A::Vector; 2] {
    a.simd().unzip(a.load(values), a.load(&values[A::LANES..]))
}
