//! Textbook algorithms on plain residues in `u128` arithmetic. They share no code with the engine.

/// a + b modulo m.
pub fn add(a: u64, b: u64, m: u64) -> u64 {
    ((a as u128 + b as u128) % m as u128) as u64
}

/// a − b modulo m, for b ≤ m.
pub fn sub(a: u64, b: u64, m: u64) -> u64 {
    add(a, m - b, m)
}

/// a·b modulo m.
pub fn mul(a: u64, b: u64, m: u64) -> u64 {
    mul_add(a, b, 0, m)
}

/// a·b + c modulo m.
pub fn mul_add(a: u64, b: u64, c: u64, m: u64) -> u64 {
    ((a as u128 * b as u128 + c as u128) % m as u128) as u64
}

/// base^exponent modulo m.
pub fn pow(base: u64, exponent: u64, m: u64) -> u64 {
    (0..64).rev().fold(1, |power, bit| {
        mul(mul(power, power, m), if exponent >> bit & 1 == 1 { base } else { 1 }, m)
    })
}

/// 1/a modulo a prime.
pub fn inv(a: u64, p: u64) -> u64 {
    pow(a, p - 2, p)
}

/// The coefficients without trailing zeros.
pub fn trim(mut coeffs: Vec<u64>) -> Vec<u64> {
    while coeffs.last() == Some(&0) {
        coeffs.pop();
    }
    coeffs
}

/// f(x) by Horner's rule.
pub fn evaluate(f: &[u64], x: u64, m: u64) -> u64 {
    f.iter().rev().fold(0, |value, &c| mul_add(value, x, c, m))
}

/// The coefficient of x^k in a·b.
pub fn product_coeff(a: &[u64], b: &[u64], k: usize, m: u64) -> u64 {
    let indices = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
    indices.fold(0, |sum, i| mul_add(a[i], b[k - i], sum, m))
}

/// a·b, not trimmed; empty if a factor is.
pub fn product(a: &[u64], b: &[u64], m: u64) -> Vec<u64> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    (0..len).map(|k| product_coeff(a, b, k, m)).collect()
}

/// The trimmed quotient and remainder of a by a trimmed, non-zero b.
pub fn div_rem(a: &[u64], b: &[u64], p: u64) -> (Vec<u64>, Vec<u64>) {
    let mut remainder = a.to_vec();
    let mut quotient = vec![0; (a.len() + 1).saturating_sub(b.len())];
    let lead_inverse = inv(b[b.len() - 1], p);
    for i in (0..quotient.len()).rev() {
        quotient[i] = mul(remainder[i + b.len() - 1], lead_inverse, p);
        for (r, &c) in remainder[i..].iter_mut().zip(b) {
            *r = mul_add(p - quotient[i], c, *r, p);
        }
    }
    (trim(quotient), trim(remainder))
}

/// Π (x − root).
pub fn from_roots(roots: &[u64], p: u64) -> Vec<u64> {
    roots.iter().fold(vec![1], |f, &root| product(&f, &[sub(0, root, p), 1], p))
}

/// The monic gcd and the resultant of two trimmed polynomials.
pub fn euclid(a: &[u64], b: &[u64], p: u64) -> (Vec<u64>, u64) {
    let mut resultant = u64::from(!a.is_empty() && !b.is_empty());
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while let Some(&lead) = b.last() {
        let remainder = div_rem(&a, &b, p).1;
        let lost = a.len().saturating_sub(remainder.len().max(1));
        resultant = mul(resultant, pow(lead, lost as u64, p), p);
        if a.len().is_multiple_of(2) && b.len().is_multiple_of(2) {
            resultant = sub(0, resultant, p);
        }
        (a, b) = (b, remainder);
    }
    let unit = a.last().map_or(0, |&lead| inv(lead, p));
    (product(&a, &[unit], p), if a.len() == 1 { resultant } else { 0 })
}

/// The characteristic polynomial of the recurrence that Berlekamp and Massey's algorithm finds.
pub fn minimal_polynomial(terms: &[u64], p: u64) -> Vec<u64> {
    let (mut current, mut previous, mut order) = (vec![1], vec![1], 0);
    for n in 0..terms.len() {
        previous.insert(0, 0);
        let discrepancy = product_coeff(&current, terms, n, p);
        if discrepancy == 0 {
            continue;
        }
        let mut next = current.clone();
        next.resize(next.len().max(previous.len()), 0);
        for (c, &b) in next.iter_mut().zip(&previous) {
            *c = mul_add(p - discrepancy, b, *c, p);
        }
        if 2 * order <= n {
            // Before the first term that is not zero, there is no earlier recurrence to subtract.
            if order == 0 {
                next.truncate(1);
            }
            (previous, order) = (product(&current, &[inv(discrepancy, p)], p), n + 1 - order);
        }
        current = next;
    }
    current.resize(order + 1, 0);
    current.reverse();
    current
}
