//! The Newton basis of any points.
//!
//! The tree takes a polynomial to its digits in the mixed radix of the products of blocks of
//! points, with one middle product at each node and no division. Synthetic division does the rest.

use papilio_field::internal::check_field;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Need, zeroed};

use crate::Poly;
use crate::crt::{ModulusTree, Parts};

/// The points of a block.
const BLOCK: usize = 16;

/// The basis 1, (x − a₀), (x − a₀)(x − a₁), … of the polynomials of degree less than n, for n points
/// that may repeat.
///
/// The coefficients of f in it are the divided differences f\[a₀\], f\[a₀, a₁\], …. Preparing and
/// each conversion cost O(M(n) log n), and the tree takes O(n log n) words.
///
/// ```
/// use papilio::{Field, NewtonBasis, Poly};
///
/// let field = Field::new(101)?;
/// // In falling factorials, the coefficients of a power are Stirling numbers.
/// let basis = NewtonBasis::new(field, &field.elems(0..5))?;
/// let power = Poly::x(field).pow(4)?;
/// assert_eq!(basis.to_coeffs(&power)?, field.elems([0, 1, 7, 6, 1]));
/// assert_eq!(basis.to_poly(&field.elems([0, 1, 7, 6, 1]))?, power);
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NewtonBasis {
    field: Field,
    points: Vec<Elem>,
    tree: ModulusTree,
}

impl NewtonBasis {
    /// The basis of `points`. The last of them only sets its size.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn new(field: Field, points: &[Elem]) -> Result<Self> {
        Need::request_for(points.len(), || {
            Need::words(points.len())
                + ModulusTree::footprint(field, points.chunks(BLOCK).map(<[Elem]>::len)).total()
        })?;
        let blocks = points.chunks(BLOCK).map(|block| Poly::from_roots(field, block).into_coeffs());
        Ok(Self { field, points: points.to_vec(), tree: ModulusTree::new(field, blocks.collect()) })
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The n coefficients of `f` in this basis.
    ///
    /// # Errors
    /// [`Error::TooLong`] if `f` has more than n coefficients; [`Error::FieldMismatch`].
    pub fn to_coeffs(&self, f: &Poly) -> Result<Vec<Elem>> {
        let field = self.field;
        check_field(field, f.field())?;
        self.check_fits(f.len())?;
        let mut coeffs = self.tree.descend(f.coeffs(), Parts::Digits);
        for (digit, points) in coeffs.chunks_mut(BLOCK).zip(self.points.chunks(BLOCK)) {
            // The divisions advance together, so that the products of a pass are independent.
            for low in (1..digit.len()).rev() {
                for (k, &point) in (low..digit.len()).zip(points) {
                    digit[k - 1] = field.add(digit[k - 1], field.mul(point, digit[k]));
                }
            }
        }
        Ok(coeffs)
    }

    /// The polynomial with these first coefficients in this basis.
    ///
    /// # Errors
    /// [`Error::TooLong`] if there are more than n.
    pub fn to_poly(&self, coefficients: &[Elem]) -> Result<Poly> {
        let (field, mut coeffs) = (self.field, zeroed(self.points.len()));
        self.check_fits(coefficients.len())?;
        coeffs[..coefficients.len()].copy_from_slice(coefficients);
        for (digit, points) in coeffs.chunks_mut(BLOCK).zip(self.points.chunks(BLOCK)) {
            for low in (1..digit.len()).rev() {
                for k in low..digit.len() {
                    digit[k - 1] = field.sub(digit[k - 1], field.mul(points[low - 1], digit[k]));
                }
            }
        }
        self.tree.ascend(&mut coeffs, Parts::Digits);
        Ok(Poly::new(field, coeffs))
    }

    fn check_fits(&self, found: usize) -> Result<()> {
        let limit = self.points.len();
        if found <= limit { Ok(()) } else { Err(Error::TooLong { limit, found }) }
    }
}
