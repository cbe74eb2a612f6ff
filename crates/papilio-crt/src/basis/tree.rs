//! The product tree of many primes, with the transforms of its products kept.
//!
//! Residues come from Bernstein's scaled remainder tree. A node with product P of n words is given
//! x/P modulo 1, to n + 1 words. Times the product of one child, that is the same for the other.
//! Each level adds a few units of the last word to the error of x, which stays far below 1/2.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use papilio_field::Field;
use papilio_ntt::internal::cyclic_size;
use papilio_runtime::internal::{Entry, Need, Tuning, at_once, join_if};

use crate::big::{self, Transforms, WordSpectrum, integer_need};
use crate::tiles::Leaf;

/// Words below those wanted whose products still reach them.
const CARRY_WORDS: usize = 2;

#[derive(Clone, Debug)]
pub(super) enum Node {
    Leaf(Leaf),
    Branch(Box<Branch>),
}

#[derive(Clone, Debug)]
pub(super) struct Branch {
    children: [Node; 2],
    /// The transforms of the children's products.
    spectra: [WordSpectrum; 2],
    size: usize,
    product: UBig,
    primes: usize,
}

/// The memory that a tree holds, and what its making or a pass through it takes besides.
#[derive(Clone, Copy, Default)]
pub(super) struct TreeNeed {
    pub(super) held: Need,
    pub(super) pass: Need,
}

impl TreeNeed {
    /// For so many primes of up to `bits` bits.
    pub(super) fn new(primes: usize, bits: usize, leaf_primes: usize) -> Self {
        Self::with_next(primes, bits, leaf_primes)[0]
    }

    /// For `primes` and one more: the nodes of a level have no other sizes.
    fn with_next(primes: usize, bits: usize, leaf_primes: usize) -> [Self; 2] {
        let is_last = primes < leaf_primes;
        let below = if is_last {
            [Self::default(); 2]
        } else {
            Self::with_next(primes / 2, bits, leaf_primes)
        };
        [primes, primes + 1].map(|count| {
            if count <= leaf_primes {
                return Self { held: Leaf::need(count, bits), pass: Need::NONE };
            }
            let [left, right] = [count / 2, count.div_ceil(2)].map(|half| below[half - primes / 2]);
            let words = (count * bits).div_ceil(64) + 1;
            let [spectrum, product] = Transforms::needs(cyclic_size(words + CARRY_WORDS), words);
            let own = Need::of::<Branch>(1) + spectrum.times(2) + integer_need(words);
            let side = product.or(Need::words(words) + right.pass);
            let pass = spectrum.times(2) + side.times(at_once(is_parallel(count), 2));
            Self { held: own + left.held + right.held, pass }
        })
    }
}

impl Node {
    pub(super) fn new(fields: &[Field], leaf_primes: usize) -> Self {
        if fields.len() <= leaf_primes {
            return Self::Leaf(Leaf::new(fields));
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let children: [Self; 2] = join_if(
            is_parallel(fields.len()),
            || Self::new(left, leaf_primes),
            || Self::new(right, leaf_primes),
        )
        .into();
        let len = children[0].words() + children[1].words();
        let size = cyclic_size(len + CARRY_WORDS);
        let transforms = Transforms::new(size);
        let spectra =
            children.each_ref().map(|child| transforms.forward(child.product().as_words()));
        let product = transforms.sum_of_products(&[spectra.each_ref()], 0..len - 1);
        let product = UBig::from_words(&product);
        Self::Branch(Box::new(Branch { children, spectra, size, product, primes: fields.len() }))
    }

    pub(super) fn product(&self) -> &UBig {
        match self {
            Self::Leaf(leaf) => leaf.product(),
            Self::Branch(branch) => &branch.product,
        }
    }

    pub(super) fn words(&self) -> usize {
        self.product().as_words().len()
    }

    fn primes(&self) -> usize {
        match self {
            Self::Leaf(leaf) => leaf.fields().len(),
            Self::Branch(branch) => branch.primes,
        }
    }

    /// Σ y·P/p, for one y < p for each prime.
    pub(super) fn combine(&self, digits: &[u64]) -> UBig {
        let Branch { children: [left, right], spectra, size, .. } = match self {
            Self::Leaf(leaf) => return leaf.combine(digits),
            Self::Branch(branch) => &**branch,
        };
        let (low, high) = digits.split_at(left.primes());
        let transforms = Transforms::new(*size);
        let (low, high) = join_if(
            is_parallel(digits.len()),
            || transforms.forward(left.combine(low).as_words()),
            || transforms.forward(right.combine(high).as_words()),
        );
        let pairs = [[&low, &spectra[1]], [&high, &spectra[0]]];
        UBig::from_words(&transforms.sum_of_products(&pairs, 0..left.words() + right.words()))
    }

    /// The residues of x, from the words of x/P modulo 1.
    pub(super) fn descend(&self, fraction: &[u64], out: &mut [u64]) {
        let Branch { children, spectra, size, .. } = match self {
            Self::Leaf(leaf) => {
                let scaled = big::mul(&UBig::from_words(fraction), leaf.product());
                let rounded = ((scaled >> (64 * fraction.len() - 1)) + UBig::ONE) >> 1;
                return leaf.reduce(&rounded, out);
            }
            Self::Branch(branch) => &**branch,
        };
        let transforms = Transforms::new(*size);
        let spectrum = transforms.forward(fraction);
        let visit = |side: usize, out: &mut [u64]| {
            let start = self.words() - children[side].words();
            let first = start.saturating_sub(CARRY_WORDS);
            let pair = [&spectrum, &spectra[1 - side]];
            let words = transforms.sum_of_products(&[pair], first..self.words() + 1);
            children[side].descend(&words[start - first..][..children[side].words() + 1], out);
        };
        let (low, high) = out.split_at_mut(children[0].primes());
        join_if(is_parallel(self.primes()), || visit(0, low), || visit(1, high));
    }

    /// The residues of a number that every leaf takes as it is. Returns whether it is that short.
    pub(super) fn reduce_short(&self, number: &UBig, out: &mut [u64]) -> bool {
        match self {
            Self::Leaf(leaf) => {
                leaf.takes(number.bit_len()).then(|| leaf.reduce(number, out)).is_some()
            }
            Self::Branch(branch) => {
                let [left, right] = &branch.children;
                let (low, high) = out.split_at_mut(left.primes());
                left.reduce_short(number, low) && right.reduce_short(number, high)
            }
        }
    }
}

pub(super) fn is_parallel(primes: usize) -> bool {
    Tuning::general().forks(Entry::CrtTreeThreads, primes)
}
