//! The remainder sequence of two polynomials, in rounds that halve their length.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Entry, Need, Scratch};

use super::half;
use super::steps::{self, Progress};
use super::transition::{Pair, Transition, longer, slices};
use crate::division::{Remainder, divide, divide_need};
use crate::poly::{shrink, trimmed};

/// A quotient with more coefficients than this is found by a division.
const LONG_QUOTIENT: usize = 32;

fn quadratic_len(field: Field) -> usize {
    field.tuning().get(Entry::EuclidSteps).max(LONG_QUOTIENT)
}

/// Whether single steps take polynomials of these lengths all the way to their gcd.
#[inline]
pub(super) fn is_short(field: Field, [a, b]: [usize; 2]) -> bool {
    a.min(b) > 0 && a.abs_diff(b) < LONG_QUOTIENT && a.max(b) <= quadratic_len(field)
}

/// What is wanted from a remainder sequence, apart from a remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extra {
    Nothing,
    Cofactors,
    Resultant,
}

/// Two polynomials f and g on the way from b and a to their gcd.
///
/// f is a constant multiple of a remainder of Euclid's algorithm, and g is being divided by it.
pub(super) struct Euclid {
    pair: Pair,
    progress: Progress,
    /// The matrices that led from (b, a) to `pair`, the earliest first, if cofactors are wanted.
    rounds: Option<Vec<Transition>>,
}

impl Euclid {
    /// Starts with the division of `a` by `b`. Both are trimmed, and `b` is not zero.
    pub(super) fn new(field: Field, a: &[Elem], b: &[Elem], extra: Extra) -> Result<Self> {
        Need::words(a.len() + b.len()).request()?;
        Ok(Self {
            pair: [b.to_vec(), a.to_vec()],
            progress: Progress::new(field, [a.len(), b.len()], extra == Extra::Resultant),
            rounds: (extra == Extra::Cofactors).then(Vec::new),
        })
    }

    /// Goes on to the first remainder with at most `len` coefficients, and returns its index in the
    /// pair. For `len` = 0 that is g, and f is the gcd.
    pub(super) fn reduce_to(&mut self, len: usize) -> Result<usize> {
        let field = self.progress.field;
        let quadratic_len = quadratic_len(field);
        // A division takes a pass over both, however short its quotient. So a run of long quotients is
        // left to the rounds, unless each takes off a fixed share.
        let mut may_divide = true;
        loop {
            let [f_len, g_len] = self.progress.lens;
            if f_len.min(g_len) <= len {
                return Ok(usize::from(f_len > len));
            }
            if g_len < f_len {
                self.swap();
            } else if g_len - f_len >= LONG_QUOTIENT && (may_divide || 4 * f_len <= 3 * g_len) {
                self.divide()?;
                may_divide = false;
            } else if len == 0 && g_len <= quadratic_len && self.rounds.is_none() {
                let mut scratch = Scratch::new();
                self.pair = [
                    steps::finish(&mut self.progress, slices(&self.pair), &mut scratch).to_vec(),
                    Vec::new(),
                ];
            } else {
                // When the lengths add up to 2·len + 1, the shorter is the remainder wanted.
                let useful = f_len + g_len - 2 * len - 1;
                // A shorter round saves the last and longest product of matrices.
                self.round(half::even_count(
                    field,
                    useful.min((g_len / 4 * 3).max(quadratic_len)),
                ))?;
                may_divide = true;
            }
            self.progress.shorten(self.progress.lens[1] - self.pair[1].len(), self.lead());
        }
    }

    /// Takes f for index 0, or g for index 1.
    pub(super) fn take_remainder(&mut self, index: usize) -> Vec<Elem> {
        let mut remainder = std::mem::take(&mut self.pair[index]);
        shrink(&mut remainder);
        remainder
    }

    /// The s and t for which the remainder at `index` is s·a + t·b.
    pub(super) fn cofactors(&self, index: usize) -> Result<Pair> {
        let field = self.progress.field;
        let mut row = [Vec::new(), Vec::new()];
        row[index].push(field.one());
        // The last matrices are the shortest, so the row grows geometrically.
        let mut rounds = self.rounds.iter().flatten().rev();
        if let Some(last) = rounds.next() {
            Need::words(2 * last.len()).request()?;
            row = last.0[index].clone();
        }
        for matrix in rounds {
            row = matrix.prepare(field, longer(slices(&row)))?.row_times(slices(&row))?;
        }
        row.reverse();
        Ok(row)
    }

    /// The resultant of a and b, once g is zero.
    pub(super) fn resultant(&self) -> Elem {
        self.progress.resultant(&self.pair[0])
    }

    fn lead(&self) -> Elem {
        self.pair[0][self.pair[0].len() - 1]
    }

    /// The first `count` coefficients from the top, of both polynomials.
    fn reversed(&self, count: usize) -> Pair {
        slices(&self.pair).map(|f| f.iter().rev().take(count).copied().collect())
    }

    fn swap(&mut self) {
        self.progress.swap();
        self.pair.reverse();
        let Some(rounds) = &mut self.rounds else { return };
        let one = || vec![self.progress.field.one()];
        match rounds.last_mut() {
            Some(last) => last.0.reverse(),
            None => rounds.push(Transition([[Vec::new(), one()], [one(), Vec::new()]])),
        }
    }

    /// Replaces g by its remainder.
    fn divide(&mut self) -> Result<()> {
        let (field, [f, g]) = (self.progress.field, &mut self.pair);
        let quotient = Need::words(g.len() + 1 - f.len()).when(self.rounds.is_some());
        Need::request_for(g.len(), || {
            divide_need(field, [g.len(), f.len()], Remainder::Wanted).or(quotient)
        })?;
        divide(field, g, f, Remainder::Wanted);
        if let Some(rounds) = &mut self.rounds {
            let (mut quotient, one) = (g[f.len() - 1..].to_vec(), vec![field.one()]);
            kernels::neg(field, &mut quotient);
            rounds.push(Transition([[one.clone(), Vec::new()], [quotient, one]]));
        }
        g.truncate(trimmed(&g[..f.len() - 1]).len());
        Ok(())
    }

    /// Takes `count` steps by the half-gcd.
    fn round(&mut self, count: usize) -> Result<()> {
        let (field, before) = (self.progress.field, self.progress.lens);
        let left = (before[0] + before[1]).saturating_sub(count).div_ceil(2);
        Need::request_for(before[1], || round_need(field, count, left))?;
        let reversed = self.reversed(count);
        let mut matrix = half::transition(&mut self.progress, slices(&reversed), count)?;
        let after = self.progress.lens;
        // Turn the matrix of the reversed polynomials into that of the polynomials.
        for (i, row) in matrix.0.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate().filter(|(_, entry)| !entry.is_empty()) {
                let len = before[1 - j] + 1 - after[1 - i];
                entry.reserve_exact(len.saturating_sub(entry.len()));
                entry.resize(len, Elem::ZERO);
                entry.reverse();
                entry.truncate(trimmed(entry).len());
            }
        }
        let len = after[0].max(after[1]);
        self.pair = matrix.prepare(field, len)?.times_column(slices(&self.pair), 0..len)?;
        if let Some(rounds) = &mut self.rounds {
            rounds.push(matrix);
        }
        Ok(())
    }
}

/// The need of a round of `count` steps that leaves `len` coefficients.
fn round_need(field: Field, count: usize, len: usize) -> Need {
    Need::words(2 * count) + half::usual_need(field, count, len.max(1))
}

/// The usual need of a gcd or a resultant: that of the first division, or of the first round.
pub fn gcd_need(field: Field, [a, b]: [usize; 2]) -> Need {
    let (long, short) = (a.max(b), a.min(b));
    let division = divide_need(field, [long, short], Remainder::Wanted);
    Need::words(a + b) + division.or(round_need(field, short / 4 * 3, short))
}
