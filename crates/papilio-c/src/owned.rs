//! What Papilio allocates for the caller: handles, and results with public members.

use std::any::Any;

use papilio::Field;

use crate::memory::null;
use crate::status::Result;

/// The caller sees only the value, whose pointers lead into the storage.
#[repr(C)]
pub(crate) struct Owned<T> {
    value: T,
    storage: Box<dyn Any>,
}

impl<T> Owned<T> {
    pub(crate) fn new(value: T) -> Self {
        Self::with_storage(value, ())
    }

    pub(crate) fn with_storage(value: T, storage: impl Any) -> Self {
        Self { value, storage: Box::new(storage) }
    }
}

/// The pointer that the caller gives up to a `_free`.
pub(crate) type Returned<T> = Option<Box<Owned<T>>>;

#[cfg(test)]
impl<T: crate::declaration::CType> crate::declaration::CType for Returned<T> {
    fn declare(declarator: &str, header: &mut crate::declaration::Header) -> String {
        header.variable::<*mut T>(declarator)
    }
}

/// A type that C sees only through a pointer. [`handle!`] implements it.
pub(crate) trait Handle {
    /// The [`Field`] that the other arguments of a call belong to, or [`NoField`].
    type Context: Copy;

    fn context(&self) -> Self::Context;
}

/// The context of a call that has no field, and of an argument that needs none.
#[derive(Clone, Copy)]
pub(crate) struct NoField;

impl From<Field> for NoField {
    #[inline(always)]
    fn from(_: Field) -> Self {
        Self
    }
}

/// An object that does not tell its field, together with that.
pub(crate) struct Over<T> {
    pub(crate) field: Field,
    pub(crate) inner: T,
}

#[inline(always)]
pub(crate) unsafe fn handle<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    // SAFETY: it is null, or an `Owned` that is not yet freed, whose value comes first.
    unsafe { pointer.as_ref() }.ok_or_else(|| null(name))
}

pub(crate) unsafe fn handle_mut<'a, T>(pointer: *mut T, name: &str) -> Result<&'a mut T> {
    // SAFETY: the same, and the caller shares only handles that it passes as const.
    unsafe { pointer.as_mut() }.ok_or_else(|| null(name))
}

/// The field where it lies, for calls so short that they would feel a copy.
#[inline(always)]
pub(crate) unsafe fn field_at<'a>(field: *const Field) -> Result<&'a Field> {
    // SAFETY: the caller vouches for `field`.
    unsafe { handle(field, "field") }
}
