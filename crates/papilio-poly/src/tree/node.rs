//! The levels of a tree above its leaves: building them, and the ways down and up.
//!
//! The way down carries Bernstein's scaled remainders: at a node with product M of degree d, the
//! quotient of x^d·(f mod M) by M. A child's is a middle product of that with its sibling, so there
//! is no division below the root, and all three passes use the same transforms of the children.

use std::borrow::Cow;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::{
    Convolution, Convolver, Spectrum, cyclic_size, product_need, product_range,
};
use papilio_runtime::internal::{Buffer, Entry, Need, map_pair};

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
    convolver: Option<Convolver>,
    spectra: Option<[Spectrum; 2]>,
}

/// Whether the two sides of a node of this degree repay running side by side.
pub(super) fn forks(field: Field, degree: usize) -> bool {
    field.tuning().forks(Entry::TreeThreads, degree)
}

/// The degrees of the children of a node, and the plan of its products unless plain ones are faster.
fn split(field: Field, degree: usize) -> ([usize; 2], Option<Convolution>) {
    let size = cyclic_size(degree);
    let [left, right] = [size / 2, degree - size / 2];
    let plan = Convolution::new(field, size, [degree, left + 1]).plus([degree, right + 1]);
    ([left, right], (8 * right > left).then_some(plan))
}

/// Runs `work(side, child, part)` on the two children and their parts of `data`.
fn on_both<T: Send>(
    field: Field,
    nodes: &[Node; 2],
    data: &mut [Elem],
    work: impl Fn(usize, &Node, &mut [Elem]) -> T + Sync,
) -> [T; 2] {
    let (degree, parts) = (data.len(), data.split_at_mut(nodes[0].degree()));
    map_pair(forks(field, degree), parts.into(), |side, part| work(side, &nodes[side], part))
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
        let ([low, _], plan) = split(field, degree);
        let (left, right) = leaves.split_at(low);
        let mut nodes = map_pair(forks(field, degree), [left, right], |_, part| {
            Self::build(field, part, leaf, keep)
        });

        let convolver = plan.map(Convolution::convolver);
        let spectra = convolver.as_ref().map(|it| {
            map_pair(forks(field, degree), nodes.each_ref(), |_, node| node.spectrum(it))
        });
        let lower = &mut product.elems_mut()[..degree];
        if let (Some(convolver), Some([a, b])) = (&convolver, &spectra) {
            convolver.sum_of_products(&[[a, b]]).read(0, lower);
            if degree == convolver.size() {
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
    pub(super) fn dismantle(self, field: Field) {
        let parallel = forks(field, self.degree());
        if let Some(children) = self.children.filter(|_| parallel) {
            map_pair(true, children.nodes, |_, node| node.dismantle(field));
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
    fn spectrum(&self, convolver: &Convolver) -> Spectrum {
        match self.children.as_ref().and_then(|children| children.spectra.as_ref()) {
            Some([a, b]) if 2 * a.size() == convolver.size() => {
                convolver.forward_doubled(self.product(), a, b)
            }
            _ => convolver.forward(self.product()),
        }
    }

    /// Runs `work` on each highest node of at most `max_degree`, or leaf, and its part of `data`.
    pub(super) fn for_each_subtree(
        &self,
        field: Field,
        max_degree: usize,
        data: &mut [Elem],
        work: &(impl Fn(&Self, &mut [Elem]) + Sync),
    ) {
        match &self.children {
            Some(children) if self.degree() > max_degree => {
                on_both(field, &children.nodes, data, |_, node, data| {
                    node.for_each_subtree(field, max_degree, data, work)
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
            let parent = values.map_or_else(|| Cow::Owned(convolver.forward(data)), Cow::Borrowed);
            on_both(field, &children.nodes, data, |side, node, part| {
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
            on_both(field, &children.nodes, data, |_, node, part| node.descend(field, part));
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
        let shared = children.convolver.as_ref().filter(|_| children.share_values());
        let numerators = on_both(field, &children.nodes, data, |_, node, part| {
            let values = node.ascend_to(field, shared, part);
            values.or_else(|| Some(children.convolver.as_ref()?.forward(part)))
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
        let convolver = self.convolver.as_ref()?;
        let afresh =
            || Cow::Owned(self.nodes.each_ref().map(|node| convolver.forward(node.product())));
        Some((convolver, self.spectra.as_ref().map_or_else(afresh, Cow::Borrowed)))
    }
}

/// The memory of a subtree.
#[derive(Clone, Copy)]
pub(super) struct NodeNeed {
    /// What it holds once it is built.
    pub(super) held: Need,
    /// What is left of that once its parent is built.
    kept: Need,
    /// The need of [`Node::build`].
    pub(super) building: Need,
    /// The need of a way down or up.
    pub(super) passing: Need,
}

impl NodeNeed {
    pub(super) fn of(field: Field, degree: usize, leaf: usize, keep: Keep) -> Self {
        let product = Buffer::need(degree + 1);
        if degree <= leaf {
            return Self { held: product, kept: product, building: product, passing: Need::NONE };
        }
        let ([low, high], plan) = split(field, degree);
        let left = Self::of(field, low, leaf, keep);
        let right = if high == low { left } else { Self::of(field, high, leaf, keep) };
        let parallel = forks(field, degree);
        let both = |left: Need, right: Need| if parallel { left + right } else { left.or(right) };

        let spectrum = plan.map_or(Need::NONE, Convolution::spectrum_need);
        let (multiplying, passing) =
            match plan {
                Some(plan) => {
                    let afresh = spectrum.times(2).when(keep != Keep::Transforms);
                    let [a, b] = [left, right].map(|child| child.passing.or(plan.inverse_need()));
                    // Up, a sum at twice the size is made from two spectra. Down, each side gets half of one.
                    let up =
                        spectrum.times(if plan.is_direct() { 4 } else { 2 }) + plan.inverse_need();
                    (plan.inverse_need(), afresh + up.or(spectrum.times(2) + both(a, b)))
                }
                None => {
                    let middle = product_need(field, [degree, low + 1], low..degree)
                        .or(product_need(field, [degree, high + 1], high..degree));
                    let whole = [[low + 1, high + 1], [low, high + 1], [high, low + 1]]
                        .map(|lens| product_need(field, lens, 0..degree));
                    let whole = whole.into_iter().fold(Need::NONE, Need::or);
                    let copy = Buffer::need(degree);
                    (whole, copy + (copy + whole).or(middle).or(both(left.passing, right.passing)))
                }
            };
        let own = product + Need::of::<Children>(1);
        let products = own + left.kept + right.kept;
        let children = if parallel {
            left.building + right.building
        } else {
            left.building.or(left.held + right.building)
        };
        Self {
            held: products + spectrum.times(2),
            kept: match keep {
                Keep::Root => product,
                Keep::Products => products,
                Keep::Transforms => products + spectrum.times(2),
            },
            building: own + children.or(left.held + right.held + spectrum.times(2) + multiplying),
            passing,
        }
    }
}
