//! Vectors whose length the input decides.

use papilio_field::internal::prefer_huge_pages;

use crate::error::ErrorKind;

/// `Vec::push` that reports a lack of memory instead of aborting.
#[inline(always)]
pub(crate) fn try_push<T>(items: &mut Vec<T>, item: T) -> Result<(), ErrorKind> {
    if items.len() == items.capacity() {
        items.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
    }
    items.push(item);
    Ok(())
}

/// An empty vector with room for `guess` items if that can be had. Filling small pages one by
/// one would take as long as the parsing.
pub(crate) fn with_room<T>(guess: usize) -> Vec<T> {
    let mut items = Vec::new();
    if items.try_reserve_exact(guess).is_ok() {
        prefer_huge_pages(items.spare_capacity_mut());
    }
    items
}
