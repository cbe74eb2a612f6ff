//! A list of exponent vectors.

use std::cmp::Ordering;

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Entry, Growing, Need, checkpoint, for_each_chunk};

use crate::powers::Powers;

/// The monomials that a thread takes at a time. Their exponents stay in the first caches.
const CHUNK: usize = 256;

/// A longer list is split at its median before it is sorted, so that the work can be cancelled.
const SORTED_AT_ONCE: usize = 1 << 20;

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
        Self::with_capacity(variables, 0)
    }

    /// The memory of `len` monomials.
    pub(crate) fn need(variables: usize, len: usize) -> Need {
        Need::words(variables).times(len)
    }

    /// An empty list that takes `len` monomials without growing.
    pub(crate) fn with_capacity(variables: usize, len: usize) -> Self {
        Self { variables, len: 0, exponents: Vec::with_capacity(variables * len) }
    }

    /// `len` times the monomial 1, with the request for them.
    pub(crate) fn ones(variables: usize, len: usize) -> Result<Self> {
        Self::need(variables, len).request()?;
        Ok(Self { variables, len, exponents: vec![0; variables * len] })
    }

    /// Lets the list take one more monomial.
    #[inline]
    pub(crate) fn reserve(&mut self) -> Result<()> {
        checkpoint(self.variables + 16);
        Growing::default().reserve(&mut self.exponents, self.variables)
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.exponents.shrink_to_fit();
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

    /// Raises each monomial to a power, which its exponents can hold.
    pub(crate) fn raise(&mut self, power: u64) {
        self.exponents.iter_mut().for_each(|exponent| *exponent *= power);
    }

    /// The indices, in descending lexicographic order of their monomials.
    pub(crate) fn order(&self) -> Vec<usize> {
        // As many leading exponents as fit a word decide most comparisons without a look at the list.
        let mut spare = u64::BITS;
        let widths: Vec<u32> = (self.degrees().iter())
            .map(|degree| u64::BITS - degree.leading_zeros())
            .map_while(|width| {
                spare.checked_sub(width).inspect(|&rest| spare = rest).and(Some(width))
            })
            .collect();
        let key = |exponents: &[u64]| {
            widths.iter().zip(exponents).fold(0u64, |key, (&width, e)| key.unbounded_shl(width) | e)
        };
        let mut keyed: Vec<(u64, usize)> = self.iter().map(key).zip(0..).collect();
        sort(&mut keyed, &|a, b| b.0.cmp(&a.0).then_with(|| self.get(b.1).cmp(self.get(a.1))));
        keyed.into_iter().map(|(_, index)| index).collect()
    }

    /// The need of [`order`](Self::order), whose result takes over the list of keys, and of a
    /// [selection](Self::select) from it.
    pub(crate) fn sorting_need(variables: usize, len: usize) -> Need {
        Need::of::<(u64, usize)>(len) + Self::need(variables, len)
    }

    /// The monomials at these indices.
    pub(crate) fn select(&self, indices: &[usize]) -> Self {
        let mut selected = Self::with_capacity(self.variables, indices.len());
        indices.iter().for_each(|&index| selected.push(self.get(index)));
        selected
    }

    /// Each monomial once, in descending order.
    pub(crate) fn distinct(&self) -> Result<Self> {
        Self::sorting_need(self.variables, self.len).request()?;
        let mut order = self.order();
        order.dedup_by_key(|index| self.get(*index));
        Ok(self.select(&order))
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
    pub(crate) fn values(&self, field: Field, point: &[Elem]) -> Result<Vec<Elem>> {
        let (one, degrees) = (field.one(), self.degrees());
        Need::request_for(self.len.max(self.exponents.len()), || {
            let tables = degrees.iter().map(|&degree| Powers::<Elem>::need(degree, self.len));
            Need::words(self.len) + Need::of::<(usize, Powers<Elem>)>(self.variables) + tables.sum()
        })?;
        let powers: Vec<_> = (point.iter().zip(degrees).enumerate())
            .filter(|&(_, (&x, degree))| x != one && degree > 0)
            .map(|(variable, (&x, degree))| (variable, Powers::of_elem(field, x, degree, self.len)))
            .collect();
        let mut values = vec![one; self.len];
        let parallel = field.tuning().forks(Entry::SparseValueThreads, self.exponents.len());
        for_each_chunk(parallel, &mut values, CHUNK, |start, values| {
            checkpoint(values.len() * powers.len());
            for (variable, powers) in &powers {
                for (value, index) in values.iter_mut().zip(start..) {
                    *value = powers.times(field, *value, self.get(index)[*variable]);
                }
            }
        });
        Ok(values)
    }
}

fn sort<T>(items: &mut [T], compare: &impl Fn(&T, &T) -> Ordering) {
    checkpoint(items.len());
    if items.len() <= SORTED_AT_ONCE {
        items.sort_unstable_by(compare);
    } else if !items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        let (low, _, high) = items.select_nth_unstable_by(items.len() / 2, compare);
        sort(low, compare);
        sort(high, compare);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_sorted_in_parts() {
        let len = 2 * SORTED_AT_ONCE + 3;
        let mut items: Vec<_> = (0..len).map(|i| i * 1009 % len).collect();
        sort(&mut items, &usize::cmp);
        assert!(items.into_iter().eq(0..len));
    }
}
