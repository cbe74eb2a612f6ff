//! Complex polynomials at many points, and Cauchy sums.

use numpy::prelude::*;
use numpy::{Element, PyArrayDyn};
use papilio::approx::{self, Complex64};
use pyo3::prelude::*;

use crate::convert::{Object, with_array, wrong_type};
use crate::error::{Result, invalid};
use crate::foreign::coefficients;
use crate::runtime::run;

type Values<'py> = Bound<'py, PyArrayDyn<Complex64>>;

/// A copy, since another thread may change the array once the GIL is released.
fn shaped<T: Element + Copy>(object: &Object<'_>) -> Result<(Vec<usize>, Vec<T>)> {
    with_array(object, |shape, entries| (shape.to_vec(), entries.to_vec()))
}

fn reals(object: &Object<'_>) -> Result<(Vec<usize>, Vec<f64>)> {
    if object.py().import("numpy")?.call_method1("iscomplexobj", (object,))?.is_truthy()? {
        return wrong_type("real numbers", object);
    }
    shaped(object)
}

fn flat(object: &Object<'_>) -> Result<Vec<Complex64>> {
    match shaped(object)? {
        (shape, entries) if shape.len() == 1 => Ok(entries),
        (shape, _) => Err(invalid(format!("the array has {} dimensions, not 1", shape.len()))),
    }
}

/// The values that `work` finds from some complex numbers, as an array of this shape.
fn values_from<'py>(
    input: &Object<'py>,
    shape: &[usize],
    work: impl FnOnce(&[Complex64]) -> approx::Result<Vec<Complex64>> + Send,
) -> Result<Values<'py>> {
    let (py, input) = (input.py(), flat(input)?);
    let words = input.len().saturating_add(shape.iter().product());
    Ok(run(py, words, || work(&input))?.into_pyarray(py).reshape(shape)?)
}

/// The same from the coefficients of a polynomial.
fn values_of<'py>(
    poly: &Object<'py>,
    shape: &[usize],
    work: impl FnOnce(&[Complex64]) -> approx::Result<Vec<Complex64>> + Send,
) -> Result<Values<'py>> {
    values_from(&coefficients(poly, None)?, shape, work)
}

/// The least eps for a polynomial with so many coefficients.
#[pyfunction]
pub(crate) fn error_floor(length: usize) -> f64 {
    approx::error_floor(length)
}

/// The values of sum(coeffs[j] * z**j) at any complex points, in an array of their shape.
#[pyfunction]
pub(crate) fn evaluate<'py>(
    coeffs: &Object<'py>,
    points: &Object<'py>,
    eps: f64,
) -> Result<Values<'py>> {
    let (shape, points) = shaped(points)?;
    values_of(coeffs, &shape, |coeffs| approx::evaluate(coeffs, &points, eps))
}

/// From the n values of a polynomial at exp(2j * pi * k / n) to its values at any points.
#[pyfunction]
pub(crate) fn reevaluate<'py>(
    values: &Object<'py>,
    points: &Object<'py>,
    eps: f64,
) -> Result<Values<'py>> {
    let (shape, points) = shaped(points)?;
    values_from(values, &shape, |values| approx::reevaluate(values, &points, eps))
}

/// The values at real points of [-1, 1].
#[pyfunction]
pub(crate) fn evaluate_on_interval<'py>(
    coeffs: &Object<'py>,
    points: &Object<'py>,
    eps: f64,
) -> Result<Values<'py>> {
    let (shape, points) = reals(points)?;
    values_of(coeffs, &shape, |coeffs| approx::evaluate_on_interval(coeffs, &points, eps))
}

/// The values at radius * exp(1j * angle) for each angle.
#[pyfunction]
pub(crate) fn evaluate_on_circle<'py>(
    coeffs: &Object<'py>,
    radius: f64,
    angles: &Object<'py>,
    eps: f64,
) -> Result<Values<'py>> {
    let (shape, angles) = reals(angles)?;
    values_of(coeffs, &shape, |coeffs| approx::evaluate_on_circle(coeffs, radius, &angles, eps))
}

/// The values at exp(2j * pi * k / count) for k below count.
#[pyfunction]
pub(crate) fn evaluate_at_roots_of_unity<'py>(
    coeffs: &Object<'py>,
    count: usize,
    eps: f64,
) -> Result<Values<'py>> {
    values_of(coeffs, &[count], |coeffs| approx::evaluate_at_roots_of_unity(coeffs, count, eps))
}

/// The values at ratio**k for k below count.
#[pyfunction]
pub(crate) fn evaluate_on_chirp<'py>(
    coeffs: &Object<'py>,
    ratio: Complex64,
    count: usize,
    eps: f64,
) -> Result<Values<'py>> {
    values_of(coeffs, &[count], |coeffs| approx::evaluate_on_chirp(coeffs, ratio, count, eps))
}

/// sum(weights[j] / (z - nodes[j])) at each point z.
///
/// If points is None they are the nodes, and each sum leaves out the nodes equal to its point.
#[pyfunction]
pub(crate) fn cauchy_sum<'py>(
    nodes: &Object<'py>,
    weights: &Object<'py>,
    points: Option<Object<'py>>,
    eps: f64,
) -> Result<Values<'py>> {
    CauchyPlan::new(nodes, points, eps)?.__call__(weights)
}

/// Points prepared for many polynomials of one length. Call it with the coefficients.
#[pyclass(module = "papilio.approx", frozen)]
pub(crate) struct EvaluationPlan(approx::EvaluationPlan, Vec<usize>);

#[pymethods]
impl EvaluationPlan {
    #[new]
    fn new(length: usize, points: &Object<'_>, eps: f64) -> Result<Self> {
        let (py, (shape, points)) = (points.py(), shaped(points)?);
        Ok(Self(
            run(py, points.len(), || approx::EvaluationPlan::new(length, &points, eps))?,
            shape,
        ))
    }

    fn __call__<'py>(&self, coeffs: &Object<'py>) -> Result<Values<'py>> {
        values_of(coeffs, &self.1, |coeffs| self.0.evaluate(coeffs))
    }
}

/// Nodes and points prepared for many Cauchy sums. Call it with the weights.
#[pyclass(module = "papilio.approx", frozen)]
pub(crate) struct CauchyPlan(approx::CauchyPlan, Vec<usize>);

#[pymethods]
impl CauchyPlan {
    #[new]
    fn new(nodes: &Object<'_>, points: Option<Object<'_>>, eps: f64) -> Result<Self> {
        let (py, nodes) = (nodes.py(), flat(nodes)?);
        let Some((shape, points)) = points.as_ref().map(shaped).transpose()? else {
            let plan = run(py, nodes.len(), || approx::CauchyPlan::at_nodes(&nodes, eps))?;
            return Ok(Self(plan, vec![nodes.len()]));
        };
        let words = nodes.len() + points.len();
        Ok(Self(run(py, words, || approx::CauchyPlan::new(&nodes, &points, eps))?, shape))
    }

    fn __call__<'py>(&self, weights: &Object<'py>) -> Result<Values<'py>> {
        values_from(weights, &self.1, |weights| self.0.sum(weights))
    }
}
