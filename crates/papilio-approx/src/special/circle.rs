//! Points of a circle around the origin, given by their angles.

use num_complex::Complex64;
use papilio_runtime::internal::try_zeroed;

use super::progression::{Generator, Progression};
use super::zoom::{Arc, Located};
use crate::coefficients::Coefficients;
use crate::error::{Error, Result, check_count, check_finite, check_parameter, entry};
use crate::pass::fill;
use crate::plane::evaluate_within;
use crate::plane::ring::{Depths, Ring};
use crate::polar::{Polar, coarse, fine_turn, unit};
use crate::tolerance::Tolerance;

/// Larger angles are surely a mistake: neighbouring ones are a thousandth of a radian apart.
const MAX_ANGLE: f64 = (1u64 << 42) as f64;

/// The values at radius·e^(iθ) for each angle θ, in radians.
///
/// It costs O(n log n + m log(1/ε)), with no logarithm of a point to take. If the angles span Δ
/// radians, less than π/8, the transform shrinks in proportion to Δ, by up to 64 times.
///
/// # Errors
/// As for [`evaluate`](crate::evaluate), or the radius is negative, or an angle is beyond ±2^42.
///
/// ```
/// # use papilio::approx::{Complex64, evaluate_on_circle};
/// let f = [0.0, 0.0, 1.0].map(Complex64::from); // z²
/// let values = evaluate_on_circle(&f, 0.5, &[0.3, -2.0], 1e-12)?;
/// assert!((values[0] - Complex64::from_polar(0.25, 0.6)).norm() < 1e-12);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn evaluate_on_circle(
    coeffs: &[Complex64],
    radius: f64,
    angles: &[f64],
    eps: f64,
) -> Result<Vec<Complex64>> {
    let tolerance = Tolerance::for_len(eps, coeffs.len())?;
    let depth = depth_of(radius)?;
    check_count("angles", angles.len())?;
    if check_finite("angle", angles)? > MAX_ANGLE {
        let index = angles.iter().take_while(|angle| angle.abs() <= MAX_ANGLE).count();
        check_angle(&entry("angle", index), angles[index])?;
    }
    let turn = |index: usize| coarse(fine_turn(angles[index]));
    let terms = tolerance.terms(coeffs.len(), depth);
    if depth < 0.0 || !Ring::beats_horner(terms, angles.len()) {
        let points = generated(angles.len(), &on_circle(radius, turn))?;
        return evaluate_within(coeffs, &points, tolerance);
    }

    let span = angles.iter().fold(Depths::NONE, |span, &angle| span.join(Depths::at(angle)));
    let [start, end] = [span.least, span.greatest].map(|angle| coarse(fine_turn(angle)));
    let length = if span.greatest - span.least < 1.0 { end.wrapping_sub(start) } else { u64::MAX };
    let located = Located {
        points: &|at, points| {
            (at..)
                .zip(points)
                .for_each(|(index, point)| *point = Polar { turn: turn(index), depth });
        },
        depths: Depths::at(depth),
        arc: Arc { start, length },
        is_ordered: angles.is_sorted() && span.greatest - span.least < 7.0,
    };
    let coeffs = Coefficients::new(coeffs)?;
    let mut values = try_zeroed(angles.len())?;
    located.evaluate(&coeffs.scaled[..terms], tolerance, &mut values)?;
    coeffs.restore(values)
}

/// The values at radius·e^(i(start + j·step)) for j below `count`, with the angles in radians.
///
/// The cost is that of [`evaluate_on_circle`]. The angles are not rounded, however large j is.
///
/// # Errors
/// As for [`evaluate_on_circle`].
///
/// ```
/// # use papilio::approx::{Complex64, evaluate_on_arc};
/// let f = [0.0, 1.0].map(Complex64::from); // z
/// let values = evaluate_on_arc(&f, 1.0, 0.5, 0.001, 100, 1e-12)?;
/// assert!((values[99] - Complex64::cis(0.599)).norm() < 1e-12);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn evaluate_on_arc(
    coeffs: &[Complex64],
    radius: f64,
    start: f64,
    step: f64,
    count: usize,
    eps: f64,
) -> Result<Vec<Complex64>> {
    let tolerance = Tolerance::for_len(eps, coeffs.len())?;
    check_count("points", count)?;
    check_angle("start", start)?;
    check_angle("step", step)?;
    let (start, step, depth) = (fine_turn(start), fine_turn(step), depth_of(radius)?);
    let arc = Progression { start, step, depth, descent: 0.0, count };
    let generate = on_circle(radius, |index| arc.turn(index));
    if !arc.is_inward(coeffs.len()) {
        return evaluate_within(coeffs, &generated(count, &generate)?, tolerance);
    }
    let coeffs = Coefficients::new(coeffs)?;
    coeffs.restore(arc.evaluate(&coeffs.scaled, &generate, tolerance)?)
}

/// The generator of the points with these turns.
pub(super) fn on_circle(
    radius: f64,
    turn: impl Fn(usize) -> u64 + Sync,
) -> impl Fn(usize, &mut [Complex64]) + Sync {
    move |at, points| (at..).zip(points).for_each(|(j, point)| *point = unit(turn(j)) * radius)
}

pub(super) fn generated(count: usize, generate: Generator) -> Result<Vec<Complex64>> {
    let mut points = try_zeroed(count)?;
    fill(&mut points, generate);
    Ok(points)
}

fn depth_of(radius: f64) -> Result<f64> {
    check_parameter("radius", radius)?;
    if radius < 0.0 {
        return Err(Error::OutOfRange { what: "radius".to_owned(), range: "at least 0" });
    }
    Ok(-radius.ln())
}

fn check_angle(what: &str, angle: f64) -> Result<()> {
    check_parameter(what, angle)?;
    if angle.abs() > MAX_ANGLE {
        return Err(Error::OutOfRange { what: what.to_owned(), range: "within ±2^42 radians" });
    }
    Ok(())
}
