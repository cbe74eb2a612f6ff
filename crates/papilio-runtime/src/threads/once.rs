//! Tables that threads share, and that the first to need them builds.

use std::sync::OnceLock;

/// Like `get_or_init`, but holds no lock while `init` runs: a rayon task that this thread steals
/// meanwhile may ask for the same cell.
pub fn get_or_race<T>(cell: &OnceLock<T>, init: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = init();
        cell.get_or_init(|| value)
    })
}
