//! Each fast algorithm against a naive twin, on every back end and boundary prime.

mod basics;
mod division;
mod gcd;
mod geometric;
mod shift;
mod tree;
