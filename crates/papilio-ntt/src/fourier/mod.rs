//! Exact cyclic products of residues by a complex FFT in `f64`, for any modulus.
//!
//! A complex butterfly moves twice the bits of a modular one in as many instructions. So where the
//! multiplier has 32 bits only, this beats helper primes as long as its data stay in the caches.
//! Residues are cut into [`Pieces`] so small that rounding the result is proven to be exact.
//!
//! Real butterflies split x^n − 1 into the *chain* x^(n/2) + 1, x^(n/4) + 1, …, x^32 + 1, and the
//! *tail* x^32 − 1. A real residue modulo x^2m + 1 is determined by its complex one modulo x^m − i,
//! which has its lower half for real parts and its upper half for imaginary ones. The tail is twisted
//! into a residue modulo x^32 − i. From there on all take the same complex butterflies.
//!
//! A *slot* is a vector of real parts and one of imaginary parts. An *image* holds the tail and then
//! the chain from its short end, so that it starts with the image of any lower size. The slots of
//! the pieces stand in turn, and their number is the image's *width*.

mod butterflies;
mod convert;
mod engine;
mod kernels;
mod pieces;
mod roots;
mod sizes;

pub(crate) use engine::{Fourier, Operand};
pub(crate) use kernels::is_available;
pub(crate) use pieces::Pieces;
pub(crate) use sizes::{MAX_SIZE, image_words, is_truncated, span};
