//! A counting sort that can be undone.

use bytemuck::Pod;
use num_complex::Complex64;
use papilio_runtime::internal::zeroed;

use crate::parallel::fill;

/// For each item, its place after sorting.
#[derive(Clone, Debug)]
pub(crate) struct Order(pub(crate) Vec<u32>);

impl Order {
    /// The stable order of `items` by a key below `buckets`.
    pub(crate) fn by_key<T>(items: &[T], buckets: usize, key: impl Fn(&T) -> usize) -> Self {
        let mut places: Vec<u32> = zeroed(items.len());
        let mut next = vec![0u32; buckets];
        for (place, item) in places.iter_mut().zip(items) {
            let key = key(item);
            *place = key as u32;
            next[key] += 1;
        }
        let mut total = 0;
        for count in &mut next {
            total += std::mem::replace(count, total);
        }
        for place in &mut places {
            let next = &mut next[*place as usize];
            *place = *next;
            *next += 1;
        }
        Self(places)
    }

    /// What `item` makes of each index, sorted.
    pub(crate) fn arrange<T: Pod>(&self, item: impl Fn(usize) -> T) -> Vec<T> {
        let mut sorted = zeroed(self.0.len());
        for (index, &place) in self.0.iter().enumerate() {
            sorted[place as usize] = item(index);
        }
        sorted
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
