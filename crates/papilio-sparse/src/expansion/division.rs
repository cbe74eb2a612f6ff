//! Exact division, by Johnson's heap.
//!
//! The remainder is never formed. Each term of the quotient has one entry in a heap: its product
//! with the next term of the divisor. So the terms of the remainder come out in descending order.

use std::collections::BinaryHeap;

use papilio_runtime::internal::{Growing, Need};

use super::coefficients::Coefficients;
use super::terms::{Arithmetic, Terms, product_work};
use crate::error::Result;

/// The monomial of a product, and the indices of its factors in the quotient and the divisor.
type Pair = (Vec<u64>, usize, usize);

impl<C: Coefficients> Arithmetic<'_, C> {
    /// The quotient of collected polynomials, or `None` if there is a remainder. The divisor is not
    /// zero. With Q and D terms in the quotient and the divisor, this takes O(n·Q·D log Q).
    pub(super) fn exact_quotient(&self, a: &Terms<C>, b: &Terms<C>) -> Result<Option<Terms<C>>> {
        let (field, mut quotient) = (self.field, Terms::<C>::new(self.variables));
        self.budget.spend(self.work(a.len() + b.len()))?;
        let (inverse, leading) = (field.inverse(&b.coeffs[0])?, b.monomials.get(0));
        let degrees = [a, b].map(|poly| poly.monomials.degrees());
        let (mut heap, mut memory) = (BinaryHeap::<Pair>::new(), Growing::default());
        let mut dividend = a.iter().peekable();
        loop {
            let from_heap = heap.peek().map(|pair| &pair.0[..]);
            let Some(highest) = from_heap.max(dividend.peek().map(|term| term.1)) else {
                return Ok(Some(quotient));
            };
            let mut monomial = highest.to_vec();
            let own = dividend.next_if(|term| term.1 == monomial);
            let mut coeff = own.map(|term| term.0.clone()).unwrap_or_default();
            while heap.peek().is_some_and(|pair| pair.0 == monomial)
                && let Some(pair) = heap.pop()
            {
                let (q, d) = (&quotient.coeffs[pair.1], &b.coeffs[pair.2]);
                self.budget.spend(self.work(1) + product_work(C::growth(q), C::growth(d)))?;
                coeff = field.sum(&coeff, &field.negative(field.product(q, d)));
                heap.extend(advance(pair, &quotient, b));
            }
            if coeff == C::Coeff::default() {
                continue;
            }
            // In each variable, the degrees of an exact quotient and its divisor add up.
            for (i, exponent) in monomial.iter_mut().enumerate() {
                match (exponent.checked_sub(leading[i]), degrees[0][i].checked_sub(degrees[1][i])) {
                    (Some(rest), Some(degree)) if rest <= degree => *exponent = rest,
                    _ => return Ok(None),
                }
            }
            quotient.push(field.product(&coeff, &inverse), &monomial)?;
            self.check_len(&quotient)?;
            // The heap may double.
            memory.count(Need::of::<Pair>(2) + Need::words(self.variables))?;
            heap.extend(advance((monomial, quotient.len() - 1, 0), &quotient, b));
        }
    }
}

/// The product of the same term of the quotient with the next term of the divisor.
fn advance<C: Coefficients>(pair: Pair, quotient: &Terms<C>, divisor: &Terms<C>) -> Option<Pair> {
    let (mut monomial, i, j) = pair;
    (j + 1 < divisor.len()).then(|| {
        let factors = quotient.monomials.get(i).iter().zip(divisor.monomials.get(j + 1));
        monomial.iter_mut().zip(factors).for_each(|(exponent, (q, d))| *exponent = q + d);
        (monomial, i, j + 1)
    })
}
