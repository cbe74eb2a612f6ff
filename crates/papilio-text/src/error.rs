//! What can be wrong with a text, and where.

use std::fmt;

use crate::doubt::Doubt;
use crate::limits::{MAX_DEGREE, MAX_NESTING, MAX_POWER_BITS, MAX_VARIABLES};

/// A text that could not be read. It prints as `name:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The name of the source.
    pub name: String,
    /// The place, unless the fault is in the text as a whole.
    pub position: Option<Position>,
    /// The cause.
    pub kind: ErrorKind,
    /// What to do, if the text shows where it was pasted from.
    pub hint: Option<&'static str>,
}

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position {
            Some(at) => write!(f, "{}:{}:{}: {}", self.name, at.line, at.column, self.kind),
            None => write!(f, "{}: {}", self.name, self.kind),
        }?;
        self.hint.map_or(Ok(()), |hint| write!(f, "; {hint}"))
    }
}

impl std::error::Error for Error {}

/// The cause of an [`Error`]. A `String` is the offending text, shortened if it is long.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's message is its description")]
pub enum ErrorKind {
    #[error("this is {0}, not text")]
    NotText(&'static str),
    #[error("this character is not valid UTF-8 or UTF-16; save the file as UTF-8")]
    Encoding,
    #[error("the input is empty")]
    Empty,
    #[error("expected {expected}, found {found}")]
    Unexpected { expected: &'static str, found: String },
    #[error("`{0}` is never closed")]
    Unclosed(char),
    #[error("expected a count from 0 up, found {0}")]
    NoCount(String),
    #[error("empty cell; write 0 if it is zero")]
    EmptyCell,
    #[error("`{0}` may have been rounded; write all the digits of the integer, or a fraction")]
    Rounded(String),
    #[error("`{0}` is not an integer; write an integer, or a fraction such as 3/2")]
    Decimal(String),
    #[error("`{0}` is not a number that is finite in double precision")]
    NotFinite(String),
    #[error("`{text}` may be {doubt}")]
    Ambiguous { text: String, doubt: Doubt },
    #[error("expected one number, found {0}")]
    NotOneNumber(usize),
    #[error("the program has more than {MAX_VARIABLES} variables")]
    TooManyVariables,
    #[error("expected one list, found a table of {0} columns")]
    TableForList(usize),
    #[error("expected {expected} cells in this row, found {found}")]
    RowLength { expected: usize, found: usize },
    #[error("the FLINT header gives {stated} coefficients, but {found} follow")]
    FlintLength { stated: u64, found: usize },
    #[error("the input is modulo {stated}, but the prime is {prime}")]
    OtherModulus { stated: String, prime: u64 },
    #[error("the input is modulo {0}, but no prime was given")]
    StatedModulus(String),
    #[error(
        "the input is modulo {0}, but a series is read over the rationals; write plain numbers"
    )]
    ModulusInSeries(String),
    #[error("expected an integer, found a fraction")]
    Fraction,
    #[error("the power is too large: the limit is {MAX_POWER_BITS} bits")]
    PowerTooLarge,
    #[error("this line does not continue the one above; join them with an operator")]
    SecondExpression,
    #[error("brackets are nested more than {MAX_NESTING} deep")]
    TooDeep,
    #[error("the degree is too large: the limit is {MAX_DEGREE}")]
    DegreeTooLarge,
    #[error("the integer is too large")]
    IntegerTooLarge,
    #[error("`{second}` is a second variable besides `{first}`; expected a polynomial in one")]
    SecondVariable { first: String, second: String },
    #[error("`{0}(...)` is not allowed in a polynomial; write `*` for a product")]
    Function(String),
    #[error(
        "only the operations on power series take an order term, as a term of the whole sum; \
         leave out the order term"
    )]
    OrderTerm,
    #[error("the title gives a {} × {} matrix, but it is {} × {}", stated[0], stated[1], found[0], found[1])]
    MatrixSize { stated: [u64; 2], found: [u64; 2] },
    #[error("expected `Mod(value, modulus)` with an integer modulus below 2^64")]
    Mod,
    #[error("an exponent must be an integer below 2^64, with no name in it")]
    Exponent,
    #[error("a negative power of the variable is not a polynomial")]
    NegativePower,
    #[error("division by zero: the denominator is 0 modulo {0}")]
    ZeroDenominator(u64),
    #[error("the division leaves a remainder, so this is not a polynomial")]
    Remainder,
    #[error("`{0}` is neither assigned above nor among the variables given")]
    UnknownName(String),
    #[error("`{0}` is a variable, so it cannot be assigned")]
    AssignedVariable(String),
    #[error("`{0}` is a matrix, which can stand only in `det(...)`")]
    MatrixAsValue(String),
    #[error("this result is never used; write `name = ...`, or make it the last line")]
    UnusedResult,
    #[error("determinants are nested more than {0} deep")]
    DeterminantsTooDeep(usize),
    #[error("there is not enough memory for the input")]
    OutOfMemory,
    #[error(
        "`{0}` of anything but a rational function of degree below 4096, or a small algebraic one, \
         cannot be shown to be D-finite"
    )]
    NotDFinite(String),
    #[error(
        "`{0}(...)` is not known; the functions are exp, log, sqrt, cbrt, sin, cos, tan, sec, csc, \
         cot, asin, atan and their hyperbolic twins, of one argument"
    )]
    UnknownFunction(String),
    #[error("an exponent must be a number, or the series cannot be shown to be D-finite")]
    VariableExponent,
    #[error("all {0} terms that were worked out cancel here; a divisor or radicand may be zero")]
    Cancellation(usize),
    #[error("this is no power series with rational coefficients: {0}")]
    NotRationalSeries(&'static str),
    #[error(transparent)]
    Series(#[from] papilio_dfinite::Error),
    #[error(transparent)]
    Arithmetic(#[from] papilio_field::Error),
}

/// An error at a byte offset. It is boxed to keep the results of the hot loops in registers.
#[derive(Debug)]
pub(crate) struct Fault(Box<(usize, ErrorKind)>);

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub(crate) fn offset(&self) -> usize {
        self.0.0
    }

    pub(crate) fn kind(&self) -> &ErrorKind {
        &self.0.1
    }

    pub(crate) fn is(&self, wanted: Doubt) -> bool {
        matches!(self.kind(), ErrorKind::Ambiguous { doubt, .. } if *doubt == wanted)
    }

    /// Of two failed readings, the one that got further is likely the one that was meant.
    pub(crate) fn or_further(self, other: Self) -> Self {
        if other.offset() > self.offset() { other } else { self }
    }
}

impl ErrorKind {
    /// A text states a modulus that is not the prime, or where there is none.
    pub(crate) fn wrong_modulus(stated: String, prime: Option<u64>) -> Self {
        match prime {
            Some(prime) => Self::OtherModulus { stated, prime },
            None => Self::StatedModulus(stated),
        }
    }

    #[cold]
    pub(crate) fn at(self, offset: usize) -> Fault {
        Fault(Box::new((offset, self)))
    }
}

impl Doubt {
    /// The refusal of `text`, which starts at `offset`.
    #[cold]
    pub(crate) fn at(self, text: &str, offset: usize) -> Fault {
        ErrorKind::Ambiguous { text: excerpt(text), doubt: self }.at(offset)
    }
}

/// Enough of `text` to recognise it in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 32;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
