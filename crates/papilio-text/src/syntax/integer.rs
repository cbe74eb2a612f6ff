//! Exact values of small integer expressions: exponents, moduli and options.

use super::{Node, Op};
use crate::error::{ErrorKind, Parsed};
use crate::memory::try_push;

/// The value of the nodes of one whole operand.
pub(crate) fn evaluate(nodes: &[Node]) -> Parsed<i128> {
    if let [Node { op: Op::Word(word), .. }] = nodes {
        return Ok(i128::from(*word));
    }
    let mut below: Vec<i128> = Vec::new();
    let mut top = 0i128;
    for &Node { op, at } in nodes {
        let no_integer = |found: &str| {
            ErrorKind::Unexpected { expected: "an integer", found: found.to_owned() }.at(at)
        };
        let mut left = || below.pop().unwrap_or(0);
        let value = match op {
            Op::Word(word) => {
                try_push(&mut below, top).map_err(|kind| kind.at(at))?;
                Some(i128::from(word))
            }
            Op::Neg => top.checked_neg(),
            Op::Add => left().checked_add(top),
            Op::Sub => left().checked_sub(top),
            Op::Mul => left().checked_mul(top),
            Op::Div => match left() {
                dividend if dividend.checked_rem(top) == Some(0) => Some(dividend / top),
                _ => return Err(no_integer("a fraction")),
            },
            Op::Power { negative: true, .. } => return Err(no_integer("a fraction")),
            Op::Power { exponent, .. } => exponent.try_into().ok().and_then(|e| top.checked_pow(e)),
            Op::Long(_) | Op::Raise => None,
            Op::Variable(_) | Op::AddMonomial { .. } => return Err(no_integer("a variable")),
            Op::Modulo(_) | Op::Call { .. } => return Err(no_integer("a function")),
        };
        top = value.ok_or_else(|| ErrorKind::IntegerTooLarge.at(at))?;
    }
    Ok(top)
}
