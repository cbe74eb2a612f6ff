//! What a program needs of a ring.

use papilio_field::{Elem, Field};
use papilio_runtime::internal::checkpoint;

use crate::error::Result;

/// A commutative ring, with a value for each variable.
pub(crate) trait Ring {
    /// The default stands in for a value that is no longer needed.
    type Value: Clone + Default;

    /// About the time of a sum, as a [`checkpoint`] counts it.
    fn steps_per_operation(&self) -> usize;
    /// The number with these words, lowest first.
    fn natural(&self, words: &[u64]) -> Self::Value;
    fn variable(&self, index: usize) -> Self::Value;
    fn neg(&self, a: Self::Value) -> Self::Value;
    fn add(&self, a: Self::Value, b: &Self::Value) -> Self::Value;
    /// It may lack the memory.
    fn mul(&self, a: Self::Value, b: &Self::Value) -> Result<Self::Value>;
    fn div(&mut self, a: Self::Value, b: &Self::Value) -> Result<Self::Value>;

    fn sub(&self, a: Self::Value, b: &Self::Value) -> Self::Value {
        self.add(a, &self.neg(b.clone()))
    }

    /// For an exponent of at least 1.
    fn pow(&self, base: &Self::Value, exponent: u64) -> Result<Self::Value> {
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.mul(power.clone(), &power)?;
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { Ok(square) }
        })
    }

    /// The determinant of a matrix A, by Bird's method: size⁴/3 products and no division. One
    /// factor of each is an entry of A, which is often as simple as a variable.
    ///
    /// A round replaces X by μ(X)·A, where μ(X) is the part of X above the diagonal, with minus the
    /// sum of the later diagonal entries on it. So only the upper half of X matters.
    fn det(&self, entries: &[&Self::Value], size: usize) -> Result<Self::Value> {
        let rows = entries.chunks(size).enumerate();
        let mut upper: Vec<Vec<Self::Value>> =
            rows.map(|(i, row)| row[i..].iter().map(|&entry| entry.clone()).collect()).collect();
        for _ in 1..size {
            let mut minus_trace = self.natural(&[]);
            for (i, row) in upper.iter_mut().enumerate().rev() {
                let next = self.sub(minus_trace.clone(), &row[0]);
                row[0] = std::mem::replace(&mut minus_trace, next);
                let entry = |j: usize| {
                    checkpoint(self.steps_per_operation() * row.len());
                    let product = |k: usize| self.mul(row[k - i].clone(), entries[k * size + j]);
                    (i + 1..size).try_fold(product(i)?, |sum, k| Ok(self.add(sum, &product(k)?)))
                };
                *row = (i..size).map(entry).collect::<Result<_>>()?;
            }
        }
        let corner = upper.swap_remove(0).swap_remove(0);
        Ok(if size.is_multiple_of(2) { self.neg(corner) } else { corner })
    }
}

/// The residue of the number with these words, lowest first.
pub(super) fn residue(field: Field, words: &[u64]) -> Elem {
    words.iter().rev().fold(Elem::ZERO, |high, &word| {
        field.elem(u128::from(field.value(high)) << 64 | u128::from(word))
    })
}
