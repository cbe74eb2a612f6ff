//! The product of polynomial matrices.
//!
//! The entries up to some length go through one dense product. The few that are longer, and would
//! set the size of every transform, are multiplied one by one.

mod coefficients;
mod factors;
mod plan;
mod values;

use factors::Factors;
use papilio_field::{Elem, Result};
use papilio_runtime::internal::Need;
use plan::{Method, Plan};

use super::PolyMatrix;
use crate::Poly;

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
        self.mul_by(other, Plan::choose(self, other))
    }

    fn mul_by(&self, other: &Self, Plan { method, lens }: Plan) -> Result<Self> {
        let (field, rows, columns) = (self.field, self.rows, other.columns);
        let factors = Factors { field, left: self, right: other, lens };
        let count = rows.saturating_mul(columns);
        Need::of::<Vec<Elem>>(count).request()?;
        let mut out = vec![Vec::new(); count];
        if !out.is_empty() {
            match method {
                _ if lens.contains(&0) => {}
                Method::Coefficients => coefficients::mul(factors, &mut out)?,
                Method::Values => values::mul(factors, &mut out)?,
            }
            factors.add_long_products(&mut out)?;
        }
        Need::of::<Poly>(count).request()?;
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
