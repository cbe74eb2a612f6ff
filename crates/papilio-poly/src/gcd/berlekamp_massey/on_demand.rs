//! Berlekamp–Massey that asks for terms in short batches and stops as soon as they suffice, in
//! O(M(n) log n) however short the batches are.
//!
//! The half-gcd needs the discrepancies of a whole window before it starts. They are linear in the
//! terms: those that the earlier terms cause, plus the cofactors times the terms of the window. So
//! the recursion carries the low coefficients of the cofactors down with the discrepancies, and adds
//! each half of the terms once it has come.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field};
use papilio_runtime::internal::Need;

use super::BerlekampMassey;
use crate::gcd::half;
use crate::gcd::transition::{Pair, Transition, longer, slices};
use crate::product::{mul_range, mul_range_need};

/// A recurrence is trusted once this many terms beyond those that fix it obey it.
const CONFIRMING_TERMS: usize = 2;

/// How many terms are asked for at a time.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// The length of the first batches, at least 1.
    pub batch: usize,
    /// A longer batch is at most this share of the terms before it.
    pub overshoot: f64,
}

/// Gives so many further terms to the state so far.
type Source<'a, E> = &'a mut dyn FnMut(&BerlekampMassey, usize) -> Result<Vec<Elem>, E>;

/// Takes terms until they are two more than twice the order.
///
/// # Errors
/// Those of the source; [`Error::OutOfMemory`].
pub fn until_settled<E: From<Error>>(
    field: Field,
    pace: Pace,
    source: Source<'_, E>,
) -> Result<BerlekampMassey, E> {
    let mut state = BerlekampMassey::new(field);
    while !state.is_settled() {
        let known = state.terms.len();
        let len = known.max(pace.batch);
        Need::request_for(known + len, || state.discrepancies_need(known..known + len))?;
        let discrepancies = state.discrepancies(&state.terms, known..known + len);
        let column = std::mem::take(&mut state.column);
        let column = slices(&column);
        let matrix = state.window(discrepancies, column, len, pace, source)?;
        state.column =
            matrix.prepare(field, longer(column))?.times_column(column, 0..usize::MAX)?;
    }
    Ok(state)
}

impl BerlekampMassey {
    fn is_settled(&self) -> bool {
        self.terms.len() >= 2 * self.order() + CONFIRMING_TERMS
    }

    /// The matrix of the next `len` steps, or of fewer if they settle the recurrence.
    fn window<E: From<Error>>(
        &mut self,
        mut discrepancies: Pair,
        column: [&[Elem]; 2],
        len: usize,
        pace: Pace,
        source: Source<'_, E>,
    ) -> Result<Transition, E> {
        let (field, known) = (self.progress.field, self.terms.len());
        let add_terms = |discrepancies: &mut Pair, terms: &[Elem]| {
            let lens = [longer(column).min(len), terms.len()];
            Need::request_for(len, || Need::words(2 * len) + mul_range_need(field, lens, 0..len))?;
            for (sum, cofactor) in discrepancies.iter_mut().zip(column) {
                sum.reserve_exact(len.saturating_sub(sum.len()));
                sum.resize(len, Elem::ZERO);
                let cofactor = &cofactor[..cofactor.len().min(len)];
                kernels::add(field, sum, &mul_range(field, cofactor, terms, 0..len));
            }
            Ok::<_, Error>(())
        };
        if len <= pace.batch || len as f64 <= pace.overshoot * known as f64 {
            let terms = source(self, len)?;
            add_terms(&mut discrepancies, &terms)?;
            self.append(&terms)?;
            return Ok(half::transition(&mut self.progress, slices(&discrepancies), len)?);
        }
        let split = len / 2;
        Need::words(2 * split).request()?;
        let head = slices(&discrepancies).map(|series| series[..series.len().min(split)].to_vec());
        let first = self.window(head, column, split, pace, source)?;
        if self.is_settled() {
            return Ok(first);
        }
        add_terms(&mut discrepancies, &self.terms[known..])?;
        let prepared = first.prepare(field, split / 2 + 2)?;
        let rest = prepared.times_column(slices(&discrepancies), split..len)?;
        let column = prepared.times_column(column, 0..split)?;
        let second = self.window(rest, slices(&column), split, pace, source)?;
        Ok(prepared.after(second)?)
    }
}

#[cfg(test)]
mod tests {
    use papilio_testing::{naive, property};

    use super::*;

    #[test]
    fn it_stops_at_the_first_batch_that_settles_the_naive_recurrence() {
        property(60, |mut case| {
            let (field, batch) = (case.field, 1 + case.len(20));
            // Any terms, and then zeros, which settle it in the end.
            let mut terms = case.up_to(500);
            terms.resize(2 * terms.len() + 2 * batch + 2, Elem::ZERO);
            let mut source = |state: &BerlekampMassey, count: usize| {
                assert!(count == batch && !state.is_settled());
                Ok::<_, Error>(terms[state.terms().len()..][..count].to_vec())
            };
            let pace = Pace { batch, overshoot: 0.0 };
            let state = until_settled(field, pace, &mut source).unwrap();
            let expected = naive::minimal_polynomial(&field.values(state.terms()), field.modulus());
            assert!(state.is_settled());
            assert_eq!(state.minimal_polynomial().to_ints(), expected);
        });
    }
}
