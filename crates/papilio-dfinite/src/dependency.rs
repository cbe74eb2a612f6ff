//! Gaussian elimination that stops at the first linear dependency.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Need, checkpoint};

/// The weights of a vanishing sum of the fewest first vectors, which all have one length. The last
/// weight is 1. For k vectors of length m it costs O(k²·(k + m)).
pub(crate) fn first_dependency(
    field: Field,
    vectors: impl Iterator<Item = Vec<Elem>>,
) -> Option<Vec<Elem>> {
    // Each row is followed by the weights that make it, and has −1 at its pivot.
    let mut basis: Vec<(usize, Vec<Elem>)> = Vec::new();
    for mut row in vectors {
        let len = row.len();
        checkpoint(basis.len() * len);
        row.reserve_exact(basis.len() + 1);
        row.resize(len + basis.len(), Elem::ZERO);
        row.push(field.one());
        for (pivot, earlier) in &basis {
            let factor = row[*pivot];
            if !factor.is_zero() {
                kernels::add_scaled(field, &mut row[*pivot..], &earlier[*pivot..], factor);
            }
        }
        let Some(pivot) = row[..len].iter().position(|entry| !entry.is_zero()) else {
            return Some(row.split_off(len));
        };
        let unit = field.inv(field.neg(row[pivot])).ok()?;
        kernels::scale(field, &mut row[pivot..], unit);
        basis.push((pivot, row));
    }
    None
}

/// The need of [`first_dependency`] for `count` vectors of length `len`.
pub(crate) fn dependency_need(count: usize, len: usize) -> Need {
    (Need::of::<(usize, Vec<Elem>)>(2) + Need::words(len + count / 2 + 1)).times(count)
}
