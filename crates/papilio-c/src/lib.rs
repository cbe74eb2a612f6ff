//! The C interface of Papilio. `include/papilio.h` is its reference.
//!
//! To add an operation, write it in the [`export!`] of its subject and run `just header`. A new
//! subject also needs a line in `header.rs`.
//!
//! # Safety
//! All `unsafe` functions here have one contract, which heads the header: a pointer is null, or valid
//! for its length. A reference to an output is formed only if it overlaps no input that is still in
//! use, so that arguments may overlap. Most exported functions are safe code between an [`input`] and
//! an [`output`]. Those that take raw pointers only hand them on, in one `unsafe` block.
#![deny(unsafe_op_in_unsafe_fn)]
#![allow(unsafe_code)]

#[macro_use]
mod export;

// How values cross the boundary.
#[cfg(test)]
mod declaration;
mod edit;
mod input;
mod memory;
mod output;
mod owned;
mod status;

// The subjects.
mod crt;
mod division;
mod factor;
mod field;
mod gcd;
mod host;
mod int_poly;
mod integer;
mod modulus;
mod points;
mod poly;
mod poly_list;
mod sequence;
mod series;
mod sparse;
mod transform;
mod vector;

#[cfg(test)]
mod header;
