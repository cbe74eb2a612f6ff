//! What can be wrong with a floating-point problem.

use num_complex::Complex64;

/// The result of an approximate computation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the error contract cannot be kept. Indices count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// ε is below the floor, infinite or NaN.
    #[error("eps is {eps:e}, but must be finite and at least {floor:e} for this input")]
    Tolerance {
        /// The ε given.
        eps: f64,
        /// The least ε allowed.
        floor: f64,
    },
    /// An input is NaN or infinite.
    #[error("the {what} is {}", if *is_nan { "not a number" } else { "infinite" })]
    NotFinite {
        /// The input, such as `point at index 3`.
        what: String,
        /// Whether it is NaN rather than infinite.
        is_nan: bool,
    },
    /// An input is outside the range that the function takes.
    #[error("the {what} must be {range}")]
    OutOfRange {
        /// The input, such as `point at index 3`.
        what: String,
        /// What is allowed.
        range: &'static str,
    },
    /// A value, or the bound on its error, is beyond the range of `f64`.
    #[error("the value at index {index} overflows, or the bound on its error does")]
    Overflow {
        /// The first such value.
        index: usize,
    },
    /// A point of a Cauchy sum is one of its poles.
    #[error("the point at index {point} equals the node at index {node}")]
    PointOnNode {
        /// The index of the point.
        point: usize,
        /// The index of the node.
        node: usize,
    },
    /// A list does not have the length that the plan fixes.
    #[error("expected {expected} {what}, found {found}")]
    LengthMismatch {
        /// What the list holds.
        what: &'static str,
        /// The length needed.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// There is not enough memory, or `PAPILIO_BACKEND` names no back end.
    #[error(transparent)]
    Engine(#[from] papilio_runtime::Error),
}

/// The name in a message of an entry of a list.
pub(crate) fn entry(what: &str, index: usize) -> String {
    format!("{what} at index {index}")
}

/// The largest magnitude, or NaN if there is one.
pub(crate) fn largest(numbers: &[f64]) -> f64 {
    // Magnitudes are ordered as their bits are, with NaN above infinity.
    let bits =
        crate::simd::dispatch!(|_simd| numbers.iter().fold(0, |max, x| x.abs().to_bits().max(max)));
    f64::from_bits(bits)
}

/// Refuses a NaN or an infinity in a list of real or complex numbers. Returns the largest part.
pub(crate) fn check_finite<T: bytemuck::Pod>(what: &str, numbers: &[T]) -> Result<f64> {
    let parts: &[f64] = bytemuck::cast_slice(numbers);
    let largest = largest(parts);
    if largest.is_finite() {
        return Ok(largest);
    }
    let at = parts.iter().take_while(|part| part.is_finite()).count();
    let index = at * size_of::<f64>() / size_of::<T>();
    Err(Error::NotFinite { what: entry(what, index), is_nan: parts[at].is_nan() })
}

/// Refuses a parameter that is NaN or infinite.
pub(crate) fn check_parameter(what: &str, value: impl Into<Complex64>) -> Result<()> {
    match value.into() {
        value if value.is_finite() => Ok(()),
        value => Err(Error::NotFinite { what: what.to_owned(), is_nan: value.is_nan() }),
    }
}

pub(crate) fn check_len(what: &'static str, expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::LengthMismatch { what, expected, found }) }
}

/// Refuses a list too long for 32-bit indices, once it is padded.
pub(crate) fn check_count(what: &str, count: usize) -> Result<()> {
    if count > 1 << 29 {
        return Err(Error::OutOfRange { what: format!("number of {what}"), range: "at most 2^29" });
    }
    Ok(())
}

/// From finite inputs, only an overflow leads to a value that is not finite.
pub(crate) fn unless_overflowed(values: Vec<Complex64>) -> Result<Vec<Complex64>> {
    if largest(bytemuck::cast_slice(&values)).is_finite() {
        return Ok(values);
    }
    Err(Error::Overflow { index: values.iter().take_while(|value| value.is_finite()).count() })
}
