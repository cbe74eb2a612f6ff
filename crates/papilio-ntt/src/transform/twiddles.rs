//! Roots of unity, and the making of tables of them.
//!
//! Let point(j) be the product of the primitive 2^(k+1)-th roots over the set bits k of j: the
//! roots of unity in bit-reversed order. Node j of size n is a polynomial modulo x^n − point(j).
//! Its twiddle point(2j) splits it into the nodes 2j and 2j + 1 of size n/2, whatever n is, so one
//! table serves every size.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, Need};

use super::kernels::Kernels;
use super::table::{Table, WIDEST};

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
        let mut table = Table::new(len, kernels.layout().packing_bits);
        kernels.prepare(&mut table, 0, &residues, field.one());
        Self { field, primitive, residues: residues[..kept.min(len)].to_vec(), table }
    }

    pub(super) fn need(&self) -> Need {
        Need::words(self.primitive.len() + self.residues.len()) + self.table.need()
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
        let mut table = Table::new(1 << levels, kernels.layout().packing_bits);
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
    /// To *twist* a vector is to substitute θ·x for x in the polynomial that it holds. Inside a
    /// node, point(position + i) = θ·point(i). So after a twist the levels inside vectors, which
    /// have most of the twiddles, can use the start of the prime's table.
    pub(super) fn twist(&self, kernels: &dyn Kernels, position: usize) -> Table {
        let (ring, theta) = (self.field.ring(), bytemuck::cast(self.point(position)));
        let mut powers = [1; WIDEST];
        for i in 1..kernels.layout().lanes {
            powers[i] = ring.mul(powers[i - 1], theta);
        }
        let mut table = Table::new(WIDEST, kernels.layout().packing_bits);
        kernels.prepare(&mut table, 0, &powers, self.field.one());
        table
    }
}
