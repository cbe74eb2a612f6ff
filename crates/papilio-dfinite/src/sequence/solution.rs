//! The terms of a solution, around the indices at which its recurrence leaves a choice.

use std::collections::BTreeMap;

use papilio_runtime::internal::Need;

use crate::constant::ConstantRecurrence;
use crate::domain::lists::{coeffs_need, copy_need, horner, scaled};
use crate::domain::{Domain, Zeros};
use crate::error::{Error, Result};
use crate::operator::Operator;

/// The terms that are held at a time when they are only visited.
const STRETCH: u64 = 1 << 8;

/// What stands before the first term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Before {
    /// The recurrence starts at n = 0.
    Nothing,
    /// The recurrence holds for all integers, as for the coefficients of a series.
    Zeros,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Solution<D: Domain> {
    pub(super) domain: D,
    /// The coefficients from the first that is not zero, and the same as lists.
    pub(super) coeffs: Vec<D::Poly>,
    pub(super) lists: Vec<Vec<D::Value>>,
    /// Relation n ends in the term n + `order`.
    pub(super) order: usize,
    /// The terms below this index end no relation.
    first_bound: usize,
    /// The terms that end a relation with a zero coefficient.
    singular: Zeros,
    initial: Vec<D::Value>,
    later: BTreeMap<u64, D::Value>,
}

impl<D: Domain> Solution<D> {
    /// With no term given yet.
    pub(crate) fn new(operator: &Operator<D>, before: Before) -> Result<Self> {
        let (domain, order) = (operator.domain, operator.order());
        let zeros = operator.coeffs.iter().take_while(|c| D::len(c) == 0).count();
        let coeffs = &operator.coeffs[zeros..];
        let copies = |coeff| Need::of::<D::Poly>(1) + D::held(coeff) + coeffs_need::<D>(coeff);
        coeffs.iter().map(copies).sum::<Need>().request()?;
        Ok(Self {
            domain,
            lists: coeffs.iter().map(D::coeffs).collect(),
            coeffs: coeffs.to_vec(),
            order,
            first_bound: if before == Before::Nothing { order } else { 0 },
            singular: D::zeros(operator.leading(), order)?,
            initial: Vec::new(),
            later: BTreeMap::new(),
        })
    }

    /// Checks the terms, and keeps those that are needed.
    pub(crate) fn starting_with(mut self, mut terms: Vec<D::Value>) -> Result<Self> {
        for k in self.first_bound..terms.len() {
            self.check(&terms[..=k], k as u64)?;
        }
        terms.truncate(self.needed(terms.len()));
        terms.shrink_to_fit();
        self.initial = terms;
        Ok(self)
    }

    pub(crate) fn give(&mut self, index: u64, value: D::Value) -> Result<()> {
        if index < self.initial.len() as u64 || self.next_free(index) != Some(index) {
            return Err(Error::NotFree { index });
        }
        self.later.insert(index, value);
        Ok(())
    }

    pub(crate) fn scale(&mut self, factor: &D::Value) -> Result<()> {
        let terms = self.initial.iter().chain(self.later.values()).filter(|term| !D::is_zero(term));
        D::need(factor).times(terms.count()).request()?;
        if *factor != self.domain.integer(1) {
            for term in self.initial.iter_mut().chain(self.later.values_mut()) {
                *term = self.domain.times(term, factor);
            }
        }
        Ok(())
    }

    pub(crate) fn initial(&self) -> &[D::Value] {
        &self.initial
    }

    pub(crate) fn later(&self) -> &BTreeMap<u64, D::Value> {
        &self.later
    }

    /// The length of the shortest prefix with all free terms below `limit`.
    pub(crate) fn needed(&self, limit: usize) -> usize {
        self.singular.reach(limit).max(self.first_bound.min(limit))
    }

    fn next_free(&self, start: u64) -> Option<u64> {
        if start < self.first_bound as u64 { Some(start) } else { self.singular.next(start) }
    }

    /// The first free term that is not given.
    fn first_missing(&self) -> Option<u64> {
        let after = |&index: &u64| self.next_free(index.checked_add(1)?);
        std::iter::successors(self.next_free(self.initial.len() as u64), after)
            .find(|index| !self.later.contains_key(index))
    }

    /// How many terms are determined.
    pub(crate) fn known(&self) -> usize {
        self.first_missing().and_then(|index| index.try_into().ok()).unwrap_or(usize::MAX)
    }

    pub(super) fn ensure_known(&self, last: u64) -> Result<()> {
        let missing = self.first_missing().filter(|&index| index <= last);
        missing.map_or(Ok(()), |index| Err(Error::Undetermined { index }))
    }

    /// The left side of the relation that ends in the last of `terms`, whose index is given.
    pub(crate) fn residual(&self, terms: &[D::Value], index: u64) -> D::Value {
        let domain = self.domain;
        let n = domain.integer(i128::from(index) - self.order as i128);
        let pairs = self.lists.iter().rev().zip(terms.iter().rev());
        pairs
            .filter(|(_, term)| !D::is_zero(term))
            .fold(D::Value::default(), |sum, (coeff, term)| {
                domain.plus(&sum, &domain.times(&horner(domain, coeff, &n), term))
            })
    }

    fn check(&self, terms: &[D::Value], index: u64) -> Result<()> {
        if index < self.first_bound as u64 || D::is_zero(&self.residual(terms, index)) {
            return Ok(());
        }
        Err(Error::Inconsistent { index })
    }

    /// The terms before its last that a relation has.
    pub(super) fn span(&self) -> usize {
        self.coeffs.len() - 1
    }

    /// A span of zeros, the initial terms, and what `run(terms, n, count)` makes of each stretch
    /// without a free term, up to the index `last`. The list takes `capacity` terms without growing.
    fn advance(
        &self,
        last: u64,
        capacity: usize,
        mut run: impl FnMut(&mut Vec<D::Value>, i128, u64) -> Result<()>,
    ) -> Result<Vec<D::Value>> {
        let mut terms = Vec::with_capacity(self.span() + capacity);
        terms.resize(self.span(), D::Value::default());
        terms.extend_from_slice(&self.initial);
        let mut next = self.initial.len() as u64;
        let relation = |index: u64| i128::from(index) - self.order as i128;
        for (&index, value) in self.later.range(..=last) {
            run(&mut terms, relation(next), index - next)?;
            terms.push(value.clone());
            self.check(&terms, index)?;
            if index == last {
                return Ok(terms);
            }
            next = index + 1;
        }
        // In two runs, because the whole count may not fit a word.
        run(&mut terms, relation(next), last - next)?;
        run(&mut terms, relation(last), 1)?;
        Ok(terms)
    }

    pub(crate) fn terms(&self, count: usize) -> Result<Vec<D::Value>> {
        if let Some(terms) = self.initial.get(..count) {
            Need::request_for(count, || copy_need::<D>(terms))?;
            return Ok(terms.to_vec());
        }
        self.ensure_known(count as u64 - 1)?;
        Need::request_for(count, || {
            Need::of::<D::Value>(self.span() + count - self.initial.len())
                + copy_need::<D>(&self.initial)
        })?;
        let extend = |terms: &mut _, n, count| D::extend(&self.coeffs, terms, n, count as usize);
        let mut terms = self.advance(count as u64 - 1, count, extend)?;
        terms.drain(..self.span());
        Ok(terms)
    }

    /// Shows the first `count` terms in turn, without keeping them.
    pub(crate) fn for_each_term(
        &self,
        count: usize,
        mut visit: impl FnMut(&D::Value) -> Result<()>,
    ) -> Result<()> {
        self.initial.iter().take(count).try_for_each(&mut visit)?;
        let mut seen = self.initial.len();
        if count <= seen {
            return Ok(());
        }
        self.ensure_known(count as u64 - 1)?;
        let mut visit_up_to = |end: usize, terms: &[D::Value]| {
            let new = end - std::mem::replace(&mut seen, end);
            terms[terms.len() - new..].iter().try_for_each(&mut visit)
        };
        let last = self.advance(count as u64 - 1, 0, |terms, first, steps| {
            for done in (0..steps).step_by(STRETCH as usize) {
                let (n, len) = (first + i128::from(done), STRETCH.min(steps - done) as usize);
                D::extend(&self.coeffs, terms, n, len)?;
                visit_up_to((n + self.order as i128) as usize + len, terms)?;
                terms.drain(..terms.len() - self.span());
            }
            Ok(())
        })?;
        visit_up_to(count, &last)
    }

    pub(crate) fn nth(&self, index: u64) -> Result<D::Value> {
        if index < self.initial.len() as u64 {
            return Ok(self.initial[index as usize].clone());
        }
        self.ensure_known(index)?;
        if self.later.is_empty() && self.lists.iter().all(|list| list.len() <= 1) {
            return self.nth_with_constants(index);
        } else if let Some(recurrence) = self.as_constant(index)? {
            return recurrence.nth(index);
        }
        let leap = |terms: &mut Vec<D::Value>, n, count| {
            let window = terms.split_off(terms.len() - self.span());
            *terms = if window.iter().all(D::is_zero) {
                window
            } else {
                D::leap(&self.coeffs, window, n, count)?
            };
            Ok(())
        };
        Ok(self.advance(index, 0, leap)?.pop().unwrap_or_default())
    }

    fn nth_with_constants(&self, index: u64) -> Result<D::Value> {
        let (domain, span) = (self.domain, self.span());
        let constant = |list: &Vec<D::Value>| list.first().cloned().unwrap_or_default();
        let constants: Vec<_> = self.lists.iter().rev().map(constant).collect();
        let unit = domain.negated(&domain.inverse(&constants[0])?);
        let mut window = [vec![D::Value::default(); span], self.initial.clone()].concat();
        window.drain(..self.initial.len());
        let offset = u128::from(index) + span as u128 - self.initial.len() as u128;
        ConstantRecurrence::new(domain, scaled(domain, &constants[1..], &unit), window)?.nth(offset)
    }
}
