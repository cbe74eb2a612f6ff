//! What Papilio allocates for the caller: handles, and results with public members.

use std::any::Any;

use crate::memory::{non_null, null};
use crate::status::Result;

/// The caller sees only the value, whose pointers lead into the storage.
#[repr(C)]
struct Owned<T> {
    value: T,
    storage: Box<dyn Any>,
}

pub(crate) unsafe fn give<T>(out: *mut *mut T, value: T, storage: impl Any) -> Result {
    let out = non_null(out, "out")?;
    let owned = Box::into_raw(Box::new(Owned { value, storage: Box::new(storage) }));
    // SAFETY: it is aligned and not null, so the caller vouches that it can be written.
    unsafe { out.write(owned.cast()) };
    Ok(())
}

/// Frees what came from [`give`].
pub(crate) unsafe fn free<T>(pointer: *mut T) {
    if !pointer.is_null() {
        // SAFETY: `give` made it from a box of this type, and the caller frees it only once.
        drop(unsafe { Box::from_raw(pointer.cast::<Owned<T>>()) });
    }
}

pub(crate) unsafe fn handle<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    // SAFETY: it is null, or came from `give` and is not yet freed. The value is first in `Owned`.
    unsafe { pointer.as_ref() }.ok_or_else(|| null(name))
}
