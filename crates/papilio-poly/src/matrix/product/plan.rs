//! Which entries go through the dense product, and which dense product that is.
//!
//! Costs are in levels, as those of products of polynomials are.

use papilio_field::Field;
use papilio_ntt::internal::{Convolution, product_cost, transform_cost, truncated_size};
use papilio_runtime::internal::Entry;

use super::values::TILE;
use crate::PolyMatrix;

/// Starting a transform, a product of polynomials or one of matrices costs as much as so many moves.
const MOVES_PER_CALL: f64 = 160.0;

/// Reducing a sum costs as much as so many of its products.
const REDUCTION_PRODUCTS: f64 = 12.0;

/// A product of matrices of elements works on this many columns at once.
const DENSE_COLUMNS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Coefficients,
    Values,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Plan {
    pub(super) method: Method,
    /// The greatest length that the dense product takes from each factor.
    pub(super) lens: [usize; 2],
}

/// The entries of a matrix that are not zero, grouped by the bits of their length.
struct Profile {
    /// The greatest length and the number of entries of each group, from the shortest.
    groups: Vec<(usize, usize)>,
    mean_len: usize,
    /// The share of the entries that are not zero.
    density: f64,
}

impl Profile {
    fn of(matrix: &PolyMatrix) -> Self {
        let (mut groups, mut total, mut count) = ([(0, 0); usize::BITS as usize], 0, 0);
        for len in matrix.entries.iter().map(|entry| entry.len()).filter(|&len| len > 0) {
            let (longest, members) = &mut groups[len.ilog2() as usize];
            (*longest, *members, total, count) =
                (len.max(*longest), *members + 1, total + len, count + 1);
        }
        Self {
            groups: groups.into_iter().filter(|&(_, members)| members > 0).collect(),
            mean_len: total / count.max(1),
            density: count as f64 / matrix.entries.len().max(1) as f64,
        }
    }

    /// Each length to cut at, from the greatest down to 0, with the cost of the entries above it
    /// when each meets `partners` entries of `other`.
    fn cuts(&self, field: Field, other: &Self, partners: usize) -> Vec<(usize, f64)> {
        let (mut cuts, mut cost) = (Vec::new(), 0.0);
        for &(len, members) in self.groups.iter().rev() {
            cuts.push((len, cost));
            let products = members as f64 * partners as f64 * other.density;
            let moves = MOVES_PER_CALL + (len + other.mean_len) as f64;
            let product = product_cost(field, [len, other.mean_len.max(1)]);
            cost += products * (product + moves * field.tuning().cost(Entry::MoveCost));
        }
        cuts.push((0, cost));
        cuts
    }
}

impl Plan {
    pub(super) fn choose(left: &PolyMatrix, right: &PolyMatrix) -> Self {
        let (field, shape) = (left.field, [left.rows, left.columns, right.columns]);
        let (a, b) = (Profile::of(left), Profile::of(right));
        let right_cuts = b.cuts(field, &a, left.rows);
        let mut best = (f64::INFINITY, Self { method: Method::Values, lens: [0, 0] });
        for (left_len, left_cost) in a.cuts(field, &b, right.columns) {
            for &(right_len, right_cost) in &right_cuts {
                for method in [Method::Coefficients, Method::Values] {
                    let plan = Self { method, lens: [left_len, right_len] };
                    let cost = left_cost + right_cost + plan.dense_cost(field, shape);
                    if cost < best.0 {
                        best = (cost, plan);
                    }
                }
            }
        }
        best.1
    }

    fn dense_cost(self, field: Field, [rows, inner, columns]: [usize; 3]) -> f64 {
        let Self { method, lens: [left_len, right_len] } = self;
        if left_len == 0 || right_len == 0 {
            return 0.0;
        }
        let (r, k, c) = (rows as f64, inner as f64, columns as f64);
        let tuning = field.tuning();
        let moving = tuning.cost(Entry::MoveCost);
        match method {
            Method::Coefficients => {
                let width = (right_len * columns).next_multiple_of(DENSE_COLUMNS) as f64;
                let moves = MOVES_PER_CALL + r * width + k * (4.0 * r + width);
                left_len as f64 * (r * width * k * tuning.cost(Entry::DenseCost) + moves * moving)
            }
            Method::Values => {
                let size = truncated_size(left_len + right_len - 1);
                let primes =
                    Convolution::new(field, size, self.lens).summing(inner).primes() as f64;
                let transform =
                    transform_cost(size) + (size as f64 + MOVES_PER_CALL) * moving * 0.6;
                let sums = rows.next_multiple_of(TILE[0]) as f64
                    * columns.next_multiple_of(TILE[1]) as f64;
                let at_points = sums
                    * size as f64
                    * (k + REDUCTION_PRODUCTS)
                    * tuning.cost(Entry::PointwiseCost);
                8.0 * MOVES_PER_CALL * moving
                    + primes * ((r * k + k * c + r * c) * transform + at_points)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Poly;

    #[test]
    fn the_plan_follows_the_lengths() {
        let field = Field::new(998_244_353).unwrap();
        let plan = |len: &dyn Fn(usize) -> usize| {
            let entries = (0..256).map(|index| Poly::from_ints(field, 1..=len(index)));
            let matrix = PolyMatrix::new(field, 16, 16, entries.collect()).unwrap();
            Plan::choose(&matrix, &matrix)
        };
        assert_eq!(plan(&|_| 2), Plan { method: Method::Coefficients, lens: [2, 2] });
        assert_eq!(plan(&|_| 100), Plan { method: Method::Values, lens: [100, 100] });
        assert_eq!(plan(&|index| if index == 7 { 50_000 } else { 100 }).lens, [100, 100]);
        assert!(plan(&|index| if index % 17 == 0 { 100 } else { 0 }).lens.contains(&0));
    }
}
