//! The product tree of monic moduli of any degrees.
//!
//! As in the subproduct tree, the way down carries scaled remainders, so nothing is divided below
//! the root. A list of remainders or digits is flat: each modulus owns as many places as its degree.

use std::sync::{Arc, OnceLock};

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::{
    Convolver, Spectrum, cyclic_size, prefers_schoolbook, product_range, repays_transform,
};
use papilio_runtime::internal::{Buffer, get_or_race, join_if, worth_threads, zeroed};

use crate::division::{Divisor, Remainder};
use crate::product::mul;
use crate::room::kept_transforms;

/// The work for each degree of a subtree, in words of a transform.
const WORK_PER_DEGREE: usize = 16;

/// How a polynomial is cut into a part for each modulus m\[i\].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parts {
    /// Down, the remainders. Up, the numerator of Σ part\[i\]/m\[i\].
    Residues,
    /// The digits in Σ part\[i\]·m\[0\]·…·m\[i − 1\], both ways.
    Digits,
}

#[derive(Clone, Debug)]
pub(crate) struct ModulusTree {
    field: Field,
    root: Node,
    root_divisor: OnceLock<Divisor>,
}

#[derive(Clone, Debug)]
struct Node {
    product: Vec<Elem>,
    split: Option<Box<Split>>,
}

#[derive(Clone, Debug)]
struct Split {
    nodes: [Node; 2],
    /// The transforms of both products, unless plain products are faster or memory is short.
    transforms: Option<(Arc<Convolver>, [Spectrum; 2])>,
}

impl ModulusTree {
    /// The tree of monic `moduli`. Those of degree 0 own no places, and are left out.
    pub(crate) fn new(field: Field, mut moduli: Vec<Vec<Elem>>) -> Self {
        moduli.retain(|modulus| modulus.len() > 1);
        if moduli.is_empty() {
            moduli.push(vec![field.one()]);
        }
        let degree: usize = moduli.iter().map(|modulus| modulus.len() - 1).sum();

        let levels = moduli.len().ilog2() as usize + 1;
        let keep = kept_transforms(field, degree, levels).is_some();
        Self {
            field,
            root: Node::build(field, &mut moduli, degree, keep),
            root_divisor: OnceLock::new(),
        }
    }

    pub(crate) fn product(&self) -> &[Elem] {
        &self.root.product
    }

    /// The parts of f modulo the product.
    pub(crate) fn descend(&self, f: &[Elem], parts: Parts) -> Vec<Elem> {
        let degree = self.root.degree();
        let mut data = zeroed(degree);
        if degree > 0 && !f.is_empty() {
            let mut dividend = zeroed(degree + f.len());
            dividend[degree..].copy_from_slice(f);
            let prepare = || Divisor::for_quotient_len(self.field, self.product(), degree);
            get_or_race(&self.root_divisor, prepare).divide(&mut dividend, Remainder::Skipped);
            let len = degree.min(f.len());
            data[..len].copy_from_slice(&dividend[degree..][..len]);
            self.root.descend(self.field, &mut data, parts);
        }
        data
    }

    /// The remainders of the product of all other moduli by each: of the numerator of Σ 1/m\[i\].
    pub(crate) fn cofactors(&self, degrees: impl Iterator<Item = usize>) -> Vec<Elem> {
        let mut ones = zeroed(self.root.degree());
        for part in cut(&mut ones, degrees) {
            part.iter_mut().take(1).for_each(|constant| *constant = self.field.one());
        }
        self.ascend(&mut ones, Parts::Residues);
        self.descend(&ones, Parts::Residues)
    }

    /// Replaces the parts by the polynomial that they make.
    pub(crate) fn ascend(&self, data: &mut [Elem], parts: Parts) {
        debug_assert_eq!(data.len(), self.root.degree());
        self.root.ascend(self.field, data, parts);
    }
}

/// Consecutive parts of these lengths.
pub(crate) fn cut<T>(
    mut data: &mut [T],
    lens: impl Iterator<Item = usize>,
) -> impl Iterator<Item = &mut [T]> {
    lens.map_while(move |len| data.split_off_mut(..len))
}

impl Node {
    /// Takes the moduli, whose degrees add up to `degree`.
    ///
    /// The left child gets as many as fit below the next power of two. That fills the transforms,
    /// and halves their size at least every second level, so a modulus of degree d lies at a depth
    /// of O(log(degree/d)).
    fn build(field: Field, moduli: &mut [Vec<Elem>], degree: usize, keep: bool) -> Self {
        if let [modulus] = moduli {
            return Self { product: std::mem::take(modulus), split: None };
        }
        let (mut count, mut low) = (1, moduli[0].len() - 1);
        while low + moduli[count].len() - 1 <= degree.next_power_of_two() / 2 {
            (count, low) = (count + 1, low + moduli[count].len() - 1);
        }
        let ((left, right), high) = (moduli.split_at_mut(count), degree - low);
        let nodes: [Self; 2] = join_if(
            worth_threads(degree * WORK_PER_DEGREE),
            || Self::build(field, left, low, keep),
            || Self::build(field, right, high, keep),
        )
        .into();

        let size = cyclic_size(degree);
        if !keep || !repays_transform(low.min(high), size) || prefers_schoolbook(field, low, high) {
            let product = mul(field, &nodes[0].product, &nodes[1].product);
            return Self { product, split: Some(Box::new(Split { nodes, transforms: None })) };
        }
        let convolver = Convolver::get(field, size, degree + 2);
        let spectra = nodes.each_ref().map(|node| convolver.forward(&node.product, size));
        let mut product = zeroed(degree + 1);
        product[degree] = field.one();
        convolver.sum_of_products(&[spectra.each_ref()]).read(0, &mut product[..degree]);
        if degree == size {
            // The leading 1 has wrapped around.
            product[0] = field.sub(product[0], field.one());
        }
        let transforms = Some((convolver, spectra));
        Self { product, split: Some(Box::new(Split { nodes, transforms })) }
    }

    fn degree(&self) -> usize {
        self.product.len() - 1
    }

    fn descend(&self, field: Field, data: &mut [Elem], parts: Parts) {
        let Some(split) = &self.split else {
            let scaled = Buffer::copy_of(data);
            return product_range(field, scaled.elems(), &self.product, data.len(), data);
        };
        // For digits, the right child expands the parent's fraction: its terms are in place.
        let sides = if parts == Parts::Digits { 1 } else { 2 };
        let degrees = split.nodes.each_ref().map(Self::degree);
        if let Some((convolver, spectra)) = &split.transforms {
            let parent = convolver.forward(data, spectra[0].size());
            for (side, out) in cut(data, degrees.into_iter()).enumerate().take(sides) {
                let product = convolver.sum_of_products(&[[&parent, &spectra[1 - side]]]);
                product.read(degrees[1 - side], out);
            }
        } else {
            let parent = Buffer::copy_of(data);
            for (side, out) in cut(data, degrees.into_iter()).enumerate().take(sides) {
                let sibling = &split.nodes[1 - side].product;
                product_range(field, parent.elems(), sibling, degrees[1 - side], out);
            }
        }
        split.on_children(data, |node, data| node.descend(field, data, parts));
    }

    fn ascend(&self, field: Field, data: &mut [Elem], parts: Parts) {
        let Some(split) = &self.split else { return };
        split.on_children(data, |node, data| node.ascend(field, data, parts));
        let copy = Buffer::copy_of(data);
        let (low, high) = copy.elems().split_at(split.nodes[0].degree());
        match (&split.transforms, parts) {
            (Some((convolver, [left, right])), Parts::Residues) => {
                let [low, high] = [low, high].map(|part| convolver.forward(part, left.size()));
                return convolver.sum_of_products(&[[&low, right], [&high, left]]).read(0, data);
            }
            (Some((convolver, [left, _])), Parts::Digits) => {
                convolver.times(high, left).read(0, data);
            }
            (None, _) => product_range(field, high, &split.nodes[0].product, 0, data),
        }
        match parts {
            Parts::Residues => kernels::add(field, data, &mul(field, low, &split.nodes[1].product)),
            Parts::Digits => kernels::add(field, data, low),
        }
    }
}

impl Split {
    fn on_children(&self, data: &mut [Elem], work: impl Fn(&Node, &mut [Elem]) + Sync) {
        let ([left, right], words) = (&self.nodes, data.len() * WORK_PER_DEGREE);
        let (low, high) = data.split_at_mut(left.degree());
        join_if(worth_threads(words), || work(left, low), || work(right, high));
    }
}
