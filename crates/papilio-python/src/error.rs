//! Papilio's errors as Python's ordinary exceptions.

use papilio::sparse::JournalError;
use papilio::{Error, approx, dfinite, sparse};
use pyo3::exceptions::{
    PyMemoryError, PyOverflowError, PyRuntimeError, PyValueError, PyZeroDivisionError,
};
use pyo3::prelude::*;

pyo3::create_exception!(
    papilio,
    DomainError,
    PyValueError,
    "The ValueError of an operation that has no result in its ring, such as an inexact division."
);

/// An exception, to which `?` converts any error.
pub(crate) struct Raise(pub(crate) PyErr);

pub(crate) type Result<T> = std::result::Result<T, Raise>;

pub(crate) fn invalid(message: impl ToString) -> Raise {
    Raise(PyValueError::new_err(message.to_string()))
}

pub(crate) fn out_of_domain(message: &'static str) -> Raise {
    Raise(DomainError::new_err(message))
}

impl From<Raise> for PyErr {
    fn from(raise: Raise) -> Self {
        raise.0
    }
}

impl From<PyErr> for Raise {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Error> for Raise {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        Self(match error {
            Error::OutOfMemory { .. } => PyMemoryError::new_err(message),
            Error::PrimeLimit { .. } | Error::RejectionLimit { .. } | Error::NoLuck { .. } => {
                PyRuntimeError::new_err(message)
            }
            Error::DivisionByZero
            | Error::NotInvertible { .. }
            | Error::NotCoprime { .. }
            | Error::SeriesNotInvertible
            | Error::ZeroModulus => PyZeroDivisionError::new_err(message),
            Error::InexactDivision
            | Error::NotSquare { .. }
            | Error::NotSquarePolynomial
            | Error::NoSquareRoot { .. }
            | Error::NotDeflatable { .. } => DomainError::new_err(message),
            _ => PyValueError::new_err(message),
        })
    }
}

impl From<sparse::Error> for Raise {
    fn from(error: sparse::Error) -> Self {
        let message = error.to_string();
        match error {
            sparse::Error::Engine(error) => error.into(),
            sparse::Error::BlackBox(error) => {
                error.downcast().map_or(invalid(message), |e| Self(*e))
            }
            sparse::Error::Journal { problem: JournalError::Io(error), .. } => {
                Self(std::io::Error::new(error.kind(), message).into())
            }
            sparse::Error::TooManyTerms { .. } | sparse::Error::TooManyProbes { .. } => {
                Self(PyRuntimeError::new_err(message))
            }
            _ => invalid(message),
        }
    }
}

impl From<dfinite::Error> for Raise {
    fn from(error: dfinite::Error) -> Self {
        match error {
            dfinite::Error::Engine(error) => error.into(),
            _ => invalid(error),
        }
    }
}

impl From<approx::Error> for Raise {
    fn from(error: approx::Error) -> Self {
        match error {
            approx::Error::Engine(error) => error.into(),
            approx::Error::Overflow { .. } => Self(PyOverflowError::new_err(error.to_string())),
            _ => invalid(error),
        }
    }
}

impl From<papilio_text::Error> for Raise {
    fn from(error: papilio_text::Error) -> Self {
        match error.kind {
            papilio_text::ErrorKind::OutOfMemory => Self(PyMemoryError::new_err(error.to_string())),
            _ => invalid(error),
        }
    }
}
