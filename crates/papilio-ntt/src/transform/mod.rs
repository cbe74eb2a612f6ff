//! Transforms modulo one prime, on data in lane form.
//!
//! A transform splits a polynomial modulo x^n − c into its two residues modulo x^(n/2) ∓ √c, again
//! and again, down to values in bit-reversed order. [`twiddles`] numbers the nodes of that tree.
//! An inverse transform leaves its result multiplied by the size.
//!
//! | Word | Meaning |
//! |---|---|
//! | Node | The residue of the polynomial modulo one x^n − c of the tree |
//! | Level | The butterflies that split all nodes of one size, or join them again |
//! | Pass | One to three levels of a node, done in one trip through memory |
//! | Row | One of the 2, 4 or 8 parts of a node that a pass combines, column by column |
//! | Strip | A range of the columns of a pass, for one thread or for the cache |
//! | Block | A node that fits the first-level cache |
//! | Section | A node too far right for the prime's table of twiddles, which makes its own |
//! | Twist | The substitution of θ·x for x, which lets a section use the start of that table |
//! | Open node | A node whose inverse transform leaves out its last level |

/// Calls `kernel(lanes, arguments)` with the CPU features of the lanes enabled.
macro_rules! enter {
    ($lanes:expr => $kernel:expr, $($argument:expr),*) => {{
        let lanes = $lanes;
        lanes.simd().vectorize(#[inline(always)] || $kernel(lanes, $($argument),*))
    }};
}

mod block;
mod butterflies;
mod in_place;
mod job;
mod kernels;
mod place;
mod rows;
mod size;
mod store;

mod table;
mod transformer;
pub(crate) mod truncated;
mod twiddles;
mod walk;
mod within;

pub(crate) use job::{Job, Node, Source};
pub(crate) use kernels::Width;
pub use size::{MIN_SIZE, cyclic_size};
pub(crate) use store::Stored;
pub use transformer::twiddles_need;
pub(crate) use transformer::{Transformer, walk_need};
pub(crate) use walk::LEAST_WALK_SPAN;
