//! Roots of unity, and the tables of them that butterflies read.
//!
//! Let point(j) be the product of the primitive 2^(k+1)-th roots over the set bits k of j: the
//! roots of unity in bit-reversed order. Node j of size n is a polynomial modulo x^n − point(j).
//! Its twiddle point(2j) splits it into the nodes 2j and 2j + 1 of size n/2, whatever n is, so one
//! table serves every size.

use bytemuck::cast_slice;
use papilio_field::internal::{Multiplier, Simd, kernels};
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, Need};

use super::kernels::Kernels;
use crate::lanes::{Lanes, Twiddle, Vector};

/// The most lanes of any kind, and so the padding that lets a kernel overrun a table's end.
const WIDEST: usize = 16;

/// Prepared factors in lane form: all values, then all quotients.
#[derive(Debug)]
pub(super) struct Table(Buffer);

impl Table {
    fn new(kernels: &dyn Kernels, len: usize) -> Self {
        Self(Buffer::new(
            (2 * (len + WIDEST).next_multiple_of(WIDEST)) >> kernels.layout().packing_bits,
        ))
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
    /// See [`Roots::twist`].
    pub(super) twist: Option<&'a Table>,
}

/// The roots of unity of one direction: the inverse transform has their inverses.
#[derive(Debug)]
pub(super) struct Roots {
    field: Field,
    /// The primitive root of order 2^k at index k.
    primitive: Vec<Elem>,
    /// The first twiddles as plain residues, from which local tables are made.
    residues: Vec<u64>,
    /// The twiddles of the first nodes.
    pub(super) table: Table,
}

impl Roots {
    /// From the primitive root of the field's largest order 2^k, with a table of `len` twiddles
    /// and the means to make local tables of up to 2·`kept` nodes.
    pub(super) fn new(
        field: Field,
        kernels: &dyn Kernels,
        root: Elem,
        len: usize,
        kept: usize,
    ) -> Self {
        let squares = std::iter::successors(Some(root), |&root| Some(field.mul(root, root)));
        let mut primitive: Vec<Elem> = squares.take(field.two_adicity() as usize + 1).collect();
        primitive.reverse();

        // A plain residue times an element is a plain residue.
        let mut residues = Buffer::new(len);
        residues[0] = 1;
        for bit in 0..len.ilog2() as usize {
            let (known, next) = residues.elems_mut()[..2 << bit].split_at_mut(1 << bit);
            next.copy_from_slice(known);
            kernels::scale(field, next, primitive[bit + 2]);
        }
        let mut table = Table::new(kernels, len);
        kernels.prepare(&mut table, 0, &residues, field.one());
        Self { field, primitive, residues: residues[..kept.min(len)].to_vec(), table }
    }

    pub(super) fn need(&self) -> Need {
        Need::words(self.primitive.len() + self.residues.len()) + Buffer::need(self.table.0.len())
    }

    pub(super) fn point(&self, index: usize) -> Elem {
        let (mut point, mut bits) = (self.field.one(), index);
        while bits != 0 {
            point = self.field.mul(point, self.primitive[bits.trailing_zeros() as usize + 1]);
            bits &= bits - 1;
        }
        point
    }

    /// The twiddles of `levels` levels from `node` down, as a heap in which `node` is 1.
    pub(super) fn local_table(&self, kernels: &dyn Kernels, node: usize, levels: u32) -> Table {
        let mut table = Table::new(kernels, 1 << levels);
        let mut leftmost = [self.point(node << levels); usize::BITS as usize];
        for depth in (1..levels as usize).rev() {
            leftmost[depth - 1] = self.field.mul(leftmost[depth], leftmost[depth]);
        }
        // Upwards in the table, because a short level overruns into the next.
        for (depth, &first) in leftmost[..levels as usize].iter().enumerate() {
            kernels.prepare(&mut table, 1 << depth, &self.residues[..1 << depth], first);
        }
        table
    }

    /// The powers of θ = point(`position`), one for each lane.
    ///
    /// point(position + i) = θ·point(i) inside a node, so substituting θ·x for x in each vector
    /// lets the levels inside vectors, which have most of the twiddles, use the table's start.
    pub(super) fn twist(&self, kernels: &dyn Kernels, position: usize) -> Table {
        let (ring, theta) = (self.field.ring(), bytemuck::cast(self.point(position)));
        let mut powers = [1; WIDEST];
        for i in 1..kernels.layout().lanes {
            powers[i] = ring.mul(powers[i - 1], theta);
        }
        let mut table = Table::new(kernels, WIDEST);
        kernels.prepare(&mut table, 0, &powers, self.field.one());
        table
    }
}
