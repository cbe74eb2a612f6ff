//! Spaces over the rational functions that are closed under differentiation.

use std::collections::HashMap;

use papilio_field::Field;

use papilio_runtime::internal::{Need, checkpoint};

use crate::domain::Domain;
use crate::domain::lists::{composed, small_poly};
use crate::error::{Error, Result};
use crate::operator::Equation;

/// The highest dimension, which bounds the order of an equation that closure finds.
const MAX_DIMENSION: usize = 128;

/// A bound on dimension³·degree, about the coefficients that all derivatives have together.
const MAX_COEFFS: usize = 1 << 23;

/// The highest degree of a rule.
const MAX_DEGREE: usize = 1 << 15;

/// Generators, the rules for their derivatives, and a function of interest in their span.
#[derive(Clone, Debug)]
pub(crate) struct Space<D: Domain> {
    pub(super) domain: D,
    pub(crate) dimension: usize,
    /// q, the denominator of all rules.
    pub(super) denominator: D::Poly,
    /// `(i, j, f)`: the derivative of generator i has f/q times generator j.
    pub(super) rules: Vec<(usize, usize, D::Poly)>,
    /// The function is the sum of these generators.
    pub(super) summands: Vec<usize>,
}

pub(super) fn check_dimension(dimension: usize) -> Result<usize> {
    if dimension > MAX_DIMENSION {
        return Err(Error::TooLarge { what: "order of the equation" });
    }
    Ok(dimension)
}

pub(super) const DEGREE_TOO_LARGE: Error = Error::TooLarge { what: "degree of the equation" };

impl<D: Domain> Space<D> {
    /// The span of y, y′, … for a solution y.
    pub(crate) fn of(equation: &Equation<D>) -> Self {
        let (dimension, denominator) = (equation.order(), equation.0.leading().clone());
        let mut rules: Vec<_> = (1..dimension).map(|i| (i - 1, i, denominator.clone())).collect();
        let last = |j| (dimension - 1, j, D::multiple(&equation.coeffs()[j], -1));
        rules.extend((0..dimension).map(last).filter(|(_, _, f)| D::len(f) > 0));
        let summands = (0..dimension.min(1)).collect();
        Self { domain: equation.0.domain, dimension, denominator, rules, summands }
    }

    /// Both over the least common denominator.
    fn aligned(&self, other: &Self) -> Result<[Self; 2]> {
        self.domain.check(other.domain)?;
        let common = D::gcd(&self.denominator, &other.denominator)?;
        let widen = |space: &Self, other: &Self| -> Result<Self> {
            let (mut space, factor) = (space.clone(), D::quotient(&other.denominator, &common)?);
            for f in space.rules.iter_mut().map(|(_, _, f)| f).chain([&mut space.denominator]) {
                *f = D::product(f, &factor)?;
            }
            Ok(space)
        };
        Ok([widen(self, other)?, widen(other, self)?])
    }

    pub(crate) fn sum(&self, other: &Self) -> Result<Self> {
        let dimension = check_dimension(self.dimension + other.dimension)?;
        let ([mut a, b], offset) = (self.aligned(other)?, self.dimension);
        a.rules.extend(b.rules.into_iter().map(|(i, j, f)| (i + offset, j + offset, f)));
        a.summands.extend(b.summands.iter().map(|i| i + offset));
        Ok(Self { dimension, ..a })
    }

    /// The generators are the products of one from each.
    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        let dimension = check_dimension(self.dimension.saturating_mul(other.dimension))?;
        let [a, b] = self.aligned(other)?;
        let pair = |i: usize, k: usize| i * b.dimension + k;
        let mut rules = Vec::new();
        for (i, j, f) in &a.rules {
            rules.extend((0..b.dimension).map(|k| (pair(*i, k), pair(*j, k), f.clone())));
        }
        for (i, j, f) in &b.rules {
            rules.extend((0..a.dimension).map(|k| (pair(k, *i), pair(k, *j), f.clone())));
        }
        let pairs = |&i: &usize| b.summands.iter().map(move |&k| pair(i, k));
        let summands = a.summands.iter().flat_map(pairs).collect();
        Ok(Self { dimension, rules, summands, ..a })
    }

    /// Whether the function is the first generator.
    pub(crate) fn is_simple(&self) -> bool {
        self.summands == [0]
    }

    /// A positive power of the first generator. The generators are the monomials of that degree.
    pub(crate) fn power(&self, exponent: u64) -> Result<Self> {
        if self.dimension == 0 {
            return Ok(self.clone());
        }
        let mut monomials = vec![vec![0; self.dimension]];
        monomials[0][0] = exponent;
        let mut indices = HashMap::from([(monomials[0].clone(), 0)]);
        let (mut rules, mut done) = (Vec::new(), 0);
        while let Some(monomial) = monomials.get(done).cloned() {
            for (i, j, f) in self.rules.iter().filter(|(i, _, _)| monomial[*i] > 0) {
                let mut moved = monomial.clone();
                moved[*i] -= 1;
                moved[*j] += 1;
                let index = *indices.entry(moved).or_insert_with_key(|moved| {
                    monomials.push(moved.clone());
                    monomials.len() - 1
                });
                rules.push((done, index, D::multiple(f, monomial[*i].into())));
            }
            check_dimension(monomials.len())?;
            done += 1;
        }
        Ok(Self { dimension: done, rules, ..self.clone() })
    }

    /// The generators at a polynomial that is not constant, by the chain rule.
    pub(crate) fn compose(&self, inner: &[D::Value]) -> Result<Self> {
        let domain = self.domain;
        check_dimension(self.dimension)?;
        let len = (self.degree() + 1).saturating_mul(inner.len() - 1) + 1;
        if len > MAX_DEGREE {
            return Err(DEGREE_TOO_LARGE);
        }
        let slope = |(k, coeff)| domain.times(&domain.integer(k), coeff);
        let slope: Vec<_> = (1..).zip(&inner[1..]).map(slope).collect();
        let at_inner = |f| composed(domain, &D::coeffs(f), inner, len);
        let mut lists = vec![at_inner(&self.denominator)?];
        for (_, _, f) in &self.rules {
            lists.push(domain.convolve(&at_inner(f)?, &slope, len)?);
        }
        let mut polys = domain.polys(lists)?;
        let denominator = polys.remove(0);
        let rules = self.rules.iter().zip(polys).map(|(&(i, j, _), f)| (i, j, f)).collect();
        Ok(Self { denominator, rules, ..self.clone() })
    }

    pub(crate) fn degree(&self) -> usize {
        let lens = self.rules.iter().map(|(_, _, f)| D::len(f));
        lens.fold(D::len(&self.denominator), usize::max) - 1
    }

    pub(super) fn check_size(&self) -> Result<()> {
        let degree = self.degree();
        let is_small = degree <= MAX_DEGREE && degree * self.dimension.pow(3) <= MAX_COEFFS;
        if is_small { Ok(()) } else { Err(DEGREE_TOO_LARGE) }
    }

    pub(super) fn image(&self, field: Field) -> Option<Space<Field>> {
        let denominator = Some(D::image(&self.denominator, field)).filter(|q| !q.is_zero())?;
        let rules = self.rules.iter().map(|(i, j, f)| (*i, *j, D::image(f, field))).collect();
        let (dimension, summands) = (self.dimension, self.summands.clone());
        Some(Space { domain: field, dimension, denominator, rules, summands })
    }

    /// The memory of the coordinates of derivative k, which have up to k times the degree of a rule,
    /// at a word for each coefficient.
    pub(super) fn column_need(&self, k: usize) -> Need {
        (Need::of::<D::Poly>(1) + Need::words(k * self.degree() + 1)).times(self.dimension)
    }

    /// The coordinates of the function.
    pub(super) fn start(&self) -> Vec<D::Poly> {
        let coordinate = |i| small_poly(self.domain, &[self.summands.contains(&i).into()]);
        (0..self.dimension).map(coordinate).collect()
    }

    /// From the coordinates of derivative k times q^k, those of the next times q^(k + 1).
    pub(super) fn differentiate(&self, column: &[D::Poly], k: usize) -> Result<Vec<D::Poly>> {
        checkpoint(self.rules.len() * (column.iter().map(D::len).max().unwrap_or(0) + 64));
        let q = &self.denominator;
        let slope = D::multiple(&D::derivative(q), -(k as i128));
        let own = |w| Ok(D::sum(&D::product(q, &D::derivative(w))?, &D::product(&slope, w)?));
        let mut next = column.iter().map(own).collect::<Result<Vec<_>>>()?;
        for (i, j, f) in self.rules.iter().filter(|(i, _, _)| D::len(&column[*i]) > 0) {
            next[*j] = D::sum(&next[*j], &D::product(f, &column[*i])?);
        }
        Ok(next)
    }

    /// Whether the function solves the equation with these coefficients, by the rules alone.
    pub(super) fn satisfies(&self, coeffs: &[D::Poly]) -> Result<bool> {
        // Two columns, and sums that are as long as a column and a coefficient together.
        let longest = coeffs.iter().map(D::held).max().unwrap_or_default();
        (self.column_need(coeffs.len()).times(3) + longest.times(self.dimension + 3)).request()?;
        let mut column = self.start();
        let mut sums = vec![small_poly(self.domain, &[]); self.dimension];
        for (k, coeff) in coeffs.iter().enumerate() {
            if k > 0 {
                column = self.differentiate(&column, k - 1)?;
            }
            for (sum, w) in sums.iter_mut().zip(&column) {
                *sum = D::sum(&D::product(sum, &self.denominator)?, &D::product(coeff, w)?);
            }
        }
        Ok(sums.iter().all(|sum| D::len(sum) == 0))
    }
}
