//! The memory of dashu's arithmetic, and the lengths that are left to it.

use dashu_int::IBig;
use papilio_runtime::internal::Need;

/// Operands of up to this many words go to dashu without a look at the table of crossovers.
pub(super) const SHORT_WORDS: usize = 4;

/// dashu cannot be cancelled, so a division or a root gives it about this many words at a time.
pub(super) const LONG_WORDS: usize = 1 << 16;

/// The memory that an integer points to. dashu keeps two words inline, and lets a longer integer have
/// a quarter and four words more than it uses.
#[inline]
pub fn integer_need(words: usize) -> Need {
    (Need::words(words) + Need::words(words / 4 + 4)).when(words > 2)
}

/// A list of `count` such integers.
pub fn integers_need(count: usize, words: usize) -> Need {
    Need::of::<IBig>(count) + integer_need(words).times(count)
}

/// The scratch of dashu's product, division or gcd, by the length of the shorter operand. Toom's
/// methods take four or five times that, and Barrett's division keeps a reciprocal besides.
pub(super) fn scratch_need(words: usize) -> Need {
    Need::words(words).times(8)
}
