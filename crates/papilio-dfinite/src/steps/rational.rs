//! Steps over the rationals.

use std::collections::VecDeque;

use dashu_int::ops::{Gcd, UnsignedAbs};
use papilio_crt::internal::mul_signed;
use papilio_crt::{IBig, IntPoly, Rational};
use papilio_runtime::internal::{ensure_allocatable, join_if};

use super::walk;
use crate::domain::over_common;
use crate::{Rationals, Result};

/// A window keeps a common denominator for this many times its length, and then sheds its excess.
const STEPS_PER_TERM: usize = 16;

/// Growth up to this many bits may be logarithmic, and is not extrapolated.
const SLOW_BITS: usize = 256;

/// Binary splitting pays from this many steps for each entry of the matrix.
const STEPS_PER_ENTRY: u64 = 16;

/// A run of up to this many steps is multiplied out one by one.
const LEAF_STEPS: u64 = 16;

/// From this many steps, the halves run on threads.
const PARALLEL_STEPS: u64 = 1 << 12;

/// A bound on the memory that the last product takes for each word of its result.
const WORDS_PER_WORD: f64 = 12.0;

fn values_at(coeffs: &[IntPoly], n: i128) -> Vec<IBig> {
    let n = IBig::from(n);
    let value = |f: &IntPoly| f.coeffs().rev().fold(IBig::ZERO, |high, coeff| high * &n + coeff);
    coeffs.iter().map(value).collect()
}

fn dot<'a>(a: impl Iterator<Item = &'a IBig>, b: impl Iterator<Item = &'a IBig>) -> IBig {
    a.zip(b).filter(|(x, _)| !x.is_zero()).map(|(x, y)| mul_signed(x, y)).sum()
}

pub(crate) fn extend(
    coeffs: &[IntPoly],
    terms: &mut Vec<Rational>,
    n: i128,
    count: usize,
) -> Result<()> {
    let span = coeffs.len() - 1;
    let height = |terms: &[Rational]| {
        terms[terms.len() - span..].iter().map(Rational::height_bits).max().unwrap_or(0)
    };
    let (first_height, stretch) = (height(terms), STEPS_PER_TERM * span.max(1));
    for (round, done) in (0..count).step_by(stretch).enumerate() {
        if round.is_power_of_two() {
            let growth = height(terms).saturating_sub(first_height + SLOW_BITS) as f64;
            let rest = (count - done) as f64;
            let mean = height(terms) as f64 + growth * rest / (2 * done) as f64;
            ensure_allocatable((rest * mean / 64.0) as u64)?;
        }
        let (window, denominator) = over_common(&terms[terms.len() - span..])?;
        let (mut window, mut denominator) = (VecDeque::from(window), IBig::from(denominator));
        for j in done..count.min(done + stretch) {
            let values = values_at(coeffs, n + j as i128);
            let sum = -dot(values.iter(), window.iter());
            let common = (&values[span]).unsigned_abs().gcd((&sum).unsigned_abs());
            let (numerator, scale) = (sum / &common, &values[span] / &common);
            window.pop_front();
            if !scale.is_one() {
                window.iter_mut().chain([&mut denominator]).for_each(|x| *x *= &scale);
            }
            terms.push(Rational::new(numerator.clone(), denominator.clone())?);
            window.extend((span > 0).then_some(numerator));
        }
    }
    Ok(())
}

/// The map from one window to a later one.
struct Transition {
    rows: Vec<Vec<IBig>>,
    denominator: IBig,
}

/// The transition of `count` steps from relation n on, by binary splitting.
fn transition(coeffs: &[IntPoly], n: i128, count: u64) -> Transition {
    let size = coeffs.len() - 1;
    let times = |row: &[IBig], rows: &[Vec<IBig>]| -> Vec<IBig> {
        (0..size).map(|j| dot(row.iter(), rows.iter().map(|row| &row[j]))).collect()
    };
    if count > LEAF_STEPS {
        let half = count / 2;
        let (early, late) = join_if(
            count >= PARALLEL_STEPS,
            || transition(coeffs, n, half),
            || transition(coeffs, n + i128::from(half), count - half),
        );
        let rows = late.rows.iter().map(|row| times(row, &early.rows)).collect();
        return Transition { rows, denominator: mul_signed(&early.denominator, &late.denominator) };
    }
    let unit = |i| (0..size).map(|j| IBig::from(u8::from(i == j))).collect();
    let (mut rows, mut denominator): (Vec<Vec<IBig>>, _) =
        ((0..size).map(unit).collect(), IBig::ONE);
    for n in n..n + i128::from(count) {
        let values = values_at(coeffs, n);
        let (last, scale) = (times(&values, &rows), -&values[size]);
        rows.remove(0);
        rows.iter_mut().flatten().chain([&mut denominator]).for_each(|x| *x *= &scale);
        rows.push(last);
    }
    Transition { rows, denominator }
}

pub(crate) fn leap(
    coeffs: &[IntPoly],
    window: Vec<Rational>,
    n: i128,
    count: u64,
) -> Result<Vec<Rational>> {
    let entries = (window.len() as u64).pow(2);
    let index_bits = (n.unsigned_abs() as f64 + count as f64 + 2.0).log2();
    let bits = |coeff: &IntPoly| {
        coeff.height_bits() as f64 + index_bits * coeff.degree().unwrap_or(0) as f64
    };
    let words = count as f64 * coeffs.iter().map(bits).fold(1.0, f64::max) / 64.0;
    if count <= STEPS_PER_ENTRY * entries {
        ensure_allocatable((words * window.len() as f64) as u64)?;
        return walk::<Rationals>(coeffs, window, n, count);
    }
    ensure_allocatable((words * (WORDS_PER_WORD + 2.0 * entries as f64)) as u64)?;
    let Transition { rows, denominator } = transition(coeffs, n, count);
    let (window, common) = over_common(&window)?;
    let denominator = mul_signed(&denominator, &common.into());
    let term = |row: &Vec<IBig>| Rational::new(dot(row.iter(), window.iter()), denominator.clone());
    Ok(rows.iter().map(term).collect::<Result<_, _>>()?)
}
