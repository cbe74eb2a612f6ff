//! The kernels and tables of one prime, and the operations on it that need no recursion.

use std::fmt;
use std::sync::Arc;

use papilio_field::{Elem, Field};
use papilio_runtime::internal::{
    Buffer, Entry, Need, Tuning, at_once, cached_table, for_each_chunk,
};

use super::job::{Direction, Node, Source};
use super::kernels::{self, Kernels, Layout};
use super::store::Stored;
use super::twiddles::Roots;

/// The most twiddles in a table. Nodes beyond it make their own.
const MAX_TABLE: usize = 1 << 16;

/// The largest node that makes a table for all its levels.
const SECTION: usize = 1 << 15;

/// The least table, so that slowly growing sizes do not build one after another.
const MIN_TABLE: usize = 1 << 8;

/// Words in the pieces of a pointwise pass that threads share out.
pub(super) const PARALLEL_CHUNK: usize = 1 << 14;

/// The size of the sections beyond a table. Their levels inside vectors use the start of that table.
fn section_size(table_len: usize) -> usize {
    SECTION.min(2 * table_len)
}

/// The need of a transform of `size` apart from its data: each thread makes the twiddles of the
/// section that it is in, for both directions.
pub(crate) fn walk_need(tuning: Tuning, size: usize) -> Need {
    let threads = at_once(tuning.forks(Entry::TransformThreads, size), size / SECTION);
    Buffer::need(SECTION).times(2 * threads).when(size > 2 * MAX_TABLE)
}

/// A bound on the tables of one prime for transforms up to `size`, while they are built. A caller
/// whose threads go through many primes counts them. For others they are the caches' concern.
pub fn twiddles_need(size: usize) -> Need {
    let len = (size.next_power_of_two() / 2).clamp(MIN_TABLE, MAX_TABLE);
    // A factor and its quotient for each direction, and the plain residues.
    Buffer::need(2 * len + MIN_TABLE).times(2) + Buffer::need(len)
}

/// The kernels and tables of one prime.
pub(crate) struct Transformer {
    field: Field,
    pub(super) kernels: Box<dyn Kernels>,
    pub(super) layout: Layout,
    pub(super) table_len: usize,
    /// By [`Direction`].
    roots: [Roots; 2],
}

impl Transformer {
    /// The transformer for values at the first `span` points, a power of two from 2 that divides
    /// p − 1. Vector back ends take sizes from [`MIN_SIZE`](super::MIN_SIZE).
    pub(crate) fn get(field: Field, span: usize) -> Arc<Self> {
        debug_assert!(span.is_power_of_two() && (1..=field.two_adicity()).contains(&span.ilog2()));
        cached_table(
            |it: &Self| it.field == field && it.field.token() == field.token() && it.covers(span),
            || {
                let transformer = Self::new(field, span);
                let need = transformer.need();
                (transformer, need)
            },
        )
    }

    fn new(field: Field, span: usize) -> Self {
        let largest = 1u64 << field.two_adicity();
        let table_len = ((span / 2).clamp(MIN_TABLE, MAX_TABLE) as u64).min(largest / 2) as usize;
        let kernels = kernels::select(field);
        let root = field.pow(field.generator(), (field.modulus() - 1) / largest);
        let kept = section_size(table_len) / kernels.layout().lanes / 2;
        let roots = [root, field.pow(root, largest - 1)]
            .map(|root| Roots::new(field, &*kernels, root, table_len, kept));
        Self { field, layout: kernels.layout(), kernels, table_len, roots }
    }

    pub(super) fn section_size(&self) -> usize {
        section_size(self.table_len)
    }

    /// The memory of its tables.
    pub(crate) fn need(&self) -> Need {
        self.roots.iter().map(Roots::need).sum()
    }

    /// Whether this transformer can stand in for `get(field, span)`.
    #[inline]
    pub(crate) fn covers(&self, span: usize) -> bool {
        self.table_len >= (span / 2).min(MAX_TABLE)
    }

    #[inline]
    pub(crate) fn field(&self) -> Field {
        self.field
    }

    /// The words that hold `len` elements.
    #[inline]
    pub(crate) fn words(&self, len: usize) -> usize {
        len >> self.layout.packing_bits
    }

    /// Whether transforms of so many words in all should use threads.
    #[inline]
    pub(crate) fn forks(&self, words: usize) -> bool {
        self.field.tuning().forks_early(Entry::TransformThreads, words)
    }

    #[inline]
    pub(super) fn pass_forks(&self, words: usize) -> bool {
        self.field.tuning().forks_early(Entry::PassThreads, words)
    }

    /// The point whose value lands at `index`.
    pub(crate) fn point(&self, index: usize) -> Elem {
        self.roots[Direction::Forward as usize].point(index)
    }

    /// 1/point(`index`).
    pub(crate) fn inverse_point(&self, index: usize) -> Elem {
        self.roots[Direction::Inverse as usize].point(index)
    }

    /// 1/`size`, for a power of two that divides p − 1.
    #[inline]
    pub(crate) fn inverse_of_size(&self, size: usize) -> Elem {
        self.field.neg(self.field.elem((self.field.modulus() - 1) >> size.ilog2()))
    }

    /// log2 of the factor by which a product that does not go down to values falls short of an
    /// inverse transform.
    #[inline]
    pub(crate) fn levels_left_out(&self) -> u32 {
        if self.layout.multiplies_polynomials { self.layout.lanes.ilog2() } else { 0 }
    }

    /// What a pointwise product divides by.
    pub(crate) fn montgomery_radix(&self) -> Elem {
        self.field.elem(1u128 << self.layout.montgomery_bits)
    }

    /// Writes factor·data\[start..\] to `out`, as residues.
    #[inline]
    pub(crate) fn store(&self, data: &[u64], start: usize, factor: Elem, out: &mut [u64]) {
        for_each_chunk(self.pass_forks(out.len()), out, 4 * PARALLEL_CHUNK, |offset, out| {
            self.store_part(Stored::Whole(data), start + offset, factor, out);
        });
    }

    /// [`store`](Self::store) on one thread, for a range that lies in one of the halves, if any.
    #[inline]
    pub(crate) fn store_part(
        &self,
        stored: Stored<'_>,
        start: usize,
        factor: Elem,
        out: &mut [u64],
    ) {
        self.kernels.store(stored, start, factor, out);
    }

    pub(super) fn roots(&self, direction: Direction) -> &Roots {
        &self.roots[direction as usize]
    }

    /// Whether the first pass over `node` can read `source` itself.
    #[inline]
    pub(super) fn pass_loads(&self, node: Node, source: Source<'_>) -> bool {
        self.layout.passes_load && source.words.len() <= node.size
    }

    /// Fills `target` with the coefficients from `start` on of `source`'s residue at `node`.
    #[inline]
    pub(super) fn fold(&self, node: Node, target: &mut [u64], source: Source<'_>, start: usize) {
        let len = target.len() << self.layout.packing_bits;
        self.kernels.load(target, source.window(start, len));
        if start + node.size < source.words.len() {
            let point = self.point(node.index);
            let mut power = point;
            for start in (start + node.size..source.words.len()).step_by(node.size) {
                self.kernels.load_add(target, source.window(start, len), power);
                power = self.field.mul(power, point);
            }
        }
    }

    /// target = a·b pointwise, or adds that.
    #[inline]
    pub(crate) fn product(&self, target: &mut [u64], [a, b]: [&[u64]; 2], accumulate: bool) {
        for_each_chunk(self.pass_forks(target.len()), target, PARALLEL_CHUNK, |start, target| {
            self.kernels.product(target, [&a[start..], &b[start..]], accumulate);
        });
    }

    /// target = alpha·target + beta·source. A term with a factor of zero is not read.
    #[inline]
    pub(crate) fn combine(&self, target: &mut [u64], alpha: Elem, source: &[u64], beta: Elem) {
        for_each_chunk(self.pass_forks(target.len()), target, PARALLEL_CHUNK, |start, target| {
            self.kernels.combine(target, alpha, source.get(start..).unwrap_or_default(), beta);
        });
    }
}

impl fmt::Debug for Transformer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Transformer({} on {})", self.field, self.field.backend())
    }
}
