//! The engine behind `papilio.sparse`, which decides where probes run.

use std::path::PathBuf;

use numpy::prelude::*;
use papilio::sparse::{
    Batch, BlackBox, Error, Interpolation, Method, Options, ProbeError, interpolate,
    interpolate_over_rationals,
};
use papilio::{Elem, Field, Rational};
use papilio_text::{ProgramInput, Source, read_program};
use pyo3::exceptions::PyZeroDivisionError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::{Object, elem, import_numpy, to_number};
use crate::error::{Raise, Result, invalid};
use crate::field::field_of;
use crate::runtime::{LONG, run};
use crate::signals::call_back;

/// The attributes of `papilio.sparse.Options`.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    degrees: Option<Vec<u64>>,
    method: String,
    max_terms: usize,
    max_probes: Option<u64>,
    batch: Option<usize>,
    seed: u64,
    journal: Option<PathBuf>,
    label: Option<String>,
}

struct Found {
    terms: Vec<(Vec<u64>, Rational)>,
    /// The probes, those from the journal, and the failure bound.
    accounts: (u64, u64, f64),
}

type Answer<'py> = (Bound<'py, PyDict>, (u64, u64, f64));

impl Found {
    fn new<P>(found: &Interpolation<P>, terms: Vec<(Vec<u64>, Rational)>) -> Self {
        Self { terms, accounts: (found.probes, found.replayed, found.failure_bound) }
    }

    fn answer(self, py: Python<'_>) -> Result<Answer<'_>> {
        let terms = PyDict::new(py);
        for (exponents, coeff) in &self.terms {
            py.check_signals()?;
            terms.set_item(PyTuple::new(py, exponents)?, to_number(py, coeff)?)?;
        }
        Ok((terms, self.accounts))
    }
}

impl Settings {
    fn options(&self) -> Result<Options<'_>> {
        let method = match self.method.as_str() {
            "auto" => Method::Auto,
            "zippel" => Method::Zippel,
            "ben-or-tiwari" => Method::BenOrTiwari,
            "slp" => Method::Slp,
            "expand" => Method::Expand,
            other => {
                let known = "auto, zippel, ben-or-tiwari, slp, expand";
                return Err(invalid(format!("the method is `{other}`, not one of {known}")));
            }
        };
        let options = Options::new().method(method).max_terms(self.max_terms).seed(self.seed);
        let options = options.max_probes(self.max_probes.unwrap_or(u64::MAX));
        let options = self.degrees.as_ref().map_or(options, |degrees| options.degrees(degrees));
        let options = self.batch.map_or(options, |len| options.batch(len));
        let label = self.label.as_deref();
        Ok(self.journal.as_ref().map_or(options, |path| options.journal(path, label)))
    }

    fn find(
        &self,
        black_box: &dyn BlackBox,
        variables: usize,
        field: Option<Field>,
    ) -> Result<Found> {
        let options = self.options()?;
        let Some(field) = field else {
            let found = interpolate_over_rationals(black_box, variables, &options)?;
            let terms = found.poly.terms().map(|(c, monomial)| (monomial.to_vec(), c.clone()));
            return Ok(Found::new(&found, terms.collect()));
        };
        let found = interpolate(field, black_box, variables, &options)?;
        let term = |(c, monomial): (Elem, &[u64])| (monomial.to_vec(), field.value(c).into());
        Ok(Found::new(&found, found.poly.terms().map(term).collect()))
    }
}

/// A Python function from an array of points and a prime to `(index, value)` pairs in any order.
struct Batches(Py<PyAny>);

impl Batches {
    fn ask(&self, py: Python<'_>, batch: &Batch<'_>) -> Result<Vec<Option<Elem>>> {
        let (field, mut values) = (batch.field(), vec![None; batch.len()]);
        let points = batch.points().flatten().map(|&x| field.value(x)).collect::<Vec<_>>();
        import_numpy(py)?;
        let points = points.into_pyarray(py).reshape([batch.len(), batch.variables()])?;
        for pair in self.0.bind(py).call1((points, field.modulus()))?.try_iter()? {
            let (index, value): (usize, Option<Object<'_>>) = pair?.extract()?;
            let value = match value.map(|value| elem(field, &value)).transpose() {
                Err(Raise(error)) if error.is_instance_of::<PyZeroDivisionError>(py) => None,
                value => value?,
            };
            *values.get_mut(index).ok_or_else(|| invalid("there are more values than points"))? =
                value;
            batch.record(index, value)?;
        }
        Ok(values)
    }
}

impl BlackBox for Batches {
    fn probe(&self, field: Field, point: &[Elem]) -> std::result::Result<Elem, ProbeError> {
        let values = self.probe_batch(&Batch::new(field, point.len(), [point])?);
        values.map_err(ProbeError::failed)?[0].ok_or(ProbeError::Pole)
    }

    fn probe_batch(&self, batch: &Batch<'_>) -> std::result::Result<Vec<Option<Elem>>, Error> {
        call_back(|py| self.ask(py, batch)).map_err(|Raise(error)| Error::BlackBox(error.into()))
    }
}

/// Interpolates a function of batches, which is called on this thread.
#[pyfunction]
pub(crate) fn interpolate_batches<'py>(
    py: Python<'py>,
    batches: Py<PyAny>,
    variables: usize,
    modulus: Option<Object<'py>>,
    options: Settings,
) -> Result<Answer<'py>> {
    let (field, black_box) = (modulus.as_ref().map(field_of).transpose()?, Batches(batches));

    run(py, LONG, || options.find(&black_box, variables, field))?.answer(py)
}

/// Interpolates the text of a program. Returns also the names of its variables.
#[pyfunction]
pub(crate) fn interpolate_program<'py>(
    py: Python<'py>,
    text: &str,
    names: Option<Vec<String>>,
    modulus: Option<Object<'py>>,
    options: Settings,
) -> Result<(Vec<String>, Answer<'py>)> {
    let (field, source) =
        (modulus.as_ref().map(field_of).transpose()?, Source::new("<string>", text)?);
    let ProgramInput { program, variables, .. } =
        run(py, text.len(), || read_program(&source, names.as_deref(), field))?;
    let found = run(py, LONG, || options.find(&program, variables.len(), field))?;
    Ok((variables, found.answer(py)?))
}
