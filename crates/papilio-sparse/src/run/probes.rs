//! Asking the black box: limits, progress, and the way around poles.

use papilio_field::{Elem, Field};
use papilio_poly::internal::Pace;
use papilio_runtime::internal::{Need, check_len, checkpoint};

use super::replay::Replay;
use super::state::Run;
use crate::batch::Batch;
use crate::error::{Error, Result};
use crate::options::{Method, Options, Stage};

/// By default, the probes beyond 2T of the last batch and the check together.
const SPARE_PROBES: usize = 16;

/// The default batch is at least this long, however long the check is.
const MIN_BATCH: usize = 8;

/// The probes of a program are cheap, and longer batches save more than this share costs.
const PROGRAM_OVERSHOOT: f64 = 1.0 / 16.0;

/// The most coordinates in a batch: 32 MiB.
const BATCH_WORDS: usize = 1 << 22;

/// The highest degree at which a value at a pole is found from its neighbours. Above it, the method
/// starts again from other points.
const POLE_LINE_DEGREE: u64 = 1 << 10;

/// The neighbours that are probed at a time.
const POLE_LINE_BATCH: u64 = 4;

impl<'a> Run<'a> {
    /// Tells the observer of a stage.
    pub(crate) fn enter(&mut self, stage: Stage) -> Result<()> {
        self.progress.stage = stage;
        self.options.report(&self.progress)
    }

    /// Does `work` that counts as so many probes, if the limit allows. It computes so many `values`
    /// of each step of a program.
    pub(crate) fn counted<T>(
        &mut self,
        probes: usize,
        values: usize,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let limit = self.options.max_probes;
        if probes as u64 > limit - self.progress.probes {
            return Err(Error::TooManyProbes { limit });
        }
        self.rival.map_or(Ok(()), |rival| rival(values))?;
        checkpoint(probes << 6);
        self.progress.probes += probes as u64;
        let outcome = work()?;
        self.enter(self.progress.stage)?;
        Ok(outcome)
    }

    pub(super) fn probe<'b>(&mut self, batch: &mut Batch<'b>) -> Result<Vec<Option<Elem>>>
    where
        'a: 'b,
    {
        batch.cancel = self.options.cancel;
        let black_box = self.black_box;
        let mut replay = match (self.replay.take(), self.options.journal) {
            (None, Some(journal)) => Some(Replay::open(
                journal,
                batch.field(),
                &self.options,
                &self.bounds,
                black_box.as_program(),
            )?),
            (replay, _) => replay,
        };
        let values = self.counted(batch.len(), batch.len(), || match &mut replay {
            Some(replay) => replay.probe(black_box, batch),
            None => black_box.probe_batch(batch),
        });
        self.replay = replay;
        let values = values?;
        check_len(batch.len(), values.len())?;
        Ok(values)
    }

    /// How to ask for a sequence of unknown order.
    pub(crate) fn pace(&self, field: Field) -> Pace {
        let spare = SPARE_PROBES.saturating_sub(self.check_len(field)).max(MIN_BATCH);
        let is_cheap = self.options.method == Method::Auto && self.black_box.as_program().is_some();
        let overshoot = if is_cheap { PROGRAM_OVERSHOOT } else { 0.0 };
        Pace {
            batch: self.options.batch.unwrap_or(spare / 2 * 2),
            overshoot: self.options.overshoot.unwrap_or(overshoot),
        }
    }

    /// The values at the next `count` points of a progression. `point` moves on past them.
    pub(crate) fn probe_along(
        &mut self,
        field: Field,
        point: &mut [Elem],
        ratio: &[Elem],
        count: usize,
    ) -> Result<Vec<Elem>> {
        let longest = (BATCH_WORDS / point.len().max(1)).clamp(1, Options::MAX_BATCH);
        (Need::words(count) + Batch::need(point.len(), longest.min(count))).request()?;
        let mut values = Vec::with_capacity(count);
        while values.len() < count {
            let mut batch =
                Batch::geometric(field, point, ratio, longest.min(count - values.len()));
            for (index, value) in self.probe(&mut batch)?.into_iter().enumerate() {
                values
                    .push(value.map_or_else(|| self.value_at_pole(field, batch.point(index)), Ok)?);
            }
        }
        Ok(values)
    }

    /// The value that the polynomial has at a pole of its black box, by Newton's interpolation on a
    /// random line through it. That takes a few probes more than the degree, and saves all so far.
    fn value_at_pole(&mut self, field: Field, pole: &[Elem]) -> Result<Elem> {
        let direction = self.random_point(field);
        let on_line = |t: Elem| -> Vec<Elem> {
            pole.iter().zip(&direction).map(|(&x, &v)| field.add(x, field.mul(t, v))).collect()
        };
        let degree = self.bounds.total.min(POLE_LINE_DEGREE.into()) as u64;
        let last = (2 * degree + 2 * POLE_LINE_BATCH).min(field.modulus() - 1);
        // Each node with its coefficient in Newton's basis.
        let (mut newton, mut poles) = (Vec::<(Elem, Elem)>::new(), 0);
        let value_and_basis = |newton: &[(Elem, Elem)], t: Elem| {
            newton.iter().fold((Elem::ZERO, field.one()), |(sum, basis), &(node, coeff)| {
                (field.add(sum, field.mul(coeff, basis)), field.mul(basis, field.sub(t, node)))
            })
        };
        for first in (1..=last).step_by(POLE_LINE_BATCH as usize) {
            let nodes = field.elems((first..=last).take(POLE_LINE_BATCH as usize));
            let mut batch = Batch::new(field, pole.len(), nodes.iter().map(|&t| on_line(t)))?;
            for (&t, value) in nodes.iter().zip(self.probe(&mut batch)?) {
                let (predicted, basis) = value_and_basis(&newton, t);
                match value {
                    Some(value) => newton.push((t, field.div(field.sub(value, predicted), basis)?)),
                    None => poles += 1,
                }
            }
            if newton.last_chunk::<2>().is_some_and(|top| top.iter().all(|(_, c)| c.is_zero())) {
                return Ok(value_and_basis(&newton, Elem::ZERO).0);
            }
            if poles > newton.len() + POLE_LINE_BATCH as usize {
                break;
            }
        }
        Err(Error::Poles)
    }
}
