//! Vectors whose length the input decides.

use papilio_runtime::internal::{ensure_allocatable, prefer_huge_pages};

use crate::error::{ErrorKind, Parsed};

/// Refuses a text whose values would not fit the memory, where they are allocated one by one and a
/// failure would abort. A token is what follows a sign or a separator.
pub(crate) fn ensure_room(text: &str, words_per_token: u64) -> Parsed<()> {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric();
    let bytes = text.as_bytes();
    let starts = bytes.iter().zip(bytes.iter().skip(1)).filter(|(a, b)| !is_part(a) && is_part(b));
    let words = starts.count() as u64 * words_per_token + text.len() as u64 / 2;
    ensure_allocatable(words).map_err(|_| ErrorKind::OutOfMemory.at(0))
}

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
