//! The memory of a reading, whose size shows only as it goes.

use std::cell::Cell;
use std::collections::HashMap;
use std::hash::Hash;

use papilio_crt::internal::table_need;
use papilio_runtime::internal::{Growing, Need, checkpoint, prefer_huge_pages};

use crate::error::ErrorKind;

type Result<T = ()> = std::result::Result<T, ErrorKind>;

/// The items that a list takes between two checkpoints. It is a power of two.
const ITEMS_PER_CHECKPOINT: usize = 1 << 12;

thread_local! {
    /// The account of the reading under way. All lists share it with what their items hold, since
    /// what is granted ahead for the items must outlast the growth of any list.
    static ACCOUNT: Cell<Growing> = Cell::default();
}

/// Runs a reader with an account of its own.
pub(crate) fn accounted<T>(reader: impl FnOnce() -> T) -> T {
    let outer = ACCOUNT.take();
    let result = reader();
    ACCOUNT.set(outer);
    result
}

/// Asks for memory through the account.
#[inline]
pub(crate) fn ask(request: impl FnOnce(&mut Growing) -> papilio_field::Result<()>) -> Result {
    let mut account = ACCOUNT.get();
    request(&mut account).map_err(|_| ErrorKind::OutOfMemory)?;
    ACCOUNT.set(account);
    Ok(())
}

/// Counts what a value that is kept has just allocated.
#[inline(always)]
pub(crate) fn hold(need: Need) -> Result {
    if need == Need::NONE { Ok(()) } else { ask(|account| account.count_taken(need)) }
}

/// `Vec::reserve` that reports a lack of memory instead of aborting.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result {
    ask(|account| account.reserve(items, more))
}

/// The same for `Vec::push`. Every loop of a reader pushes, so this is also their checkpoint.
#[inline(always)]
pub(crate) fn try_push<T>(items: &mut Vec<T>, item: T) -> Result {
    #[cold]
    fn prepare<T>(items: &mut Vec<T>) -> Result {
        checkpoint(16 * items.len().clamp(1, ITEMS_PER_CHECKPOINT));
        reserve(items, 1)
    }
    if items.len() == items.capacity() || (items.len() + 1).is_multiple_of(ITEMS_PER_CHECKPOINT) {
        prepare(items)?;
    }
    items.push(item);
    Ok(())
}

/// Lets a map take one more entry.
pub(crate) fn reserve_entry<K: Eq + Hash, V>(map: &mut HashMap<K, V>) -> Result {
    if map.len() == map.capacity() {
        ask(|account| account.count(table_need::<(K, V)>(map.len() + 1)))?;
    }
    map.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)
}

/// An empty vector for `guess` items if that can be had. Filling small pages one by one would take
/// as long as the parsing.
pub(crate) fn with_guessed_capacity<T>(guess: usize) -> Vec<T> {
    let mut items = Vec::new();
    if reserve(&mut items, guess).is_ok() {
        prefer_huge_pages(items.spare_capacity_mut());
    }
    items
}
