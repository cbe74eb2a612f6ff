//! Lists of residues, one for each prime.

use std::ops::Range;

use papilio_field::{Elem, Field};
use papilio_ntt::internal::product_range;
use papilio_runtime::internal::{Buffer, for_each_chunk, thread_count, worth_threads};

use super::limbs::TILE;

/// Pieces of work for each thread, so that a slow thread holds little up.
const PIECES_PER_THREAD: usize = 4;

/// Scratch for lists of one length.
pub(crate) struct Planes {
    buffer: Buffer,
    len: usize,
    stride: usize,
}

impl Planes {
    /// `count` lists of unspecified content.
    pub(crate) fn new(count: usize, len: usize) -> Self {
        // An odd number of tiles keeps the planes in different sets of the cache.
        let stride = (len.div_ceil(TILE) | 1) * TILE;
        Self { buffer: Buffer::new(count * stride), len, stride }
    }

    pub(crate) fn rows(&self) -> Vec<&[Elem]> {
        let all: &[Elem] = bytemuck::cast_slice(&self.buffer);
        all.chunks_exact(self.stride).map(|plane| &plane[..self.len]).collect()
    }

    /// The same columns of each plane.
    pub(crate) fn columns_mut(&mut self, columns: Range<usize>) -> Vec<&mut [Elem]> {
        let planes = self.buffer.elems_mut().chunks_exact_mut(self.stride);
        planes.map(|plane| &mut plane[columns.clone()]).collect()
    }

    /// Replaces two polynomials that stand side by side by their product. Without a second length
    /// the first is squared.
    pub(crate) fn multiply(&mut self, fields: &[Field], a_len: usize, b_len: Option<usize>) {
        let (stride, parallel) = (self.stride, worth_threads(self.buffer.len()));
        for_each_chunk(parallel, self.buffer.elems_mut(), stride, |start, plane| {
            let mut copy = Buffer::new(a_len + b_len.unwrap_or(0));
            let operands = copy.elems_mut();
            operands.copy_from_slice(&plane[..operands.len()]);
            let (a, b) = operands.split_at(a_len);
            let b = if b_len.is_some() { b } else { a };
            product_range(fields[start / stride], a, b, 0, &mut plane[..a.len() + b.len() - 1]);
        });
    }
}

/// How many of `count` items a piece of work takes.
pub(crate) fn share(parallel: bool, count: usize) -> usize {
    let pieces = if parallel { PIECES_PER_THREAD * thread_count() } else { 1 };
    count.div_ceil(pieces).max(1)
}

/// Calls `work` on runs of columns that start at multiples of `unit`, on threads if `parallel`.
pub(crate) fn in_columns(
    parallel: bool,
    mut planes: Vec<&mut [Elem]>,
    unit: usize,
    work: impl Fn(Range<usize>, &mut [&mut [Elem]]) + Sync,
) {
    let len = planes.first().map_or(0, |plane| plane.len());
    if !parallel {
        return work(0..len, &mut planes);
    }
    let step = unit * share(parallel, len.div_ceil(unit));
    let mut pieces: Vec<Vec<&mut [Elem]>> = (0..len.div_ceil(step)).map(|_| Vec::new()).collect();
    for plane in planes {
        pieces.iter_mut().zip(plane.chunks_mut(step)).for_each(|(piece, run)| piece.push(run));
    }
    for_each_chunk(parallel, &mut pieces, 1, |index, piece| {
        work(index * step..len.min((index + 1) * step), &mut piece[0]);
    });
}
