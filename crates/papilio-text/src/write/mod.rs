//! Printing polynomials and lists.

mod block;
mod complex;
mod exact;
mod format;
mod modular;
mod sparse;

pub use complex::write_complex_list;
pub use exact::{write_rational_poly, write_rational_terms, write_rationals};
pub use format::Format;
pub use modular::{write_list, write_poly};
pub use sparse::{write_sparse, write_sparse_rational};
