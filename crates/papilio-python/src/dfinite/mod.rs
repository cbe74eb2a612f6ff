//! Recurrences and D-finite series.

mod sequence;
mod series;

use papilio::dfinite::{ConstantRecurrence, GuessLimits, Rationals};
use papilio::{IBig, IntPoly, UBig};
use papilio_runtime::internal::Need;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
pub(crate) use sequence::PySequence;
pub(crate) use series::PySeries;

use crate::convert::{
    Object, elems, list, natural, rational, to_array, to_int, to_number, to_numbers, wrong_type,
};
use crate::error::{Raise, Result};
use crate::exact::{rat_poly, to_fmpz_poly};
use crate::field::field_of;
use crate::held::Held;
use crate::operand::source;
use crate::runtime::{LONG, run};

/// The coefficients of an operator, times their denominators.
fn operator(coeffs: &Object<'_>) -> Result<Vec<IntPoly>> {
    let polys = list(coeffs, rat_poly)?;
    let words = polys.iter().map(Held::need).sum::<Need>().in_words();
    run(coeffs.py(), words as usize, || {
        let common: UBig = polys.iter().map(|poly| poly.denominator()).product();
        let scaled =
            polys.iter().map(|it| it.numerator().scale(&IBig::from(&common / it.denominator())));
        scaled.collect::<papilio::Result<_>>()
    })
}

fn to_operator<'py>(py: Python<'py>, coeffs: &[IntPoly]) -> Result<Vec<Object<'py>>> {
    coeffs.iter().map(|poly| to_fmpz_poly(py, poly.clone())).collect()
}

fn limits(max_order: usize, max_degree: usize) -> GuessLimits {
    let mut limits = GuessLimits::default();
    (limits.max_order, limits.max_degree) = (max_order, max_degree);
    limits
}

/// n!, or its residue modulo a prime in about sqrt(n) steps.
#[pyfunction]
#[pyo3(signature = (n, modulus = None))]
pub(crate) fn factorial<'py>(
    py: Python<'py>,
    n: u64,
    modulus: Option<Object<'py>>,
) -> Result<Object<'py>> {
    let Some(field) = modulus.as_ref().map(field_of).transpose()? else {
        return to_int(py, run(py, LONG, || papilio::dfinite::integer_factorial(n))?.as_ibig());
    };
    let residue = run(py, LONG, || papilio::dfinite::factorial(field, n))?;
    Ok(field.value(residue).into_bound_py_any(py)?)
}

/// The term a(n) of a(i) = coeffs[0] * a(i - 1) + coeffs[1] * a(i - 2) + ..., in log(n) steps.
#[pyfunction]
#[pyo3(signature = (coeffs, initial, n, modulus = None))]
pub(crate) fn linear_recurrence<'py>(
    coeffs: &Object<'py>,
    initial: &Object<'py>,
    n: &Object<'py>,
    modulus: Option<Object<'py>>,
) -> Result<Object<'py>> {
    let (py, n) = (n.py(), natural(n, "index")?);
    let Some(field) = modulus.as_ref().map(field_of).transpose()? else {
        let recurrence =
            ConstantRecurrence::new(Rationals, list(coeffs, rational)?, list(initial, rational)?)?;
        return to_number(py, &run(py, LONG, || recurrence.nth(n))?);
    };
    let recurrence = ConstantRecurrence::new(field, elems(field, coeffs)?, elems(field, initial)?)?;
    Ok(field.value(run(py, LONG, || recurrence.nth(n))?).into_bound_py_any(py)?)
}

/// The first n coefficients of any expression that is a power series at 0, D-finite or not: a list
/// of numbers, or an array of residues.
///
/// >>> expand("x/(exp(x) - 1)", 3)
/// [1, Fraction(-1, 2), Fraction(1, 12)]
#[pyfunction]
#[pyo3(signature = (expression, n, modulus = None))]
pub(crate) fn expand<'py>(
    expression: &Object<'py>,
    n: usize,
    modulus: Option<Object<'py>>,
) -> Result<Object<'py>> {
    let py = expression.py();
    let Some(text) = source(expression)? else { return wrong_type("a string", expression) };
    let series = run(py, LONG, || papilio_text::read_series_expression(&text))?.poly;
    let Some(field) = modulus.as_ref().map(field_of).transpose()? else {
        let terms = run(py, LONG, || series.terms::<Raise>(n))?;
        return Ok(to_numbers(py, terms)?.into_bound_py_any(py)?);
    };
    let terms = run(py, LONG, || series.terms_mod::<Raise>(field, n))?;
    Ok(to_array(py, field, &terms)?.into_any())
}
