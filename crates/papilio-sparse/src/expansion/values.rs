//! The results of a program's steps, as polynomials and their fractions.

use std::rc::Rc;

use super::coefficients::Coefficients;
use super::terms::{Arithmetic, Terms, product_work};
use crate::error::{Error, Result};
use crate::program::{Program, Ring, determinant};

/// The work of an operation on single terms.
const STEP_WORK: u64 = 32;

/// A single term is kept apart, so that a monomial costs only the variables that it has.
#[derive(Clone, Default)]
pub(crate) enum Value<C: Coefficients> {
    #[default]
    Zero,
    Term(Box<Term<C>>),
    Sum(Rc<Terms<C>>),
    /// Two polynomials, the second of which does not divide the first.
    Fraction(Rc<[Self; 2]>),
}

#[derive(Clone)]
pub(crate) struct Term<C: Coefficients> {
    coeff: C::Coeff,
    /// Ascending variables, each with its exponent.
    powers: Vec<(usize, u64)>,
}

impl<C: Coefficients> Value<C> {
    fn term(coeff: C::Coeff, powers: Vec<(usize, u64)>) -> Self {
        Self::Term(Box::new(Term { coeff, powers }))
    }

    /// From collected terms.
    fn of(terms: Rc<Terms<C>>) -> Self {
        match &terms.coeffs[..] {
            [] => Self::Zero,
            [coeff] => {
                let powers = terms.monomials.get(0).iter().copied().enumerate();
                Self::term(coeff.clone(), powers.filter(|&(_, exponent)| exponent > 0).collect())
            }
            _ => Self::Sum(terms),
        }
    }
}

impl<C: Coefficients> Arithmetic<'_, C> {
    /// The collected terms of a program's result.
    ///
    /// # Errors
    /// The budget or the memory runs out; a limit is passed; a division is by zero or inexact.
    pub(crate) fn expand(mut self, program: &Program) -> Result<Terms<C>> {
        program.run_need::<Self>().request()?;
        let result = program.run(&mut self)?;
        Rc::try_unwrap(self.collected(result)?).or_else(|shared| self.collect(&shared))
    }

    /// The terms of a polynomial, in order.
    pub(super) fn collected(&self, value: Value<C>) -> Result<Rc<Terms<C>>> {
        match value {
            Value::Sum(terms) if terms.is_collected() => Ok(terms),
            Value::Sum(terms) => {
                self.budget.spend(self.work(terms.len()))?;
                self.collect(&terms).map(Rc::new)
            }
            _ => self.appendable(value).map(Rc::new),
        }
    }

    /// The terms of a polynomial, in a list of their own.
    fn appendable(&self, value: Value<C>) -> Result<Terms<C>> {
        let value = match value {
            Value::Sum(terms) => match Rc::try_unwrap(terms) {
                Ok(terms) => return Ok(terms),
                Err(shared) => Value::Sum(shared),
            },
            value => value,
        };
        let mut terms = Terms::new(self.variables);
        self.add_to(&mut terms, &value).map(|()| terms)
    }

    fn add_to(&self, sum: &mut Terms<C>, value: &Value<C>) -> Result<()> {
        match value {
            Value::Zero => Ok(()),
            Value::Term(term) => {
                self.budget.spend(self.work(1) + C::growth(&term.coeff) / 64)?;
                let mut exponents = vec![0; self.variables];
                term.powers.iter().for_each(|&(variable, exponent)| exponents[variable] = exponent);
                self.append(sum, term.coeff.clone(), &exponents)
            }
            Value::Sum(terms) => self.extend(sum, terms),
            Value::Fraction(_) => Err(papilio_field::Error::InexactDivision.into()),
        }
    }

    fn times_term(&self, mut a: Box<Term<C>>, b: &Term<C>) -> Result<Value<C>> {
        let work = product_work(C::growth(&a.coeff), C::growth(&b.coeff));
        self.budget.spend(STEP_WORK + work + (a.powers.len() + b.powers.len()) as u64)?;
        a.coeff = self.field.product(&a.coeff, &b.coeff);
        for &(variable, exponent) in &b.powers {
            match a.powers.binary_search_by_key(&variable, |power| power.0) {
                Ok(at) => {
                    let sum = a.powers[at].1.checked_add(exponent);
                    a.powers[at].1 = sum.ok_or(Error::ExponentOverflow)?;
                }
                Err(at) => a.powers.insert(at, (variable, exponent)),
            }
        }
        Ok(Value::Term(a))
    }

    fn term_power(&self, base: &Term<C>, exponent: u64) -> Result<Value<C>> {
        let half = C::growth(&base.coeff).saturating_mul(exponent) / 2;
        self.budget.spend(product_work(half, half).saturating_add(STEP_WORK))?;
        let raise = |&(variable, degree): &(usize, u64)| {
            Ok((variable, degree.checked_mul(exponent).ok_or(Error::ExponentOverflow)?))
        };
        let powers = base.powers.iter().map(raise).collect::<Result<_>>()?;
        Ok(Value::term(self.field.power(&base.coeff, exponent)?, powers))
    }

    /// Bird's method takes a product and a sum size⁴/3 times.
    pub(super) fn foresee_determinant(&self, size: usize) -> Result<()> {
        self.budget.foresee(self.work(size.saturating_pow(4)))
    }

    /// The numerator and the denominator.
    fn parts(&self, value: Value<C>) -> [Value<C>; 2] {
        match value {
            Value::Fraction(parts) => Rc::unwrap_or_clone(parts),
            _ => [value, self.natural(&[1])],
        }
    }

    /// The quotient of two polynomials.
    fn quotient(&self, a: Value<C>, b: Value<C>) -> Result<Value<C>> {
        match Value::of(self.collected(b)?) {
            Value::Zero => Err(papilio_field::Error::DivisionByZero.into()),
            Value::Term(b) if b.powers.is_empty() => {
                self.mul(a, &Value::term(self.field.inverse(&b.coeff)?, Vec::new()))
            }
            b => {
                let (a, b) = (self.collected(a)?, self.collected(b)?);
                Ok(match self.exact_quotient(&a, &b)? {
                    Some(quotient) => Value::Sum(Rc::new(quotient)),
                    None => Value::Fraction(Rc::new([a, b].map(Value::of))),
                })
            }
        }
    }
}

impl<C: Coefficients> Ring for Arithmetic<'_, C> {
    type Value = Value<C>;

    fn steps_per_operation(&self) -> usize {
        STEP_WORK as usize
    }

    fn len(value: &Value<C>) -> usize {
        if let Value::Sum(terms) = value { terms.len() } else { 0 }
    }

    fn natural(&self, words: &[u64]) -> Value<C> {
        Value::term(self.field.natural(words), Vec::new())
    }

    fn variable(&self, index: usize) -> Value<C> {
        Value::term(self.one(), vec![(index, 1)])
    }

    fn neg(&self, a: Value<C>) -> Result<Value<C>> {
        self.mul(a, &Value::term(self.field.negative(self.one()), Vec::new()))
    }

    fn add(&self, a: Value<C>, b: &Value<C>) -> Result<Value<C>> {
        if let (Value::Fraction(_), _) | (_, Value::Fraction(_)) = (&a, b) {
            let ([a, c], [b, d]) = (self.parts(a), self.parts(b.clone()));
            let sum = self.add(self.mul(a, &d)?, &self.mul(b, &c)?)?;
            return self.quotient(sum, self.mul(c, &d)?);
        }
        let mut sum = self.appendable(a)?;
        self.add_to(&mut sum, b)?;
        Ok(Value::Sum(Rc::new(sum)))
    }

    fn mul(&self, a: Value<C>, b: &Value<C>) -> Result<Value<C>> {
        match (a, b) {
            (Value::Term(a), Value::Term(b)) => self.times_term(a, b),
            (a @ Value::Fraction(_), _) | (a, Value::Fraction(_)) => {
                let ([a, c], [b, d]) = (self.parts(a), self.parts(b.clone()));
                self.quotient(self.mul(a, &b)?, self.mul(c, &d)?)
            }
            (a, _) => {
                let (a, b) = (self.collected(a)?, self.collected(b.clone())?);
                Ok(Value::Sum(Rc::new(self.product(&a, &b)?)))
            }
        }
    }

    fn div(&mut self, a: Value<C>, b: &Value<C>) -> Result<Value<C>> {
        let ([a, c], [b, d]) = (self.parts(a), self.parts(b.clone()));
        self.quotient(self.mul(a, &d)?, self.mul(b, &c)?)
    }

    fn pow(&self, base: &Value<C>, exponent: u64) -> Result<Value<C>> {
        match base {
            Value::Zero => Ok(Value::Zero),
            Value::Term(term) => self.term_power(term, exponent),
            Value::Sum(_) => match Value::of(self.collected(base.clone())?) {
                Value::Sum(terms) => Ok(Value::Sum(Rc::new(self.power(&terms, exponent)?))),
                short => self.pow(&short, exponent),
            },
            Value::Fraction(parts) => {
                let [a, b] = &**parts;
                Ok(Value::Fraction(Rc::new([self.pow(a, exponent)?, self.pow(b, exponent)?])))
            }
        }
    }

    fn det(&self, entries: &[&Value<C>], size: usize) -> Result<Value<C>> {
        self.foresee_determinant(size)?;
        determinant(self, entries, size)
    }
}
