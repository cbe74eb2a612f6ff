//! The lift of the coefficients from one prime after another.

use std::cell::RefCell;
use std::collections::HashSet;

use papilio_crt::internal::{lift_rounds, table_need};
use papilio_crt::{Image, Lift, Lifted, Rational};
use papilio_field::internal::is_prime;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::Need;

use super::poly::SparseRatPoly;
use crate::black_box::BlackBox;
use crate::error::Error;
use crate::expansion::Rationals;
use crate::options::{Interpolation, Options};
use crate::poly::{Monomials, SparsePoly};
use crate::race::find;
use crate::run::Run;

/// Probes are the cost, so each prime is as long as fast arithmetic allows.
const PRIME_BITS: u32 = 62;

/// There are more primes of that length than this.
const PRIMES_OF_THAT_LENGTH: f64 = (1u64 << 55) as f64;

/// With this power of two in p − 1, all discrete logarithms are easy.
const TWO_ADICITY: u32 = 32;

/// After this many primes in a row at which the function has no values, it has none at all.
const MAX_REJECTIONS: usize = 16;

/// The polynomial with integer or rational coefficients, in so many `variables`, that `black_box`
/// evaluates in every field.
///
/// The first prime finds the T terms as [`interpolate`](crate::interpolate) does.
/// Each further one takes T probes and a check, and gives 62 more bits. If the check shows a term
/// that vanished before, that prime looks for the terms again. A prime that divides a denominator is
/// passed over, if the black box reports poles there.
///
/// Monte Carlo: the result is compared with the black box at random points modulo random primes. The
/// failure bound holds for coefficients that [`Options::max_primes`] primes can hold.
///
/// # Errors
/// Those of `interpolate`; [`PrimeLimit`](papilio_field::Error::PrimeLimit) if the coefficients are
/// too long, or the values in different fields are not those of one polynomial.
///
/// ```
/// use papilio::sparse::{Options, interpolate_over_rationals};
/// use papilio::{Elem, Field};
///
/// // (x/3 − y)²
/// let black_box = |field: Field, point: &[Elem]| {
///     Ok(field.pow(field.sub(field.div(point[0], field.elem(3))?, point[1]), 2))
/// };
/// let found = interpolate_over_rationals(&black_box, 2, &Options::new())?.poly;
/// assert_eq!(found.to_string_with(&["x", "y"]), "1/9*x^2 - 2/3*x*y + y^2");
/// assert_eq!(found.reduce(Field::new(2)?)?.to_string(), "x1^2 + x2^2");
/// # Ok::<(), papilio::sparse::Error>(())
/// ```
pub fn interpolate_over_rationals(
    black_box: &dyn BlackBox,
    variables: usize,
    options: &Options<'_>,
) -> Result<Interpolation<SparseRatPoly>, Error> {
    find(Rationals, black_box, variables, options, SparseRatPoly::new, lifted)
}

fn lifted(run: &mut Run<'_>) -> Result<SparseRatPoly, Error> {
    let mut result = SparseRatPoly::new(&Monomials::new(run.variables()), &[])?;
    let lift = (Lift::until_stable().prime_bits(PRIME_BITS).two_adicity(TWO_ADICITY))
        .max_primes(run.options.max_primes)
        .parallel(false);
    let state = RefCell::new(Lifting { run, support: None, rejections: 0 });
    let mut check = |lifted: &Lifted<Rational>| {
        let state = &mut *state.borrow_mut();
        if let Some(support) = &state.support {
            result = SparseRatPoly::new(support, &lifted.values)?;
        }
        state.confirms(&result)
    };
    let images = |fields: &[Field]| fields.iter().map(|&it| state.borrow_mut().image(it)).collect();
    lift_rounds(&lift, &images, &mut check)?;
    Ok(result)
}

struct Lifting<'r, 'a> {
    run: &'r mut Run<'a>,
    /// The monomials of all images so far, in the order in which they showed.
    support: Option<Monomials>,
    /// The primes without an image since the last with one.
    rejections: usize,
}

impl Lifting<'_, '_> {
    fn image(&mut self, field: Field) -> Result<Option<Image>, Error> {
        let outcome = self.run.image(field, self.support.as_ref());
        let Some(poly) = self.unless_undefined(outcome)? else { return Ok(None) };
        Ok(Some(Image::new(self.align(&poly)?)))
    }

    /// `None` if the prime seems to divide a denominator.
    fn unless_undefined<T>(&mut self, outcome: Result<T, Error>) -> Result<Option<T>, Error> {
        match outcome {
            Err(Error::Poles | Error::Engine(papilio_field::Error::DivisionByZero))
                if self.rejections < MAX_REJECTIONS =>
            {
                self.rejections += 1;
                Ok(None)
            }
            outcome => {
                self.rejections = 0;
                outcome.map(Some)
            }
        }
    }

    /// The coefficients in the order of the support, which gains the monomials that it lacks.
    fn align(&mut self, poly: &SparsePoly) -> Result<Vec<Elem>, Error> {
        let support = self.support.get_or_insert_with(|| Monomials::new(poly.variables()));
        if support.iter().eq(poly.support()) {
            Need::words(poly.len()).request()?;
            return Ok(poly.coeffs().to_vec());
        }
        // The lists may double.
        let lists =
            Need::words(support.len() + poly.len()) + Need::of::<(Elem, &[u64])>(poly.len());
        (lists.times(2) + table_need::<&[u64]>(support.len())).request()?;

        let mut coeffs: Vec<Elem> = support.iter().map(|monomial| poly.coeff(monomial)).collect();
        let known: HashSet<&[u64]> = support.iter().collect();
        let new: Vec<_> = poly.terms().filter(|(_, monomial)| !known.contains(monomial)).collect();
        for (coeff, monomial) in new {
            support.reserve()?;
            support.push(monomial);
            coeffs.push(coeff);
        }
        Ok(coeffs)
    }

    /// Whether the candidate agrees with the function modulo some random primes.
    ///
    /// If it is wrong, a coefficient of the difference has a numerator of at most twice the length
    /// that the limit allows, and only its few prime factors can hide that.
    fn confirms(&mut self, candidate: &SparseRatPoly) -> Result<bool, Error> {
        let factors = 3.0 * self.run.options.max_primes.min(1 << 40) as f64;
        let miss = factors / PRIMES_OF_THAT_LENGTH;
        let count = (self.run.risk_per_check().ln() / miss.ln()).ceil() as i32;
        self.run.add_risk(miss.powi(count));
        for _ in 0..count {
            let field = Field::new(self.random_prime())?;
            let image = match candidate.reduce(field) {
                Err(papilio_field::Error::DivisionByZero) => return Ok(false),
                image => image?,
            };
            let outcome = self.run.agrees(&image);
            if self.unless_undefined(outcome)? != Some(true) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn random_prime(&mut self) -> u64 {
        loop {
            let candidate = (self.run.random.word() | 1 << 63) >> (64 - PRIME_BITS) | 1;
            if is_prime(candidate) {
                return candidate;
            }
        }
    }
}
