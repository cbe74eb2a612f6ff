//! Series that are found block by block, with each block transformed once.
//!
//! Cut f and g into blocks of m coefficients, and let window i of f be its blocks i − 1 and i. Then
//! block k of f·g is the upper half of Σ window(k − j)·g_j modulo x^(2m) − 1: one inverse transform,
//! however many terms there are. This is the method of Bernstein, van der Hoeven and Harvey.

use std::collections::VecDeque;

use papilio_field::{Elem, Field};
use papilio_ntt::internal::{Convolution, Convolver, MIN_SIZE, Spectrum, cyclic_size};
use papilio_runtime::internal::{Entry, Need};

use super::head;

/// The most blocks that a dense series is cut into. More save transforms, and cost pointwise products.
const BLOCKS: usize = 8;

/// Shorter blocks cost more in calls than they save in transforms.
const MIN_BLOCK: usize = 128;

/// A short f needs no longer blocks than these.
const SHORT_BLOCK: usize = 512;

/// Up to this length, a series is found faster one coefficient at a time than in blocks.
pub(super) fn by_terms_len(field: Field) -> usize {
    field.tuning().get(Entry::SeriesByTerms).max(MIN_SIZE)
}

/// The transforms for blocks of one length.
pub(super) struct Blocks {
    pub(super) convolver: Convolver,
    /// The coefficients in a block.
    pub(super) len: usize,
}

impl Blocks {
    /// The plan that cuts the `total` coefficients of g into blocks that suit an f of `reach`
    /// coefficients. Its size is twice their length.
    pub(super) fn plan(field: Field, total: usize, reach: usize) -> Convolution {
        let size = cyclic_size(
            2 * total.div_ceil(BLOCKS).max(MIN_BLOCK.min(total / 2)).min(reach.max(SHORT_BLOCK)),
        );
        let windows = reach.clamp(1, total).div_ceil(size / 2);
        Convolution::new(field, size, [size, size / 2]).summing(windows).concatenating()
    }

    /// The blocks of the [`plan`](Self::plan).
    pub(super) fn new(field: Field, total: usize, reach: usize) -> Self {
        let plan = Self::plan(field, total, reach);
        Self { convolver: plan.convolver(), len: plan.size() / 2 }
    }

    /// The spectrum of a block.
    pub(super) fn transform(&self, block: &[Elem]) -> Spectrum {
        self.convolver.forward(block)
    }

    /// The upper half of a sum of products of windows and blocks.
    pub(super) fn upper_half(&self, pairs: &[[&Spectrum; 2]], out: &mut [Elem]) {
        if pairs.is_empty() {
            return out.fill(Elem::ZERO);
        }
        self.convolver.sum_of_products(pairs).read(self.len, out);
    }

    /// Multiplies a block by another, and keeps its length.
    pub(super) fn multiply(&self, block: &mut [Elem], factor: &Spectrum) {
        self.convolver.times(block, factor).read(0, block);
    }
}

/// The product of a known f with a g that arrives block by block.
pub(super) struct Carry<'a> {
    blocks: &'a Blocks,
    /// The windows of f from 1 on that are not empty.
    windows: Vec<Spectrum>,
    /// The blocks of g that f still reaches, the latest first.
    recent: VecDeque<Spectrum>,
}

impl<'a> Carry<'a> {
    /// Prepares for `total` coefficients of the product, which are more than a block.
    pub(super) fn new(blocks: &'a Blocks, f: &[Elem], total: usize) -> Self {
        let starts = (0..f.len().min(total - blocks.len)).step_by(blocks.len);
        let windows = starts.map(|start| blocks.transform(head(&f[start..], 2 * blocks.len)));
        Self { blocks, windows: windows.collect(), recent: VecDeque::new() }
    }

    /// The need of a carry and of its products, with the block that it is given.
    pub(super) fn need(plan: Convolution, f_len: usize, total: usize) -> Need {
        let (len, earlier) = (plan.size() / 2, total.saturating_sub(plan.size() / 2));
        let windows = f_len.min(earlier).div_ceil(len);
        plan.spectrum_need().times(windows + earlier.div_ceil(len).min(windows + 1))
            + plan.inverse_need()
    }

    /// Takes the spectrum of the next block of g, and writes what all so far add to the block of
    /// f·g after it.
    pub(super) fn advance(&mut self, block: Spectrum, out: &mut [Elem]) {
        self.recent.push_front(block);
        self.recent.truncate(self.windows.len());
        let pairs: Vec<_> = self.windows.iter().zip(&self.recent).map(Into::into).collect();
        self.blocks.upper_half(&pairs, out);
    }
}
