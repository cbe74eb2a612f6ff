//! Number-theoretic transforms, and convolution modulo any word-size number.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
#![forbid(unsafe_code)]

#[macro_use]
mod unroll;

mod convolution;
mod lanes;
mod plan;
mod transform;

pub use convolution::{Route, Transformed, convolve};
pub use plan::{Order, Plan};

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::convolution::Evaluator;
    pub use crate::convolution::{
        Coefficients, Convolver, Factor, Spectrum, convolve_on, ensure_room_for_product,
        prefers_schoolbook, product_range, product_words, repays_transform,
    };
    pub use crate::transform::{MIN_SIZE, cyclic_size, truncated_size};
}
