//! The functions of `papilio.h`, declared as a C program sees them.

use std::ffi::{CStr, c_char, c_int, c_void};

use anyhow::{Result, bail};
// Nothing names the crate otherwise, and it would not be linked.
use papilio_c as _;

pub type Status = c_int;
pub type Words = *const u64;
pub type FieldPtr = *const c_void;

/// `papilio_buffer`.
#[repr(C)]
pub struct RawBuffer {
    data: *mut u64,
    capacity: usize,
    length: usize,
}

pub type Out = *mut RawBuffer;

#[rustfmt::skip]
unsafe extern "C" {
    safe fn papilio_set_threads(count: usize) -> Status;
    safe fn papilio_last_error() -> *const c_char;
    fn papilio_field_new(out: *mut FieldPtr, prime: u64) -> Status;
    fn papilio_field_free(field: FieldPtr);
    pub fn papilio_poly_add(out: Out, a: Words, m: usize, b: Words, n: usize, k: FieldPtr) -> Status;
    pub fn papilio_poly_mul(out: Out, a: Words, m: usize, b: Words, n: usize, k: FieldPtr) -> Status;
    pub fn papilio_poly_gcd(out: Out, a: Words, m: usize, b: Words, n: usize, k: FieldPtr) -> Status;
    pub fn papilio_poly_mullow(out: Out, a: Words, m: usize, b: Words, n: usize, len: usize, k: FieldPtr) -> Status;
    pub fn papilio_poly_inv_series(out: Out, a: Words, m: usize, len: usize, k: FieldPtr) -> Status;
    pub fn papilio_poly_divrem(q: Out, r: Out, a: Words, m: usize, b: Words, n: usize, k: FieldPtr) -> Status;
    pub fn papilio_poly_resultant(out: *mut u64, a: Words, m: usize, b: Words, n: usize, k: FieldPtr) -> Status;
    pub fn papilio_poly_evaluate(out: *mut u64, a: Words, m: usize, point: u64, k: FieldPtr) -> Status;
}

/// Turns a failure of this thread's last call into an error.
pub fn check(status: Status) -> Result<()> {
    if status != 0 {
        // SAFETY: the message is a string that lasts until the next call.
        bail!("{}", unsafe { CStr::from_ptr(papilio_last_error()) }.to_string_lossy());
    }
    Ok(())
}

pub fn set_threads(count: usize) -> Result<()> {
    check(papilio_set_threads(count))
}

/// An owned `papilio_field`.
pub struct Field(FieldPtr);

impl Field {
    pub fn new(prime: u64) -> Result<Self> {
        let mut raw = std::ptr::null();
        // SAFETY: `raw` can be written.
        check(unsafe { papilio_field_new(&mut raw, prime) })?;
        Ok(Self(raw))
    }

    pub fn as_ptr(&self) -> FieldPtr {
        self.0
    }
}

impl Drop for Field {
    fn drop(&mut self) {
        // SAFETY: the field is live, and is not used again.
        unsafe { papilio_field_free(self.0) }
    }
}

/// A `papilio_buffer` with its memory.
pub struct Buffer {
    raw: RawBuffer,
    words: Vec<u64>,
}

impl Buffer {
    pub fn new(capacity: usize) -> Self {
        let mut words = vec![0; capacity];
        Self { raw: RawBuffer { data: words.as_mut_ptr(), capacity, length: 0 }, words }
    }

    pub fn as_mut_ptr(&mut self) -> Out {
        &mut self.raw
    }

    /// What the last call wrote.
    pub fn into_words(mut self) -> Vec<u64> {
        self.words.truncate(self.raw.length);
        self.words
    }
}
