//! Lists of residues, one for each prime.

use std::ops::Range;

use papilio_field::{Elem, Field};
use papilio_ntt::internal::{product_need, product_range};
use papilio_runtime::internal::{
    Buffer, Entry, Need, Tuning, at_once, for_each_chunk, thread_count,
};

use super::helpers::Helpers;
use super::limbs::TILE;

/// Pieces of work for each thread, so that a slow thread holds little up.
const PIECES_PER_THREAD: usize = 4;

/// Scratch for lists of one length.
pub(crate) struct Images {
    buffer: Buffer,
    len: usize,
    stride: usize,
}

impl Images {
    /// `count` lists of unspecified content.
    pub(crate) fn new(count: usize, len: usize) -> Self {
        let stride = stride(len);
        Self { buffer: Buffer::new(count * stride), len, stride }
    }

    pub(crate) fn need(count: usize, len: usize) -> Need {
        Buffer::need(count * stride(len))
    }

    /// Whether work on `count` images of this length should use threads.
    pub(crate) fn forks(count: usize, len: usize) -> bool {
        Tuning::general().forks(Entry::TransformThreads, count * len)
    }

    pub(crate) fn rows(&self) -> Vec<&[Elem]> {
        let all: &[Elem] = bytemuck::cast_slice(&self.buffer);
        all.chunks_exact(self.stride).map(|image| &image[..self.len]).collect()
    }

    /// The same columns of each image.
    pub(crate) fn columns_mut(&mut self, columns: Range<usize>) -> Vec<&mut [Elem]> {
        let images = self.buffer.elems_mut().chunks_exact_mut(self.stride);
        images.map(|image| &mut image[columns.clone()]).collect()
    }

    /// Replaces two polynomials that stand side by side by their product. Without a second length
    /// the first is squared.
    pub(crate) fn multiply(&mut self, fields: &[Field], a_len: usize, b_len: Option<usize>) {
        let (stride, parallel) = (self.stride, Self::forks(fields.len(), self.stride));
        for_each_chunk(parallel, self.buffer.elems_mut(), stride, |start, image| {
            let mut copy = Buffer::new(a_len + b_len.unwrap_or(0));
            let operands = copy.elems_mut();
            operands.copy_from_slice(&image[..operands.len()]);
            let (a, b) = operands.split_at(a_len);
            let b = if b_len.is_some() { b } else { a };
            product_range(fields[start / stride], a, b, 0, &mut image[..a.len() + b.len() - 1]);
        });
    }

    /// The need of [`multiply`](Self::multiply) in `count` images of length `len` modulo helper primes.
    pub(crate) fn multiply_need(count: usize, len: usize, [a, b]: [usize; 2]) -> Need {
        let each = Buffer::need(a + b) + product_need(Helpers::field(0), [a, b], 0..a + b - 1);
        each.times(at_once(Self::forks(count, stride(len)), count))
    }
}

/// An odd number of tiles keeps the images in different sets of the cache.
fn stride(len: usize) -> usize {
    (len.div_ceil(TILE) | 1) * TILE
}

/// How many of `count` items a piece of work takes.
pub(crate) fn share(parallel: bool, count: usize) -> usize {
    let pieces = if parallel { PIECES_PER_THREAD * thread_count() } else { 1 };
    count.div_ceil(pieces).max(1)
}

/// Calls `work` on runs of columns that start at multiples of `unit`, on threads if `parallel`.
pub(crate) fn in_columns(
    parallel: bool,
    mut images: Vec<&mut [Elem]>,
    unit: usize,
    work: impl Fn(Range<usize>, &mut [&mut [Elem]]) + Sync,
) {
    let len = images.first().map_or(0, |image| image.len());
    if !parallel {
        return work(0..len, &mut images);
    }
    let step = unit * share(parallel, len.div_ceil(unit));
    let mut pieces: Vec<Vec<&mut [Elem]>> = (0..len.div_ceil(step)).map(|_| Vec::new()).collect();
    for image in images {
        pieces.iter_mut().zip(image.chunks_mut(step)).for_each(|(piece, run)| piece.push(run));
    }
    for_each_chunk(parallel, &mut pieces, 1, |index, piece| {
        work(index * step..len.min((index + 1) * step), &mut piece[0]);
    });
}
