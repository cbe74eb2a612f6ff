//! The determinant of a polynomial matrix.

mod points;
mod series;

use papilio_field::{Error, Result};
pub use points::determinant_at_points_need;

use super::PolyMatrix;
use crate::Poly;
use crate::dense::determinant::{determinant, determinant_need};

impl PolyMatrix {
    /// The determinant, in O(n²·M(n·d) + n⁴·d) for an n × n matrix of degree d, in every field.
    /// That of the 0 × 0 matrix is 1.
    ///
    /// Where the degrees are uneven, n·d stands for the sum of the degrees of the rows or of the
    /// columns, whichever is less.
    ///
    /// # Errors
    /// [`Error::NotSquareMatrix`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly, PolyMatrix};
    /// let field = Field::new(2)?;
    /// let (x, one) = (Poly::x(field), Poly::one(field));
    /// let matrix = PolyMatrix::from_rows(field, [[x.clone(), one.clone()], [one, x]])?;
    /// assert_eq!(matrix.determinant()?.to_string(), "x^2 + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn determinant(&self) -> Result<Poly> {
        let Self { field, rows, columns, .. } = *self;
        if rows != columns {
            return Err(Error::NotSquareMatrix { rows, columns });
        }
        match &self.entries[..] {
            [] => return Ok(Poly::one(field)),
            [entry] => return Ok(entry.clone()),
            [a, b, c, d] => return a.try_mul(d)?.try_sub(&b.try_mul(c)?),
            _ => {}
        }
        // A row or column of zeros lowers this bound by one, and makes every bound right.
        let [over_rows, over_columns] = self.length_sums();
        let len = (over_rows.min(over_columns) + 1).saturating_sub(rows);
        if len <= 1 {
            determinant_need(rows).request()?;
            let constants = self.entries.iter().map(|entry| entry.coeff(0)).collect();
            Ok(Poly::constant(field, determinant(field, constants, rows)))
        } else if (len as u64) < field.modulus() {
            points::determinant(self, len)
        } else {
            series::determinant(self, len)
        }
    }
}
