//! How large the coefficients of a product can be over the integers.
//!
//! Helper primes give a wrong result, and no sign of it, once a coefficient sums more products than
//! they were chosen for. So does a complex FFT, once its operands are longer. So both measures are
//! derived here, from the operands, and never by a caller.

/// An integer polynomial of at most `len` coefficients, each the sum of at most `height` residues.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) len: usize,
    pub(super) height: usize,
    /// How often it was put together from two spectra. Their errors add up as their norms do, which
    /// may exceed the norm of the whole by √2.
    pub(super) joins: u8,
}

impl Bound {
    /// That of `len` residues.
    #[inline]
    pub(super) fn of(len: usize) -> Self {
        Self { len, height: 1, joins: 0 }
    }

    /// The most products of residues in a coefficient of the product with `other` at this `size`.
    ///
    /// Modulo x^size − 1, each coefficient of one operand meets at most ⌈len/size⌉ of the other.
    #[inline]
    fn terms(self, other: Self, size: usize) -> usize {
        let laps = |len: usize| if len <= size { 1 } else { len.div_ceil(size) };
        let meetings = |a: Self, b: Self| a.len.saturating_mul(laps(b.len));
        meetings(self, other).min(meetings(other, self)).saturating_mul(self.height * other.height)
    }

    /// The square of its Euclidean norm modulo x^size − 1, with 1 in the place of each residue.
    #[inline]
    fn squared_norm(self, size: usize) -> f64 {
        let number = |n: usize| n.min(isize::MAX as usize) as isize as f64;
        let folded = if self.len <= size {
            number(self.len)
        } else {
            let (laps, longer) = (number(self.len / size), number(self.len % size));
            number(size) * laps * laps + longer * (2.0 * laps + 1.0)
        };
        folded * number((self.height * self.height) << self.joins)
    }

    /// Whether the product with `other` is determined at this size. Only a power of two is cyclic.
    #[inline]
    pub(super) fn fits(self, other: Self, size: usize) -> bool {
        size.is_power_of_two() || self.len.min(other.len) == 0 || self.len + other.len - 1 <= size
    }
}

/// How large a sum of products of polynomials is.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Magnitude {
    /// The most products of residues in a coefficient.
    pub(super) terms: usize,
    /// The products of polynomials.
    pub(super) products: usize,
    /// The sum of the products of their norms.
    pub(super) norms: f64,
}

impl Magnitude {
    /// That of one product at this size.
    #[inline]
    pub(super) fn of([a, b]: [Bound; 2], size: usize) -> Self {
        let norms = (a.squared_norm(size) * b.squared_norm(size)).sqrt();
        Self { terms: a.terms(b, size), products: 1, norms }
    }

    #[inline]
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            terms: self.terms.saturating_add(other.terms),
            products: self.products.saturating_add(other.products),
            norms: self.norms + other.norms,
        }
    }

    #[inline]
    pub(super) fn times(self, count: usize) -> Self {
        Self {
            terms: self.terms.saturating_mul(count),
            products: self.products.saturating_mul(count),
            norms: self.norms * count as f64,
        }
    }

    /// Whether it is at most `other` in each measure, but for the rounding of the norms.
    #[inline]
    pub(super) fn is_within(self, other: Self) -> bool {
        self.terms <= other.terms
            && self.products <= other.products
            && self.norms <= other.norms * 1.000_001
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_coefficient_has_more_terms_than_the_bound() {
        for (a, b) in (0..40).flat_map(|a| (0..40).map(move |b| (a, b))) {
            let mut terms = [0; 8];
            (0..a).for_each(|i| (0..b).for_each(|j| terms[(i + j) % 8] += 1));
            let (most, bound) = (terms.into_iter().max(), Bound::of(a).terms(Bound::of(b), 8));
            let counts = (0..8).map(|i| (i..a).step_by(8).count().pow(2));
            assert_eq!(Bound::of(a).squared_norm(8), counts.sum::<usize>() as f64);
            assert!(most <= Some(bound) && (a.max(b) > 8 || most == Some(bound)), "{a} by {b}");
        }
    }
}
