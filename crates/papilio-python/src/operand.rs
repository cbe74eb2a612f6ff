//! What the polynomial classes share: indices, text and operators that may not apply.

use std::fmt::{self, Display, Write};

use papilio_runtime::internal::{Growing, Need};
use papilio_text::Source;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::convert::Object;
use crate::error::Result;
use crate::runtime::run;

/// A polynomial with more words than this has a summary as its `repr`.
pub(crate) const REPR_WORDS: usize = 100;

/// The text, if the object is a string.
pub(crate) fn source(object: &Object<'_>) -> Result<Option<Source>> {
    let Ok(text) = object.cast::<PyString>() else { return Ok(None) };
    Ok(Some(Source::new("<string>", text.to_str()?)?))
}

/// The text of a polynomial of so many words, which may be far longer than that.
pub(crate) fn to_text(
    py: Python<'_>,
    words: usize,
    poly: &(impl Display + Sync),
) -> Result<String> {
    struct Text(String, Growing, papilio::Result<()>);
    impl Write for Text {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            // The string may double, and Python then copies it.
            self.2 = self.1.reach(Need::of::<u8>(self.0.len() + part.len()).times(3));
            self.2.as_ref().map(|()| self.0.push_str(part)).map_err(|_| fmt::Error)
        }
    }
    run(py, words, || {
        let mut text = Text(String::new(), Growing::default(), Ok(()));
        // The cause of a failure is kept in the text.
        let _ = write!(text, "{poly}");
        text.2.map(|()| text.0)
    })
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
