//! Quasi-linear arithmetic on long integers. Short ones are left to dashu.
//!
//! The functions that give needs take lengths in words.

mod dashu;
mod decimal;
mod division;
mod euclid;
mod product;
mod root;

pub use dashu::{integer_need, integers_need};
pub use decimal::from_decimal;
pub(crate) use decimal::write_decimal;
pub use division::{div_exact, div_rem};
pub(crate) use division::{div_rem_need, reciprocal, reciprocal_need, rem_euclid, symmetric};
pub use euclid::gcd;
pub(crate) use euclid::{Euclid, Quotients, gcd_need, gcd_with_inverse, lcm, lcm_need, lcm_with};
pub(crate) use product::{Transforms, WordSpectrum, power_words};
pub use product::{mul, mul_assign, mul_need, mul_signed, pow, pow_need};
pub use root::sqrt;
