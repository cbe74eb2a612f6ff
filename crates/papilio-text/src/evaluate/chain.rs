//! Long chains of operations on one growing value.
//!
//! One step after another would make a product of n factors, a Horner or Newton form, and a sum of n
//! fractions all quadratic. So each step v ↦ a·v + b waits until those after it weigh as much, and
//! is then composed with them, as in a product tree.

use std::mem::{swap, take};

use super::value::{Term, Value};
use crate::ring::{Result, Ring};

/// A value of up to this weight takes each step at once.
const LIGHT: usize = 8;

/// v ↦ factor·v + addend.
struct Step<R: Ring> {
    factor: Value<R>,
    addend: Value<R>,
    weight: usize,
}

/// A value, and the steps that it has yet to take. A weight counts the numbers and variables.
pub(super) struct Chain<R: Ring> {
    start: Value<R>,
    /// Each weighs less than half of the one before.
    steps: Vec<Step<R>>,
    /// That of all together.
    weight: usize,
}

impl<R: Ring> Default for Chain<R> {
    fn default() -> Self {
        Value::default().into()
    }
}

impl<R: Ring> From<Value<R>> for Chain<R> {
    fn from(start: Value<R>) -> Self {
        Self { start, steps: Vec::new(), weight: 1 }
    }
}

impl<R: Ring> Step<R> {
    fn apply(self, value: &mut Value<R>, ring: R) -> Result<()> {
        value.multiply(self.factor, ring)?;
        value.add(self.addend, ring)
    }
}

impl<R: Ring> Chain<R> {
    /// The value, after all steps.
    pub(super) fn value(&mut self, ring: R) -> Result<&mut Value<R>> {
        if let Some(mut last) = self.steps.pop() {
            while let Some(before) = self.steps.pop() {
                last = compose(before, last, ring)?;
            }
            last.apply(&mut self.start, ring)?;
        }
        Ok(&mut self.start)
    }

    #[inline(always)]
    pub(super) fn add_term(&mut self, term: Term<R>, ring: R) -> Result<()> {
        self.add(Value::Term(term).into(), ring)
    }

    #[inline]
    pub(super) fn add(&mut self, other: Self, ring: R) -> Result<()> {
        let (addend, weight) = self.absorb(other, ring)?;
        // A sum costs only the length of its addend, unless all of it goes into one coefficient.
        if self.steps.is_empty() && (self.weight <= LIGHT || !matches!(self.start, Value::Term(_)))
        {
            return self.start.add(addend, ring);
        }
        self.push(Step { factor: Value::constant(ring.word(1)), addend, weight }, ring)
    }

    #[inline]
    pub(super) fn multiply(&mut self, other: Self, ring: R) -> Result<()> {
        let (factor, weight) = self.absorb(other, ring)?;
        if self.weight <= LIGHT {
            return self.start.multiply(factor, ring);
        }
        self.push(Step { factor, addend: Value::default(), weight }, ring)
    }

    /// Goes on as the heavier of the two chains, and returns the value and the weight of the other.
    #[inline(always)]
    fn absorb(&mut self, mut other: Self, ring: R) -> Result<(Value<R>, usize)> {
        if other.weight > self.weight {
            swap(self, &mut other);
        }
        self.weight += other.weight;
        Ok((take(other.value(ring)?), other.weight))
    }

    fn push(&mut self, mut last: Step<R>, ring: R) -> Result<()> {
        while let Some(before) = self.steps.pop_if(|before| before.weight <= 2 * last.weight) {
            last = compose(before, last, ring)?;
        }
        if self.steps.is_empty() && self.weight <= 3 * last.weight {
            return last.apply(&mut self.start, ring);
        }
        self.steps.push(last);
        Ok(())
    }
}

fn compose<R: Ring>(mut first: Step<R>, second: Step<R>, ring: R) -> Result<Step<R>> {
    first.weight += second.weight;
    if first.addend.is_zero() {
        first.factor.multiply(second.factor, ring)?;
        return Ok(Step { addend: second.addend, ..first });
    }
    first.factor.multiply(second.factor.try_clone()?, ring)?;
    second.apply(&mut first.addend, ring)?;
    Ok(first)
}
