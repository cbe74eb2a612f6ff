//! A job on a node that fits the first-level cache.

use papilio_runtime::internal::Buffer;

use super::Transformer;
use super::job::{Direction, Job, Source};
use super::place::Place;
use super::table::BlockTwiddles;

impl Transformer {
    /// `sources` fill `data` and the other operand.
    pub(super) fn block(
        &self,
        place: Place<'_>,
        data: &mut [u64],
        sources: [Option<Source<'_>>; 2],
        job: Job<'_>,
    ) {
        let (kernels, returns) = (&*self.kernels, job.goes(Direction::Inverse));
        // Where no values are wanted, the levels inside vectors can give way to the schoolbook.
        let has_values = !self.layout.multiplies_polynomials
            || matches!(
                job,
                Job::Forward | Job::ForwardToResidues | Job::Inverse | Job::TimesValues(_)
            );
        if job.goes(Direction::Forward) {
            let twiddles = &self.block_twiddles(place, Direction::Forward);
            let to_residues = matches!(job, Job::ForwardToResidues);
            let split = |data: &mut [u64], source: Option<Source<'_>>| {
                let loaded = source.filter(|&source| self.pass_loads(place.node, source));
                if let (Some(source), None) = (source, loaded) {
                    self.fold(place.node, data, source, 0);
                }
                kernels.split_rows(data, loaded, twiddles);
                if has_values {
                    kernels.split_lanes(data, twiddles, to_residues);
                }
            };
            let prepare = |lanes: &mut [u64]| {
                if !has_values {
                    kernels.prepare_polynomials(lanes);
                }
            };
            let multiply = |data: &mut [u64], other: &[u64]| {
                if has_values {
                    kernels.multiply(data, Some(other));
                } else {
                    kernels.multiply_polynomials(data, other, twiddles);
                }
            };
            split(data, sources[0]);
            match job {
                Job::Prepare => prepare(data),
                Job::Square if has_values => kernels.multiply(data, None),
                Job::Square => {
                    let mut copy = Buffer::copy_of(data);
                    prepare(&mut copy);
                    multiply(data, &copy);
                }
                Job::TimesValues(other) | Job::TimesPrepared(other) => multiply(data, other),
                Job::TimesLanes(lanes) => {
                    split(lanes, sources[1]);
                    prepare(lanes);
                    multiply(data, lanes);
                }
                _ => {}
            }
        } else if let Some(values) = sources[0] {
            kernels.load(data, values);
        }
        if returns {
            let twiddles = &self.block_twiddles(place, Direction::Inverse);
            if has_values {
                kernels.join_lanes(data, twiddles);
            }
            kernels.join_rows(data, twiddles, place.node.open);
        }
    }

    #[inline]
    fn block_twiddles<'a>(&'a self, place: Place<'a>, direction: Direction) -> BlockTwiddles<'a> {
        let (node, lanes) = (place.node, &self.roots(direction).table);
        match place.local(direction) {
            Some(((rows, twist), siblings, i)) => BlockTwiddles {
                rows,
                node: siblings + i,
                lanes,
                position: i * node.size,
                twist: Some(twist),
            },
            None => BlockTwiddles {
                rows: lanes,
                node: node.index,
                lanes,
                position: node.index * node.size,
                twist: None,
            },
        }
    }
}
