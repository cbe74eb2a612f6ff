//! Prony's method: the terms that show along one geometric progression.
//!
//! At the points start·ratio^i a term gives weight·node^i, where the weight is its value at the
//! start and the node its monomial's at the ratio. The nodes are the roots of the shortest
//! recurrence of the values. A random start keeps shorter recurrences from fitting for a while
//! (Kaltofen and Lee), so the first that does fit is very likely the one.

use papilio_field::{Elem, Field};
use papilio_poly::internal::{Pace, until_settled};
use papilio_poly::{BerlekampMassey, GeometricPoints, Poly};

use crate::error::{Error, Result};
use crate::options::Stage;
use crate::run::Run;
use crate::units::{Logarithm, Units};
use crate::vandermonde::TransposedVandermonde;

/// One variable has few exponents, so they are probed for in short batches.
const LINE_BATCH: usize = 4;

/// From this many values on a line, each doubling of them is tested for a fraction.
const LEAST_FRACTION_VALUES: usize = 16;

/// A fraction is believed if it has this many fewer coefficients than it has values.
const FRACTION_MARGIN: usize = 8;

/// The terms of the function on a line parallel to one axis.
pub(super) struct Line {
    /// Ascending.
    pub(super) exponents: Vec<u64>,
    /// The value of each term at the anchor.
    pub(super) weights: Vec<Elem>,
}

impl Run<'_> {
    /// The system of the nodes of a settled recurrence, and their weights.
    pub(super) fn decompose(
        &mut self,
        recurrence: &BerlekampMassey,
    ) -> Result<(TransposedVandermonde, Vec<Elem>)> {
        let (minimal, order) = (recurrence.minimal_polynomial(), recurrence.order());
        let roots = minimal.roots_with_seed(self.random.word())?;
        if roots.len() < order || minimal.coeff(0).is_zero() {
            return Err(Error::NoFit);
        }
        self.enter(self.progress.stage)?;
        let nodes: Vec<Elem> = roots.into_iter().map(|(root, _)| root).collect();
        let system = TransposedVandermonde::new(minimal.field(), &nodes)?;
        let weights = system.solve(&recurrence.terms()[..order])?;
        Ok((system, weights))
    }

    /// The terms in one variable, with the others fixed at the anchor.
    pub(super) fn scan(&mut self, units: &Units, anchor: &[Elem], variable: usize) -> Result<Line> {
        self.enter(Stage::Degrees)?;
        let (field, limit) = (units.field, self.bounds.each[variable]);
        let (mut point, mut ratio) = (anchor.to_vec(), vec![field.one(); anchor.len()]);
        ratio[variable] = units.generator(&mut self.random);
        let pace = Pace { batch: self.options.batch.unwrap_or(LINE_BATCH), ..self.pace(field) };
        let mut next_test = LEAST_FRACTION_VALUES;
        let recurrence = until_settled(field, pace, &mut |state, count| {
            let is_too_long = state.order() as u64 > limit + 1;
            if state.terms().len() >= next_test {
                next_test = 2 * state.terms().len();
                if has_denominator(field, ratio[variable], state.terms()) {
                    return Err(Error::Denominator { variable });
                }
            }
            if is_too_long {
                return Err(Error::DegreeTooHigh { variable, limit });
            }
            self.expect_terms(field, state.order())?;
            self.probe_along(field, &mut point, &ratio, count)
        })?;
        let (system, weights) = self.decompose(&recurrence)?;
        let logarithm = Logarithm::new(units, ratio[variable], limit + 1, weights.len())?;
        let exponents: Option<Vec<u64>> = logarithm.of_each(system.nodes())?.into_iter().collect();
        let exponents = exponents.ok_or(Error::DegreeTooHigh { variable, limit })?;
        let mut terms: Vec<(u64, Elem)> = exponents.into_iter().zip(weights).collect();
        terms.sort_unstable_by_key(|&(exponent, _)| exponent);
        let (exponents, weights) = terms.into_iter().unzip();
        Ok(Line { exponents, weights })
    }
}

/// Whether the values at the powers of `ratio` are those of a short fraction that is no polynomial.
/// Such a function would otherwise show only at the degree bound.
fn has_denominator(field: Field, ratio: Elem, values: &[Elem]) -> bool {
    let degree = (values.len() - FRACTION_MARGIN) / 2;
    let fraction = || -> papilio_field::Result<(Poly, Poly)> {
        let points = GeometricPoints::new(field, field.one(), ratio, values.len())?;
        points.interpolate(values)?.rational_reconstruct(&points.product(), degree)
    };
    fraction().is_ok_and(|(_, denominator)| (2..=degree).contains(&denominator.len()))
}
