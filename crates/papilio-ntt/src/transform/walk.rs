//! The recursion over nodes: depth first for the caches, and on threads where they pay.
//!
//! A product runs both forward transforms, the pointwise product and the inverse in one walk, so
//! each block enters the cache once.

use papilio_runtime::internal::{Buffer, checkpoint, join_if};

use super::job::{Direction, Job, Node, Source};
use super::place::{Place, Section};

use super::transformer::Transformer;
use crate::strips::Rows;

/// Nodes of up to this many words are transformed in the first-level cache, level by level.
const BLOCK_WORDS: usize = 1 << 11;

/// A table for this span holds any block, and so lets sections reach any size.
pub(crate) const LEAST_WALK_SPAN: usize = 2 * BLOCK_WORDS;

/// Words of each row that are converted at a time, so that the pass finds them in the cache.
const STRIP_WORDS: usize = 1 << 8;

/// The most words of each row in one strip, so that a long pass can be cancelled.
const LONG_STRIP_WORDS: usize = 1 << 16;

/// From this many words, it pays to skip the first level of operands that fill half of a node.
const SKIP_LEVEL_WORDS: usize = 1 << 8;

impl Transformer {
    /// Does `job` on `node`. The input is `source` if there is one, and else `data`. Coefficients
    /// in a source may outnumber the size; values may not.
    pub(crate) fn run(
        &self,
        node: Node,
        data: &mut [u64],
        source: Option<Source<'_>>,
        job: Job<'_>,
    ) {
        debug_assert_eq!(data.len(), self.words(node.size));
        debug_assert!(self.covers(((node.index + 1) * node.size).next_power_of_two()));
        let parallel = self.forks(data.len());
        self.walk(Place { node, section: None }, data, source, job, parallel);
    }

    /// Fills `data` with the cyclic product of the `factors`, on this thread and with `scratch` of the
    /// same length for the second. The table covers the size, or else [`LEAST_WALK_SPAN`].
    pub(crate) fn multiply_within(
        &self,
        factors: [Source<'_>; 2],
        data: &mut [u64],
        scratch: &mut [u64],
    ) {
        let node = Node::new(0, data.len() << self.layout.packing_bits);
        debug_assert!(self.covers(node.size.min(LEAST_WALK_SPAN)));
        self.descend(
            Place { node, section: None },
            data,
            factors.map(Some),
            Job::TimesLanes(scratch),
            false,
        );
    }

    fn walk(
        &self,
        place: Place<'_>,
        data: &mut [u64],
        source: Option<Source<'_>>,
        job: Job<'_>,
        parallel: bool,
    ) {
        let node = place.node;
        let beyond_table = (node.index + 1) * node.size > 2 * self.table_len;
        if beyond_table && node.size <= self.section_size() && place.section.is_none() {
            let section = self.section(node, &job);
            return self.walk(Place { node, section: Some(&section) }, data, source, job, parallel);
        }

        // The residue of an operand with next to nothing in its upper half is all but a copy.
        let is_short = |source: Source<'_>| source.words.len() <= node.size / 2 + node.size / 32;
        let skips_level = data.len() >= SKIP_LEVEL_WORDS
            && source.is_some_and(is_short)
            && match job {
                Job::TimesSource(other) => is_short(other),
                Job::Inverse | Job::TimesLanes(_) => false,
                _ => true,
            };
        if skips_level {
            let returns = job.goes(Direction::Inverse);
            self.walk_children(place, 2, data, source, job, parallel);
            if returns {
                self.join(place, 2, data, parallel);
            }
        } else if let Job::TimesSource(other) = job {
            let mut lanes = Buffer::new(data.len());
            self.descend(place, data, [source, Some(other)], Job::TimesLanes(&mut lanes), parallel);
        } else {
            self.descend(place, data, [source, None], job, parallel);
        }
    }

    /// Does a job whose operands have their memory. `sources` fill `data` and the other operand.
    fn descend(
        &self,
        place: Place<'_>,
        data: &mut [u64],
        sources: [Option<Source<'_>>; 2],
        mut job: Job<'_>,
        parallel: bool,
    ) {
        if data.len() <= BLOCK_WORDS {
            checkpoint(8 * data.len());
            return self.block(place, data, sources, job);
        }
        let radix =
            if matches!(data.len() / BLOCK_WORDS, 2 | 4 | 16) { 4 } else { self.layout.radix };
        let returns = job.goes(Direction::Inverse);
        if job.goes(Direction::Forward) {
            self.pass(Direction::Forward, place, radix, data, sources[0], parallel);
        } else if let Some(values) = sources[0] {
            self.kernels.load(data, values);
        }
        if let Job::TimesLanes(lanes) = &mut job {
            self.pass(Direction::Forward, place, radix, lanes, sources[1], parallel);
        }
        self.walk_children(place, radix, data, None, job, parallel);
        if returns {
            self.join(place, radix, data, parallel);
        }
    }

    /// The inverse pass over the `radix` parts of a node, less the last level if the node is open.
    fn join(&self, place: Place<'_>, radix: usize, data: &mut [u64], parallel: bool) {
        if !place.node.open {
            self.pass(Direction::Inverse, place, radix, data, None, parallel);
        } else if radix > 2 {
            for (side, half) in data.chunks_exact_mut(data.len() / 2).enumerate() {
                self.pass(Direction::Inverse, place.child(side), radix / 2, half, None, parallel);
            }
        }
    }

    /// Walks the `radix` descendants of a node.
    fn walk_children(
        &self,
        place: Place<'_>,
        radix: usize,
        data: &mut [u64],
        source: Option<Source<'_>>,
        job: Job<'_>,
        parallel: bool,
    ) {
        let parallel = parallel && self.forks(2 * data.len());
        if radix == 1 {
            return self.walk(place, data, source, job, parallel);
        }
        let ((left, right), (left_job, right_job)) =
            (data.split_at_mut(data.len() / 2), job.split());
        join_if(
            parallel,
            || self.walk_children(place.child(0), radix / 2, left, source, left_job, parallel),
            || self.walk_children(place.child(1), radix / 2, right, source, right_job, parallel),
        );
    }

    fn section(&self, node: Node, job: &Job<'_>) -> Section {
        let levels = (node.size / self.layout.lanes).ilog2();
        let tables = |direction| {
            let (roots, kernels) = (self.roots(direction), &*self.kernels);
            job.goes(direction).then(|| {
                (
                    roots.local_table(kernels, node.index, levels),
                    roots.twist(kernels, node.index * node.size),
                )
            })
        };
        Section {
            size: node.size,
            rows_and_twist: [Direction::Forward, Direction::Inverse].map(tables),
        }
    }

    /// The top levels of a node, which join its `radix` parts.
    fn pass(
        &self,
        direction: Direction,
        place: Place<'_>,
        radix: usize,
        data: &mut [u64],
        source: Option<Source<'_>>,
        parallel: bool,
    ) {
        let (node, roots, own_table) = (place.node, self.roots(direction), &mut None);
        let (table, index) = match place.local(direction) {
            Some(((rows, _), siblings, i)) => (rows, siblings + i),
            None if (node.index + 1) * radix <= 2 * self.table_len => (&roots.table, node.index),
            None => (
                &*own_table.insert(roots.local_table(&*self.kernels, node.index, radix.ilog2())),
                1,
            ),
        };
        let (rows, stride) = (Rows::of(data, radix), node.size / radix);
        let loaded = source.filter(|&source| self.pass_loads(node, source));
        let folded = source.filter(|_| loaded.is_none());
        let strip = if folded.is_some() { STRIP_WORDS } else { LONG_STRIP_WORDS };
        rows.for_each_strip(0, strip, parallel, &|offset, rows| {
            checkpoint(radix * rows[0].len());
            let start = offset << self.layout.packing_bits;
            if let Some(source) = folded {
                for (i, row) in rows.iter_mut().enumerate() {
                    self.fold(node, row, source, i * stride + start);
                }
            }
            let input = loaded.map(|source| (source.window(start, node.size), stride));
            self.kernels.pass(direction, rows, input, table, index);
        });
    }
}

#[cfg(test)]
mod tests {
    use bytemuck::cast_slice_mut;
    use papilio_testing::{naive, on_every_backend};

    use super::*;

    /// Through the public functions, only transforms of 2^30 points reach such a node.
    #[test]
    fn a_large_node_beyond_the_table_makes_its_own_twiddles() {
        let node = Node::new((1 << 16) + 5, 1 << 16);
        for field in on_every_backend(1_108_307_720_798_209) {
            let transformer = Transformer::get(field, 1 << 33);
            let coeffs = field.random_elems(node.size, 1).unwrap();
            let mut data = coeffs.clone();
            transformer.forward(node, cast_slice_mut(&mut data));
            for i in [0, 12_345, node.size - 1] {
                let point = field.value(transformer.point(node.index * node.size + i));
                let expected = naive::evaluate(&field.values(&coeffs), point, field.modulus());
                assert_eq!(field.value(data[i]), expected);
            }
            let factor = transformer.inverse_of_size(node.size);
            transformer.inverse(node, cast_slice_mut(&mut data), factor);
            assert!(data == coeffs);
        }
    }
}
