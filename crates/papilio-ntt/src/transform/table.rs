//! Tables of twiddles, as butterflies read them.

use bytemuck::cast_slice;
use papilio_field::internal::{Multiplier, Simd};
use papilio_runtime::internal::{Buffer, Need};

use crate::lanes::{Lanes, Twiddle, Vector};

/// The most lanes of any kind, and so the padding that lets a kernel overrun a table's end.
pub(super) const WIDEST: usize = 16;

/// Prepared factors in lane form: all values, then all quotients.
#[derive(Debug)]
pub(super) struct Table(Buffer);

impl Table {
    /// A table of `len` factors, with 2^`packing_bits` of them in a word.
    pub(super) fn new(len: usize, packing_bits: u32) -> Self {
        Self(Buffer::new((2 * (len + WIDEST).next_multiple_of(WIDEST)) >> packing_bits))
    }

    pub(super) fn need(&self) -> Need {
        Buffer::need(self.0.len())
    }

    #[inline(always)]
    pub(super) fn view<L: Lanes>(&self) -> TableView<'_, L> {
        let (values, quotients) = self.0.split_at(self.0.len() / 2);
        TableView { values: cast_slice(values), quotients: cast_slice(&quotients[..values.len()]) }
    }

    /// Writes a vector of factors, from `index` on.
    #[inline(always)]
    pub(super) fn set<L: Lanes>(&mut self, l: L, index: usize, w: Twiddle<Vector<L>>) {
        let words: &mut [L::Word] = bytemuck::cast_slice_mut(&mut self.0);
        let half = words.len() / 2;
        l.simd().store(&mut words[index..half], w.factor.value);
        l.simd().store(&mut words[half + index..], w.factor.quotient);
    }
}

#[derive(Clone, Copy)]
pub(super) struct TableView<'a, L: Lanes> {
    values: &'a [L::Word],
    quotients: &'a [L::Word],
}

impl<L: Lanes> TableView<'_, L> {
    /// One entry in every lane.
    #[inline(always)]
    pub(super) fn broadcast(self, l: L, index: usize) -> Twiddle<Vector<L>> {
        Twiddle::new(l.splat(self.values[index]), l.splat(self.quotients[index]))
    }

    /// `len` entries from `start`, under one bounds check.
    #[inline(always)]
    pub(super) fn run(self, start: usize, len: usize) -> Self {
        Self {
            values: &self.values[start..][..len],
            quotients: &self.quotients[start..][..len + 1],
        }
    }

    /// `period` entries from `start`, repeated across the lanes.
    #[inline(always)]
    pub(super) fn repeated(self, l: L, start: usize, period: usize) -> Twiddle<Vector<L>> {
        let s = l.simd();
        let value = s.load_repeated(&self.values[start..][..period]);
        let quotient = s.load_repeated(&self.quotients[start..][..period]);
        let odd_quotient = s.load_repeated(&self.quotients[start + 1..][..period]);
        Twiddle { factor: Multiplier { value, quotient }, odd_quotient }
    }
}

/// Where the transform of a block finds its twiddles.
pub(super) struct BlockTwiddles<'a> {
    /// For the levels between vectors, with the block's index in it.
    pub(super) rows: &'a Table,
    pub(super) node: usize,
    /// For the levels inside vectors, with the position of the block's first value in it.
    pub(super) lanes: &'a Table,
    pub(super) position: usize,
    /// See [`Roots::twist`](super::twiddles::Roots::twist).
    pub(super) twist: Option<&'a Table>,
}
