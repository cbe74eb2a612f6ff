//! The value of an expression in one variable.

use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use super::number::{natural, signed};
use super::value::{Term, Value};
use crate::MAX_DEGREE;
use crate::error::{ErrorKind, Parsed, excerpt};
use crate::memory::try_push;
use crate::syntax::{Expression, Node, Op};

pub(super) fn polynomial(expression: &Expression<'_>, field: Field) -> Parsed<Poly> {
    let start = expression.nodes.first().map_or(0, |node| node.at);
    check(expression, field)?;
    // The terms that end the expression, which are most of a long one, go straight to their places.
    let term = |node: &Node| monomial(node.op, field);
    let (count, len) = (expression.nodes.iter().rev().map_while(term))
        .fold((0, 0), |(count, len), term| (count + 1, len.max(term.degree + 1)));
    let (head, tail) = expression.nodes.split_at(expression.nodes.len() - count);

    let mut stack = Stack::new(Value::default());
    for &Node { op, at } in head {
        step(&mut stack, op, expression, field).map_err(|kind| kind.at(at))?;
    }
    let mut coeffs = stack.top.into_dense(len, field).map_err(|kind| kind.at(start))?;
    for Term { coeff, degree } in tail.iter().filter_map(term) {
        coeffs[degree] = field.add(coeffs[degree], coeff);
    }
    Ok(Poly::new(field, coeffs))
}

#[inline(always)]
fn monomial(op: Op, field: Field) -> Option<Term> {
    let Op::AddMonomial { negative, exponent, coefficient, .. } = op else { return None };
    Some(Term {
        coeff: signed(negative, field.elem(coefficient), field),
        degree: exponent as usize,
    })
}

/// The value of an expression that has no variable.
pub(super) fn constant(expression: &Expression<'_>, field: Field) -> Parsed<Elem> {
    Ok(polynomial(expression, field)?.coeffs().first().copied().unwrap_or(Elem::ZERO))
}

/// A stack that is never empty. The parser emits no operator without its operands.
struct Stack<T> {
    below: Vec<T>,
    top: T,
}

impl<T: Default> Stack<T> {
    fn new(top: T) -> Self {
        Self { below: Vec::new(), top }
    }

    fn push(&mut self, value: T) -> Result<(), ErrorKind> {
        try_push(&mut self.below, std::mem::replace(&mut self.top, value))
    }

    fn pop(&mut self) -> T {
        std::mem::replace(&mut self.top, self.below.pop().unwrap_or_default())
    }
}

/// Finds, before any arithmetic, every fault that does not depend on the coefficients. It bounds
/// each degree as though no terms cancelled.
fn check(expression: &Expression<'_>, field: Field) -> Parsed<()> {
    if let [first, second, ..] = expression.variables[..] {
        let (first, at) = (excerpt(first.name), second.at);
        return Err(ErrorKind::SecondVariable { first, second: excerpt(second.name) }.at(at));
    }
    let mut degrees = Stack::new(0u64);
    for &Node { op, at } in &expression.nodes {
        match op {
            Op::Word(_) | Op::Long(_) => degrees.push(0).map_err(|kind| kind.at(at))?,
            Op::Variable(_) => degrees.push(1).map_err(|kind| kind.at(at))?,
            Op::AddMonomial { exponent, .. } => degrees.top = degrees.top.max(exponent.into()),
            Op::Add | Op::Sub => degrees.top = degrees.pop().max(degrees.top),
            Op::Mul => degrees.top = degrees.pop().saturating_add(degrees.top),
            Op::Div => _ = degrees.pop(),
            Op::Neg => {}
            Op::Power { negative: true, .. } if degrees.top > 0 => {
                return Err(ErrorKind::NegativePower.at(at));
            }
            Op::Power { exponent, .. } => degrees.top = degrees.top.saturating_mul(exponent),
            Op::Raise => return Err(ErrorKind::Exponent.at(at)),
            Op::Modulo(modulus) if modulus == field.modulus() => {}
            Op::Modulo(modulus) => {
                let (stated, prime) = (modulus.to_string(), field.modulus());
                return Err(ErrorKind::OtherModulus { stated, prime }.at(at));
            }
            Op::Call { function, .. } => {
                return Err(ErrorKind::Function(excerpt(expression.functions[function])).at(at));
            }
        }
        if degrees.top > MAX_DEGREE {
            return Err(ErrorKind::DegreeTooLarge.at(at));
        }
    }
    Ok(())
}

#[inline(always)]
fn step(
    stack: &mut Stack<Value>,
    op: Op,
    expression: &Expression<'_>,
    field: Field,
) -> Result<(), ErrorKind> {
    match op {
        Op::Word(word) => stack.push(Value::constant(field.elem(word))),
        Op::Long(index) => {
            stack.push(Value::constant(natural(expression.long_numbers[index], field)))
        }
        Op::Variable(_) => stack.push(Value::Term(Term { coeff: field.one(), degree: 1 })),
        Op::AddMonomial { .. } => {
            monomial(op, field).map_or(Ok(()), |term| stack.top.add_term(term, field))
        }
        Op::Neg => stack.top.negate(field),
        Op::Power { negative, exponent } => stack.top.raise(negative, exponent, field),
        Op::Add | Op::Sub => {
            let mut right = stack.pop();
            if op == Op::Sub {
                right.negate(field)?;
            }
            stack.top.add(right, field)
        }
        Op::Mul => {
            let right = stack.pop();
            stack.top.multiply(right, field)
        }
        Op::Div => {
            let right = stack.pop();
            stack.top.divide(right, field)
        }
        // `check` has dealt with these.
        Op::Modulo(_) | Op::Raise | Op::Call { .. } => Ok(()),
    }
}
