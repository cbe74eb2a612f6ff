//! The operations under which D-finite series are closed.

use papilio_crt::internal::pow_need;
use papilio_runtime::internal::Need;

use super::d_finite::Series;
use crate::closure::Space;
use crate::domain::Domain;
use crate::domain::lists::{added, composed, scaled, small_poly};
use crate::error::{Error, Result};
use crate::operator::Equation;

/// For an equation of order r and degree d, each prime takes O(r³·d) operations. The order is at
/// most 128.
impl<D: Domain> Series<D> {
    /// The sum. Its order is at most the sum of the orders.
    ///
    /// # Errors
    /// [`Error::TooLarge`]; the fields differ.
    ///
    /// ```
    /// # use papilio::dfinite::{Elementary, Rationals, Series};
    /// let exp = Series::elementary(Rationals, Elementary::Exp)?;
    /// let sin = Series::elementary(Rationals, Elementary::Sin)?;
    /// assert_eq!(exp.try_add(&sin)?.equation().to_string(), "y''' - y'' + y' - y = 0");
    /// assert_eq!(exp.try_mul(&sin)?.equation().to_string(), "y'' - 2*y' + 2*y = 0");
    /// assert_eq!(sin.try_div(&exp)?.equation().to_string(), "y'' + 2*y' + 2*y = 0");
    /// assert_eq!(sin.derivative()?.derivative()?, sin.scale(&(-1).into())?);
    /// assert_eq!(exp.integral()?.try_sub(&exp)?.terms(3)?, [-1, 0, 0].map(Into::into));
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        let space = self.space().sum(&other.space())?;
        Self::spanned(space, self.known().min(other.known()), |len| {
            Ok(added(self.domain(), self.terms(len)?, &other.terms(len)?))
        })
    }

    /// The difference.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&other.scale(&other.domain().integer(-1))?)
    }

    /// The multiple by a constant, with the same equation.
    ///
    /// # Errors
    /// There is no memory for the initial terms.
    pub fn scale(&self, factor: &D::Value) -> Result<Self> {
        let mut multiple = self.clone();
        multiple.solution.scale(factor).map(|()| multiple)
    }

    /// The product. Its order is at most the product of the orders.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        let space = self.space().product(&other.space())?;
        Self::spanned(space, self.known().min(other.known()), |len| {
            self.domain().convolve(&self.terms(len)?, &other.terms(len)?, len)
        })
    }

    /// The power. For order r and exponent k, its order is at most (k + r − 1 choose k).
    ///
    /// # Errors
    /// [`Error::TooLarge`]; there is no memory for the lowest coefficient.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let domain = self.domain();
        if exponent == 0 {
            return Self::polynomial(domain, &[domain.integer(1)]);
        }
        let base = Some(self.space())
            .filter(Space::is_simple)
            .unwrap_or_else(|| Space::of(&self.equation));
        Self::spanned(base.power(exponent)?, self.known(), |len| {
            let base = self.terms(len)?;
            // The products ask for themselves. This refuses at once what the lowest term foretells.
            let lowest = base.iter().find(|term| !D::is_zero(term)).map_or(0, D::bits);
            let words = (lowest.saturating_sub(1) as f64 * exponent as f64 / 64.0) as usize;
            Need::request_for(words, || pow_need(lowest.div_ceil(64), words))?;
            (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
                let square = domain.convolve(&power, &power, len)?;
                if exponent >> bit & 1 == 1 {
                    domain.convolve(&square, &base, len)
                } else {
                    Ok(square)
                }
            })
        })
    }

    /// The power with any exponent in the domain, such as 1/2, of a series with constant term 1 and
    /// an equation of order 1.
    ///
    /// # Errors
    /// [`Error::NotFirstOrder`], [`Error::ConstantTerm`].
    ///
    /// ```
    /// # use papilio::Rational;
    /// # use papilio::dfinite::{Rationals, Series};
    /// let base = Series::polynomial(Rationals, &[1, -4].map(Into::into))?;
    /// let binomials = base.pow_fraction(&Rational::new(-1, 2)?)?;
    /// assert_eq!(binomials.terms(5)?, [1, 2, 6, 20, 70].map(Into::into));
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn pow_fraction(&self, exponent: &D::Value) -> Result<Self> {
        let (domain, one) = (self.domain(), vec![self.domain().integer(1)]);
        if self.terms(1)? != one {
            return Err(Error::ConstantTerm { operation: "fractional power", expected: 1 });
        }
        let [low, high] = self.first_order()?.map(D::coeffs);
        let coeffs = domain.polys(vec![scaled(domain, &low, exponent), high])?;
        Self::new(Equation::new(domain, coeffs)?, one)
    }

    /// The quotient by a series with an equation of order 1, such as a polynomial or a root of one.
    /// Most other quotients are not D-finite.
    ///
    /// # Errors
    /// [`Error::NotFirstOrder`], [`Error::Pole`], [`Error::TooLarge`], [`Error::Undetermined`]; the
    /// divisor is zero, or in another field.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        let domain = self.domain();
        domain.check(divisor.domain())?;
        // The lowest term of a solution is free.
        let Some(valuation) = divisor.initial_terms().iter().position(|term| !D::is_zero(term))
        else {
            return Err(match divisor.known() {
                usize::MAX => papilio_field::Error::DivisionByZero.into(),
                index => Error::Undetermined { index: index as u64 },
            });
        };
        let [low, high] = divisor.first_order()?;
        if !self.terms(valuation)?.iter().all(D::is_zero) {
            return Err(Error::Pole);
        }
        let reciprocal = Equation::new(domain, [D::multiple(low, -1), high.clone()])?;
        let space = self.space().product(&Space::of(&reciprocal))?;

        // x^valuation/divisor is a power series.
        let x = small_poly(domain, &[0, 1]);
        let low = D::sum(&D::product(&x, low)?, &D::multiple(high, valuation as i128));
        let coeffs = [D::multiple(&low, -1), D::product(&x, high)?];
        let first = domain.inverse(&divisor.initial_terms()[valuation])?;
        let unit = Self::new(Equation::new(domain, coeffs)?, vec![first])?;
        Self::spanned(space, unit.known().min(self.known() - valuation), |len| {
            domain.convolve(&self.terms(valuation + len)?[valuation..], &unit.terms(len)?, len)
        })
    }

    /// The series at a polynomial without a constant term. The order does not rise.
    ///
    /// # Errors
    /// [`Error::ConstantTerm`], [`Error::TooLarge`].
    ///
    /// ```
    /// # use papilio::dfinite::{Elementary, Rationals, Series};
    /// let exp = Series::elementary(Rationals, Elementary::Exp)?;
    /// let gaussian = exp.compose(&[0, 0, -1].map(Into::into))?;
    /// assert_eq!(gaussian.equation().to_string(), "y' + 2*x*y = 0");
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn compose(&self, inner: &[D::Value]) -> Result<Self> {
        let domain = self.domain();
        let valuation = match inner.iter().position(|coeff| !D::is_zero(coeff)) {
            None => return Self::polynomial(domain, &self.terms(1)?),
            Some(0) => return Err(Error::ConstantTerm { operation: "substitution", expected: 0 }),
            Some(valuation) => valuation,
        };
        let space = self.space().compose(inner)?;
        Self::spanned(space, self.known().saturating_mul(valuation), |len| {
            composed(domain, &self.terms(len.div_ceil(valuation))?, inner, len)
        })
    }

    /// The derivative. The order does not rise.
    ///
    /// # Errors
    /// That of [`Equation::to_recurrence`].
    pub fn derivative(&self) -> Result<Self> {
        let domain = self.domain();
        Self::pinned(self.equation.differentiated()?, self.known().saturating_sub(1), |len| {
            let term = |(k, term)| domain.times(&domain.integer(k), term);
            Ok((1..).zip(&self.terms(len + 1)?[1..]).map(term).collect())
        })
    }

    /// The integral with constant term 0. The order rises by one. Modulo p, the coefficient of x^p
    /// is undetermined.
    ///
    /// # Errors
    /// That of [`Equation::to_recurrence`].
    pub fn integral(&self) -> Result<Self> {
        let domain = self.domain();
        let multiples = D::zeros(&small_poly(domain, &[0, 1]), 0)?;
        let prime = multiples.next(1).and_then(|p| p.try_into().ok()).unwrap_or(usize::MAX);
        Self::pinned(self.equation.integrated(), self.known().saturating_add(1).min(prime), |len| {
            let term = |(k, term)| Ok(domain.times(&domain.inverse(&domain.integer(k))?, &term));
            let terms = (1..).zip(self.terms(len - 1)?).map(term);
            [Ok(D::Value::default())].into_iter().chain(terms).collect()
        })
    }

    /// The dimension and the degree that an operation starts from.
    pub(crate) fn shape(&self) -> [usize; 2] {
        let of_equation = [self.equation.order(), self.equation.degree()];
        self.origin.as_ref().map_or(of_equation, |space| [space.dimension, space.degree()])
    }

    fn space(&self) -> Space<D> {
        self.origin.clone().unwrap_or_else(|| Space::of(&self.equation))
    }

    fn known(&self) -> usize {
        self.solution.known()
    }

    fn first_order(&self) -> Result<[&D::Poly; 2]> {
        match self.equation.coeffs() {
            [low, high] => Ok([low, high]),
            _ => Err(Error::NotFirstOrder { order: self.equation.order() }),
        }
    }
}
