//! Sums, products and powers of lists of terms.
//!
//! A sum only appends. Like terms are collected once a list has grown by a constant factor, so a
//! sum of T terms costs O(T log T) however it is bracketed, and a list stays near its true length.

use papilio_runtime::internal::{Growing, checkpoint};

use super::budget::Budget;
use super::coefficients::Coefficients;
use crate::error::{Error, Result};
use crate::poly::{Monomials, digits};

/// A list is collected when it is this many times as long as the last time, and `SLACK` terms more.
const GROWTH: usize = 3;
const SLACK: usize = 1 << 12;

/// The work of making and collecting a term, and what each variable adds to it.
const TERM_WORK: u64 = 128;
const VARIABLE_WORK: u64 = 4;

/// The work for each word of a product of long numbers.
const WORD_WORK: u64 = 256;

/// The work of a product of numbers with so many bits, beyond that of short ones.
pub(super) fn product_work(a: u64, b: u64) -> u64 {
    let (a, b) = (a / 64, b / 64);
    (a + 1).saturating_mul(b + 1).min((a + b).saturating_mul(WORD_WORK))
}

/// A sum of terms.
pub(crate) struct Terms<C: Coefficients> {
    pub(crate) monomials: Monomials,
    pub(crate) coeffs: Vec<C::Coeff>,
    /// So many leading terms are collected: in descending order, distinct and not zero.
    collected: usize,
    memory: Growing,
}

impl<C: Coefficients> Terms<C> {
    pub(super) fn new(variables: usize) -> Self {
        let monomials = Monomials::new(variables);
        Self { monomials, coeffs: Vec::new(), collected: 0, memory: Growing::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.coeffs.len()
    }

    pub(super) fn is_collected(&self) -> bool {
        self.collected == self.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&C::Coeff, &[u64])> {
        self.coeffs.iter().zip(self.monomials.iter())
    }

    /// Appends a term, unless it is zero.
    pub(super) fn push(&mut self, coeff: C::Coeff, exponents: &[u64]) -> Result<()> {
        if coeff == C::Coeff::default() {
            return Ok(());
        }
        self.monomials.reserve()?;
        self.memory.reserve(&mut self.coeffs, 1)?;
        self.memory.count_taken(C::need(&coeff))?;
        let last = self.len().checked_sub(1).map(|last| self.monomials.get(last));
        self.collected += usize::from(self.is_collected() && last.is_none_or(|it| it > exponents));
        self.monomials.push(exponents);
        self.coeffs.push(coeff);
        Ok(())
    }

    /// The mean of the coefficients' [growth](Coefficients::growth).
    fn mean_growth(&self) -> u64 {
        self.coeffs.iter().map(C::growth).sum::<u64>() / self.len().max(1) as u64
    }
}

/// The polynomials over a field, within limits.
pub(crate) struct Arithmetic<'a, C> {
    pub(crate) field: C,
    pub(crate) variables: usize,
    /// The most terms of any one polynomial on the way.
    pub(crate) max_terms: usize,
    pub(crate) budget: &'a Budget,
}

impl<C: Coefficients> Arithmetic<'_, C> {
    pub(super) fn one(&self) -> C::Coeff {
        self.field.natural(&[1])
    }

    /// The work of so many terms with short coefficients.
    pub(super) fn work(&self, terms: usize) -> u64 {
        (TERM_WORK + VARIABLE_WORK * self.variables as u64).saturating_mul(terms as u64)
    }

    pub(super) fn check_len(&self, terms: &Terms<C>) -> Result<()> {
        let limit = self.max_terms;
        if terms.len() > limit { Err(Error::TooManyTerms { limit }) } else { Ok(()) }
    }

    /// The same sum in descending order, with each monomial once.
    pub(super) fn collect(&self, terms: &Terms<C>) -> Result<Terms<C>> {
        Monomials::sorting_need(self.variables, terms.len()).request()?;
        let (monomials, mut sum) = (&terms.monomials, Terms::new(self.variables));
        for like in monomials.order().chunk_by(|&a, &b| monomials.get(a) == monomials.get(b)) {
            let mut coeff = terms.coeffs[like[0]].clone();
            for &index in &like[1..] {
                self.budget.spend(C::growth(&coeff) / 64)?;
                coeff = self.field.sum(&coeff, &terms.coeffs[index]);
            }
            sum.push(coeff, monomials.get(like[0]))?;
        }
        self.check_len(&sum).map(|()| sum)
    }

    /// Adds a term that has been paid for.
    pub(super) fn append(
        &self,
        sum: &mut Terms<C>,
        coeff: C::Coeff,
        exponents: &[u64],
    ) -> Result<()> {
        sum.push(coeff, exponents)?;
        if sum.len() > GROWTH * sum.collected + SLACK {
            *sum = self.collect(sum)?;
        }
        Ok(())
    }

    pub(super) fn extend(&self, sum: &mut Terms<C>, more: &Terms<C>) -> Result<()> {
        self.budget.spend(self.work(more.len()) + more.mean_growth() / 64 * more.len() as u64)?;
        more.iter().try_for_each(|(coeff, exponents)| self.append(sum, coeff.clone(), exponents))
    }

    /// The collected product, in O(n·S·T log(S·T)) for S and T terms.
    pub(super) fn product(&self, a: &Terms<C>, b: &Terms<C>) -> Result<Terms<C>> {
        let each = self.work(1) + product_work(a.mean_growth(), b.mean_growth());
        self.budget.spend(each.saturating_mul(a.len().saturating_mul(b.len()) as u64))?;
        let mut exponents = a.monomials.degrees();
        if exponents.iter().zip(b.monomials.degrees()).any(|(a, b)| a.checked_add(b).is_none()) {
            return Err(Error::ExponentOverflow);
        }
        let mut product = Terms::new(self.variables);
        for (c, left) in a.iter() {
            for (d, right) in b.iter() {
                checkpoint(each as usize);
                for (exponent, (left, right)) in exponents.iter_mut().zip(left.iter().zip(right)) {
                    *exponent = left + right;
                }
                self.append(&mut product, self.field.product(c, d), &exponents)?;
            }
        }
        if product.is_collected() {
            self.check_len(&product).map(|()| product)
        } else {
            self.collect(&product)
        }
    }

    /// The power of at least two collected terms. Modulo p, a p-th power only multiplies the
    /// exponents, so this goes a base-p digit at a time.
    pub(super) fn power(&self, base: &Terms<C>, exponent: u64) -> Result<Terms<C>> {
        if base.monomials.degrees().iter().any(|degree| degree.checked_mul(exponent).is_none()) {
            return Err(Error::ExponentOverflow);
        }
        let Some(field) = self.field.prime_field() else {
            return self.repeated_product(base, exponent);
        };
        let mut power = self.repeated_product(base, 0)?;
        for digit in digits(exponent, field).into_iter().rev() {
            power.monomials.raise(field.modulus());
            power = self.product(&power, &self.repeated_product(base, digit)?)?;
        }
        Ok(power)
    }

    /// In several variables, a factor at a time takes fewer pairs of terms than squaring does.
    fn repeated_product(&self, base: &Terms<C>, count: u64) -> Result<Terms<C>> {
        let mut power = Terms::new(self.variables);
        power.push(self.one(), &vec![0; self.variables])?;
        for left in (1..=count).rev() {
            // As a rule, each factor adds a term at the least.
            let terms = left.saturating_mul(power.len() as u64 + left / 2);
            self.budget.foresee(self.work(base.len()).saturating_mul(terms))?;
            power = self.product(base, &power)?;
        }
        Ok(power)
    }
}
