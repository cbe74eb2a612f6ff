//! The Taylor shift of a polynomial whose degree reaches p, where the factorials vanish.
//!
//! Since (x + c)^(p^k) = x^(p^k) + c, the shift acts on each base-p digit of the exponents alone.
//! The coefficients whose exponents differ in just that digit are a *line*, and shift as a
//! polynomial of their own.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, Need, checkpoint};

use super::taylor::TaylorShift;
use crate::sequence::Uses;

/// Lines up to this long go by synthetic division, with a line in each lane.
const SYNTHETIC_LEN: usize = 64;

/// The coefficients of the lines that go through synthetic division together.
const BATCH_WORDS: usize = 1 << 13;

/// f(x) becomes f(x + offset), for a length above p.
pub(super) fn shift(field: Field, f: &mut [Elem], offset: Elem) {
    let (p, total) = (field.modulus() as usize, f.len());
    let mut stride = 1;
    while stride < total {
        let (len, span) = (p.min(total.div_ceil(stride)), stride.saturating_mul(p));
        let starts = (0..total).step_by(span).flat_map(|block| block..total.min(block + stride));
        if len <= SYNTHETIC_LEN {
            shift_short_lines(field, f, starts, stride, len, offset);
        } else {
            let (shift, mut line) =
                (TaylorShift::new(field, offset, len, Uses::Many), Vec::with_capacity(len));
            for start in starts {
                line.clear();
                line.extend(f[start..].iter().step_by(stride).take(len));
                shift.apply(&mut line);
                f[start..].iter_mut().step_by(stride).zip(&line).for_each(|(c, &new)| *c = new);
            }
        }
        stride = span;
    }
}

/// The need of [`shift`]: that of a line of the lowest digit, which is the longest.
pub(super) fn shift_need(field: Field) -> Need {
    let len = field.modulus() as usize;
    (Need::words(len) + TaylorShift::need(field, len, Uses::Many))
        .or(Buffer::need(BATCH_WORDS).times(2))
}

fn shift_short_lines(
    field: Field,
    f: &mut [Elem],
    mut starts: impl Iterator<Item = usize>,
    stride: usize,
    len: usize,
    offset: Elem,
) {
    let mut buffer = Buffer::new(BATCH_WORDS);
    loop {
        let batch: Vec<usize> = starts.by_ref().take(BATCH_WORDS / len).collect();
        let width = batch.len();
        checkpoint(len * BATCH_WORDS);
        if width == 0 {
            return;
        }
        let rows = &mut buffer.elems_mut()[..len * width];
        for (digit, row) in rows.chunks_exact_mut(width).enumerate() {
            for (c, start) in row.iter_mut().zip(&batch) {
                *c = f.get(start + digit * stride).copied().unwrap_or_default();
            }
        }
        for low in (1..len).rev() {
            for digit in low..len {
                let (below, row) = rows[(digit - 1) * width..].split_at_mut(width);
                kernels::add_scaled(field, below, &row[..width], offset);
            }
        }
        for (digit, row) in rows.chunks_exact(width).enumerate() {
            for (&new, start) in row.iter().zip(&batch) {
                if let Some(c) = f.get_mut(start + digit * stride) {
                    *c = new;
                }
            }
        }
    }
}
