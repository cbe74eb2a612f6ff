//! What a subproduct tree keeps, and the memory that follows from it.

use papilio_field::Field;
use papilio_ntt::Route;
use papilio_runtime::internal::{Buffer, Footprint, Need, at_once};

use super::leaves::{Leaves, leaf_size};
use super::node::{Keep, NodeNeed, forks};
use crate::division::{DivisionPlan, Remainder, divide_need};

/// A tree keeps the transforms of its nodes while they take at most this many words: 256 MiB.
const TRANSFORM_BUDGET: usize = 1 << 25;

/// A polynomial enters the tree at the highest nodes with at most this many times its length.
pub(super) const ENTRY_RATIO: usize = 4;

/// Whether the transforms of so many levels are few enough to be kept.
pub(crate) fn keeps_transforms(field: Field, degree: usize, levels: usize) -> bool {
    let primes = Route::of(field, degree).helper_primes().max(1);
    (2 * primes * levels).saturating_mul(degree) <= TRANSFORM_BUDGET
}

/// The shape of the tree of so many points.
#[derive(Clone, Copy, Debug)]
pub struct TreePlan {
    pub(super) field: Field,
    points: usize,
    pub(super) leaf: usize,
    pub(super) keep: Keep,
}

impl TreePlan {
    /// For a tree that evaluates and interpolates.
    pub fn new(field: Field, points: usize) -> Self {
        let leaf = leaf_size(field, points);
        let fits = keeps_transforms(field, points, (points / leaf + 1).ilog2() as usize);
        Self { field, points, leaf, keep: if fits { Keep::Transforms } else { Keep::Products } }
    }

    pub(super) fn keeping(self, keep: Keep) -> Self {
        Self { keep, ..self }
    }

    /// The points with those that fill the last leaf.
    pub(super) fn degree(self) -> usize {
        self.points.max(1).next_multiple_of(self.leaf)
    }

    fn nodes(self, degree: usize) -> NodeNeed {
        NodeNeed::of(self.field, degree, self.leaf, self.keep)
    }

    /// The tree, and what building it takes besides.
    pub fn footprint(self) -> Footprint {
        let (degree, root) = (self.degree(), self.nodes(self.degree()));
        let held = Need::words(self.points) + Leaves::need(self.leaf, degree) + root.held;
        Footprint { held, scratch: Need::words(degree) + root.building.beyond(root.held) }
    }

    /// The need of a numerator, or of its transpose.
    pub fn pass_need(self) -> Need {
        Need::words(self.degree()) + self.nodes(self.degree()).passing
    }

    /// The need of evaluating `len` coefficients, with the divisor that the root may keep.
    pub fn evaluate_need(self, len: usize) -> Need {
        let (field, degree) = (self.field, self.degree());
        if self.enters_at_root(len) {
            let divisor = DivisionPlan::for_quotient(field, degree + 1, len).footprint();
            let entry = Buffer::need(degree + len) + divisor.scratch;
            return Need::words(self.points)
                + Buffer::need(degree)
                + divisor.held
                + entry.or(self.nodes(degree).passing);
        }
        let top = (ENTRY_RATIO * len).clamp(self.leaf, degree);
        // Below the root, all nodes but the last of each level have a power of two of points.
        let subtrees = [top.next_multiple_of(self.leaf), 1 << top.ilog2()].map(|degree| {
            let division = divide_need(field, [degree + len, degree + 1], Remainder::Skipped);
            (Buffer::need(degree + len) + division).or(self.nodes(degree).passing)
        });
        let count = at_once(forks(field, degree), degree.div_ceil(top));
        Need::words(self.points) + Buffer::need(degree) + subtrees[0].or(subtrees[1]).times(count)
    }

    /// Whether a polynomial is so long that the root's divisor is worth keeping for it.
    pub(super) fn enters_at_root(self, len: usize) -> bool {
        2 * len > self.degree()
    }

    /// The need of the first interpolation, which finds the barycentric weights.
    pub fn interpolate_need(self) -> Need {
        Need::words(2 * self.degree()) + self.evaluate_need(self.points)
    }

    /// The need of the tree and of one `pass` through it.
    pub fn need_with(self, pass: Need) -> Need {
        let Footprint { held, scratch } = self.footprint();
        held + scratch.or(pass)
    }
}
