//! Roots and irreducible factors.

mod distinct_degree;
mod equal_degree;
mod graeffe;
mod irreducible;
mod roots;
mod square_free;

use std::cmp::Ordering;

use papilio_field::internal::Random;
use papilio_field::{Error, Result};
use papilio_runtime::internal::Need;
pub(crate) use roots::DEFAULT_SEED;
pub(crate) use square_free::balanced_product;
use square_free::to_be_factored;

use crate::{Modulus, Poly};

/// By degree, and then by the values of the coefficients from the top.
fn order(f: &Poly, g: &Poly) -> Ordering {
    let [a, b] = [f, g].map(|h| h.coeffs().iter().rev().map(|&c| f.field().value(c)));
    f.len().cmp(&g.len()).then_with(|| a.cmp(b))
}

/// The factors of `product`, which divides `multiple` and has distinct monic ones of this degree alone.
fn split(
    product: Poly,
    degree: usize,
    multiple: &Modulus,
    random: &mut Random,
) -> Result<Vec<Poly>> {
    if degree > 1 {
        return equal_degree::split(product, degree, multiple, random);
    }
    let roots = roots::of_split(product, multiple, random)?;
    (Need::of::<Poly>(roots.len()) + Need::words(2 * roots.len())).request()?;
    Ok(roots.into_iter().map(|root| Poly::from_roots(multiple.field(), &[root])).collect())
}

impl Poly {
    /// The monic irreducible factors, each with its multiplicity. Their product is the polynomial
    /// divided by its [`leading_coeff`](Self::leading_coeff).
    ///
    /// They are sorted by degree, and then by the values of their coefficients from the top. The
    /// expected cost is O((n + log p)·M(n)) and O(n^2.5) multiplications in matrix products. The
    /// method is Las Vegas: the result is always the same, and only the time depends on chance.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::OutOfMemory`]; [`Error::NoLuck`], with a probability below
    /// n/2^128.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(2)?;
    /// let f = Poly::from_ints(field, [1, 0, 0, 0, 0, 0, 1]);
    /// let factors = [(Poly::from_ints(field, [1, 1]), 2), (Poly::from_ints(field, [1, 1, 1]), 2)];
    /// assert_eq!(f.factor()?, factors);
    /// assert_eq!(f.factor_with_seed(42)?, factors);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Vec<(Self, usize)>> {
        self.factor_with_seed(DEFAULT_SEED)
    }

    /// [`factor`](Self::factor) with another seed for its random choices.
    ///
    /// # Errors
    /// As there.
    pub fn factor_with_seed(&self, seed: u64) -> Result<Vec<(Self, usize)>> {
        let (mut random, mut factors) = (Random::new(seed), Vec::new());
        for (part, multiplicity) in self.square_free_factors()? {
            let modulus = Modulus::new(&part)?;
            for (product, degree) in distinct_degree::decompose(&modulus)? {
                let found = split(product, degree, &modulus, &mut random)?;
                Need::of::<(Self, usize)>(2 * (factors.len() + found.len())).request()?;
                factors.extend(found.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        factors.sort_unstable_by(|(f, _), (g, _)| order(f, g));
        Ok(factors)
    }

    /// For each multiplicity that occurs, ascending, the product of the monic irreducible factors
    /// that have it. Costs O(M(n) log n) for p > n, and a few more gcds for each level of p-th powers.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(3)?;
    /// let (a, b) = (Poly::from_ints(field, [2, 0, 1]), Poly::x(field));
    /// assert_eq!((&a * b.pow(4)?).square_free_factors()?, [(a, 1), (b, 4)]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn square_free_factors(&self) -> Result<Vec<(Self, usize)>> {
        square_free::decompose(&to_be_factored(self)?)
    }

    /// For each degree that occurs, ascending, the product of the distinct monic irreducible factors
    /// that have it. Deterministic, at the cost of [`factor`](Self::factor).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(7)?;
    /// let (a, b) = (Poly::from_ints(field, [-1, 0, 1]), Poly::from_ints(field, [1, 0, 1]));
    /// assert_eq!((&a * b.square()).distinct_degree_factors()?, [(a, 1), (b, 2)]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn distinct_degree_factors(&self) -> Result<Vec<(Self, usize)>> {
        let parts: Vec<_> = self.square_free_factors()?.into_iter().map(|(part, _)| part).collect();
        let radical = balanced_product(self.field(), &parts)?;
        distinct_degree::decompose(&Modulus::new(&radical)?)
    }

    /// The monic factors of a product of distinct irreducible polynomials of one `degree`, such as
    /// [`distinct_degree_factors`](Self::distinct_degree_factors) gives. They are sorted as by
    /// [`factor`](Self::factor).
    ///
    /// The input is checked, at the cost of [`is_irreducible`](Self::is_irreducible). Each of the
    /// O(log n) levels of splitting costs a power with exponent p and O(log degree) compositions.
    ///
    /// # Errors
    /// [`Error::NotEqualDegree`] for any other input; those of [`factor`](Self::factor).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(7)?;
    /// let (a, b) = (Poly::from_ints(field, [1, 0, 1]), Poly::from_ints(field, [2, 0, 1]));
    /// assert_eq!((&a * &b).equal_degree_factors(2)?, [a, b]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn equal_degree_factors(&self, degree: usize) -> Result<Vec<Self>> {
        let f = to_be_factored(self)?;
        if f.len() == 1 {
            return Ok(Vec::new());
        }
        let modulus = Modulus::new(&f)?;
        if !(f.len() - 1).is_multiple_of(degree) || !irreducible::has_only_degree(&modulus, degree)?
        {
            return Err(Error::NotEqualDegree { degree });
        }
        let mut factors = split(f, degree, &modulus, &mut Random::new(DEFAULT_SEED))?;
        factors.sort_unstable_by(order);
        Ok(factors)
    }

    /// Whether no square but that of a constant divides the polynomial, at the cost of a gcd.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// assert!(!Poly::from_ints(Field::new(2)?, [1, 0, 1]).is_square_free()?);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn is_square_free(&self) -> Result<bool> {
        Need::words(self.len()).request()?;
        Ok(self.gcd(&self.derivative())?.len() == 1)
    }
}
