//! Products and remainders that take their scratch from the caller.
//!
//! A *monic* argument is given without its leading 1, so its length is its degree.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::{Convolution, product_range};
use papilio_runtime::internal::Buffer;

/// Arithmetic that allocates O(`block`) words, whatever the size.
#[derive(Debug)]
pub(super) struct Frugal {
    pub(super) field: Field,
    /// Up to this many points go through the usual algorithms. A power of two.
    pub(super) block: usize,
}

impl Frugal {
    /// Adds to `out` the coefficients of a·b from `start` on.
    ///
    /// Any `work` will do. The product is cut until its pieces fit, so it costs O(M(n)) if the work
    /// is a fixed fraction of the length n.
    pub(super) fn add_product(
        &self,
        a: &[Elem],
        b: &[Elem],
        start: usize,
        out: &mut [Elem],
        work: &mut [Elem],
    ) {
        // Only the coefficients that reach `out` count.
        let end = start + out.len();
        let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
        if a.is_empty() || b.is_empty() || out.is_empty() || start >= a.len() + b.len() - 1 {
            return;
        }
        let skipped = [b, a].map(|other| (start + 1).saturating_sub(other.len()));
        let (a, b, start) = (&a[skipped[0]..], &b[skipped[1]..], start - skipped[0] - skipped[1]);
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let full = a.len() + b.len() - 1;
        let len = out.len().min(full - start);
        let out = &mut out[..len];

        let size = (start + len).max(full - start).next_power_of_two();
        if size <= 2 * self.block {
            let mut product = Buffer::new(len);
            product_range(self.field, a, b, start, product.elems_mut());
            return kernels::add(self.field, out, product.elems());
        }
        let is_thin = b.len().min(len) <= self.block / 2;
        let plan = Convolution::new(self.field, size, [a.len(), b.len()]);
        if !is_thin && plan.work_len(len) <= work.len() {
            plan.add_product([a, b], start, out, work);
        } else if len > b.len() && len <= a.len() {
            // The longest of the three lengths follows from the other two, so the second is cut.
            let (low, high) = out.split_at_mut(len.next_power_of_two() / 2);
            self.add_product(a, b, start, low, work);
            self.add_product(a, b, start + low.len(), high, work);
        } else {
            let (cut, whole) = if len > a.len() { (a, b) } else { (b, a) };
            let (low, high) = cut.split_at(cut.len().next_power_of_two() / 2);
            self.add_product(low, whole, start, out, work);
            let out = out.get_mut(low.len().saturating_sub(start)..).unwrap_or_default();
            self.add_product(high, whole, start.saturating_sub(low.len()), out, work);
        }
    }

    /// Adds to `out` the coefficients of a·`monic` from `start` on.
    pub(super) fn add_multiple(
        &self,
        a: &[Elem],
        monic: &[Elem],
        start: usize,
        out: &mut [Elem],
        work: &mut [Elem],
    ) {
        self.add_product(a, monic, start, out, work);
        let out = out.get_mut(monic.len().saturating_sub(start)..).unwrap_or_default();
        let a = a.get(start.saturating_sub(monic.len())..).unwrap_or_default();
        kernels::add(self.field, out, &a[..a.len().min(out.len())]);
    }

    /// Fills `out` with the quotient of x^(2d − 1) by `monic`, of degree d ≥ 1, by Newton's
    /// iteration from the top. It needs d/2 words of work.
    pub(super) fn reciprocal(&self, monic: &[Elem], out: &mut [Elem], work: &mut [Elem]) {
        let degree = monic.len();
        out.fill(Elem::ZERO);
        out[degree - 1] = self.field.one();
        let mut known = 1;
        while known < degree {
            let (unknown, top) = out.split_at_mut(degree - known);
            let step = known.min(unknown.len());
            let (error, work) = work.split_at_mut(step);
            error.fill(Elem::ZERO);
            self.add_product(monic, top, degree - step, error, work);
            kernels::neg(self.field, error);
            self.add_product(error, top, known - 1, &mut unknown[degree - known - step..], work);
            known += step;
        }
    }

    /// Fills `out` with the remainder of f by a monic that comes with its reciprocal. It needs as
    /// many words of work as the degree.
    pub(super) fn reduce(
        &self,
        f: &[Elem],
        [monic, reciprocal]: [&[Elem]; 2],
        out: &mut [Elem],
        work: &mut [Elem],
    ) {
        let degree = monic.len();
        let (low, top) = f.split_at(f.len().saturating_sub(degree));
        out[..top.len()].copy_from_slice(top);
        out[top.len()..].fill(Elem::ZERO);
        for coeffs in low.rchunks(degree) {
            let (quotient, work) = work.split_at_mut(coeffs.len());
            let kept = degree - coeffs.len();
            quotient.fill(Elem::ZERO);
            self.add_product(&out[kept..], reciprocal, degree - 1, quotient, work);
            kernels::neg(self.field, quotient);
            out.copy_within(..kept, coeffs.len());
            out[..coeffs.len()].copy_from_slice(coeffs);
            self.add_product(quotient, monic, 0, out, work);
        }
    }
}

#[cfg(test)]
mod tests {
    use papilio_ntt::internal::MIN_SIZE;
    use papilio_testing::{naive, property};

    use super::*;

    #[test]
    fn any_run_of_a_product_is_right_with_any_work() {
        property(480, |mut case| {
            let (field, p) = (case.field, case.field.modulus());
            let frugal = Frugal { field, block: MIN_SIZE / 2 };
            let (a, b, before) = (case.up_to(400), case.up_to(400), case.up_to(500));
            let (start, mut out, mut work) = (case.len(500), before.clone(), case.up_to(3000));
            frugal.add_product(&a, &b, start, &mut out, &mut work);
            let product = naive::product(&field.values(&a), &field.values(&b), p);
            let term = |k: usize| product.get(start + k).copied().unwrap_or(0);
            let sums = field.values(&before).into_iter().enumerate();
            let expected: Vec<u64> = sums.map(|(k, c)| naive::add(c, term(k), p)).collect();
            assert!(field.values(&out) == expected);
        });
    }
}
