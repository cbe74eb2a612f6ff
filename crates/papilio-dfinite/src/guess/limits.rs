//! The size of the operators that are tried.

/// How far guessing looks. The number of terms limits it too: order r and degree d take somewhat
/// more than (r + 1)(d + 2).
///
/// ```
/// let mut limits = papilio::dfinite::GuessLimits::default();
/// limits.max_degree = 60;
/// assert_eq!(limits.max_order, 24);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GuessLimits {
    /// The highest order. The default is 24.
    pub max_order: usize,
    /// The highest degree of a coefficient. The default is 24.
    pub max_degree: usize,
}

impl Default for GuessLimits {
    fn default() -> Self {
        Self { max_order: 24, max_degree: 24 }
    }
}
