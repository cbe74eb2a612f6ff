//! Reading the caller's arrays, and writing the caller's buffers.
//!
//! Montgomery form is linear: the residue a is the word of the element a/R. So most arithmetic reads
//! the caller's words as they are, and corrects a power of R in the result, if there is one.

use std::fmt::Display;
use std::ptr::{NonNull, null_mut};
use std::slice::{from_raw_parts, from_raw_parts_mut};

use bytemuck::{cast, cast_slice};
use papilio::{Elem, Error, Field, Poly};
use papilio_field::internal::{are_reduced, kernels};
use papilio_poly::internal::trimmed;
use papilio_runtime::internal::try_zeroed;

use crate::status::Status::*;
use crate::status::{Failure, Result};

c_type!(
    /// The caller's memory for a list of words: the first three members of FLINT's nmod_poly_struct.
    struct Buffer {
        /// The words. It may be null if `capacity` is 0.
        data: *mut u64,
        /// How many it can hold.
        capacity: usize,
        /// Set by Papilio: how many were written, or how many a short buffer needs.
        length: usize,
    }
);

#[cold]
pub(crate) fn null(name: &str) -> Failure {
    Failure(PAPILIO_NULL_POINTER, format!("`{name}` is null"))
}

#[cold]
fn short_buffer(needed: usize, capacity: usize) -> Failure {
    Failure(
        PAPILIO_SHORT_BUFFER,
        format!("a result has {needed} words, but its buffer holds {capacity}"),
    )
}

#[cold]
fn invalid(message: std::fmt::Arguments<'_>) -> Failure {
    Failure(PAPILIO_INVALID, message.to_string())
}

#[inline]
pub(crate) fn non_null<T>(pointer: *mut T, name: &str) -> Result<NonNull<T>> {
    let pointer = NonNull::new(pointer).ok_or_else(|| null(name))?;
    if !pointer.is_aligned() {
        return Err(invalid(format_args!("`{name}` is not aligned")));
    }
    Ok(pointer)
}

/// An input, which must not be used once an output is written.
#[inline]
pub(crate) unsafe fn array<'a, T>(data: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    let data = non_null(data.cast_mut(), name)?;
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(invalid(format_args!("no array has the length {len} of `{name}`")));
    }
    // SAFETY: it is aligned, not null and not too long. The caller vouches for `len` items, and
    // writes no output while it uses them.
    Ok(unsafe { from_raw_parts(data.as_ptr(), len) })
}

#[inline]
pub(crate) fn elem(field: Field, value: u64, name: impl Display) -> Result<Elem> {
    let modulus = field.modulus();
    if value < modulus {
        return Ok(field.elem(value));
    }
    let message = format!("{name} is {value}, which is not less than the modulus {modulus}");
    Err(Failure(PAPILIO_UNREDUCED, message))
}

/// Residues, each read as the element a/R.
#[inline]
pub(crate) fn words<'a>(field: Field, values: &'a [u64], name: &str) -> Result<&'a [Elem]> {
    let modulus = field.modulus();
    if !are_reduced(field.token(), modulus, values, &[])
        && let Some(index) = values.iter().position(|&value| value >= modulus)
    {
        let error = Error::Unreduced { index, value: values[index], modulus };
        return Err(Failure(PAPILIO_UNREDUCED, format!("in `{name}`, {error}")));
    }
    Ok(cast_slice(values))
}

/// An array and its length.
pub(crate) type List<T = u64> = (*const T, usize);

/// The polynomial `a` as [`words`], without trailing zeros.
#[inline(always)]
pub(crate) unsafe fn operand<'a>(field: &Field, a: List) -> Result<&'a [Elem]> {
    // SAFETY: the caller vouches for `a`.
    unsafe { operands(field, a, (NonNull::dangling().as_ptr(), 0)) }.map(|[a, _]| a)
}

/// The same for `a` and `b`, which one pass checks.
#[inline(always)]
pub(crate) unsafe fn operands<'a>(field: &Field, a: List, b: List) -> Result<[&'a [Elem]; 2]> {
    // SAFETY: the caller vouches for `a` and `b`.
    match unsafe { unchecked_operands(a, b) } {
        Some([a, b])
            if are_reduced(field.token(), field.modulus(), cast_slice(a), cast_slice(b)) =>
        {
            Ok([a, b])
        }
        // SAFETY: the same.
        _ => unsafe { operands_one_by_one(field, a, b) },
    }
}

/// Finds what is wrong with them, unless it is only that an empty one is null.
#[cold]
unsafe fn operands_one_by_one<'a>(field: &Field, a: List, b: List) -> Result<[&'a [Elem]; 2]> {
    // SAFETY: the caller vouches for `a` and `b`.
    let read = |(data, len), name| words(*field, unsafe { array(data, len, name) }?, name);
    Ok([read(a, "a")?, read(b, "b")?].map(trimmed))
}

/// [`operands`] whose words may still be unreduced, if both are proper arrays.
#[inline(always)]
pub(crate) unsafe fn unchecked_operands<'a>(
    (a, a_len): List,
    (b, b_len): List,
) -> Option<[&'a [Elem]; 2]> {
    let is_long = (a_len | b_len) >> (usize::BITS - 4) != 0;
    if a.is_null() || b.is_null() || (a.addr() | b.addr()) % align_of::<u64>() != 0 || is_long {
        return None;
    }
    // SAFETY: both are aligned, not null and not too long, and the caller vouches for the rest.
    let (a, b) = unsafe { (from_raw_parts(a.cast(), a_len), from_raw_parts(b.cast(), b_len)) };
    Some([trimmed(a), trimmed(b)])
}

/// The element R, whose product with a/R is a.
#[inline]
pub(crate) fn radix(field: Field) -> Elem {
    cast(field.ring().r_squared())
}

/// The element 1/R, whose word is 1.
pub(crate) const INVERSE_RADIX: Elem = bytemuck::must_cast(1u64);

pub(crate) fn elems(field: Field, values: &[u64], name: &str) -> Result<Vec<Elem>> {
    let mut elems: Vec<Elem> = try_zeroed(values.len())?;
    kernels::scaled(field, &mut elems, words(field, values, name)?, radix(field));
    Ok(elems)
}

/// Writes one output.
#[inline]
pub(crate) unsafe fn store<T>(out: *mut T, value: T) -> Result {
    let out = non_null(out, "out")?;
    // SAFETY: it is aligned and not null, so the caller vouches that it can be written.
    unsafe { out.write(value) };
    Ok(())
}

/// Writes an output array, whose length the call fixes.
pub(crate) unsafe fn store_all<T: Copy>(out: *mut T, values: &[T]) -> Result {
    let out = non_null(out, "out")?;
    // SAFETY: it is aligned and not null, so the caller vouches for that length. The values are our own.
    unsafe { out.as_ptr().copy_from_nonoverlapping(values.as_ptr(), values.len()) };
    Ok(())
}

/// The first `len` words of the caller's buffer, if it has them and no input lies there. Whoever
/// writes them must not read them, nor fail afterwards, and ends with [`set_length`].
#[inline(always)]
pub(crate) unsafe fn free_words<'a>(
    out: *mut Buffer,
    len: usize,
    [a, b]: [&[Elem]; 2],
) -> Option<&'a mut [Elem]> {
    if out.is_null() || !out.is_aligned() {
        return None;
    }
    // SAFETY: it is aligned and not null, so the caller vouches that it holds a buffer.
    let Buffer { data, capacity, .. } = unsafe { out.read() };
    let is_apart = |input: &[Elem]| {
        let (start, from) = (data.addr(), input.as_ptr().addr());
        from.wrapping_sub(start) >= 8 * len && start.wrapping_sub(from) >= size_of_val(input)
    };
    let is_free =
        len <= capacity && !data.is_null() && data.is_aligned() && is_apart(a) && is_apart(b);
    // SAFETY: the caller vouches for the capacity, and no input lies in these words.
    is_free.then(|| unsafe { from_raw_parts_mut(data.cast(), len) })
}

/// Completes a result that was written to [`free_words`].
#[inline(always)]
pub(crate) unsafe fn set_length(out: *mut Buffer, len: usize) -> Result {
    // SAFETY: `free_words` has read it as a buffer.
    unsafe { (*out).length = len };
    Ok(())
}

/// [`fill`] with the words of elements, less trailing zeros.
#[inline(always)]
pub(crate) unsafe fn put_words<const N: usize>(outputs: [(*mut Buffer, &[Elem]); N]) -> Result {
    // SAFETY: the caller vouches for the buffers.
    unsafe { fill(outputs.map(|(out, elems)| (out, cast_slice::<_, u64>(trimmed(elems))))) }
}

/// Fills every buffer or none.
#[inline(always)]
pub(crate) unsafe fn fill<const N: usize>(
    outputs: [(*mut Buffer, impl std::ops::Deref<Target = [u64]>); N],
) -> Result {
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
        return Err(short_buffer(words.len(), buffer.capacity));
    }
    for (buffer, words) in pairs() {
        // A call of `memcpy` would wait long for words that were just stored one by one.
        const FEW: usize = 8;
        // SAFETY: if there are words, `data` is aligned and not null, and they fit the capacity for
        // which the caller vouches. They are our own, so they do not overlap it.
        unsafe {
            if words.len() > FEW {
                buffer.data.copy_from_nonoverlapping(words.as_ptr(), words.len());
            } else {
                for i in (0..FEW).filter(|&i| i < words.len()) {
                    buffer.data.add(i).write(words[i]);
                }
            }
        }
    }
    Ok(())
}

/// [`fill`] for the buffers that are not null.
pub(crate) unsafe fn fill_wanted<const N: usize>(
    mut outputs: [(*mut Buffer, &[u64]); N],
) -> Result {
    let mut stand_ins = [Buffer { data: null_mut(), capacity: 0, length: 0 }; N];
    for (output, stand_in) in outputs.iter_mut().zip(&mut stand_ins) {
        if output.0.is_null() {
            *output = (stand_in, &[]);
        }
    }
    // SAFETY: the caller vouches for its buffers, and the others get no words.
    unsafe { fill(outputs) }
}

/// Sets the length of a buffer, and returns its words if it has so many. Nothing may fail afterwards.
#[inline]
pub(crate) unsafe fn reserve(out: *mut Buffer, len: usize) -> Result<*mut u64> {
    // SAFETY: it is aligned and not null, so the caller vouches that it holds a buffer.
    let Buffer { data, capacity, .. } = unsafe { non_null(out, "an output buffer")?.read() };
    if capacity > 0 {
        non_null(data, "data")?;
    }
    // SAFETY: the same.
    unsafe { (*out).length = len };
    if capacity < len { Err(short_buffer(len, capacity)) } else { Ok(data) }
}

pub(crate) fn coeffs(poly: Poly) -> Vec<u64> {
    residues(poly.field(), poly.into_coeffs())
}

/// The values in the place of the elements: a result may fill the memory.
pub(crate) fn residues(field: Field, mut elems: Vec<Elem>) -> Vec<u64> {
    field.scale_slice(&mut elems, INVERSE_RADIX);
    bytemuck::cast_vec(elems)
}
