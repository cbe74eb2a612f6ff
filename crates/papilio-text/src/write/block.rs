//! A long line is formatted in blocks, on all threads, four digits at a time.

use std::io::{self, Write};

use papilio_runtime::internal::{Need, checkpoint, for_each_chunk, thread_count};

/// The bytes of a block: many enough to make a call to the system cheap, few enough for the cache.
const BLOCK_BYTES: usize = 1 << 18;
const BLOCKS_PER_THREAD: usize = 2;

/// The most digits of a word. Storing a shorter number may touch as many bytes.
pub(super) const MAX_DIGITS: usize = 20;

/// The digits of each number below 10^4, one in each byte and the first in the lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let mut table = [0; 10_000];
    let mut n = 0;
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

const ASCII_ZEROS: u128 = u128::from_le_bytes([b'0'; 16]);

/// Writes `count` items of at most `item_bytes` each. `format` prints a range of them.
pub(super) fn write_blocks(
    out: &mut dyn Write,
    count: usize,
    item_bytes: usize,
    format: impl for<'a> Fn(std::ops::Range<usize>, Block<'a>) -> Block<'a> + Sync,
) -> io::Result<()> {
    let items = (BLOCK_BYTES / item_bytes).min(count).max(1);
    let at_once = match count.div_ceil(items) {
        blocks @ 0..=1 => blocks,
        blocks => blocks.min(BLOCKS_PER_THREAD * thread_count()),
    };
    let need = Need::of::<u8>(items * item_bytes).times(at_once);
    need.request().map_err(|error| io::Error::new(io::ErrorKind::OutOfMemory, error))?;
    let mut buffers = vec![(vec![0; items * item_bytes], 0); at_once];
    for start in (0..count).step_by(items * at_once.max(1)) {
        for_each_chunk(true, &mut buffers, 1, |index, one| {
            let ((bytes, len), first) = (&mut one[0], count.min(start + index * items));
            *len = format(first..count.min(first + items), Block { bytes, len: 0 }).len;
            checkpoint(*len);
        });
        buffers.iter().try_for_each(|(bytes, len)| out.write_all(&bytes[..*len]))?;
    }
    Ok(())
}

/// Text so far. It is passed by value to keep its length in a register.
pub(super) struct Block<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl Block<'_> {
    #[inline(always)]
    pub(super) fn text(&mut self, text: &[u8]) {
        self.bytes[self.len..][..text.len()].copy_from_slice(text);
        self.len += text.len();
    }

    /// Prints `value` ≤ `bound`. Branches on the bound are predicted, and those on a random
    /// value would not be.
    #[inline(always)]
    pub(super) fn number(&mut self, value: u64, bound: u64) {
        const FOUR: u64 = 10u64.pow(4);
        const EIGHT: u64 = 10u64.pow(8);
        const SIXTEEN: u64 = 10u64.pow(16);
        let four = |n: u64| u64::from(FOUR_DIGITS[n as usize]);
        let eight = |n: u64| four(n / FOUR) | four(n % FOUR) << 32;
        let sixteen = |n: u64| u128::from(eight(n / EIGHT)) | u128::from(eight(n % EIGHT)) << 64;
        if bound < EIGHT {
            self.leading(eight(value), 8);
        } else if bound < EIGHT * FOUR {
            self.leading_wide(
                u128::from(four(value / EIGHT)) | u128::from(eight(value % EIGHT)) << 32,
                12,
            );
        } else if value < SIXTEEN {
            self.leading_wide(sixteen(value), 16);
        } else {
            self.leading(four(value / SIXTEEN), 4);
            self.text(&(sixteen(value % SIXTEEN) | ASCII_ZEROS).to_le_bytes());
        }
    }

    /// Prints the low `width` bytes of `digits` without leading zeros. The last digit stays.
    #[inline(always)]
    fn leading(&mut self, digits: u64, width: usize) {
        let zeros = (digits | 1 << (8 * width - 8)).trailing_zeros() as usize / 8;
        self.text(&(digits >> (8 * zeros) | ASCII_ZEROS as u64).to_le_bytes());
        self.len -= 8 - width + zeros;
    }

    #[inline(always)]
    fn leading_wide(&mut self, digits: u128, width: usize) {
        let zeros = (digits | 1 << (8 * width - 8)).trailing_zeros() as usize / 8;
        self.text(&(digits >> (8 * zeros) | ASCII_ZEROS).to_le_bytes());
        self.len -= 16 - width + zeros;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_print_as_the_standard_library_prints_them() {
        let edges = || (0..20).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
        let every_group = (0..10_000).map(|four_digits| four_digits * 1_0001_0001_0001);
        for value in edges().chain(every_group).chain([u64::MAX]) {
            for bound in edges().filter(|&bound| bound > value).chain([value]) {
                let mut block = Block { bytes: &mut [0; MAX_DIGITS], len: 0 };
                block.number(value, bound);
                assert_eq!(&block.bytes[..block.len], value.to_string().as_bytes());
            }
        }
    }
}
