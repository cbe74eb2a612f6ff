//! The product of a polynomial matrix at consecutive points, by baby steps and giant steps.
//!
//! As Bostan, Gaudry and Schost do, this works on values alone. The product of block i of length d
//! is a polynomial of degree δ·d in i, so the first δ·d + 1 blocks give all others by one middle
//! product. Joining neighbours then doubles d. Here the spacing doubles with the length, so that a
//! level takes one shift of samples, and not three.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_poly::internal::sample_shift_need;
use papilio_poly::{Poly, SampleShift};
use papilio_runtime::internal::{Entry, Need};

use super::stack::Stack;
use crate::error::Result;

/// The size of the first middle product. The first blocks are as long as it allows, so that each
/// level nearly fills a power of two.
const FIRST_SIZE: u64 = 256;

/// Blocks that are multiplied out side by side in a short product.
const LANES: u64 = 128;

/// The first blocks cover fewer factors than this for each unit of degree.
const FIRST_FACTORS: usize = 1 << 12;

/// A square matrix of polynomials.
pub(super) struct Matrix {
    pub(super) field: Field,
    pub(super) size: usize,
    /// Row after row.
    pub(super) entries: Vec<Poly>,
}

/// f(start)·f(start + 1)·…, with `count` factors.
pub(crate) fn product_of_values(f: &Poly, start: Elem, count: u64) -> Result<Elem> {
    let field = f.field();
    let matrix = Matrix { field, size: 1, entries: vec![f.clone()] };
    Ok(matrix.product(start, count)?.apply(&[field.one()])[0])
}

impl Matrix {
    /// The product of the values at `count` points from `start` on, the later on the left.
    pub(super) fn product(&self, start: Elem, count: u64) -> Result<Stack> {
        let prime = self.field.modulus();
        let mut product = self.within_period(start, count % prime)?;
        let mut periods = count / prime;
        if periods > 0 {
            let mut power = self.within_period(start, prime)?;
            while periods > 0 {
                if periods % 2 == 1 {
                    product = product.mul(&power);
                }
                (power, periods) = (power.mul(&power), periods / 2);
            }
        }
        Ok(product)
    }

    fn within_period(&self, mut start: Elem, mut count: u64) -> Result<Stack> {
        let field = self.field;
        let mut product = Stack::identity(field, self.size);
        while count > 0 {
            let (blocks, len) = self.blocks(start, count)?;
            let done = blocks.len as u64 * len;
            product = blocks.fold().mul(&product);
            (start, count) = (field.add(start, field.elem(done)), count - done);
        }
        Ok(product)
    }

    /// The products of blocks of one length that cover most of `count` ≤ p points, and that length.
    fn blocks(&self, start: Elem, count: u64) -> Result<(Stack, u64)> {
        let degree = self.entries.iter().map(Poly::len).fold(2, usize::max) as u64 - 1;
        if count / degree
            <= self.field.tuning().get(Entry::GiantStepFactors).max(FIRST_FACTORS) as u64
        {
            let len = (count / LANES).max(1);
            return Ok((self.direct(start, len, (count / len) as usize)?, len));
        }
        // Blocks of length d are fixed by δ·d + 1 of them. A doubling costs a shift to four times
        // those, and halves the last shift.
        let known = |len: u64| (degree * len + 1) as usize;
        let mut len = ((FIRST_SIZE - 2) / (4 * degree)).max(1);
        let mut last_len = len;
        while count / last_len > 8 * known(last_len) as u64 {
            last_len *= 2;
        }
        let total = usize::try_from(count / last_len).unwrap_or(usize::MAX);
        Need::request_for(total, || self.last_level_need(known(last_len), total))?;

        let mut blocks = self.direct(start, len, known(len))?;
        while len < last_len {
            extrapolate(&mut blocks, 2 * known(2 * len))?;
            (blocks, len) = (blocks.halve(), 2 * len);
        }
        extrapolate(&mut blocks, total)?;
        Ok((blocks, len))
    }

    /// The need of the shift from `known` blocks to `total`, and of their product. The levels before
    /// have fewer blocks.
    fn last_level_need(&self, known: usize, total: usize) -> Need {
        let shift = sample_shift_need(self.field, known, total - known);
        Stack::need(self.size, total) + shift.or(Stack::halve_need(self.size, total))
    }

    /// The first `count` blocks of length `len`, factor by factor.
    fn direct(&self, start: Elem, len: u64, count: usize) -> Result<Stack> {
        let Self { field, size, .. } = *self;
        let stacks = Stack::need(size, count).times(2) + Stack::mul_need(size, count);
        (Need::words(2 * count) + stacks).request()?;
        let mut points = progression(field, start, field.elem(len), count);
        let ones = vec![field.one(); count];
        let at = |points: &[Elem]| -> Result<Stack> {
            let mut entries = Vec::with_capacity(self.entries.len());
            for f in &self.entries {
                entries.push(if f.is_zero() { Vec::new() } else { f.try_evaluate_many(points)? });
            }
            Ok(Stack { field, size, len: count, entries })
        };
        let mut product = at(&points)?;
        for _ in 1..len {
            kernels::add(field, &mut points, &ones);
            product = at(&points)?.mul(&product);
        }
        Ok(product)
    }
}

/// Continues the entries, which are polynomials known at enough points, to `len` points.
fn extrapolate(blocks: &mut Stack, len: usize) -> Result<()> {
    let (field, known) = (blocks.field, blocks.len);
    let shift = SampleShift::new(field, known, field.elem(known), len - known)?;
    blocks.grow(len - known, |values| Ok(shift.apply(values)?))
}

/// first, first + step, and so on.
pub(super) fn progression(field: Field, first: Elem, step: Elem, len: usize) -> Vec<Elem> {
    let mut next = first;
    (0..len)
        .map(|_| {
            let x = next;
            next = field.add(x, step);
            x
        })
        .collect()
}
