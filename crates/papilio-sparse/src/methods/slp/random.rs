//! The interpolation of a program by random bins.

use super::bins::{Bins, LEAST_BINS, primes_from};
use crate::error::{Error, Result};
use crate::options::Stage;
use crate::poly::SparsePoly;
use crate::run::Run;
use crate::units::Units;

/// Rounds that find nothing raise the least number up to this. A difference of exponents has at most
/// 5 of the 464 primes up to twice this as factors.
const HIGHEST_FLOOR: usize = 4096;

/// If more than one bin in this many is in use, too many terms share theirs.
const CROWDED: usize = 3;

/// The most rounds. Nearly each recovers more than half of the terms that are left.
const ROUNDS: usize = 64;

impl Run<'_> {
    /// The checked polynomial of a program, by random bins.
    pub(crate) fn slp(&mut self, units: &Units) -> Result<SparsePoly> {
        let mut known = SparsePoly::empty(units.field, self.variables());
        let (mut size, mut floor, mut rounds) = (LEAST_BINS, LEAST_BINS, 0);
        while rounds < ROUNDS {
            self.enter(Stage::Probing)?;
            let least = size + self.random.below(size as u64) as usize;
            let len = primes_from(least).next().unwrap_or(least);
            let shifts = (0..self.variables()).map(|_| self.random.below(len as u64) as usize);
            let bins = Bins::new(units.field, len, shifts.collect());
            let used = self.fill(&bins, &known)?;
            self.progress.terms = known.len() + used.len();
            self.options.check_terms(used.len().saturating_sub(known.len()))?;
            if used.is_empty() && self.agrees(&known)? {
                return Ok(known);
            }
            if CROWDED * used.len() > len {
                // Full bins say little about how many are needed.
                size = if 2 * used.len() > len { 2 * len } else { len };
                continue;
            }
            let found = self.read(units, &bins, &used, &known)?;
            known = known.try_add(&found)?;
            rounds += 1;
            // Terms that share a bin count once, and may even cancel.
            size = 2 * (used.len() - found.len()) + used.len();
            // The exponents may be built so that the small primes divide their differences.
            if found.is_zero() {
                floor = HIGHEST_FLOOR.min(2 * floor);
            }
            size = size.max(floor);
        }
        Err(Error::NoFit)
    }
}
