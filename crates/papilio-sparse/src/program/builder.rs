//! Writing a program a step at a time.

use std::sync::atomic::{AtomicU64, Ordering};

use papilio_field::Integer;
use papilio_runtime::internal::{Growing, Need};

use super::steps::{Operator, Program, Step};
use crate::error::{Error, Result};
use crate::poly::check_variables;

/// The result of a step, for later steps of the same [`ProgramBuilder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    builder: u64,
    index: usize,
}

/// Writes a [`Program`], which has an example. Each method appends a step, in time linear in its
/// arguments. A mistake is reported by [`finish`](Self::finish).
#[derive(Debug)]
pub struct ProgramBuilder {
    identity: u64,
    steps: Vec<Step>,
    mistake: Option<&'static str>,
}

impl ProgramBuilder {
    /// A builder without steps.
    pub fn new() -> Self {
        static BUILDERS: AtomicU64 = AtomicU64::new(0);
        Self {
            identity: BUILDERS.fetch_add(1, Ordering::Relaxed),
            steps: Vec::new(),
            mistake: None,
        }
    }

    fn push(&mut self, step: Step) -> Node {
        self.steps.push(step);
        Node { builder: self.identity, index: self.steps.len() - 1 }
    }

    fn index(&mut self, node: Node) -> usize {
        if node.builder != self.identity {
            self.mistake.get_or_insert("a node belongs to another builder");
        }
        node.index
    }

    fn binary(&mut self, operator: Operator, operands: [Node; 2]) -> Node {
        let operands = operands.map(|node| self.index(node));
        self.push(Step::Binary(operator, operands))
    }

    /// The variable at `index`, from 0.
    pub fn variable(&mut self, index: usize) -> Node {
        self.push(Step::Variable(index))
    }

    /// An integer of any primitive type.
    pub fn constant(&mut self, value: impl Integer) -> Node {
        let (is_negative, size) = value.split();
        let words = [size as u64, (size >> 64) as u64];
        let node = self.constant_words(&words[..1 + usize::from(words[1] > 0)]);
        if is_negative { self.neg(node) } else { node }
    }

    /// The natural number with these 64-bit words, lowest first.
    pub fn constant_words(&mut self, words: &[u64]) -> Node {
        self.push(Step::Natural(words.into()))
    }

    /// −a.
    pub fn neg(&mut self, a: Node) -> Node {
        let a = self.index(a);
        self.push(Step::Neg(a))
    }

    /// a + b.
    pub fn add(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Add, [a, b])
    }

    /// a − b.
    pub fn sub(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Sub, [a, b])
    }

    /// a·b.
    pub fn mul(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Mul, [a, b])
    }

    /// a/b. Unless b is free of variables, the program can only be probed at points, and so needs a
    /// field that is large enough for a black box.
    pub fn div(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Div, [a, b])
    }

    /// base^exponent. 0^0 is 1.
    pub fn pow(&mut self, base: Node, exponent: u64) -> Node {
        let base = self.index(base);
        if exponent == 0 { self.constant(1) } else { self.push(Step::Pow(base, exponent)) }
    }

    /// The determinant of the square matrix with these rows.
    pub fn determinant(&mut self, rows: &[impl AsRef<[Node]>]) -> Node {
        if rows.iter().any(|row| row.as_ref().len() != rows.len()) {
            self.mistake.get_or_insert("the matrix of a determinant is not square");
        }
        let entries = rows.iter().flat_map(AsRef::as_ref).map(|&node| self.index(node)).collect();
        if rows.is_empty() { self.constant(1) } else { self.push(Step::Det(entries)) }
    }

    /// The program in so many `variables` that computes `result`, without the steps that this does
    /// not need, in O(L).
    ///
    /// # Errors
    /// [`Error::InvalidProgram`] for a matrix that is not square, a variable out of range, or a
    /// node of another builder; [`TooLarge`](papilio_field::Error::TooLarge) past 2^20 variables.
    pub fn finish(mut self, variables: usize, result: Node) -> Result<Program> {
        let result = self.index(result);
        if self.steps.iter().any(|step| matches!(*step, Step::Variable(i) if i >= variables)) {
            self.mistake.get_or_insert("the index of a variable is out of range");
        }
        check_variables(variables)?;
        if let Some(reason) = self.mistake {
            return Err(Error::InvalidProgram { reason });
        }
        // The last uses and the places of the steps, and what `width` counts.
        (Need::of::<[usize; 3]>(result + 1) + Need::of::<[bool; 2]>(result + 1)).request()?;
        let mut is_needed = vec![false; result + 1];
        is_needed[result] = true;
        for index in (0..=result).rev() {
            for &operand in self.steps[index].operands() {
                is_needed[operand] |= is_needed[index];
            }
        }
        let kept = is_needed.iter().filter(|&&is_needed| is_needed).count();
        let (mut last_uses, mut places) =
            (Vec::with_capacity(kept), Vec::with_capacity(result + 1));
        let mut steps = self.steps;
        steps.truncate(result + 1);
        steps.retain_mut(|step| {
            let (is_needed, place) = (is_needed[places.len()], last_uses.len());
            places.push(place);
            if is_needed {
                for operand in step.operands_mut() {
                    *operand = places[*operand];
                    last_uses[*operand] = place;
                }
                last_uses.push(usize::MAX);
            }
            is_needed
        });
        steps.shrink_to_fit();
        Ok(Program::new(variables, steps, last_uses))
    }
}

/// Lets the builder take `more` steps without growing.
///
/// # Errors
/// A lack of memory.
#[inline]
pub fn reserve_steps(
    builder: &mut ProgramBuilder,
    more: usize,
    memory: &Growing,
) -> papilio_field::Result<()> {
    memory.reserve(&mut builder.steps, more)
}

/// Gives the variable `order[i]` the index i, and leaves the steps as if the builder had begun with
/// the variables in that order. Each must have one step. Returns what becomes of `node`.
///
/// # Errors
/// A lack of memory.
pub fn reorder_variables(
    builder: &mut ProgramBuilder,
    order: &[usize],
    node: Node,
) -> papilio_field::Result<Node> {
    let steps = &mut builder.steps;
    Need::of::<usize>(steps.len() + order.len()).request()?;
    let mut indices = vec![0; order.len()];
    order.iter().enumerate().for_each(|(index, &old)| indices[old] = index);
    let (mut places, mut next) = (Vec::with_capacity(steps.len()), order.len());
    steps.retain_mut(|step| {
        if let Step::Variable(old) = *step {
            places.push(indices[old]);
            return false;
        }
        step.operands_mut().iter_mut().for_each(|operand| *operand = places[*operand]);
        places.push(next);
        next += 1;
        true
    });
    steps.splice(..0, (0..order.len()).map(Step::Variable));
    Ok(Node { index: places[node.index], ..node })
}

impl Default for ProgramBuilder {
    fn default() -> Self {
        Self::new()
    }
}
