//! The inverse of a series under composition.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Entry, Need, zeroed};

use super::composition::composition_need;
use super::exponential::reciprocals;
use super::{inverse, inverse_need};
use crate::Poly;
use crate::product::{mul_range, mul_range_need};

/// Coefficient k of the reversion is that of x^(k − 1) in (x/f)^k, over k. After Johansson, each is
/// a dot product of a baby step and a giant step. `len` is from 3 to p, and `slope` is 1/f′(0).
fn by_lagrange(field: Field, f: &[Elem], slope: Elem, len: usize) -> Vec<Elem> {
    let times = |a: &[Elem], b: &[Elem]| mul_range(field, a, b, 0..len - 1);
    let mut babies = vec![inverse(field, &f[1..], slope, len - 1)];
    for i in 1..len.isqrt() {
        // An even power is a square, which is cheaper.
        babies.push(times(&babies[(i - 1) / 2], &babies[i / 2]));
    }
    let stride = babies[babies.len() - 1].clone();
    babies.iter_mut().for_each(|baby| baby.reverse());
    let (mut g, mut giant) = (zeroed(len), vec![field.one()]);
    for start in (1..len).step_by(babies.len()) {
        if start > 1 {
            giant = times(&giant, &stride);
        }
        for (k, baby) in (start..len).zip(&babies) {
            g[k] = kernels::dot(field, &giant, &baby[len - 1 - k..]);
        }
    }
    kernels::mul(field, &mut g, reciprocals(field, len).elems());
    g
}

fn lagrange_need(field: Field, f_len: usize, len: usize) -> Need {
    let held = Need::words(len).times(len.isqrt() + 3);
    held + inverse_need(field, f_len, len).or(mul_range_need(field, [len; 2], 0..len))
}

impl Poly {
    /// The series g with `self`(g) = x modulo x^`len`, for the cost of two compositions or less.
    ///
    /// # Errors
    /// [`Error::ConstantTerm`] unless that is 0; [`Error::SeriesNotRevertible`] if the coefficient
    /// of x is zero; [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(101)?, [0, 1, -1]);
    /// assert_eq!(f.revert_series(7)?.to_ints(), [0, 1, 1, 2, 5, 14, 42]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn revert_series(&self, len: usize) -> Result<Self> {
        let field = self.field();
        self.check_constant_term("reversion", 0)?;
        let slope = field.inv(self.coeff(1)).map_err(|_| Error::SeriesNotRevertible)?;
        if len <= 2 || self.len() == 2 {
            return Ok(Self::x(field).scale(slope).truncate(len));
        }
        if len <= field.tuning().get(Entry::LagrangeReversion) && len as u64 <= field.modulus() {
            lagrange_need(field, self.len(), len).request()?;
            return Ok(Self::new(field, by_lagrange(field, self.coeffs(), slope, len)));
        }
        // Each step asks for itself. This refuses at once what the last one could not do.
        let (known, outer) = (len / 2 + 1, self.len().min(len));
        Need::request_for(len, || {
            Need::words(known) + composition_need(field, [outer, known], len)
        })?;
        // Newton's step divides by f′(g), and g′ is its inverse to one coefficient less than g has.
        // That needs no division by an integer, and so works in every characteristic.
        let g = self.revert_series(len / 2 + 1)?;
        let error = self.compose_series(&g, len)? - Self::x(field);
        Need::words(g.len()).request()?;
        g.try_sub(&error.mul_low(&g.derivative(), len)?)
    }
}
