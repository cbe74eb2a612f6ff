//! Shanks's baby steps and giant steps, with one table for many logarithms.

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Need, checkpoint};

/// The most baby steps: a table of 64 MiB.
const MAX_BABY_STEPS: u64 = 1 << 21;

/// Finds the exponents below a range to one base, whose order is at least that range.
pub(super) struct Search {
    field: Field,
    range: u64,
    baby_steps: u64,
    /// base^−`baby_steps`.
    giant_step: Elem,
    /// Powers and their exponents, by open addressing. Zero is no power, and marks a free slot.
    slots: Vec<(Elem, u64)>,
}

impl Search {
    /// Balances the table against the steps of `count` searches.
    pub(super) fn new(field: Field, base: Elem, range: u64, count: usize) -> Result<Self> {
        let balanced = range.saturating_mul(count as u64).isqrt();
        let baby_steps = balanced.min(range).clamp(1, MAX_BABY_STEPS);
        let giant_step = field.inv(field.pow(base, baby_steps)).unwrap_or_default();
        let len = 2 * baby_steps.next_power_of_two() as usize;
        Need::of::<(Elem, u64)>(len).request()?;
        checkpoint(len);
        let slots = vec![(Elem::ZERO, 0); len];
        let mut search = Self { field, range, baby_steps, giant_step, slots };
        let mut power = field.one();
        for exponent in 0..baby_steps {
            let slot = search.slot(power);
            search.slots[slot] = (power, exponent);
            power = field.mul(power, base);
        }
        Ok(search)
    }

    /// Where `power` is, or would be put.
    #[inline]
    fn slot(&self, power: Elem) -> usize {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mask = self.slots.len() - 1;
        let hash = bytemuck::cast::<_, u64>(power).wrapping_mul(GOLDEN_RATIO);
        let mut slot = (hash >> mask.leading_zeros()) as usize;
        while self.slots[slot].0 != power && !self.slots[slot].0.is_zero() {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The exponent of `power`, if it has one in the range.
    #[inline]
    pub(super) fn find(&self, mut power: Elem) -> Option<u64> {
        if self.range > self.baby_steps {
            checkpoint((self.range / self.baby_steps) as usize);
        }
        let mut skipped = 0;
        while skipped < self.range {
            let (found, exponent) = self.slots[self.slot(power)];
            if !found.is_zero() {
                return Some(skipped + exponent).filter(|&exponent| exponent < self.range);
            }
            power = self.field.mul(power, self.giant_step);
            skipped += self.baby_steps;
        }
        None
    }
}
