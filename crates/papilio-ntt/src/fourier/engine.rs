//! The recursion over an image: depth first for the caches, and on threads where they pay.
//!
//! A product runs its forward transforms, the pointwise product and the inverse in one walk.

use std::sync::Arc;

use papilio_field::internal::Token;
use papilio_runtime::internal::{Buffer, Entry, Kind, Need, Tuning, checkpoint, join_if};

use super::convert::Reading;
use super::kernels::{self, Kernels, Part};
use super::pieces::Pieces;
use super::roots::Roots;
use super::sizes::{LEAD, SLOT_WORDS, TAIL, image_words, is_truncated, span};
use crate::strips::Rows;

/// Parts of up to this many words are transformed in the first-level cache, level by level.
const BLOCK_WORDS: usize = 2304;

/// A factor of a product.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand<'a> {
    /// Residues, which wrap around if they outnumber the size.
    Residues(&'a [u64]),
    /// What [`Fourier::forward`] made, at this size or a larger one.
    Image(&'a [u64]),
}

/// The transforms of one modulus, cut into pieces in one way.
#[derive(Debug)]
pub(crate) struct Fourier {
    kernels: Box<dyn Kernels>,
    roots: Arc<Roots>,
    pieces: Pieces,
    tuning: Tuning,
}

/// The same part of the images of a walk. Those that it does not have are empty.
struct Images<'a> {
    /// The words of each piece that come before the part.
    start: usize,
    /// The words of each piece in it.
    len: usize,
    /// These go forward.
    fresh: [&'a mut [u64]; 2],
    /// This comes back.
    product: &'a mut [u64],
}

/// Fills a part of the product, given its start and the values of the fresh operands there.
type Multiply<'a> = &'a (dyn Fn(usize, [&[u64]; 2], &mut [u64]) + Sync);

impl Fourier {
    /// For products up to `size`, which are multiplied by `factor` when they are read.
    pub(crate) fn new(
        token: Token,
        modulus: u64,
        pieces: Pieces,
        factor: u64,
        size: usize,
    ) -> Self {
        let tuning = Tuning::new(token.backend(), Kind::on_route(modulus, false));
        let kernels = kernels::select(token, modulus, pieces, factor);
        Self { kernels, roots: Roots::get(span(size)), pieces, tuning }
    }

    /// Whether it serves products of this size.
    #[inline]
    pub(crate) fn covers(&self, size: usize) -> bool {
        self.roots.size() >= size
    }

    /// The memory of its table.
    pub(crate) fn need(&self) -> Need {
        Buffer::need(self.roots.words())
    }

    /// Whether work on so many words of each piece should use threads.
    #[inline]
    pub(crate) fn forks(&self, words: usize) -> bool {
        self.tuning.forks_early(Entry::TransformThreads, words * self.pieces.of_product() / 2)
    }

    /// The image of some residues.
    pub(crate) fn forward(&self, residues: &[u64], size: usize) -> Buffer {
        let mut image = self.load(residues, size);
        self.run(span(size), [&mut image, &mut []], &mut [], &|_, _, _| ());
        image
    }

    /// The product of `a` with `b`, to be [`read`](Self::read). One slice twice saves a transform.
    pub(crate) fn product(&self, a: &[u64], b: Operand<'_>, size: usize) -> Buffer {
        let (mut first, mut product) = (self.load(a, size), self.product_buffer(size));
        let mut second = match b {
            Operand::Residues(b) if !std::ptr::eq(a, b) => Some(self.load(b, size)),
            _ => None,
        };
        let fresh = [&mut first[..], second.as_deref_mut().unwrap_or_default()];
        self.run(size, fresh, &mut product, &|start, [x, y], out| {
            let y = match b {
                Operand::Image(image) => &image[start * self.pieces.count()..],
                Operand::Residues(_) if y.is_empty() => x,
                Operand::Residues(_) => y,
            };
            self.kernels.multiply(out, [x, y], false);
        });
        product
    }

    /// The sum of the products of one or more pairs of images, to be [`read`](Self::read).
    pub(crate) fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = [&'a [u64]; 2]> + Clone + Sync,
        size: usize,
    ) -> Buffer {
        let mut product = self.product_buffer(size);
        self.run(size, [&mut [], &mut []], &mut product, &|start, _, out| {
            for (i, pair) in pairs.clone().enumerate() {
                let factors = pair.map(|image| &image[start * self.pieces.count()..]);
                self.kernels.multiply(out, factors, i > 0);
            }
        });
        product
    }

    /// The image of −f from that of f.
    pub(crate) fn negate(&self, image: &mut [u64]) {
        self.kernels.combine(image, None, -1.0);
    }

    /// Adds x^(`size`/2) times `high` to `low`, for images of that size, at least 64.
    pub(crate) fn add_shifted(&self, low: &mut [u64], high: &[u64], size: usize) {
        // That power is −1 in the last part of the chain, and 1 in all before it.
        let middle = low.len() - size / 2 * self.pieces.count();
        let (before, last) = low.split_at_mut(middle);
        self.kernels.combine(before, Some(high), 1.0);
        self.kernels.combine(last, Some(&high[middle..]), -1.0);
    }

    /// Fills `out` with the coefficients of a product from `start` on. They lie in one quarter of its span.
    #[inline]
    pub(crate) fn read(&self, product: &[u64], size: usize, start: usize, out: &mut [u64]) {
        let (span, width) = (span(size), self.pieces.of_product());
        let (quarter, column) = (start >> (span / 4).ilog2(), start & (span / 4 - 1));
        // A product of the tail's size is its residue there, which has one level less than the span.
        let (sign, divisor) = match (size <= TAIL, quarter) {
            (true, _) => (0.0, span / 4),
            (false, ..2) => (1.0, span / 2),
            (false, _) => (-1.0, span / 2),
        };
        let low = (LEAD + column / 4) * SLOT_WORDS * width;
        let rows = [&product[low..], &product[low + span / 2 * width..]];
        let scale = 1.0 / divisor as u32 as f64;
        self.kernels.read(
            rows,
            Reading { part: quarter % 2, sign, scale, skipped: column % 4 },
            out,
        );
    }

    fn product_buffer(&self, size: usize) -> Buffer {
        Buffer::new(image_words(size) * self.pieces.of_product())
    }

    /// An image with the top real level done.
    fn load(&self, residues: &[u64], size: usize) -> Buffer {
        let (span, width) = (span(size), self.pieces.count());
        let mut image = Buffer::new(image_words(size) * width);
        let real = &mut image[LEAD * SLOT_WORDS * width..];
        Rows::of(real, 2).for_each_strip(0, usize::MAX, self.forks(span), &|offset, rows| {
            // A slot of each piece takes four coefficients from each quarter.
            let (mut rest, mut accumulate) = (residues, false);
            let start = if offset == 0 { 0 } else { offset / (2 * width) };
            while !accumulate || !rest.is_empty() {
                let lap;
                (lap, rest) = rest.split_at(span.min(rest.len()));
                self.kernels.load(rows, lap.get(start..).unwrap_or_default(), span / 4, accumulate);
                accumulate = true;
            }
        });
        image
    }

    fn run(
        &self,
        size: usize,
        fresh: [&mut [u64]; 2],
        product: &mut [u64],
        multiply: Multiply<'_>,
    ) {
        let (len, levels) = (image_words(size), (span(size) / SLOT_WORDS).ilog2());
        let (mut images, parallel) = (Images { start: 0, len, fresh, product }, self.forks(len));
        if !is_truncated(size) {
            return self.walk(Part::Chain { levels, open: true }, images, multiply, parallel);
        }
        let [mut chain, last] = self.cut(&mut images, SLOT_WORDS << (levels - 1));
        for data in &mut chain.fresh {
            let part = Part::Chain { levels: levels - 1, open: false };
            self.pass(true, part, data, self.pieces.count(), parallel);
        }
        let [_, second] = self.cut(&mut chain, SLOT_WORDS << (levels - 2));
        let walk =
            |levels, images| self.walk(Part::Node { index: 1, levels }, images, multiply, parallel);
        join_if(parallel, || walk(levels - 1, last), || walk(levels - 2, second));
        let real = &mut images.product[LEAD * SLOT_WORDS * self.pieces.of_product()..];
        Rows::of(real, 4)
            .for_each_strip(0, usize::MAX, parallel, &|_, rows| self.kernels.complete(rows));
    }

    fn walk(&self, part: Part, mut images: Images<'_>, multiply: Multiply<'_>, parallel: bool) {
        if images.product.len().max(images.fresh[0].len()) <= BLOCK_WORDS {
            let Images { start, len, fresh: [x, y], product } = images;
            checkpoint(16 * len);
            for data in [&mut *x, &mut *y].into_iter().filter(|data| !data.is_empty()) {
                self.kernels.transform(true, data, &self.roots, part);
            }
            if !product.is_empty() {
                multiply(start, [x, y], product);
                self.kernels.transform(false, product, &self.roots, part);
            }
            return;
        }
        let parallel = parallel && self.forks(2 * images.len);
        for data in &mut images.fresh {
            self.pass(true, part, data, self.pieces.count(), parallel);
        }
        let walk = |part, images| self.walk(part, images, multiply, parallel);
        match part {
            Part::Chain { levels, .. } => {
                let [chain, last] = self.cut(&mut images, SLOT_WORDS << (levels - 1));
                join_if(
                    parallel,
                    || walk(Part::Chain { levels: levels - 1, open: false }, chain),
                    || walk(Part::Node { index: 1, levels: levels - 1 }, last),
                );
            }
            Part::Node { index, levels } => {
                let quarter = images.len / 4;
                let pair = |first, mut images| {
                    let child = |i| Part::Node { index: 4 * index + first + i, levels: levels - 2 };
                    let [left, right] = self.cut(&mut images, quarter);
                    join_if(
                        parallel,
                        || self.walk(child(0), left, multiply, parallel),
                        || self.walk(child(1), right, multiply, parallel),
                    );
                };
                let [left, right] = self.cut(&mut images, 2 * quarter);
                join_if(parallel, || pair(0, left), || pair(2, right));
            }
        }
        self.pass(false, part, images.product, self.pieces.of_product(), parallel);
    }

    /// The images before their last `len` words of each piece, and those.
    #[inline]
    fn cut<'a>(&self, images: &'a mut Images<'_>, len: usize) -> [Images<'a>; 2] {
        let Images { start, len: whole, fresh: [x, y], product } = images;
        let (start, before) = (*start, *whole - len);
        let cut =
            |data: &'a mut [u64], width: usize| data.split_at_mut(data.len().min(before * width));
        let ((x0, x1), (y0, y1)) = (cut(x, self.pieces.count()), cut(y, self.pieces.count()));
        let (first, second) = cut(product, self.pieces.of_product());
        [
            Images { start, len: before, fresh: [x0, y0], product: first },
            Images { start: start + before, len, fresh: [x1, y1], product: second },
        ]
    }

    /// The top levels of a part that is not a block.
    fn pass(&self, forward: bool, part: Part, data: &mut [u64], width: usize, parallel: bool) {
        let (rows, node) = match part {
            _ if data.is_empty() => return,
            Part::Chain { open: true, .. } => return,
            Part::Chain { .. } => (Rows::of(&mut data[LEAD * SLOT_WORDS * width..], 2), 0),
            Part::Node { index, .. } => (Rows::of(data, 4), index),
        };
        rows.for_each_strip(0, usize::MAX, parallel, &|_, rows| {
            self.kernels.pass(forward, rows, &self.roots, node);
        });
    }
}

#[cfg(test)]
mod tests {
    use papilio_field::internal::Random;
    use papilio_testing::naive;

    use super::*;

    /// For each number of pieces, the widest moduli that the bound admits, and the largest digits.
    #[test]
    fn products_at_the_bound_of_the_error_are_exact() {
        let Some(token) = Token::available().find(|&token| kernels::is_available(token)) else {
            return;
        };
        let mut random = Random::new(3);
        for size in [64, 96, 2048, 3 << 11, 1 << 15] {
            let (len, mut seen) = (size / 2, Vec::new());
            let choose = |modulus| Pieces::choose(modulus, size, 1, len as f64);
            for bits in (1..=64).rev() {
                let modulus = u64::MAX >> (64 - bits) | 2;
                let pieces = choose(modulus).unwrap();
                if seen.contains(&pieces.count()) {
                    continue;
                }
                seen.push(pieces.count());
                let digits = (0..pieces.count())
                    .map(|i| pieces.offset(modulus, i) << (i as u32 * pieces.bits()));
                let lowest = modulus - digits.sum::<u64>();
                let fourier = Fourier::new(token, modulus, pieces, 1, size);
                for period in [1, 2, len as u64] {
                    let [a, b] = [(); 2].map(|()| {
                        let extremes = (0..len).map(|_| lowest - random.below(period) % 2);
                        extremes.collect::<Vec<_>>()
                    });
                    let product = fourier.product(&a, Operand::Residues(&b), size);
                    for k in (0..size - 1).step_by(size / 32 + 1).chain([len - 1]) {
                        let mut found = [0];
                        fourier.read(&product, size, k, &mut found);
                        assert_eq!(
                            found,
                            [naive::product_coeff(&a, &b, k, modulus)],
                            "{modulus}, {size}, {k}"
                        );
                    }
                }
            }
            assert!(seen.len() >= 4, "{seen:?}");
        }
    }
}
