//! Probing with a journal: what is on record is not asked for again.

use std::path::Path;
use std::sync::Arc;

use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Need, check_len};

use super::bounds::Bounds;
use crate::batch::Batch;
use crate::black_box::BlackBox;
use crate::error::{JournalError, Result};
use crate::journal::{Journal, digest};
use crate::options::{Method, Options};
use crate::program::Program;

pub(super) struct Replay {
    journal: Arc<Journal>,
    /// Whether the records are known to be those of this function.
    is_recognised: bool,
    /// The probes that were saved.
    pub(super) count: u64,
}

impl Replay {
    /// Opens the journal of a run whose first probe is in `field`.
    pub(super) fn open(
        (path, label): (&Path, Option<&str>),
        field: Field,
        options: &Options<'_>,
        bounds: &Bounds,
        program: Option<&Program>,
    ) -> Result<Self> {
        let method = match options.method {
            Method::Auto => 0,
            Method::Zippel => 1,
            Method::BenOrTiwari => 2,
            Method::Slp => 3,
            Method::SlpDeterministic { .. } => 4,
            Method::Expand => 5,
        };
        let mut words = vec![field.modulus(), options.seed, method];
        words.extend([bounds.are_close.into(), bounds.each.len() as u64]);
        words.extend(&bounds.each);
        words.push(label.map_or(u64::MAX, |label| label.len() as u64));
        words.extend(label.unwrap_or_default().bytes().map(u64::from));
        if let Some(program) = program {
            program.describe(&mut words);
        }
        let journal = Arc::new(Journal::open(path, digest(words))?);
        Ok(Self { journal, is_recognised: label.is_some() || program.is_some(), count: 0 })
    }

    /// Makes the records outlive the machine.
    pub(super) fn sync(&self) -> Result<()> {
        self.journal.sync()
    }

    pub(super) fn probe(
        &mut self,
        black_box: &dyn BlackBox,
        batch: &Batch<'_>,
    ) -> Result<Vec<Option<Elem>>> {
        // What is on record, the selection of the rest, its values and its records.
        let len = batch.len();
        let lists = Need::of::<Option<Option<Elem>>>(len) + Need::of::<&[Elem]>(len).times(2);
        (lists + Batch::need(batch.variables(), len) + Journal::append_need(len)).request()?;
        let known: Vec<_> =
            batch.points().map(|x| self.journal.look_up(batch.field(), x)).collect();
        self.count += known.iter().flatten().count() as u64;
        if !self.is_recognised
            && let Some(sample) = known.iter().position(|value| matches!(value, Some(Some(_))))
        {
            let again = black_box.probe_batch(&batch.select(|index| index == sample))?;
            if again != known[sample].as_slice() {
                return Err(self.journal.error(JournalError::OtherValues));
            }
            (self.is_recognised, self.count) = (true, self.count - 1);
        }
        let rest = batch.select(|index| known[index].is_none()).recorded_in(&self.journal);
        let values = if rest.is_empty() { Vec::new() } else { black_box.probe_batch(&rest)? };
        check_len(rest.len(), values.len())?;
        rest.record_all(values.iter().copied().enumerate())?;
        let mut values = values.into_iter();
        Ok(known.into_iter().map(|value| value.or_else(|| values.next()).flatten()).collect())
    }
}
