//! Each fast algorithm against a naive twin, on every back end and boundary prime.

mod allocator;
mod basics;
mod cauchy;
mod crt;
mod division;
mod factor;
mod gcd;
mod geometric;
mod in_place;
mod low_space;
mod matrix;
mod modulus;
mod residue;
mod series;
mod shift;
mod tree;
mod trigonometric;
