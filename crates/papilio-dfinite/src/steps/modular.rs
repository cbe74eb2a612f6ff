//! Steps in a prime field.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use papilio_runtime::internal::{Need, checkpoint};

use super::giant::{Matrix, product_of_values, progression};
use super::walk::walk;
use crate::error::{Error, Result};

/// The steps whose coefficients are evaluated and divided together.
const BATCH: usize = 1024;

/// The most products in the field that a leap may take: hours of work.
const MAX_WORK: f64 = 1e13;

pub(crate) fn extend(coeffs: &[Poly], terms: &mut Vec<Elem>, n: i128, count: usize) -> Result<()> {
    let span = coeffs.len() - 1;
    let (lower, lead) = (&coeffs[..span], &coeffs[span]);
    let field = lead.field();
    let words: usize = coeffs.iter().map(Poly::len).sum();
    let present = || lower.iter().enumerate().filter(|(_, coeff)| !coeff.is_zero());
    Need::words(BATCH.min(count)).times(present().count() + 2).request()?;
    for done in (0..count).step_by(BATCH) {
        let len = BATCH.min(count - done);
        checkpoint(len * words);
        let points = progression(field, field.elem(n + done as i128), field.one(), len);
        let mut scales = lead.try_evaluate_many(&points)?;
        field.inv_slice(&mut scales)?;
        kernels::neg(field, &mut scales);
        let weights = |(i, coeff): (usize, &Poly)| {
            let mut values = coeff.try_evaluate_many(&points)?;
            kernels::mul(field, &mut values, &scales);
            Ok((span - i, values))
        };
        let weights = present().map(weights).collect::<Result<Vec<_>>>()?;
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
        return walk(window, n, count, |terms, n, len| extend(coeffs, terms, n, len));
    }
    let copies =
        Need::words(lead.len()).times(size) + coeffs.iter().map(|c| Need::words(c.len())).sum();
    (Need::of::<Poly>(size).times(size) + copies).request()?;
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
