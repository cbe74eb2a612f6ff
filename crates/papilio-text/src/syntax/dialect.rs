//! What an expression may have besides the operations of a ring.

#[derive(Clone, Copy)]
pub(super) enum Dialect<'n> {
    Polynomial,
    /// An entry of a list, in which `Mod` with a modulus beyond a word stays a call.
    Entry,
    /// `A = B` is A − B.
    Equation,
    /// A term of the outer sum may be `O(x^n)`.
    Truncated,
    /// Every letter is a variable, so `3x2` is in the short form.
    Short,
    /// `det(...)` is a call without arguments, whose matrix is left unread. Listed variables may
    /// stand in the short form.
    Program(Names<'n>),
    /// `e^x` and `√(x)` are calls, and a space may follow the name of a function.
    Series,
}

/// What a program knows of each name so far.
pub(crate) type Names<'n> = &'n dyn Fn(&str) -> Option<Known>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Known {
    /// A variable that the caller has named.
    Listed,
    Assigned,
}

impl Dialect<'_> {
    pub(super) fn knows(self, name: &str) -> Option<Known> {
        match self {
            Self::Program(names) => names(name),
            Self::Short => (name.len() == 1).then_some(Known::Listed),
            _ => None,
        }
    }

    pub(super) fn is_series(self) -> bool {
        matches!(self, Self::Series)
    }

    pub(super) fn is_determinant(self, name: &str) -> bool {
        matches!(self, Self::Program(_))
            && matches!(name, "det" | "Det" | "matdet" | "determinant" | "Determinant")
    }
}
