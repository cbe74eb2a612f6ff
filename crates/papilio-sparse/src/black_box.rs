//! Functions that can only be evaluated.

use std::sync::OnceLock;

use papilio_field::internal::check_field;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{check_len, checkpoint, for_each_chunk};

use crate::batch::Batch;
use crate::error::{Error, ProbeError};
use crate::poly::SparsePoly;
use crate::program::Program;

/// A function on the points of a prime field. A closure `|field: Field, point: &[Elem]|` that
/// returns `Result<Elem, ProbeError>` is one.
///
/// The same point must always give the same value. The points of a run depend only on its options
/// and on the values so far, so a repeated run asks for the same points in the same order.
///
/// ```
/// # use papilio::sparse::Error;
/// use papilio::sparse::{Batch, BlackBox, Options, ProbeError, interpolate};
/// use papilio::{Elem, Field};
///
/// struct Remote;
///
/// impl BlackBox for Remote {
///     fn probe(&self, field: Field, point: &[Elem]) -> Result<Elem, ProbeError> {
///         Ok(field.mul(point[0], point[1]))
///     }
///
///     // Here the whole batch could go to other machines.
///     fn probe_batch(&self, batch: &Batch<'_>) -> Result<Vec<Option<Elem>>, Error> {
///         Ok(batch.points().map(|point| self.probe(batch.field(), point).ok()).collect())
///     }
/// }
///
/// let found = interpolate(Field::new(998_244_353)?, &Remote, 2, &Options::new())?;
/// assert_eq!(found.poly.to_string(), "x1*x2");
/// # Ok::<(), Error>(())
/// ```
pub trait BlackBox: Sync {
    /// The value at a point.
    ///
    /// # Errors
    /// A pole, which the run works around, or a failure, which ends it.
    fn probe(&self, field: Field, point: &[Elem]) -> Result<Elem, ProbeError>;

    /// The value at each point of a batch, or `None` at a pole. A run calls only this, from its own
    /// thread. By default it calls [`probe`](Self::probe) in parallel on the current rayon pool.
    ///
    /// # Errors
    /// Whatever is to end the run: [`Error::BlackBox`] for an error of one's own.
    fn probe_batch(&self, batch: &Batch<'_>) -> Result<Vec<Option<Elem>>, Error> {
        let (mut values, failure) = (vec![None; batch.len()], OnceLock::new());
        for_each_chunk(true, &mut values, 1, |i, value| {
            // Nothing is known of a probe's time.
            checkpoint(usize::MAX);
            if batch.is_cancelled() {
                failure.get_or_init(|| Error::Cancelled);
            }
            if failure.get().is_none() {
                match batch.probe_with(i, |point| self.probe(batch.field(), point)) {
                    Ok(found) => value[0] = found,
                    Err(error) => drop(failure.set(error)),
                }
            }
        });
        failure.into_inner().map_or(Ok(values), Err)
    }

    /// The program behind the black box, if there is one. It gives degree bounds, and opens the
    /// methods that evaluate it on polynomials instead of probing.
    fn as_program(&self) -> Option<&Program> {
        None
    }
}

impl<F: Fn(Field, &[Elem]) -> Result<Elem, ProbeError> + Sync> BlackBox for F {
    fn probe(&self, field: Field, point: &[Elem]) -> Result<Elem, ProbeError> {
        self(field, point)
    }
}

/// In its own field only. A batch along a progression costs one
/// [`evaluate_geometric`](SparsePoly::evaluate_geometric).
impl BlackBox for SparsePoly {
    fn probe(&self, field: Field, point: &[Elem]) -> Result<Elem, ProbeError> {
        check_field(self.field(), field)?;
        Ok(self.evaluate(point)?)
    }

    fn probe_batch(&self, batch: &Batch<'_>) -> Result<Vec<Option<Elem>>, Error> {
        check_field(self.field(), batch.field())?;
        let values = match (batch.points().next(), batch.ratio()) {
            (Some(start), Some(ratio)) => self.evaluate_geometric(start, ratio, batch.len()),
            _ => batch.points().map(|point| self.evaluate(point)).collect(),
        };
        Ok(values?.into_iter().map(Some).collect())
    }
}

/// A division by a constant that is zero in the field is an error, and no pole.
impl BlackBox for Program {
    fn probe(&self, field: Field, point: &[Elem]) -> Result<Elem, ProbeError> {
        let values = self.probe_batch(&Batch::new(field, self.variables(), [point])?);
        values.map_err(ProbeError::failed)?[0].ok_or(ProbeError::Pole)
    }

    fn probe_batch(&self, batch: &Batch<'_>) -> Result<Vec<Option<Elem>>, Error> {
        check_len(self.variables(), batch.variables())?;
        self.evaluate(batch)
    }

    fn as_program(&self) -> Option<&Program> {
        Some(self)
    }
}
