//! The loop of a lift: rounds of primes, each followed by an attempt at the result.

use std::cmp::Ordering;

use dashu_int::UBig;
use papilio_field::internal::Token;
use papilio_field::{Elem, Error, Field, Result};
use papilio_poly::internal::trimmed;
use papilio_runtime::internal::{Need, thread_count};

use super::image::{Image, LiftProgress, Lifted};
use super::options::Lift;
use super::primes::{Primes, fastest_bits};
use super::target::{INTEGER_MARGIN_BITS, Target};
use crate::basis::{BasisNeed, CrtBasis};

/// The default limit on primes allows this many more than twice what the bound takes.
const SPARE_PRIMES: usize = 50_000;

/// Without a bound, a round adds this fraction of the primes so far. So all attempts together cost
/// a few times the last, and few primes are wasted.
const GROWTH: usize = 4;

/// With a bound, the primes come in about this many rounds, for the sake of the progress reports.
const ROUNDS: usize = 16;

/// A round is not cut below this many primes for each thread.
const MIN_ROUND: usize = 32;

/// The images of a round of primes, in their order.
pub(crate) type Round<R, E> = Result<Vec<Option<Image<R>>>, E>;

/// Accepts a candidate, or sends the lift on.
pub(crate) type Check<'c, T, R, E> = &'c mut dyn FnMut(&Lifted<T, R>) -> Result<bool, E>;

struct Run<'a, R> {
    options: &'a Lift<'a>,
    max_primes: usize,
    /// The highest luck so far, and the primes that have it with their images.
    luck: Option<R>,
    fields: Vec<Field>,
    images: Vec<Vec<Elem>>,
    /// The length of the longest of those images.
    len: usize,
    /// log2 of the product of those primes, rounded down at each.
    bits: f64,
    /// The entry that spoilt the last attempt, and is tried first.
    hardest: usize,
    tried: usize,
    useless_in_a_row: usize,
}

impl Lift<'_> {
    pub(crate) fn run<T: Target, R: Ord + Clone, E: From<Error>>(
        &self,
        images: &dyn Fn(&[Field]) -> Round<R, E>,
        mut check: Option<Check<'_, T, R, E>>,
    ) -> Result<Lifted<T, R>, E> {
        let token = Token::current()?;
        let prime_bits = self.prime_bits.unwrap_or(fastest_bits(token));
        let mut primes = Primes::new(token, prime_bits, self.two_adicity, self.seed);
        let goal = self.bound.as_ref().map(T::bits_for);
        let least_bits = goal.unwrap_or(self.expected_bits.saturating_add(INTEGER_MARGIN_BITS + 1));
        let primes_for = |bits: f64| (bits / f64::from(prime_bits.max(2))).ceil() as usize;
        let needed = primes_for(least_bits as f64);
        let mut run = Run::new(
            self,
            self.max_primes.unwrap_or(needed.saturating_mul(2).saturating_add(SPARE_PRIMES)),
        );
        if needed > run.max_primes {
            return Err(Error::PrimeLimit { limit: run.max_primes }.into());
        }
        let threads = if self.parallel { thread_count() } else { 1 };
        let mut is_wary = false;
        loop {
            let count = match primes_for(least_bits as f64 - run.bits) {
                0 => threads.max(run.fields.len() / GROWTH),
                missing => missing.min((needed / ROUNDS).max(MIN_ROUND * threads)),
            };
            run.request::<T>(needed.max(run.fields.len() + count), prime_bits)?;
            let count = run.allow(count)?;
            let mut fields = vec![primes.next()?];
            fields.extend((1..count).map_while(|_| primes.next().ok()));
            for (&field, image) in fields.iter().zip(images(&fields)?) {
                run.add(field, image)?;
            }
            run.report(goal)?;
            if run.useless_in_a_row >= fields.len() || run.bits < least_bits as f64 {
                continue;
            }
            // The length of the images may have shown only in this round.
            run.request::<T>(run.fields.len(), prime_bits)?;
            let Some(candidate) = run.attempt::<T>(is_wary) else {
                // Images of equal luck may all be unlucky, but then only a check can tell.
                if goal.is_some() && check.is_none() {
                    return Err(Error::BoundExceeded { index: run.hardest }.into());
                }
                continue;
            };
            let is_accepted = match &mut check {
                Some(check) => check(&candidate)?,
                None => goal.is_some() || run.confirm(&candidate, &mut primes, images)?,
            };
            if is_accepted {
                return Ok(Lifted { primes_tried: run.tried, ..candidate });
            }
            is_wary = true;
        }
    }
}

impl<'a, R: Ord + Clone> Run<'a, R> {
    fn new(options: &'a Lift<'a>, max_primes: usize) -> Self {
        let (fields, images) = (Vec::new(), Vec::new());
        let [len, hardest, tried, useless_in_a_row] = [0; 4];
        let (luck, bits) = (None, 0.0);
        Self {
            options,
            max_primes,
            luck,
            fields,
            images,
            len,
            bits,
            hardest,
            tried,
            useless_in_a_row,
        }
    }

    /// Asks for the images that are missing to so many primes, and for an attempt with them.
    fn request<T: Target>(&self, primes: usize, bits: u32) -> Result<()> {
        // The tables of the basis count as some dozens of entries.
        Need::request_for(primes.saturating_mul(self.len + 64), || {
            let image =
                Need::of::<(Field, Field, Option<Image<R>>, Vec<Elem>)>(1) + Need::words(self.len);
            let basis = BasisNeed::new(primes, bits.min(64) as usize, self.len);
            let values = basis.columns(self.len)
                + T::recover_need(self.len, basis.words(), self.options.bound.as_ref());
            image.times(primes - self.fields.len()) + basis.held + values
        })
    }

    /// How many of `count` more primes the limit allows.
    fn allow(&self, count: usize) -> Result<usize> {
        match count.min(self.max_primes - self.tried) {
            0 => Err(Error::PrimeLimit { limit: self.max_primes }),
            count => Ok(count),
        }
    }

    fn add(&mut self, field: Field, image: Option<Image<R>>) -> Result<()> {
        self.tried += 1;
        let Some(Image { values, luck }) = image.filter(|image| self.order(image).is_ge()) else {
            self.useless_in_a_row += 1;
            let limit = self.options.max_rejections;
            return if self.useless_in_a_row < limit {
                Ok(())
            } else {
                Err(Error::RejectionLimit { limit })
            };
        };
        if self.luck.as_ref() != Some(&luck) {
            *self = Self {
                luck: Some(luck),
                tried: self.tried,
                ..Self::new(self.options, self.max_primes)
            };
        }
        self.useless_in_a_row = 0;
        self.len = self.len.max(values.len());
        self.bits += (field.modulus() as f64).log2() - 1e-6;
        self.fields.push(field);
        self.images.push(values);
        Ok(())
    }

    fn order(&self, image: &Image<R>) -> Ordering {
        Some(&image.luck).cmp(&self.luck.as_ref())
    }

    fn report(&self, bits_needed: Option<usize>) -> Result<()> {
        let (primes_tried, primes_used, bits) = (self.tried, self.fields.len(), self.bits as usize);
        let progress = LiftProgress { primes_tried, primes_used, bits, bits_needed };
        match self.options.observer {
            Some(observer) if observer(&progress).is_break() => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    fn attempt<T: Target>(&mut self, is_wary: bool) -> Option<Lifted<T, R>> {
        self.images.iter_mut().for_each(|image| image.resize(self.len, Elem::ZERO));
        let basis = CrtBasis::for_count(&self.fields, self.len);
        let (modulus, bound): (&UBig, _) = (basis.modulus(), self.options.bound.as_ref());
        let recover = |columns: std::ops::Range<usize>| {
            let images: Vec<&[Elem]> =
                self.images.iter().map(|image| &image[columns.clone()]).collect();
            T::recover(basis.columns(&images), modulus, bound, is_wary)
        };
        if bound.is_none() && self.len > 1 {
            recover(self.hardest..self.hardest + 1).ok()?;
        }
        let values = recover(0..self.len).map_err(|index| self.hardest = index).ok()?;
        let (luck, modulus) = (self.luck.clone()?, modulus.clone());
        Some(Lifted { values, luck, modulus, primes_tried: self.tried })
    }

    /// Compares the candidate with the image at a random prime, which is kept in any case.
    fn confirm<T: Target, E: From<Error>>(
        &mut self,
        candidate: &Lifted<T, R>,
        primes: &mut Primes,
        images: &dyn Fn(&[Field]) -> Round<R, E>,
    ) -> Result<bool, E> {
        loop {
            self.allow(1)?;
            let field = primes.random()?;
            let image = images(&[field])?.pop().flatten();
            let verdict = match image.as_ref().filter(|image| self.order(image).is_ge()) {
                Some(image) if image.luck == candidate.luck => {
                    let agrees = |expected: Vec<Elem>| trimmed(&expected) == trimmed(&image.values);
                    Some(T::image(&candidate.values, field)?.is_some_and(agrees))
                }
                luckier => luckier.map(|_| false),
            };
            self.add(field, image)?;
            if let Some(verdict) = verdict {
                return Ok(verdict);
            }
        }
    }
}
