//! The one way from a Python call to the library and back.
//!
//! [`methods!`] makes a method of a docstring, a signature and a Rust expression. It reads each
//! argument into the receiver's ring, runs the expression as `runtime::run` does, and writes the result. A new
//! class implements [`Class`], and a new kind of value [`Argument`] or [`Output`].

use papilio::{IBig, UBig};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::convert::{Object, integer, to_int};
use crate::error::{Result, out_of_domain};

/// A class that wraps a value of the library.
pub(crate) trait Class {
    type Value: Sync;
    /// What numbers and polynomials are read into.
    type Ring: Copy + Sync;

    /// The value, its ring, and its [`Size`].
    fn parts(&self) -> (&Self::Value, Self::Ring, usize);
}

/// What a value adds to the size of a call, by which the GIL is kept or released.
pub(crate) trait Size {
    fn words(&self) -> usize;
}

pub(crate) trait Argument<'a, Ring>: Size + Sized {
    /// This may widen the ring, as from the integers to the rationals.
    fn read(ring: &mut Ring, object: &'a Object<'_>) -> Result<Self>;
}

pub(crate) trait Output<Ring: Copy>: Send + Sized {
    fn write(self, py: Python<'_>, ring: Ring) -> Result<Object<'_>>;

    /// A list, unless the type has an array.
    fn write_all(items: Vec<Self>, py: Python<'_>, ring: Ring) -> Result<Object<'_>> {
        let objects = items.into_iter().map(|item| item.write(py, ring));
        Ok(objects.collect::<Result<Vec<_>>>()?.into_bound_py_any(py)?)
    }
}

/// `methods! { impl Class (value, ring) { fn name(argument: Type) => expression; } }`.
///
/// The expression sees the receiver and its ring by the names in the header, and gives a
/// `papilio::Result`. The size of a call is that of its receiver and arguments, or what stands in
/// brackets before the arrow. With `impl Class from field`, the methods are static, and take a modulus
/// as their last argument.
macro_rules! methods {
    (impl $Class:ident ($value:ident, $ring:ident) {$(
        $(#[$($doc:tt)+])*
        fn $name:ident($($arg:ident: $Type:ty),*) $([$size:expr])? => $body:expr;
    )+}) => {
        #[pyo3::pymethods]
        impl $Class {$(
            $(#[$($doc)+])*
            pub(crate) fn $name<'py>(
                &self,
                py: pyo3::Python<'py>,
                $($arg: &$crate::convert::Object<'py>),*
            ) -> $crate::error::Result<$crate::convert::Object<'py>> {
                let ($value, $ring, words) = $crate::method::Class::parts(self);
                $crate::method::methods!(@call py, $ring, words, ($($arg: $Type),*) $([$size])? => $body)
            }
        )+}
    };
    (impl $Class:ident from $field:ident {$(
        $(#[$($doc:tt)+])*
        fn $name:ident($($arg:ident: $Type:ty),*) $([$size:expr])? => $body:expr;
    )+}) => {
        #[pyo3::pymethods]
        impl $Class {$(
            $(#[$($doc)+])*
            #[staticmethod]
            fn $name<'py>(
                $($arg: &$crate::convert::Object<'py>,)*
                modulus: &$crate::convert::Object<'py>,
            ) -> $crate::error::Result<$crate::convert::Object<'py>> {
                let (py, $field, words) = (modulus.py(), $crate::field::field_of(modulus)?, 0usize);
                $crate::method::methods!(@call py, $field, words, ($($arg: $Type),*) $([$size])? => $body)
            }
        )+}
    };
    (@call $py:ident, $ring:ident, $words:ident, ($($arg:ident: $Type:ty),*) $([$size:expr])? => $body:expr) => {{
        #[allow(unused_mut, reason = "only arguments widen it")]
        let mut $ring = $ring;
        $(let $arg: $Type = $crate::method::Argument::read(&mut $ring, $arg)?;)*
        let _words = $words $(.saturating_add($crate::method::Size::words(&$arg)))*;
        $(let _words = $size;)?
        let result = $crate::runtime::run::<_, papilio::Error>($py, _words, || $body)?;
        $crate::method::Output::write(result, $py, $ring)
    }};
}
pub(crate) use methods;

/// An optional argument for which `None` is an error.
pub(crate) struct Given<'py>(pub(crate) Option<Object<'py>>);

impl<'py> FromPyObject<'_, 'py> for Given<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(Some(object.to_owned())))
    }
}

/// A length or a count.
impl<Ring> Argument<'_, Ring> for usize {
    fn read(_: &mut Ring, object: &Object<'_>) -> Result<Self> {
        Ok(object.extract()?)
    }
}

impl Size for usize {
    fn words(&self) -> usize {
        *self
    }
}

/// An exponent of any sign.
impl<Ring> Argument<'_, Ring> for IBig {
    fn read(_: &mut Ring, object: &Object<'_>) -> Result<Self> {
        integer(object)
    }
}

impl Size for IBig {
    fn words(&self) -> usize {
        64 * self.as_sign_words().1.len()
    }
}

/// An exponent that is not negative.
impl<Ring> Argument<'_, Ring> for UBig {
    fn read(_: &mut Ring, object: &Object<'_>) -> Result<Self> {
        integer(object)?.try_into().map_err(|_| out_of_domain("the exponent is negative"))
    }
}

impl Size for UBig {
    fn words(&self) -> usize {
        self.as_ibig().words()
    }
}

impl<Ring: Copy> Output<Ring> for usize {
    fn write(self, py: Python<'_>, _: Ring) -> Result<Object<'_>> {
        Ok(self.into_bound_py_any(py)?)
    }
}

impl<Ring: Copy> Output<Ring> for bool {
    fn write(self, py: Python<'_>, _: Ring) -> Result<Object<'_>> {
        Ok(self.into_bound_py_any(py)?)
    }
}

impl<Ring: Copy> Output<Ring> for UBig {
    fn write(self, py: Python<'_>, _: Ring) -> Result<Object<'_>> {
        to_int(py, self.as_ibig())
    }
}

impl<Ring: Copy, T: Output<Ring>> Output<Ring> for Vec<T> {
    fn write(self, py: Python<'_>, ring: Ring) -> Result<Object<'_>> {
        T::write_all(self, py, ring)
    }
}

impl<Ring: Copy, A: Output<Ring>, B: Output<Ring>> Output<Ring> for (A, B) {
    fn write(self, py: Python<'_>, ring: Ring) -> Result<Object<'_>> {
        Ok((self.0.write(py, ring)?, self.1.write(py, ring)?).into_bound_py_any(py)?)
    }
}

impl<Ring: Copy, T: Output<Ring>> Output<Ring> for [T; 2] {
    fn write(self, py: Python<'_>, ring: Ring) -> Result<Object<'_>> {
        <(T, T)>::from(self).write(py, ring)
    }
}

impl<Ring: Copy, T: Output<Ring>> Output<Ring> for (T, T, T) {
    fn write(self, py: Python<'_>, ring: Ring) -> Result<Object<'_>> {
        let (first, second) = (self.0.write(py, ring)?, self.1.write(py, ring)?);
        Ok((first, second, self.2.write(py, ring)?).into_bound_py_any(py)?)
    }
}
