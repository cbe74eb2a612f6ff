//! The kernel by Bareiss's fraction-free elimination, for fields with too few points.

use papilio_field::Field;
use papilio_poly::{Divisor, Poly};
use papilio_runtime::internal::checkpoint;

use super::space::{DEGREE_TOO_LARGE, Space};
use crate::error::Result;

/// A bound on dimension⁵·degree: dimension³ products of minors.
const MAX_WORK: u64 = 1 << 31;

/// A reduced derivative, followed by the weights that make it.
struct Row {
    entries: Vec<Poly>,
    pivot: usize,
}

/// The coefficients of the equation, with some common factor.
pub(super) fn kernel(space: &Space<Field>) -> Result<Vec<Poly>> {
    let (field, dimension) = (space.domain, space.dimension);
    if (dimension as u64).pow(5) * space.degree() as u64 > MAX_WORK {
        return Err(DEGREE_TOO_LARGE);
    }
    let (mut column, mut rows) = (space.start(), Vec::<Row>::new());
    // The weight of a derivative in its own column is q^k.
    let mut weight = Poly::one(field);
    let zero = Poly::zero(field);
    loop {
        // An entry of row k is a minor of the first k + 1 derivatives. It has its weights beside it.
        space.column_need(rows.len() * (rows.len() + 1) / 2).times(2).request()?;
        let mut entries = column.clone();
        entries.resize(dimension + rows.len(), zero.clone());
        entries.push(weight.clone());
        let mut previous = Divisor::new(&Poly::one(field))?;
        for row in &rows {
            let (pivot, factor) = (&row.entries[row.pivot], entries[row.pivot].clone());
            for (i, entry) in entries.iter_mut().enumerate() {
                checkpoint(pivot.len() + 256);
                let minor = pivot * &*entry - &factor * row.entries.get(i).unwrap_or(&zero);
                *entry = previous.div_rem(&minor)?.0;
            }
            previous = Divisor::new(pivot)?;
        }
        let Some(pivot) = entries[..dimension].iter().position(|entry| !entry.is_zero()) else {
            return Ok(entries.split_off(dimension));
        };
        column = space.differentiate(&column, rows.len())?;
        weight *= &space.denominator;
        rows.push(Row { entries, pivot });
    }
}
