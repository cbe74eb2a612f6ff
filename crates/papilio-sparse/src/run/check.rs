//! The comparison of a candidate with the function, at points that played no part in finding it.
//!
//! By the lemma of Schwartz and Zippel, polynomials of total degree D that differ agree at a uniform
//! point of a field of q elements with a probability of at most D/q.

use papilio_field::Field;

use super::state::{Run, TRIES};
use crate::batch::Batch;
use crate::error::{Error, Result};
use crate::options::Stage;
use crate::poly::SparsePoly;
use crate::program::Extension;

/// An extension field has 2 to this power times as many elements as the degree.
const EXTENSION_MARGIN_BITS: f64 = 64.0;

/// A run in an extension field costs about as much as one at so many points.
const EXTENSION_VALUES: usize = 64;

impl Run<'_> {
    /// A bound on the degree of a candidate times the denominator, and of the numerator.
    fn checked_degree(&self) -> u128 {
        self.bounds.total + self.bounds.denominator
    }

    /// Checks that a random point of the field exposes a wrong candidate more often than not.
    pub(crate) fn check_field(&self, field: Field) -> Result<()> {
        let (modulus, degree) = (field.modulus(), self.checked_degree());
        if degree.saturating_mul(2) < modulus.into() {
            return Ok(());
        }
        Err(Error::FieldTooSmall { modulus, degree })
    }

    /// The chance that one point of the field does not expose a wrong candidate.
    fn miss(&self, field: Field) -> f64 {
        self.checked_degree() as f64 / field.modulus() as f64
    }

    /// The points that a check takes, if each misses with this chance.
    fn repeats(&self, miss: f64) -> usize {
        ((self.risk_per_check().ln() / miss.ln()).ceil() as usize).max(1)
    }

    /// The probes of one check.
    pub(super) fn check_len(&self, field: Field) -> usize {
        self.repeats(self.miss(field))
    }

    /// Whether the candidate passes for the function in its field.
    ///
    /// # Errors
    /// Those of the probes; [`Error::FieldTooSmall`] for a black box.
    pub(crate) fn agrees(&mut self, candidate: &SparsePoly) -> Result<bool> {
        self.progress.terms = candidate.len();
        self.enter(Stage::Checking)?;
        if candidate.total_degree().is_some_and(|degree| degree > self.bounds.total) {
            return Ok(false);
        }
        match self.check_field(candidate.field()) {
            Ok(()) => self.agrees_in_field(candidate),
            Err(_) if self.program().is_ok() => self.agrees_in_extension(candidate),
            Err(error) => Err(error),
        }
    }

    fn agrees_in_field(&mut self, candidate: &SparsePoly) -> Result<bool> {
        let (field, variables) = (candidate.field(), self.variables());
        let count = self.check_len(field);
        // Leaving out single poles would favour the other points, so a pole spoils the whole draw.
        for _ in 0..4 * TRIES {
            self.add_risk(self.miss(field).powi(count as i32));
            let points: Vec<_> = (0..count).map(|_| self.random.elems(field, variables)).collect();
            let values = self.probe(&mut Batch::new(field, variables, &points)?)?;
            for (point, value) in points.iter().zip(&values) {
                if value.is_some() && *value != Some(candidate.evaluate(point)?) {
                    return Ok(false);
                }
            }
            if !values.contains(&None) {
                return Ok(true);
            }
        }
        Err(Error::Poles)
    }

    fn agrees_in_extension(&mut self, candidate: &SparsePoly) -> Result<bool> {
        let (field, program) = (candidate.field(), self.program()?);
        let [wanted, each] =
            [self.checked_degree() as f64, field.modulus() as f64].map(|size| size.log2());
        let degree = ((wanted + EXTENSION_MARGIN_BITS) / each).ceil();
        let miss = (wanted - degree * each).exp2();
        let count = self.repeats(miss);
        self.add_risk(miss.powi(count as i32));
        for _ in 0..count {
            let mut ring =
                Extension::random(field, degree as usize, self.variables(), &mut self.random)?;
            if self.counted(1, EXTENSION_VALUES, || program.run(&mut ring))?
                != ring.evaluate(candidate)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
