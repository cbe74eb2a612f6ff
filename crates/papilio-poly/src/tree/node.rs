//! The levels of a tree above its leaves: building them, and the ways down and up.
//!
//! The way down carries Bernstein's scaled remainders: at a node with product M of degree d, the
//! quotient of x^d·(f mod M) by M. A child's is a middle product of that with its sibling, so there
//! is no division below the root, and all three passes use the same transforms of the children.

use std::borrow::Cow;
use std::sync::Arc;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::{Convolver, Spectrum, cyclic_size, product_range};
use papilio_runtime::internal::{Buffer, map_pair, worth_threads};

/// The work for one point in a subtree, in words of a transform.
const WORK_PER_POINT: usize = 16;

/// What a tree holds on to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keep {
    Root,
    Products,
    Transforms,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    product: Buffer,
    /// None at a leaf. The left child has a power of two of points.
    children: Option<Box<Children>>,
}

#[derive(Clone, Debug)]
struct Children {
    nodes: [Node; 2],
    /// None where plain products are faster.
    convolver: Option<Arc<Convolver>>,
    spectra: Option<[Spectrum; 2]>,
}

/// Whether the two sides of a node of this degree repay running side by side.
fn forks(degree: usize) -> bool {
    worth_threads(degree * WORK_PER_POINT)
}

/// Runs `work(side, child, part)` on the two children and their parts of `data`.
fn on_both<T: Send>(
    nodes: &[Node; 2],
    data: &mut [Elem],
    work: impl Fn(usize, &Node, &mut [Elem]) -> T + Sync,
) -> [T; 2] {
    let (degree, parts) = (data.len(), data.split_at_mut(nodes[0].degree()));
    map_pair(forks(degree), parts.into(), |side, part| work(side, &nodes[side], part))
}

impl Node {
    /// The tree over the products of one or more leaves of degree `leaf`, each without its leading 1.
    pub(super) fn build(field: Field, leaves: &[Elem], leaf: usize, keep: Keep) -> Self {
        let degree = leaves.len();
        let mut product = Buffer::new(degree + 1);
        product.elems_mut()[degree] = field.one();
        if degree == leaf {
            product.elems_mut()[..degree].copy_from_slice(leaves);
            return Self { product, children: None };
        }
        let size = cyclic_size(degree);
        let (left, right) = leaves.split_at(size / 2);
        let mut nodes =
            map_pair(forks(degree), [left, right], |_, part| Self::build(field, part, leaf, keep));

        let lopsided = 8 * right.len() <= left.len();
        let convolver = (!lopsided).then(|| Convolver::get(field, size, degree + 2));
        let spectra = convolver
            .as_ref()
            .map(|it| map_pair(forks(degree), nodes.each_ref(), |_, node| node.spectrum(it, size)));
        let lower = &mut product.elems_mut()[..degree];
        if let (Some(convolver), Some([a, b])) = (&convolver, &spectra) {
            convolver.sum_of_products(&[[a, b]]).read(0, lower);
            if degree == size {
                lower[0] = field.sub(lower[0], field.one());
            }
        } else {
            product_range(field, nodes[0].product(), nodes[1].product(), 0, lower);
        }
        for node in &mut nodes {
            match (keep, &mut node.children) {
                (Keep::Root, children) => *children = None,
                (Keep::Products, Some(children)) => children.spectra = None,
                _ => {}
            }
        }
        Self { product, children: Some(Box::new(Children { nodes, convolver, spectra })) }
    }

    /// Drops the subtree on the threads that are likely to have built it. Their pools of scratch then
    /// get their buffers back, and the next tree needs no fresh pages.
    pub(super) fn dismantle(self) {
        let degree = self.degree();
        if let Some(children) = self.children.filter(|_| worth_threads(degree * WORK_PER_POINT)) {
            map_pair(forks(degree), children.nodes, |_, node| node.dismantle());
        }
    }

    /// Monic.
    pub(super) fn product(&self) -> &[Elem] {
        self.product.elems()
    }

    pub(super) fn degree(&self) -> usize {
        self.product.len() - 1
    }

    /// The transform of the product, from those of the children where they are half of it.
    fn spectrum(&self, convolver: &Convolver, size: usize) -> Spectrum {
        match self.children.as_ref().and_then(|children| children.spectra.as_ref()) {
            Some([a, b]) if 2 * a.size() == size => convolver.forward_doubled(self.product(), a, b),
            _ => convolver.forward(self.product(), size),
        }
    }

    /// Runs `work` on each highest node of at most `max_degree`, or leaf, and its part of `data`.
    pub(super) fn for_each_subtree(
        &self,
        max_degree: usize,
        data: &mut [Elem],
        work: &(impl Fn(&Self, &mut [Elem]) + Sync),
    ) {
        match &self.children {
            Some(children) if self.degree() > max_degree => {
                on_both(&children.nodes, data, |_, node, data| {
                    node.for_each_subtree(max_degree, data, work)
                });
            }
            _ => work(self, data),
        }
    }

    /// Replaces the scaled remainder at this node by those at its leaves.
    pub(super) fn descend(&self, field: Field, data: &mut [Elem]) {
        self.descend_from(field, None, data);
    }

    /// The remainder is given by its `values` if there are any, and else by `data`.
    fn descend_from(&self, field: Field, values: Option<&Spectrum>, data: &mut [Elem]) {
        let Some(children) = &self.children else { return };
        let [left, right] = &children.nodes;
        if let Some((convolver, spectra)) = children.transforms() {
            let parent = values.map_or_else(
                || Cow::Owned(convolver.forward(data, spectra[0].size())),
                Cow::Borrowed,
            );
            on_both(&children.nodes, data, |side, node, part| {
                let sibling = 1 - side;
                let values = if children.share_values() {
                    Some(convolver.upper_half_of_product(&parent, &spectra[sibling]))
                } else {
                    let product = convolver.sum_of_products(&[[&parent, &spectra[sibling]]]);
                    product.read(children.nodes[sibling].degree(), part);
                    None
                };
                node.descend_from(field, values.as_ref(), part);
            });
        } else {
            let parent = Buffer::copy_of(data);
            let (to_left, to_right) = data.split_at_mut(left.degree());
            product_range(field, parent.elems(), right.product(), right.degree(), to_left);
            product_range(field, parent.elems(), left.product(), left.degree(), to_right);
            on_both(&children.nodes, data, |_, node, part| node.descend(field, part));
        }
    }

    /// Replaces the numerators over the leaves' products by that of their sum over this node's.
    pub(super) fn ascend(&self, field: Field, data: &mut [Elem]) {
        self.ascend_to(field, None, data);
    }

    /// With the convolver of a `parent` that shares values, also returns the sum's spectrum there.
    fn ascend_to(
        &self,
        field: Field,
        parent: Option<&Convolver>,
        data: &mut [Elem],
    ) -> Option<Spectrum> {
        let children = self.children.as_ref()?;
        let shared = children.convolver.as_deref().filter(|_| children.share_values());
        let numerators = on_both(&children.nodes, data, |_, node, part| {
            let (values, size) = (node.ascend_to(field, shared, part), cyclic_size(self.degree()));
            values.or_else(|| Some(children.convolver.as_ref()?.forward(part, size)))
        });
        let [left, right] = &children.nodes;
        if let (Some((convolver, spectra)), [Some(a), Some(b)]) =
            (children.transforms(), numerators)
        {
            let pairs = [[&a, &spectra[1]], [&b, &spectra[0]]];
            if let Some(parent) = parent {
                return Some(parent.sum_doubled(&pairs, data));
            }
            convolver.sum_of_products(&pairs).read(0, data);
        } else {
            let (numerators, mut second) = (Buffer::copy_of(data), Buffer::new(data.len()));
            let (over_left, over_right) = numerators.elems().split_at(left.degree());
            product_range(field, over_left, right.product(), 0, data);
            product_range(field, over_right, left.product(), 0, second.elems_mut());
            kernels::add(field, data, second.elems());
        }
        None
    }
}

impl Children {
    /// Whether the ways down and up can hand values from one level to the next, which saves a third
    /// of their transforms: both children fill transforms of half the size, modulo the prime itself.
    fn share_values(&self) -> bool {
        let [left, right] = &self.nodes;
        left.degree() == right.degree()
            && left.children.is_some()
            && self.convolver.as_ref().is_some_and(|convolver| convolver.is_direct())
    }

    fn transforms(&self) -> Option<(&Convolver, Cow<'_, [Spectrum; 2]>)> {
        let (convolver, size) = (self.convolver.as_deref()?, 2 * self.nodes[0].degree());
        let afresh = || {
            Cow::Owned(self.nodes.each_ref().map(|node| convolver.forward(node.product(), size)))
        };
        Some((convolver, self.spectra.as_ref().map_or_else(afresh, Cow::Borrowed)))
    }
}
