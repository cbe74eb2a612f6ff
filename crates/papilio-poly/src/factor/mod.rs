//! Roots and irreducible factors.

mod distinct_degree;
mod equal_degree;
mod graeffe;
mod roots;
mod square_free;

use papilio_field::Result;
use papilio_field::internal::{Random, prime_factors};
use papilio_runtime::internal::Need;
use roots::DEFAULT_SEED;
use square_free::to_be_factored;

use crate::{Modulus, Poly};

impl Poly {
    /// The monic irreducible factors, each with its multiplicity. Their product is the polynomial
    /// divided by its [`leading_coeff`](Self::leading_coeff).
    ///
    /// They are sorted by degree, and then by the values of their coefficients from the top. The
    /// expected cost is O((n + log p)·M(n)) and O(n^2.5) multiplications in matrix products. The
    /// method is Las Vegas: the result is always the same, and only the time depends on chance.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`](papilio_field::Error::ZeroPolynomial), [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory); [`Error::NoLuck`](papilio_field::Error::NoLuck), with a probability below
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
        let (field, mut random, mut factors) = (self.field(), Random::new(seed), Vec::new());
        for (part, multiplicity) in self.square_free_factors()? {
            let modulus = Modulus::new(&part)?;
            for (product, degree) in distinct_degree::decompose(&modulus)? {
                let count = (product.len() - 1) / degree;
                let found = if degree == 1 {
                    let roots = roots::of_split(product, &modulus, &mut random)?;
                    (Need::of::<Self>(count) + Need::words(2 * count)).request()?;
                    roots.into_iter().map(|root| Self::from_roots(field, &[root])).collect()
                } else {
                    equal_degree::split(product, degree, &modulus, &mut random)?
                };
                Need::of::<(Self, usize)>(2 * (factors.len() + count)).request()?;
                factors.extend(found.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        factors.sort_unstable_by(|(f, _), (g, _)| {
            let [a, b] = [f, g].map(|f| f.coeffs().iter().rev().map(|&c| field.value(c)));
            f.len().cmp(&g.len()).then_with(|| a.cmp(b))
        });
        Ok(factors)
    }

    /// For each multiplicity that occurs, ascending, the product of the monic irreducible factors
    /// that have it. Costs O(M(n) log n) for p > n, and a few more gcds for each level of p-th powers.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`](papilio_field::Error::ZeroPolynomial), [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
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
    /// [`Error::ZeroPolynomial`](papilio_field::Error::ZeroPolynomial), [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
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
        let radical = square_free::balanced_product(self.field(), &parts)?;
        distinct_degree::decompose(&Modulus::new(&radical)?)
    }

    /// Whether the polynomial is irreducible, which no constant is.
    ///
    /// Rabin's test is deterministic. It costs a power with exponent p, and O(log n) modular
    /// compositions for each prime that divides the degree n.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// assert!(Poly::from_ints(Field::new(7)?, [1, 0, 1]).is_irreducible()?);
    /// assert!(!Poly::from_ints(Field::new(5)?, [1, 0, 1]).is_irreducible()?);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> Result<bool> {
        let Some(degree @ 2..) = self.degree() else { return Ok(self.len() == 2) };
        let (modulus, x, degree) =
            (Modulus::new(&to_be_factored(self)?)?, Self::x(self.field()), degree as u64);
        // Most polynomials fail at the first of these tests, which is by far the cheapest.
        if roots::linear_part(&modulus)?.len() > 1 || modulus.frobenius(&x, degree)? != x {
            return Ok(false);
        }
        for prime in prime_factors(degree) {
            if (modulus.frobenius(&x, degree / prime)? - &x).gcd(self)?.len() > 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
