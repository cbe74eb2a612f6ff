//! The entries that differ from their defaults. `just tune` rewrites the rows of one back end.

use super::entries::Entry::{self, *};
use crate::backend::Backend::{self, *};

/// The columns are the kinds Ntt30, Ntt32, Ntt50, Ntt62, Ntt64, Any15, Any32, Any50 and Any64.
#[rustfmt::skip]
pub(super) const ROWS: &[(Backend, Entry, [u32; 9])] = &[
    // Portable: estimated.
    (Portable, SchoolbookCost, [186, 186, 1000, 1000, 700, 325, 325, 1750, 1750]),
    (Portable, DenseCost, [167, 167, 333, 167, 167, 167, 167, 667, 667]),
    (Portable, MoveCost, [2000, 2000, 1000, 500, 500, 2000, 2000, 2000, 2000]),
    // Neon: estimated.
    (Neon, SchoolbookCost, [433, 433, 1750, 1000, 700, 325, 325, 1750, 1750]),
    (Neon, DenseCost, [167, 167, 333, 167, 167, 167, 167, 667, 667]),
    (Neon, MoveCost, [2000, 2000, 1000, 500, 500, 2000, 2000, 2000, 2000]),
    // Avx2: estimated.
    (Avx2, SchoolbookCost, [433, 433, 1750, 1000, 700, 325, 325, 1750, 1750]),
    (Avx2, DenseCost, [167, 167, 333, 167, 667, 167, 167, 667, 667]),
    (Avx2, MoveCost, [2000, 2000, 1000, 500, 2000, 2000, 2000, 2000, 2000]),
    // Avx512: estimated.
    (Avx512, SchoolbookCost, [433, 433, 1750, 1000, 700, 325, 325, 1750, 1750]),
    (Avx512, DenseCost, [167, 167, 333, 167, 167, 167, 167, 667, 667]),
    (Avx512, MoveCost, [2000, 2000, 1000, 500, 500, 2000, 2000, 2000, 2000]),
    // Avx512Ifma: estimated.
    (Avx512Ifma, SchoolbookCost, [433, 433, 325, 643, 450, 325, 325, 325, 1125]),
    (Avx512Ifma, TreeLeaf, [64, 64, 64, 32, 32, 64, 64, 64, 64]),
    (Avx512Ifma, DenseCost, [167, 167, 167, 167, 167, 167, 167, 167, 667]),
    (Avx512Ifma, MoveCost, [2000, 2000, 2000, 500, 500, 2000, 2000, 2000, 2000]),
];
