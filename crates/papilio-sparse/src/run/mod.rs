//! One interpolation, at one prime or several: its bounds, its choice of method and its retries.

mod check;
mod probes;
mod replay;

use papilio_field::internal::Random;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Growing, Need, check_len};

use super::ben_or_tiwari::fits_one_word;
use super::poly::check_variables;
use super::units::{Units, unit};
use super::{
    BlackBox, Error, Interpolation, Method, Options, Program, Progress, Result, SparsePoly,
};
use crate::poly::Monomials;

/// The attempts of a method, each with fresh random choices.
pub(super) const TRIES: usize = 8;

/// Below this prime, chance spoils so many probes that a program is better run on polynomials.
const LEAST_PROBED_PRIME: u64 = 1 << 12;

/// From this prime on, a short recurrence fits by chance too rarely to doubt what it says.
const TRUSTED_PRIME: u64 = 1 << 20;

/// A prime factor of p − 1 above this rules out the Graeffe transform, and makes roots slow.
const ROUGH_FACTOR: u64 = 1 << 24;

/// Zippel's probes for each term grow with the sum of the degrees. Up to this sum they cost less than
/// slow roots.
const ZIPPEL_DEGREES: u64 = 128;

/// From this prime on, monomials do not collide even if their exponents fill several words.
const ROOMY_PRIME: u64 = 1 << 48;

/// The memory of a term while the recurrence is found. Roots and trees ask for their own.
const WORDS_PER_TERM: u64 = 128;
const COPIES_OF_EXPONENTS: u64 = 4;

/// The state of an interpolation.
pub(crate) struct Run<'a> {
    black_box: &'a dyn BlackBox,
    pub(super) options: Options<'a>,
    pub(super) bounds: Bounds,
    pub(super) random: Random,
    pub(super) progress: Progress,
    replay: Option<replay::Replay>,
    method: Option<Method>,
    failure_bound: f64,
    room: Growing,
}

/// What is known or assumed of the degrees.
#[derive(Debug)]
pub(super) struct Bounds {
    /// Of each variable.
    pub(super) each: Vec<u64>,
    /// Of all together.
    total: u128,
    /// The total degree of the denominator that a program has on the way.
    denominator: u128,
    /// Whether they are near enough to the degrees that those need not be looked for.
    pub(super) are_close: bool,
}

impl Bounds {
    fn new(program: Option<&Program>, variables: usize, options: &Options<'_>) -> Result<Self> {
        check_variables(variables)?;
        check_len(variables, options.degrees.map_or(variables, <[u64]>::len))?;
        let Some(program) = program else {
            let assumed = || vec![options.max_degree; variables];
            let each = options.degrees.map_or_else(assumed, <[u64]>::to_vec);
            let total = each.iter().map(|&degree| u128::from(degree)).sum();
            return Ok(Self { each, total, denominator: 0, are_close: options.degrees.is_some() });
        };
        check_len(program.variables(), variables)?;
        let bound = |variable: usize| {
            let given = options.degrees.map_or(u128::MAX, |degrees| degrees[variable].into());
            let [own, _] = program.degree(Some(variable));
            u64::try_from(own.min(given)).map_err(|_| Error::ExponentOverflow)
        };
        let each = (0..variables).map(bound).collect::<Result<_>>()?;
        let [total, denominator] = program.degree(None);
        if total.checked_add(denominator).is_none_or(|sum| sum == u128::MAX) {
            return Err(Error::ExponentOverflow);
        }
        Ok(Self { each, total, denominator, are_close: denominator == 0 })
    }
}

#[expect(clippy::missing_errors_doc, reason = "they are those of `interpolate`")]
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
            method: None,
            failure_bound: 0.0,
            room: Growing::default(),
        })
    }

    /// Raises the bounds that are only assumed.
    pub(super) fn assume_at_least(&mut self, degrees: &[u64]) {
        if !self.bounds.are_close && self.black_box.as_program().is_none() {
            for (bound, &degree) in self.bounds.each.iter_mut().zip(degrees) {
                self.bounds.total += u128::from(degree.saturating_sub(*bound));
                *bound = degree.max(*bound);
            }
        }
    }

    /// The checked polynomial in one field.
    pub(super) fn interpolate(&mut self, field: Field) -> Result<SparsePoly> {
        self.next_prime();
        self.search(field)
    }

    /// The same, by way of some distinct monomials that are likely to suffice.
    pub(super) fn interpolate_with_support(
        &mut self,
        field: Field,
        support: &Monomials,
    ) -> Result<SparsePoly> {
        self.next_prime();
        if self.check_field(field).is_ok() {
            self.check_terms(support.len())?;
            match self.fit(field, support) {
                Ok(poly) if self.agrees(&poly)? => return Ok(poly),
                Ok(_) | Err(Error::Collisions { .. } | Error::Poles) => {}
                Err(error) => return Err(error),
            }
        }
        self.search(field)
    }

    /// The polynomial at one of several primes. A later check vouches for it, so its own adds no risk.
    pub(crate) fn image(
        &mut self,
        field: Field,
        support: Option<&Monomials>,
    ) -> Result<SparsePoly> {
        let risk = self.failure_bound;
        let image = match support {
            Some(support) => self.interpolate_with_support(field, support),
            None => self.interpolate(field),
        };
        self.failure_bound = risk;
        image
    }

    /// The limit on primes.
    pub(crate) fn max_primes(&self) -> usize {
        self.options.max_primes
    }

    /// A uniform word from the run's seed.
    pub(crate) fn random_word(&mut self) -> u64 {
        self.random.word()
    }

    /// Counts another way to accept a wrong result.
    pub(crate) fn add_risk(&mut self, probability: f64) {
        self.failure_bound = (self.failure_bound + probability).min(1.0);
    }

    /// The probability of failure that one check aims at. Few runs have more than 16 checks.
    pub(crate) fn risk_per_check(&self) -> f64 {
        self.options.failure_bound / 16.0
    }

    /// The result with the accounts of the run.
    pub(crate) fn finish<P>(&self, poly: P) -> Interpolation<P> {
        let Progress { probes, primes, .. } = self.progress;
        Interpolation {
            poly,
            method: self.method,
            probes,
            replayed: self.replay.as_ref().map_or(0, |replay| replay.count),
            primes,
            failure_bound: self.failure_bound,
        }
    }

    fn next_prime(&mut self) {
        (self.progress.primes, self.progress.terms) = (self.progress.primes + 1, 0);
    }

    fn search(&mut self, field: Field) -> Result<SparsePoly> {
        let (units, is_auto) = (Units::of(field), self.options.method == Method::Auto);
        let method = if is_auto { self.choose(&units) } else { self.options.method };
        let poly = match self.apply(method, &units) {
            Err(Error::Collisions { .. } | Error::NoFit)
                if is_auto && method != Method::Slp && self.program().is_ok() =>
            {
                self.apply(Method::Slp, &units)
            }
            outcome => outcome,
        }?;
        self.check_terms(poly.len())?;
        Ok(poly)
    }

    fn choose(&self, units: &Units) -> Method {
        if self.program().is_err() {
            return Method::BenOrTiwari;
        }
        let (prime, highest) = (units.field.modulus(), self.highest_degree());
        let can_probe = prime >= LEAST_PROBED_PRIME && self.check_field(units.field).is_ok();
        if !can_probe || !units.is_easy(highest + 1) {
            return Method::Slp;
        }
        let degrees = &self.bounds.each;
        let is_short = degrees.iter().fold(0, |sum, &d| d.saturating_add(sum)) <= ZIPPEL_DEGREES;
        let has_room = prime >= ROOMY_PRIME || fits_one_word(degrees, units.field);
        if units.largest_prime() > ROUGH_FACTOR && is_short && has_room {
            Method::Zippel
        } else {
            Method::BenOrTiwari
        }
    }

    fn apply(&mut self, method: Method, units: &Units) -> Result<SparsePoly> {
        self.method = Some(method);
        match method {
            Method::Slp => self.slp(units),
            Method::SlpDeterministic { terms } => self.slp_deterministic(units, terms),
            Method::Zippel => self.retry(units, |run, _| run.zippel(units)),
            Method::Auto | Method::BenOrTiwari => {
                self.retry(units, |run, known| run.ben_or_tiwari(units, known))
            }
        }
    }

    /// Repeats a method on a black box, which sees its last candidate, until one passes the check.
    fn retry(
        &mut self,
        units: &Units,
        attempt: impl Fn(&mut Self, &SparsePoly) -> Result<SparsePoly>,
    ) -> Result<SparsePoly> {
        self.check_field(units.field)?;
        units.check_reach(self.highest_degree())?;
        let (mut known, mut failure) =
            (SparsePoly::empty(units.field, self.variables()), Error::NoFit);
        for _ in 0..TRIES {
            match attempt(self, &known) {
                Ok(candidate) if self.agrees(&candidate)? => return Ok(candidate),
                Ok(candidate) => (known, failure) = (candidate, Error::NoFit),
                Err(unlucky @ (Error::NoFit | Error::Poles)) => failure = unlucky,
                // A recurrence that fitted by chance has nodes that are no powers in the range.
                Err(doubtful @ Error::DegreeTooHigh { .. })
                    if units.field.modulus() < TRUSTED_PRIME =>
                {
                    failure = doubtful;
                }
                Err(error) => return Err(error),
            }
        }
        Err(failure)
    }

    pub(super) fn variables(&self) -> usize {
        self.bounds.each.len()
    }

    fn highest_degree(&self) -> u64 {
        self.bounds.each.iter().copied().max().unwrap_or(0)
    }

    /// The program, if it can be run on polynomials.
    pub(super) fn program(&self) -> Result<&'a Program> {
        let program = self.black_box.as_program().filter(|_| self.bounds.denominator == 0);
        program.ok_or(Error::NeedsProgram)
    }

    /// Checks that the limit and the memory allow so many terms.
    pub(super) fn check_terms(&mut self, terms: usize) -> Result<()> {
        let limit = self.options.max_terms;
        if terms > limit {
            return Err(Error::TooManyTerms { limit });
        }
        let words = WORDS_PER_TERM + COPIES_OF_EXPONENTS * self.variables() as u64;
        Ok(self.room.reach(Need::words(words).times(terms))?)
    }

    /// A uniform point with no coordinate zero.
    pub(super) fn random_point(&mut self, field: Field) -> Vec<Elem> {
        (0..self.variables()).map(|_| unit(field, &mut self.random)).collect()
    }
}

impl std::fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Run").field("progress", &self.progress).finish_non_exhaustive()
    }
}
