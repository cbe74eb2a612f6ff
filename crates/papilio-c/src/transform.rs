//! Number-theoretic transforms, and products modulo any number.

use papilio::ntt::{Order, Plan, convolve};
use papilio::{Elem, Field};
use papilio_runtime::internal as runtime;

use crate::memory::{List, array, store_all};
use crate::owned::{Owned, Returned};
use crate::status::Result;

handle! {
    /// A transform of length n: evaluation at w^i, or at the odd powers of a root of order 2n, in
    /// natural order. The roots are those of papilio_field_root_of_unity.
    papilio_ntt = Plan, |plan| plan.field()
}

/// Works on a copy, so that a failure changes nothing.
unsafe fn on_halves(
    out: *mut u32,
    (a, a_len): List<u32>,
    plan: &Plan,
    transform: fn(&Plan, &mut [u32]) -> papilio::Result<()>,
) -> Result {
    // SAFETY: the caller vouches for `out` and `a`, which is done with before the write.
    unsafe {
        let a = array(a, a_len, "a")?;
        runtime::Buffer::need(a_len.div_ceil(2)).request()?;
        let mut copy = runtime::Buffer::new(a_len.div_ceil(2));
        let data = &mut copy.elems_mut()[..a_len];
        data.copy_from_slice(a);
        transform(plan, data)?;
        store_all(out, data)
    }
}

export!(
    /// The transform modulo x^n - 1, or x^n + 1 if negacyclic. n is a power of two.
    fn papilio_ntt_new(out: Out<Owned<Plan>>, n: usize, negacyclic: bool, field: &Field) {
        let plan = if negacyclic { Plan::negacyclic(*field, n) } else { Plan::cyclic(*field, n) };
        Owned::new(plan?.with_order(Order::Natural))
    }

    /// Frees a transform.
    extern "C" fn papilio_ntt_free(ntt: Returned<Plan>) {
        drop(ntt);
    }

    /// From n coefficients to n values.
    fn papilio_ntt_forward(out: Out<Vec<Elem>>, a: In<Vec<Elem>>, ntt: &Plan) {
        let mut data = a;
        ntt.forward(&mut data)?;
        data
    }

    /// From n values to n coefficients.
    fn papilio_ntt_inverse(out: Out<Vec<Elem>>, a: In<Vec<Elem>>, ntt: &Plan) {
        let mut data = a;
        ntt.inverse(&mut data)?;
        data
    }

    /// As papilio_ntt_forward, on residues of 32 bits. `out` has room for n of them, and may be `a`. A
    /// prime above 2^32 is PAPILIO_LIMIT.
    fn papilio_ntt_forward_u32(out: *mut u32, a: In<List<u32>>, ntt: &Plan) {
        // SAFETY: the caller vouches for `out` and `a`.
        unsafe { on_halves(out, a, ntt, Plan::forward_u32) }
    }

    /// The inverse of papilio_ntt_forward_u32.
    fn papilio_ntt_inverse_u32(out: *mut u32, a: In<List<u32>>, ntt: &Plan) {
        // SAFETY: the caller vouches for `out` and `a`.
        unsafe { on_halves(out, a, ntt, Plan::inverse_u32) }
    }

    /// The product modulo any number from 2 up, with its trailing zeros: a_len + b_len - 1 words, or
    /// none if a list is empty.
    fn papilio_convolve(out: Out<Vec<u64>>, a: In<&[u64]>, b: In<&[u64]>, modulus: u64) {
        convolve(modulus, a, b)?
    }
);
