//! The natural numbers at which a polynomial vanishes.

/// Finitely many numbers, or modulo a prime finitely many residue classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zeros {
    /// Ascending, and below the period.
    pub(crate) roots: Vec<u64>,
    pub(crate) period: Option<u64>,
}

impl Zeros {
    /// The least zero from `start` on, if it fits a word.
    pub(crate) fn next(&self, start: u64) -> Option<u64> {
        let offset = self.period.map_or(start, |period| start % period);
        match self.roots.get(self.roots.partition_point(|&root| root < offset)) {
            Some(root) => start.checked_add(root - offset),
            None => start.checked_add(self.period? - offset)?.checked_add(*self.roots.first()?),
        }
    }

    /// The zeros from `start` on, ascending.
    pub(crate) fn starting_at(&self, start: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(self.next(start), |zero| self.next(zero.checked_add(1)?))
    }

    /// The length of the shortest prefix of the naturals that holds all zeros below `limit`.
    pub(crate) fn reach(&self, limit: usize) -> usize {
        let below = self.starting_at(0).take_while(|&zero| zero < limit as u64);
        below.last().map_or(0, |zero| zero as usize + 1)
    }
}
