//! The primes modulo which integers and integer polynomials are multiplied.

use std::sync::Arc;

use papilio_field::Field;
use papilio_field::internal::Montgomery;
use papilio_runtime::internal::{Need, cached_table};

use super::leaf::{Leaf, token};
use super::reconstructor::{Reconstructor, Weight, weights};

const PRIME_BITS: usize = 50;

/// No transform that fits a memory is longer than this power of two.
const TWO_ADICITY: u32 = 34;

/// The least i for which 2^50 − i·2^34 + 1 is prime.
const OFFSETS: [u64; 64] = [
    16, 24, 36, 42, 58, 103, 108, 109, 127, 144, 154, 196, 207, 232, 247, 292, 318, 327, 331, 357,
    372, 396, 399, 411, 429, 441, 444, 463, 471, 486, 498, 499, 508, 526, 534, 543, 549, 556, 577,
    583, 613, 637, 663, 672, 718, 721, 732, 771, 792, 798, 801, 822, 831, 856, 877, 886, 892, 927,
    957, 961, 1003, 1006, 1024, 1053,
];

/// The first few of those primes.
#[derive(Debug)]
pub(crate) struct Helpers {
    leaf: Leaf,
    weights: Vec<Weight>,
}

impl Helpers {
    pub(crate) const MAX_COUNT: usize = OFFSETS.len();

    /// How many primes give back sums of `terms` products of `bits` bits, with any signs.
    pub(crate) fn count_for(bits: usize, terms: usize) -> usize {
        // A sum is below 2^bits·terms in size. One more bit is for its sign. Another makes up for the
        // primes being a little below 2^50, and keeps the sum away from ±M/2, where the
        // reconstructor may err.
        let growth = usize::BITS - terms.saturating_sub(1).leading_zeros();
        (bits + growth as usize + 2).div_ceil(PRIME_BITS)
    }

    /// The field of one prime. All have the same transforms, and so the same needs.
    pub(crate) fn field(index: usize) -> Field {
        let prime = (1 << PRIME_BITS) - (OFFSETS[index] << TWO_ADICITY) + 1;
        Field::from_parts(Montgomery::new(prime), token())
    }

    /// The words of ±M in two's complement, for `count` primes.
    pub(crate) fn signed_words(count: usize) -> usize {
        count * PRIME_BITS / 64 + 1
    }

    pub(crate) fn get(count: usize) -> Arc<Self> {
        cached_table(
            |it: &Self| it.fields().len() == count,
            || {
                let fields: Vec<Field> = (0..count).map(Self::field).collect();
                let leaf = Leaf::new(&fields);
                let mut cofactors = vec![0; count];
                leaf.reduce(&(leaf.combine(&vec![1; count]) % leaf.product()), &mut cofactors);
                let need = Leaf::need(count, PRIME_BITS) + Need::of::<Weight>(count);
                (Self { weights: weights(&fields, &cofactors), leaf }, need)
            },
        )
    }

    pub(crate) fn fields(&self) -> &[Field] {
        self.leaf.fields()
    }

    pub(crate) fn reconstructor(&self) -> Reconstructor<'_> {
        Reconstructor::new(&self.leaf, &self.weights)
    }
}

#[cfg(test)]
mod tests {
    use papilio_field::internal::is_prime;

    use super::*;

    #[test]
    fn they_are_primes_and_together_lack_less_than_a_bit() {
        let fields: Vec<_> = (0..Helpers::MAX_COUNT).map(Helpers::field).collect();
        assert!(OFFSETS.is_sorted_by(|a, b| a < b));
        assert!(fields.iter().all(|field| is_prime(field.modulus())));
        let share = |field: &Field| field.modulus() as f64 / (1u64 << PRIME_BITS) as f64;
        assert!(fields.iter().map(share).product::<f64>() > 0.51);
    }
}
