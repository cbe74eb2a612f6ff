//! Products of coefficient lists, for any modulus.

mod bound;
mod convolver;
mod crt;
mod method;
mod modulus;
mod parts;
mod plain;
mod product;
mod route;
mod schoolbook;
mod transformed;

pub use convolver::{Coefficients, Convolution, Convolver, Evaluator, Factor, Pointwise, Spectrum};
pub use method::{
    longest_without_transform, prefers_schoolbook, product_cost, repays_transform, transform_cost,
};
pub use plain::{convolve, convolve_on, residue_product, residue_product_need};
pub use product::{any_product_need, product_need, product_range};
pub use route::Route;
pub use transformed::Transformed;
