//! A fair-split tree: each node halves the longer side of the tight box around its points.
//!
//! Such a tree has O(n) well-separated pairs for any points (Callahan and Kosaraju). It can be
//! thousands of levels deep, so it is built and walked by levels, with no recursion.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use num_complex::Complex64;
use papilio_runtime::internal::{Entry, Growing, Tuning, checkpoint, for_each_chunk, try_zeroed};

use crate::elementary::modulus;
use crate::error::Result;
use crate::simd::{MAX_LANES, Split};

/// A disk around some points.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Node {
    pub(super) centre: Complex64,
    /// Positive, with a finite reciprocal.
    pub(super) radius: f64,
    pub(super) parent: u32,
    /// The first of two, or 0 in a leaf.
    child: u32,
    /// The slots of a leaf.
    start: u32,
    len: u32,
}

impl Node {
    #[inline(always)]
    pub(super) fn children(&self) -> Option<[u32; 2]> {
        (self.child != 0).then_some([self.child, self.child + 1])
    }

    #[inline(always)]
    pub(super) fn is_leaf(&self) -> bool {
        self.child == 0
    }

    #[inline(always)]
    pub(super) fn slots(&self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tree {
    /// Level by level from the root. Empty if there are no points.
    pub(super) nodes: Vec<Node>,
    pub(super) levels: Vec<Range<usize>>,
    /// In the order of their slots.
    pub(super) leaves: Vec<u32>,
    /// The point of each slot. Copies of its first point pad each leaf to whole vectors.
    pub(super) points: Split<Vec<f64>>,
    /// The slot of each given point. A leaf of equal points has one slot for them all.
    pub(super) slots: Vec<u32>,
    pub(super) shares_slots: bool,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Item {
    place: [f64; 2],
    index: u64,
}

/// The points of a node that is being made.
struct Group<'a> {
    items: &'a mut [Item],
    offset: usize,
    node: Node,
    /// Unless it is a leaf, how many of the items make its first child.
    cut: Option<usize>,
}

impl Tree {
    pub(super) fn new(points: &[Complex64], leaf_size: usize) -> Result<Self> {
        let mut items: Vec<Item> = try_zeroed(points.len())?;
        for ((item, point), index) in items.iter_mut().zip(points).zip(0..) {
            *item = Item { place: [point.re, point.im], index };
        }
        let (mut nodes, mut levels, mut leaves) = (Vec::new(), Vec::new(), Vec::new());
        let mut level = vec![Group::new(&mut items, 0, 0)];
        level.retain(|root| !root.items.is_empty());
        while !level.is_empty() {
            let end = nodes.len() + level.len();
            levels.push(nodes.len()..end);
            let count = level.iter().map(|group| group.items.len()).sum();
            let parallel = Tuning::general().forks(Entry::ComplexPassThreads, count);
            for_each_chunk(parallel, &mut level, 1, |_, one| one[0].divide(leaf_size));
            let made = std::mem::take(&mut level);
            let (memory, cuts) = (Growing::default(), made.iter().filter_map(|it| it.cut).count());
            memory.reserve(&mut nodes, made.len())?;
            memory.reserve(&mut level, 2 * cuts)?;
            memory.reserve(&mut leaves, made.len() - cuts)?;
            for Group { items, offset, mut node, cut } in made {
                let parent = nodes.len() as u32;
                if let Some(cut) = cut {
                    node.child = (end + level.len()) as u32;
                    let (low, high) = items.split_at_mut(cut);
                    level.push(Group::new(low, offset, parent));
                    level.push(Group::new(high, offset + cut, parent));
                } else {
                    leaves.push((offset, parent, &*items));
                }
                nodes.push(node);
            }
        }

        leaves.sort_unstable_by_key(|&(offset, ..)| offset);
        let padded = |node: &Node| node.slots().len().next_multiple_of(MAX_LANES);
        let total = leaves.iter().map(|&(_, leaf, _)| padded(&nodes[leaf as usize])).sum();
        let (mut sorted, mut slots) =
            (Split { re: try_zeroed(total)?, im: try_zeroed(total)? }, try_zeroed(points.len())?);
        let (mut start, mut shares_slots) = (0, false);
        for &(_, leaf, items) in &leaves {
            checkpoint(items.len());
            let node = &mut nodes[leaf as usize];
            node.start = start as u32;
            shares_slots |= items.len() > node.len as usize;
            for at in 0..padded(node) {
                [sorted.re[start + at], sorted.im[start + at]] =
                    items.get(at).unwrap_or(&items[0]).place;
            }
            for (item, at) in items.iter().zip(0..) {
                slots[item.index as usize] = node.start + (node.len - 1).min(at);
            }
            start += padded(node);
        }
        let leaves = leaves.into_iter().map(|(_, leaf, _)| leaf).collect();
        Ok(Self { nodes, levels, leaves, points: sorted, slots, shares_slots })
    }
}

impl<'a> Group<'a> {
    fn new(items: &'a mut [Item], offset: usize, parent: u32) -> Self {
        Self { items, offset, node: Node { parent, ..Node::default() }, cut: None }
    }

    /// Makes the node and the cut, and puts the items of the first child first.
    fn divide(&mut self, leaf_size: usize) {
        checkpoint(self.items.len());
        let [low, high] = bounds(self.items);
        let middle = [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0);
        let half = [0, 1].map(|axis| (high[axis] - middle[axis]).max(middle[axis] - low[axis]));
        self.node = Node {
            centre: Complex64::new(middle[0], middle[1]),
            radius: modulus(Complex64::new(half[0], half[1])).max(f64::MIN_POSITIVE),

            len: if low == high { 1 } else { self.items.len() as u32 },
            ..self.node
        };
        if self.node.len as usize <= leaf_size {
            return;
        }
        let axis = usize::from(half[1] > half[0]);
        // Between neighbouring numbers, the middle rounds to one of them.
        let cut = if middle[axis] < high[axis] { middle[axis] } else { low[axis] };
        let mut below = 0;
        for at in 0..self.items.len() {
            let is_below = self.items[at].place[axis] <= cut;
            self.items.swap(below, at);
            below += usize::from(is_below);
        }
        self.cut = Some(below);
    }
}

fn bounds(items: &[Item]) -> [[f64; 2]; 2] {
    let (mut low, mut high) = (items[0].place, items[0].place);
    for item in items {
        for (axis, x) in item.place.into_iter().enumerate() {
            low[axis] = if low[axis] < x { low[axis] } else { x };
            high[axis] = if high[axis] > x { high[axis] } else { x };
        }
    }
    [low, high]
}
