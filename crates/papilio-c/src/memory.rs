//! Reading the caller's arrays, and writing the caller's buffers.

use std::ptr::NonNull;

use papilio::{Elem, Error, Field, Poly};
use papilio_runtime::internal::try_zeroed;

use crate::status::Status::*;
use crate::status::{Failure, Result};

/// The caller's memory for a list of words: the first three members of FLINT's nmod_poly_struct.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Buffer {
    /// The words. It may be null if `capacity` is 0.
    pub data: *mut u64,
    /// How many it can hold.
    pub capacity: usize,
    /// Set by Papilio: how many were written, or how many a short buffer needs.
    pub length: usize,
}

pub(crate) fn null(name: &str) -> Failure {
    Failure(PAPILIO_NULL_POINTER, format!("`{name}` is null"))
}

pub(crate) fn non_null<T>(pointer: *mut T, name: &str) -> Result<NonNull<T>> {
    let pointer = NonNull::new(pointer).ok_or_else(|| null(name))?;
    if !pointer.is_aligned() {
        return Err(Failure(PAPILIO_INVALID, format!("`{name}` is not aligned")));
    }
    Ok(pointer)
}

/// An input, which must not be used once an output is written.
pub(crate) unsafe fn array<'a, T>(data: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    let data = non_null(data.cast_mut(), name)?;
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(Failure(PAPILIO_INVALID, format!("no array has the length {len} of `{name}`")));
    }
    // SAFETY: it is aligned, not null and not too long. The caller vouches for `len` items, and
    // writes no output while it uses them.
    Ok(unsafe { std::slice::from_raw_parts(data.as_ptr(), len) })
}

pub(crate) fn check_reduced(value: u64, modulus: u64, name: &str) -> Result {
    if value < modulus {
        return Ok(());
    }
    let message = format!("{name} is {value}, which is not less than the modulus {modulus}");
    Err(Failure(PAPILIO_UNREDUCED, message))
}

pub(crate) fn elem(field: Field, value: u64, name: &str) -> Result<Elem> {
    check_reduced(value, field.modulus(), name)?;
    Ok(field.elem(value))
}

pub(crate) unsafe fn elems(
    field: Field,
    data: *const u64,
    len: usize,
    name: &str,
) -> Result<Vec<Elem>> {
    // SAFETY: the caller vouches for `data`, and the slice ends with this call.
    let (values, modulus) = (unsafe { array(data, len, name) }?, field.modulus());
    let mut elems: Vec<Elem> = try_zeroed(len)?;
    if let Some(index) = values.iter().position(|&value| value >= modulus) {
        let error = Error::Unreduced { index, value: values[index], modulus };
        return Err(Failure(PAPILIO_UNREDUCED, format!("in `{name}`, {error}")));
    }
    // Read as an element, a residue a is a/R. One vector product by R corrects that.
    elems.copy_from_slice(bytemuck::cast_slice(values));
    field.scale_slice(&mut elems, field.elem(field.ring().encode(1)));
    Ok(elems)
}

pub(crate) unsafe fn poly(field: Field, data: *const u64, len: usize, name: &str) -> Result<Poly> {
    // SAFETY: the caller vouches for `data`.
    Ok(Poly::new(field, unsafe { elems(field, data, len, name) }?))
}

/// Writes one output.
pub(crate) unsafe fn store<T>(out: *mut T, value: T) -> Result {
    let out = non_null(out, "out")?;
    // SAFETY: it is aligned and not null, so the caller vouches that it can be written.
    unsafe { out.write(value) };
    Ok(())
}

/// Fills every buffer or none.
pub(crate) unsafe fn fill<const N: usize>(outputs: [(*mut Buffer, Vec<u64>); N]) -> Result {
    let mut places = [NonNull::dangling(); N];
    for (place, (out, _)) in places.iter_mut().zip(&outputs) {
        *place = non_null(*out, "an output buffer")?;
    }
    // SAFETY: each is aligned and not null, so the caller vouches that it holds a buffer.
    let buffers = places.map(|place: NonNull<Buffer>| unsafe { place.read() });
    let end = |it: &Buffer| it.data.addr().saturating_add(it.capacity.saturating_mul(8));
    for (i, a) in buffers.iter().enumerate() {
        if a.capacity > 0 {
            non_null(a.data, "data")?;
        }
        let meets = |b: &Buffer| a.data.addr().max(b.data.addr()) < end(a).min(end(b));
        if places[..i].contains(&places[i]) || buffers[..i].iter().any(meets) {
            return Err(Failure(PAPILIO_OVERLAP, "two output buffers overlap".to_owned()));
        }
    }
    for (out, words) in &outputs {
        // SAFETY: it was just read as a buffer, and no reference to it exists.
        unsafe { (**out).length = words.len() };
    }
    let pairs = || buffers.iter().zip(outputs.iter().map(|(_, words)| words));
    if let Some((buffer, words)) = pairs().find(|(buffer, words)| buffer.capacity < words.len()) {
        let (needed, capacity) = (words.len(), buffer.capacity);
        let message = format!("a result has {needed} words, but its buffer holds {capacity}");
        return Err(Failure(PAPILIO_SHORT_BUFFER, message));
    }
    for (buffer, words) in pairs().filter(|(_, words)| !words.is_empty()) {
        // SAFETY: `data` is aligned and not null, and the words fit the capacity for which the
        // caller vouches. They are our own, so they do not overlap it.
        unsafe { buffer.data.copy_from_nonoverlapping(words.as_ptr(), words.len()) };
    }
    Ok(())
}

pub(crate) unsafe fn put(out: *mut Buffer, poly: Poly) -> Result {
    // SAFETY: the caller vouches for `out`.
    unsafe { fill([(out, coeffs(poly))]) }
}

pub(crate) fn coeffs(poly: Poly) -> Vec<u64> {
    residues(poly.field(), poly.into_coeffs())
}

/// The values in the place of the elements: a result may fill the memory.
pub(crate) fn residues(field: Field, mut elems: Vec<Elem>) -> Vec<u64> {
    // The element whose word is 1 is 1/R.
    field.scale_slice(&mut elems, bytemuck::cast(1u64));
    bytemuck::cast_vec(elems)
}
