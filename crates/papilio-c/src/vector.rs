//! Vectors of residues, read where they lie.

use bytemuck::{cast, cast_slice};
use papilio::{Elem, Error, Field};
use papilio_field::internal::kernels;

use crate::edit::Edit;
use crate::input::Words;
use crate::memory::{INVERSE_RADIX, radix};

#[inline]
pub(crate) fn negated(a: Words<'_>) -> Edit<'_> {
    Edit::map(a, Elem::ZERO, |field, a, _, _| kernels::neg(field, a))
}

#[inline]
pub(crate) fn scaled(a: Words<'_>, factor: Elem) -> Edit<'_> {
    Edit::map(a, factor, |field, a, _, factor| kernels::scale(field, a, factor))
}

export!(
    /// a + b. Where the result is a vector, `out` has room for n words. It is fastest if that is `a`.
    fn papilio_vec_add(out: Out<Edit>, a: In<Words, n>, b: In<Words, n>, n: usize, field: &Field) {
        Edit::new(a, b, Elem::ZERO, |field, a, b, _| kernels::add(field, a, b))
    }

    /// a - b.
    fn papilio_vec_sub(out: Out<Edit>, a: In<Words, n>, b: In<Words, n>, n: usize, field: &Field) {
        Edit::new(a, b, Elem::ZERO, |field, a, b, _| kernels::sub(field, a, b))
    }

    /// Each a[i] * b[i].
    fn papilio_vec_mul(out: Out<Edit>, a: In<Words, n>, b: In<Words, n>, n: usize, field: &Field) {
        Edit::new(a, b, radix(*field), |field, a, b, radix| {
            kernels::mul(field, a, b);
            kernels::scale(field, a, radix);
        })
    }

    /// -a.
    fn papilio_vec_neg(out: Out<Edit>, a: In<Words, n>, n: usize, field: &Field) {
        negated(a)
    }

    /// c * a.
    fn papilio_vec_scalar_mul(out: Out<Edit>, a: In<Words, n>, n: usize, c: Elem, field: &Field) {
        scaled(a, c)
    }

    /// a + c * b.
    fn papilio_vec_axpy(
        out: Out<Edit>,
        a: In<Words, n>,
        b: In<Words, n>,
        n: usize,
        c: Elem,
        field: &Field,
    ) {
        Edit::new(a, b, c, kernels::add_scaled)
    }

    /// Each 1/a[i], for about four products each. The message names the first zero, if there is one.
    fn papilio_vec_invert(out: Out<Edit>, a: In<Words, n>, n: usize, field: &Field) {
        if let Some(index) = a.iter().position(|word| word.is_zero()) {
            return Err(Error::NotInvertible { index }.into());
        }
        // The inverse is R/a, and the word of 1/(a·R) is wanted.
        Edit::map(a, field.mul(INVERSE_RADIX, INVERSE_RADIX), |field, a, _, factor| {
            kernels::invert(field, a);
            kernels::scale(field, a, factor);
        })
    }

    /// The residues of any words.
    fn papilio_vec_reduce(out: Out<Edit>, a: In<&[u64], n>, n: usize, field: &Field) {
        // One factor of a Montgomery product may be any word.
        Edit::map(cast_slice(a), field.one(), |field, a, _, one| {
            a.iter_mut().for_each(|word| *word = cast(field.ring().mul(cast(*word), cast(one))));
        })
    }

    /// The sum of all a[i] * b[i]: one word.
    fn papilio_vec_dot(out: Out<u64>, a: In<Words, n>, b: In<Words, n>, n: usize, field: &Field) {
        cast(field.mul(field.dot(a, b)?, radix(*field)))
    }
);
