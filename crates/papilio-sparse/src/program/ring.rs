//! What a program needs of a ring.

use papilio_field::{Elem, Field};
use papilio_runtime::internal::checkpoint;

use crate::error::Result;

/// A commutative ring, with a value for each variable. An operation may lack the memory.
pub(crate) trait Ring {
    /// The default stands in for a value that is no longer needed.
    type Value: Clone + Default;

    /// About the time of a sum, as a [`checkpoint`] counts it.
    fn steps_per_operation(&self) -> usize;
    /// The number with these words, lowest first.
    fn natural(&self, words: &[u64]) -> Self::Value;
    fn variable(&self, index: usize) -> Self::Value;
    fn neg(&self, a: Self::Value) -> Result<Self::Value>;
    fn add(&self, a: Self::Value, b: &Self::Value) -> Result<Self::Value>;
    fn mul(&self, a: Self::Value, b: &Self::Value) -> Result<Self::Value>;
    fn div(&mut self, a: Self::Value, b: &Self::Value) -> Result<Self::Value>;

    /// The size of a value, where a sum costs only that of its second operand.
    fn len(_: &Self::Value) -> usize {
        0
    }

    fn sub(&self, a: Self::Value, b: &Self::Value) -> Result<Self::Value> {
        self.add(a, &self.neg(b.clone())?)
    }

    /// For an exponent of at least 1.
    fn pow(&self, base: &Self::Value, exponent: u64) -> Result<Self::Value> {
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.mul(power.clone(), &power)?;
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { Ok(square) }
        })
    }

    fn det(&self, entries: &[&Self::Value], size: usize) -> Result<Self::Value> {
        determinant(self, entries, size)
    }
}

/// The determinant of a matrix A, by Bird's method: size⁴/3 products and no division. One factor of
/// each is an entry of A, which is often as simple as a variable.
///
/// A round replaces X by μ(X)·A, where μ(X) is the part of X above the diagonal, with minus the sum
/// of the later diagonal entries on it. So only the upper half of X matters.
pub(crate) fn determinant<R: Ring + ?Sized>(
    ring: &R,
    entries: &[&R::Value],
    size: usize,
) -> Result<R::Value> {
    let rows = entries.chunks(size).enumerate();
    let mut upper: Vec<Vec<R::Value>> =
        rows.map(|(i, row)| row[i..].iter().map(|&entry| entry.clone()).collect()).collect();
    for _ in 1..size {
        let mut minus_trace = ring.natural(&[]);
        for (i, row) in upper.iter_mut().enumerate().rev() {
            let next = ring.sub(minus_trace.clone(), &row[0])?;
            row[0] = std::mem::replace(&mut minus_trace, next);
            let entry = |j: usize| {
                checkpoint(ring.steps_per_operation() * row.len());
                let product = |k: usize| ring.mul(row[k - i].clone(), entries[k * size + j]);
                (i + 1..size).try_fold(product(i)?, |sum, k| ring.add(sum, &product(k)?))
            };
            *row = (i..size).map(entry).collect::<Result<_>>()?;
        }
    }
    let corner = upper.swap_remove(0).swap_remove(0);
    if size.is_multiple_of(2) { ring.neg(corner) } else { Ok(corner) }
}

/// The residue of the number with these words, lowest first.
pub(crate) fn residue(field: Field, words: &[u64]) -> Elem {
    words.iter().rev().fold(Elem::ZERO, |high, &word| {
        field.elem(u128::from(field.value(high)) << 64 | u128::from(word))
    })
}
