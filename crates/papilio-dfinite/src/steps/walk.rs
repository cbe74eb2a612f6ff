//! Single steps that keep only the last terms.

use crate::error::Result;

/// The terms that are held at a time.
const STRETCH: u64 = 1 << 12;

/// The window `count` steps after relation n. `extend(terms, n, len)` appends `len` terms.
pub(super) fn walk<V>(
    mut window: Vec<V>,
    n: i128,
    count: u64,
    extend: impl Fn(&mut Vec<V>, i128, usize) -> Result<()>,
) -> Result<Vec<V>> {
    for done in (0..count).step_by(STRETCH as usize) {
        let len = STRETCH.min(count - done) as usize;
        extend(&mut window, n + i128::from(done), len)?;
        window.drain(..len);
    }
    Ok(window)
}
