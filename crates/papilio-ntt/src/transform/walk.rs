//! The recursion over nodes: depth first for the caches, and on threads where they pay.
//!
//! A product runs both forward transforms, the pointwise product and the inverse in one walk, so
//! each block enters the cache once.

use super::twiddles::{BlockTwiddles, Roots, Table};
use super::{Direction, SECTION, Source, Transformer};
use crate::buffer::Buffer;
use crate::parallel::{join_if, worth_threads};

/// Nodes of up to this many words are transformed in the first-level cache, level by level.
const BLOCK_WORDS: usize = 1 << 11;

/// Words of each row that are converted at a time, so that the pass finds them in the cache.
const STRIP_WORDS: usize = 1 << 8;

/// Words of each row that a thread takes at least.
const PARALLEL_STRIP_WORDS: usize = 1 << 11;

/// From this many words, it pays to skip the first level of operands that fill half of a node.
const SKIP_LEVEL_WORDS: usize = 1 << 8;

/// The polynomials modulo x^size − point(index).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) index: usize,
    pub(crate) size: usize,
}

impl Node {
    fn child(self, radix: usize, i: usize) -> Self {
        Self { index: self.index * radix + i, size: self.size / radix }
    }
}

/// What to do with a node's data.
#[derive(Debug)]
pub(crate) enum Job<'a> {
    /// Coefficients to values.
    Forward,
    /// Values to coefficients.
    Inverse,
    /// Coefficients to those of the square.
    Square,
    /// Coefficients to those of the product with a polynomial given by its values.
    TimesValues(&'a [u64]),
    /// The same, with one given by plain coefficients.
    TimesSource(Source<'a>),
    /// The same, with one given by coefficients in lane form, which are overwritten.
    TimesLanes(&'a mut [u64]),
}

impl Job<'_> {
    fn goes(&self, direction: Direction) -> bool {
        !matches!(
            (self, direction),
            (Job::Forward, Direction::Inverse) | (Job::Inverse, Direction::Forward)
        )
    }

    /// The jobs of the two children.
    fn split(self) -> (Self, Self) {
        match self {
            Job::Forward => (Job::Forward, Job::Forward),
            Job::Inverse => (Job::Inverse, Job::Inverse),
            Job::Square => (Job::Square, Job::Square),
            Job::TimesSource(source) => (Job::TimesSource(source), Job::TimesSource(source)),
            Job::TimesValues(values) => {
                let (left, right) = values.split_at(values.len() / 2);
                (Job::TimesValues(left), Job::TimesValues(right))
            }
            Job::TimesLanes(lanes) => {
                let (left, right) = lanes.split_at_mut(lanes.len() / 2);
                (Job::TimesLanes(left), Job::TimesLanes(right))
            }
        }
    }
}

/// The tables of a node that lies beyond the shared table, by direction.
struct Section {
    size: usize,
    rows_and_twist: [Option<(Table, Table)>; 2],
}

/// A node, with the section that holds it, if any.
#[derive(Clone, Copy)]
struct Place<'a> {
    node: Node,
    section: Option<&'a Section>,
}

impl<'a> Place<'a> {
    /// The section's tables, and the node's index among those of its size in the section.
    fn local(self, direction: Direction) -> Option<(&'a (Table, Table), usize, usize)> {
        let section = self.section?;
        let siblings = section.size / self.node.size;
        let tables = section.rows_and_twist[direction as usize].as_ref()?;
        Some((tables, siblings, self.node.index & (siblings - 1)))
    }
}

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
        let parallel = worth_threads(data.len());
        self.walk(Place { node, section: None }, data, source, job, parallel);
    }

    fn roots(&self, direction: Direction) -> &Roots {
        &self.roots[direction as usize]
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
        if beyond_table && node.size <= SECTION && place.section.is_none() {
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
                self.pass(Direction::Inverse, place, 2, data, None, parallel);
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
            return self.block(place, data, sources, job);
        }
        let radix =
            if matches!(data.len() / BLOCK_WORDS, 2 | 4 | 16) { 4 } else { self.kernels.radix() };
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
            self.pass(Direction::Inverse, place, radix, data, None, parallel);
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
        let parallel = parallel && worth_threads(2 * data.len());
        if radix == 1 {
            return self.walk(place, data, source, job, parallel);
        }
        let ((left, right), (left_job, right_job)) =
            (data.split_at_mut(data.len() / 2), job.split());
        let child = |i| Place { node: place.node.child(2, i), ..place };
        join_if(
            parallel,
            || self.walk_children(child(0), radix / 2, left, source, left_job, parallel),
            || self.walk_children(child(1), radix / 2, right, source, right_job, parallel),
        );
    }

    fn section(&self, node: Node, job: &Job<'_>) -> Section {
        let levels = (node.size / self.kernels.lanes()).ilog2();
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

    fn block(
        &self,
        place: Place<'_>,
        data: &mut [u64],
        sources: [Option<Source<'_>>; 2],
        job: Job<'_>,
    ) {
        let Node { index, size } = place.node;
        let transform = |direction, data: &mut [u64]| {
            let lanes = &self.roots(direction).table;
            let twiddles = match place.local(direction) {
                Some(((rows, twist), siblings, i)) => BlockTwiddles {
                    rows,
                    node: siblings + i,
                    lanes,
                    position: i * size,
                    twist: Some(twist),
                },
                None => BlockTwiddles {
                    rows: lanes,
                    node: index,
                    lanes,
                    position: index * size,
                    twist: None,
                },
            };
            self.kernels.block(direction, data, &twiddles);
        };
        let returns = job.goes(Direction::Inverse);
        if let Some(source) = sources[0] {
            self.fold(place.node, data, source, 0);
        }
        if job.goes(Direction::Forward) {
            transform(Direction::Forward, data);
        }
        match job {
            Job::Square => self.kernels.multiply(data, None),
            Job::TimesValues(values) => self.kernels.multiply(data, Some(values)),
            Job::TimesLanes(lanes) => {
                if let Some(source) = sources[1] {
                    self.fold(place.node, lanes, source, 0);
                }
                transform(Direction::Forward, lanes);
                self.kernels.multiply(data, Some(lanes));
            }
            Job::Forward | Job::Inverse | Job::TimesSource(_) => {}
        }
        if returns {
            transform(Direction::Inverse, data);
        }
    }

    /// Fills `target` with the coefficients from `start` on of `source`'s residue at `node`.
    #[inline]
    fn fold(&self, node: Node, target: &mut [u64], source: Source<'_>, start: usize) {
        let len = target.len() << self.packing_bits;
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
        let rows = Rows::of(data, radix);
        let strip = if source.is_some() { STRIP_WORDS } else { usize::MAX };
        rows.for_each_strip(0, strip, parallel, &|offset, rows| {
            if let Some(source) = source {
                for (i, row) in rows.iter_mut().enumerate() {
                    self.fold(
                        node,
                        row,
                        source,
                        i * (node.size / radix) + (offset << self.packing_bits),
                    );
                }
            }
            self.kernels.pass(direction, rows, table, index);
        });
    }
}

/// Up to 8 rows of one length, a power of two.
struct Rows<'a> {
    rows: [&'a mut [u64]; 8],
    count: usize,
}

impl<'a> Rows<'a> {
    fn of(data: &'a mut [u64], count: usize) -> Self {
        let mut chunks = data.chunks_exact_mut(data.len() >> count.ilog2());
        Self { rows: std::array::from_fn(|_| chunks.next().unwrap_or_default()), count }
    }

    /// Takes the first `len` columns.
    fn split_off(&mut self, len: usize) -> Self {
        let rows = self.rows.each_mut().map(|row| row.split_off_mut(..len).unwrap_or_default());
        Self { rows, count: self.count }
    }

    /// Calls `work(first column, rows)` on strips of at most `strip` columns.
    fn for_each_strip(
        mut self,
        offset: usize,
        strip: usize,
        parallel: bool,
        work: &(impl Fn(usize, &mut [&mut [u64]]) + Sync),
    ) {
        let len = self.rows[0].len();
        if parallel && len > PARALLEL_STRIP_WORDS {
            let left = self.split_off(len / 2);
            rayon::join(
                || left.for_each_strip(offset, strip, true, work),
                || self.for_each_strip(offset + len / 2, strip, true, work),
            );
        } else if len <= strip {
            work(offset, &mut self.rows[..self.count]);
        } else {
            for start in (0..len).step_by(strip) {
                work(offset + start, &mut self.split_off(strip).rows[..self.count]);
            }
        }
    }
}
