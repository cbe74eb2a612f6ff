//! Ben-Or and Tiwari's method, with Kronecker's substitution and discrete logarithms.
//!
//! The variables of a group have ratios g^1, g^(d_1 + 1), g^((d_1 + 1)(d_2 + 1)) and so on, so the
//! logarithm of a node spells out their exponents. Variables beyond the first group get random
//! ratios. Each further group then moves the start of the progression by its own such powers, which
//! multiplies each weight by a power of g and leaves the nodes.
//!
//! With several groups two monomials may share a node. The other terms are right all the same, so
//! the next attempt looks only for the difference from this one's result.

use std::ops::Range;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_poly::internal::until_settled;
use papilio_runtime::internal::Need;

use crate::error::{Error, Result};
use crate::options::Stage;
use crate::poly::{Monomials, SparsePoly};
use crate::powers::divide_each;
use crate::run::Run;
use crate::units::{Logarithm, Units};

/// If the nodes fill more than one part in this many of the field, too many of them are shared.
const CROWDED: u64 = 8;

/// The least number of values of the known terms that are computed together.
const LEAST_LOOKAHEAD: usize = 32;

/// Variables whose exponents share one logarithm.
struct Group {
    variables: Range<usize>,
    /// The number of their exponent vectors.
    range: u64,
}

impl Group {
    /// As few groups as the logarithms allow, and at least one.
    fn split(degrees: &[u64], units: &Units) -> Vec<Self> {
        let mut groups = Vec::new();
        let mut group = Self { variables: 0..0, range: 1 };
        for (variable, degree) in degrees.iter().enumerate() {
            let joined = group.range.checked_mul(degree + 1);
            match joined.filter(|&range| group.range == 1 || *degree == 0 || units.is_easy(range)) {
                Some(range) => {
                    group = Self { variables: group.variables.start..variable + 1, range }
                }
                None => {
                    let next = Self { variables: variable..variable + 1, range: degree + 1 };
                    groups.push(std::mem::replace(&mut group, next));
                }
            }
        }
        groups.push(group);
        groups
    }
}

/// Whether the units of the field are at least as many as the exponent vectors up to these degrees.
pub(super) fn fits_one_word(degrees: &[u64], field: Field) -> bool {
    let range = degrees.iter().try_fold(1u64, |range, d| range.checked_mul(d.checked_add(1)?));
    range.is_some_and(|range| range < field.modulus())
}

/// Fills `ratio` with the powers of `base` that Kronecker's substitution takes for these degrees.
pub(super) fn kronecker(field: Field, mut base: Elem, degrees: &[u64], ratio: &mut [Elem]) {
    for (ratio, degree) in ratio.iter_mut().zip(degrees) {
        (*ratio, base) = (base, field.pow(base, degree + 1));
    }
}

/// The function less some known terms, along a progression.
struct Remainder<'a> {
    known: &'a SparsePoly,
    start: &'a [Elem],
    ratio: &'a [Elem],
    point: Vec<Elem>,
    taken: usize,
    /// Of the known terms, from the start.
    values: Vec<Elem>,
}

impl<'a> Remainder<'a> {
    fn new(known: &'a SparsePoly, start: &'a [Elem], ratio: &'a [Elem]) -> Self {
        Self { known, start, ratio, point: start.to_vec(), taken: 0, values: Vec::new() }
    }

    fn take(&mut self, run: &mut Run<'_>, count: usize) -> Result<Vec<Elem>> {
        let (field, wanted) = (self.known.field(), self.taken..self.taken + count);
        let mut values = run.probe_along(field, &mut self.point, self.ratio, count)?;
        self.taken = wanted.end;
        if !self.known.is_zero() {
            if self.values.len() < wanted.end {
                let len = wanted.end.max(2 * self.values.len()).max(LEAST_LOOKAHEAD);
                self.values = self.known.evaluate_geometric(self.start, self.ratio, len)?;
            }
            kernels::sub(field, &mut values, &self.values[wanted]);
        }
        Ok(values)
    }
}

impl Run<'_> {
    /// A candidate: `known` plus the terms by which the function seems to differ from it.
    pub(super) fn ben_or_tiwari(
        &mut self,
        units: &Units,
        known: &SparsePoly,
    ) -> Result<SparsePoly> {
        let (field, degrees) = (units.field, self.degrees(units, known)?);
        let (groups, base) = (Group::split(&degrees, units), units.generator(&mut self.random));
        let substitute = |group: &Group, mut point: Vec<Elem>| {
            let variables = group.variables.clone();
            kronecker(field, base, &degrees[variables.clone()], &mut point[variables]);
            point
        };
        let (start, ratio) = (self.random_point(field), self.random_point(field));
        let ratio = substitute(&groups[0], ratio);

        self.enter(Stage::Probing)?;
        let mut remainder = Remainder::new(known, &start, &ratio);
        let pace = self.pace(field);
        let recurrence = until_settled(field, pace, &mut |state, count| {
            let terms = state.order();
            self.progress.terms = terms.max(known.len());
            self.expect_terms(field, terms.saturating_sub(known.len()))?;
            if groups.len() == 1 && terms as u64 > groups[0].range {
                return Err(Error::NoFit);
            }
            if groups.len() > 1 && terms as u64 > field.modulus() / CROWDED {
                return Err(Error::Collisions { modulus: field.modulus(), terms });
            }
            remainder.take(self, count)
        })?;
        self.enter(Stage::Solving)?;
        let (system, mut weights) = self.decompose(&recurrence)?;

        let len = weights.len();
        let (mut monomials, mut is_valid) = (Monomials::ones(degrees.len(), len)?, vec![true; len]);
        for (index, group) in groups.iter().enumerate().rev() {
            Need::words(len).times(2).request()?;
            let (mut powers, divisors) = if index == 0 {
                (system.nodes().to_vec(), monomials.values(field, &ratio)?)
            } else {
                self.enter(Stage::Probing)?;
                let mut moved = substitute(group, vec![field.one(); degrees.len()]);
                kernels::mul(field, &mut moved, &start);
                let values = Remainder::new(known, &moved, &ratio).take(self, len)?;
                (system.solve(&values)?, weights.clone())
            };
            self.enter(Stage::Solving)?;
            divide_each(field, &mut powers, divisors);
            let logarithms = Logarithm::new(units, base, group.range, len)?.of_each(&powers)?;
            for (term, logarithm) in logarithms.into_iter().enumerate() {
                is_valid[term] &= logarithm.is_some();
                let (mut rest, exponents) = (logarithm.unwrap_or(0), monomials.get_mut(term));
                for variable in group.variables.clone() {
                    let radix = degrees[variable] + 1;
                    (exponents[variable], rest) = (rest % radix, rest / radix);
                }
            }
        }
        drop(system);
        divide_each(field, &mut weights, monomials.values(field, &start)?);
        weights
            .iter_mut()
            .zip(is_valid)
            .filter(|(_, valid)| !valid)
            .for_each(|(c, _)| *c = Elem::ZERO);
        let found = SparsePoly::new(field, &monomials, &weights)?;
        if known.is_zero() { Ok(found) } else { known.try_add(&found) }
    }

    /// Bounds on the degrees of the function and of `known`.
    fn degrees(&mut self, units: &Units, known: &SparsePoly) -> Result<Vec<u64>> {
        if self.bounds.are_close {
            return Ok(self.bounds.each.clone());
        }
        let (anchor, mut degrees) = (self.random_point(units.field), known.degrees());
        for (variable, degree) in degrees.iter_mut().enumerate() {
            let found = self.scan(units, &anchor, variable)?.exponents.pop();
            *degree = found.unwrap_or(0).max(*degree);
        }
        Ok(degrees)
    }
}
