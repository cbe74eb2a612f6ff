//! The state and the accounts of an interpolation.

use papilio_field::internal::Random;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::Need;

use super::bounds::Bounds;
use super::replay::Replay;
use crate::black_box::BlackBox;
use crate::error::{Error, Result};
use crate::options::{Interpolation, Method, Options, Progress};
use crate::poly::{Monomials, SparsePoly};
use crate::program::Program;
use crate::units::unit;
use crate::vandermonde::TransposedVandermonde;

/// The attempts of a method, each with fresh random choices.
pub(crate) const TRIES: usize = 8;

/// The state of an interpolation.
pub(crate) struct Run<'a> {
    pub(super) black_box: &'a dyn BlackBox,
    pub(crate) options: Options<'a>,
    pub(crate) bounds: Bounds,
    pub(crate) random: Random,
    pub(crate) progress: Progress,
    pub(super) replay: Option<Replay>,
    /// Hears of the values that are about to be computed, and may end the run.
    pub(crate) rival: Option<&'a dyn Fn(usize) -> Result<()>>,
    pub(crate) method: Option<Method>,
    pub(crate) failure_bound: f64,
    /// The terms whose memory has been asked for.
    granted_terms: usize,
}

impl<'a> Run<'a> {
    /// The state before the first probe.
    pub(crate) fn new(
        black_box: &'a dyn BlackBox,
        variables: usize,
        options: &Options<'a>,
    ) -> Result<Self> {
        Ok(Self {
            black_box,
            options: *options,
            bounds: Bounds::new(black_box.as_program(), variables, options)?,
            random: Random::new(options.seed),
            progress: Progress::default(),
            replay: None,
            rival: None,
            method: None,
            failure_bound: 0.0,
            granted_terms: 0,
        })
    }

    /// Raises the bounds that are only assumed.
    pub(crate) fn assume_at_least(&mut self, degrees: &[u64]) {
        if !self.bounds.are_close && self.black_box.as_program().is_none() {
            for (bound, &degree) in self.bounds.each.iter_mut().zip(degrees) {
                self.bounds.total += u128::from(degree.saturating_sub(*bound));
                *bound = degree.max(*bound);
            }
        }
    }

    /// Counts another way to accept a wrong result.
    pub(crate) fn add_risk(&mut self, probability: f64) {
        self.failure_bound = (self.failure_bound + probability).min(1.0);
    }

    /// The probability of failure that one check aims at. Few runs have more than 16 checks.
    pub(crate) fn risk_per_check(&self) -> f64 {
        self.options.failure_bound / 16.0
    }

    /// Ends the run, with or without a result, and syncs its journal.
    pub(crate) fn finish<P>(self, outcome: Result<P>) -> Result<Interpolation<P>> {
        let synced = self.replay.as_ref().map_or(Ok(()), Replay::sync);
        let (poly, Progress { probes, primes, .. }) = (outcome?, self.progress);
        synced.map(|()| Interpolation {
            poly,
            method: self.method,
            probes,
            replayed: self.replay.as_ref().map_or(0, |replay| replay.count),
            primes,
            failure_bound: self.failure_bound,
        })
    }

    pub(crate) fn variables(&self) -> usize {
        self.bounds.each.len()
    }

    /// The program, if it can be run on polynomials.
    pub(crate) fn program(&self) -> Result<&'a Program> {
        let program = self.black_box.as_program().filter(|_| self.bounds.denominator == 0);
        program.ok_or(Error::NeedsProgram)
    }

    /// Checks the limit, and asks a step ahead for what a solution for so many terms holds together:
    /// their system, their monomials and their polynomial. Each alone may be too small to ask.
    pub(crate) fn expect_terms(&mut self, field: Field, terms: usize) -> Result<()> {
        self.options.check_terms(terms)?;
        if terms > self.granted_terms {
            let (variables, len) = (self.variables(), terms + terms / 4);
            Need::request_for(len.saturating_mul(variables + 1), || {
                let poly = Monomials::need(variables, len) + SparsePoly::new_need(variables, len);
                TransposedVandermonde::need(field, len) + poly
            })?;
            self.granted_terms = len;
        }
        Ok(())
    }

    /// A uniform point with no coordinate zero.
    pub(crate) fn random_point(&mut self, field: Field) -> Vec<Elem> {
        (0..self.variables()).map(|_| unit(field, &mut self.random)).collect()
    }
}
