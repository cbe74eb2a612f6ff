//! `papilio._core`, the compiled part of the Python package. Doc comments here are its docstrings.
#![cfg(feature = "python")]
#![allow(unexpected_cfgs, reason = "`#[pymethods]` names systems that older compilers do not know")]

mod approx;
mod caches;
mod convert;
mod crt;
mod dfinite;
mod error;
mod exact;
mod field;
mod foreign;
mod held;
mod method;
mod operand;
mod pickle;
mod poly;
mod polynomial;
mod prepared;
mod runtime;
mod signals;
mod sparse;

/// The compiled part of Papilio. Import its names from the package.
#[pyo3::pymodule]
mod _core {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::approx::{
        CauchyPlan, EvaluationPlan, cauchy_sum, error_floor, evaluate, evaluate_at_roots_of_unity,
        evaluate_on_chirp, evaluate_on_circle, evaluate_on_interval, reevaluate,
    };
    #[pymodule_export]
    use crate::caches::{release_caches, set_cache_budget};
    #[pymodule_export]
    use crate::crt::{Basis, crt, lift, rational_reconstruct};
    #[pymodule_export]
    use crate::dfinite::{PySequence, PySeries, expand, factorial, linear_recurrence};
    #[pymodule_export]
    use crate::error::DomainError;
    #[pymodule_export]
    use crate::exact::{ExactPoly, FmpqPoly, FmpzPoly};
    #[pymodule_export]
    use crate::field::{PyField, backend};
    #[pymodule_export]
    use crate::poly::NmodPoly;
    #[pymodule_export]
    use crate::prepared::{Geometric, PyBerlekampMassey, PyModulus, Tree, Vandermonde};
    #[pymodule_export]
    use crate::sparse::{interpolate_batches, interpolate_program};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::signals::follow_forks(module.py())?;
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
