//! Evaluation and interpolation.

use papilio::{Poly, SubproductTree};
use papilio_poly::internal::evaluate_at;
use papilio_runtime::internal::Need;

use crate::field::{FieldHandle, field_of};
use crate::memory::{Buffer, elem, elems, fill, operand, poly, put, residues, store};
use crate::owned::{free, give, handle};
use crate::status::{Status, guard};

/// The value at a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_evaluate(
    out: *mut u64,
    a: *const u64,
    a_len: usize,
    point: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let a = operand(&field, (a, a_len))?;
        store(out, bytemuck::cast(evaluate_at(field, a, elem(field, point, "`point`")?)))
    })
}

/// The value at each point: points_len words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_evaluate_many(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    points: *const u64,
    points_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `points` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let values = poly(field, a, a_len, "a")?
            .try_evaluate_many(&elems(field, points, points_len, "points")?)?;
        fill([(out, residues(field, values))])
    })
}

/// The polynomial with n values at n distinct points: at most n words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_interpolate(
    out: *mut Buffer,
    points: *const u64,
    values: *const u64,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `points`, `values` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let points = elems(field, points, n, "points")?;
        put(out, Poly::interpolate(field, &points, &elems(field, values, n, "values")?)?)
    })
}

/// The product of x - root: roots_len + 1 words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_from_roots(
    out: *mut Buffer,
    roots: *const u64,
    roots_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `roots` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, Poly::try_from_roots(field, &elems(field, roots, roots_len, "roots")?)?)
    })
}

/// The values at start * ratio^i for i below n: n words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_evaluate_geometric(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    start: u64,
    ratio: u64,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (start, ratio) = (elem(field, start, "`start`")?, elem(field, ratio, "`ratio`")?);
        let values = poly(field, a, a_len, "a")?.evaluate_geometric(start, ratio, n)?;
        fill([(out, residues(field, values))])
    })
}

/// The polynomial with these values at start * ratio^i: at most values_len words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_interpolate_geometric(
    out: *mut Buffer,
    values: *const u64,
    values_len: usize,
    start: u64,
    ratio: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `values` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (start, ratio) = (elem(field, start, "`start`")?, elem(field, ratio, "`ratio`")?);
        let values = elems(field, values, values_len, "values")?;
        put(out, Poly::interpolate_geometric(field, start, ratio, &values)?)
    })
}

/// Points, prepared for many evaluations and interpolations.
#[derive(Debug)]
pub struct Tree(SubproductTree);

/// Prepares the points. Only interpolation needs them to be distinct.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_tree_new(
    out: *mut *mut Tree,
    points: *const u64,
    points_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `points` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        give(
            out,
            Tree(SubproductTree::try_new(field, &elems(field, points, points_len, "points")?)?),
            (),
        )
    })
}

/// Frees a tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_tree_free(tree: *mut Tree) {
    // SAFETY: the caller gives up `tree`, which is null or came from `give`.
    unsafe { free(tree) };
}

/// The values of a: a word for each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_tree_evaluate(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    tree: *const Tree,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `tree`.
    guard(|| unsafe {
        let tree = &handle(tree, "tree")?.0;
        let field = tree.field();
        let a = poly(field, a, a_len, "a")?;
        Need::words(tree.points().len()).request()?;
        fill([(out, residues(field, tree.evaluate(&a)))])
    })
}

/// The polynomial with one value at each point: at most values_len words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_tree_interpolate(
    out: *mut Buffer,
    values: *const u64,
    values_len: usize,
    tree: *const Tree,
) -> Status {
    // SAFETY: the caller vouches for `out`, `values` and `tree`.
    guard(|| unsafe {
        let tree = &handle(tree, "tree")?.0;
        let field = tree.field();
        put(out, tree.interpolate(&elems(field, values, values_len, "values")?)?)
    })
}
