//! Factorials modulo a prime and over the integers.

use papilio_crt::UBig;
use papilio_crt::internal::{integer_need, mul, pow_need, product_tables_need};
use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::{Entry, Need, Tuning, checkpoint, join_if, try_zeroed};

use crate::error::Result;
use crate::steps::product_of_values;

/// Up to this many words are multiplied one by one.
const LEAF_WORDS: usize = 16;

/// n! in a field, in O(M(√m)) time and O(√m) memory, where m is the lesser of n and p − n. From
/// n = p on it is zero.
///
/// # Errors
/// There is no memory for the work.
///
/// ```
/// let field = papilio::Field::new(1_000_000_007)?;
/// assert_eq!(field.value(papilio::dfinite::factorial(field, 100_000_000)?), 927_880_474);
/// # Ok::<(), papilio::dfinite::Error>(())
/// ```
pub fn factorial(field: Field, n: u64) -> Result<Elem> {
    let Some(mirror) = (field.modulus() - 1).checked_sub(n) else { return Ok(Elem::ZERO) };
    let product = product_of_values(&Poly::x(field), field.one(), n.min(mirror))?;
    if n <= mirror {
        return Ok(product);
    }
    // By Wilson's theorem, n!·(p − 1 − n)! = (−1)^(n + 1).
    Ok(field.div(field.elem(if n % 2 == 1 { 1 } else { -1 }), product)?)
}

/// n! as an integer, in O(I(n log n)).
///
/// # Errors
/// There is no memory for the work.
///
/// ```
/// assert_eq!(papilio::dfinite::integer_factorial(25)?.to_string(), "15511210043330985984000000");
/// # Ok::<(), papilio::dfinite::Error>(())
/// ```
pub fn integer_factorial(n: u64) -> Result<UBig> {
    Need::request_for(usize::try_from(n / 8).unwrap_or(usize::MAX), || {
        integer_factorial_need(n as f64)
    })?;
    let powers: Vec<_> = odd_primes(n as usize)?.map(|prime| (prime, exponent(n, prime))).collect();
    // Square and multiply for all primes at once: most of the work is in the last few squares.
    let mut odd_part = UBig::ONE;
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        let high = powers.iter().take_while(|(_, exponent)| exponent >> bit > 0);
        let primes = high.filter(|(_, exponent)| exponent >> bit & 1 == 1).map(|&(prime, _)| prime);
        odd_part = mul(&mul(&odd_part, &odd_part), &product(&packed(primes)));
    }
    Ok(odd_part << exponent(n, 2) as usize)
}

/// The primes with their exponents, and the last square and product.
fn integer_factorial_need(n: f64) -> Need {
    // There are fewer than 1.26·n/ln n primes (Rosser and Schoenfeld), in a list that may double.
    let powers = Need::of::<(u64, u64)>((1.26 * n / n.ln()) as usize).times(2);
    // The odd part is below (n/4)^n, and the product of the primes below 4^n.
    let [odd_part, primes] = [n * (n.log2() - 2.0), 2.0 * n].map(|bits| (bits / 64.0) as usize);
    powers
        + integer_need(primes).times(2)
        + pow_need(primes, odd_part)
        + product_tables_need(false, odd_part)
}

/// The exponent of a prime in n!, by Legendre's formula.
fn exponent(n: u64, prime: u64) -> u64 {
    std::iter::successors(Some(n / prime), |&part| (part > 0).then_some(part / prime)).sum()
}

/// The odd primes up to `limit`, by the sieve of Eratosthenes.
fn odd_primes(limit: usize) -> Result<impl Iterator<Item = u64>> {
    // Index i stands for 2i + 1.
    let mut struck: Vec<u8> = try_zeroed(limit.div_ceil(2))?;
    for prime in (3..=limit.isqrt()).step_by(2) {
        if struck[prime / 2] == 0 {
            checkpoint(struck.len() / prime);
            struck[prime * prime / 2..].iter_mut().step_by(prime).for_each(|mark| *mark = 1);
        }
    }
    Ok((1..struck.len()).filter(move |&i| struck[i] == 0).map(|i| 2 * i as u64 + 1))
}

/// Fewer words with the same product.
fn packed(factors: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut words = vec![1u64];
    for factor in factors {
        let last = words.len() - 1;
        match words[last].checked_mul(factor) {
            Some(product) => words[last] = product,
            None => words.push(factor),
        }
    }
    words
}

/// The product, by binary splitting.
fn product(words: &[u64]) -> UBig {
    if words.len() <= LEAF_WORDS {
        return words.iter().fold(UBig::ONE, |product, &word| product * word);
    }
    let (low, high) = words.split_at(words.len() / 2);
    let parallel = Tuning::general().forks(Entry::SplittingThreads, words.len());
    let (low, high) = join_if(parallel, || product(low), || product(high));
    mul(&low, &high)
}
