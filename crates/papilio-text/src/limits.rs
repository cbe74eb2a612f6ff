//! The fixed limits of a text.

/// The most brackets that an expression may have open at once.
pub const MAX_NESTING: usize = 1 << 16;

/// The most variables of a program. Interpolation takes a run of the program for each.
pub const MAX_VARIABLES: usize = 1 << 14;

/// The highest degree that an expression, or any part of it, may have.
pub const MAX_DEGREE: u64 = 1 << 28;

/// The most bits that the powers of an expression over the rationals may have together.
pub const MAX_POWER_BITS: u64 = 1 << 28;
