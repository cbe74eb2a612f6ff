//! Products in the transform domain, for algorithms that use a transform more than once.
//!
//! A [`Convolution`] is the plan: it picks the numbers and states the memory. Its [`Convolver`] does
//! the transforms. The *image* of a polynomial is its data modulo one of the primes, or its complex values.

mod borrowed;

mod coefficients;
mod concatenation;
mod doubling;
mod plan;
mod pointwise;
mod products;
mod spectrum;
mod transforms;

pub use coefficients::Coefficients;
pub use plan::Convolution;
pub use pointwise::{Evaluator, Pointwise};
pub use products::Convolver;
pub use spectrum::{Factor, Spectrum};
