//! The types that the body of an exported function can return.

use std::ptr::null_mut;

use papilio::{Elem, Field, Poly};

use crate::memory::{Buffer, coeffs, fill, non_null, residues, store};
use crate::owned::{NoField, Owned};
use crate::status::Result;

/// What is written through one pointer.
pub(crate) trait Output: Sized {
    /// What the pointer leads to.
    type Place;
    /// [`Field`] or [`NoField`].
    type Context;

    unsafe fn write(self, out: *mut Self::Place, context: Self::Context) -> Result;

    /// Makes it one of several outputs. Unless that goes to a buffer, an aligned pointer must be all
    /// that [`write`](Self::write) needs to succeed.
    fn wait(self, out: *mut Self::Place, _: Self::Context) -> Pending<Self> {
        Pending::Other(out, self)
    }
}

/// One of several outputs. Only buffers can still fail, so they are filled first, and together.
pub(crate) enum Pending<T: Output> {
    Unwanted,
    Words(*mut Buffer, Vec<u64>),
    Other(*mut T::Place, T),
}

impl<T: Output> Pending<T> {
    pub(crate) fn new(
        value: T,
        out: *mut T::Place,
        name: &str,
        context: T::Context,
    ) -> Result<Self> {
        if out.is_null() {
            return Ok(Self::Unwanted);
        }
        let pending = value.wait(out, context);
        if let Self::Other(..) = pending {
            non_null(out, name)?;
        }
        Ok(pending)
    }

    /// Its buffer or null, and the words for that.
    pub(crate) fn buffer(&self) -> (*mut Buffer, &[u64]) {
        if let Self::Words(out, words) = self { (*out, words) } else { (null_mut(), &[]) }
    }

    /// Writes it, unless it has a buffer.
    pub(crate) unsafe fn finish(self, context: T::Context) -> Result {
        if let Self::Other(out, value) = self {
            // SAFETY: the caller vouches for the pointer.
            unsafe { value.write(out, context) }
        } else {
            Ok(())
        }
    }
}

macro_rules! stored {
    ($type:ty $(where $generic:ident)? => $place:ty, |$it:ident, $context:tt: $kind:ty| $value:expr) => {
        impl$(<$generic>)? Output for $type {
            type Place = $place;
            type Context = $kind;

            #[inline]
            unsafe fn write(self, out: *mut $place, $context: $kind) -> Result {
                let $it = self;
                // The check comes first, as what is boxed would leak.
                non_null(out, "out")?;
                // SAFETY: the caller vouches for `out`.
                unsafe { store(out, $value) }
            }
        }
    };
}

stored!(bool => bool, |it, _: NoField| it);
stored!(u64 => u64, |it, _: NoField| it);
stored!(usize => usize, |it, _: NoField| it);
stored!(Elem => u64, |it, field: Field| field.value(it));
stored!(Owned<T> where T => *mut T, |it, _: NoField| Box::into_raw(Box::new(it)).cast());

macro_rules! buffered {
    ($type:ty, |$it:ident, $context:tt: $kind:ty| $words:expr) => {
        impl Output for $type {
            type Place = Buffer;
            type Context = $kind;

            unsafe fn write(self, out: *mut Buffer, context: $kind) -> Result {
                // SAFETY: the caller vouches for `out`.
                unsafe { fill([self.wait(out, context).buffer()]) }
            }

            fn wait(self, out: *mut Buffer, $context: $kind) -> Pending<Self> {
                let $it = self;
                Pending::Words(out, $words)
            }
        }
    };
}

buffered!(Vec<u64>, |it, _: NoField| it);
buffered!(Vec<Elem>, |it, field: Field| residues(field, it));
buffered!(Poly, |it, _: NoField| coeffs(it));
