//! Why an interpolation ends without a polynomial.

/// The format of the journals that can be read and written.
pub(crate) const JOURNAL_VERSION: u64 = 1;

/// A result whose error is that of a sparse interpolation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an interpolation ends without a polynomial. Variables count from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The black box ended the run with this error of its own.
    #[error("the black box failed: {0}")]
    BlackBox(Box<dyn std::error::Error + Send + Sync>),
    /// The observer or the cancellation flag ended the run.
    #[error("the interpolation was cancelled")]
    Cancelled,
    /// The polynomial has more terms than allowed.
    #[error("the function has more than {limit} terms, which is the limit")]
    TooManyTerms {
        /// The bound on the terms.
        limit: usize,
    },
    /// The next batch would pass the limit on probes.
    #[error("the interpolation needs more than {limit} probes, which is the limit")]
    TooManyProbes {
        /// The bound on the probes.
        limit: u64,
    },
    /// Values in this field do not tell polynomials of this degree apart, as with x^p and x.
    #[error(
        "the field of {modulus} elements is too small for a black box whose degree may be {degree}: \
         take a larger prime, lower degree bounds, or the method for programs"
    )]
    FieldTooSmall {
        /// The prime.
        modulus: u64,
        /// The bound on the total degree, given or assumed.
        degree: u128,
    },
    /// At every point that was drawn, different monomials had equal values.
    #[error("the field of {modulus} elements is too small to keep {terms} monomials apart")]
    Collisions {
        /// The prime.
        modulus: u64,
        /// The monomials so far.
        terms: usize,
    },
    /// In one variable the function is no polynomial within the degree bound.
    #[error(
        "the function is no polynomial of degree at most {limit} in the variable at index {variable}"
    )]
    DegreeTooHigh {
        /// The variable.
        variable: usize,
        /// The bound, given or assumed.
        limit: u64,
    },
    /// In one variable the function is a fraction.
    #[error("the function is no polynomial: its denominator has the variable at index {variable}")]
    Denominator {
        /// The variable.
        variable: usize,
    },
    /// No candidate passed the check.
    #[error(
        "no candidate agrees with the function: it is no polynomial within the degree bounds, or \
         the field is too small for the method"
    )]
    NoFit,
    /// The black box failed at too many of the points.
    #[error("the function has a pole at too many of the points")]
    Poles,
    /// An exponent would need a discrete logarithm that is too hard in this field.
    #[error(
        "the degree {degree} is too high for discrete logarithms modulo {modulus}: take a prime p \
         for which p - 1 has only small factors, or the method for programs"
    )]
    HardLogarithm {
        /// The prime.
        modulus: u64,
        /// The bound on the degree of one variable.
        degree: u64,
    },
    /// A method for programs was asked to interpolate something else.
    #[error("this method needs a program that divides only by constants")]
    NeedsProgram,
    /// An exponent may not fit a word.
    #[error("an exponent may reach 2^64, which is too large")]
    ExponentOverflow,
    /// A program was not built right.
    #[error("the program is not valid: {reason}")]
    InvalidProgram {
        /// What is wrong, for people.
        reason: &'static str,
    },
    /// The probe journal cannot be used.
    #[error("the journal {} {problem}", path.display())]
    Journal {
        /// Its file.
        path: std::path::PathBuf,
        /// What is wrong with it.
        problem: JournalError,
    },
    /// An error of the arithmetic, such as a mismatch of lengths or a lack of memory.
    #[error(transparent)]
    Engine(#[from] papilio_field::Error),
}

/// Why a probe has no value. `?` turns a division by zero into a pole.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProbeError {
    /// The function cannot be evaluated at this point, but at most others.
    #[error("the point is a pole")]
    Pole,
    /// The run ends with [`Error::BlackBox`], which holds this.
    #[error("{0}")]
    Failed(Box<dyn std::error::Error + Send + Sync>),
}

impl ProbeError {
    /// A failure with any error or message.
    pub fn failed(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::Failed(error.into())
    }
}

impl From<papilio_field::Error> for ProbeError {
    fn from(error: papilio_field::Error) -> Self {
        use papilio_field::Error::{DivisionByZero, NotInvertible};
        match error {
            DivisionByZero | NotInvertible { .. } => Self::Pole,
            _ => Self::failed(error),
        }
    }
}

/// Why a probe journal cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum JournalError {
    /// The system cannot read or write it.
    #[error("cannot be used: {0}")]
    Io(#[from] std::io::Error),
    /// The file is something else.
    #[error("is some other kind of file")]
    NotAJournal,
    /// Another version of Papilio wrote it.
    #[error("has format version {found}, but only version {JOURNAL_VERSION} can be read")]
    Version {
        /// The version of the file.
        found: u64,
    },
    /// It was begun with other settings.
    #[error(
        "belongs to another run: the function, prime, variables, degree bounds, method or seed differ"
    )]
    OtherRun,
    /// The black box does not give a value that is on record.
    #[error("belongs to another run: the function does not give the value on record")]
    OtherValues,
}
