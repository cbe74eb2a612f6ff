//! The work of an evaluation that depends on the points alone.

use num_complex::Complex64;
use papilio_runtime::internal::{Need, try_zeroed};

use super::bands::{Band, Bands};
use crate::coefficients::Coefficients;
use crate::elementary::reciprocal;
use crate::error::{Result, unless_overflowed};
use crate::horner;
use crate::order::Order;
use crate::pass::{fill, visit};
use crate::polar::{Polar, locate, unit};
use crate::tolerance::Tolerance;

/// z^(n−1) for a point outside the circle. The modulus may be out of range where its root is not.
#[derive(Clone, Copy, Debug)]
struct Lift {
    phase: Complex64,
    root_of_modulus: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    tolerance: Tolerance,
    bands: Vec<Band>,
    /// `None` if the points keep their order.
    order: Option<Order>,
    /// The points, inverted if outside: a `Polar` in a ring, a `Complex64` for Horner's rule.
    sorted: Vec<[u64; 2]>,
    /// For the last points of `sorted`.
    lifts: Vec<Lift>,
}

impl Plan {
    pub(super) fn new(len: usize, points: &[Complex64], tolerance: Tolerance) -> Result<Self> {
        let mut polars: Vec<Polar> = try_zeroed(points.len())?;
        fill(&mut polars, &|start, out| locate(&points[start..][..out.len()], out));
        let bands = Bands::new(len, &polars, tolerance)?;
        if bands.need_no_sort() {
            let sorted = bytemuck::cast_vec(polars);
            return Ok(Self {
                tolerance,
                bands: bands.list,
                order: None,
                sorted,
                lifts: Vec::new(),
            });
        }
        let order = bands.order(&polars)?;
        let sorted = order.arrange(|index| {
            let (point, polar) = (points[index], polars[index]);
            match (bands.has_ring(&polar), bands.is_outside(&polar)) {
                (true, false) => bytemuck::cast(polar),
                (true, true) => bytemuck::cast(polar.inverted()),
                (false, false) => bytemuck::cast(point),
                (false, true) => bytemuck::cast(reciprocal(point)),
            }
        })?;

        let outside = bands.list.iter().find(|band| band.is_outside);
        let inside = outside.map_or(points.len(), |band| band.points.start);
        Need::of::<Lift>(points.len() - inside).request()?;
        let mut lifts =
            vec![Lift { phase: Complex64::ZERO, root_of_modulus: 0.0 }; points.len() - inside];
        if outside.is_some() {
            visit(&polars, |index, polar| {
                if let Some(at) = (order.0[index] as usize).checked_sub(inside) {
                    lifts[at] = Lift {
                        phase: unit(polar.turn.wrapping_mul(len as u64 - 1)),
                        root_of_modulus: (-0.5 * polar.depth * (len - 1) as f64).exp(),
                    };
                }
            });
        }
        Ok(Self { tolerance, bands: bands.list, order: Some(order), sorted, lifts })
    }

    pub(super) fn evaluate(&self, coeffs: &Coefficients) -> Result<Vec<Complex64>> {
        let reversed_terms = self.bands.iter().find(|band| band.is_outside).map_or(0, |b| b.terms);
        Need::of::<Complex64>(reversed_terms).request()?;
        let reversed: Vec<_> = coeffs.scaled.iter().rev().take(reversed_terms).copied().collect();
        let mut values = try_zeroed(self.sorted.len())?;
        for band in &self.bands {
            let terms = &if band.is_outside { &reversed } else { &*coeffs.scaled }[..band.terms];
            let (points, out) =
                (&self.sorted[band.points.clone()], &mut values[band.points.clone()]);
            let polars: &[Polar] = bytemuck::cast_slice(points);
            match &band.ring {
                Some(ring) => {
                    ring.evaluate(
                        terms,
                        &|at, to| to.copy_from_slice(&polars[at..][..to.len()]),
                        out,
                    )?;
                }
                None => horner::evaluate(terms, bytemuck::cast_slice(points), out),
            }
        }

        let (inside, outside) = values.split_at_mut(self.sorted.len() - self.lifts.len());
        if coeffs.scale != 1.0 {
            inside.iter_mut().for_each(|value| *value *= coeffs.scale);
        }
        if coeffs.largest != 0.0 {
            let noise = self.tolerance.eps() * coeffs.largest;
            for (value, lift) in outside.iter_mut().zip(&self.lifts) {
                let lifted =
                    |x: f64| x * lift.root_of_modulus * coeffs.scale * lift.root_of_modulus;
                let turned = *value * lift.phase;
                // Under an infinite bound, a finite value would mean nothing.
                *value = match lifted(noise) {
                    f64::INFINITY => f64::INFINITY.into(),
                    _ => Complex64::new(lifted(turned.re), lifted(turned.im)),
                };
            }
        }
        let Some(order) = &self.order else { return unless_overflowed(values) };
        let mut out = try_zeroed(values.len())?;
        order.undo(&values, &mut out);
        unless_overflowed(out)
    }
}
