//! The recurrence of a growing sequence.

use papilio::{BerlekampMassey, Field};

use pyo3::prelude::*;
use pyo3::types::{PyList, PyType};

use crate::convert::{Object, elems, to_list};
use crate::error::Result;
use crate::field::field_of;
use crate::poly::NmodPoly;
use crate::runtime::{compute, run};

/// The shortest linear recurrence of a sequence modulo a prime, kept up as more terms come.
///
/// A call raises RuntimeError while extend runs on another thread.
///
/// >>> state = BerlekampMassey([0, 1, 1], 17)
/// >>> state.extend([2, 3])
/// >>> state.order(), state.minpoly()
/// (2, nmod_poly('x^2 + 16*x + 16', 17))
#[pyclass(name = "BerlekampMassey", module = "papilio")]
pub(crate) struct PyBerlekampMassey {
    state: BerlekampMassey,
    field: Field,
}

type Arguments<'py> = (Bound<'py, PyList>, u64);

#[pymethods]
impl PyBerlekampMassey {
    #[new]
    fn new(terms: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        let mut new = Self { state: BerlekampMassey::new(field), field };
        new.extend(terms).map(|()| new)
    }

    /// Takes in the next terms, or none if it raises.
    fn extend(&mut self, terms: &Object<'_>) -> Result<()> {
        let (py, terms) = (terms.py(), elems(self.field, terms)?);
        run(py, self.order() + terms.len(), || self.state.try_extend(&terms))
    }

    /// The order of the recurrence, which is unique once there are twice as many terms.
    fn order(&self) -> usize {
        self.state.order()
    }

    /// The monic minimal polynomial of the terms so far.
    fn minpoly(&self, py: Python<'_>) -> Result<NmodPoly> {
        compute(py, self.order(), || NmodPoly(self.state.minimal_polynomial()))
    }

    fn __len__(&self) -> usize {
        self.state.terms().len()
    }

    fn __repr__(&self) -> String {
        format!("<BerlekampMassey of {} terms modulo {}>", self.__len__(), self.field.modulus())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyType>, Arguments<'py>)> {
        let terms = to_list(py, self.field, self.state.terms())?;
        Ok((py.get_type::<Self>(), (terms, self.field.modulus())))
    }
}
