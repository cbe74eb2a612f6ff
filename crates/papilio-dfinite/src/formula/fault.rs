//! Why a formula has no answer, and where.

use crate::error::Error;
use crate::truncated::Function;

/// What is wrong with a part of a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// An error of the operation on series.
    Series(Error),
    /// The part is no power series over the rationals, for this reason.
    NotRational(&'static str),
    /// The argument of this function is not known to leave it D-finite.
    NotDFinite(Function),
    /// An exponent has the variable, where an equation is wanted.
    VariableExponent,
    /// The numerator or the denominator of an exponent does not fit a word.
    LongExponent,
    /// The part is still undecided at this working precision.
    Cancellation(usize),
}

/// A cause, and the place of the part that has it. An error of the whole has no place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What is wrong.
    pub cause: Cause,
    /// The place that the part was given.
    pub at: Option<usize>,
}

impl<E: Into<Error>> From<E> for Cause {
    fn from(error: E) -> Self {
        Self::Series(error.into())
    }
}

impl<E: Into<Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Self { cause: error.into().into(), at: None }
    }
}

impl Cause {
    pub(super) const NOT_ZERO: Self = Self::NotRational("the argument must be 0 at 0");
    pub(super) const NOT_ONE: Self = Self::NotRational("the argument must be 1 at 0");

    /// A lack of memory is no fault of any part.
    pub(super) fn at(self, at: usize) -> Fault {
        let fault = Fault { cause: self, at: None };
        Fault { at: (!fault.lacks_memory()).then_some(at), ..fault }
    }
}

impl Fault {
    pub(super) fn lacks_memory(&self) -> bool {
        matches!(self.cause, Cause::Series(Error::Engine(papilio_field::Error::OutOfMemory { .. })))
    }
}
