//! The product of polynomial matrices.
//!
//! The entries up to some length go through one dense product. The few that are longer, and would
//! set the size of every transform, are multiplied one by one.

mod coefficients;
mod plan;
mod values;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::product_range;
use papilio_runtime::internal::{Buffer, ensure_allocatable, for_each_chunk, worth_threads};
use plan::{Method, Plan};

use super::{ENTRY_WORDS, PolyMatrix};
use crate::Poly;

/// Two matrices whose shapes fit, and of each the length above which an entry is *long*.
#[derive(Clone, Copy)]
struct Factors<'a> {
    field: Field,
    left: &'a PolyMatrix,
    right: &'a PolyMatrix,
    lens: [usize; 2],
}

impl<'a> Factors<'a> {
    fn shape(self) -> [usize; 3] {
        [self.left.rows, self.left.columns, self.right.columns]
    }

    /// A row of the left factor, with zeros for its long entries.
    fn row(self, i: usize) -> impl ExactSizeIterator<Item = &'a [Elem]> {
        (0..self.left.columns).map(move |k| unless_long(&self.left[(i, k)], self.lens[0]))
    }

    /// A column of the right factor, likewise.
    fn column(self, j: usize) -> impl ExactSizeIterator<Item = &'a [Elem]> {
        (0..self.right.rows).map(move |k| unless_long(&self.right[(k, j)], self.lens[1]))
    }

    /// Adds to `out` the products in which an entry is long.
    fn add_long_products(self, out: &mut [Vec<Elem>]) {
        let Self { field, left, right, lens } = self;
        let longer_than = |len: usize| -> Vec<Vec<usize>> {
            let places = |row: &[Poly]| (0..row.len()).filter(|&j| row[j].len() > len).collect();
            right.entries.chunks(right.columns).map(places).collect()
        };
        let (long, non_zero) = (longer_than(lens[1]), longer_than(0));
        let words = left.entries.iter().chain(&right.entries).map(Poly::len).sum();
        for_each_chunk(worth_threads(words), out, right.columns, |start, out| {
            let row = &left.entries[start / right.columns * left.columns..][..left.columns];
            for (k, a) in row.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                for &j in if a.len() > lens[0] { &non_zero[k] } else { &long[k] } {
                    add_product(field, &mut out[j], a.coeffs(), right[(k, j)].coeffs());
                }
            }
        });
    }
}

fn unless_long(entry: &Poly, len: usize) -> &[Elem] {
    if entry.len() <= len { entry.coeffs() } else { &[] }
}

fn add_product(field: Field, sum: &mut Vec<Elem>, a: &[Elem], b: &[Elem]) {
    let mut product = Buffer::new(a.len() + b.len() - 1);
    product_range(field, a, b, 0, product.elems_mut());
    sum.resize(sum.len().max(product.len()), Elem::ZERO);
    kernels::add(field, sum, product.elems());
}

impl PolyMatrix {
    /// The product, in O(n²·M(d) + n³·d) for n × n matrices of degree d, in every field.
    ///
    /// Any shapes and degrees work. A few entries of high degree do not make the others cost more.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](papilio_field::Error::ShapeMismatch),
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly, PolyMatrix};
    /// let field = Field::new(101)?;
    /// let row = PolyMatrix::from_rows(field, [[Poly::x(field), Poly::one(field)]])?;
    /// assert_eq!(row.try_mul(&row.transpose())?[(0, 0)].to_string(), "x^2 + 1");
    /// assert!(row.try_mul(&row).is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.check_operand(other, self.columns == other.rows)?;
        // An entry of the product is no longer than the longest of its row and of its column.
        let per_column =
            self.rows.saturating_mul(2 * ENTRY_WORDS).saturating_add(self.length_sums()[0]);
        let words = per_column.saturating_mul(other.columns) as u64;
        ensure_allocatable(
            words.saturating_add(other.length_sums()[1].saturating_mul(self.rows) as u64),
        )?;
        self.mul_by(other, Plan::choose(self, other))
    }

    fn mul_by(&self, other: &Self, Plan { method, lens }: Plan) -> Result<Self> {
        let (field, rows, columns) = (self.field, self.rows, other.columns);
        let factors = Factors { field, left: self, right: other, lens };
        let mut out = vec![Vec::new(); rows * columns];
        if !out.is_empty() {
            match method {
                _ if lens.contains(&0) => {}
                Method::Coefficients => coefficients::mul(factors, &mut out)?,
                Method::Values => values::mul(factors, &mut out)?,
            }
            factors.add_long_products(&mut out);
        }
        let entries = out.into_iter().map(|coeffs| Poly::new(field, coeffs)).collect();
        Ok(Self { field, rows, columns, entries })
    }
}

#[cfg(test)]
mod tests {
    use papilio_testing::{naive, property};

    use super::*;

    #[test]
    fn every_plan_gives_the_sums_of_products() {
        property(320, |mut case| {
            let (field, p) = (case.field, case.field.modulus());
            let limits = [([19, 7, 7], 12), ([3, 3, 3], 200), ([2, 1100, 3], 3)];
            let (shape, max) = limits[case.random.below(3) as usize];
            let [rows, inner, columns] = shape.map(|max| case.len(max));
            let [a, b] = [(rows, inner), (inner, columns)].map(|(rows, columns)| {
                let entries = (0..rows * columns).map(|_| Poly::new(field, case.up_to(max)));
                PolyMatrix::new(field, rows, columns, entries.collect()).unwrap()
            });
            let entry = |index: usize| {
                let pairs =
                    (0..inner).map(|k| (&a[(index / columns, k)], &b[(k, index % columns)]));
                let products = pairs.map(|(a, b)| naive::product(&a.to_ints(), &b.to_ints(), p));
                products.fold(Poly::zero(field), |sum, term| sum + Poly::from_ints(field, term))
            };
            let expected: Vec<Poly> = (0..rows * columns).map(entry).collect();
            assert!(a.try_mul(&b).unwrap().entries == expected);
            for lens in [[max, max], [case.len(max), case.len(max)]] {
                for method in [Method::Coefficients, Method::Values] {
                    let product = a.mul_by(&b, Plan { method, lens }).unwrap();
                    assert!(product.entries == expected, "{method:?} up to {lens:?}");
                }
            }
        });
    }
}
