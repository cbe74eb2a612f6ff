//! Indices, text, and operators that may not apply.

use std::fmt::{self, Display, Write};

use papilio_runtime::internal::{Growing, Need, checkpoint};
use papilio_text::Source;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::convert::Object;
use crate::error::{Result, invalid};
use crate::foreign::check_array_reader;
use crate::runtime::run;

/// A polynomial with more words than this has a summary as its `repr`.
pub(crate) const REPR_WORDS: usize = 100;

/// The text between two checkpoints.
const BLOCK_BYTES: usize = 1 << 12;

/// The text, if the object is a string.
pub(crate) fn source(object: &Object<'_>) -> Result<Option<Source>> {
    let Ok(text) = object.cast::<PyString>() else { return Ok(None) };
    let text = text.to_str()?;
    Need::of::<u8>(text.len()).request()?;
    Ok(Some(Source::new("<string>", text)?))
}

/// The text of a polynomial of so many words, which may be far longer than that.
pub(crate) fn to_text(
    py: Python<'_>,
    words: usize,
    poly: &(impl Display + Sync),
) -> Result<String> {
    struct Text(Vec<u8>, Growing, papilio::Result<()>);
    impl Write for Text {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            if self.0.len() % BLOCK_BYTES + part.len() >= BLOCK_BYTES {
                checkpoint(BLOCK_BYTES + part.len());
            }
            // The cause of a failure is kept in the text.
            self.1.reserve(&mut self.0, part.len()).map_err(|error| {
                self.2 = Err(error);
                fmt::Error
            })?;
            self.0.extend_from_slice(part.as_bytes());
            Ok(())
        }
    }
    let bytes = run(py, words, || {
        let mut text = Text(Vec::new(), Growing::default(), Ok(()));
        let _ = write!(text, "{poly}");
        text.2.map(|()| text.0)
    })?;
    // Python makes a copy.
    Need::of::<u8>(bytes.len()).request()?;
    String::from_utf8(bytes).map_err(invalid)
}

/// A function of `papilio._display`.
pub(crate) fn display<'py>(py: Python<'py>, name: &str) -> Result<Object<'py>> {
    Ok(py.import("papilio._display")?.getattr(name)?)
}

/// Whether `__array__` may give the coefficients.
pub(crate) fn check_array_request(py: Python<'_>, copy: Option<bool>) -> Result<()> {
    if copy == Some(false) {
        return Err(invalid("the coefficients of a polynomial can only be copied"));
    }
    check_array_reader(py)
}

pub(crate) fn exponent(index: isize) -> Result<usize> {
    Ok(usize::try_from(index).map_err(|_| PyIndexError::new_err("the exponent is negative"))?)
}

/// The result of an operator, or `NotImplemented` without an operand.
pub(crate) fn apply<'py, A, T: IntoPyObject<'py>>(
    py: Python<'py>,
    operand: Option<A>,
    operator: impl FnOnce(A) -> Result<T>,
) -> Result<Object<'py>> {
    match operand {
        Some(operand) => Ok(operator(operand)?.into_bound_py_any(py)?),
        None => Ok(py.NotImplemented().into_bound(py)),
    }
}
