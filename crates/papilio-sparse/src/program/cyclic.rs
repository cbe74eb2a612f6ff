//! A program modulo z^r − 1, with a term c·z^k for each variable.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_poly::internal::{mul, mul_need};
use papilio_runtime::internal::{Entry, Need, checkpoint, zeroed};

use super::ring::{Ring, residue};
use super::steps::Program;
use crate::error::Result;
use crate::poly::SparsePoly;

/// The polynomials modulo z^`len` − 1. Every divisor must be constant.
pub(crate) struct Cyclic {
    pub(crate) field: Field,
    pub(crate) len: usize,
    /// The c of each variable.
    pub(crate) scales: Vec<Elem>,
    /// The k of each variable, below `len`.
    pub(crate) shifts: Vec<usize>,
}

/// A single term is kept apart, so that monomials cost O(1), and products with them O(r).
#[derive(Clone)]
pub(crate) enum Residue {
    Term(Elem, usize),
    Dense(Vec<Elem>),
}

impl Default for Residue {
    fn default() -> Self {
        Self::Term(Elem::ZERO, 0)
    }
}

impl Cyclic {
    /// The exponent of z that a monomial becomes.
    pub(crate) fn position(&self, exponents: &[u64]) -> usize {
        let len = self.len as u64;
        let parts = exponents.iter().zip(&self.shifts);
        let sum: u128 = parts.map(|(&e, &shift)| u128::from(e % len) * shift as u128).sum();
        (sum % u128::from(len)) as usize
    }

    /// The coefficients of the program less `known`.
    pub(crate) fn difference(mut self, program: &Program, known: &SparsePoly) -> Result<Vec<Elem>> {
        // Products ask for themselves, since their method shows only on the way.
        let sums = Need::words(self.len).times(program.width_of_sums.max(1));
        (program.run_need::<Self>() + sums).request()?;
        let residue = program.run(&mut self)?;
        let mut coeffs = self.dense(residue);
        for (value, exponents) in known.term_values(&self.scales)?.into_iter().zip(known.support())
        {
            checkpoint(8 * exponents.len());
            let coeff = &mut coeffs[self.position(exponents)];
            *coeff = self.field.sub(*coeff, value);
        }
        Ok(coeffs)
    }

    fn dense(&self, residue: Residue) -> Vec<Elem> {
        match residue {
            Residue::Dense(coeffs) => coeffs,
            Residue::Term(coeff, position) => {
                let mut coeffs = zeroed(self.len);
                coeffs[position] = coeff;
                coeffs
            }
        }
    }

    /// The product of polynomials with so many terms, which are few.
    fn by_pairs(&self, a: &[Elem], b: &[Elem], b_terms: usize) -> Result<Vec<Elem>> {
        (Need::of::<(usize, Elem)>(b_terms) + Need::words(2 * self.len)).request()?;
        let is_term = |(_, coeff): &(usize, Elem)| !coeff.is_zero();
        let (mut right, mut product) = (Vec::with_capacity(b_terms), zeroed(2 * self.len));
        right.extend(b.iter().copied().enumerate().filter(is_term));
        for (i, c) in a.iter().copied().enumerate().filter(is_term) {
            for &(j, d) in &right {
                product[i + j] = self.field.add(product[i + j], self.field.mul(c, d));
            }
        }
        Ok(product)
    }

    fn product(&self, a: &[Elem], b: &[Elem]) -> Result<Residue> {
        let Self { field, len, .. } = *self;
        checkpoint(len);
        let [a_terms, b_terms] = [a, b].map(|f| f.iter().filter(|coeff| !coeff.is_zero()).count());
        let mut product =
            if a_terms.saturating_mul(b_terms) <= field.tuning().get(Entry::CyclicPairs) * len {
                self.by_pairs(a, b, b_terms)?
            } else {
                Need::request_for(len, || mul_need(field, [len; 2]))?;
                mul(field, a, b)
            };
        let (low, high) = product.split_at_mut(len);
        kernels::add(field, low, high);
        product.truncate(len);
        product.shrink_to_fit();
        Ok(Residue::Dense(product))
    }

    /// a·`factor`·z^`shift`.
    fn times_term(&self, a: Residue, factor: Elem, shift: usize) -> Residue {
        match a {
            Residue::Term(c, i) => Residue::Term(self.field.mul(c, factor), (i + shift) % self.len),
            Residue::Dense(mut coeffs) => {
                if factor != self.field.one() {
                    kernels::scale(self.field, &mut coeffs, factor);
                }
                coeffs.rotate_right(shift);
                Residue::Dense(coeffs)
            }
        }
    }
}

impl Ring for Cyclic {
    type Value = Residue;

    fn steps_per_operation(&self) -> usize {
        self.len
    }

    fn natural(&self, words: &[u64]) -> Residue {
        Residue::Term(residue(self.field, words), 0)
    }

    fn variable(&self, index: usize) -> Residue {
        Residue::Term(self.scales[index], self.shifts[index])
    }

    fn neg(&self, a: Residue) -> Result<Residue> {
        Ok(self.times_term(a, self.field.elem(-1), 0))
    }

    fn add(&self, a: Residue, b: &Residue) -> Result<Residue> {
        if let (&Residue::Term(c, i), &Residue::Term(d, j)) = (&a, b)
            && i == j
        {
            return Ok(Residue::Term(self.field.add(c, d), i));
        }
        let mut sum = self.dense(a);
        match *b {
            Residue::Term(coeff, position) => sum[position] = self.field.add(sum[position], coeff),
            Residue::Dense(ref coeffs) => kernels::add(self.field, &mut sum, coeffs),
        }
        Ok(Residue::Dense(sum))
    }

    fn mul(&self, a: Residue, b: &Residue) -> Result<Residue> {
        match (a, b) {
            (a, &Residue::Term(factor, shift)) => Ok(self.times_term(a, factor, shift)),
            (Residue::Term(factor, shift), b) => Ok(self.times_term(b.clone(), factor, shift)),
            (Residue::Dense(a), Residue::Dense(b)) => {
                self.product(&a, if a == *b { &a } else { b })
            }
        }
    }

    fn div(&mut self, a: Residue, b: &Residue) -> Result<Residue> {
        let constant = match b {
            Residue::Term(coeff, _) => *coeff,
            Residue::Dense(coeffs) => coeffs[0],
        };
        Ok(self.times_term(a, self.field.inv(constant)?, 0))
    }
}
