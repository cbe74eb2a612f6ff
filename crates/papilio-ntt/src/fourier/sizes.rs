//! The sizes of images.

/// The coefficients of the tail.
pub(super) const TAIL: usize = 32;

/// The words of a slot.
pub(super) const SLOT_WORDS: usize = 8;

/// The slots of each piece that the tail takes beyond its real coefficients.
pub(super) const LEAD: usize = TAIL / SLOT_WORDS;

/// The largest size of a product.
pub(crate) const MAX_SIZE: usize = 1 << 21;

/// The size of the image that holds a product of this size.
#[inline]
pub(crate) fn span(size: usize) -> usize {
    size.next_power_of_two().max(2 * TAIL)
}

/// The words of one piece of that image.
#[inline]
pub(crate) fn image_words(size: usize) -> usize {
    span(size) + LEAD * SLOT_WORDS
}

/// Whether a product of this size takes only the two longest parts of the chain. For a span of 4m, it
/// is then found modulo (x^2m + 1)·(x^m + 1).
#[inline]
pub(crate) fn is_truncated(size: usize) -> bool {
    size > 2 * TAIL && size <= span(size) / 4 * 3
}
