//! Many small square matrices, stored entry by entry so that their products run on vectors.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Need, checkpoint, zeroed};

use crate::error::Result;

/// The values of a matrix at `len` points.
#[derive(Clone, Debug)]
pub(super) struct Stack {
    pub(super) field: Field,
    pub(super) size: usize,
    pub(super) len: usize,
    /// Row after row. An entry is empty if it is zero throughout.
    pub(super) entries: Vec<Vec<Elem>>,
}

impl Stack {
    /// The memory of `len` matrices of this size.
    pub(super) fn need(size: usize, len: usize) -> Need {
        (Need::of::<Vec<Elem>>(1) + Need::words(len)).times(size).times(size)
    }

    /// The need of [`mul`](Self::mul).
    pub(super) fn mul_need(size: usize, len: usize) -> Need {
        Self::need(size, len) + Need::words(len).when(size > 1)
    }

    /// The need of [`halve`](Self::halve), and so of [`fold`](Self::fold).
    pub(super) fn halve_need(size: usize, len: usize) -> Need {
        Self::need(size, len / 2).times(2) + Self::mul_need(size, len / 2)
    }

    /// One identity matrix.
    pub(super) fn identity(field: Field, size: usize) -> Self {
        let entry = |k| if k % (size + 1) == 0 { vec![field.one()] } else { Vec::new() };
        Self { field, size, len: 1, entries: (0..size * size).map(entry).collect() }
    }

    /// The products point by point.
    pub(super) fn mul(&self, other: &Self) -> Self {
        let Self { field, size, len, .. } = *self;
        let mut scratch = Vec::new();
        let entry = |k: usize| {
            checkpoint(size * len);
            let mut sum = Vec::new();
            let column = other.entries[k % size..].iter().step_by(size);
            for (a, b) in self.entries[k - k % size..].iter().zip(column) {
                if a.is_empty() || b.is_empty() {
                    continue;
                }
                scratch.clone_from(a);
                kernels::mul(field, &mut scratch, b);
                if sum.is_empty() {
                    std::mem::swap(&mut sum, &mut scratch);
                } else {
                    kernels::add(field, &mut sum, &scratch);
                }
            }
            sum
        };
        Self { field, size, len, entries: (0..size * size).map(entry).collect() }
    }

    /// The matrices at `first`, `first` + 2, and so on.
    fn every_other(&self, first: usize, len: usize) -> Self {
        let pick = |entry: &Vec<Elem>| match entry.get(first..) {
            Some(rest) if !rest.is_empty() => {
                let mut picked = zeroed(len);
                picked.iter_mut().zip(rest.chunks(2)).for_each(|(x, pair)| *x = pair[0]);
                picked
            }
            _ => Vec::new(),
        };
        Self { len, entries: self.entries.iter().map(pick).collect(), ..*self }
    }

    /// The products of neighbours, the later on the left. An odd last matrix is dropped.
    pub(super) fn halve(&self) -> Self {
        self.every_other(1, self.len / 2).mul(&self.every_other(0, self.len / 2))
    }

    /// The product of all, the later on the left. There is at least one.
    pub(super) fn fold(mut self) -> Self {
        let mut tail = Self::identity(self.field, self.size);
        loop {
            if self.len % 2 == 1 {
                tail = tail.mul(&self.every_other(self.len - 1, 1));
            }
            if self.len == 1 {
                return tail;
            }
            self = self.halve();
        }
    }

    /// Appends `count` values to each entry.
    pub(super) fn grow(
        &mut self,
        count: usize,
        more: impl Fn(&[Elem]) -> Result<Vec<Elem>>,
    ) -> Result<()> {
        for entry in self.entries.iter_mut().filter(|entry| !entry.is_empty()) {
            entry.reserve_exact(count);
            entry.extend(more(entry)?);
        }
        self.len += count;
        Ok(())
    }

    /// The first matrix times a vector.
    pub(super) fn apply(&self, vector: &[Elem]) -> Vec<Elem> {
        let row = |entries: &[Vec<Elem>]| {
            let row: Vec<_> =
                entries.iter().map(|entry| entry.first().copied().unwrap_or_default()).collect();
            kernels::dot(self.field, &row, vector)
        };
        self.entries.chunks(self.size).map(row).collect()
    }
}
