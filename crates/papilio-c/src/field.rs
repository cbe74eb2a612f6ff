//! Prime fields and their elements.

use papilio::Field;

use crate::memory::{elem, store};
use crate::owned::{free, give, handle};
use crate::status::{Result, Status, guard};

/// The integers modulo a prime. What is made from a field may outlive it.
#[derive(Debug)]
pub struct FieldHandle(Field);

pub(crate) unsafe fn field_of(field: *const FieldHandle) -> Result<Field> {
    // SAFETY: the caller vouches for `field`.
    unsafe { field_at(field) }.copied()
}

/// The field where it lies, for calls so short that they would feel a copy.
#[inline(always)]
pub(crate) unsafe fn field_at<'a>(field: *const FieldHandle) -> Result<&'a Field> {
    // SAFETY: the caller vouches for `field`.
    Ok(&unsafe { handle(field, "field") }?.0)
}

/// The field of any prime below 2^64. A composite number is PAPILIO_INVALID.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_new(out: *mut *mut FieldHandle, prime: u64) -> Status {
    // SAFETY: the caller vouches for `out`.
    guard(|| unsafe { give(out, FieldHandle(Field::new(prime)?), ()) })
}

/// Frees a field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_free(field: *mut FieldHandle) {
    // SAFETY: the caller gives up `field`, which is null or came from `give`.
    unsafe { free(field) };
}

/// The prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_modulus(out: *mut u64, field: *const FieldHandle) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.modulus())
    })
}

/// a + b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_add(
    out: *mut u64,
    a: u64,
    b: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.value(field.add(elem(field, a, "`a`")?, elem(field, b, "`b`")?)))
    })
}

/// a - b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_sub(
    out: *mut u64,
    a: u64,
    b: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.value(field.sub(elem(field, a, "`a`")?, elem(field, b, "`b`")?)))
    })
}

/// a * b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_mul(
    out: *mut u64,
    a: u64,
    b: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.value(field.mul(elem(field, a, "`a`")?, elem(field, b, "`b`")?)))
    })
}

/// 1/a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_inv(
    out: *mut u64,
    a: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.value(field.inv(elem(field, a, "`a`")?)?))
    })
}

/// a^exponent. 0^0 is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_pow(
    out: *mut u64,
    a: u64,
    exponent: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.value(field.pow(elem(field, a, "`a`")?, exponent)))
    })
}

/// The smaller square root, or PAPILIO_INVALID.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_sqrt(
    out: *mut u64,
    a: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.value(field.sqrt(elem(field, a, "`a`")?)?))
    })
}

/// g^((p - 1)/order), for the least generator g. The order must divide p - 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_field_root_of_unity(
    out: *mut u64,
    order: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, field.value(field.root_of_unity(order)?))
    })
}
