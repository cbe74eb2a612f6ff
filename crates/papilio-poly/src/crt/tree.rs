//! The product tree of monic moduli of any degrees.
//!
//! As in the subproduct tree, the way down carries scaled remainders, so nothing is divided below
//! the root. A list of remainders or digits is flat: each modulus owns as many places as its degree.

use std::sync::OnceLock;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::{
    Convolution, Convolver, Spectrum, cyclic_size, prefers_schoolbook, product_range,
    repays_transform,
};
use papilio_runtime::internal::{
    Buffer, Entry, Footprint, Need, at_once, checkpoint, get_or_race, join_if, zeroed,
};

use crate::division::{DivisionPlan, Divisor, Remainder};
use crate::product::mul;
use crate::tree::keeps_transforms;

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
    transforms: Option<(Convolver, [Spectrum; 2])>,
}

impl ModulusTree {
    /// The tree of monic `moduli`. Those of degree 0 own no places, and are left out.
    pub(crate) fn new(field: Field, mut moduli: Vec<Vec<Elem>>) -> Self {
        moduli.retain(|modulus| modulus.len() > 1);
        if moduli.is_empty() {
            moduli.push(vec![field.one()]);
        }
        let degree: usize = moduli.iter().map(|modulus| modulus.len() - 1).sum();
        let keep = keeps_transforms(field, degree, moduli.len().ilog2() as usize + 1);
        Self {
            field,
            root: Node::build(field, &mut moduli, degree, keep),
            root_divisor: OnceLock::new(),
        }
    }

    /// That of the tree of moduli of these degrees, with their list. Its use is [`cofactors`](Self::cofactors).
    pub(crate) fn footprint(field: Field, degrees: impl Iterator<Item = usize>) -> Footprint {
        let degrees: Vec<usize> = degrees.filter(|&degree| degree > 0).collect();
        let (count, degree) = (degrees.len(), degrees.iter().sum());
        if count == 0 {
            return Footprint::default();
        }
        let keep = keeps_transforms(field, degree, count.ilog2() as usize + 1);
        let divisor = DivisionPlan::for_quotient(field, degree + 1, degree).footprint();
        let using = Need::words(degree) + descend_need(field, degree, degree);
        Footprint {
            held: Node::need(field, &degrees, degree, keep) + divisor.held,
            scratch: using.or(Need::of::<Vec<Elem>>(count) + pass_need(field, degree)),
        }
    }

    /// The need of [`descend`](Self::descend) for `len` coefficients, or of [`ascend`](Self::ascend).
    pub(crate) fn use_need(&self, len: usize) -> Need {
        descend_need(self.field, self.root.degree(), len)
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
            let prepare = || {
                DivisionPlan::for_quotient(self.field, degree + 1, degree).divisor(self.product())
            };
            get_or_race(&self.root_divisor, prepare).divide(&mut dividend, Remainder::Skipped);
            let len = degree.min(f.len());
            data[..len].copy_from_slice(&dividend[degree..][..len]);
            drop(dividend);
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

fn forks(field: Field, degree: usize) -> bool {
    field.tuning().forks(Entry::TreeThreads, degree)
}

/// The number and the degree of the moduli of the left child, of two or more that add up to `degree`.
///
/// It gets as many as fit below the next power of two. That fills the transforms, and halves their
/// size at least every second level, so a modulus of degree d lies at a depth of O(log(degree/d)).
fn left_part(degree: usize, degree_of: impl Fn(usize) -> usize) -> (usize, usize) {
    let (mut count, mut low) = (1, degree_of(0));
    while low + degree_of(count) <= degree.next_power_of_two() / 2 {
        (count, low) = (count + 1, low + degree_of(count));
    }
    (count, low)
}

/// The plan of the products of a node whose children have these degrees.
fn convolution(field: Field, [low, high]: [usize; 2]) -> Convolution {
    let degree = low + high;
    Convolution::new(field, cyclic_size(degree), [degree, low + 1]).plus([degree, high + 1])
}

/// The same, unless plain products are faster or its transforms are not to be kept.
fn plan(field: Field, [low, high]: [usize; 2], keep: bool) -> Option<Convolution> {
    let pays = keep
        && repays_transform(low.min(high), cyclic_size(low + high))
        && !prefers_schoolbook(field, low, high);
    pays.then(|| convolution(field, [low, high]))
}

/// The need of the work at the nodes below a root of this degree, on any way through them.
fn pass_need(field: Field, degree: usize) -> Need {
    let plan = convolution(field, [degree / 2, degree.div_ceil(2)]);
    let products = (plan.spectrum_need().times(2) + plan.inverse_need())
        .or(Need::words(degree) + plan.product_need());
    // The sizes of the nodes that work side by side add up to less than twice that of the root.
    (Buffer::need(degree) + products).times(at_once(forks(field, degree), 2))
}

fn descend_need(field: Field, degree: usize, len: usize) -> Need {
    let division = DivisionPlan::for_quotient(field, degree + 1, degree).footprint().scratch;
    Need::words(degree) + (Need::words(degree + len) + division).or(pass_need(field, degree))
}

impl Node {
    /// What the node of these degrees holds.
    fn need(field: Field, degrees: &[usize], degree: usize, keep: bool) -> Need {
        if degrees.len() == 1 {
            return Need::words(degree + 1);
        }
        let (count, low) = left_part(degree, |i| degrees[i]);
        let spectra =
            plan(field, [low, degree - low], keep).map_or(Need::NONE, Convolution::spectrum_need);
        Need::words(degree + 1)
            + Need::of::<Split>(1)
            + spectra.times(2)
            + Self::need(field, &degrees[..count], low, keep)
            + Self::need(field, &degrees[count..], degree - low, keep)
    }

    /// Takes the moduli, whose degrees add up to `degree`.
    fn build(field: Field, moduli: &mut [Vec<Elem>], degree: usize, keep: bool) -> Self {
        if let [modulus] = moduli {
            return Self { product: std::mem::take(modulus), split: None };
        }
        let (count, low) = left_part(degree, |i| moduli[i].len() - 1);
        let ((left, right), high) = (moduli.split_at_mut(count), degree - low);
        let nodes: [Self; 2] = join_if(
            forks(field, degree),
            || Self::build(field, left, low, keep),
            || Self::build(field, right, high, keep),
        )
        .into();
        checkpoint(degree);
        let Some(convolver) = plan(field, [low, high], keep).map(Convolution::convolver) else {
            let product = mul(field, &nodes[0].product, &nodes[1].product);
            return Self { product, split: Some(Box::new(Split { nodes, transforms: None })) };
        };
        let spectra = nodes.each_ref().map(|node| convolver.forward(&node.product));
        let mut product = zeroed(degree + 1);
        product[degree] = field.one();
        convolver.sum_of_products(&[spectra.each_ref()]).read(0, &mut product[..degree]);
        if degree == convolver.size() {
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
            let parent = convolver.forward(data);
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
        split.on_children(field, data, |node, data| node.descend(field, data, parts));
    }

    fn ascend(&self, field: Field, data: &mut [Elem], parts: Parts) {
        let Some(split) = &self.split else { return };
        split.on_children(field, data, |node, data| node.ascend(field, data, parts));
        let copy = Buffer::copy_of(data);
        let (low, high) = copy.elems().split_at(split.nodes[0].degree());
        match (&split.transforms, parts) {
            (Some((convolver, [left, right])), Parts::Residues) => {
                let [low, high] = [low, high].map(|part| convolver.forward(part));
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
    fn on_children(
        &self,
        field: Field,
        data: &mut [Elem],
        work: impl Fn(&Node, &mut [Elem]) + Sync,
    ) {
        checkpoint(data.len());
        let ([left, right], parallel) = (&self.nodes, forks(field, data.len()));
        let (low, high) = data.split_at_mut(left.degree());
        join_if(parallel, || work(left, low), || work(right, high));
    }
}
