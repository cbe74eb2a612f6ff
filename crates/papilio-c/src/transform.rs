//! Number-theoretic transforms, and products modulo any number.

use papilio::ntt::{Plan, convolve};
use papilio_runtime::internal as runtime;

use crate::field::{FieldHandle, field_of};
use crate::memory::{Buffer, array, elems, fill, residues, store_all};
use crate::owned::{free, give, handle};
use crate::status::{Result, Status, guard};

/// A transform of length n: evaluation at w^i, or at the odd powers of a root of order 2n, in
/// natural order. The roots are those of papilio_field_root_of_unity.
#[derive(Debug)]
pub struct Ntt(Plan);

/// The transform modulo x^n - 1, or x^n + 1 if negacyclic. n is a power of two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ntt_new(
    out: *mut *mut Ntt,
    n: usize,
    negacyclic: bool,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let plan = if negacyclic { Plan::negacyclic(field, n) } else { Plan::cyclic(field, n) };
        give(out, Ntt(plan?.with_order(papilio::ntt::Order::Natural)), ())
    })
}

/// Frees a transform.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ntt_free(ntt: *mut Ntt) {
    // SAFETY: the caller gives up `ntt`, which is null or came from `give`.
    unsafe { free(ntt) };
}

/// From n coefficients to n values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ntt_forward(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    ntt: *const Ntt,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `ntt`.
    guard(|| unsafe {
        let plan = &handle(ntt, "ntt")?.0;
        let mut data = elems(plan.field(), a, a_len, "a")?;
        plan.forward(&mut data)?;
        fill([(out, residues(plan.field(), data))])
    })
}

/// From n values to n coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ntt_inverse(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    ntt: *const Ntt,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `ntt`.
    guard(|| unsafe {
        let plan = &handle(ntt, "ntt")?.0;
        let mut data = elems(plan.field(), a, a_len, "a")?;
        plan.inverse(&mut data)?;
        fill([(out, residues(plan.field(), data))])
    })
}

/// Works on a copy, so that a failure changes nothing.
unsafe fn on_halves(
    out: *mut u32,
    (a, a_len): (*const u32, usize),
    ntt: *const Ntt,
    transform: fn(&Plan, &mut [u32]) -> papilio::Result<()>,
) -> Result {
    // SAFETY: the caller vouches for `out`, `a` and `ntt`, and `a` is done with before the write.
    unsafe {
        let (plan, a) = (&handle(ntt, "ntt")?.0, array(a, a_len, "a")?);
        runtime::Buffer::need(a_len.div_ceil(2)).request()?;
        let mut copy = runtime::Buffer::new(a_len.div_ceil(2));
        let data = &mut copy.elems_mut()[..a_len];
        data.copy_from_slice(a);
        transform(plan, data)?;
        store_all(out, data)
    }
}

/// As papilio_ntt_forward, on residues of 32 bits. `out` has room for n of them, and may be `a`. A
/// prime above 2^32 is PAPILIO_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ntt_forward_u32(
    out: *mut u32,
    a: *const u32,
    a_len: usize,
    ntt: *const Ntt,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `ntt`.
    guard(|| unsafe { on_halves(out, (a, a_len), ntt, Plan::forward_u32) })
}

/// The inverse of papilio_ntt_forward_u32.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ntt_inverse_u32(
    out: *mut u32,
    a: *const u32,
    a_len: usize,
    ntt: *const Ntt,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `ntt`.
    guard(|| unsafe { on_halves(out, (a, a_len), ntt, Plan::inverse_u32) })
}

/// The product modulo any number from 2 up, with its trailing zeros: a_len + b_len - 1 words, or
/// none if a list is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_convolve(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    modulus: u64,
) -> Status {
    // SAFETY: the caller vouches for the pointers. `a` and `b` are done with before the write.
    guard(|| unsafe {
        fill([(out, convolve(modulus, array(a, a_len, "a")?, array(b, b_len, "b")?)?)])
    })
}
