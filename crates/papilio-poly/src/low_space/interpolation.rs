//! Interpolation by Lagrange's formula M·Σ y/(M′(a)·(x − a)), in linear space and within the output.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Result};

use super::arithmetic::Frugal;
use crate::sequence::Progression;

/// The words of work for each coefficient that a round within the output finds.
pub(super) const ROUND_WORDS: usize = 9;

impl Frugal {
    /// Interpolates at n points with 3n words of work, and no less than a round of one block takes.
    pub(super) fn interpolate(
        &self,
        points: &[Elem],
        values: &[Elem],
        out: &mut [Elem],
        work: &mut [Elem],
    ) -> Result<()> {
        let (other, work) = work.split_at_mut(points.len());
        self.product(points, other, work);
        self.differentiate(other);
        self.evaluate(other, points, out, work);
        self.invert_slopes(points, 0, out)?;
        kernels::mul(self.field, out, values);
        self.fraction(points, out, other, work);
        Ok(())
    }

    /// After Giorgi, Grenet and Roche, but from the top, so that a point may be zero.
    ///
    /// With G the coefficients known so far, the interpolant is H + x^m·G, and the first m points
    /// determine H. Each round finds a fixed fraction of its coefficients, and works in the places
    /// of the others, or in `spare`.
    pub(super) fn interpolate_in_place(
        &self,
        points: &[Elem],
        values: &[Elem],
        out: &mut [Elem],
        spare: &mut [Elem],
    ) -> Result<()> {
        let mut missing = points.len();
        while missing > 0 {
            let (free, known) = out.split_at_mut(missing);
            let is_in_output = missing > spare.len();
            let work = if is_in_output { &mut *free } else { &mut *spare };
            let count = (work.len() / ROUND_WORDS / self.block * self.block).min(missing);
            let (top, work) = work.split_at_mut(count);
            self.round(&points[..missing], values, known, top, work)?;
            missing -= count;
            if is_in_output {
                free.copy_within(..count, missing);
            } else {
                free[missing..].copy_from_slice(&spare[..count]);
            }
        }
        Ok(())
    }

    /// Fills `top` with the highest coefficients of H. The points go in groups of that many, and
    /// only the leading terms at infinity of the sum of their fractions are kept.
    fn round(
        &self,
        points: &[Elem],
        values: &[Elem],
        known: &[Elem],
        top: &mut [Elem],
        work: &mut [Elem],
    ) -> Result<()> {
        let (field, count) = (self.field, top.len());
        top.fill(Elem::ZERO);
        for (index, group) in points.chunks(count).enumerate() {
            let (first, len) = (index * count, group.len());
            let (numerator, work) = work.split_at_mut(count);
            // A short group is filled with points at zero that have no weight.
            let (padding, weights) = numerator.split_at_mut(count - len);
            padding.fill(Elem::ZERO);
            self.slopes(points, first, count, weights, work);
            self.invert_slopes(points, first, weights)?;

            let (monic, work) = work.split_at_mut(count);
            let rest = &mut monic[count - len..];
            self.evaluate_long(known, group, rest, work);
            for ((y, &value), &point) in rest.iter_mut().zip(&values[first..]).zip(group) {
                *y = field.sub(value, field.mul(*y, field.pow(point, points.len() as u64)));
            }
            kernels::mul(field, weights, rest);
            self.fraction(group, weights, rest, work);
            monic[..count - len].fill(Elem::ZERO);

            let (reciprocal, work) = work.split_at_mut(count);
            self.reciprocal(monic, reciprocal, work);
            self.add_product(numerator, reciprocal, count - 1, top, work);
        }
        for group in points.chunks(count) {
            let (monic, work) = work.split_at_mut(group.len());
            self.product(group, monic, work);
            self.mul_leading(top, monic, work);
        }
        Ok(())
    }

    /// Fills `out` with M′(a) for the group of points from `first` on. Modulo the group's own
    /// product, M′ is the derivative of that times the products of the other groups.
    fn slopes(
        &self,
        points: &[Elem],
        first: usize,
        count: usize,
        out: &mut [Elem],
        work: &mut [Elem],
    ) {
        let group = &points[first..][..out.len()];
        let (monic, rest) = work.split_at_mut(out.len());
        let (reciprocal, rest) = rest.split_at_mut(out.len());
        self.product(group, monic, rest);
        self.reciprocal(monic, reciprocal, rest);
        out.copy_from_slice(monic);
        self.differentiate(out);
        for (_, other) in points.chunks(count).enumerate().filter(|(i, _)| i * count != first) {
            let (product, rest) = rest.split_at_mut(out.len() + other.len());
            let (factor, beyond) = rest.split_at_mut(other.len());
            self.product(other, factor, beyond);
            product.fill(Elem::ZERO);
            self.add_multiple(out, factor, 0, product, beyond);
            self.reduce(product, [monic, reciprocal], out, rest);
        }
        let (derivative, work) = work.split_at_mut(out.len());
        derivative.copy_from_slice(out);
        self.evaluate(derivative, group, out, work);
    }

    /// Replaces a monic by its derivative.
    fn differentiate(&self, monic: &mut [Elem]) {
        let field = self.field;
        let Some(constant) = monic.first_mut() else { return };
        *constant = field.one();
        monic.rotate_left(1);
        for (index, coeffs) in monic.chunks_mut(self.block).enumerate() {
            let exponents = Progression::counting(field, field.elem(index * self.block + 1));
            kernels::mul(field, coeffs, exponents.take(coeffs.len()).elems());
        }
    }

    /// Inverts M′(a) for the points from `start` on. It is zero just where a point has a twin, and
    /// the twin of the first such point comes later.
    fn invert_slopes(&self, points: &[Elem], start: usize, slopes: &mut [Elem]) -> Result<()> {
        if let Some(index) = slopes.iter().position(|slope| slope.is_zero()) {
            let first = start + index;
            let between = points[first + 1..].iter().take_while(|&&point| point != points[first]);
            return Err(Error::RepeatedPoint { first, second: first + 1 + between.count() });
        }
        kernels::invert(self.field, slopes);
        Ok(())
    }
}
