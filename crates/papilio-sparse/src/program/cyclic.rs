//! A program modulo z^r − 1, with a term c·z^k for each variable.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::zeroed;

use super::ring::{Ring, residue};
use crate::{Result, SparsePoly};
use papilio_poly::internal::mul;

/// Up to this many pairs of terms for each coefficient, multiplying the pairs beats transforms.
const PAIRS_PER_COEFF: usize = 4;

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

    /// The coefficients of `residue` less the image of `known`.
    pub(crate) fn difference(&self, residue: Residue, known: &SparsePoly) -> Vec<Elem> {
        let mut coeffs = self.dense(residue);
        for (value, exponents) in known.term_values(&self.scales).into_iter().zip(known.support()) {
            let coeff = &mut coeffs[self.position(exponents)];
            *coeff = self.field.sub(*coeff, value);
        }
        coeffs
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

    /// The product of polynomials with few terms.
    fn by_pairs(&self, a: &[Elem], b: &[Elem]) -> Vec<Elem> {
        let [left, right] = [a, b].map(|f| {
            f.iter().copied().enumerate().filter(|(_, coeff)| !coeff.is_zero()).collect::<Vec<_>>()
        });
        let mut product = zeroed(2 * self.len);
        for (i, c) in left {
            for &(j, d) in &right {
                product[i + j] = self.field.add(product[i + j], self.field.mul(c, d));
            }
        }
        product
    }

    fn product(&self, a: &[Elem], b: &[Elem]) -> Residue {
        let terms = |f: &[Elem]| f.iter().filter(|coeff| !coeff.is_zero()).count();
        let is_sparse = terms(a).saturating_mul(terms(b)) <= PAIRS_PER_COEFF * self.len;
        let mut product = if is_sparse { self.by_pairs(a, b) } else { mul(self.field, a, b) };
        let (low, high) = product.split_at_mut(self.len);
        kernels::add(self.field, low, high);
        product.truncate(self.len);
        Residue::Dense(product)
    }
}

impl Ring for Cyclic {
    type Value = Residue;

    fn natural(&self, words: &[u64]) -> Residue {
        Residue::Term(residue(self.field, words), 0)
    }

    fn variable(&self, index: usize) -> Residue {
        Residue::Term(self.scales[index], self.shifts[index])
    }

    fn neg(&self, a: Residue) -> Residue {
        self.mul(a, &Residue::Term(self.field.elem(-1), 0))
    }

    fn add(&self, a: Residue, b: &Residue) -> Residue {
        if let (&Residue::Term(c, i), &Residue::Term(d, j)) = (&a, b)
            && i == j
        {
            return Residue::Term(self.field.add(c, d), i);
        }
        let mut sum = self.dense(a);
        match *b {
            Residue::Term(coeff, position) => sum[position] = self.field.add(sum[position], coeff),
            Residue::Dense(ref coeffs) => kernels::add(self.field, &mut sum, coeffs),
        }
        Residue::Dense(sum)
    }

    fn mul(&self, a: Residue, b: &Residue) -> Residue {
        let (mut coeffs, factor, shift) = match (a, b) {
            (Residue::Term(c, i), &Residue::Term(d, j)) => {
                return Residue::Term(self.field.mul(c, d), (i + j) % self.len);
            }
            (Residue::Dense(a), Residue::Dense(b)) => {
                return self.product(&a, if a == *b { &a } else { b });
            }
            (Residue::Dense(a), &Residue::Term(factor, shift)) => (a, factor, shift),
            (Residue::Term(factor, shift), Residue::Dense(b)) => (b.clone(), factor, shift),
        };
        if factor != self.field.one() {
            kernels::scale(self.field, &mut coeffs, factor);
        }
        coeffs.rotate_right(shift);
        Residue::Dense(coeffs)
    }

    fn div(&mut self, a: Residue, b: &Residue) -> Result<Residue> {
        let constant = match b {
            Residue::Term(coeff, _) => *coeff,
            Residue::Dense(coeffs) => coeffs[0],
        };
        Ok(self.mul(a, &Residue::Term(self.field.inv(constant)?, 0)))
    }
}
