//! The one error type of the exact engine.

use std::fmt::Display;

/// A result whose error is Papilio's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation has no answer for its input. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    // Any operation
    /// The operands belong to different fields.
    #[error("the operands are in different fields, modulo {left} and modulo {right}")]
    FieldMismatch {
        /// The modulus of the first operand.
        left: u64,
        /// The modulus of the second operand.
        right: u64,
    },
    /// A list does not have the length that another argument fixes.
    #[error("expected {expected} values, found {found}")]
    LengthMismatch {
        /// The length needed.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// A list is longer than the object that should take it.
    #[error("found {found} values, but there is room for {limit}")]
    TooLong {
        /// The greatest length allowed.
        limit: usize,
        /// The length given.
        found: usize,
    },
    /// A quantity passes one of Papilio's fixed limits.
    #[error("the {what} is too large: the limit is {limit}")]
    TooLarge {
        /// The quantity, for people.
        what: &'static str,
        /// The most that it may be.
        limit: u64,
    },
    /// The work needs more memory than the system will give.
    #[error("the size is too large: no memory for {} MiB", .words.div_ceil(1 << 17))]
    OutOfMemory {
        /// The number of 64-bit words asked for, or `u64::MAX` if it is more than that.
        words: u64,
    },
    /// A number that must be positive is zero.
    #[error("the {what} must not be zero")]
    ZeroArgument {
        /// The number, for people.
        what: &'static str,
    },
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A division that must be exact leaves a remainder.
    #[error("the division is not exact")]
    InexactDivision,
    /// `PAPILIO_BACKEND` names no back end.
    #[error("PAPILIO_BACKEND is `{name}`, not one of portable, neon, avx2, avx512, avx512-ifma")]
    UnknownBackend {
        /// The value of the variable.
        name: String,
    },
    /// A Las Vegas algorithm made only unlucky choices.
    #[error("{tries} random choices all failed: try another seed")]
    NoLuck {
        /// The bound on the tries.
        tries: u32,
    },
    /// A [`CancelToken`](crate::CancelToken) or a progress callback has stopped the work.
    #[error("the computation was cancelled")]
    Cancelled,

    // Fields and transforms
    /// The modulus of a field is not a prime.
    #[error("the modulus {modulus} is not prime")]
    NotPrime {
        /// The number that was given.
        modulus: u64,
    },
    /// A modulus is 0 or 1.
    #[error("the modulus {modulus} is less than 2")]
    ModulusTooSmall {
        /// The number that was given.
        modulus: u64,
    },
    /// A residue is not less than its modulus.
    #[error("the residue {value} at index {index} is not less than the modulus {modulus}")]
    Unreduced {
        /// Where it stands in its list.
        index: usize,
        /// The residue.
        value: u64,
        /// The modulus.
        modulus: u64,
    },
    /// An element of a list is zero where a unit is needed.
    #[error("the element at index {index} is zero and has no inverse")]
    NotInvertible {
        /// The first such element.
        index: usize,
    },
    /// An element has no square root.
    #[error("{value} is not a square modulo {modulus}")]
    NotSquare {
        /// The element.
        value: u64,
        /// The prime.
        modulus: u64,
    },
    /// The order does not divide p − 1.
    #[error("there is no root of unity of order {order} modulo {modulus}")]
    NoRootOfUnity {
        /// The order asked for.
        order: u64,
        /// The prime.
        modulus: u64,
    },
    /// The length of a transform is not a power of two.
    #[error("the transform length {len} is not a power of two")]
    NotPowerOfTwo {
        /// The length asked for.
        len: usize,
    },

    // Polynomials and points
    /// The zero polynomial was to be factored.
    #[error("the zero polynomial has no factorisation, and every element is a root of it")]
    ZeroPolynomial,
    /// The modulus is the zero polynomial.
    #[error("the modulus is the zero polynomial")]
    ZeroModulus,
    /// A polynomial has no inverse modulo another.
    #[error(
        "the polynomial is not invertible: it shares a factor of degree {degree} with the modulus"
    )]
    NotCoprime {
        /// The degree of their gcd.
        degree: usize,
    },
    /// A polynomial has no square root.
    #[error("the polynomial is not a square")]
    NotSquarePolynomial,
    /// A polynomial is not one in a power of x.
    #[error("the polynomial is none in x^{step}: it has a term in x^{exponent}")]
    NotDeflatable {
        /// The lowest exponent that the step does not divide.
        exponent: usize,
        /// The step.
        step: usize,
    },
    /// A factor was to be removed that can be removed for ever.
    #[error("the multiplicity is infinite: the polynomial is zero, or the factor is a constant")]
    EndlessMultiplicity,
    /// A polynomial that should have distinct irreducible factors of one degree has others.
    #[error("the polynomial is not a product of distinct irreducible factors of degree {degree}")]
    NotEqualDegree {
        /// That degree.
        degree: usize,
    },
    /// No rational function within the bounds has the given residue or series.
    #[error(
        "no fraction of degrees at most {numerator_degree} over {denominator_degree} fits the input"
    )]
    NoRationalFunction {
        /// The bound on the numerator.
        numerator_degree: usize,
        /// The bound on the denominator.
        denominator_degree: usize,
    },
    /// Two points that must differ are equal.
    #[error("the points at indices {first} and {second} are equal")]
    RepeatedPoint {
        /// The lower index.
        first: usize,
        /// The higher index.
        second: usize,
    },
    /// A sum of fractions is asked for at one of its poles.
    #[error("the point at index {point} equals the node at index {node}")]
    PointOnNode {
        /// The first such point.
        point: usize,
        /// The first node that it equals.
        node: usize,
    },

    // Power series
    /// A power series has no inverse.
    #[error("the series has no inverse: its constant term is zero")]
    SeriesNotInvertible,
    /// A power series has no inverse under composition.
    #[error("the series has no reversion: its coefficient of x is zero")]
    SeriesNotRevertible,
    /// The constant term of a series is not the one that an operation needs.
    #[error("the {operation} needs a series with constant term {expected}, not {found}")]
    ConstantTerm {
        /// The name of the operation, for people.
        operation: &'static str,
        /// The constant term needed.
        expected: u64,
        /// The constant term given.
        found: u64,
    },
    /// A coefficient of a series would need a division by the prime.
    #[error(
        "the {operation} has no {len} coefficients in characteristic {modulus}: that of x^{modulus} needs a division by {modulus}"
    )]
    PastCharacteristic {
        /// The name of the operation, for people.
        operation: &'static str,
        /// The number of coefficients asked for.
        len: usize,
        /// The prime.
        modulus: u64,
    },
    /// A power series has no square root.
    #[error("the series has no square root: its term {value}*x^{exponent} is not a square")]
    NoSquareRoot {
        /// The exponent of the lowest term, or in characteristic 2 the lowest odd one.
        exponent: usize,
        /// The coefficient of that term.
        value: u64,
    },

    // Matrices
    /// The rows of a matrix differ in length.
    #[error("the row at index {row} has {found} entries, but the first has {expected}")]
    UnevenRows {
        /// The first row that differs.
        row: usize,
        /// The length of the first row.
        expected: usize,
        /// The length of that row.
        found: usize,
    },
    /// The shapes of two matrices do not allow the operation.
    #[error("a {} × {} and a {} × {} matrix do not fit", .left.0, .left.1, .right.0, .right.1)]
    ShapeMismatch {
        /// The rows and columns of the first operand.
        left: (usize, usize),
        /// The rows and columns of the second operand.
        right: (usize, usize),
    },
    /// A matrix that must be square is not.
    #[error("the matrix is {rows} × {columns}, not square")]
    NotSquareMatrix {
        /// Its rows.
        rows: usize,
        /// Its columns.
        columns: usize,
    },

    // Chinese remaindering and lifting
    /// One of a list of moduli is zero.
    #[error("the modulus at index {index} is zero")]
    ZeroModulusAt {
        /// The first such modulus.
        index: usize,
    },
    /// Two moduli that must be coprime are not.
    #[error("the moduli at indices {first} and {second} share a factor")]
    SharedFactor {
        /// The lower index.
        first: usize,
        /// The higher index.
        second: usize,
    },
    /// Two primes that must differ are equal.
    #[error("the primes at indices {first} and {second} are equal")]
    RepeatedPrime {
        /// The lower index.
        first: usize,
        /// The higher index.
        second: usize,
    },
    /// Two congruences have no common solution.
    #[error(
        "the residues at indices {first} and {second} disagree modulo a common factor of their moduli"
    )]
    ResiduesDisagree {
        /// The lower index.
        first: usize,
        /// The higher index.
        second: usize,
    },
    /// No fraction within the bounds has the given residue.
    #[error("no fraction within the bounds has this residue")]
    NoFraction,
    /// The bounds on a fraction are so wide that two could have one residue.
    #[error("the bounds do not fix one fraction: twice their product exceeds the modulus")]
    AmbiguousBounds,
    /// The residues of a lift belong to no value within its bound.
    #[error("the entry at index {index} of the result exceeds the bound")]
    BoundExceeded {
        /// The first such entry.
        index: usize,
    },
    /// A lift has used all the primes that it was allowed.
    #[error("the lift has no result within its limit of {limit} primes")]
    PrimeLimit {
        /// The limit.
        limit: usize,
    },
    /// A lift has met too many useless primes in a row.
    #[error("the lift gave up after {limit} rejected or unlucky primes in a row")]
    RejectionLimit {
        /// The limit.
        limit: usize,
    },
    /// There are too few primes of the shape that was asked for.
    #[error("there are too few primes of {bits} bits that are 1 modulo 2^{two_adicity}")]
    OutOfPrimes {
        /// The length of the primes.
        bits: u32,
        /// The least exponent of 2 in p − 1.
        two_adicity: u32,
    },
}

/// # Errors
/// [`Error::LengthMismatch`] if the lengths differ.
#[inline]
pub fn check_len(expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::LengthMismatch { expected, found }) }
}

/// The outcome of an operator, which has no way to return an error.
#[inline]
#[track_caller]
pub fn or_panic<T>(result: Result<T, impl Display>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
