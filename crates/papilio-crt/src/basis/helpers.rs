//! The primes modulo which integers and integer polynomials are multiplied.

use std::sync::OnceLock;

use papilio_field::Field;
use papilio_field::internal::{Montgomery, is_prime};

use super::{Leaf, Weight, weights};
use crate::big::token;
use crate::tiles::Reconstructor;

const PRIME_BITS: usize = 50;

/// No transform that fits a memory is longer than this power of two.
const TWO_ADICITY: u32 = 34;

/// The first few of the largest primes of that shape.
#[derive(Debug)]
pub(crate) struct Helpers {
    leaf: Leaf,
    weights: Vec<Weight>,
}

impl Helpers {
    pub(crate) const MAX_COUNT: usize = 64;

    /// How many primes give back sums of `terms` products of `bits` bits, with any signs.
    pub(crate) fn count_for(bits: usize, terms: usize) -> usize {
        // One bit is for the sign. Another covers the rough quotient and all that the primes lack.
        (bits + terms.next_power_of_two().ilog2() as usize + 2).div_ceil(PRIME_BITS)
    }

    pub(crate) fn get(count: usize) -> &'static Self {
        static ALL: [OnceLock<Helpers>; Helpers::MAX_COUNT] = [const { OnceLock::new() }; _];
        ALL[count - 1].get_or_init(|| {
            let candidates = (1..).map(|i| (1 << PRIME_BITS) - (i << TWO_ADICITY) + 1);
            let primes = candidates.filter(|&candidate| is_prime(candidate)).take(count);
            let fields: Vec<Field> =
                primes.map(|prime| Field::from_parts(Montgomery::new(prime), token())).collect();
            let leaf = Leaf::new(&fields);
            let mut cofactors = vec![0; count];
            leaf.reduce(&(leaf.combine(&vec![1; count]) % leaf.product()), &mut cofactors);
            Self { weights: weights(&fields, &cofactors), leaf }
        })
    }

    pub(crate) fn fields(&self) -> &[Field] {
        self.leaf.fields()
    }

    pub(crate) fn signed_words(&self) -> usize {
        self.leaf.signed_words()
    }

    pub(crate) fn reconstructor(&self) -> Reconstructor<'_> {
        Reconstructor::new(&self.leaf, &self.weights)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_together_lack_less_than_a_bit() {
        let fields = Helpers::get(Helpers::MAX_COUNT).fields();
        let share = |field: &Field| field.modulus() as f64 / (1u64 << PRIME_BITS) as f64;
        assert!(fields.iter().map(share).product::<f64>() > 0.51);
    }
}
