//! Each fast algorithm against a naive twin, on every back end and boundary prime.

mod basics;
mod division;
mod factor;
mod gcd;
mod geometric;
mod matrix;
mod modulus;
mod series;
mod shift;
mod tree;
