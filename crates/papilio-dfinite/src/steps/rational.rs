//! Steps over the rationals.

use std::collections::VecDeque;

use dashu_int::ops::UnsignedAbs;
use papilio_crt::internal::{
    div_exact, fraction_need, gcd, integer_need, integers_need, mul_assign, mul_need, mul_signed,
    over_common, product_tables_need,
};
use papilio_crt::{IBig, IntPoly, Rational, UBig};
use papilio_runtime::internal::{Entry, Need, Tuning, checkpoint, join_if};

use super::walk::walk;
use crate::error::Result;

/// A window keeps a common denominator for this many times its length, and then sheds its excess.
const STEPS_PER_TERM: usize = 16;

/// Growth of a term up to this many words may be logarithmic, and is not extrapolated.
const SLOW_WORDS: f64 = 16.0;

/// A run of up to this many steps is multiplied out one by one.
const LEAF_STEPS: u64 = 16;

/// The numerators over the least common denominator.
fn numerators(values: &[Rational]) -> Result<(Vec<IBig>, UBig)> {
    let poly = over_common(values)?;
    let words = poly.numerator().height_bits().div_ceil(64);
    let terms = values.iter().filter(|value| !value.is_zero()).count();
    (Need::of::<IBig>(values.len()) + integer_need(words).times(terms)).request()?;
    let numerators = (0..values.len()).map(|i| poly.numerator().coeff(i));
    Ok((numerators.collect(), poly.denominator().clone()))
}

fn values_at(coeffs: &[IntPoly], n: i128) -> Vec<IBig> {
    checkpoint(coeffs.iter().map(|f| 16 * f.len() * f.len()).sum());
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
    let (stretch, first, mut next_request) = (STEPS_PER_TERM * span.max(1), terms.len(), 1);
    for done in (0..count).step_by(stretch) {
        // Each forecast is trusted for a quarter of the terms so far.
        if done >= next_request {
            rest_need(&terms[first - span..], span, count - done).request()?;
            next_request = done + done / 4;
        }
        let (window, denominator) = numerators(&terms[terms.len() - span..])?;
        let (mut window, mut denominator) = (VecDeque::from(window), IBig::from(denominator));
        for j in done..count.min(done + stretch) {
            let values = values_at(coeffs, n + j as i128);
            let sum = -dot(values.iter(), window.iter());
            let common = gcd(&(&values[span]).unsigned_abs(), &(&sum).unsigned_abs());
            let (numerator, scale) =
                (div_exact(sum, &common), div_exact(values[span].clone(), &common));
            window.pop_front();
            if !scale.is_one() {
                window.iter_mut().chain([&mut denominator]).for_each(|x| mul_assign(x, &scale));
            }
            terms.push(Rational::new(numerator.clone(), denominator.clone())?);
            window.extend((span > 0).then_some(numerator));
        }
    }
    Ok(())
}

/// What `count` more terms point to, if they go on growing as they have since the first `span`.
fn rest_need(terms: &[Rational], span: usize, count: usize) -> Need {
    let mean = |window: &[Rational]| {
        window.iter().map(fraction_need).sum::<Need>().in_words() as f64 / span.max(1) as f64
    };
    let (first, last) = (mean(&terms[..span]), mean(&terms[terms.len() - span..]));
    let slope = (last - first - SLOW_WORDS).max(0.0) / (terms.len() - span) as f64;
    Need::words((count as f64 * (last + slope * count as f64 / 2.0)) as u64)
}

/// The map from one window to a later one.
struct Transition {
    rows: Vec<Vec<IBig>>,
    denominator: IBig,
}

fn forks(steps: u64) -> bool {
    Tuning::general().forks(Entry::SplittingThreads, steps.try_into().unwrap_or(usize::MAX))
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
            forks(count),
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
        rows.iter_mut().flatten().chain([&mut denominator]).for_each(|x| mul_assign(x, &scale));
        rows.push(last);
    }
    Transition { rows, denominator }
}

/// A bound on the words of an entry of that transition.
fn transition_words(coeffs: &[IntPoly], n: i128, count: u64) -> usize {
    let index_bits = (n.unsigned_abs() as f64 + count as f64 + 2.0).log2();
    let bits = |coeff: &IntPoly| {
        coeff.height_bits() as f64 + index_bits * coeff.degree().unwrap_or(0) as f64
    };
    (count as f64 * coeffs.iter().map(bits).fold(1.0, f64::max) / 64.0) as usize
}

/// The need of [`transition`]: both halves, the result, and a product beside a partial sum.
fn transition_need(entries: usize, words: usize) -> Need {
    let halves = integers_need(entries + 1, words / 2).times(2);
    halves + integers_need(entries + 1, words) + mul_need(words / 2, words / 2)
}

pub(crate) fn leap(
    coeffs: &[IntPoly],
    window: Vec<Rational>,
    n: i128,
    count: u64,
) -> Result<Vec<Rational>> {
    let entries = window.len().saturating_mul(window.len());
    if count <= entries.saturating_mul(Tuning::general().get(Entry::SplittingSteps)) as u64 {
        return walk(window, n, count, |terms, n, len| extend(coeffs, terms, n, len));
    }
    let words = transition_words(coeffs, n, count);
    Need::request_for(words.saturating_mul(entries + 1), || {
        transition_need(entries, words) + product_tables_need(forks(count), words)
    })?;
    let Transition { rows, denominator } = transition(coeffs, n, count);
    let (window, common) = numerators(&window)?;
    let denominator = mul_signed(&denominator, &common.into());
    let term = |row: &Vec<IBig>| Rational::new(dot(row.iter(), window.iter()), denominator.clone());
    Ok(rows.iter().map(term).collect::<Result<_, _>>()?)
}
