//! A program at many points at once, with a point in each vector lane.

use std::sync::OnceLock;

use papilio_field::internal::{MAX_LANES, kernels};
use papilio_field::{Elem, Field};
use papilio_poly::internal::{Table, determinants, determinants_need};
use papilio_runtime::internal::{Entry, Need, at_once, checkpoint, for_each_chunk};

use super::ring::{Ring, residue};
use super::steps::Program;
use crate::batch::Batch;
use crate::error::{Error, Result};
use crate::powers::pow_each;

/// The most points that run through a program together.
const CHUNK: usize = 256;

/// The matrices that are eliminated together have about this many entries: 128 KiB.
const MATRIX_WORDS: usize = 1 << 14;

impl Program {
    /// The value at each point of a batch, or `None` at a pole.
    pub(crate) fn evaluate(&self, batch: &Batch<'_>) -> Result<Vec<Option<Elem>>> {
        let work = self.operations.saturating_mul(batch.len());
        let parallel = batch.field().tuning().forks(Entry::SparseValueThreads, work);
        let chunk = if parallel { (batch.len() / 8).clamp(1, CHUNK) } else { CHUNK };
        let chunk = chunk.next_multiple_of(MAX_LANES);

        let lanes = chunk.min(batch.len()).next_multiple_of(MAX_LANES);
        let run = self.run_need::<Points<'_>>() + Need::words(lanes).times(self.width);
        let runs = at_once(parallel, batch.len().div_ceil(chunk));
        (Need::of::<Option<Elem>>(batch.len()) + run.times(runs)).request()?;
        let (mut values, failure) = (vec![None; batch.len()], OnceLock::new());
        for_each_chunk(parallel, &mut values, chunk, |start, values| {
            let is_pole = vec![false; values.len()];
            let mut ring = Points { field: batch.field(), batch, start, is_pole };
            match if batch.is_cancelled() { Err(Error::Cancelled) } else { self.run(&mut ring) } {
                Ok(result) => {
                    let results = ring.spread(result).into_iter().zip(&ring.is_pole);
                    for (value, (result, is_pole)) in values.iter_mut().zip(results) {
                        *value = (!is_pole).then_some(result);
                    }
                }
                Err(error) => drop(failure.set(error)),
            }
        });
        failure.into_inner().map_or(Ok(values), Err)
    }
}

/// Functions on some neighbouring points of a batch.
struct Points<'a> {
    field: Field,
    batch: &'a Batch<'a>,
    start: usize,
    /// For each point.
    is_pole: Vec<bool>,
}

#[derive(Clone)]
enum Values {
    Same(Elem),
    Each(Vec<Elem>),
}

impl Default for Values {
    fn default() -> Self {
        Self::Same(Elem::ZERO)
    }
}

impl Points<'_> {
    fn spread(&self, values: Values) -> Vec<Elem> {
        match values {
            Values::Same(value) => vec![value; self.is_pole.len()],
            Values::Each(values) => values,
        }
    }

    fn combine(
        &self,
        scalar: fn(Field, Elem, Elem) -> Elem,
        kernel: fn(Field, &mut [Elem], &[Elem]),
        a: Values,
        b: &Values,
    ) -> Values {
        if let (Values::Same(a), Values::Same(b)) = (&a, b) {
            return Values::Same(scalar(self.field, *a, *b));
        }
        let mut a = self.spread(a);
        match b {
            Values::Same(_) => kernel(self.field, &mut a, &self.spread(b.clone())),
            Values::Each(b) => kernel(self.field, &mut a, b),
        }
        Values::Each(a)
    }
}

impl Ring for Points<'_> {
    type Value = Values;

    fn steps_per_operation(&self) -> usize {
        self.is_pole.len() + 16
    }

    fn natural(&self, words: &[u64]) -> Values {
        Values::Same(residue(self.field, words))
    }

    fn variable(&self, index: usize) -> Values {
        let points = self.start..self.start + self.is_pole.len();
        Values::Each(points.map(|point| self.batch.point(point)[index]).collect())
    }

    fn neg(&self, a: Values) -> Result<Values> {
        self.sub(Values::default(), &a)
    }

    fn add(&self, a: Values, b: &Values) -> Result<Values> {
        Ok(self.combine(Field::add, kernels::add, a, b))
    }

    fn sub(&self, a: Values, b: &Values) -> Result<Values> {
        Ok(self.combine(Field::sub, kernels::sub, a, b))
    }

    fn mul(&self, a: Values, b: &Values) -> Result<Values> {
        Ok(self.combine(Field::mul, kernels::mul, a, b))
    }

    fn div(&mut self, a: Values, b: &Values) -> Result<Values> {
        let mut inverse = b.clone();
        match &mut inverse {
            Values::Same(value) => *value = self.field.inv(*value)?,
            Values::Each(values) => {
                for (value, is_pole) in values.iter_mut().zip(&mut self.is_pole) {
                    if value.is_zero() {
                        (*value, *is_pole) = (self.field.one(), true);
                    }
                }
                kernels::invert(self.field, values);
            }
        }
        self.mul(a, &inverse)
    }

    fn pow(&self, base: &Values, exponent: u64) -> Result<Values> {
        Ok(match base {
            Values::Same(base) => Values::Same(self.field.pow(*base, exponent)),
            Values::Each(bases) => Values::Each(pow_each(self.field, bases, exponent)),
        })
    }

    fn det(&self, entries: &[&Values], size: usize) -> Result<Values> {
        let len = self.is_pole.len();
        let mut results = vec![Elem::ZERO; len.next_multiple_of(MAX_LANES)];
        let together = (MATRIX_WORDS / entries.len()).max(1).next_multiple_of(MAX_LANES);
        let count = together.min(results.len());
        (Table::need(entries.len(), count) + determinants_need(size, count)).request()?;
        for (start, results) in (0..).step_by(together).zip(results.chunks_mut(together)) {
            let (mut table, mut padded) =
                (Table::new(entries.len(), results.len()), results.to_vec());
            checkpoint(size * entries.len() * results.len());
            let used = results.len().min(len - start);
            for (index, entry) in entries.iter().enumerate() {
                match entry {
                    Values::Same(value) => padded[..used].fill(*value),
                    Values::Each(values) => {
                        padded[..used].copy_from_slice(&values[start..][..used])
                    }
                }
                // Zeros in the spare lanes would send each step looking for a pivot.
                let first = padded[0];
                padded[used..].fill(first);
                table.set(index, &padded);
            }
            determinants(self.field, &mut table.strips_mut().collect::<Vec<_>>(), size, results);
        }
        results.truncate(len);
        Ok(Values::Each(results))
    }
}
