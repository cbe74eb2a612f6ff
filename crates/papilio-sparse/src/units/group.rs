//! Groups of units: their generators, and the exponents that their logarithms can recover.

use papilio_field::internal::{Random, prime_factors};
use papilio_field::{Elem, Field};

use crate::error::{Error, Result};

/// A digit of a logarithm up to this costs less than finding a root in such a field.
const EASY_DIGIT: u64 = 1 << 32;

/// A digit up to this takes some milliseconds for each term. Only a single variable may need it.
const HARDEST_DIGIT: u64 = 1 << 40;

/// The units of a field, or a subgroup of them.
#[derive(Clone, Debug)]
pub(crate) struct Units {
    pub(crate) field: Field,
    /// The factors of the order, ascending and with their repeats.
    primes: Vec<u64>,
}

impl Units {
    pub(crate) fn of(field: Field) -> Self {
        let (mut rest, mut primes) = (field.modulus() - 1, Vec::new());
        for prime in prime_factors(rest) {
            while rest.is_multiple_of(prime) {
                rest /= prime;
                primes.push(prime);
            }
        }
        Self { field, primes }
    }

    /// The largest subgroup in which all logarithms are easy.
    pub(crate) fn easy_part(&self) -> Self {
        let primes = self.primes.iter().copied().filter(|&prime| prime <= EASY_DIGIT).collect();
        Self { field: self.field, primes }
    }

    pub(crate) fn order(&self) -> u64 {
        self.primes.iter().product()
    }

    pub(crate) fn largest_prime(&self) -> u64 {
        self.primes.last().copied().unwrap_or(1)
    }

    /// A uniform generator. More than an eighth of any group of this size are such.
    pub(crate) fn generator(&self, random: &mut Random) -> Elem {
        let (field, order) = (self.field, self.order());
        let mut primes = self.primes.clone();
        primes.dedup();
        loop {
            let candidate = field.pow(unit(field, random), (field.modulus() - 1) / order);
            if primes.iter().all(|prime| field.pow(candidate, order / prime) != field.one()) {
                return candidate;
            }
        }
    }

    /// Cuts the exponents below `range` into digits. The radices of all but the last divide the
    /// order, and are merged up to `merged`.
    pub(super) fn digits(&self, mut range: u64, merged: u64) -> Vec<u64> {
        let mut radices: Vec<u64> = Vec::new();
        for &prime in &self.primes {
            if range <= prime.max(merged) {
                break;
            }
            match radices.last_mut() {
                Some(radix) if *radix * prime <= merged => *radix *= prime,
                _ => radices.push(prime),
            }
            range = range.div_ceil(prime);
        }
        radices.push(range);
        radices
    }

    pub(super) fn has_digits_up_to(&self, range: u64, limit: u64) -> bool {
        range <= self.order() && self.digits(range, 1).iter().all(|&radix| radix <= limit)
    }

    /// Whether logarithms below `range` are unique and cheap.
    pub(crate) fn is_easy(&self, range: u64) -> bool {
        self.has_digits_up_to(range, EASY_DIGIT)
    }

    /// Checks that the exponents up to `degree` can be recovered at all.
    pub(crate) fn check_reach(&self, degree: u64) -> Result<()> {
        if self.has_digits_up_to(degree.saturating_add(1), HARDEST_DIGIT) {
            return Ok(());
        }
        Err(Error::HardLogarithm { modulus: self.field.modulus(), degree })
    }
}

/// A uniform element that is not zero.
pub(crate) fn unit(field: Field, random: &mut Random) -> Elem {
    field.elem(1 + random.below(field.modulus() - 1))
}
