//! The lowest levels of a tree, by the schoolbook, with a whole leaf in each lane.
//!
//! A batch is as many leaves as there are lanes, and vector k holds coefficient k of each. The monic
//! products at each level are stored without their leading 1, so every level has the leaf's length.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::internal::{Arith, MAX_LANES};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::{Buffer, Entry, Need, for_each_chunk};

/// The most points of a leaf.
pub(super) const MAX_LEAF: usize = 64;

/// The points of a leaf in a tree of `points`. The largest need leaves enough to fill the lanes.
pub(super) fn leaf_size(field: Field, points: usize) -> usize {
    let is_large = field.tuning().get(Entry::TreeLeaf) >= MAX_LEAF;
    if is_large && points > MAX_LEAF * MAX_LANES / 2 { MAX_LEAF } else { MAX_LEAF / 2 }
}

/// The products inside all leaves.
#[derive(Clone, Debug)]
pub(super) struct Leaves {
    field: Field,
    size: usize,
    /// For each batch, the levels from the linear factors up.
    levels: Buffer,
}

/// The points that are stored, and given to a thread, together, and the words of their levels. They
/// are whole batches on any back end.
fn group(leaf: usize) -> (usize, usize) {
    (leaf * MAX_LANES, leaf * MAX_LANES * leaf.ilog2() as usize)
}

impl Leaves {
    /// Replaces the points of each leaf by the product of their linear factors, less its leading 1.
    pub(super) fn build(field: Field, size: usize, points: &mut [Elem]) -> Self {
        let (group, words) = group(size);
        let mut levels = Buffer::new(points.len().div_ceil(group) * words);
        let parallel = field.tuning().forks(Entry::TreeThreads, points.len());
        let mut groups: Vec<_> = points.chunks_mut(group).zip(levels.chunks_mut(words)).collect();
        for_each_chunk(parallel, &mut groups, 1, |_, group| {
            let (points, levels) = &mut group[0];
            with_arith!(field, a => build_group(a, size, points, levels));
        });
        Self { field, size, levels }
    }

    /// The need of [`build`](Self::build).
    pub(super) fn need(size: usize, points: usize) -> Need {
        let (group, words) = group(size);
        let groups = points.div_ceil(group);
        Buffer::need(groups * words) + Need::of::<[&[u64]; 2]>(groups)
    }

    /// The points of a leaf.
    pub(super) fn size(&self) -> usize {
        self.size
    }

    /// Replaces the scaled remainder at each leaf by the values at its points.
    pub(super) fn descend(&self, data: &mut [Elem]) {
        self.for_each_group(
            data,
            |data, levels| with_arith!(self.field, a => descend_group(a, self.size, data, levels)),
        );
    }

    /// Replaces the weights c at each leaf's points a by the numerator of Σ c/(x − a).
    pub(super) fn ascend(&self, data: &mut [Elem]) {
        self.for_each_group(
            data,
            |data, levels| with_arith!(self.field, a => ascend_group(a, self.size, data, levels)),
        );
    }

    fn for_each_group(&self, data: &mut [Elem], work: impl Fn(&mut [Elem], &[u64]) + Sync) {
        let (group, words) = group(self.size);
        let parallel = self.field.tuning().forks(Entry::TreeThreads, data.len());
        for_each_chunk(parallel, data, group, |start, data| {
            work(data, &self.levels[start / group * words..][..words]);
        });
    }
}

type Batch<A> = [<A as Arith>::Vector; MAX_LEAF];

/// Puts each leaf in a lane, and zeros in the lanes left over.
#[inline(always)]
fn gather<A: Arith>(a: A, size: usize, leaves: &[Elem]) -> Batch<A> {
    let mut batch = [a.zero(); MAX_LEAF];
    let elems: &mut [Elem] = cast_slice_mut(&mut batch);
    for (lane, leaf) in leaves.chunks_exact(size).enumerate().take(A::LANES) {
        for (k, &c) in leaf.iter().enumerate() {
            elems[k * A::LANES + lane] = c;
        }
    }
    batch
}

#[inline(always)]
fn scatter<A: Arith>(batch: &Batch<A>, size: usize, leaves: &mut [Elem]) {
    let elems: &[Elem] = cast_slice(batch);
    for (lane, leaf) in leaves.chunks_exact_mut(size).enumerate().take(A::LANES) {
        for (k, c) in leaf.iter_mut().enumerate() {
            *c = elems[k * A::LANES + lane];
        }
    }
}

/// Adds the coefficient of x^k in x·y to a sum.
#[inline(always)]
fn add_coefficient<A: Arith>(
    a: A,
    mut sum: A::Sum,
    x: &[A::Vector],
    y: &[A::Vector],
    k: usize,
) -> A::Sum {
    let y = &y[..y.len().min(k + 1)];
    for (&x, &y) in x[k + 1 - y.len()..].iter().zip(y.iter().rev()) {
        sum = a.add_product(sum, x, y);
    }
    sum
}

#[inline(always)]
fn build_group<A: Arith>(a: A, size: usize, points: &mut [Elem], levels: &mut [u64]) {
    let levels = cast_slice_mut::<_, A::Vector>(levels);
    for (points, levels) in points
        .chunks_mut(size * A::LANES)
        .zip(levels.chunks_exact_mut(size * size.ilog2() as usize))
    {
        let mut products = gather(a, size, points);
        for v in &mut products[..size] {
            *v = a.sub(a.zero(), *v);
        }
        for (height, level) in levels.chunks_exact_mut(size).enumerate() {
            level.copy_from_slice(&products[..size]);
            let half = 1 << height;
            for (product, children) in
                products.chunks_exact_mut(2 * half).zip(level.chunks_exact(2 * half))
            {
                let (left, right) = children.split_at(half);
                for k in 0..half {
                    product[k] = a.total(add_coefficient(a, a.empty_sum(), left, right, k));
                    let high = a.total(add_coefficient(a, a.empty_sum(), left, right, half + k));
                    product[half + k] = a.add(high, a.add(left[k], right[k]));
                }
            }
        }
        scatter::<A>(&products, size, points);
    }
}

#[inline(always)]
fn descend_group<A: Arith>(a: A, size: usize, data: &mut [Elem], levels: &[u64]) {
    let levels = cast_slice::<_, A::Vector>(levels);
    for (data, levels) in
        data.chunks_mut(size * A::LANES).zip(levels.chunks_exact(size * size.ilog2() as usize))
    {
        let mut batches = [gather(a, size, data), [a.zero(); MAX_LEAF]];
        let [mut parents, mut children] = batches.each_mut();
        for (height, level) in levels.chunks_exact(size).enumerate().rev() {
            let half = 1 << height;
            for start in (0..size).step_by(2 * half) {
                let (parent, (left, right)) =
                    (&parents[start..][..2 * half], level[start..][..2 * half].split_at(half));
                for k in 0..half {
                    let (mut to_left, mut to_right) = (a.empty_sum(), a.empty_sum());
                    for ((&u, &left), &right) in
                        parent[k + 1..][..half].iter().rev().zip(left).zip(right)
                    {
                        to_left = a.add_product(to_left, u, right);
                        to_right = a.add_product(to_right, u, left);
                    }
                    children[start + k] = a.add(a.total(to_left), parent[k]);
                    children[start + half + k] = a.add(a.total(to_right), parent[k]);
                }
            }
            std::mem::swap(&mut parents, &mut children);
        }
        scatter::<A>(parents, size, data);
    }
}

#[inline(always)]
fn ascend_group<A: Arith>(a: A, size: usize, data: &mut [Elem], levels: &[u64]) {
    let levels = cast_slice::<_, A::Vector>(levels);
    for (data, levels) in
        data.chunks_mut(size * A::LANES).zip(levels.chunks_exact(size * size.ilog2() as usize))
    {
        let mut batches = [gather(a, size, data), [a.zero(); MAX_LEAF]];
        let [mut children, mut parents] = batches.each_mut();
        for (height, level) in levels.chunks_exact(size).enumerate() {
            let half = 1 << height;
            for start in (0..size).step_by(2 * half) {
                let (left, right) = level[start..][..2 * half].split_at(half);
                let (over_left, over_right) = children[start..][..2 * half].split_at(half);
                for k in 0..2 * half {
                    let sum = add_coefficient(a, a.empty_sum(), over_left, right, k);
                    let mut total = a.total(add_coefficient(a, sum, over_right, left, k));
                    if k >= half {
                        total = a.add(total, a.add(over_left[k - half], over_right[k - half]));
                    }
                    parents[start + k] = total;
                }
            }
            std::mem::swap(&mut parents, &mut children);
        }
        scatter::<A>(children, size, data);
    }
}
