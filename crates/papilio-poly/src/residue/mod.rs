//! The invariants of a residue: those of the linear map that multiplies by it.

mod projection;

use papilio_field::internal::{Random, kernels};
use papilio_field::{Elem, Error, Result};
use papilio_runtime::internal::Need;
use projection::project;

use crate::factor::{DEFAULT_SEED, balanced_product};
use crate::modulus::Substitution;
use crate::{Modulus, Poly, PolyCrt};

/// A round finds what is left of each irreducible factor with probability at least 1/2.
const MAX_ROUNDS: u32 = 128;

impl Modulus {
    /// The trace of `a`: the sum of its values at the roots of the modulus, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Modulus, Poly};
    /// let field = Field::new(7)?;
    /// let modulus = Modulus::new(&Poly::from_ints(field, [1, 0, 1]))?;
    /// let a = Poly::from_ints(field, [2, 3]);
    /// assert_eq!((modulus.trace(&a)?, modulus.norm(&a)?), (field.elem(4), field.elem(13)));
    /// assert_eq!(modulus.characteristic_polynomial(&a)?, Poly::from_ints(field, [13, -4, 1]));
    /// assert_eq!(modulus.minimal_polynomial(&Poly::one(field))?, Poly::from_ints(field, [-1, 1]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn trace(&self, a: &Poly) -> Result<Elem> {
        let a = self.reduce(a)?;
        Ok(kernels::dot(self.field(), a.coeffs(), &self.poly().power_sums(a.len())?))
    }

    /// The norm of `a`: the product of those values, in O(M(n) log n).
    ///
    /// # Errors
    /// As [`trace`](Self::trace).
    pub fn norm(&self, a: &Poly) -> Result<Elem> {
        let (field, f, a) = (self.field(), self.poly(), self.reduce(a)?);
        if self.degree() == 0 {
            return Ok(field.one());
        }
        let excess = field.pow(f.leading_coeff(), a.degree().unwrap_or(0) as u64);
        field.div(f.resultant(&a)?, excess)
    }

    /// The monic g of least degree with g(`a`) = 0, at the cost of a few
    /// [compositions](Self::compose). The modulus need not be irreducible.
    ///
    /// Shoup's method is Las Vegas: the result is always the same, and only the time depends on chance.
    ///
    /// # Errors
    /// As [`trace`](Self::trace); [`Error::NoLuck`], with a probability below n/2^128.
    pub fn minimal_polynomial(&self, a: &Poly) -> Result<Poly> {
        let (field, n, a) = (self.field(), self.degree(), self.reduce(a)?);
        let mut found = Poly::one(field);
        if n == 0 {
            return Ok(found);
        }
        // The powers of a times `rest` = found(a) obey the cofactor that is still missing.
        let (powers, mut rest) = (Substitution::new(self, &a, 2 * n, 1)?, found.clone());
        let mut random = Random::new(DEFAULT_SEED);
        for _ in 0..MAX_ROUNDS {
            Need::words(n).request()?;
            let form = self.mul(&Poly::new(field, random.elems(field, n)), &rest)?;
            let terms = project(self, form, &powers, 2 * (n + 1 - found.len()))?;
            let factor = Poly::try_minimal_polynomial(field, &terms)?;
            found = found.try_mul(&factor)?;
            if found.len() > n {
                return Ok(found);
            }
            Need::request_for(16 * n, || powers.apply_need(self))?;
            rest = self.mul(&rest, &powers.apply(self, &factor))?;
            if rest.is_zero() {
                return Ok(found);
            }
        }
        Err(Error::NoLuck { tries: MAX_ROUNDS })
    }

    /// The product of x − `a`(r) over the roots r of the modulus, with their multiplicities.
    ///
    /// For p > n it comes from the traces of the powers of `a`, at the cost of a
    /// [composition](Self::compose). Else it is the [minimal polynomial](Self::minimal_polynomial) if
    /// that has the full degree, and costs a [factorisation](Poly::factor) of the modulus if not.
    ///
    /// # Errors
    /// As [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn characteristic_polynomial(&self, a: &Poly) -> Result<Poly> {
        let (field, n) = (self.field(), self.degree());
        if n > 0 && (n as u64) < field.modulus() {
            let powers = Substitution::new(self, &self.reduce(a)?, n + 1, 1)?;
            // The trace is the form with the numerator f′.
            let traces = project(self, self.poly().derivative(), &powers, n + 1)?;
            drop(powers);
            return Poly::from_power_sums(field, &traces);
        }
        let minimal = self.minimal_polynomial(a)?;
        if minimal.len() > n {
            return Ok(minimal);
        }
        // Modulo an irreducible polynomial it is a power of the minimal one.
        let (factors, counts): (Vec<_>, Vec<_>) = self.poly().factor()?.into_iter().unzip();
        let residues = PolyCrt::new(field, &factors)?.reduce(a)?;
        let parts = factors.iter().zip(counts).zip(residues).map(|((factor, count), residue)| {
            let minimal = Self::new(factor)?.minimal_polynomial(&residue)?;
            minimal.pow(((factor.len() - 1) / (minimal.len() - 1) * count) as u64)
        });
        balanced_product(field, &parts.collect::<Result<Vec<_>>>()?)
    }
}
