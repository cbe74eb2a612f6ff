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
    /// Up to this length, a product is faster in scalar code without loops. At most 16.
    UnrolledLen = 13,
    /// The cost of starting a transform, in levels: the time of a product's butterflies for one
    /// level, element and prime.
    NodeCost = 400_000,
    /// The cost of a further node of a truncated transform, in levels for each element.
    JoinCost = 800,
    /// The cost of a multiplication in the schoolbook, in levels.
    SchoolbookCost = 1000,
    /// The same for primes so small that a lane holds two coefficients.
    PairedSchoolbookCost = 40,
    /// Up to this many multiplications, the schoolbook is taken without a look at the costs.
    SchoolbookProducts = 2400,
    /// The cost of a level modulo the helper of 30 bits, in those modulo a helper of 50.
    NarrowHelperCost = 620,
    /// The same for the complex FFT, with one piece.
    FourierCost = 450,
    /// The complex FFT is taken while the images of a product have at most this many words.
    FourierWords = 1 << 22,

    // Polynomials
    /// Two products run side by side from this size.
    PairThreads = 1 << 13,
    /// The two sides of a product tree run side by side from this degree.
    TreeThreads = 1 << 12,
    /// Horner's rule and products of matrices use threads from this many multiplications.
    SumThreads = 1 << 20,
    /// The two halves of a split into factors go on side by side from this degree.
    SplitThreads = 256,
    /// Up to this length of both quotient and divisor, long division beats setting up a reciprocal.
    LongDivision = 200,
    /// Up to this length, Euclid's steps without a matrix are the fastest way to the gcd.
    EuclidSteps = 700,
    /// The half-gcd takes a little under this many steps one at a time. Rounded to a power of two.
    HalfGcdLeaf = 128,
    /// Up to this degree, a table of powers of x reduces faster than a division. At most 1000.
    ReductionTable = 96,
    /// The points of a leaf of a subproduct tree: 64 from that value on, and else 32.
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
    /// Up to this length, exponentials and square roots go one coefficient at a time. At least 32.
    SeriesByTerms = 64,
    /// Up to this length, a quotient of series is a product with the inverse. At least 32.
    SeriesByInverse = 128,
    /// Up to this length, Lagrange's formula reverts a series faster than Newton's iteration.
    LagrangeReversion = 1100,
    /// Up to this length, repeated synthetic division beats the factorials of a Taylor shift.
    SyntheticShift = 24,
    /// Up to this many rows in a bivariate factor, the products in y are schoolbook.
    BivariateRows = 48,
    /// From this length of the rows, those schoolbook products beat one long product.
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
    /// Integers are multiplied by transforms from this many words of the shorter.
    IntegerTransformWords = 96,
    /// They are divided by Newton's iteration from this many words of both divisor and quotient.
    IntegerNewtonWords = 256,
    /// Their gcd goes by the half-gcd from this many words of the shorter.
    IntegerHalfGcdWords = 2048,
    /// The half-gcd removes up to this many words one at a time, as Lehmer does.
    LehmerWords = 24,
    /// Up to this many primes, Chinese remaindering has tables and no tree.
    CrtTablePrimes = 500,
    /// Long integers are reduced by a tree once they have this many more words than there are primes.
    CrtTreeWords = 512,
    /// A pass over many integers uses threads from this many words or residues.
    IntegerPassThreads = 1 << 16,
    /// The halves of a tree of primes run on threads from this many primes.
    CrtTreeThreads = 1 << 10,
    /// The halves of a list of congruences run on threads from this many.
    CongruenceThreads = 256,
    /// The primes of a lift run on threads from this many words of input.
    LiftThreads = 1 << 10,
    /// In a product over Z, the cost of a transform level for a coefficient and a prime, in ns.
    IntLevelCost = 160,
    /// The same for the passes that any conversion makes.
    IntPassCost = 1200,
    /// The same for each other prime in the conversion.
    IntConversionCost = 60,
    /// The cost of a prime at any length, in ns.
    IntPrimeCost = 150_000,
    /// The cost of a prime's twiddle table at any length, in ns.
    IntTableCost = 3_000_000,
    /// The cost of each entry of that table, in ns.
    IntTwiddleCost = 800,
    /// In the schoolbook over Z, the cost of a pair of terms, in ns.
    IntPairCost = 25_000,
    /// The same for a pair of words.
    IntWordPairCost = 500,
    /// The same for a word of a long product of integers.
    IntLongWordCost = 16_000,

    // Recurrences
    /// Giant steps pay above this many factors for each unit of degree.
    GiantStepFactors = 1 << 13,
    /// Binary splitting pays above this many steps for each entry of the matrix.
    SplittingSteps = 16,
    /// The halves of a binary splitting run on threads from this many factors.
    SplittingThreads = 1 << 12,

    // Sparse interpolation
    /// Up to this many nodes, a transposed Vandermonde system has the quadratic solver.
    VandermondeQuadraticLen = 192,
    /// Up to this many nodes or power sums, a product for each pair of them beats a tree.
    PowerSumsDirectLen = 128,
    /// Up to this many pairs of terms for each coefficient, a cyclic product goes term by term.
    CyclicPairs = 4,
    /// Monomials and programs are evaluated on threads from this many operations.
    SparseValueThreads = 1 << 16,
    /// Discrete logarithms use threads from this many.
    LogarithmThreads = 1 << 10,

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
