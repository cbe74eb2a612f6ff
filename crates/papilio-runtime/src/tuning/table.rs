//! The entries that differ from their defaults. `just tune` rewrites the rows of one back end.

use super::entries::Entry::{self, *};
use crate::backend::Backend::{self, *};

/// The columns are the kinds Ntt30, Ntt32, Ntt50, Ntt62, Ntt64, Any15, Any32, Any50, Any62 and Any64.
#[rustfmt::skip]
pub(super) const ROWS: &[(Backend, Entry, [u32; 10])] = &[
    // Portable: estimated.
    (Portable, SchoolbookCost, [186, 186, 1000, 1000, 700, 325, 325, 1750, 1750, 1750]),
    (Portable, DenseCost, [167, 167, 333, 167, 167, 167, 167, 667, 667, 667]),
    (Portable, MoveCost, [2000, 2000, 1000, 500, 500, 2000, 2000, 2000, 2000, 2000]),
    // Neon: estimated.
    (Neon, SchoolbookCost, [433, 433, 1750, 1000, 700, 325, 325, 1750, 1750, 1750]),
    (Neon, DenseCost, [167, 167, 333, 167, 167, 167, 167, 667, 667, 667]),
    (Neon, MoveCost, [2000, 2000, 1000, 500, 500, 2000, 2000, 2000, 2000, 2000]),
    // Avx2: measured on AMD EPYC, family 25, model 1, 2 threads.
    (Avx2, TransformThreads, [65536, 65536, 32768, 16384, 65536, 65536, 65536, 65536, 65536, 65536]),
    (Avx2, SchoolbookCost, [433, 433, 1750, 1000, 700, 163, 325, 875, 1750, 1750]),
    (Avx2, PairThreads, [8192, 8192, 8192, 8192, 8192, 8192, 8192, 16384, 11469, 8192]),
    (Avx2, TreeThreads, [4096, 4096, 4096, 4096, 2048, 2048, 4096, 4096, 2048, 4096]),
    (Avx2, SumThreads, [262144, 262144, 262144, 262144, 262144, 1048576, 262144, 262144, 1048576, 262144]),
    (Avx2, SplitThreads, [256, 256, 256, 256, 256, 256, 64, 256, 64, 256]),
    
    (Avx2, EuclidSteps, [700, 350, 175, 350, 350, 700, 2800, 700, 700, 350]),
    (Avx2, HalfGcdLeaf, [256, 128, 128, 128, 128, 512, 512, 128, 128, 128]),
    (Avx2, ReductionTable, [96, 96, 48, 48, 96, 192, 192, 96, 96, 96]),
    (Avx2, TreeLeaf, [32, 64, 32, 32, 32, 64, 64, 32, 32, 32]),
    (Avx2, FewRoots, [48, 48, 96, 96, 96, 96, 96, 96, 96, 96]),
    (Avx2, VectorHorner, [48, 48, 48, 48, 48, 48, 48, 48, 48, 48]),
    (Avx2, HornerOrNewTree, [200, 400, 400, 400, 400, 400, 400, 800, 800, 400]),
    (Avx2, HornerOrTree, [128, 128, 128, 128, 179, 128, 256, 256, 256, 128]),
    (Avx2, HornerOrChirp, [34, 34, 34, 96, 34, 48, 34, 96, 96, 48]),
    (Avx2, HornerComposition, [24, 24, 24, 24, 24, 48, 24, 17, 24, 24]),
    (Avx2, SeriesByTerms, [64, 64, 64, 64, 64, 256, 256, 64, 64, 64]),
    (Avx2, LagrangeReversion, [1100, 1100, 550, 1100, 1100, 1100, 1100, 1100, 1100, 1100]),
    (Avx2, SyntheticShift, [34, 34, 48, 48, 96, 34, 34, 96, 48, 96]),
    (Avx2, BivariateRows, [48, 48, 48, 12, 48, 48, 48, 48, 48, 48]),
    (Avx2, BivariateWidth, [800, 400, 800, 200, 800, 800, 800, 800, 800, 800]),
    (Avx2, DeterminantDots, [24, 96, 24, 24, 24, 96, 96, 24, 24, 24]),
    (Avx2, DenseCost, [167, 167, 333, 234, 667, 167, 167, 667, 667, 667]),
    (Avx2, PointwiseCost, [167, 167, 167, 167, 167, 668, 167, 167, 167, 167]),
    (Avx2, MoveCost, [2000, 2000, 1000, 500, 1400, 2000, 1000, 2000, 2000, 2000]),
    (Avx2, IntegerTransformWords, [96, 96, 192, 96, 96, 96, 96, 96, 96, 96]),
    (Avx2, IntegerHalfGcdWords, [2048, 2048, 4096, 2048, 2048, 2048, 2048, 2048, 2048, 2048]),
    (Avx2, LehmerWords, [24, 24, 48, 24, 24, 24, 24, 24, 24, 24]),
    (Avx2, IntPairCost, [25000, 25000, 6250, 25000, 25000, 25000, 25000, 25000, 25000, 25000]),
    (Avx2, IntWordPairCost, [500, 500, 125, 500, 500, 500, 500, 500, 500, 500]),
    (Avx2, GiantStepFactors, [5734, 5734, 5734, 5734, 5734, 5734, 5734, 5734, 5734, 8192]),
    (Avx2, SplittingSteps, [16, 16, 64, 16, 16, 16, 16, 16, 16, 16]),
    (Avx2, VandermondeQuadraticLen, [192, 192, 192, 192, 96, 192, 192, 192, 192, 96]),
    (Avx2, PowerSumsDirectLen, [64, 90, 128, 128, 179, 64, 128, 179, 179, 179]),
    (Avx2, CyclicPairs, [4, 4, 4, 16, 16, 6, 8, 16, 16, 4]),
    (Avx2, SparseValueThreads, [65536, 65536, 32768, 65536, 65536, 65536, 65536, 65536, 65536, 65536]),
    (Avx2, HornerThreads, [65536, 65536, 32768, 65536, 65536, 65536, 65536, 65536, 65536, 65536]),
    (Avx2, GridCellCost, [6000, 6000, 1500, 6000, 6000, 6000, 6000, 6000, 6000, 6000]),
    // Avx512: estimated.
    (Avx512, SchoolbookCost, [433, 433, 1750, 1000, 700, 325, 325, 1750, 1750, 1750]),
    (Avx512, DenseCost, [167, 167, 333, 167, 167, 167, 167, 667, 667, 667]),
    (Avx512, MoveCost, [2000, 2000, 1000, 500, 500, 2000, 2000, 2000, 2000, 2000]),
    // Avx512Ifma: estimated.
    (Avx512Ifma, SchoolbookCost, [433, 433, 325, 643, 450, 325, 325, 325, 1125, 1125]),
    (Avx512Ifma, TreeLeaf, [64, 64, 64, 32, 32, 64, 64, 64, 64, 64]),
    (Avx512Ifma, DenseCost, [167, 167, 167, 167, 167, 167, 167, 167, 667, 667]),
    (Avx512Ifma, MoveCost, [2000, 2000, 2000, 500, 500, 2000, 2000, 2000, 2000, 2000]),
];
