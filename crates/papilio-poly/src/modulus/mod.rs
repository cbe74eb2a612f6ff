//! Arithmetic modulo a polynomial that is prepared once.

mod composition;
mod multiplier;
mod power;
mod reduction;
mod table;

use std::sync::OnceLock;

pub(crate) use composition::{Frobenius, Substitution};
pub(crate) use multiplier::Multiplier;
use papilio_field::internal::check_field;
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::any_product_need;
use papilio_runtime::internal::{Need, checkpoint, get_or_race};
use reduction::Reduction;
use table::Table;

use crate::division::Remainder;
use crate::product::{mul, mul_need};
use crate::{Divisor, Poly};

/// A polynomial of degree n, prepared for arithmetic modulo it.
///
/// Preparing costs about 2.5·M(n). An operand of any degree is reduced first, and every result has a
/// degree below n. So modulo a constant every result is 0.
///
/// ```
/// use papilio::{Field, Modulus, Poly};
///
/// let field = Field::new(7)?;
/// let modulus = Modulus::new(&Poly::from_ints(field, [1, 0, 1]))?; // x is a root of −1
/// let a = Poly::from_ints(field, [2, 3]);
/// assert_eq!(modulus.reduce(&a.square())?, modulus.mul(&a, &a)?);
/// assert_eq!(modulus.mul(&a, &modulus.inv(&a)?)?, Poly::one(field));
/// assert_eq!(modulus.pow(&a, 48)?, Poly::one(field));
/// assert_eq!(modulus.frobenius(&a, 1)?, Poly::from_ints(field, [2, -3]));
/// assert_eq!(modulus.compose(modulus.poly(), &-Poly::x(field))?, Poly::zero(field));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus {
    divisor: Divisor,
    /// For products with a [`Multiplier`]. None where the schoolbook is faster.
    reduction: OnceLock<Option<Reduction>>,
    /// For a low degree.
    table: OnceLock<Table>,
    /// x^p.
    x_to_the_p: OnceLock<Poly>,
}

impl Modulus {
    /// Prepares `modulus`, which need not be monic.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`], [`Error::OutOfMemory`].
    pub fn new(modulus: &Poly) -> Result<Self> {
        if modulus.is_zero() {
            return Err(Error::ZeroModulus);
        }
        let divisor = Divisor::new(modulus)?;
        let (reduction, table, x_to_the_p) = Default::default();
        Ok(Self { divisor, reduction, table, x_to_the_p })
    }

    /// The polynomial that this reduces by.
    pub fn poly(&self) -> &Poly {
        self.divisor.poly()
    }

    /// The residue of `a`, for about M(n) for each n coefficients that it loses.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn reduce(&self, a: &Poly) -> Result<Poly> {
        check_field(self.field(), a.field())?;
        Need::request_for(a.len(), || {
            Need::words(a.len()) + self.divisor.divide_need().when(a.len() > self.degree())
        })?;
        Ok(self.residue(a.coeffs().to_vec()))
    }

    /// a·b, in about 2·M(n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let (is_square, a) = (std::ptr::eq(a, b), self.reduce(a)?);
        let b = if is_square { None } else { Some(self.reduce(b)?) };
        let b = b.as_ref().unwrap_or(&a);
        Need::request_for(a.len() + b.len(), || self.product_need_of([a.len(), b.len()]))?;
        Ok(self.product(&a, b))
    }

    /// 1/a, in O(M(n) log n).
    ///
    /// # Errors
    /// As [`Poly::inv_mod`].
    pub fn inv(&self, a: &Poly) -> Result<Poly> {
        self.reduce(a)?.inv_mod(self.poly())
    }

    pub(crate) fn field(&self) -> Field {
        self.poly().field()
    }

    pub(crate) fn degree(&self) -> usize {
        self.divisor.degree()
    }

    /// The residue of the polynomial with these coefficients.
    pub(crate) fn residue(&self, mut coeffs: Vec<Elem>) -> Poly {
        if coeffs.len() > self.degree() {
            checkpoint(16 * coeffs.len());
            if Table::serves(self.field(), self.degree(), coeffs.len()) {
                get_or_race(&self.table, || Table::new(self.poly())).reduce(&mut coeffs);
            } else {
                self.divisor.divide(&mut coeffs, Remainder::Wanted);
            }
            coeffs.truncate(self.degree());
        }
        Poly::new(self.field(), coeffs)
    }

    /// a·b, for operands that are reduced.
    pub(crate) fn product(&self, a: &Poly, b: &Poly) -> Poly {
        self.residue(mul(self.field(), a.coeffs(), b.coeffs()))
    }

    fn product_need_of(&self, lens: [usize; 2]) -> Need {
        let len = lens[0] + lens[1];
        let division = Need::words(len) + self.divisor.divide_need().when(len > self.degree());
        mul_need(self.field(), lens).or(division)
    }

    /// The need of any [`product`](Self::product).
    pub(crate) fn product_need(&self) -> Need {
        let (field, n) = (self.field(), self.degree());
        self.residue_need() + any_product_need(field, [n; 2]).or(self.divisor.divide_need())
    }

    /// The memory of a residue, which keeps that of the product that it came from.
    pub(crate) fn residue_need(&self) -> Need {
        Need::words(2 * self.degree() + 1)
    }
}

/// a·b, for operands that are reduced.
pub fn mul_reduced(modulus: &Modulus, a: &Poly, b: &Poly) -> Poly {
    modulus.product(a, b)
}
