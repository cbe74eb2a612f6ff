//! The arithmetic of memory needs.

use std::iter::Sum;
use std::ops::{Add, AddAssign};

/// The most memory that some work holds at one time, with its result and without its input.
///
/// Each routine that allocates has a function beside it that gives its need, from the needs of the
/// routines that it calls: `a + b` for what is held together, and `a.or(b)` for one after the other.
/// The arithmetic saturates, so an absurd size gives a need that is refused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[must_use]
pub struct Need(u64);

impl Need {
    /// No memory.
    pub const NONE: Self = Self(0);

    /// More than any system grants.
    pub const ALL: Self = Self(u64::MAX);

    /// So many 64-bit words, or elements of a field.
    #[inline]
    pub fn words(count: impl TryInto<u64>) -> Self {
        count.try_into().map_or(Self::ALL, Self)
    }

    /// A list of `count` items, without the memory that they point to.
    #[inline]
    pub fn of<T>(count: usize) -> Self {
        Self::words((count as u128 * size_of::<T>() as u128).div_ceil(8))
    }

    /// Enough for either of two steps that do not overlap in time.
    #[inline]
    pub fn or(self, other: Self) -> Self {
        self.max(other)
    }

    /// What this takes beyond `other`.
    #[inline]
    pub fn beyond(self, other: Self) -> Self {
        if self == Self::ALL { self } else { Self(self.0.saturating_sub(other.0)) }
    }

    /// `count` of these at once.
    #[inline]
    pub fn times(self, count: usize) -> Self {
        Self(self.0.saturating_mul(count as u64))
    }

    /// This if `condition` holds, and else nothing.
    #[inline]
    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    /// The need in 64-bit words.
    #[inline]
    pub fn in_words(self) -> u64 {
        self.0
    }
}

impl Add for Need {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Need {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Need {
    fn sum<I: Iterator<Item = Self>>(needs: I) -> Self {
        needs.fold(Self::NONE, Add::add)
    }
}

/// The memory of an object that is prepared once and then used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Footprint {
    /// What it keeps.
    pub held: Need,
    /// What preparing it, or one use, takes besides.
    pub scratch: Need,
}

impl Footprint {
    /// The need of preparing it and of one use.
    #[inline]
    pub fn total(self) -> Need {
        self.held + self.scratch
    }
}
