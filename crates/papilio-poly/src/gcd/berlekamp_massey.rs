//! The shortest linear recurrence of a sequence: division steps on 1 and its generating series.

mod on_demand;

use std::ops::Range;

pub use on_demand::{Pace, until_settled};
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Need, or_panic, zeroed};

use super::half;
use super::steps::Progress;
use super::transition::{Pair, longer, slices};
use crate::Poly;
use crate::poly::trimmed;
use crate::product::{mul_range, mul_range_need};

/// The formal length of the series 1 at the start. The sequence has no end, so any length that the
/// steps never use up will do.
const ENDLESS: usize = usize::MAX / 4;

/// The shortest linear recurrence of a sequence whose terms come one after another.
///
/// After n terms, k more cost O(M(k) log k + n log k). So a single term costs O(n), and batches
/// that grow geometrically cost O(M(n) log n) in all.
///
/// ```
/// use papilio::{BerlekampMassey, Field, Poly};
///
/// let field = Field::new(101)?;
/// let mut recurrence = BerlekampMassey::new(field);
/// recurrence.extend(&field.elems([1, 1]));
/// assert_eq!(recurrence.order(), 1);
/// recurrence.extend(&field.elems([2, 3, 5, 8]));
/// assert_eq!((recurrence.order(), recurrence.terms().len()), (2, 6));
/// assert_eq!(recurrence.minimal_polynomial(), Poly::from_ints(field, [-1, -1, 1]));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BerlekampMassey {
    terms: Vec<Elem>,
    progress: Progress,
    /// The cofactors of the series. The second is a multiple of the connection polynomial.
    column: Pair,
}

impl BerlekampMassey {
    /// The state before the first term.
    pub fn new(field: Field) -> Self {
        let progress = Progress::new(field, [ENDLESS - 1, ENDLESS], false);
        Self { terms: Vec::new(), progress, column: [Vec::new(), vec![field.one()]] }
    }

    /// Takes in the next terms.
    ///
    /// # Panics
    /// If there is no memory for the work. The state is then as it was, as it is after a cancellation.
    #[track_caller]
    pub fn extend(&mut self, terms: &[Elem]) {
        or_panic(self.try_extend(terms));
    }

    /// [`extend`](Self::extend), if there is memory for the work.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory), which changes nothing.
    pub fn try_extend(&mut self, terms: &[Elem]) -> Result<()> {
        if terms.is_empty() {
            return Ok(());
        }
        let (field, known) = (self.progress.field, self.terms.len());
        let (column, count) = (slices(&self.column), terms.len());
        // Only the last terms reach the discrepancies.
        let recent = &self.terms[known.saturating_sub(longer(column))..];
        let range = recent.len()..recent.len() + count;
        Need::request_for(range.end, || {
            let steps = half::usual_need(field, count, longer(column));
            Need::words(range.end)
                + self.discrepancies_need(range.clone()).or(Need::words(2 * count) + steps)
        })?;
        let discrepancies = self.discrepancies(&[recent, terms].concat(), range);
        let mut progress = self.progress.clone();
        let matrix = half::transition(&mut progress, slices(&discrepancies), count)?;
        drop(discrepancies);
        let column = matrix.prepare(field, longer(column))?.times_column(column, 0..usize::MAX)?;
        self.append(terms)?;
        (self.column, self.progress) = (column, progress);
        Ok(())
    }

    /// The coefficients in `range` of the products of the cofactors with the series of `terms`.
    fn discrepancies(&self, terms: &[Elem], range: Range<usize>) -> Pair {
        let field = self.progress.field;
        let mut pair =
            slices(&self.column).map(|cofactor| mul_range(field, cofactor, terms, range.clone()));
        // The cofactors of 1 are too short to reach the new terms, except before the first swap.
        if self.order() == 0 {
            pair[0][0] = field.one();
        }
        pair
    }

    fn discrepancies_need(&self, range: Range<usize>) -> Need {
        let lens = [longer(slices(&self.column)), range.end];
        Need::words(range.len()) + mul_range_need(self.progress.field, lens, range)
    }

    /// Stores terms. Their list at most doubles.
    fn append(&mut self, terms: &[Elem]) -> Result<()> {
        let len = self.terms.len() + terms.len();
        if len > self.terms.capacity() {
            Need::words(len.max(2 * self.terms.capacity())).request()?;
        }
        self.terms.extend_from_slice(terms);
        Ok(())
    }

    /// The terms so far.
    pub fn terms(&self) -> &[Elem] {
        &self.terms
    }

    /// The order of the shortest recurrence that the terms so far satisfy, in O(1).
    ///
    /// That recurrence is unique once there are twice as many terms.
    pub fn order(&self) -> usize {
        ENDLESS - self.progress.lens[0]
    }

    /// The monic c of degree [`order`](Self::order) with Σ c\[j\]·terms\[i + j\] = 0 for every i
    /// that the terms allow, in O(order).
    pub fn minimal_polynomial(&self) -> Poly {
        let (field, connection) = (self.progress.field, &self.column[1]);
        let mut coeffs = zeroed(self.order() + 1);
        coeffs.iter_mut().rev().zip(connection).for_each(|(place, &c)| *place = c);
        let lead = trimmed(&coeffs).last().copied().unwrap_or_default();
        Poly::scaled(field, coeffs, field.inv(lead).unwrap_or_default())
    }
}

impl Poly {
    /// The monic c of least degree with Σ c\[j\]·`terms`\[i + j\] = 0 for every i that the terms
    /// allow, in O(M(n) log n). For terms that come one after another, see [`BerlekampMassey`].
    ///
    /// # Panics
    /// Where [`try_minimal_polynomial`](Self::try_minimal_polynomial) returns an error.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// assert_eq!(Poly::minimal_polynomial(field, &field.elems([1, 3, 9, 27])).to_ints(), [98, 1]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[track_caller]
    pub fn minimal_polynomial(field: Field, terms: &[Elem]) -> Self {
        or_panic(Self::try_minimal_polynomial(field, terms))
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial), if there is memory for the work.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_minimal_polynomial(field: Field, terms: &[Elem]) -> Result<Self> {
        let mut recurrence = BerlekampMassey::new(field);
        recurrence.try_extend(terms)?;
        Ok(recurrence.minimal_polynomial())
    }
}
