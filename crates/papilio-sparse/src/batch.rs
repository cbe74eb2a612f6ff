//! The points that a black box is asked for together.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Need, check_len};

use crate::error::{Error, ProbeError};
use crate::journal::Journal;

/// Points of one field, whose values are wanted together.
///
/// ```
/// # use papilio::Field;
/// # use papilio::sparse::Batch;
/// let field = Field::new(101)?;
/// let batch = Batch::new(field, 2, [field.elems([1, 2]), field.elems([3, 4])])?;
/// assert_eq!(batch.select(|index| index > 0).point(0), field.elems([3, 4]));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Batch<'a> {
    field: Field,
    variables: usize,
    len: usize,
    coordinates: Vec<Elem>,
    ratio: Option<&'a [Elem]>,
    pub(crate) cancel: Option<&'a AtomicBool>,
    /// The journal, and which of the points it has.
    journal: Option<(Arc<Journal>, Arc<[AtomicBool]>)>,
}

impl<'a> Batch<'a> {
    /// A copy of the points.
    ///
    /// # Errors
    /// A length mismatch unless each point has a coordinate for each variable.
    pub fn new(
        field: Field,
        variables: usize,
        points: impl IntoIterator<Item: AsRef<[Elem]>>,
    ) -> papilio_field::Result<Self> {
        let (mut coordinates, mut len) = (Vec::new(), 0);
        for point in points {
            check_len(variables, point.as_ref().len())?;
            coordinates.extend_from_slice(point.as_ref());
            len += 1;
        }
        Ok(Self { field, variables, len, coordinates, ratio: None, cancel: None, journal: None })
    }

    /// The memory of `len` points and their values.
    pub(crate) fn need(variables: usize, len: usize) -> Need {
        (Need::words(variables) + Need::of::<Option<Elem>>(1)).times(len)
    }

    /// The first `len` points of a progression. `point` moves on to the next.
    pub(crate) fn geometric(
        field: Field,
        point: &mut [Elem],
        ratio: &'a [Elem],
        len: usize,
    ) -> Self {
        let mut coordinates = Vec::with_capacity(len * point.len());
        for _ in 0..len {
            coordinates.extend_from_slice(point);
            point.iter_mut().zip(ratio).for_each(|(x, &ratio)| *x = field.mul(*x, ratio));
        }
        Self {
            field,
            variables: point.len(),
            len,
            coordinates,
            ratio: Some(ratio),
            cancel: None,
            journal: None,
        }
    }

    /// The points whose indices `keep` accepts, such as those that are not on record yet.
    #[must_use]
    pub fn select(&self, mut keep: impl FnMut(usize) -> bool) -> Self {
        let kept: Vec<_> = (0..self.len).filter(|&i| keep(i)).map(|i| self.point(i)).collect();
        let ratio = self.ratio.filter(|_| kept.len() == self.len);
        Self { len: kept.len(), coordinates: kept.concat(), ratio, journal: None, ..*self }
    }

    /// Puts the value or pole at the point `index` into the run's journal, if it has one, in O(1).
    ///
    /// The run does so for the whole batch once it is done. A slow
    /// [`probe_batch`](crate::BlackBox::probe_batch) calls this as each probe ends, so that an
    /// interruption loses none. A [selection](Self::select) has no journal.
    ///
    /// # Errors
    /// [`Error::Journal`].
    ///
    /// # Panics
    /// If there is a journal, but no such point.
    pub fn record(&self, index: usize, value: Option<Elem>) -> Result<(), Error> {
        self.record_all([(index, value)])
    }

    /// Calls `probe` on the point at `index`, and [records](Self::record) what it gives.
    ///
    /// # Errors
    /// [`Error::BlackBox`], [`Error::Journal`].
    ///
    /// # Panics
    /// If there is no such point.
    pub fn probe_with(
        &self,
        index: usize,
        probe: impl FnOnce(&[Elem]) -> Result<Elem, ProbeError>,
    ) -> Result<Option<Elem>, Error> {
        let value = match probe(self.point(index)) {
            Ok(value) => Some(value),
            Err(ProbeError::Pole) => None,
            Err(ProbeError::Failed(error)) => return Err(Error::BlackBox(error)),
        };
        self.record(index, value).map(|()| value)
    }

    pub(crate) fn record_all(
        &self,
        values: impl IntoIterator<Item = (usize, Option<Elem>)>,
    ) -> Result<(), Error> {
        let Some((journal, is_recorded)) = &self.journal else { return Ok(()) };
        let new =
            values.into_iter().filter(|&(i, _)| !is_recorded[i].swap(true, Ordering::Relaxed));
        journal.append(self.field, new.map(|(index, value)| (self.point(index), value)))
    }

    pub(crate) fn recorded_in(self, journal: &Arc<Journal>) -> Self {
        let is_recorded = (0..self.len).map(|_| AtomicBool::new(false)).collect();
        Self { journal: Some((Arc::clone(journal), is_recorded)), ..self }
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of coordinates of a point.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no point. A run never asks for such a batch.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The point at `index`.
    ///
    /// # Panics
    /// If there is none.
    pub fn point(&self, index: usize) -> &[Elem] {
        &self.coordinates[index * self.variables..][..self.variables]
    }

    /// The points in order.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[Elem]> {
        (0..self.len).map(|index| self.point(index))
    }

    /// The ratio, if each point is the one before times it, coordinate by coordinate. Most batches
    /// are such, and many functions are faster along them.
    pub fn ratio(&self) -> Option<&[Elem]> {
        self.ratio
    }

    /// Whether the flag of [`Options::cancel_flag`](crate::Options::cancel_flag) is set.
    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}
