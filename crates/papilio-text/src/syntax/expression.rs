//! An expression as a flat tree.

use super::Natural;
use crate::error::{ErrorKind, Parsed, excerpt};
use crate::memory::try_push;

/// The nodes of an expression in postfix order, so that a loop and a stack evaluate it.
#[derive(Debug, Default)]
pub(crate) struct Expression<'a> {
    pub(crate) nodes: Vec<Node>,
    /// The variables, in the order of their first use.
    pub(crate) variables: Vec<Variable<'a>>,
    /// The numbers that do not fit a word.
    pub(crate) long_numbers: Vec<Natural<'a>>,
    /// The name in each call.
    pub(crate) functions: Vec<&'a str>,
    /// The least n of its terms `O(x^n)`, whose nodes are zeros.
    pub(crate) order: Option<u64>,
}

impl<'a> Expression<'a> {
    #[inline(always)]
    pub(super) fn push(&mut self, op: Op, at: usize) -> Parsed<()> {
        try_push(&mut self.nodes, Node { op, at }).map_err(|kind| kind.at(at))
    }

    pub(super) fn push_number(&mut self, number: Natural<'a>, at: usize) -> Parsed<()> {
        if let Natural::Word(word) = number {
            return self.push(Op::Word(word), at);
        }
        try_push(&mut self.long_numbers, number).map_err(|kind| kind.at(at))?;
        self.push(Op::Long(self.long_numbers.len() - 1), at)
    }

    /// The offset that an error of the whole expression names.
    pub(crate) fn start(&self) -> usize {
        self.nodes.first().map_or(0, |node| node.at)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable<'a> {
    pub(crate) name: &'a str,
    /// The offset of its first use.
    pub(crate) at: usize,
}

impl Variable<'_> {
    /// Refuses a second variable.
    pub(super) fn check_same(self, other: Self) -> Parsed<()> {
        if self.name == other.name {
            return Ok(());
        }
        let (first, second) = (excerpt(self.name), excerpt(other.name));
        Err(ErrorKind::SecondVariable { first, second }.at(other.at))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) op: Op,
    /// The offset that an error in this node names.
    pub(crate) at: usize,
}

/// What a node does to the stack of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Word(u64),
    /// An index into [`Expression::long_numbers`].
    Long(usize),
    /// An index into [`Expression::variables`].
    Variable(usize),
    Neg,
    Add,
    Sub,
    Mul,
    Div,
    /// Raises the top value to an integer. The parser works the exponent out, because it is not
    /// an element of the ring.
    Power {
        negative: bool,
        exponent: u64,
    },
    /// Raises the second value to the top one, which is no word-size integer.
    Raise,
    /// States the modulus of the top value, as PARI's `Mod` does.
    Modulo(u64),
    /// Applies one of [`Expression::functions`] to the top `arity` values.
    Call {
        function: usize,
        arity: u32,
    },
    /// Adds ± coefficient · variable^exponent to the top value: one node in the place of five,
    /// for the bulk of a long polynomial.
    AddMonomial {
        negative: bool,
        variable: u16,
        exponent: u32,
        coefficient: u64,
    },
}
