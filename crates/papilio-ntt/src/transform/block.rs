//! A job on a node that fits the first-level cache.

use super::Transformer;
use super::job::{Direction, Job, Source};
use super::twiddles::BlockTwiddles;
use super::walk::Place;
use crate::buffer::Buffer;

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
        let mut has_values = true;
        if job.goes(Direction::Forward) {
            let twiddles = &self.block_twiddles(place, Direction::Forward);
            let split_rows = |data: &mut [u64], source: Option<Source<'_>>| {
                let loaded = source.filter(|&source| self.pass_loads(place.node, source));
                if let (Some(source), None) = (source, loaded) {
                    self.fold(place.node, data, source, 0);
                }
                kernels.split_rows(data, loaded, twiddles);
            };
            split_rows(data, sources[0]);
            // Where the values are not wanted, the levels inside vectors can give way to the
            // schoolbook.
            has_values = !self.layout.multiplies_polynomials
                || !matches!(job, Job::Square | Job::TimesLanes(_));
            if has_values {
                kernels.split_lanes(data, twiddles, matches!(job, Job::ForwardToResidues));
            }
            match job {
                Job::Square if has_values => kernels.multiply(data, None),
                Job::Square => {
                    let mut copy = Buffer::copy_of(bytemuck::cast_slice(data));
                    kernels.multiply_polynomials(data, &mut copy, twiddles);
                }
                Job::TimesValues(values) => kernels.multiply(data, Some(values)),
                Job::TimesLanes(lanes) => {
                    split_rows(lanes, sources[1]);
                    if has_values {
                        kernels.split_lanes(lanes, twiddles, false);
                        kernels.multiply(data, Some(lanes));
                    } else {
                        kernels.multiply_polynomials(data, lanes, twiddles);
                    }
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
