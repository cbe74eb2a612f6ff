//! How large the coefficients of a product can be over the integers.
//!
//! Helper primes give a wrong result, and no sign of it, once a coefficient sums more products than
//! they were chosen for. So the count is derived here, from the operands, and never by a caller.

/// An integer polynomial of at most `len` coefficients, each the sum of at most `height` residues.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) len: usize,
    pub(super) height: usize,
}

impl Bound {
    /// That of `len` residues.
    #[inline]
    pub(super) fn of(len: usize) -> Self {
        Self { len, height: 1 }
    }

    /// The most products of residues in a coefficient of the product with `other` at this `size`.
    ///
    /// Modulo x^size − 1, each coefficient of one operand meets at most ⌈len/size⌉ of the other.
    #[inline]
    pub(super) fn terms(self, other: Self, size: usize) -> usize {
        let laps = |len: usize| if len <= size { 1 } else { len.div_ceil(size) };
        let meetings = |a: Self, b: Self| a.len.saturating_mul(laps(b.len));
        meetings(self, other).min(meetings(other, self)).saturating_mul(self.height * other.height)
    }

    /// Whether the product with `other` is determined at this size. Only a power of two is cyclic.
    #[inline]
    pub(super) fn fits(self, other: Self, size: usize) -> bool {
        size.is_power_of_two() || self.len.min(other.len) == 0 || self.len + other.len - 1 <= size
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
            assert!(most <= Some(bound) && (a.max(b) > 8 || most == Some(bound)), "{a} by {b}");
        }
    }
}
