//! Steps in a prime field.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::ensure_allocatable;

use super::giant::{Matrix, product_of_values, progression};
use super::walk;
use crate::{Error, Result};

/// The steps whose coefficients are evaluated and divided together.
const BATCH: usize = 1024;

/// The most products in the field that a leap may take: hours of work.
const MAX_WORK: f64 = 1e13;

/// The memory of an entry of the companion matrix while its first blocks are multiplied out.
const WORDS_PER_ENTRY: u64 = 1 << 10;

pub(crate) fn extend(coeffs: &[Poly], terms: &mut Vec<Elem>, n: i128, count: usize) -> Result<()> {
    let span = coeffs.len() - 1;
    let (lower, lead) = (&coeffs[..span], &coeffs[span]);
    let field = lead.field();
    for done in (0..count).step_by(BATCH) {
        let len = BATCH.min(count - done);
        let points = progression(field, field.elem(n + done as i128), field.one(), len);
        let mut scales = lead.evaluate_many(&points);
        field.inv_slice(&mut scales)?;
        kernels::neg(field, &mut scales);
        let weights = |(i, coeff): (usize, &Poly)| {
            let mut values = coeff.evaluate_many(&points);
            kernels::mul(field, &mut values, &scales);
            (span - i, values)
        };
        let present = lower.iter().enumerate().filter(|(_, coeff)| !coeff.is_zero());
        let weights: Vec<_> = present.map(weights).collect();
        for j in 0..len {
            let term = weights.iter().fold(Elem::ZERO, |sum, (lag, values)| {
                field.add(sum, field.mul(values[j], terms[terms.len() - lag]))
            });
            terms.push(term);
        }
    }
    Ok(())
}

pub(crate) fn leap(coeffs: &[Poly], window: Vec<Elem>, n: i128, count: u64) -> Result<Vec<Elem>> {
    let (size, lead) = (window.len(), &coeffs[window.len()]);
    let field = lead.field();
    let (by_walking, by_leaping) = costs(coeffs, count, field);
    if by_walking.min(by_leaping) > MAX_WORK {
        return Err(Error::TooLarge { what: "index" });
    } else if by_walking <= by_leaping {
        return walk::<Field>(coeffs, window, n, count);
    }
    ensure_allocatable((size as u64).pow(2) * WORDS_PER_ENTRY)?;
    // The companion matrix, times the leading coefficient.
    let entry = |k: usize| match (k / size + 1, k % size) {
        (next, column) if next == size => -&coeffs[column],
        (next, column) if next == column => lead.clone(),
        _ => Poly::zero(field),
    };
    let matrix = Matrix { field, size, entries: (0..size * size).map(entry).collect() };
    let mut window = matrix.product(field.elem(n), count)?.apply(&window);
    kernels::scale(field, &mut window, field.inv(product_of_values(lead, field.elem(n), count)?)?);
    Ok(window)
}

/// Rough counts of products for single steps and for giant steps.
fn costs(coeffs: &[Poly], count: u64, field: Field) -> (f64, f64) {
    let size = (coeffs.len() - 1) as f64;
    let degree = coeffs.iter().map(Poly::len).max().unwrap_or(0) as f64;
    let step: usize = coeffs.iter().filter(|coeff| !coeff.is_zero()).map(|c| c.len() + 2).sum();
    let blocks = 4.0 * (degree * count.min(field.modulus()) as f64).sqrt() + 256.0;
    (count as f64 * step as f64, blocks * size * size * (size + 32.0))
}
