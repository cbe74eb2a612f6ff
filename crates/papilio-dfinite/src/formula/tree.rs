//! Building a formula, and the questions that it answers.

use papilio_crt::{Rational, UBig};
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Growing, checkpoint};

use super::expansion::constant;
use super::exponent::Exponent;
use super::fault::{Cause, Fault};
use super::node::{Node, Step, Terms, last_part, root};
use super::quotient::Budget;
use super::{closure, far_term, terms};
use crate::domain::Rationals;
use crate::series::Series;
use crate::truncated::Function;

/// An expression in x, built as on a stack: each operation takes its operands from the top.
///
/// `at` is any number, such as an offset in a text, that a [`Fault`] of the operation names. An
/// operation without its operands panics.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    nodes: Vec<Node>,
}

#[expect(clippy::missing_errors_doc, reason = "a `Fault` says why there is no such series")]
impl Formula {
    /// Pushes coeff·x^exponent.
    pub fn monomial(&mut self, coeff: Rational, exponent: u64, at: usize) -> Result<(), Fault> {
        let term = (!coeff.is_zero()).then_some((exponent, coeff));
        self.push(Step::Polynomial(term.into_iter().collect()), at)
    }

    /// Adds the two values on top. The terms of a polynomial stay one node.
    pub fn add(&mut self, at: usize) -> Result<(), Fault> {
        let Some([long, short]) = self.two_polynomials() else { return self.push(Step::Add, at) };
        if long.len() < short.len() {
            std::mem::swap(long, short);
        }
        for (exponent, coeff) in std::mem::take(short) {
            let sum = &long.remove(&exponent).unwrap_or_default() + &coeff;
            long.extend((!sum.is_zero()).then_some((exponent, sum)));
        }
        let sum = std::mem::take(long);
        self.nodes.truncate(self.nodes.len() - 2);
        self.push(Step::Polynomial(sum), at)
    }

    /// Multiplies the two values on top.
    pub fn mul(&mut self, at: usize) -> Result<(), Fault> {
        if let Some([a, b]) = self.two_polynomials()
            && let (Some((i, a)), Some((j, b))) = (only_term(a), only_term(b))
            && let Some(exponent) = i.checked_add(j)
        {
            let coeff = a * b;
            self.nodes.truncate(self.nodes.len() - 2);
            return self.monomial(coeff, exponent, at);
        }
        self.push(Step::Mul, at)
    }

    /// Raises the value on top to a number, whose two parts must fit a word each.
    pub fn pow(&mut self, exponent: &Rational, at: usize) -> Result<(), Fault> {
        let exponent = Exponent::new(exponent).map_err(|cause| cause.at(at))?;
        if let Step::Polynomial(terms) = &root(&self.nodes).step
            && let Some((power, coeff)) = only_term(terms)
            && (exponent.is_natural() || power == 0 && exponent.degree == 1)
            && let Some(power) = power.checked_mul(exponent.size)
        {
            exponent.check_size(coeff.height_bits()).map_err(|error| Cause::from(error).at(at))?;
            let coeff = coeff.pow(exponent.size)?;
            self.nodes.pop();
            return self.monomial(
                if exponent.is_negative { coeff.inv()? } else { coeff },
                power,
                at,
            );
        }
        self.push(Step::Power(exponent), at)
    }

    /// Raises the second value to the one on top, which is worked out if it has no variable.
    pub fn raise(&mut self, at: usize) -> Result<(), Fault> {
        let part = last_part(&self.nodes);
        if root(part).has_variable {
            return self.push(Step::Raise, at);
        }
        let exponent = constant(part)?;
        self.nodes.truncate(self.nodes.len() - part.len());
        self.pow(&exponent, at)
    }

    /// Applies a function to the value on top.
    pub fn call(&mut self, function: Function, at: usize) -> Result<(), Fault> {
        self.push(Step::Call(function), at)
    }

    /// The series with its differential equation.
    pub fn to_series(&self) -> Result<Series<Rationals>, Fault> {
        closure::series(&self.nodes, Budget::of_size(u64::MAX))
    }

    /// The first `count` coefficients.
    pub fn terms(&self, count: usize) -> Result<Vec<Rational>, Fault> {
        terms::exact(&self.nodes, count)
    }

    /// Their residues.
    pub fn terms_mod(&self, field: Field, count: usize) -> Result<Vec<Elem>, Fault> {
        terms::modular(&self.nodes, field, count)
    }

    /// The coefficient of x^`index`.
    pub fn nth(&self, index: &UBig) -> Result<Rational, Fault> {
        far_term::exact(&self.nodes, index)
    }

    /// Its residue.
    pub fn nth_mod(&self, field: Field, index: &UBig) -> Result<Elem, Fault> {
        far_term::modular(&self.nodes, field, index)
    }

    fn push(&mut self, step: Step, at: usize) -> Result<(), Fault> {
        checkpoint(64);
        if self.nodes.len() == self.nodes.capacity() {
            Growing::default().reserve(&mut self.nodes, 1)?;
        }
        self.nodes.push(Node::after(&self.nodes, step, at));
        Ok(())
    }

    fn two_polynomials(&mut self) -> Option<[&mut Terms; 2]> {
        match self.nodes.last_chunk_mut()?.each_mut().map(|node| &mut node.step) {
            [Step::Polynomial(a), Step::Polynomial(b)] => Some([a, b]),
            _ => None,
        }
    }
}

fn only_term(terms: &Terms) -> Option<(u64, &Rational)> {
    terms.first_key_value().filter(|_| terms.len() == 1).map(|(&exponent, coeff)| (exponent, coeff))
}
