//! Roots and irreducible factors.

use crate::field::{FieldHandle, field_of};
use crate::memory::{Buffer, fill, poly, store};
use crate::owned::{free, give};
use crate::status::{Status, guard};

/// A monic irreducible polynomial, and how often it divides.
#[repr(C)]
#[derive(Debug)]
pub struct Factor {
    /// The coefficients.
    pub coeffs: *const u64,
    /// Their number.
    pub length: usize,
    /// The multiplicity.
    pub multiplicity: usize,
}

/// A factorisation that Papilio has allocated.
#[repr(C)]
#[derive(Debug)]
pub struct Factors {
    /// The leading coefficient.
    pub unit: u64,
    /// The factors, by ascending degree.
    pub items: *const Factor,
    /// Their number.
    pub length: usize,
}

/// The factorisation of a, which must not be zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_factor(
    out: *mut *mut Factors,
    a: *const u64,
    a_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let a = poly(field, a, a_len, "a")?;
        let factors: Vec<_> =
            a.factor()?.into_iter().map(|(f, count)| (f.to_ints(), count)).collect();
        let view = |(f, count): &(Vec<u64>, usize)| Factor {
            coeffs: f.as_ptr(),
            length: f.len(),
            multiplicity: *count,
        };
        let items: Vec<_> = factors.iter().map(view).collect();
        let unit = field.value(a.leading_coeff());
        give(out, Factors { unit, items: items.as_ptr(), length: items.len() }, (items, factors))
    })
}

/// Frees a factorisation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_factors_free(factors: *mut Factors) {
    // SAFETY: the caller gives up `factors`, which is null or came from `give`.
    unsafe { free(factors) };
}

/// The distinct roots, ascending, and their multiplicities: fewer than a_len words each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_roots(
    roots: *mut Buffer,
    multiplicities: *mut Buffer,
    a: *const u64,
    a_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `roots`, `multiplicities`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let found = poly(field, a, a_len, "a")?.roots()?;
        let (values, counts): (Vec<u64>, Vec<u64>) =
            found.iter().map(|&(root, count)| (field.value(root), count as u64)).unzip();
        fill([(roots, values), (multiplicities, counts)])
    })
}

/// Whether a is irreducible, which no constant is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_is_irreducible(
    out: *mut bool,
    a: *const u64,
    a_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        store(out, poly(field, a, a_len, "a")?.is_irreducible()?)
    })
}
