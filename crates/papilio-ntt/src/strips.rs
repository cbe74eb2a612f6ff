//! The rows of a pass, cut into strips of columns for the cache and for threads.

use papilio_runtime::internal::join_if;

/// Words of each row that a thread takes at least.
const PARALLEL_STRIP_WORDS: usize = 1 << 11;

/// Up to 8 rows of one length: whole cache lines, and a power of two times less than 16.
pub(crate) struct Rows<'a> {
    rows: [&'a mut [u64]; 8],
    count: usize,
}

impl<'a> Rows<'a> {
    #[inline]
    pub(crate) fn of(data: &'a mut [u64], count: usize) -> Self {
        let (len, mut rest) = (data.len() >> count.ilog2(), data);
        Self { rows: std::array::from_fn(|_| rest.split_off_mut(..len).unwrap_or_default()), count }
    }

    /// Takes the first `len` columns.
    fn split_off(&mut self, len: usize) -> Self {
        let rows = self.rows.each_mut().map(|row| row.split_off_mut(..len).unwrap_or_default());
        Self { rows, count: self.count }
    }

    /// Calls `work(first column, rows)` on strips of at most `strip` columns.
    pub(crate) fn for_each_strip(
        mut self,
        offset: usize,
        strip: usize,
        parallel: bool,
        work: &(impl Fn(usize, &mut [&mut [u64]]) + Sync),
    ) {
        let len = self.rows[0].len();
        if parallel && len > PARALLEL_STRIP_WORDS {
            let left = self.split_off(len / 2);
            join_if(
                true,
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
