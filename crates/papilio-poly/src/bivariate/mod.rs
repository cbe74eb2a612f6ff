//! Dense polynomials in two variables.

mod factors;
mod kronecker;
mod values;

use factors::Factors;
use papilio_field::internal::{check_field, operators};
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::Need;

use crate::Poly;
use crate::poly::evaluate_at;

/// A dense polynomial in x and y over a [`Field`]: a polynomial in x for each power of y.
///
/// Methods take time linear in the number of coefficients, or less, unless they say otherwise.
///
/// ```
/// use papilio::{BivariatePoly, Field, Poly};
///
/// let field = Field::new(101)?;
/// let x_plus_y = BivariatePoly::new(field, vec![Poly::x(field), Poly::one(field)])?;
/// let square = &x_plus_y * &x_plus_y;
/// let in_y: Vec<String> = square.coeffs().iter().map(Poly::to_string).collect();
/// assert_eq!(in_y, ["x^2", "2*x", "1"]);
/// assert_eq!(square.coeff(1, 1), field.elem(2));
/// assert_eq!(square.evaluate(field.elem(3), field.elem(4)), field.elem(49));
/// assert_eq!(square.try_add(&x_plus_y)?.try_sub(&square)?, x_plus_y);
/// # Ok::<(), papilio::Error>(())
/// ```
///
/// # Panics
/// `+`, `-` and `*` panic where [`try_add`](Self::try_add) and its like return an error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BivariatePoly {
    field: Field,
    /// The last is not zero.
    rows: Vec<Poly>,
}

impl BivariatePoly {
    /// Σ coeffs\[j\]·y^j.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch).
    pub fn new(field: Field, coeffs: Vec<Poly>) -> Result<Self> {
        coeffs.iter().try_for_each(|coeff| check_field(field, coeff.field()))?;
        Ok(Self::trimmed(field, coeffs))
    }

    fn trimmed(field: Field, mut rows: Vec<Poly>) -> Self {
        while rows.pop_if(|row| row.is_zero()).is_some() {}
        Self { field, rows }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The coefficients of the powers of y, up to the last that is not zero.
    pub fn coeffs(&self) -> &[Poly] {
        &self.rows
    }

    /// The [`coeffs`](Self::coeffs), without a copy.
    pub fn into_coeffs(self) -> Vec<Poly> {
        self.rows
    }

    /// The coefficient of x^`i`·y^`j`.
    pub fn coeff(&self, i: usize, j: usize) -> Elem {
        self.rows.get(j).map_or(Elem::ZERO, |row| row.coeff(i))
    }

    /// The value at a point.
    pub fn evaluate(&self, x: Elem, y: Elem) -> Elem {
        let in_y: Vec<Elem> = self.rows.iter().map(|row| row.evaluate(x)).collect();
        evaluate_at(self.field, &in_y, y)
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.rowwise(other, |a, b| a + b)
    }

    /// The difference.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.rowwise(other, |a, b| a - b)
    }

    fn rowwise(&self, other: &Self, op: impl Fn(&Poly, &Poly) -> Poly) -> Result<Self> {
        check_field(self.field, other.field)?;
        let zero = Poly::zero(self.field);
        let row = |j| op(self.rows.get(j).unwrap_or(&zero), other.rows.get(j).unwrap_or(&zero));
        let (height, len) = (self.rows.len().max(other.rows.len()), |f: &Self, j: usize| {
            f.rows.get(j).map_or(0, Poly::len)
        });
        let coeffs: Need = (0..height).map(|j| Need::words(len(self, j).max(len(other, j)))).sum();
        (Need::of::<Poly>(height) + coeffs).request()?;
        let rows = (0..height).map(row);
        Ok(Self::trimmed(self.field, rows.collect()))
    }

    /// The product, in O(M(d·e)) for the degrees d in x and e in y, in every field.
    ///
    /// It takes the faster of Kronecker's substitution and of evaluation and interpolation in x,
    /// which costs O(d·M(e) + e·M(d)).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        check_field(self.field, other.field)?;
        let Some(factors) = self.factors(other) else {
            return Ok(Self::trimmed(self.field, Vec::new()));
        };
        let len = factors.width().saturating_mul(factors.height());
        let rows = if factors.prefers_values() {
            Need::request_for(len, || values::mul_need(factors)).map(|()| values::mul(factors))
        } else {
            Need::request_for(len, || kronecker::mul_need(factors))
                .map(|()| kronecker::mul(factors))
        };
        Ok(Self::trimmed(self.field, rows?))
    }

    fn factors<'a>(&'a self, other: &'a Self) -> Option<Factors<'a>> {
        let width = |f: &Self| f.rows.iter().map(Poly::len).max();
        let widths = [width(self)?, width(other)?];
        Some(Factors { field: self.field, rows: [&self.rows, &other.rows], widths })
    }
}

operators!(BivariatePoly: Add = try_add, Sub = try_sub, Mul = try_mul);

#[cfg(test)]
mod tests {
    use papilio_testing::{naive, property};

    use super::*;

    #[test]
    fn both_methods_give_the_sums_of_products_of_rows() {
        property(240, |mut case| {
            let (field, p) = (case.field, case.field.modulus());
            let (height, width) = [(5, 200), (90, 6), (20, 30)][case.random.below(3) as usize];
            let [a, b] = [(); 2].map(|()| {
                let rows = (0..case.len(height)).map(|_| Poly::new(field, case.up_to(width)));
                BivariatePoly::new(field, rows.collect()).unwrap()
            });
            let mut rows = vec![Poly::zero(field); a.rows.len() + b.rows.len()];
            for (i, f) in a.rows.iter().enumerate() {
                for (j, g) in b.rows.iter().enumerate() {
                    let term =
                        Poly::from_ints(field, naive::product(&f.to_ints(), &g.to_ints(), p));
                    rows[i + j] = &rows[i + j] + &term;
                }
            }
            let expected = BivariatePoly::trimmed(field, rows);
            assert!(&a * &b == expected);
            if let Some(factors) = a.factors(&b) {
                assert!(kronecker::mul(factors) == expected.rows, "by substitution");
                assert!(values::mul(factors) == expected.rows, "by values");
            }
        });
    }
}
