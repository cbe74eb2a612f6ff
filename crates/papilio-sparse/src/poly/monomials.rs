//! A list of exponent vectors.

use std::cmp::Ordering;

use papilio_field::{Elem, Field};
use papilio_runtime::internal::{for_each_chunk, worth_threads};

use crate::powers::Powers;

/// The monomials that a thread takes at a time. Their exponents stay in the first caches.
const CHUNK: usize = 256;

/// A list of exponent vectors, one after another in memory.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Monomials {
    variables: usize,
    len: usize,
    exponents: Vec<u64>,
}

impl Monomials {
    /// The empty list.
    pub(crate) fn new(variables: usize) -> Self {
        Self::ones(variables, 0)
    }

    pub(crate) fn ones(variables: usize, len: usize) -> Self {
        Self { variables, len, exponents: vec![0; variables * len] }
    }

    /// The length of an exponent vector.
    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The exponents of one monomial.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[u64] {
        &self.exponents[index * self.variables..][..self.variables]
    }

    pub(crate) fn get_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.exponents[index * self.variables..][..self.variables]
    }

    /// The exponents of each monomial.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        (0..self.len).map(|index| self.get(index))
    }

    /// Appends a monomial.
    pub(crate) fn push(&mut self, exponents: &[u64]) {
        debug_assert_eq!(exponents.len(), self.variables);
        self.exponents.extend_from_slice(exponents);
        self.len += 1;
    }

    /// The indices, in descending lexicographic order of their monomials.
    pub(crate) fn order(&self) -> Vec<usize> {
        // As many leading exponents as fit a word decide most comparisons without a look at the list.
        let mut room = u64::BITS;
        let widths: Vec<u32> = (self.degrees().iter())
            .map(|degree| u64::BITS - degree.leading_zeros())
            .map_while(|width| {
                room.checked_sub(width).inspect(|&rest| room = rest).and(Some(width))
            })
            .collect();
        let key = |exponents: &[u64]| {
            widths.iter().zip(exponents).fold(0u64, |key, (&width, e)| key.unbounded_shl(width) | e)
        };
        let mut keyed: Vec<(u64, usize)> = self.iter().map(key).zip(0..).collect();
        keyed.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| self.get(b.1).cmp(self.get(a.1))));
        keyed.into_iter().map(|(_, index)| index).collect()
    }

    /// The monomials at these indices.
    pub(crate) fn select(&self, indices: &[usize]) -> Self {
        let mut selected = Self::new(self.variables);
        selected.exponents.reserve_exact(indices.len() * self.variables);
        indices.iter().for_each(|&index| selected.push(self.get(index)));
        selected
    }

    /// Each monomial once, in descending order.
    pub(crate) fn distinct(&self) -> Self {
        let mut order = self.order();
        order.dedup_by_key(|index| self.get(*index));
        self.select(&order)
    }

    /// The index of a monomial in a list that is in descending order.
    pub(crate) fn search(&self, exponents: &[u64]) -> Option<usize> {
        let mut range = 0..self.len;
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            match self.get(middle).cmp(exponents) {
                Ordering::Equal => return Some(middle),
                Ordering::Greater => range.start = middle + 1,
                Ordering::Less => range.end = middle,
            }
        }
        None
    }

    /// The highest sum of the exponents of a monomial.
    pub(crate) fn total_degree(&self) -> Option<u128> {
        self.iter().map(|exponents| exponents.iter().map(|&e| u128::from(e)).sum()).max()
    }

    /// The highest exponent of each variable.
    pub(crate) fn degrees(&self) -> Vec<u64> {
        let mut degrees = vec![0; self.variables];
        for exponents in self.iter() {
            degrees.iter_mut().zip(exponents).for_each(|(degree, &e)| *degree = e.max(*degree));
        }
        degrees
    }

    /// The value of each monomial at a point.
    pub(crate) fn values(&self, field: Field, point: &[Elem]) -> Vec<Elem> {
        let one = field.one();
        let powers: Vec<_> = (point.iter().zip(self.degrees()).enumerate())
            .filter(|&(_, (&x, degree))| x != one && degree > 0)
            .map(|(variable, (&x, degree))| (variable, Powers::of_elem(field, x, degree, self.len)))
            .collect();
        let mut values = vec![one; self.len];
        for_each_chunk(worth_threads(self.exponents.len()), &mut values, CHUNK, |start, values| {
            for (variable, powers) in &powers {
                for (value, index) in values.iter_mut().zip(start..) {
                    *value = powers.times(field, *value, self.get(index)[*variable]);
                }
            }
        });
        values
    }
}
