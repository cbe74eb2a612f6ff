//! The two factors of a product, cut into the entries of the dense product and the long ones.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::{product_need, product_range};
use papilio_runtime::internal::{Buffer, Entry, Need, at_once, checkpoint, for_each_chunk};

use crate::{Poly, PolyMatrix};

/// Two matrices whose shapes fit, and of each the length above which an entry is *long*.
#[derive(Clone, Copy)]
pub(super) struct Factors<'a> {
    pub(super) field: Field,
    pub(super) left: &'a PolyMatrix,
    pub(super) right: &'a PolyMatrix,
    pub(super) lens: [usize; 2],
}

impl<'a> Factors<'a> {
    pub(super) fn shape(self) -> [usize; 3] {
        [self.left.rows, self.left.columns, self.right.columns]
    }

    /// A row of the left factor, with zeros for its long entries.
    pub(super) fn row(self, i: usize) -> impl ExactSizeIterator<Item = &'a [Elem]> {
        (0..self.left.columns).map(move |k| unless_long(&self.left[(i, k)], self.lens[0]))
    }

    /// A column of the right factor, likewise.
    pub(super) fn column(self, j: usize) -> impl ExactSizeIterator<Item = &'a [Elem]> {
        (0..self.right.rows).map(move |k| unless_long(&self.right[(k, j)], self.lens[1]))
    }

    /// Adds to `out` the products in which an entry is long.
    pub(super) fn add_long_products(self, out: &mut [Vec<Elem>]) -> Result<()> {
        let Self { field, left, right, lens } = self;
        let is_long =
            |matrix: &PolyMatrix, len: usize| matrix.entries.iter().any(|entry| entry.len() > len);
        if !is_long(left, lens[0]) && !is_long(right, lens[1]) {
            return Ok(());
        }
        // Each of two lists of places grows by doubling.
        Need::words(right.entries.len()).times(4).request()?;
        let longer_than = |len: usize| -> Vec<Vec<usize>> {
            let places = |row: &[Poly]| (0..row.len()).filter(|&j| row[j].len() > len).collect();
            right.entries.chunks(right.columns).map(places).collect()
        };
        let (long, non_zero) = (longer_than(lens[1]), longer_than(0));
        // The column and the two entries of each such product in row i.
        let products = |i: usize| {
            let (long, non_zero, row) =
                (&long, &non_zero, &left.entries[i * left.columns..][..left.columns]);
            row.iter().enumerate().filter(|(_, a)| !a.is_zero()).flat_map(move |(k, a)| {
                let columns = if a.len() > lens[0] { &non_zero[k] } else { &long[k] };
                columns.iter().map(move |&j| (j, a.coeffs(), right[(k, j)].coeffs()))
            })
        };
        let words = left.entries.iter().chain(&right.entries).map(Poly::len).sum();
        let parallel = field.tuning().forks(Entry::TransformThreads, words);
        let (mut growth, mut scratch) = (Need::NONE, Need::NONE);
        for (i, out) in out.chunks(right.columns).enumerate() {
            let mut lens: Vec<usize> = out.iter().map(Vec::len).collect();
            for (j, a, b) in products(i) {
                let len = a.len() + b.len() - 1;
                growth += Need::words(len.saturating_sub(lens[j]));
                lens[j] = lens[j].max(len);
                scratch = scratch.or(add_product_need(field, [a.len(), b.len()]));
            }
        }
        (growth + scratch.times(at_once(parallel, left.rows))).request()?;
        for_each_chunk(parallel, out, right.columns, |start, out| {
            products(start / right.columns)
                .for_each(|(j, a, b)| add_product(field, &mut out[j], a, b));
        });
        Ok(())
    }
}

fn unless_long(entry: &Poly, len: usize) -> &[Elem] {
    if entry.len() <= len { entry.coeffs() } else { &[] }
}

fn add_product(field: Field, sum: &mut Vec<Elem>, a: &[Elem], b: &[Elem]) {
    let mut product = Buffer::new(a.len() + b.len() - 1);
    product_range(field, a, b, 0, product.elems_mut());
    checkpoint(product.len());
    sum.reserve_exact(product.len().saturating_sub(sum.len()));
    sum.resize(sum.len().max(product.len()), Elem::ZERO);
    kernels::add(field, sum, product.elems());
}

/// The need of [`add_product`] apart from the sum. That of a short product does not count.
fn add_product_need(field: Field, lens: [usize; 2]) -> Need {
    let len = lens[0] + lens[1] - 1;
    if len < 1 << 10 { Need::NONE } else { Buffer::need(len) + product_need(field, lens, 0..len) }
}
