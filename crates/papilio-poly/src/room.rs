//! The memory of a product tree, which is asked for before the tree is built.

use papilio_field::{Field, Result};
use papilio_ntt::Route;
use papilio_ntt::internal::product_words;
use papilio_runtime::internal::ensure_allocatable;

/// A tree keeps the transforms of its nodes while they take at most this many words: 256 MiB.
const TRANSFORM_BUDGET: usize = 1 << 25;

/// A tree of a lower degree is not worth a trial allocation.
const CHECKED_DEGREE: usize = 1 << 12;

/// The words of a leaf and its parent, apart from their coefficients.
const WORDS_PER_LEAF: u64 = 64;

/// The words for each degree of the lists that go through a tree, and of the levels inside leaves.
const WORDS_PER_DEGREE: u64 = 12;

/// The work at the root takes as much memory as a product of this many times its degree.
const ROOT_PRODUCTS: usize = 4;

/// The words that the transforms of so many levels take, if they are few enough to be kept.
pub(crate) fn kept_transforms(field: Field, degree: usize, levels: usize) -> Option<usize> {
    let planes = Route::of(field, degree).helper_primes().max(1);
    Some((2 * planes * levels).saturating_mul(degree)).filter(|&words| words <= TRANSFORM_BUDGET)
}

/// Checks that there is memory for a tree of this degree, and for a pass through it.
pub(crate) fn ensure_room_for_tree(field: Field, degree: usize, leaves: usize) -> Result<()> {
    if degree < CHECKED_DEGREE {
        return Ok(());
    }
    // A transform is up to twice as long as its node, and so is the buffer of a product.
    let levels = leaves.max(1).ilog2() as usize + 1;
    let transforms = kept_transforms(field, degree, levels).unwrap_or(TRANSFORM_BUDGET);
    let words = [
        2 * transforms as u64,
        (degree as u64).saturating_mul(2 * levels as u64 + WORDS_PER_DEGREE),
        leaves as u64 * WORDS_PER_LEAF,
        product_words(field, degree.saturating_mul(ROOT_PRODUCTS)),
    ];
    ensure_allocatable(words.into_iter().fold(0, u64::saturating_add))
}
