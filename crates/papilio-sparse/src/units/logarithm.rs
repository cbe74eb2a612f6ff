//! Many discrete logarithms to one base, by Pohlig and Hellman's method in a mixed radix.
//!
//! Let R_i be the product of the first i radices, which divides the order N. Then h^(N/R_i) depends
//! only on the first i digits of the logarithm of h, and gives the i-th once the others are divided
//! out. The last digit is searched for in h itself, so a small range needs no smooth order.

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Entry, Need, at_once, checkpoint, for_each_chunk};

use super::group::Units;
use super::search::Search;
use crate::powers::{Powers, pow_each};

/// Small primes are merged into a radix of about the number of logarithms, between these bounds.
const RADICES: [u64; 2] = [16, 4096];

/// The elements whose powers are taken together.
const CHUNK: usize = 512;

/// The logarithms below a range, to a generator of some [`Units`].
pub(crate) struct Logarithm {
    field: Field,
    range: u64,
    digits: Vec<Digit>,
}

struct Digit {
    /// The product of the radices before.
    weight: u64,
    /// Raises the power of h for the next digit to that for this one.
    descent: u64,
    /// Of the inverse of the base's own such power.
    inverse_powers: Powers<Elem>,
    search: Search,
}

impl Logarithm {
    /// Prepares for `count` logarithms below `range`, which is at most the order of the group.
    pub(crate) fn new(units: &Units, base: Elem, range: u64, count: usize) -> Result<Self> {
        let (field, order) = (units.field, units.order());
        let radices = units.digits(range, (count as u64).clamp(RADICES[0], RADICES[1]));
        let (mut digits, mut weight) = (Vec::<Digit>::new(), 1);
        for (index, &radix) in radices.iter().enumerate() {
            let cofactor = if index + 1 == radices.len() { 1 } else { order / weight / radix };
            if let Some(before) = digits.last_mut() {
                before.descent /= cofactor;
            }
            let root = field.pow(base, cofactor);
            let inverse = field.inv(root).unwrap_or_default();
            digits.push(Digit {
                weight,
                descent: cofactor,
                inverse_powers: Powers::of_elem(field, inverse, weight - 1, count),
                search: Search::new(field, field.pow(root, weight), radix, count)?,
            });
            weight = weight.saturating_mul(radix);
        }
        Ok(Self { field, range, digits })
    }

    /// The logarithm of each element that has one in the range.
    pub(crate) fn of_each(&self, elems: &[Elem]) -> Result<Vec<Option<u64>>> {
        let (field, len) = (self.field, elems.len());
        let parallel = field.tuning().forks(Entry::LogarithmThreads, len);
        let chain = Need::words(len.min(CHUNK)).times(self.digits.len() + 1);
        (Need::of::<Option<u64>>(len) + chain.times(at_once(parallel, len.div_ceil(CHUNK))))
            .request()?;
        let mut logarithms = vec![Some(0); len];
        for_each_chunk(parallel, &mut logarithms, CHUNK, |start, logarithms| {
            checkpoint(16 * logarithms.len() * self.digits.len());
            let mut chain = vec![elems[start..][..logarithms.len()].to_vec()];
            for digit in self.digits.iter().rev().skip(1) {
                chain.push(pow_each(field, &chain[chain.len() - 1], digit.descent));
            }
            for (digit, powers) in self.digits.iter().zip(chain.iter().rev()) {
                for (logarithm, &power) in logarithms.iter_mut().zip(powers) {
                    *logarithm = logarithm.and_then(|low| {
                        let rest = digit.inverse_powers.times(field, power, low);
                        let sum = low.checked_add(digit.search.find(rest)? * digit.weight);
                        sum.filter(|&sum| sum < self.range)
                    });
                }
            }
        });
        Ok(logarithms)
    }
}

#[cfg(test)]
mod tests {
    use papilio_testing::property;

    use super::*;

    #[test]
    fn exponents_come_back_just_if_they_are_in_the_range() {
        property(120, |mut case| {
            let (field, all) = (case.field, Units::of(case.field));
            let units = if case.random.below(2) == 0 { all.easy_part() } else { all };
            let mut range = units.order() >> (case.random.below(2) * case.random.below(64));
            while !units.has_digits_up_to(range, 1 << 20) {
                range /= 2;
            }
            let (range, base) = (range.max(1), units.generator(&mut case.random));
            let mut exponents = vec![0, range - 1, range % units.order(), units.order() - 1];
            exponents.extend((0..case.len(1200)).map(|_| case.random.below(range)));
            let mut elems: Vec<_> = exponents.iter().map(|&e| field.pow(base, e)).collect();
            elems.push(Elem::ZERO);
            let expected = exponents.iter().map(|&e| (e < range).then_some(e)).chain([None]);
            let found =
                Logarithm::new(&units, base, range, elems.len()).unwrap().of_each(&elems).unwrap();
            assert_eq!(found, expected.collect::<Vec<_>>());
        });
    }
}
