//! Number-theoretic transforms, and convolution modulo any word-size number.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
#![forbid(unsafe_code)]

#[macro_use]
mod unroll;

mod convolution;
mod fourier;
mod lanes;
mod plan;
mod size;
mod strips;
mod transform;

pub use convolution::{Route, Transformed, convolve};
pub use plan::{Order, Plan};

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::convolution::{
        Coefficients, Convolution, Convolver, Evaluator, Factor, Pointwise, Spectrum,
        any_product_need, convolve_on, longest_without_transform, prefers_schoolbook, product_cost,
        product_need, product_range, repays_transform, residue_product, residue_product_need,
        transform_cost,
    };
    pub use crate::size::truncated_size;
    pub use crate::transform::{MIN_SIZE, cyclic_size, twiddles_need};
}
