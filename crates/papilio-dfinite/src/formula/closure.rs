//! The differential equation of a formula, from those of its parts.

use papilio_crt::{IntPoly, Rational};

use super::algebraic::{Bounds, extension};
use super::expansion::Expansion;
use super::exponent::Exponent;
use super::fault::{Cause, Fault};
use super::node::{Class, Node, Step, fold, root};
use super::quotient::{Budget, LONG_DIVISOR, Quotient};
use crate::closure::{Extension, Space};
use crate::domain::Rationals;
use crate::error::Error;
use crate::operator::Equation;
use crate::series::{Elementary, Series};
use crate::truncated::Function;

/// A part, and its value by the operations of [`Series`] or why they give none. In the second case
/// it is algebraic, and is worked out once it is clear that no larger part is.
struct Part<'a> {
    nodes: &'a [Node],
    value: Result<Quotient, Fault>,
}

pub(super) fn value(nodes: &[Node], budget: Budget) -> Result<Quotient, Fault> {
    let part = fold(nodes, |nodes, operands: Vec<Part<'_>>| {
        let Node { step, at, class, .. } = root(nodes);
        let operate = |values| operate(step, values, budget).map_err(|cause| cause.at(*at));
        let value = match step {
            Step::Call(function) => Ok(call(*function, nodes, &operands[0], budget)?),
            _ if *class == Class::Any => Ok(operands
                .into_iter()
                .map(|part| part.close(budget))
                .collect::<Result<_, _>>()
                .and_then(operate)?),
            _ => operands
                .into_iter()
                .map(|part| part.value)
                .collect::<Result<_, _>>()
                .and_then(operate),
        };
        Ok::<_, Fault>(Part { nodes, value })
    });
    part?.close(budget)
}

pub(super) fn series(nodes: &[Node], budget: Budget) -> Result<Series<Rationals>, Fault> {
    value(nodes, budget)?.into_series(budget).map_err(|error| Cause::from(error).at(root(nodes).at))
}

fn operate(step: &Step, operands: Vec<Quotient>, budget: Budget) -> Result<Quotient, Cause> {
    let mut operands = operands.into_iter();
    Ok(match (step, operands.next(), operands.next()) {
        (Step::Polynomial(terms), ..) => Quotient::polynomial(terms, budget)?,
        (Step::Add, Some(a), Some(b)) => a.add(b, budget)?,
        (Step::Mul, Some(a), Some(b)) => a.mul(b, budget)?,
        (Step::Power(exponent), Some(base), _) => power(base, *exponent, budget)?,
        _ => return Err(Cause::VariableExponent),
    })
}

/// Unless the exponent is natural, the base needs an equation of order 1.
fn power(base: Quotient, exponent: Exponent, budget: Budget) -> Result<Quotient, Cause> {
    let raise = |base: Quotient| match exponent.is_negative {
        true => base.inverse(budget)?.pow(exponent.size, budget),
        false => base.pow(exponent.size, budget),
    };
    if exponent.degree == 1 {
        return Ok(raise(base)?);
    } else if let Some(mut coeffs) = base.as_poly().filter(|coeffs| coeffs.len() <= 1) {
        return Ok(raise(Quotient::constant(exponent.root(&coeffs.pop().unwrap_or_default())?))?);
    }
    // The lowest term of a solution is free. It has a root of its own, and the rest starts with 1.
    let series = base.into_series(budget)?;
    let lowest = (0..).zip(series.initial_terms()).find(|(_, term)| !term.is_zero());
    let Some((low, coeff)) = lowest.filter(|(low, _)| low % exponent.degree == 0) else {
        return Err(Cause::NotRational("the lowest term has no root"));
    };
    let term = |coeff, low| Quotient::constant(coeff).mul(Quotient::monomial(low, budget)?, budget);
    let root = term(exponent.root(coeff)?, low / exponent.degree)?;
    let unit = term(coeff.clone(), low)?.inverse(budget)?.mul(series.clone().into(), budget)?;
    let unit = unit.into_series(budget)?.pow_fraction(&exponent.value())?;
    Ok(raise(root)?.mul(unit.into(), budget)?)
}

/// The value of the nodes, which apply a function to a part.
fn call(
    function: Function,
    nodes: &[Node],
    argument: &Part<'_>,
    budget: Budget,
) -> Result<Quotient, Fault> {
    let at = root(nodes).at;
    let here = |error: Error| Cause::from(error).at(at);
    let (value, class) = (argument.value.as_ref().ok(), root(argument.nodes).class);
    let outer = elementary(function).map_err(here)?;
    if let (Some(outer), Some(inner)) = (&outer, value.and_then(Quotient::as_poly)) {
        if inner.first().is_some_and(|constant| !constant.is_zero()) {
            return Err(Cause::NOT_ZERO.at(at));
        }
        let [dimension, degree] = outer.shape();
        budget.check(dimension, (degree + 1) * inner.len().saturating_sub(1)).map_err(here)?;
        return Ok(outer.compose(&inner).map_err(here)?.into());
    } else if let (None, Some(value)) = (&outer, value) {
        match logarithm(value.clone(), budget) {
            Err(Cause::Series(Error::NotFirstOrder { .. })) if class < Class::Any => {}
            outcome => return outcome.map_err(|cause| cause.at(at)),
        }
    }

    // The logarithm solves x·y″ + y′ = 0.
    let of_logarithm = || Equation::new(Rationals, [vec![], vec![1], vec![0, 1]].map(IntPoly::new));
    let outer = Space::of(&outer.map_or_else(of_logarithm, |outer| Ok(outer.equation().clone()))?);
    let (fraction, unknown) = (value.and_then(Quotient::as_fraction), Cause::NotDFinite(function));
    if fraction.is_none() && class == Class::Any {
        return Err(unknown.at(at));
    }
    let mut expansion = Expansion::new(nodes)?;
    let inner = match fraction {
        Some([top, bottom]) => {
            budget.check(outer.dimension, 2 * top.len().max(bottom.len())).map_err(here)?;
            Extension(vec![-top, bottom.clone()])
        }
        None => field_of(argument.nodes, outer.dimension, budget).map_err(|fault| {
            let is_limit = fault.lacks_memory() || fault.cause == Budget::EXCEEDED.into();
            if is_limit { fault } else { unknown.at(at) }
        })?,
    };
    let series = inner.substitute(&outer).and_then(|space| spanned(space, &mut expansion));
    Ok(series.map_err(here)?.into())
}

/// The series of a function, but for the logarithm, which has none at 0.
fn elementary(function: Function) -> Result<Option<Series<Rationals>>, Error> {
    let elementary = match function {
        Function::Log => return Ok(None),
        // These are quotients by a cosine.
        Function::Tan | Function::Tanh => return Err(Error::NotFirstOrder { order: 2 }),
        Function::Exp => Elementary::Exp,
        Function::Sin => Elementary::Sin,
        Function::Cos => Elementary::Cos,
        Function::Sinh => Elementary::Sinh,
        Function::Cosh => Elementary::Cosh,
        Function::Asin => Elementary::Asin,
        Function::Atan => Elementary::Atan,
        Function::Asinh => Elementary::Asinh,
        Function::Atanh => Elementary::Atanh,
    };
    Series::elementary(Rationals, elementary).map(Some)
}

/// The argument needs an equation of order 1.
fn logarithm(argument: Quotient, budget: Budget) -> Result<Quotient, Cause> {
    let series = argument.into_series(budget)?;
    if series.terms(1)? != [1.into()] {
        return Err(Cause::NOT_ONE);
    }
    budget.check(2, 2 * series.shape()[1])?;
    Ok(series.derivative()?.try_div(&series)?.integral()?.into())
}

/// The field of an algebraic power series, unless a space of `copies` times its degree is too large.
fn field_of(nodes: &[Node], copies: usize, budget: Budget) -> Result<Extension, Fault> {
    let bounds = Bounds::new(nodes)?;
    budget.check(copies * bounds.degree, bounds.height_times(bounds.degree))?;
    extension(&mut Expansion::new(nodes)?, &bounds)
}

/// The function of a space, with its free terms from series arithmetic.
fn spanned(space: Space<Rationals>, terms: &mut Expansion<'_>) -> Result<Series<Rationals>, Error> {
    Series::spanned(space, usize::MAX, |len| {
        terms.exact(len).map_err(|fault| match fault.cause {
            Cause::Series(error) => error,
            // The first run has ruled out all other causes.
            _ => Error::TooLarge { what: "cancellation among the first terms" },
        })
    })
}

impl Part<'_> {
    fn close(self, budget: Budget) -> Result<Quotient, Fault> {
        let Node { at, class, .. } = *root(self.nodes);
        match self.value {
            Err(_) if class == Class::Algebraic => algebraic(self.nodes, budget)
                .map_err(|fault| fault.cause.at(fault.at.unwrap_or(at))),
            // A long polynomial is kept as a sum of series, whose equation has a higher order.
            Err(Fault { cause: Cause::Series(Error::NotFirstOrder { .. }), at }) => {
                Err(Fault { cause: LONG_DIVISOR.into(), at })
            }
            value => value,
        }
    }
}

/// The value of an algebraic part, by its minimal polynomial.
fn algebraic(nodes: &[Node], budget: Budget) -> Result<Quotient, Fault> {
    let (at, pole) = (root(nodes).at, Expansion::new(nodes)?.pole);
    // A power of x makes it a power series. One that does not fit a word fails the bounds too.
    let (mut nodes, pole) = (nodes.to_vec(), u64::try_from(pole).unwrap_or(u64::MAX));
    for step in [Step::Polynomial([(pole, Rational::from(1))].into()), Step::Mul] {
        nodes.push(Node::after(&nodes, step, at));
    }
    let field = field_of(&nodes, 1, budget)?;
    let value = match &field.0[..] {
        [top, bottom] => {
            Quotient::from(bottom.clone()).inverse(budget)?.mul((-top).into(), budget)?
        }
        _ => spanned(field.space()?, &mut Expansion::new(&nodes)?)?.into(),
    };
    Ok(value.mul(Quotient::monomial(pole, budget)?.inverse(budget)?, budget)?)
}
