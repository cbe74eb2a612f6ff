//! Bounds on the degrees of a program, from running it on degrees.

use super::ring::Ring;
use super::steps::Program;
use crate::error::Result;

/// Bounds on the degrees of a numerator and a denominator, which stop at the largest number.
type Degree = [u128; 2];

/// Degrees in one variable, or in all together.
struct Degrees(Option<usize>);

impl Program {
    /// The bounds in one variable, or with `None` in all together.
    pub(crate) fn degree(&self, variable: Option<usize>) -> Degree {
        self.run(&mut Degrees(variable)).unwrap_or([u128::MAX; 2])
    }
}

fn of_sum(a: Degree, b: Degree) -> Degree {
    [a[0].saturating_add(b[1]).max(b[0].saturating_add(a[1])), a[1].saturating_add(b[1])]
}

fn of_product(a: Degree, b: Degree) -> Degree {
    [0, 1].map(|part| a[part].saturating_add(b[part]))
}

impl Ring for Degrees {
    type Value = Degree;

    fn steps_per_operation(&self) -> usize {
        4
    }

    fn natural(&self, _: &[u64]) -> Degree {
        [0, 0]
    }

    fn variable(&self, index: usize) -> Degree {
        [self.0.is_none_or(|variable| variable == index).into(), 0]
    }

    fn neg(&self, a: Degree) -> Result<Degree> {
        Ok(a)
    }

    fn add(&self, a: Degree, b: &Degree) -> Result<Degree> {
        Ok(of_sum(a, *b))
    }

    fn mul(&self, a: Degree, b: &Degree) -> Result<Degree> {
        Ok(of_product(a, *b))
    }

    /// A divisor such as 1/x raises both bounds, so that a denominator of degree 0 means that every
    /// divisor is constant.
    fn div(&mut self, a: Degree, b: &Degree) -> Result<Degree> {
        let kept = b[0].max(b[1]);
        Ok(of_product(a, [b[1].saturating_add(kept - b[0]), kept]))
    }

    fn pow(&self, base: &Degree, exponent: u64) -> Result<Degree> {
        Ok(base.map(|degree| degree.saturating_mul(exponent.into())))
    }

    /// A term of the determinant has an entry from each row, and one from each column.
    fn det(&self, entries: &[&Degree], size: usize) -> Result<Degree> {
        let bound = |[along, across]: [usize; 2]| {
            let line = |i: usize| (0..size).map(move |j| entries[i * across + j * along]);
            let sums = (0..size).map(|i| line(i).fold([0, 0], |sum, entry| of_sum(sum, *entry)));
            sums.fold([0, 0], of_product)
        };
        Ok(bound([1, size]).min(bound([size, 1])))
    }
}
