//! The choice of a method, and its retries.

use papilio_field::Field;

use super::ben_or_tiwari::fits_one_word;
use crate::error::{Error, Result};
use crate::options::Method;
use crate::poly::{Monomials, SparsePoly};
use crate::run::{Run, TRIES};
use crate::units::Units;

/// Below this prime, chance spoils so many probes that a program is better run on polynomials.
const LEAST_PROBED_PRIME: u64 = 1 << 12;

/// From this prime on, a short recurrence fits by chance too rarely to doubt what it says.
pub(crate) const TRUSTED_PRIME: u64 = 1 << 20;

/// A prime factor of p − 1 above this rules out the Graeffe transform, and makes roots slow.
const ROUGH_FACTOR: u64 = 1 << 24;

/// Zippel's probes for each term grow with the sum of the degrees. Up to this sum they cost less than
/// slow roots.
const ZIPPEL_DEGREES: u64 = 128;

/// From this prime on, monomials do not collide even if their exponents fill several words.
const COLLISION_FREE_PRIME: u64 = 1 << 48;

impl Run<'_> {
    /// The checked polynomial in one field.
    pub(crate) fn interpolate(&mut self, field: Field) -> Result<SparsePoly> {
        self.next_prime();
        self.search(field)
    }

    /// The same, by way of some distinct monomials that are likely to suffice.
    pub(crate) fn interpolate_with_support(
        &mut self,
        field: Field,
        support: &Monomials,
    ) -> Result<SparsePoly> {
        self.next_prime();
        if self.check_field(field).is_ok() {
            self.options.check_terms(support.len())?;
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
        self.options.check_terms(poly.len())?;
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
        let stay_apart = prime >= COLLISION_FREE_PRIME || fits_one_word(degrees, units.field);
        if units.largest_prime() > ROUGH_FACTOR && is_short && stay_apart {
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
            // A program is expanded without a run.
            Method::Expand => Err(Error::NeedsProgram),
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

    fn highest_degree(&self) -> u64 {
        self.bounds.each.iter().copied().max().unwrap_or(0)
    }
}
