//! Evaluation and interpolation.

use papilio::{Elem, Error, Field, GeometricPoints, Poly, SubproductTree};
use papilio_poly::internal::evaluate_at;
use papilio_runtime::internal::Need;

use crate::memory::{List, elem, operand, store};
use crate::owned::{Owned, Returned, field_at};

handle! {
    /// Points, prepared for many evaluations and interpolations.
    papilio_tree = SubproductTree, |tree| tree.field()
}

handle! {
    /// The points start * ratio^i, prepared for many evaluations and interpolations.
    papilio_geometric = GeometricPoints, |points| points.field()
}

export!(
    /// The value at a point.
    fn papilio_poly_evaluate(out: *mut u64, a: In<List>, point: u64, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a` and `field`.
        unsafe {
            let field = *field_at(field)?;
            let a = operand(&field, a)?;
            store(out, bytemuck::cast(evaluate_at(field, a, elem(field, point, "`point`")?)))
        }
    }

    /// The value at each point: points_len words.
    fn papilio_poly_evaluate_many(
        out: Out<Vec<Elem>>,
        a: In<Poly>,
        points: In<Vec<Elem>>,
        field: &Field,
    ) {
        a.try_evaluate_many(&points)?
    }

    /// The polynomial with n values at n distinct points: at most n words.
    fn papilio_poly_interpolate(
        out: Out<Poly>,
        points: In<Vec<Elem>, n>,
        values: In<Vec<Elem>, n>,
        n: usize,
        field: &Field,
    ) {
        Poly::interpolate(*field, &points, &values)?
    }

    /// The product of x - root: roots_len + 1 words.
    fn papilio_poly_from_roots(out: Out<Poly>, roots: In<Vec<Elem>>, field: &Field) {
        Poly::try_from_roots(*field, &roots)?
    }

    /// The values at start * ratio^i for i below n: n words.
    fn papilio_poly_evaluate_geometric(
        out: Out<Vec<Elem>>,
        a: In<Poly>,
        start: Elem,
        ratio: Elem,
        n: usize,
        field: &Field,
    ) {
        a.evaluate_geometric(start, ratio, n)?
    }

    /// The polynomial with these values at start * ratio^i: at most values_len words.
    fn papilio_poly_interpolate_geometric(
        out: Out<Poly>,
        values: In<Vec<Elem>>,
        start: Elem,
        ratio: Elem,
        field: &Field,
    ) {
        Poly::interpolate_geometric(*field, start, ratio, &values)?
    }

    /// Prepares the points. Only interpolation needs them to be distinct.
    fn papilio_tree_new(out: Out<Owned<SubproductTree>>, points: In<Vec<Elem>>, field: &Field) {
        Owned::new(SubproductTree::try_new(*field, &points)?)
    }

    /// Frees a tree.
    extern "C" fn papilio_tree_free(tree: Returned<SubproductTree>) {
        drop(tree);
    }

    /// The values of a: a word for each point.
    fn papilio_tree_evaluate(out: Out<Vec<Elem>>, a: In<Poly>, tree: &SubproductTree) {
        Need::words(tree.points().len()).request()?;
        tree.evaluate(&a)
    }

    /// The polynomial with one value at each point: at most values_len words.
    fn papilio_tree_interpolate(out: Out<Poly>, values: In<Vec<Elem>>, tree: &SubproductTree) {
        tree.interpolate(&values)?
    }

    /// Prepares the first n points. Only interpolation and extrapolation need them to be distinct.
    fn papilio_geometric_new(
        out: Out<Owned<GeometricPoints>>,
        start: Elem,
        ratio: Elem,
        n: usize,
        field: &Field,
    ) {
        Owned::new(GeometricPoints::new(*field, start, ratio, n)?)
    }

    /// Frees the points.
    extern "C" fn papilio_geometric_free(points: Returned<GeometricPoints>) {
        drop(points);
    }

    /// The values of a: a word for each point.
    fn papilio_geometric_evaluate(out: Out<Vec<Elem>>, a: In<Poly>, points: &GeometricPoints) {
        points.evaluate(&a)
    }

    /// The polynomial with one value at each point: at most values_len words.
    fn papilio_geometric_interpolate(
        out: Out<Poly>,
        values: In<Vec<Elem>>,
        points: &GeometricPoints,
    ) {
        points.interpolate(&values)?
    }

    /// The values of that polynomial at start * ratio^i, for n indices i from `first` on: n words.
    fn papilio_geometric_extrapolate(
        out: Out<Vec<Elem>>,
        values: In<Vec<Elem>>,
        first: usize,
        n: usize,
        points: &GeometricPoints,
    ) {
        let too_far = Error::TooLarge { what: "last index", limit: usize::MAX as u64 };
        points.extrapolate(&values, first..first.checked_add(n).ok_or(too_far)?)?
    }
);
