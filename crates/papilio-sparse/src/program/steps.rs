//! The steps of a program, and a run of them.

use papilio_runtime::internal::{Need, checkpoint};

use super::ring::Ring;
use crate::error::Result;

/// A straight-line program over the integers: sums, products, quotients, powers and determinants
/// of variables, constants and earlier results. It runs in every prime field.
///
/// As a [`BlackBox`](crate::BlackBox) it evaluates a batch on vectors of points, in O(L) operations
/// for each point and L steps. A power counts as its logarithm, and a determinant as its size cubed.
///
/// ```
/// use papilio::Field;
/// use papilio::sparse::{BlackBox, Options, ProgramBuilder, interpolate};
///
/// let mut builder = ProgramBuilder::new();
/// let (x, y) = (builder.variable(0), builder.variable(1));
/// let power = builder.pow(x, 1 << 58);
/// let result = builder.determinant(&[[power, y], [y, power]]);
/// let program = builder.finish(2, result)?;
///
/// let field = Field::new(3)?;
/// assert_eq!(program.probe(field, &field.elems([2, 0]))?, field.one());
/// let found = interpolate(field, &program, 2, &Options::new())?;
/// assert_eq!(found.poly.to_string(), "x1^576460752303423488 + 2*x2^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    variables: usize,
    /// The last gives the result, which depends on all.
    pub(super) steps: Vec<Step>,
    /// For each step, the last that reads it.
    last_uses: Vec<usize>,
    /// A bound on the values that a run holds at once.
    pub(super) width: usize,
    /// The same for those that may have several terms.
    pub(super) width_of_sums: usize,
    /// About the operations of a run at one point.
    pub(crate) operations: usize,
}

/// An operation on the results of earlier steps, which it names by their indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// The words of a natural number, lowest first.
    Natural(Box<[u64]>),
    Variable(usize),
    Neg(usize),
    Pow(usize, u64),
    Binary(Operator, [usize; 2]),
    /// The entries of a square matrix that is not empty, row by row.
    Det(Box<[usize]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

impl Step {
    pub(super) fn operands(&self) -> &[usize] {
        match self {
            Self::Natural(_) | Self::Variable(_) => &[],
            Self::Neg(operand) | Self::Pow(operand, _) => std::slice::from_ref(operand),
            Self::Binary(_, operands) => operands,
            Self::Det(entries) => entries,
        }
    }

    pub(super) fn operands_mut(&mut self) -> &mut [usize] {
        match self {
            Self::Natural(_) | Self::Variable(_) => &mut [],
            Self::Neg(operand) | Self::Pow(operand, _) => std::slice::from_mut(operand),
            Self::Binary(_, operands) => operands,
            Self::Det(entries) => entries,
        }
    }
}

/// The most of the `counted` values that are held at once. A step may copy each of its operands.
fn width(steps: &[Step], last_uses: &[usize], counted: impl Fn(usize) -> bool) -> usize {
    let (mut ending, mut held, mut most) = (vec![0; steps.len()], 0, 0);
    for (index, step) in steps.iter().enumerate().filter(|&(index, _)| counted(index)) {
        most = most.max(held + step.operands().len() + 1);
        held = held + 1 - ending[index];
        if let Some(count) = ending.get_mut(last_uses[index]) {
            *count += 1;
        }
    }
    most
}

impl Program {
    pub(super) fn new(variables: usize, steps: Vec<Step>, last_uses: Vec<usize>) -> Self {
        let mut is_sum = Vec::with_capacity(steps.len());
        for step in &steps {
            let adds =
                matches!(step, Step::Binary(Operator::Add | Operator::Sub, _) | Step::Det(_));
            is_sum.push(adds || step.operands().iter().any(|&operand| is_sum[operand]));
        }
        let width_of_sums = width(&steps, &last_uses, |index| is_sum[index]);
        let width = width(&steps, &last_uses, |_| true);
        let cost = |step: &Step| step.operands().len().saturating_pow(3).isqrt().max(1);
        let operations = steps.iter().map(cost).sum();
        Self { variables, steps, last_uses, width, width_of_sums, operations }
    }

    /// The need of [`run`](Self::run), without what the values point to.
    pub(crate) fn run_need<R: Ring>(&self) -> Need {
        Need::of::<R::Value>(self.steps.len())
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of steps.
    pub(crate) fn len(&self) -> usize {
        self.steps.len()
    }

    /// Appends words that tell this program from any other. Journals on disk depend on them.
    pub(crate) fn describe(&self, words: &mut Vec<u64>) {
        for step in &self.steps {
            let (kind, constants) = match step {
                Step::Natural(digits) => (0, &digits[..]),
                Step::Variable(variable) => (1, &[*variable as u64][..]),
                Step::Neg(_) => (2, &[][..]),
                Step::Pow(_, exponent) => (3, std::slice::from_ref(exponent)),
                Step::Det(_) => (4, &[][..]),
                Step::Binary(operator, _) => (5 + *operator as u64, &[][..]),
            };
            words.extend([kind, constants.len() as u64, step.operands().len() as u64]);
            words.extend(constants);
            words.extend(step.operands().iter().map(|&operand| operand as u64));
        }
    }

    /// The result in a ring. A value is changed in place by its last use, and dropped after it.
    pub(crate) fn run<R: Ring>(&self, ring: &mut R) -> Result<R::Value> {
        let mut values: Vec<R::Value> = Vec::with_capacity(self.steps.len());
        for (index, step) in self.steps.iter().enumerate() {
            checkpoint(ring.steps_per_operation() * step.operands().len());
            let is_swapped = matches!(*step, Step::Binary(Operator::Add, [a, b])
                if R::len(&values[a]) < R::len(&values[b]));
            let mut owned = |operand: usize, is_read_again: bool| {
                if self.last_uses[operand] == index && !is_read_again {
                    std::mem::take(&mut values[operand])
                } else {
                    values[operand].clone()
                }
            };
            let value = match *step {
                Step::Natural(ref words) => ring.natural(words),
                Step::Variable(variable) => ring.variable(variable),
                Step::Neg(a) => ring.neg(owned(a, false))?,
                Step::Pow(a, exponent) => ring.pow(&values[a], exponent)?,
                Step::Binary(operator, [a, b]) => {
                    let (a, b) = if is_swapped { (b, a) } else { (a, b) };
                    let (a, b) = (owned(a, a == b), &values[b]);
                    match operator {
                        Operator::Add => ring.add(a, b)?,
                        Operator::Sub => ring.sub(a, b)?,
                        Operator::Mul => ring.mul(a, b)?,
                        Operator::Div => ring.div(a, b)?,
                    }
                }
                Step::Det(ref entries) => {
                    let entries: Vec<_> = entries.iter().map(|&entry| &values[entry]).collect();
                    ring.det(&entries, entries.len().isqrt())?
                }
            };
            for &operand in step.operands().iter().filter(|&&it| self.last_uses[it] == index) {
                values[operand] = R::Value::default();
            }
            values.push(value);
        }
        Ok(values.pop().unwrap_or_default())
    }
}
