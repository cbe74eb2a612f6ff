//! The parts of a formula, in postfix order.

use std::collections::BTreeMap;

use papilio_crt::Rational;

use super::exponent::Exponent;
use crate::truncated::Function;

/// The coefficients of a polynomial that are not zero, by exponent.
pub(super) type Terms = BTreeMap<u64, Rational>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Polynomial(Terms),
    Add,
    Mul,
    Power(Exponent),
    /// A power whose exponent is a series.
    Raise,
    Call(Function),
}

impl Step {
    pub(super) fn arity(&self) -> usize {
        match self {
            Self::Polynomial(_) => 0,
            Self::Power(_) | Self::Call(_) => 1,
            Self::Add | Self::Mul | Self::Raise => 2,
        }
    }
}

/// The smallest class that a part is seen to lie in. Each holds those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    Polynomial,
    Rational,
    Algebraic,
    Any,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) step: Step,
    /// The place that its faults name.
    pub(super) at: usize,
    /// The number of nodes in the part that ends here.
    pub(super) size: usize,
    pub(super) class: Class,
    pub(super) has_variable: bool,
}

impl Node {
    /// The node that follows `earlier`, whose last parts are its operands.
    pub(super) fn after(earlier: &[Self], step: Step, at: usize) -> Self {
        let (mut class, mut has_variable) = match &step {
            Step::Polynomial(terms) => (Class::Polynomial, terms.range(1..).next().is_some()),
            Step::Power(exponent) if exponent.degree > 1 => (Class::Algebraic, false),
            Step::Power(exponent) if exponent.is_negative => (Class::Rational, false),
            Step::Add | Step::Mul | Step::Power(_) => (Class::Polynomial, false),
            Step::Raise | Step::Call(_) => (Class::Any, false),
        };
        let mut size = 1;
        for _ in 0..step.arity() {
            let operand = &earlier[earlier.len() - size];
            class = class.max(operand.class);
            has_variable |= operand.has_variable;
            size += operand.size;
        }
        Self { step, at, size, class, has_variable }
    }
}

/// The node of the last operation.
pub(super) fn root(nodes: &[Node]) -> &Node {
    &nodes[nodes.len() - 1]
}

/// The part that the nodes end in.
pub(super) fn last_part(nodes: &[Node]) -> &[Node] {
    &nodes[nodes.len() - root(nodes).size..]
}

/// The value of a part, from the value of each of its parts given those of their operands.
pub(super) fn fold<'a, T, E>(
    nodes: &'a [Node],
    mut value: impl FnMut(&'a [Node], Vec<T>) -> Result<T, E>,
) -> Result<T, E> {
    let mut stack = Vec::new();
    for end in 1..=nodes.len() {
        papilio_runtime::internal::checkpoint(256);
        let operands = stack.split_off(stack.len() - nodes[end - 1].step.arity());
        stack.push(value(last_part(&nodes[..end]), operands)?);
    }
    Ok(stack.swap_remove(0))
}
