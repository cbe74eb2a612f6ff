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

    // Polynomials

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
