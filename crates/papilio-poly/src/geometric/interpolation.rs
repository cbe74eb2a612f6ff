//! Interpolation at q^i through the Newton basis, after Bostan and Schost.
//!
//! Let u\[k\] = (1 − q)…(1 − q^k) and g\[k\] = (−1)^k·q^(k(k − 1)/2)/u\[k\]. By the q-binomial
//! theorem, the Newton coefficients d of the interpolant f of values v satisfy
//!
//! d\[k\]·u\[k\]·g\[k\] = Σ v\[i\]/u\[i\]·g\[k − i\] and f\[j\]·u\[j\] = Σ d\[k\]·u\[k\]·g\[k − j\].
//!
//! Both are products by g, and no u beyond u\[n − 1\] occurs, so q^n may be 1.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, Need, zeroed};

use crate::sequence::{
    FixedFactor, Progression, Uses, chirp, inverse_running_products, reverse_into,
    running_products, weighted,
};

#[derive(Clone, Debug)]
pub(super) struct Interpolator {
    field: Field,
    inverse_u: Buffer,
    g: FixedFactor,
    inverse_g: Buffer,
}

impl Interpolator {
    /// From the factors 1, 1 − q, 1 − q², … of u, one for each point. Neither they nor q are zero.
    pub(super) fn new(field: Field, ratio: Elem, gaps: Buffer) -> Self {
        let (len, mut inverse_u) = (gaps.len(), gaps);
        inverse_running_products(field, inverse_u.elems_mut());
        let mut g = chirp(field, field.one(), field.elem(-1), ratio, len);
        kernels::mul(field, g.elems_mut(), inverse_u.elems());
        // g[k − 1]/g[k] = q − q^(1 − k).
        let powers = Progression::geometric(field, ratio, field.inv(ratio).unwrap_or_default());
        let mut inverse_g = powers.negated().plus(ratio).factors(len);
        running_products(field, inverse_g.elems_mut());
        Self { field, inverse_u, g: FixedFactor::new(field, g, len, 0..len, Uses::Many), inverse_g }
    }

    /// The need of [`new`](Self::new), with its gaps, and of one use.
    pub(super) fn need(field: Field, len: usize) -> Need {
        let g = FixedFactor::footprint(field, [len; 2], 0..len, Uses::Many);
        Buffer::need(len).times(3) + Need::words(len) + g.total()
    }

    /// The coefficients of the polynomial with these values.
    pub(super) fn interpolate(&self, values: &[Elem]) -> Vec<Elem> {
        let (field, mut coeffs) = (self.field, zeroed(values.len()));
        let mut scratch = weighted(field, values, &self.inverse_u);
        self.g.mul(scratch.elems(), &mut coeffs);
        kernels::mul(field, &mut coeffs, self.inverse_g.elems());
        reverse_into(&coeffs, scratch.elems_mut());
        self.g.mul(scratch.elems(), &mut coeffs);
        coeffs.reverse();
        kernels::mul(field, &mut coeffs, self.inverse_u.elems());
        coeffs
    }
}
