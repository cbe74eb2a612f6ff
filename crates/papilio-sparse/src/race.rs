//! Probing a program, or expanding it, whichever ends first.
//!
//! Neither cost is known beforehand: probing pays for the terms of the result, and expanding for
//! those on the way, which may cancel. So whenever the work of the probes has tripled, an expansion
//! is given as much, and the whole costs a constant times the cheaper of the two.

use std::cell::{Cell, RefCell};

use papilio_field::Field;
use papilio_runtime::internal::check_len;

use crate::black_box::BlackBox;
use crate::error::{Error, Result};
use crate::expansion::{Arithmetic, Budget, Coefficients, Terms, least_terms};
use crate::methods::TRUSTED_PRIME;
use crate::options::{Interpolation, Method, Options, Progress, Stage};
use crate::poly::Monomials;
use crate::program::Program;
use crate::run::Run;

// Work is in the unit of a `Budget`, about a nanosecond.

/// The work of an operation at one point, and the rest of the work for that point's value.
const OPERATION_WORK: u64 = 2;
const VALUE_WORK: u64 = 1 << 11;

/// Whatever its points, a batch costs as much as the operations at so many.
const BATCH_POINTS: u64 = 32;

/// A run with less work than this is left alone.
const LEAST_WORK: u64 = 1 << 24;

/// The first expansion may do this much for each step, before any probe.
const HEAD_START: u64 = 1 << 13;

/// Each further expansion may do at least this many times as much as the last.
const GROWTH: u64 = 3;

/// The size of the result is bounded after this much work for each term that the limit allows: a
/// thousandth of what reaching the limit takes. Callers of release 0.1.0 raise the limit to keep a
/// run going until they cancel it.
const PATIENCE: u64 = 4;

/// The work of an expansion where no probing is possible, and of one that was asked for: a day.
const LAST_RESORT_WORK: u64 = 1 << 33;
const MOST_WORK: u64 = 1 << 46;

/// A polynomial on the way may have this many terms, whatever the limit on the result.
const INNER_TERMS: usize = 1 << 23;

/// Terms over the rationals are counted modulo this prime, where there are no more.
const COUNTING_PRIME: u64 = u64::MAX - 58;

/// The polynomial of a black box: that which `probe` finds, or the terms of an expansion.
pub(crate) fn find<C: Coefficients, P>(
    field: C,
    black_box: &dyn BlackBox,
    variables: usize,
    options: &Options<'_>,
    assemble: impl Fn(&Monomials, &[C::Coeff]) -> papilio_field::Result<P>,
    probe: impl FnOnce(&mut Run<'_>) -> Result<P>,
) -> Result<Interpolation<P>> {
    let Some(program) = black_box.as_program() else {
        let mut run = Run::new(black_box, variables, options)?;
        let outcome = probe(&mut run);
        return run.finish(outcome);
    };
    check_len(program.variables(), variables)?;
    check_len(variables, options.degrees.map_or(variables, <[u64]>::len))?;
    let race = Race::new(field, program, options);
    let assemble = |terms: Terms<C>| -> Result<P> {
        race.check_limits(&terms)?;
        Ok(assemble(&terms.monomials, &terms.coeffs)?)
    };
    // Even the degree bounds of a long program cost more than its expansion may.
    if let Some(terms) = race.before_probes()? {
        let (poly, method) = (assemble(terms)?, Some(Method::Expand));
        let primes = field.prime_field().is_some().into();
        return Ok(Interpolation {
            poly,
            method,
            probes: 0,
            replayed: 0,
            primes,
            failure_bound: 0.0,
        });
    }
    let rival = |values| race.keep_up(values);
    let mut run = Run::new(black_box, variables, options)?;
    run.rival = Some(&rival);
    let outcome = probe(&mut run).or_else(|error| {
        let terms = race.winner.take().map_or_else(|| race.last_resort(error), Ok)?;
        (run.method, run.failure_bound) = (Some(Method::Expand), 0.0);
        assemble(terms)
    });
    run.finish(outcome)
}

struct Race<'a, C: Coefficients> {
    field: C,
    program: &'a Program,
    options: &'a Options<'a>,
    /// The work of the probes so far, and the head start.
    work: Cell<u64>,
    /// The work at which the next expansion is tried, if any.
    due: Cell<Option<u64>>,
    is_size_checked: Cell<bool>,
    winner: RefCell<Option<Terms<C>>>,
}

impl<'a, C: Coefficients> Race<'a, C> {
    fn new(field: C, program: &'a Program, options: &'a Options<'a>) -> Self {
        // Where determinants are most of the work, their minors leave an expansion no chance.
        let is_raced = options.method == Method::Auto && program.operations <= 2 * program.len();
        Self {
            field,
            program,
            options,
            work: Cell::new(HEAD_START.saturating_mul(program.len() as u64)),
            due: Cell::new(is_raced.then_some(LEAST_WORK)),
            is_size_checked: Cell::new(false),
            winner: RefCell::new(None),
        }
    }

    fn expand(&self, budget: &Budget) -> Result<Terms<C>> {
        let (field, variables) = (self.field, self.program.variables());
        let max_terms = self.options.max_terms.max(INNER_TERMS);
        Arithmetic { field, variables, max_terms, budget }.expand(self.program)
    }

    /// An expansion that was asked for, or that needs only its head start.
    fn before_probes(&self) -> Result<Option<Terms<C>>> {
        let report =
            || self.options.report(&Progress { stage: Stage::Solving, ..Progress::default() });
        if self.options.method == Method::Expand {
            report()?;
            self.check_size()?;
            return self.expand(&Budget::new(MOST_WORK)).map(Some);
        }
        // The first probe opens a journal, and refuses that of another run.
        let terms = self.options.journal.is_none().then(|| self.attempt()).flatten();
        terms.map(|terms| report().map(|()| terms)).transpose()
    }

    /// Expands, if the probes have earned that. They are left to explain any failure.
    fn attempt(&self) -> Option<Terms<C>> {
        let work = self.work.get();
        self.due.get().filter(|&due| due <= work)?;
        let budget = Budget::new(work);
        let terms = self.expand(&budget).ok();
        self.due.set(budget.wanted().map(|wanted| wanted.max(work.saturating_mul(GROWTH))));
        terms
    }

    /// Is called before a run of the program for so many values, and ends the probing once an
    /// expansion has won.
    fn keep_up(&self, values: usize) -> Result<()> {
        let (values, operations) = (values as u64, self.program.operations as u64);
        let run = (values + BATCH_POINTS).saturating_mul(operations * OPERATION_WORK);
        self.work.set(self.work.get().saturating_add(run).saturating_add(values * VALUE_WORK));
        if let Some(terms) = self.attempt() {
            self.winner.replace(Some(terms));
            return Err(Error::Cancelled);
        }
        let patience = PATIENCE.saturating_mul(self.options.max_terms as u64).max(LEAST_WORK);
        if self.work.get() >= patience { self.check_size() } else { Ok(()) }
    }

    /// Expands a program that the field is too small to probe, or else returns that `error`.
    fn last_resort(&self, error: Error) -> Result<Terms<C>> {
        let is_small =
            self.field.prime_field().is_some_and(|field| field.modulus() < TRUSTED_PRIME);
        let is_the_field = match error {
            Error::FieldTooSmall { .. }
            | Error::HardLogarithm { .. }
            | Error::Collisions { .. } => true,
            Error::NoFit | Error::Poles => is_small,
            _ => false,
        };
        if !is_the_field || self.options.method != Method::Auto {
            return Err(error);
        }
        self.check_size()?;
        let budget = Budget::new(self.work.get().max(LAST_RESORT_WORK));
        self.expand(&budget).map_err(|own| if budget.wanted().is_some() { error } else { own })
    }

    /// Refuses a result that is bound to have too many terms.
    fn check_size(&self) -> Result<()> {
        if self.is_size_checked.replace(true) {
            return Ok(());
        }
        let field = self.field.prime_field().map_or_else(|| Field::new(COUNTING_PRIME), Ok)?;
        let budget = Budget::new(self.work.get().max(LEAST_WORK));
        self.options
            .check_terms(least_terms(self.program, field, &budget).try_into().unwrap_or(usize::MAX))
    }

    fn check_limits(&self, terms: &Terms<C>) -> Result<()> {
        self.options.check_terms(terms.coeffs.len())?;
        let Some(limits) = self.options.degrees else { return Ok(()) };
        match terms
            .monomials
            .degrees()
            .iter()
            .zip(limits)
            .position(|(degree, limit)| degree > limit)
        {
            Some(variable) => Err(Error::DegreeTooHigh { variable, limit: limits[variable] }),
            None => Ok(()),
        }
    }
}
