//! The product of a polynomial matrix at consecutive points, by baby steps and giant steps.
//!
//! As Bostan, Gaudry and Schost do, this works on values alone. The product of block i of length d
//! is a polynomial of degree δ·d in i, so the first δ·d + 1 blocks give all others by one middle
//! product. Joining neighbours then doubles d. Here the spacing doubles with the length, so that a
//! level takes one shift of samples, and not three.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_poly::{Poly, SampleShift};
use papilio_runtime::internal::ensure_allocatable;

use super::stack::Stack;
use crate::Result;

/// The size of the first middle product. The first blocks are as long as it allows, so that each
/// level nearly fills a power of two.
const FIRST_SIZE: u64 = 256;

/// Blocks that are multiplied out side by side in a short product.
const LANES: u64 = 128;

/// Up to this many factors for each unit of degree, no shift pays.
const DIRECT_FACTORS: u64 = 1 << 13;

/// Bounds on the words that a block takes for each entry, and in a shift.
const WORDS_PER_ENTRY: u64 = 3;
const WORDS_PER_SHIFT: u64 = 16;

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
        if count / degree <= DIRECT_FACTORS {
            let len = (count / LANES).max(1);
            return Ok((self.direct(start, len, (count / len) as usize), len));
        }
        let most_blocks = (8.0 * count as f64 * degree as f64).sqrt() as u64;
        let words = WORDS_PER_ENTRY * self.entries.len() as u64 + WORDS_PER_SHIFT;
        ensure_allocatable(most_blocks.saturating_mul(words))?;

        let mut len = ((FIRST_SIZE - 2) / (4 * degree)).max(1);
        let mut blocks = self.direct(start, len, (degree * len + 1) as usize);
        // A doubling costs a shift to four times the blocks, and halves the last shift.
        while count / len > 8 * blocks.len as u64 {
            extrapolate(&mut blocks, (4 * degree * len + 2) as usize)?;
            (blocks, len) = (blocks.halve(), 2 * len);
        }
        extrapolate(&mut blocks, (count / len) as usize)?;
        Ok((blocks, len))
    }

    /// The first `count` blocks of length `len`, factor by factor.
    fn direct(&self, start: Elem, len: u64, count: usize) -> Stack {
        let Self { field, size, .. } = *self;
        let mut points = progression(field, start, field.elem(len), count);
        let ones = vec![field.one(); count];
        let at = |points: &[Elem]| {
            let values = |f: &Poly| if f.is_zero() { Vec::new() } else { f.evaluate_many(points) };
            Stack { field, size, len: count, entries: self.entries.iter().map(values).collect() }
        };
        let mut product = at(&points);
        for _ in 1..len {
            kernels::add(field, &mut points, &ones);
            product = at(&points).mul(&product);
        }
        product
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
    std::iter::successors(Some(first), |&x| Some(field.add(x, step))).take(len).collect()
}
