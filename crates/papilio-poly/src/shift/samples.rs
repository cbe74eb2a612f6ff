//! From values on a progression to values further along it, by one middle product.
//!
//! Lagrange's formula has the quotients (z\[i\] − a\[k\])/(a\[j\] − a\[k\]). On an arithmetic or
//! geometric progression they are distance(i − k)/gap(j − k), which makes the sum a convolution.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, Need, check_len, zeroed};

use crate::sequence::{
    FixedFactor, Progression, Uses, inverse_running_products, running_products, weighted,
};

/// The map from the values f(0), …, f(n − 1) of a polynomial of degree less than n to its m values
/// f(s), …, f(s + m − 1).
///
/// On any other arithmetic progression a + i·h it gives the values at a + (s + i)·h. The old and
/// the new points may overlap. Preparing costs O(n + m) and a transform, and each use two thirds
/// of a middle product.
///
/// ```
/// # let field = papilio::Field::new(1009)?;
/// let shift = papilio::SampleShift::new(field, 3, field.elem(10), 2)?;
/// assert_eq!(shift.apply(&field.elems([0, 1, 4]))?, field.elems([100, 121]));
/// assert_eq!(shift.apply(&field.elems([1, 3, 5]))?, field.elems([21, 23]));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampleShift {
    field: Field,
    /// For each old point, the inverse of the product of its gaps to the others.
    weights: Buffer,
    inverse_distances: FixedFactor,
    /// For each new point, the product of its distances from the old ones.
    scales: Buffer,
    /// The places of the distances that are zero: there the new points run through the old.
    overlaps: Vec<usize>,
}

impl SampleShift {
    /// Prepares for `len` values, and `count` new points from `start` on.
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`] if `len` is more than p; [`Error::OutOfMemory`].
    pub fn new(field: Field, len: usize, start: Elem, count: usize) -> Result<Self> {
        if len as u64 > field.modulus() {
            return Err(Error::RepeatedPoint { first: 0, second: field.modulus() as usize });
        }
        let gaps = Progression::counting(field, Elem::ZERO);
        let first_distance = field.sub(start, field.elem(len.saturating_sub(1)));
        let distances = Progression::counting(field, first_distance);
        Self::on_progression(field, [gaps, gaps.negated()], distances, len, count, Uses::Many)
    }

    /// From gap(0), gap(1), … and gap(0), gap(−1), …, which vanish only at 0, and from the
    /// distances, which start at distance(1 − `len`).
    pub(crate) fn on_progression(
        field: Field,
        gaps: [Progression; 2],
        distances: Progression,
        len: usize,
        count: usize,
        uses: Uses,
    ) -> Result<Self> {
        Need::request_for(len.saturating_add(count), || Self::need(field, len, count, uses))?;
        let [mut weights, mut backwards] = gaps.map(|gaps| gaps.factors(len));
        inverse_running_products(field, weights.elems_mut());
        inverse_running_products(field, backwards.elems_mut());
        backwards.reverse();
        kernels::mul(field, weights.elems_mut(), backwards.elems());

        // A leading 1 puts the product of the first k distances at index k.
        let last = len.saturating_sub(1);
        let mut products = Buffer::new(1 + last + count);
        let (one, factors) = products.elems_mut().split_at_mut(1);
        one[0] = field.one();
        distances.fill(factors);
        let overlaps: Vec<usize> = (0..factors.len()).filter(|&k| factors[k].is_zero()).collect();
        overlaps.iter().for_each(|&k| factors[k] = field.one());
        let mut inverses = products.clone();
        running_products(field, products.elems_mut());
        inverse_running_products(field, inverses.elems_mut());

        let scales = weighted(field, &products.elems()[last + 1..], &inverses);
        let inverses = weighted(field, &inverses.elems()[1..], &products);
        let inverse_distances = FixedFactor::new(field, inverses, len, last..last + count, uses);
        Ok(Self { field, weights, inverse_distances, scales, overlaps })
    }

    /// The need of [`on_progression`](Self::on_progression) and of one use.
    fn need(field: Field, len: usize, count: usize, uses: Uses) -> Need {
        let last = len.saturating_sub(1);
        let middle = FixedFactor::footprint(field, [last + count, len], last..last + count, uses);
        // On an arithmetic progression one distance in p is zero, and their list grows by doubling.
        let overlaps = Need::words(2 * (last + count) as u64 / field.modulus());
        let held = Buffer::need(len) + Buffer::need(count) + overlaps + middle.held;
        let preparing = Buffer::need(len) + Buffer::need(1 + last + count).times(2);
        held + preparing.or(Need::words(count) + Buffer::need(len) + middle.scratch)
    }

    /// The values at the new points, from those at the old.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each old point.
    pub fn apply(&self, values: &[Elem]) -> Result<Vec<Elem>> {
        check_len(self.weights.len(), values.len())?;
        let mut out = zeroed(self.scales.len());
        self.inverse_distances.mul(weighted(self.field, values, &self.weights).elems(), &mut out);
        kernels::mul(self.field, &mut out, self.scales.elems());
        for &k in &self.overlaps {
            // New point k is the last old one.
            let known = out.iter_mut().skip((k + 1).saturating_sub(values.len()));
            known.zip(&values[values.len().saturating_sub(k + 1)..]).for_each(|(x, &y)| *x = y);
        }
        Ok(out)
    }
}

/// The need of [`SampleShift::new`] and of one use.
pub fn sample_shift_need(field: Field, len: usize, count: usize) -> Need {
    SampleShift::need(field, len, count, Uses::Many)
}
