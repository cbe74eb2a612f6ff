//! What the table holds.

macro_rules! entries {
    ($($(#[$doc:meta])+ $name:ident = $default:expr,)+) => {
        /// A row of the table. A *cost* is in thousandths of the unit that it names.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Entry {
            $($(#[$doc])+ $name,)+
        }

        impl Entry {
            /// Every entry.
            pub const ALL: &[Self] = &[$(Self::$name),+];

            /// The value where the table has no row.
            pub const fn default_value(self) -> u32 {
                match self {
                    $(Self::$name => $default,)+
                }
            }
        }
    };
}

entries! {
    // Transforms and products
    /// Transforms use threads from this many words in all.
    TransformThreads = 1 << 16,
    /// A pointwise pass uses threads from this many words.
    PassThreads = 1 << 18,
    /// Up to this many multiplications, a scalar product is done before a vector one is set up.
    ScalarProducts = 40,
    /// The cost of starting a transform, in levels: the time of a product's butterflies for one
    /// level, element and prime.
    NodeCost = 400_000,
    /// The cost of a further node of a truncated transform, in levels for each element.
    JoinCost = 800,
    /// The cost of a multiplication in the schoolbook, in levels.
    SchoolbookCost = 1000,
    /// The same for primes so small that a lane holds two coefficients.
    PairedSchoolbookCost = 65,

    // Polynomials
    /// Two products run side by side from this size.
    PairThreads = 1 << 13,
    /// The two sides of a product tree run side by side from this degree.
    TreeThreads = 1 << 12,
    /// Horner's rule and products of matrices use threads from this many multiplications.
    SumThreads = 1 << 20,
    /// The two halves of a split into factors go on side by side from this degree.
    SplitThreads = 256,
    /// Up to this length of the quotient, long division beats setting up a reciprocal.
    LongDivision = 8,
    /// Up to this length, Euclid's steps without a matrix are the fastest way to the gcd.
    EuclidSteps = 700,
    /// The half-gcd takes a little under this many steps one at a time. Rounded to a power of two.
    HalfGcdLeaf = 128,
    /// Up to this degree, a table of powers of x reduces faster than a division. At most 1000.
    ReductionTable = 96,
    /// The points of a leaf of a subproduct tree: 32 or 64.
    TreeLeaf = 32,
    /// Up to this many roots, multiplying by one factor at a time beats filling a leaf.
    FewRoots = 24,
    /// From this length, Horner's rule at one point is faster on vectors.
    VectorHorner = 96,
    /// Up to this length or number of points, Horner's rule beats building a tree.
    HornerOrNewTree = 400,
    /// The same for a tree that is built already.
    HornerOrTree = 128,
    /// The same for the chirp transform at geometric points.
    HornerOrChirp = 24,
    /// The same for the way through the palindrome at Chebyshev points.
    HornerOrPalindrome = 400,
    /// Up to this length of the outer series, Horner's rule composes faster.
    HornerComposition = 12,
    /// Up to this length, exponentials and square roots go one coefficient at a time. From 32 to 256.
    SeriesByTerms = 64,
    /// Up to this length, a quotient of series is a product with the inverse. At least 32.
    SeriesByInverse = 128,
    /// Up to this length, Lagrange's formula reverts a series faster than Newton's iteration.
    LagrangeReversion = 1100,
    /// Up to this length, repeated synthetic division beats the factorials of a Taylor shift.
    SyntheticShift = 24,
    /// Up to this many rows in a bivariate factor, the products in y are schoolbook.
    BivariateRows = 48,
    /// From this length, the transform of a row of a bivariate product repays its call.
    BivariateWidth = 200,
    /// Up to this length, an entry of a determinant is evaluated by dot products. At most 1000.
    DeterminantDots = 96,
    /// The cost of a multiplication in a product of matrices of elements, in levels.
    DenseCost = 167,
    /// The same at the points of a transform, for each prime.
    PointwiseCost = 167,
    /// The cost of moving or reducing one coefficient of a matrix, in levels.
    MoveCost = 2000,

    // Integers

    // Recurrences

    // Sparse interpolation

    // Complex numbers
    /// A pass of some nanoseconds an item uses threads from this many items.
    ComplexPassThreads = 1 << 14,
    /// A complex transform uses threads from this length.
    FftThreads = 1 << 16,
    /// Horner's rule uses threads from this many steps, each for a tile of complex points.
    HornerThreads = 1 << 16,
    /// A Cauchy sum uses threads from this many nodes and points together.
    CauchyThreads = 1 << 12,
    /// The cost of a cell of a non-uniform FFT's grid, in such steps of Horner's rule.
    GridCellCost = 6000,
    /// The most points in a leaf of a Cauchy sum's tree, with as many nodes as points.
    CauchyLeafLen = 40,
}
