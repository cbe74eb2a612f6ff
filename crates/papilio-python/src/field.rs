//! Prime fields and transforms.

use std::cell::Cell;

use papilio::ntt::{Order, Plan};
use papilio::{Backend, Field};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::convert::{Object, Words, elem, elems, integer, to_array};
use crate::error::{Result, invalid};
use crate::runtime::run;

/// The integers modulo a prime below 2**64. Its elements are plain ints.
///
/// Wherever a modulus is asked for, a Field saves the test that it is prime. So does the prime that
/// the thread used last.
#[pyclass(name = "Field", module = "papilio", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub(crate) struct PyField(Field);

fn word(modulus: &Object<'_>) -> Result<u64> {
    u64::try_from(integer(modulus)?).map_err(|_| invalid("the modulus is not from 2 to 2**64 - 1"))
}

/// The field of a `Field` or a prime.
pub(crate) fn field_of(modulus: &Object<'_>) -> Result<Field> {
    thread_local! {
        /// The test of a prime costs more than a short polynomial.
        static LAST: Cell<Option<Field>> = const { Cell::new(None) };
    }
    if let Ok(field) = modulus.cast_exact::<PyField>() {
        return Ok(field.get().0);
    }
    let prime = word(modulus)?;
    if let Some(field) = LAST.get().filter(|field| field.modulus() == prime) {
        return Ok(field);
    }
    let field = Field::new(prime)?;
    LAST.set(Some(field));
    Ok(field)
}

#[pymethods]
impl PyField {
    #[new]
    fn new(modulus: &Object<'_>) -> Result<Self> {
        field_of(modulus).map(Self)
    }

    /// The residue of an integer or a fraction.
    fn __call__(&self, value: &Object<'_>) -> Result<u64> {
        Ok(self.0.value(elem(self.0, value)?))
    }

    /// The prime.
    fn modulus(&self) -> u64 {
        self.0.modulus()
    }

    /// The inverse. Raises ZeroDivisionError for 0.
    fn inv(&self, value: &Object<'_>) -> Result<u64> {
        Ok(self.0.value(self.0.inv(elem(self.0, value)?)?))
    }

    /// The smaller square root. Raises ValueError if there is none.
    fn sqrt(&self, value: &Object<'_>) -> Result<u64> {
        Ok(self.0.value(self.0.sqrt(elem(self.0, value)?)?))
    }

    /// The least generator g of the multiplicative group.
    fn generator(&self) -> u64 {
        self.0.value(self.0.generator())
    }

    /// g**((p - 1) / order), for an order that divides p - 1.
    fn root_of_unity(&self, order: u64) -> Result<u64> {
        Ok(self.0.value(self.0.root_of_unity(order)?))
    }

    /// The values of 2**k coefficients at the powers of root_of_unity(2**k), or the way back.
    #[pyo3(signature = (values, *, inverse = false))]
    fn ntt<'py>(&self, values: &Object<'py>, inverse: bool) -> Result<Words<'py>> {
        let mut data = elems(self.0, values)?;
        run(values.py(), data.len(), || {
            let plan = Plan::cyclic(self.0, data.len())?.with_order(Order::Natural);
            if inverse { plan.inverse(&mut data) } else { plan.forward(&mut data) }
        })?;
        to_array(values.py(), self.0, &data)
    }

    fn __repr__(&self) -> String {
        format!("Field({})", self.0.modulus())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (u64,)) {
        (py.get_type::<Self>(), (self.0.modulus(),))
    }
}

/// The vector instructions in use, such as "avx2". PAPILIO_BACKEND can lower them.
#[pyfunction]
pub(crate) fn backend() -> Result<String> {
    Ok(Backend::current()?.to_string())
}
