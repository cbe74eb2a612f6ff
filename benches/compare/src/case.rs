//! One case, and its inputs.

use std::collections::HashSet;
use std::fmt;

use anyhow::{Context, Result, bail};
use papilio::{Elem, Field, Poly};
use papilio_report::family;
use papilio_report::size::Size;

use crate::apart::Side;
use crate::timing::Effort;

/// The prime of a family, or the number itself.
pub fn prime_of(family: &str) -> Option<u64> {
    family::find(family).map(|family| family.prime).or_else(|| family.parse().ok())
}

/// What an operation is asked to measure. The ways to measure it are in [`crate::race`].
#[derive(Debug)]
pub struct Case<'a> {
    pub operation: &'a str,
    pub family: &'a str,
    pub size: &'a Size,
    pub peer: &'a str,
    pub threads: usize,
    pub effort: Effort,
    /// Set in a process that runs one side for another: see [`crate::apart`].
    pub side: Option<Side>,
}

/// The error of a case that cannot be run, through no fault of either side.
#[derive(Debug)]
pub struct Skip(pub String);

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Skip {}

impl Case<'_> {
    pub fn field(&self) -> Result<Field> {
        let prime = prime_of(self.family);
        Ok(Field::new(prime.with_context(|| format!("`{}` is no prime field", self.family))?)?)
    }

    /// The size, if it is a single number.
    pub fn n(&self) -> Result<usize> {
        Ok(self.size.dims::<1>()?[0])
    }

    /// Independent random polynomials of exactly these lengths, with non-zero constant terms.
    pub fn polys<const N: usize>(&self, lens: [usize; N]) -> Result<[Poly; N]> {
        let field = self.field()?;
        let polys = lens.into_iter().zip(1..).map(|(len, seed)| random_poly(field, len, seed));
        Ok(polys.collect::<Result<Vec<_>>>()?.try_into().expect("one for each length"))
    }

    /// Distinct random points.
    pub fn points(&self, count: usize) -> Result<Vec<Elem>> {
        let field = self.field()?;
        if count as u64 > field.modulus() {
            bail!(Skip(format!("the field has fewer than {count} points")));
        }
        let (mut points, mut seen) = (Vec::new(), HashSet::new());
        // Seeds apart from those of `polys`.
        let mut seed = 1 << 32;
        while points.len() < count {
            let drawn = field.random_elems(count, seed)?;
            points.extend(drawn.into_iter().filter(|&point| seen.insert(field.value(point))));
            seed += 1;
        }
        points.truncate(count);
        Ok(points)
    }
}

/// A polynomial of exactly this length, with a non-zero constant term.
pub fn random_poly(field: Field, len: usize, seed: u64) -> Result<Poly> {
    let mut coeffs = field.random_elems(len, seed)?;
    for end in [0, len.saturating_sub(1)] {
        if let Some(coeff) = coeffs.get_mut(end).filter(|coeff| coeff.is_zero()) {
            *coeff = field.one();
        }
    }
    Ok(Poly::new(field, coeffs))
}
