//! Statuses, their messages, and the guard that keeps all unwinding inside.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use papilio::{Error, sparse};
use papilio_runtime::internal::catch;

c_type!(
    /// The outcome of a call. Later versions may add failures.
    enum Status {
        /// Success.
        PAPILIO_OK = 0,
        /// A pointer that is needed is null.
        PAPILIO_NULL_POINTER = 1,
        /// An output buffer is too short. Each buffer's `length` is now what it needs.
        PAPILIO_SHORT_BUFFER = 2,
        /// A residue is not less than the modulus.
        PAPILIO_UNREDUCED = 3,
        /// Two output buffers overlap.
        PAPILIO_OVERLAP = 4,
        /// The problem has no answer, as with a composite modulus or a repeated point.
        PAPILIO_INVALID = 5,
        /// A divisor is zero, or has no inverse.
        PAPILIO_NOT_INVERTIBLE = 6,
        /// The size is too large for the memory.
        PAPILIO_OUT_OF_MEMORY = 7,
        /// A limit on variables, terms, probes or primes was reached.
        PAPILIO_LIMIT = 8,
        /// A callback ended the run.
        PAPILIO_CALLBACK = 9,
        /// A probe journal cannot be read or written, or belongs to another run.
        PAPILIO_JOURNAL = 10,
        /// A bug in Papilio.
        PAPILIO_INTERNAL = 11,
        /// The function that papilio_set_interrupt installed has stopped the work.
        PAPILIO_CANCELLED = 12,
    }
);

use Status::*;

#[derive(Debug, thiserror::Error)]
#[error("{1}")]
pub(crate) struct Failure(pub(crate) Status, pub(crate) String);

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Unreduced { .. } => PAPILIO_UNREDUCED,
            Error::OutOfMemory { .. } => PAPILIO_OUT_OF_MEMORY,
            Error::Cancelled => PAPILIO_CANCELLED,
            Error::PrimeLimit { .. } | Error::RejectionLimit { .. } | Error::TooLarge { .. } => {
                PAPILIO_LIMIT
            }
            Error::DivisionByZero
            | Error::NotInvertible { .. }
            | Error::NotCoprime { .. }
            | Error::SeriesNotInvertible
            | Error::ZeroModulusAt { .. }
            | Error::ZeroModulus => PAPILIO_NOT_INVERTIBLE,
            _ => PAPILIO_INVALID,
        };
        Self(status, error.to_string())
    }
}

impl From<sparse::Error> for Failure {
    fn from(error: sparse::Error) -> Self {
        use sparse::Error::*;
        match error {
            Engine(error) => error.into(),
            BlackBox(error) => match error.downcast() {
                Ok(failure) => *failure,
                Err(error) => Self(PAPILIO_CALLBACK, error.to_string()),
            },
            Journal { .. } => Self(PAPILIO_JOURNAL, error.to_string()),
            TooManyTerms { .. } | TooManyProbes { .. } => Self(PAPILIO_LIMIT, error.to_string()),
            _ => Self(PAPILIO_INVALID, error.to_string()),
        }
    }
}

thread_local!(static MESSAGE: RefCell<CString> = RefCell::default());

/// Runs the body of an exported function.
#[inline(always)]
pub(crate) fn guard(body: impl FnOnce() -> Result) -> Status {
    match catch_unwind(AssertUnwindSafe(|| catch(body)?)) {
        Ok(Ok(())) => PAPILIO_OK,
        Ok(Err(failure)) => report(Ok(failure)),
        Err(panic) => report(Err(panic)),
    }
}

#[cold]
fn report(outcome: std::thread::Result<Failure>) -> Status {
    let Failure(status, message) = match outcome {
        Ok(failure) => failure,
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            Failure(PAPILIO_INTERNAL, format!("a bug in Papilio: {text}"))
        }
    };
    // This fails only while the thread exits.
    let _ = MESSAGE.try_with(|last| last.replace(CString::new(message).unwrap_or_default()));
    status
}

/// The message of this thread's last failure.
pub(crate) fn last_message() -> *const c_char {
    MESSAGE.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("broken {}", line!() > 0)), PAPILIO_INTERNAL);
        assert_eq!(MESSAGE.take().to_str(), Ok("a bug in Papilio: broken true"));
    }
}
