//! Loops that are unrolled by hand.

/// Repeats a block for each index below a constant of at most 4, or 8 where it says so. The optimiser
/// will not unroll loops with bodies this large, and without that the vectors would live in memory.
macro_rules! unroll {
    ($i:ident < 2, $body:block) => {
        unroll!(@each $i, 2, $body, 0 1)
    };
    ($i:ident < 3, $body:block) => {
        unroll!(@each $i, 3, $body, 0 1 2)
    };
    ($i:ident < $count:expr, $body:block) => {
        unroll!(@each $i, $count, $body, 0 1 2 3)
    };
    ($i:ident < $count:expr, up to 8, $body:block) => {
        unroll!(@each $i, $count, $body, 0 1 2 3 4 5 6 7)
    };
    (@each $i:ident, $count:expr, $body:block, $($index:literal)*) => {{
        debug_assert!($count as usize <= [$($index),*].len());
        $(if const { $index < $count } {
            let $i: usize = $index;
            $body
        })*
    }};
}
