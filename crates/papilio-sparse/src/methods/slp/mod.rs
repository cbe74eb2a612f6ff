//! The interpolation of programs, after Garg and Schost, and Huang and Gao.
//!
//! With x_k = z^(s_k), a program runs modulo z^r − 1 at a cost that grows with log D alone, and each
//! term falls into one of r *bins*. Further runs read off the exponents of the terms that are alone
//! in theirs. Those are subtracted, and the rest go into other bins. Nothing needs a large field.

mod bins;
mod deterministic;
mod random;
