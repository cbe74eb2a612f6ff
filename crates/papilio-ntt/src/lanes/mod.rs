//! Lazy modular arithmetic for butterflies: one implementation for each width of prime.
//!
//! A *lane* is one number in a vector. As in Harvey's butterflies, it is only congruent to the
//! residue that it stands for, and each implementation states two ranges for it:
//!
//! - A *tight* lane is what products return, and what inverse passes take and return.
//! - A *loose* lane is what forward passes take and return. Every tight lane is loose.
//!
//! A *pass* loads 2, 4 or 8 vectors, applies one to three *layers* of butterflies to them in
//! registers, and stores them. Between two layers of a pass, a lane may lie outside both ranges. A
//! forward butterfly multiplies its second input y by the twiddle, and only adds to its first input
//! x. So each output of a forward pass is the pass's *first input* plus or minus one product for
//! each layer.

mod bits32;
#[cfg(target_arch = "x86_64")]
mod bits52;
mod bits64;
mod float50;
mod interface;

pub(crate) use bits32::Bits32;
#[cfg(target_arch = "x86_64")]
pub(crate) use bits52::Bits52;
pub(crate) use bits64::Bits64;
pub(crate) use float50::Float50;
pub(crate) use interface::{Lanes, Twiddle, Vector};
