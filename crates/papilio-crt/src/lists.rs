//! Lists and hash tables that ask for their memory.

use std::collections::HashMap;
use std::hash::Hash;

use papilio_field::Result;
use papilio_runtime::internal::{Need, checkpoint};

/// The list of `count` items, which hold no memory of their own.
pub(crate) fn try_collect<T>(count: usize, items: impl Iterator<Item = T>) -> Result<Vec<T>> {
    Need::of::<T>(count).request()?;
    let mut list = Vec::with_capacity(count);
    list.extend(items);
    Ok(list)
}

/// The need of a hash table that is made for `count` entries. The standard library's has a power of
/// two of slots, of which an eighth stay free, and a byte beside each.
pub fn table_need<T>(count: usize) -> Need {
    let slots = count.saturating_add(count / 7).checked_next_power_of_two().unwrap_or(usize::MAX);
    Need::of::<T>(slots) + Need::of::<u8>(slots)
}

/// The indices of the first item that equals an earlier one, and of that: the lower comes first.
///
/// # Errors
/// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
pub fn first_repeat<T: Eq + Hash>(
    items: impl ExactSizeIterator<Item = T>,
) -> Result<Option<[usize; 2]>> {
    table_need::<(T, usize)>(items.len()).request()?;
    let mut seen = HashMap::with_capacity(items.len());
    Ok(items.enumerate().find_map(|(second, item)| {
        checkpoint(32);
        seen.insert(item, second).map(|first| [first, second])
    }))
}
