//! Running a recurrence over a stretch in which its leading coefficient does not vanish.

mod giant;
pub(crate) mod modular;
pub(crate) mod rational;
mod stack;

pub(crate) use giant::product_of_values;

use crate::{Domain, Result};

/// The terms that are held at a time by a walk that keeps only its window.
const STRETCH: u64 = 1 << 12;

/// [`Domain::leap`] by single steps.
fn walk<D: Domain>(
    coeffs: &[D::Poly],
    mut window: Vec<D::Value>,
    n: i128,
    count: u64,
) -> Result<Vec<D::Value>> {
    for done in (0..count).step_by(STRETCH as usize) {
        let len = STRETCH.min(count - done) as usize;
        D::extend(coeffs, &mut window, n + i128::from(done), len)?;
        window.drain(..len);
    }
    Ok(window)
}
