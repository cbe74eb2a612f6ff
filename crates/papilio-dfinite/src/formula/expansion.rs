//! The terms of a formula by series arithmetic.
//!
//! A first run over the rationals, to a few terms, decides all that residues cannot: whether this
//! is a power series, and the lowest terms of its divisors and radicands. It also shows how many
//! terms cancel. Then the run that gives the terms can be modulo p.

use std::collections::HashMap;

use papilio_crt::internal::gcd;
use papilio_crt::{RatPoly, Rational};
use papilio_runtime::internal::{Growing, Need};

use super::exponent::Exponent;
use super::fault::{Cause, Fault};
use super::laurent::Laurent;
use super::node::{Node, Step, fold, root};
use crate::domain::{Domain, Rationals};
use crate::error::Error;
use crate::truncated::{Coeff, Function, Truncated};

/// The working precision of the first run.
const FIRST_LEN: usize = 4;

/// The working precision may always rise by this many terms, and to twice those that are wanted.
const SPARE_LEN: usize = 1 << 8;

/// It rises further while all values have at most this many words, up to this many terms.
const CHEAP_WORDS: usize = 1 << 13;
const CHEAP_LEN: usize = 1 << 20;

/// The highest root of x that a part may be a series in.
const MAX_RAMIFICATION: u64 = 1 << 6;

/// A long run over the rationals follows one that is this many times shorter.
const PILOT_RATIO: usize = 8;

/// The values that a step holds at a time, with the scratch of their products.
const VALUES_AT_ONCE: usize = 16;

const FRACTIONAL: Cause = Cause::NotRational("a fractional power of the variable remains");

/// Why a run ends early.
enum Stop {
    Fault(Cause),
    /// No term is left of an operand that needs one.
    Undecided,
    /// A root is a series in this root of the present variable.
    Ramified(u64),
}

impl<E: Into<Cause>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Fault(error.into())
    }
}

/// A formula, and what its runs have shown.
pub(super) struct Expansion<'a> {
    nodes: &'a [Node],
    /// The runs are in the variable t with x = t^`ramification`, so that cos(√x) has a series.
    ramification: u64,
    /// The lowest exponent and coefficient of each divisor and radicand, by its place in a run.
    lowest: HashMap<usize, (i128, Rational)>,
    /// The working precision that the first run took, and the precision of its result.
    first: (usize, i128),
    /// The most words of a value in the last run.
    peak: usize,
    /// The order of the pole at 0, or 0.
    pub(super) pole: u128,
}

/// The value of a part without a variable.
pub(super) fn constant(nodes: &[Node]) -> Result<Rational, Fault> {
    Ok(Expansion::new(nodes)?.exact(1)?.swap_remove(0))
}

impl<'a> Expansion<'a> {
    /// Makes the first run. A pole is no error yet.
    pub(super) fn new(nodes: &'a [Node]) -> Result<Self, Fault> {
        let (lowest, first) = (HashMap::new(), (FIRST_LEN, i128::MAX));
        let mut this = Self { nodes, ramification: 1, lowest, first, peak: 0, pole: 0 };
        let (value, len) = this.settle::<RatPoly>(Rationals, 1)?;
        this.first = (len, value.end);
        this.pole = value.low.min(0).unsigned_abs().div_ceil(this.ramification.into());
        Ok(this)
    }

    /// The first `count` coefficients over the rationals.
    pub(super) fn exact(&mut self, count: usize) -> Result<Vec<Rational>, Fault> {
        self.terms::<RatPoly>(Rationals, 0..count)
    }

    /// The coefficients of these powers of x. Modulo p, a step that divides by p is an error.
    pub(super) fn terms<T: Truncated>(
        &mut self,
        domain: T::Domain,
        powers: std::ops::Range<usize>,
    ) -> Result<Vec<Coeff<T>>, Fault> {
        if self.pole > 0 {
            return Err(Cause::from(Error::Pole).at(root(self.nodes).at));
        }
        Need::of::<Coeff<T>>(powers.len()).or(Need::words(powers.end)).request()?;
        if T::Domain::IS_RATIONAL {
            self.forecast(powers.end)?;
        }
        let (value, _) = self.settle::<T>(domain, powers.end)?;
        let coeff = |power| {
            let coeff = value.coeff(power as i128 * i128::from(self.ramification));
            let need = T::Domain::need(&coeff);
            Ok((coeff, need))
        };
        Growing::collect(powers.len(), powers.map(coeff))
    }

    /// Refuses early what the growth of the coefficients in shorter runs foretells.
    fn forecast(&mut self, count: usize) -> Result<(), Fault> {
        let shorter = std::iter::successors(Some(count / PILOT_RATIO), |n| Some(n / PILOT_RATIO));
        let pilots: Vec<_> = shorter.take_while(|&pilot| pilot >= PILOT_RATIO).collect();
        let mut before = usize::MAX;
        for &pilot in pilots.iter().rev() {
            self.settle::<RatPoly>(Rationals, pilot)?;
            // The words of a whole series grow like its length, or like the square of that.
            let growth = self.peak / std::mem::replace(&mut before, self.peak.max(1));
            let power = (1..=2).filter(|&power| 4 * growth >= 3 * PILOT_RATIO.pow(power)).count();
            let words = self.peak as f64 * ((count / pilot) as f64).powi(power as i32);
            Need::words(words as u64).times(VALUES_AT_ONCE).request()?;
        }
        Ok(())
    }

    /// Raises the working precision until `count` terms are known, or a pole. Returns it too.
    fn settle<T: Truncated>(
        &mut self,
        domain: T::Domain,
        count: usize,
    ) -> Result<(Laurent<T>, usize), Fault> {
        let wanted = |this: &Self| count as i128 * i128::from(this.ramification);
        let more = |len: usize, terms: i128| len + terms.clamp(0, isize::MAX as i128) as usize;
        let mut len = more(self.first.0, wanted(self) - self.first.1);
        loop {
            let (lacking, at) = match self.run::<T>(domain, len) {
                Ok(value) if value.end >= wanted(self) || value.low < 0 && !value.vanishes() => {
                    return self.unramified(value).map(|value| (value, len));
                }
                Ok(value) => (wanted(self) - value.end, root(self.nodes).at),
                Err((Stop::Undecided, at)) => (len as i128, at),
                Err((Stop::Ramified(degree), at)) => {
                    let product = self.ramification.checked_mul(degree);
                    let product = product.filter(|&product| product <= MAX_RAMIFICATION);
                    self.ramification = product.ok_or(FRACTIONAL.at(at))?;
                    continue;
                }
                Err((Stop::Fault(cause), at)) => return Err(cause.at(at)),
            };
            let is_cheap = self.peak <= CHEAP_WORDS && len < CHEAP_LEN;
            if !is_cheap && len as i128 >= 2 * wanted(self) + SPARE_LEN as i128 {
                return Err(Cause::Cancellation(len).at(at));
            }
            len = more(len, lacking.min(len as i128));
        }
    }

    /// Checks that the known terms are powers of x.
    fn unramified<T: Truncated>(&self, value: Laurent<T>) -> Result<Laurent<T>, Fault> {
        let is_whole = |i: usize| {
            (value.low + i as i128) % i128::from(self.ramification) == 0
                || T::Domain::is_zero(&value.unit.coeff(i))
        };
        match self.ramification == 1 || (0..value.unit.len()).all(is_whole) {
            true => Ok(value),
            false => Err(FRACTIONAL.at(root(self.nodes).at)),
        }
    }

    fn run<T: Truncated>(
        &mut self,
        domain: T::Domain,
        len: usize,
    ) -> Result<Laurent<T>, (Stop, usize)> {
        let mut place = 0;
        self.peak = 0;
        fold(self.nodes, |part, operands: Vec<Laurent<T>>| {
            let Node { step, at, .. } = root(part);
            place += 1;
            let value =
                self.step(domain, step, &operands, place, len).map_err(|stop| (stop, *at))?;
            self.peak = self.peak.max(value.unit.words());
            Ok(value)
        })
    }

    fn step<T: Truncated>(
        &mut self,
        domain: T::Domain,
        step: &Step,
        operands: &[Laurent<T>],
        place: usize,
        len: usize,
    ) -> Result<Laurent<T>, Stop> {
        Ok(match step {
            Step::Polynomial(terms) => Laurent::polynomial(domain, terms, self.ramification, len)?,
            Step::Add => operands[0].plus(&operands[1], len)?,
            Step::Mul => operands[0].times(&operands[1], len)?,
            Step::Power(exponent) => self.power(&operands[0], *exponent, place, len)?,
            Step::Call(function) => call(*function, &operands[0], len)?,
            Step::Raise => {
                let logarithm =
                    call(Function::Log, &operands[0], len).map_err(|stop| match stop {
                        Stop::Fault(Cause::NOT_ONE) => {
                            Cause::NotRational("under a variable exponent, the base must be 1 at 0")
                                .into()
                        }
                        stop => stop,
                    })?;
                call(Function::Exp, &logarithm.times(&operands[1], len)?, len)?
            }
        })
    }

    fn power<T: Truncated>(
        &mut self,
        base: &Laurent<T>,
        exponent: Exponent,
        place: usize,
        len: usize,
    ) -> Result<Laurent<T>, Stop> {
        let domain = base.unit.domain();
        if exponent.size == 0 {
            return Ok(Laurent::constant(domain, 1)?);
        } else if exponent.is_natural() {
            return Ok(if base.is_zero() {
                base.clone()
            } else {
                base.power(exponent, &1.into(), len)?
            });
        }
        if let Some(coeff) = base.unit.exact_constant().filter(|_| !base.is_zero()) {
            if base.vanishes() {
                return Err(Stop::Undecided);
            }
            self.lowest.insert(place, (base.low, coeff));
        }
        match self.lowest.get(&place) {
            None if !exponent.is_negative => Ok(Laurent::constant(domain, 0)?),
            Some(&(low, ref coeff)) if low == base.low && !base.vanishes() => {
                let (root, degree) = (exponent.root(coeff)?, exponent.degree);
                let common = gcd(&low.unsigned_abs().into(), &degree.into()).as_words()[0];
                if common < degree {
                    return Err(Stop::Ramified(degree / common));
                }
                Ok(base.power(exponent, &root, len)?)
            }
            // The divisor is zero, or the prime divides its lowest coefficient.
            _ => Err(papilio_field::Error::DivisionByZero.into()),
        }
    }
}

fn call<T: Truncated>(function: Function, f: &Laurent<T>, len: usize) -> Result<Laurent<T>, Stop> {
    let (offset, misplaced) = match function {
        Function::Log => (&f.plus(&Laurent::constant(f.unit.domain(), -1)?, len)?, Cause::NOT_ONE),
        _ => (f, Cause::NOT_ZERO),
    };
    if offset.low <= 0 {
        return Err(if offset.vanishes() { Stop::Undecided } else { misplaced.into() });
    }
    // A residue of zero may be that of p·x, whose functions are not constant.
    let is_constant = offset.is_zero() && T::Domain::IS_RATIONAL;
    let known = if is_constant { 1 } else { offset.known_from(0, len) };
    let value = function.at(&offset.window(0, known)?, known)?;
    Ok(Laurent::new(0, value, (!is_constant).then_some(known))?)
}
