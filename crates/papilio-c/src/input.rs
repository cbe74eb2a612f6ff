//! The types that the body of an exported function can ask for.

use papilio::{Elem, Field, Poly};

use crate::memory::{List, array, elem, elems, words};
use crate::owned::{NoField, Returned};
use crate::status::Result;

/// What is made from one parameter.
pub(crate) trait Scalar: Sized {
    /// The type of the parameter.
    type Raw;
    /// [`Field`] or [`NoField`].
    type Context;

    unsafe fn read(raw: Self::Raw, name: &str, context: Self::Context) -> Result<Self>;
}

as_it_is!(bool);
as_it_is!(u64);
as_it_is!(usize);
as_it_is!(*const T where T);
as_it_is!(*mut T where T);
as_it_is!(Returned<T> where T);

impl Scalar for Elem {
    type Raw = u64;
    type Context = Field;

    #[inline]
    unsafe fn read(value: u64, name: &str, field: Field) -> Result<Self> {
        elem(field, value, format_args!("`{name}`"))
    }
}

/// What is made from a pointer and a length.
pub(crate) trait Array: Sized {
    /// What the pointer leads to.
    type Item;
    /// [`Field`] or [`NoField`].
    type Context;

    unsafe fn read(list: List<Self::Item>, name: &str, context: Self::Context) -> Result<Self>;
}

/// Unchecked, for a body that follows the pointer itself.
impl<T> Array for List<T> {
    type Item = T;
    type Context = NoField;

    #[inline(always)]
    unsafe fn read(list: Self, _: &str, _: NoField) -> Result<Self> {
        Ok(list)
    }
}

impl Array for &[u64] {
    type Item = u64;
    type Context = NoField;

    #[inline]
    unsafe fn read((data, len): List, name: &str, _: NoField) -> Result<Self> {
        // SAFETY: the caller vouches for the list.
        unsafe { array(data, len, name) }
    }
}

/// Residues where they lie, each read as the element a/R.
pub(crate) type Words<'a> = &'a [Elem];

impl Array for Words<'_> {
    type Item = u64;
    type Context = Field;

    #[inline]
    unsafe fn read((data, len): List, name: &str, field: Field) -> Result<Self> {
        // SAFETY: the caller vouches for the list.
        words(field, unsafe { array(data, len, name) }?, name)
    }
}

impl Array for Vec<Elem> {
    type Item = u64;
    type Context = Field;

    unsafe fn read((data, len): List, name: &str, field: Field) -> Result<Self> {
        // SAFETY: the caller vouches for the list.
        elems(field, unsafe { array(data, len, name) }?, name)
    }
}

impl Array for Poly {
    type Item = u64;
    type Context = Field;

    unsafe fn read(list: List, name: &str, field: Field) -> Result<Self> {
        // SAFETY: the caller vouches for the list.
        Ok(Self::new(field, unsafe { Vec::read(list, name, field) }?))
    }
}
