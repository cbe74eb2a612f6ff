//! A fair-split tree: each node halves the longer side of the tight box around its points.
//!
//! Such a tree has O(n) well-separated pairs for any points (Callahan and Kosaraju). It can be
//! thousands of levels deep, so it is built and walked by levels, with no recursion.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use num_complex::Complex64;
use papilio_runtime::internal::zeroed;

use crate::elementary::modulus;
use crate::parallel::{self, pays};
use crate::simd::{MAX_LANES, Split};

/// A disk around some points.
#[derive(Clone, Copy, Debug)]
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

/// The points of a node that is yet to be made.
struct Group<'a> {
    items: &'a mut [Item],
    offset: usize,
    parent: u32,
}

impl Tree {
    pub(super) fn new(points: &[Complex64], leaf_size: usize) -> Self {
        let mut items: Vec<Item> = zeroed(points.len());
        for ((item, point), index) in items.iter_mut().zip(points).zip(0..) {
            *item = Item { place: [point.re, point.im], index };
        }
        let (mut nodes, mut levels, mut leaves) = (Vec::new(), Vec::new(), Vec::new());
        let mut level = vec![Group { items: &mut items, offset: 0, parent: 0 }];
        level.retain(|root| !root.items.is_empty());
        while !level.is_empty() {
            let end = nodes.len() + level.len();
            levels.push(nodes.len()..end);
            let parallel = pays(level.iter().map(|group| group.items.len()).sum());
            let made = parallel::map(level, parallel, |mut group| (group.divide(leaf_size), group));
            level = Vec::new();
            for ((mut node, cut), Group { items, offset, .. }) in made {
                let parent = nodes.len() as u32;
                if let Some(cut) = cut {
                    node.child = (end + level.len()) as u32;
                    let (low, high) = items.split_at_mut(cut);
                    level.push(Group { items: low, offset, parent });
                    level.push(Group { items: high, offset: offset + cut, parent });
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
            (Split { re: zeroed(total), im: zeroed(total) }, zeroed(points.len()));
        let (mut start, mut shares_slots) = (0, false);
        for &(_, leaf, items) in &leaves {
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
        Self { nodes, levels, leaves, points: sorted, slots, shares_slots }
    }
}

impl Group<'_> {
    /// The node, and unless it is a leaf, how many of the items now make its first child.
    fn divide(&mut self, leaf_size: usize) -> (Node, Option<usize>) {
        let [low, high] = bounds(self.items);
        let middle = [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0);
        let half = [0, 1].map(|axis| (high[axis] - middle[axis]).max(middle[axis] - low[axis]));
        let node = Node {
            centre: Complex64::new(middle[0], middle[1]),
            radius: modulus(Complex64::new(half[0], half[1])).max(f64::MIN_POSITIVE),
            parent: self.parent,
            child: 0,
            start: 0,
            len: if low == high { 1 } else { self.items.len() as u32 },
        };
        if node.len as usize <= leaf_size {
            return (node, None);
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
        (node, Some(below))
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
