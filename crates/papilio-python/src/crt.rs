//! Chinese remaindering, rational reconstruction and lifting.

use numpy::PyArray2;
use numpy::prelude::*;
use papilio::{Congruence, CrtBasis, Error, Field, FractionBounds, Image, Lift, Rational};
use papilio_runtime::internal::Need;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::convert::{
    Object, elems, import_numpy, integer, list, natural, to_int, to_number, to_numbers,
};
use crate::error::{Raise, Result};
use crate::field::field_of;
use crate::runtime::{LONG, run};
use crate::signals::call_back;

/// Distinct primes below 2**64, prepared to take many integers to their residues and back.
#[pyclass(name = "CrtBasis", module = "papilio", frozen)]
pub(crate) struct Basis(CrtBasis);

#[pymethods]
impl Basis {
    #[new]
    fn new(primes: &Object<'_>) -> Result<Self> {
        let fields = list(primes, field_of)?;
        run(primes.py(), fields.len(), || CrtBasis::new(&fields)).map(Self)
    }

    /// The primes.
    fn primes(&self) -> Vec<u64> {
        self.0.fields().iter().map(|field| field.modulus()).collect()
    }

    /// The product M of the primes.
    fn modulus<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        to_int(py, self.0.modulus().as_ibig())
    }

    /// The array with a row of the residues of all integers for each prime.
    fn reduce<'py>(&self, integers: &Object<'py>) -> Result<Bound<'py, PyArray2<u64>>> {
        let (py, integers, fields) = (integers.py(), list(integers, integer)?, self.0.fields());
        let images = run(py, LONG, || self.0.reduce_many(&integers))?;
        // The rows, and then the array, take the place of what came before.
        Need::words(integers.len()).times(fields.len()).request()?;
        import_numpy(py)?;
        let rows = fields.iter().zip(images).map(|(field, image)| field.values(&image));
        Ok(rows
            .collect::<Vec<_>>()
            .concat()
            .into_pyarray(py)
            .reshape([fields.len(), integers.len()])?)
    }

    /// The integers in [0, M), or in (-M/2, M/2] if signed, from a row of residues for each prime.
    #[pyo3(signature = (residues, *, signed = false))]
    fn reconstruct<'py>(&self, residues: &Object<'py>, signed: bool) -> Result<Vec<Object<'py>>> {
        let (py, fields) = (residues.py(), self.0.fields());
        let rows = list(residues, |row| Ok(row.clone()))?;
        if rows.len() != fields.len() {
            return Err(Error::LengthMismatch { expected: fields.len(), found: rows.len() }.into());
        }
        let images = fields.iter().zip(&rows).map(|(&field, row)| elems(field, row));
        let images = images.collect::<Result<Vec<_>>>()?;
        if signed {
            to_numbers(py, run(py, LONG, || self.0.reconstruct_many_signed(&images))?)
        } else {
            to_numbers(py, run(py, LONG, || self.0.reconstruct_many(&images))?)
        }
    }

    fn __repr__(&self) -> String {
        format!("<CrtBasis of {} primes>", self.0.fields().len())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Vec<u64>,)) {
        (py.get_type::<Self>(), (self.primes(),))
    }
}

/// The least solution of the congruences, and the lcm of the moduli, which need not be coprime.
#[pyfunction]
pub(crate) fn crt<'py>(
    residues: &Object<'py>,
    moduli: &Object<'py>,
) -> Result<(Object<'py>, Object<'py>)> {
    let (py, residues) = (residues.py(), list(residues, integer)?);
    let moduli = list(moduli, |modulus| natural(modulus, "modulus"))?;
    let solution = run(py, LONG, || Congruence::solve(&residues, &moduli))?;
    Ok((to_int(py, solution.residue().as_ibig())?, to_int(py, solution.modulus().as_ibig())?))
}

/// The fraction with this residue whose numerator and denominator are at most sqrt(modulus / 2).
///
/// Raises ValueError if there is none.
#[pyfunction]
pub(crate) fn rational_reconstruct<'py>(
    residue: &Object<'py>,
    modulus: &Object<'py>,
) -> Result<Object<'py>> {
    let (py, residue, modulus) = (residue.py(), integer(residue)?, natural(modulus, "modulus")?);
    let find = || Rational::reconstruct(&residue, &modulus, &FractionBounds::balanced(&modulus));
    to_number(py, &run(py, modulus.as_words().len(), find)?)
}

/// The integers, or fractions if rational, whose residues modulo any prime p are image(p).
///
/// image returns None to reject a prime. With a bound on the size of the entries, or of their
/// numerators and denominators, the result is proven. Without one, a random prime confirms it.
#[pyfunction]
#[pyo3(signature = (image, *, rational = false, bound = None, max_primes = None, seed = 0))]
pub(crate) fn lift<'py>(
    py: Python<'py>,
    image: Py<PyAny>,
    rational: bool,
    bound: Option<Object<'py>>,
    max_primes: Option<usize>,
    seed: u64,
) -> Result<Vec<Object<'py>>> {
    let bound = bound.map(|bound| natural(&bound, "bound")).transpose()?;
    let mut lift = bound.map_or_else(Lift::until_stable, Lift::bounded).seed(seed).parallel(false);
    if let Some(limit) = max_primes {
        lift = lift.max_primes(limit);
    }
    let image = |field: Field| {
        call_back(|py| {
            py.check_signals()?;
            let residues = image.bind(py).call1((field.modulus(),))?;
            let residues = (!residues.is_none()).then(|| elems(field, &residues)).transpose()?;
            Ok::<_, Raise>(residues.map(Image::new))
        })
    };
    if rational {
        to_numbers(py, run(py, LONG, || lift.rationals(image))?.values)
    } else {
        to_numbers(py, run(py, LONG, || lift.integers(image))?.values)
    }
}
