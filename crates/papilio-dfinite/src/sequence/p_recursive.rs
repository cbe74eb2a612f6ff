//! A recurrence with its free terms.

use super::solution::{Before, Solution};
use crate::domain::Domain;
use crate::error::Result;
use crate::operator::Recurrence;

/// A P-recursive sequence: a [`Recurrence`] and the terms that it leaves free.
///
/// Those are the first r for order r, and each a(n + r) for which the leading coefficient vanishes
/// at n. Modulo p, such an index comes back every p terms.
///
/// ```
/// use papilio::Poly;
/// use papilio::dfinite::{Error, Recurrence, Sequence};
///
/// // (n + 2)·a(n + 1) = (4n + 2)·a(n)
/// let field = papilio::Field::new(7)?;
/// let recurrence = Recurrence::new(field, [[-2, -4], [2, 1]].map(|c| Poly::from_ints(field, c)))?;
/// let catalan = Sequence::new(recurrence, field.elems([1]))?;
/// assert_eq!(catalan.terms(6)?, field.elems([1, 1, 2, 5, 14, 42]));
/// assert_eq!(catalan.nth(8), Err(Error::Undetermined { index: 6 }));
/// assert_eq!(catalan.with_term(6, field.elem(132))?.nth(8)?, field.elem(1430));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence<D: Domain> {
    recurrence: Recurrence<D>,
    pub(crate) solution: Solution<D>,
}

impl<D: Domain> Sequence<D> {
    /// The solution that starts with these terms, which are checked in linear time. A free term may
    /// be missing for as long as it is not needed.
    ///
    /// # Errors
    /// [`Error::Inconsistent`](crate::Error::Inconsistent).
    pub fn new(recurrence: Recurrence<D>, initial: Vec<D::Value>) -> Result<Self> {
        let solution = Solution::new(&recurrence.0, Before::Nothing)?.starting_with(initial)?;
        Ok(Self { recurrence, solution })
    }

    /// Gives one more free term, at any index. Its relation is checked when it is reached.
    ///
    /// # Errors
    /// [`Error::NotFree`](crate::Error::NotFree) if the recurrence or the initial terms fix it.
    pub fn with_term(mut self, index: u64, value: D::Value) -> Result<Self> {
        self.solution.give(index, value).map(|()| self)
    }

    /// The recurrence.
    pub fn recurrence(&self) -> &Recurrence<D> {
        &self.recurrence
    }

    /// The initial terms, up to the last free one among them.
    pub fn initial_terms(&self) -> &[D::Value] {
        self.solution.initial()
    }

    /// The first `count` terms, in O(count·r·d) operations for order r and degree d.
    ///
    /// # Errors
    /// [`Error::Undetermined`](crate::Error::Undetermined),
    /// [`Error::Inconsistent`](crate::Error::Inconsistent); there is no memory for them.
    pub fn terms(&self, count: usize) -> Result<Vec<D::Value>> {
        self.solution.terms(count)
    }

    /// The term at index N alone. For a fixed recurrence it costs O(M(√min(N, p)) + log N) modulo
    /// p, and O(I(N log N) log N) over the rationals. Constant coefficients take O(log N) steps,
    /// and over the rationals so do terms that have such a recurrence besides their own.
    ///
    /// # Errors
    /// As [`terms`](Self::terms); [`Error::TooLarge`](crate::Error::TooLarge).
    pub fn nth(&self, index: u64) -> Result<D::Value> {
        self.solution.nth(index)
    }
}
