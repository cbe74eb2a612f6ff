//! The C interface of Papilio. `include/papilio.h` is its reference.
//!
//! # Safety
//! All `unsafe` functions here have one contract, which heads that file: a pointer is null, or valid
//! for its length. Only `memory` and `owned` follow pointers to data. They form a reference to an
//! output only if it overlaps no input, so that arguments may overlap. An exported function only
//! hands its pointers on, so its body is one `unsafe` block.
#![deny(unsafe_op_in_unsafe_fn)]
#![allow(unsafe_code, clippy::missing_safety_doc)]
#![allow(unreachable_pub, reason = "the linker exports these functions")]

mod crt;
mod factor;
mod field;
mod host;
mod int_poly;
mod integer;
mod memory;
mod modulus;
mod owned;
mod points;
mod poly;
mod series;
mod sparse;
mod status;
mod transform;
