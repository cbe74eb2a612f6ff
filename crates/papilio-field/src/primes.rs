//! Primality, and the factors of a word.

use crate::montgomery::Montgomery;

const TRIAL_PRIMES: [u64; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

/// No composite below 2^64 is a strong probable prime to all of these bases (Sinclair, 2011).
const WITNESSES: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Steps of Pollard's rho between two gcds.
const RHO_BATCH: u64 = 64;

/// Whether `n` is prime: a deterministic Miller–Rabin test.
pub fn is_prime(n: u64) -> bool {
    if let Some(&divisor) = TRIAL_PRIMES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == divisor;
    }
    if n < 59 * 59 {
        return n > 1;
    }
    let ring = Montgomery::new(n);
    let (one, minus_one) = (ring.encode(1), ring.encode(n - 1));
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().map(|&base| ring.encode(base)).filter(|&base| base != 0).all(|base| {
        let odd_power = ring.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(odd_power), |&x| Some(ring.mul(x, x)));
        odd_power == one || squares.take(twos as usize).any(|x| x == minus_one)
    })
}

/// The distinct prime factors of `n` ≥ 1, ascending. Expected cost O(n^(1/4)).
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    for prime in TRIAL_PRIMES {
        while n.is_multiple_of(prime) {
            n /= prime;
            factors.push(prime);
        }
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            factors.push(n);
        } else if n > 1 {
            let factor = proper_factor(n);
            pending.extend([factor, n / factor]);
        }
    }
    factors.sort_unstable();
    factors.dedup();
    factors
}

/// A proper factor of an odd composite: Pollard's rho with Brent's cycle search.
fn proper_factor(n: u64) -> u64 {
    let ring = Montgomery::new(n);
    let walk = |shift: u64, batch: u64| {
        let (mut hare, mut product, mut lap) = (0, 1, 1u64);
        loop {
            let tortoise = hare;
            for step in 1..=lap {
                hare = ring.add(ring.mul(hare, hare), shift);
                product = ring.mul(product, ring.sub(hare, tortoise));
                if step % batch == 0 && gcd(product, n) != 1 {
                    return gcd(product, n);
                }
            }
            lap *= 2;
        }
    };
    // A batch can catch all factors at once. The walks after the first go a step at a time.
    (1..n)
        .map(|shift| walk(shift, if shift == 1 { RHO_BATCH } else { 1 }))
        .find(|&factor| factor != n)
        .expect("some walk separates the factors of a composite")
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
