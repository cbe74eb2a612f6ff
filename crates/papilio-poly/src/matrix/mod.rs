//! Matrices of polynomials.

mod determinant;
mod product;

use std::ops::Index;

pub use determinant::determinant_at_points_need;

use papilio_field::internal::check_field;
use papilio_field::internal::operators;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Need, check_len};

use crate::Poly;

/// A dense matrix of polynomials over a [`Field`].
///
/// Methods take time linear in the size of the matrix, or less, unless they say otherwise.
///
/// ```
/// use papilio::{Field, Poly, PolyMatrix};
///
/// let field = Field::new(101)?;
/// let (x, one) = (Poly::x(field), Poly::one(field));
/// let a = PolyMatrix::from_rows(field, [[x.clone(), one.clone()], [Poly::zero(field), x]])?;
/// let square = &a * &a;
/// assert_eq!(square[(0, 1)].to_string(), "2*x");
/// assert_eq!(square.transpose().get(0, 1), Some(&Poly::zero(field)));
/// assert_eq!(square.evaluate(field.elem(3)), field.elems([9, 6, 0, 9]));
/// assert_eq!(square.determinant()?.to_string(), "x^4");
/// let identity = PolyMatrix::identity(field, 2)?;
/// assert_eq!(a.try_add(&identity)?.try_sub(&a)?, identity);
/// # Ok::<(), papilio::Error>(())
/// ```
///
/// # Panics
/// `+`, `-` and `*` panic where [`try_add`](Self::try_add) and its like return an error, and
/// indexing by (row, column) where [`get`](Self::get) returns `None`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PolyMatrix {
    field: Field,
    rows: usize,
    columns: usize,
    entries: Vec<Poly>,
}

impl PolyMatrix {
    /// The matrix with these entries, row by row.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are `rows`·`columns`; [`Error::FieldMismatch`].
    pub fn new(field: Field, rows: usize, columns: usize, entries: Vec<Poly>) -> Result<Self> {
        check_len(rows.saturating_mul(columns), entries.len())?;
        entries.iter().try_for_each(|entry| check_field(field, entry.field()))?;
        Ok(Self { field, rows, columns, entries })
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::UnevenRows`], [`Error::FieldMismatch`].
    pub fn from_rows(
        field: Field,
        rows: impl IntoIterator<Item: IntoIterator<Item = Poly>>,
    ) -> Result<Self> {
        let (mut entries, mut count, mut columns) = (Vec::new(), 0, None);
        for row in rows {
            let before = entries.len();
            entries.extend(row);
            let found = entries.len() - before;
            let expected = *columns.get_or_insert(found);
            if found != expected {
                return Err(Error::UnevenRows { row: count, expected, found });
            }
            count += 1;
        }
        Self::new(field, count, columns.unwrap_or(0), entries)
    }

    /// The identity matrix with `size` rows.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn identity(field: Field, size: usize) -> Result<Self> {
        Need::of::<Poly>(size).times(size).request()?;
        let mut entries = vec![Poly::zero(field); size * size];
        entries.iter_mut().step_by(size + 1).for_each(|entry| *entry = Poly::one(field));
        Ok(Self { field, rows: size, columns: size, entries })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[Poly] {
        &self.entries
    }

    /// The [`entries`](Self::entries), without a copy.
    pub fn into_entries(self) -> Vec<Poly> {
        self.entries
    }

    /// The entry at a place, if that lies in the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<&Poly> {
        (row < self.rows && column < self.columns)
            .then(|| &self.entries[row * self.columns + column])
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let entry = |index| self[(index % self.rows, index / self.rows)].clone();
        let entries = (0..self.entries.len()).map(entry).collect();
        Self { field: self.field, rows: self.columns, columns: self.rows, entries }
    }

    /// The values of the entries at a point, row by row.
    pub fn evaluate(&self, point: Elem) -> Vec<Elem> {
        self.entries.iter().map(|entry| entry.evaluate(point)).collect()
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`], [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.entrywise(other, |a, b| a + b)
    }

    /// The difference.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.entrywise(other, |a, b| a - b)
    }

    fn entrywise(&self, other: &Self, op: impl Fn(&Poly, &Poly) -> Poly) -> Result<Self> {
        self.check_operand(other, self.shape() == other.shape())?;
        let pairs = self.entries.iter().zip(&other.entries);
        let coeffs: Need = pairs.clone().map(|(a, b)| Need::words(a.len().max(b.len()))).sum();
        (Need::of::<Poly>(pairs.len()) + coeffs).request()?;
        let entries = pairs.map(|(a, b)| op(a, b)).collect();
        Ok(Self { entries, ..*self })
    }

    fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    fn check_operand(&self, other: &Self, fits: bool) -> Result<()> {
        check_field(self.field, other.field)?;
        if fits {
            Ok(())
        } else {
            Err(Error::ShapeMismatch { left: self.shape(), right: other.shape() })
        }
    }

    /// The sums, over the rows and over the columns, of the greatest length of an entry in each.
    fn length_sums(&self) -> [usize; 2] {
        if self.entries.is_empty() {
            return [0; 2];
        }
        let (mut over_rows, mut by_column) = (0, vec![0; self.columns]);
        for row in self.entries.chunks(self.columns) {
            over_rows += row.iter().map(Poly::len).max().unwrap_or(0);
            by_column.iter_mut().zip(row).for_each(|(len, entry)| *len = entry.len().max(*len));
        }
        [over_rows, by_column.iter().sum()]
    }
}

impl Index<(usize, usize)> for PolyMatrix {
    type Output = Poly;

    #[track_caller]
    fn index(&self, (row, column): (usize, usize)) -> &Poly {
        let Some(entry) = self.get(row, column) else {
            panic!("({row}, {column}) is outside a {} × {} matrix", self.rows, self.columns);
        };
        entry
    }
}

operators!(PolyMatrix: Add = try_add, Sub = try_sub, Mul = try_mul);
