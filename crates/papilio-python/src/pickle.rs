//! Residues in a pickle: the value of each, in as few bytes as hold p − 1, lowest first.
//!
//! Stored pickles call `_from_bytes(data, prime)` of their class, so that name and this form stay.

use papilio::{Elem, Field};
use papilio_runtime::internal::Need;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyType};

use crate::convert::Object;
use crate::error::{Result, invalid};

/// What `__reduce__` returns.
pub(crate) type Reduced<'py> = (Object<'py>, (Bound<'py, PyBytes>, u64));

fn width(field: Field) -> usize {
    (field.modulus() - 1).ilog2() as usize / 8 + 1
}

pub(crate) fn reduce<'py>(
    class: Bound<'py, PyType>,
    field: Field,
    elems: &[Elem],
) -> Result<Reduced<'py>> {
    let width = width(field);
    Need::of::<u8>(elems.len() * width).request()?;
    let data = PyBytes::new_with(class.py(), elems.len() * width, |data| {
        for (bytes, &elem) in data.chunks_exact_mut(width).zip(elems) {
            bytes.copy_from_slice(&field.value(elem).to_le_bytes()[..width]);
        }
        Ok(())
    })?;
    Ok((class.getattr("_from_bytes")?, (data, field.modulus())))
}

pub(crate) fn restore(field: Field, data: &[u8]) -> Result<Vec<Elem>> {
    let width = width(field);
    Need::words(data.len() / width).request()?;
    let mut elems = Vec::with_capacity(data.len() / width);
    for bytes in data.chunks(width) {
        let value = bytes.iter().rev().fold(0, |high, &byte| high << 8 | u64::from(byte));
        if bytes.len() < width || value >= field.modulus() {
            return Err(invalid("the pickle is damaged"));
        }
        elems.push(field.elem(value));
    }
    Ok(elems)
}
