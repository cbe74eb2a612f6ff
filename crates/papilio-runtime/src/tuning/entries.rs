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
}
