//! A counting sort that can be undone.

use bytemuck::Pod;
use num_complex::Complex64;
use papilio_runtime::internal::{checkpoint, try_zeroed};

use crate::error::Result;
use crate::pass::{fill, visit};

/// For each item, its place after sorting.
#[derive(Clone, Debug)]
pub(crate) struct Order(pub(crate) Vec<u32>);

impl Order {
    /// The stable order of `items` by a key below `buckets`.
    pub(crate) fn by_key<T>(
        items: &[T],
        buckets: usize,
        key: impl Fn(&T) -> usize,
    ) -> Result<Self> {
        let mut places: Vec<u32> = try_zeroed(items.len())?;
        let mut next = vec![0u32; buckets];
        for (place, item) in places.iter_mut().zip(items) {
            let key = key(item);
            *place = key as u32;
            next[key] += 1;
        }
        checkpoint(items.len());
        let mut total = 0;
        for count in &mut next {
            total += std::mem::replace(count, total);
        }
        for place in &mut places {
            let next = &mut next[*place as usize];
            *place = *next;
            *next += 1;
        }
        Ok(Self(places))
    }

    /// What `item` makes of each index, sorted.
    pub(crate) fn arrange<T: Pod>(&self, item: impl Fn(usize) -> T) -> Result<Vec<T>> {
        let mut sorted = try_zeroed(self.0.len())?;
        visit(&self.0, |index, &place| sorted[place as usize] = item(index));
        Ok(sorted)
    }

    /// Puts sorted values back in the order of the items.
    pub(crate) fn undo(&self, sorted: &[Complex64], out: &mut [Complex64]) {
        fill(out, &|start, out| {
            for (value, &place) in out.iter_mut().zip(&self.0[start..]) {
                *value = sorted[place as usize];
            }
        });
    }
}
