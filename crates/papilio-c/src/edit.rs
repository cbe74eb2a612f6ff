//! Results of linear cost that are made in the caller's memory: an input moves to the output, and a
//! kernel changes it there. Nothing can fail once the words have moved.

use std::marker::PhantomData;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use papilio::{Elem, Field};
use papilio_runtime::internal::{self as runtime, Need, Scratch};

use crate::input::Words;
use crate::memory::{Buffer, List, non_null, reserve};
use crate::output::Output;
use crate::status::Result;

/// Changes its target, given a second input and a constant. It captures nothing, so it cannot read
/// an input that the target has replaced.
type Kernel = fn(Field, &mut [Elem], &[Elem], Elem);

/// A vector for a plain array of its length. It holds the inputs as raw parts, which may outlive a
/// write to the same memory.
pub(crate) struct Edit<'a> {
    source: List<Elem>,
    other: List<Elem>,
    constant: Elem,
    kernel: Kernel,
    inputs: PhantomData<Words<'a>>,
}

impl<'a> Edit<'a> {
    #[inline]
    pub(crate) fn new(source: Words<'a>, other: Words<'a>, constant: Elem, kernel: Kernel) -> Self {
        let [source, other] = [source, other].map(|it| (it.as_ptr(), it.len()));
        Self { source, other, constant, kernel, inputs: PhantomData }
    }

    #[inline]
    pub(crate) fn map(source: Words<'a>, constant: Elem, kernel: Kernel) -> Self {
        Self::new(source, &[], constant, kernel)
    }

    #[inline]
    pub(crate) fn copy(source: Words<'a>) -> Self {
        Self::map(source, Elem::ZERO, |_, _, _, _| ())
    }

    /// The polynomial with these coefficients, of which the last is not zero, times x^`zeros`.
    #[inline]
    pub(crate) fn shifted(self, zeros: usize) -> PolyEdit<'a> {
        debug_assert_eq!(self.other.1, 0);
        PolyEdit { zeros: if self.source.1 == 0 { 0 } else { zeros }, edit: self }
    }

    /// The polynomial with these coefficients, of which the last is not zero.
    #[inline]
    pub(crate) fn poly(self) -> PolyEdit<'a> {
        self.shifted(0)
    }

    /// `out` has room for the source, and `other` lies elsewhere.
    #[inline(always)]
    unsafe fn apply(&self, out: *mut Elem, other: &[Elem], field: Field) {
        let (source, len) = self.source;
        // SAFETY: the caller vouches for the room. The copy allows for overlap, and then the source
        // is done with.
        let target = unsafe {
            if out.cast_const() != source {
                out.copy_from(source, len);
            }
            from_raw_parts_mut(out, len)
        };
        (self.kernel)(field, target, other, self.constant);
    }
}

impl Output for Edit<'_> {
    type Place = u64;
    type Context = Field;

    #[inline(always)]
    unsafe fn write(self, out: *mut u64, field: Field) -> Result {
        let (len, (mut other, other_len)) = (self.source.1, self.other);
        if len == 0 {
            return Ok(());
        }
        let (out, mut scratch) = (non_null(out, "out")?.as_ptr().cast::<Elem>(), Scratch::new());
        if out.addr() < other.addr() + 8 * other_len && other.addr() < out.addr() + 8 * len {
            runtime::Buffer::need(other_len).request()?;
            let copy = scratch.take(other_len);
            // SAFETY: these are the parts of an input, and nothing is written yet.
            copy.copy_from_slice(unsafe { from_raw_parts(other, other_len) });
            other = copy.as_ptr();
        }
        // SAFETY: the caller vouches for `len` words at `out`, and `other` now lies elsewhere.
        unsafe { self.apply(out, from_raw_parts(other, other_len), field) };
        Ok(())
    }
}

/// A polynomial for a buffer: zeros, and then an [`Edit`] of one input.
pub(crate) struct PolyEdit<'a> {
    zeros: usize,
    edit: Edit<'a>,
}

impl Output for PolyEdit<'_> {
    type Place = Buffer;
    type Context = Field;

    #[inline(always)]
    unsafe fn write(self, out: *mut Buffer, field: Field) -> Result {
        let Self { zeros, edit } = self;
        let len = zeros.saturating_add(edit.source.1);
        // This refuses a length that no buffer can have.
        Need::request_for(len, || Need::NONE)?;
        // SAFETY: the caller vouches for `out`, which then has room for `len` words. The zeros come
        // last, as the source may lie in their place.
        unsafe {
            let data = reserve(out, len)?;
            if len > 0 {
                edit.apply(data.add(zeros).cast(), &[], field);
                data.write_bytes(0, zeros);
            }
        }
        Ok(())
    }
}
