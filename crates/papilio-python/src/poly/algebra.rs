//! Gcds, factors, and arithmetic modulo a polynomial.

use std::borrow::Cow;

use papilio::{Elem, IBig, Modulus, Poly};
use pyo3::prelude::*;

use super::class::NmodPoly;
use crate::convert::Object;
use crate::error::{Result, out_of_domain};
use crate::field::field_of;
use crate::method::{Size, methods};
use crate::runtime::{LONG, run};

methods! { impl NmodPoly (f, field) {
    /// The monic greatest common divisor.
    fn gcd(other: Cow<Poly>) => f.gcd(&other);
    /// The monic gcd g, and the least s and t with s * self + t * other = g.
    fn xgcd(other: Cow<Poly>) => f.xgcd(&other);
    /// The rows of a matrix M of determinant 1, and the pair (c, d) = M (self, other). These are the
    /// consecutive remainders on both sides of half the higher degree, scaled so that c is monic.
    fn half_gcd(other: Cow<Poly>) => f.half_gcd(&other);
    /// The discriminant.
    fn discriminant() => f.discriminant();
    /// The inverse modulo a polynomial. Raises ZeroDivisionError if they share a factor.
    fn inverse_mod(modulus: Cow<Poly>) => f.inv_mod(&modulus);
    /// self(other) modulo a polynomial.
    fn compose_mod(other: Cow<Poly>, modulus: Cow<Poly>) => Modulus::new(&modulus)?.compose(f, &other);
    /// The numerator of at most this degree and the monic denominator of the fraction that is
    /// congruent to self modulo a polynomial. Their degrees add up to less than that of the modulus.
    fn rational_reconstruct(modulus: Cow<Poly>, degree: usize) => f.rational_reconstruct(&modulus, degree);

    /// The leading coefficient, and for each multiplicity the product of its factors.
    fn factor_squarefree() => Ok((f.leading_coeff(), f.square_free_factors()?));
    /// For each degree that occurs, the product of the distinct monic irreducible factors that have
    /// it, and the degree.
    fn factor_distinct_degree() [LONG] => f.distinct_degree_factors();
    /// The monic factors of a product of distinct irreducible polynomials of this degree.
    fn factor_equal_degree(degree: usize) [LONG] => f.equal_degree_factors(degree);
    /// The quotient by the highest power of the factor that divides, and its exponent.
    fn remove(factor: Cow<Poly>) => f.remove_factor(&factor);
    /// Whether no square divides this but that of a constant.
    fn is_squarefree() => f.is_square_free();
    /// Whether this is irreducible, which no constant is.
    fn is_irreducible() [LONG] => f.is_irreducible();
    /// The roots in the field, ascending, each with its multiplicity.
    fn roots() [LONG] => f.roots();
    /// The array of the sums of the k-th powers of all roots, for k below n. The first is the degree.
    fn power_sums(n: usize) => f.power_sums(n);
}}

methods! { impl NmodPoly from field {
    /// The monic minimal polynomial of a sequence, by Berlekamp-Massey.
    fn minpoly(terms: Vec<Elem>) => Poly::try_minimal_polynomial(field, &terms);
    /// The monic polynomial of degree n < p with these n + 1 power sums.
    fn from_power_sums(sums: Vec<Elem>) => Poly::from_power_sums(field, &sums);
}}

/// The power for an exponent of any sign.
pub(crate) fn signed_power(modulus: &Modulus, base: &Poly, e: &IBig) -> papilio::Result<Poly> {
    let power = modulus.pow_words(base, e.as_sign_words().1)?;
    if *e < IBig::ZERO { modulus.inv(&power) } else { Ok(power) }
}

#[pymethods]
impl NmodPoly {
    /// The power modulo a polynomial, for an exponent of any size and sign. mod_rev_inv is not used:
    /// a Modulus keeps that inverse between calls.
    #[pyo3(signature = (e, modulus, mod_rev_inv = None))]
    pub(super) fn pow_mod<'py>(
        &self,
        e: &Object<'py>,
        modulus: &Object<'py>,
        mod_rev_inv: Option<Object<'py>>,
    ) -> Result<Object<'py>> {
        drop(mod_rev_inv);
        let (py, field, words) = (e.py(), self.0.field(), self.0.len());
        methods!(@call py, field, words, (e: IBig, modulus: Cow<Poly>)
            [e.words().saturating_mul(modulus.len()).saturating_add(words)]
            => signed_power(&Modulus::new(&modulus)?, &self.0, &e))
    }

    /// The leading coefficient, and the monic irreducible factors with their multiplicities.
    /// algorithm is not used.
    #[pyo3(signature = (algorithm = None))]
    fn factor<'py>(&self, py: Python<'py>, algorithm: Option<String>) -> Result<Object<'py>> {
        drop(algorithm);
        let (f, field, words) = (&self.0, self.0.field(), LONG);
        methods!(@call py, field, words, () => Ok((f.leading_coeff(), f.factor()?)))
    }

    /// A uniformly drawn monic irreducible polynomial. The same seed gives the same one everywhere.
    #[staticmethod]
    #[pyo3(signature = (degree, modulus, seed = 0))]
    fn random_irreducible(degree: usize, modulus: &Object<'_>, seed: u64) -> Result<Self> {
        let field = field_of(modulus)?;
        run(modulus.py(), LONG, || Poly::random_irreducible(field, degree, seed)).map(Self)
    }

    /// Raises DomainError, as in python-flint.
    fn real_roots(&self) -> Result<()> {
        Err(out_of_domain("a polynomial modulo a prime has no real roots: use roots()"))
    }

    /// Raises DomainError, as in python-flint.
    fn complex_roots(&self) -> Result<()> {
        Err(out_of_domain("a polynomial modulo a prime has no complex roots: use roots()"))
    }
}
