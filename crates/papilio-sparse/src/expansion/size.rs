//! A proven lower bound on the terms of a program's result, so that hopeless work is not begun.
//!
//! Short values are expanded, and the others are followed by bounds. Those rest on this lemma. Call
//! the terms of f with its highest, or its lowest, exponent of one variable a *face*, and say that f
//! has *rank* r if r faces in turn each drop a term. Then a nonzero multiple F of f^e whose degree
//! is below p has at least C(e + r, r) terms. For r = 1 this is Hajós's lemma.
//!
//! Proof: let the first face of f be in x, and that of F have the exponent k. The face of F is a
//! multiple of the e-th power of a polynomial of rank r − 1. Its other terms are those of
//! x·∂F/∂x − k·F, a nonzero multiple of f^(e − 1). Pascal's rule adds the two bounds. Both steps
//! keep a factor of F that lacks x, so the bounds of factors without a common variable multiply.

use papilio_field::Field;
use papilio_runtime::internal::Need;

use super::budget::Budget;
use super::terms::{Arithmetic, Terms};
use super::values::Value;
use crate::error::{Error, Result};
use crate::poly::digits;
use crate::program::{Program, Ring, determinant};

/// A product or a power that may have more terms than this is not expanded.
const SHORT: u64 = 1 << 8;

/// The program's result has at least so many terms in this field. It is 0 where nothing is known.
pub(crate) fn least_terms(program: &Program, field: Field, budget: &Budget) -> u64 {
    let variables = program.variables();
    let mut ring = Sizes(Arithmetic { field, variables, max_terms: usize::MAX, budget });
    let size = (program.run_need::<Sizes<'_>>().request().map_err(Error::from))
        .and_then(|()| program.run(&mut ring))
        .and_then(|result| ring.size(&result));
    size.map_or(0, |size| size.least)
}

/// C(n + k, k), or the largest number if that is less.
fn binomial(n: u64, k: u64) -> u64 {
    let next = |c: u64, i: u64| {
        let product = u128::from(c).checked_mul(u128::from(n.max(k)) + u128::from(i))?;
        u64::try_from(product / u128::from(i)).ok()
    };
    (1..=n.min(k)).try_fold(1, next).unwrap_or(u64::MAX)
}

/// A set of variables, by their indices modulo 128. Sets that seem disjoint are so.
type Variables = u128;

/// A power of a polynomial.
#[derive(Clone, Copy)]
struct Factor {
    variables: Variables,
    rank: u64,
    exponent: u64,
}

/// What is known of a polynomial. The largest number stands for all above it.
#[derive(Clone)]
struct Size {
    /// Bounds on the terms.
    least: u64,
    most: u64,
    /// A bound on the total degree.
    degree: u64,
    /// At least those that occur.
    variables: Variables,
    /// Some that divide it. No two have a common variable.
    factors: Vec<Factor>,
    /// The terms of a face that are affinely independent, so that those of its powers never meet.
    simplex: u64,
}

impl Size {
    fn of(terms: &Terms<Field>) -> Self {
        let mut face: Vec<&[u64]> = terms.monomials.iter().collect();
        let (mut variables, mut rank, mut simplex) = (0, 0, 1);
        for variable in 0..terms.monomials.variables() {
            let occurs = terms.monomials.iter().any(|monomial| monomial[variable] > 0);
            variables |= Variables::from(occurs) << (variable % 128);

            let exponents = || face.iter().map(|monomial| monomial[variable]);
            let ends = [exponents().min(), exponents().max()].into_iter().flatten();
            let counted = ends.map(|end| (exponents().filter(|&e| e == end).count(), end));
            if let Some((kept, end)) = counted.max().filter(|&(kept, _)| kept < face.len()) {
                // A term that is dropped alone lies outside the affine hull of the others.
                simplex = if kept + 1 == face.len() { simplex + 1 } else { 1 };
                rank += 1;
                face.retain(|monomial| monomial[variable] == end);
            }
        }
        let (len, degree) = (terms.len() as u64, terms.monomials.total_degree().unwrap_or(0));
        let factors = Vec::from_iter((rank > 0).then_some(Factor { variables, rank, exponent: 1 }));
        let degree = degree.try_into().unwrap_or(u64::MAX);
        Self { least: len, most: len, degree, variables, factors, simplex: simplex.min(len) }
    }

    fn sum(&self, other: &Self) -> Self {
        let least = |a: &Self, b: &Self| a.least.saturating_sub(b.most);
        Self {
            least: least(self, other).max(least(other, self)),
            most: self.most.saturating_add(other.most),
            degree: self.degree.max(other.degree),
            variables: self.variables | other.variables,
            factors: Vec::new(),
            simplex: 0,
        }
    }

    fn product(&self, other: &Self) -> Self {
        let mut all = [&self.factors[..], &other.factors].concat();
        all.sort_by_key(|factor| std::cmp::Reverse(binomial(factor.exponent, factor.rank)));
        let mut taken = 0;
        all.retain(|factor| {
            let is_apart = taken & factor.variables == 0;
            taken |= if is_apart { factor.variables } else { 0 };
            is_apart
        });
        let pairs = self.least.saturating_mul(other.least);
        let stay_apart = self.variables & other.variables == 0 || self.most.min(other.most) <= 1;
        Self {
            least: if stay_apart { pairs } else { pairs.min(1) },
            most: self.most.saturating_mul(other.most),
            degree: self.degree.saturating_add(other.degree),
            variables: self.variables | other.variables,
            factors: all,
            simplex: 0,
        }
    }

    fn power(&self, exponent: u64, field: Field) -> Self {
        // By Lucas's theorem, so many multinomial coefficients are not zero.
        let digits = digits(exponent, field);
        let multinomials = |terms: u64| match terms {
            0 => 0,
            _ => digits.iter().fold(1, |all, &d| binomial(d, terms - 1).saturating_mul(all)),
        };
        let raise = |it: &Factor| Factor { exponent: it.exponent.saturating_mul(exponent), ..*it };
        Self {
            least: multinomials(self.simplex).max(self.least.min(1)),
            most: multinomials(self.most),
            degree: self.degree.saturating_mul(exponent),
            variables: self.variables,
            factors: self.factors.iter().map(raise).collect(),
            simplex: 0,
        }
    }
}

#[derive(Clone)]
enum Known {
    Whole(Value<Field>),
    Size(Box<Size>),
}

impl Default for Known {
    fn default() -> Self {
        Self::Whole(Value::Zero)
    }
}

struct Sizes<'a>(Arithmetic<'a, Field>);

impl Sizes<'_> {
    fn size(&self, known: &Known) -> Result<Size> {
        let terms = match known {
            Known::Whole(value) => self.0.collected(value.clone())?,
            Known::Size(size) => {
                return self.0.budget.spend(self.0.work(1)).map(|()| *size.clone());
            }
        };
        self.0.budget.spend(self.0.work(terms.len()))?;
        Need::of::<&[u64]>(terms.len()).request()?;
        Ok(Size::of(&terms))
    }

    /// Applies the lemma.
    fn known(&self, mut size: Size) -> Known {
        if size.least > 0 && size.degree < self.0.field.modulus() {
            let bounds = size.factors.iter().map(|factor| binomial(factor.exponent, factor.rank));
            size.least = size.least.max(bounds.fold(1, u64::saturating_mul));
        }
        Known::Size(Box::new(size))
    }
}

impl Ring for Sizes<'_> {
    type Value = Known;

    fn steps_per_operation(&self) -> usize {
        self.0.steps_per_operation()
    }

    fn len(known: &Known) -> usize {
        if let Known::Whole(value) = known { Arithmetic::len(value) } else { 0 }
    }

    fn natural(&self, words: &[u64]) -> Known {
        Known::Whole(self.0.natural(words))
    }

    fn variable(&self, index: usize) -> Known {
        Known::Whole(self.0.variable(index))
    }

    fn neg(&self, a: Known) -> Result<Known> {
        if let Known::Whole(a) = a { self.0.neg(a).map(Known::Whole) } else { Ok(a) }
    }

    fn add(&self, a: Known, b: &Known) -> Result<Known> {
        match (a, b) {
            (Known::Whole(a), Known::Whole(b)) => self.0.add(a, b).map(Known::Whole),
            (a, _) => Ok(self.known(self.size(&a)?.sum(&self.size(b)?))),
        }
    }

    fn mul(&self, a: Known, b: &Known) -> Result<Known> {
        let pairs = (Self::len(&a) as u64).saturating_mul(Self::len(b) as u64);
        match (a, b) {
            (Known::Whole(a), Known::Whole(b)) if pairs <= SHORT => {
                self.0.mul(a, b).map(Known::Whole)
            }
            (a, _) => Ok(self.known(self.size(&a)?.product(&self.size(b)?))),
        }
    }

    fn div(&mut self, a: Known, b: &Known) -> Result<Known> {
        match (a, b) {
            (Known::Whole(a), Known::Whole(b)) => self.0.div(a, b).map(Known::Whole),
            (a, _) if matches!(self.size(b)?, Size { least: 1, degree: 0, .. }) => Ok(a),
            _ => Err(Error::NeedsProgram),
        }
    }

    fn pow(&self, base: &Known, exponent: u64) -> Result<Known> {
        let terms = Self::len(base) as u64;
        match base {
            Known::Whole(base) if binomial(exponent, terms.saturating_sub(1)) <= SHORT => {
                self.0.pow(base, exponent).map(Known::Whole)
            }
            _ => Ok(self.known(self.size(base)?.power(exponent, self.0.field))),
        }
    }

    fn det(&self, entries: &[&Known], size: usize) -> Result<Known> {
        self.0.foresee_determinant(size)?;
        determinant(self, entries, size)
    }
}
