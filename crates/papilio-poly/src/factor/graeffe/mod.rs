//! Roots by the tangent Graeffe transform, after Grenet, van der Hoeven, Lecerf and Monagan.
//!
//! Write p − 1 = r·s. The r-th powers of the roots that lie in the field, and of no others, are s-th
//! roots of unity, so s values of the polynomial with those powers as roots show them all. A second
//! polynomial carries each root along to its power. That fails only where two powers coincide, which
//! a random shift makes rare for s ≥ 4n; such roots are left for the next round.

mod fraction;
mod schedule;

use fraction::Fraction;
use papilio_field::internal::{Random, kernels};
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::cyclic_size;
use papilio_runtime::internal::{Need, zeroed};
pub(super) use schedule::Alternative;
use schedule::Schedule;

use crate::Poly;
use crate::division::exact_quotient;
use crate::geometric::Chirp;
use crate::poly::evaluate_at_each;
use crate::sequence::{Progression, Uses, dilate};
use crate::series::valuation;

/// Values are found in runs of about this many times the degree.
const RUN_RATIO: usize = 8;

/// Up to this many points in a run, Horner's rule beats a transform of the run.
const HORNER_POINTS: usize = 48;

/// What one round finds.
#[derive(Default)]
struct Round {
    /// Simple roots.
    roots: Vec<Elem>,
    /// The powers that belong to several roots, or to a repeated one.
    collisions: usize,
}

/// Some simple roots of the monic `f`, and a monic divisor of `f` that has all its other roots with
/// their multiplicities. Finds none where the `alternative` is faster.
pub(super) fn remove_simple_roots(
    mut f: Poly,
    alternative: Alternative,
    random: &mut Random,
) -> Result<(Vec<Elem>, Poly)> {
    let (field, mut roots) = (f.field(), Vec::new());
    while let Some(schedule) = Schedule::new(field, f.len() - 1, alternative) {
        let round = round(&f, &schedule, random.elem(field))?;
        roots.extend(&round.roots);
        if round.collisions == 0 {
            return Ok((roots, Poly::one(field)));
        }
        f = exact_quotient(&f, &Poly::try_from_roots(field, &round.roots)?)?;
        // Chance alone rarely causes so many, and no round separates a repeated root.
        if round.collisions > round.roots.len() {
            break;
        }
    }
    Ok((roots, f))
}

fn round(f: &Poly, schedule: &Schedule, offset: Elem) -> Result<Round> {
    let (field, shifted, mut round) = (f.field(), f.try_taylor_shift(offset)?, Round::default());
    Need::request_for(RUN_RATIO * f.len(), || round_need(field, f.len() - 1, schedule))?;
    let zeros = valuation(shifted.coeffs()).unwrap_or(0);
    round.roots.extend((zeros == 1).then_some(Elem::ZERO));
    round.collisions += usize::from(zeros > 1);
    if shifted.len() > zeros + 1 {
        let mut fraction = Fraction::new(&shifted.shift_right(zeros))?;
        fraction = schedule.orders.iter().fold(fraction, |it, &order| it.raise(order));
        collect(field, fraction.square(schedule.squarings)?, schedule.points, &mut round)?;
    }
    round.roots.iter_mut().for_each(|root| *root = field.add(*root, offset));
    Ok(round)
}

/// The need of a round at degree n, once it has shifted.
fn round_need(field: Field, n: usize, schedule: &Schedule) -> Need {
    let steps = schedule.orders.iter().map(|&order| Fraction::raise_need(field, n, order));
    let steps = steps.fold(Fraction::square_need(n).when(schedule.squarings > 0), Need::or);
    let run = run_len(n, schedule.points);
    let chirp = Chirp::footprint(field, n + 1, run, Uses::Many);
    // The slope, a run's values and the places of its zeros; five lists with an entry for each root.
    let collecting = Need::words(n + 1 + 2 * run) + Need::words(n).times(5) + chirp.total();
    Need::words(2 * n + 1) + steps.or(collecting)
}

/// How many of so many points are found at a time, at degree n.
fn run_len(n: usize, points: u64) -> usize {
    points.min((cyclic_size(RUN_RATIO * n) - n) as u64) as usize
}

/// Reads the roots off the poles of a fraction at the roots of unity of this order.
fn collect(field: Field, fraction: Fraction, order: u64, round: &mut Round) -> Result<()> {
    let Fraction { numerator, denominator, .. } = fraction;
    let (len, ratio) = (denominator.len(), field.root_of_unity(order)?);
    let mut slope = denominator.clone();
    kernels::mul(field, &mut slope, Progression::counting(field, Elem::ZERO).take(len).elems());
    let mut polys = [denominator, slope, numerator];

    let run = run_len(len - 1, order);
    let chirp = Chirp::new(field, [field.one(), ratio], len, run, Uses::Many);
    let mut values = zeroed(run);
    for start in (0..order).step_by(run) {
        if start > 0 {
            polys.iter_mut().for_each(|f| dilate(field, f, field.pow(ratio, run as u64)));
        }
        chirp.evaluate(&polys[0], &mut values);
        let poles = positions_of_zeros(&values[..(order - start).min(run as u64) as usize]);
        let [slopes, numerators] = [&polys[1], &polys[2]].map(|f| {
            if poles.len() > HORNER_POINTS {
                chirp.evaluate(f, &mut values);
                return poles.iter().map(|&i| values[i]).collect();
            }
            let mut points: Vec<_> = poles.iter().map(|&i| field.pow(ratio, i as u64)).collect();
            evaluate_at_each(field, f, &mut points);
            points
        });
        let simple = slopes.into_iter().zip(numerators).filter(|(slope, _)| !slope.is_zero());
        let (mut roots, mut numerators): (Vec<_>, Vec<_>) = simple.unzip();
        kernels::invert(field, &mut numerators);
        kernels::mul(field, &mut roots, &numerators);
        round.collisions += poles.len() - roots.len();
        round.roots.append(&mut roots);
    }
    Ok(())
}

/// Without a branch on each value, which could not be predicted.
fn positions_of_zeros(values: &[Elem]) -> Vec<usize> {
    let (mut positions, mut count) = (zeroed(values.len()), 0);
    for (i, value) in values.iter().enumerate() {
        positions[count] = i;
        count += usize::from(value.is_zero());
    }
    positions.truncate(count);
    positions
}

#[cfg(test)]
mod tests {
    use papilio_testing::GOLDILOCKS;

    use super::*;

    /// The general method would hide a round that finds nothing.
    #[test]
    fn one_round_finds_most_roots_on_every_schedule() {
        // No steps; squarings by transforms; by power sums; odd orders alone; with many runs.
        for prime in [3001, 998_244_353, 1_492_993, 86_093_443, GOLDILOCKS] {
            let field = Field::new(prime).unwrap();
            let roots = field.random_elems(1500, prime).unwrap();
            let f = Poly::from_roots(field, &roots);
            let schedule = Schedule::cheapest(field, roots.len());
            let found = round(&f, &schedule, field.elem(5)).unwrap().roots;
            assert!(found.len() > 750, "{} roots modulo {prime}", found.len());
            assert!(found.iter().all(|root| roots.iter().filter(|&r| r == root).count() == 1));
        }
    }
}
