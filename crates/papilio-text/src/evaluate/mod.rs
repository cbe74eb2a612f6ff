//! The value of an expression in one variable.

mod chain;
mod value;

use std::mem::take;

use chain::Chain;
use papilio_runtime::internal::checkpoint;
use value::{Term, Value, constant_term};

use crate::error::{ErrorKind, Parsed, excerpt};
use crate::limits::{MAX_DEGREE, MAX_POWER_BITS};
use crate::memory::{hold, try_push};
use crate::ring::Ring;
use crate::syntax::{Expression, Natural, Node, Op};

pub(crate) fn polynomial<R: Ring>(expression: &Expression<'_>, ring: R) -> Parsed<R::Poly> {
    let start = expression.start();
    check(expression, ring.prime())?;
    // The terms that end the expression, which are most of a long one, go straight to their places.
    let term = |node: &Node| monomial(node.op, ring);
    let (count, len) = (expression.nodes.iter().rev().map_while(term))
        .fold((0, 0), |(count, len), term| (count + 1, len.max(term.degree + 1)));
    let (head, tail) = expression.nodes.split_at(expression.nodes.len() - count);

    let mut stack = Stack::new(Chain::default());
    for &Node { op, at } in head {
        checkpoint(32);
        step(&mut stack, op, expression, ring).map_err(|kind| kind.at(at))?;
    }
    let coeffs = stack.top.value(ring).and_then(|value| take(value).into_dense(len, ring));
    let mut coeffs = coeffs.map_err(|kind| kind.at(start))?;
    tail.iter().filter_map(term).for_each(|term| term.add_to(&mut coeffs, ring));
    ring.poly(coeffs).map_err(|kind| kind.at(start))
}

#[inline(always)]
fn monomial<R: Ring>(op: Op, ring: R) -> Option<Term<R>> {
    let Op::AddMonomial { negative, exponent, coefficient, .. } = op else { return None };
    Some(Term { coeff: ring.signed(negative, ring.word(coefficient)), degree: exponent as usize })
}

/// The value of an expression that has no variable.
pub(crate) fn constant<R: Ring>(expression: &Expression<'_>, ring: R) -> Parsed<R::Coeff> {
    constant_term(polynomial(expression, ring)?, ring).map_err(|kind| kind.at(expression.start()))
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
fn check(expression: &Expression<'_>, prime: Option<u64>) -> Parsed<()> {
    if prime.is_none() {
        check_powers(expression)?;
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
            Op::Modulo(modulus) if Some(modulus) == prime => {}
            Op::Modulo(modulus) => {
                return Err(ErrorKind::wrong_modulus(modulus.to_string(), prime).at(at));
            }
            Op::Call { function, .. } if expression.functions[function] == "Mod" => {
                return Err(ErrorKind::Mod.at(at));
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

/// Bounds what the powers add to the length of the numbers, as though nothing cancelled.
fn check_powers(expression: &Expression<'_>) -> Parsed<()> {
    let log = |natural| match natural {
        Natural::Word(word) => (word.max(1) as f64).log2(),
        Natural::Decimal(digits) | Natural::Hex(digits) => 3.0 * digits.len() as f64,
    };
    let (mut bits, mut added) = (Stack::new(0.0), 0.0);
    for &Node { op, at } in &expression.nodes {
        let mut push = |natural| bits.push(log(natural)).map_err(|kind| kind.at(at));
        match op {
            Op::Word(word) => push(Natural::Word(word))?,
            Op::Long(index) => push(expression.long_numbers[index])?,
            Op::Variable(_) => push(Natural::Word(1))?,
            Op::AddMonomial { coefficient, .. } => {
                bits.top = bits.top.max(log(Natural::Word(coefficient)));
            }
            Op::Add | Op::Sub => bits.top = bits.pop().max(bits.top),
            Op::Mul | Op::Div => {
                let right = bits.pop();
                bits.top += right;
            }
            Op::Power { exponent, .. } => {
                added += bits.top * exponent.saturating_sub(1) as f64;
                bits.top *= exponent as f64;
            }
            Op::Neg | Op::Modulo(_) | Op::Raise | Op::Call { .. } => {}
        }
        if added > MAX_POWER_BITS as f64 {
            return Err(ErrorKind::PowerTooLarge.at(at));
        }
    }
    Ok(())
}

#[inline(always)]
fn step<R: Ring>(
    stack: &mut Stack<Chain<R>>,
    op: Op,
    expression: &Expression<'_>,
    ring: R,
) -> Result<(), ErrorKind> {
    let constant = |coeff| Chain::from(Value::constant(coeff));
    let minus_one = || constant(ring.signed(true, ring.word(1)));
    match op {
        Op::Word(word) => stack.push(constant(ring.word(word))),
        Op::Long(index) => {
            let number = ring.natural(expression.long_numbers[index]);
            hold(R::coeff_need(&number))?;
            stack.push(constant(number))
        }
        Op::Variable(_) => stack.push(Value::Term(Term { coeff: ring.word(1), degree: 1 }).into()),
        Op::AddMonomial { .. } => {
            monomial(op, ring).map_or(Ok(()), |term| stack.top.add_term(term, ring))
        }
        Op::Neg => stack.top.multiply(minus_one(), ring),
        Op::Power { negative, exponent } => stack.top.value(ring)?.raise(negative, exponent, ring),
        Op::Add | Op::Sub => {
            let mut right = stack.pop();
            if op == Op::Sub {
                right.multiply(minus_one(), ring)?;
            }
            stack.top.add(right, ring)
        }
        Op::Mul => {
            let right = stack.pop();
            stack.top.multiply(right, ring)
        }
        Op::Div => {
            let divisor = take(stack.pop().value(ring)?).into_poly(ring)?;
            if R::len(&divisor) > 1 {
                return stack.top.value(ring)?.divide(&divisor, ring);
            }
            stack.top.multiply(constant(ring.inverse(&constant_term(divisor, ring)?)?), ring)
        }
        // `check` has dealt with these.
        Op::Modulo(_) | Op::Raise | Op::Call { .. } => Ok(()),
    }
}
