//! A prime field as a domain.

use papilio_field::internal::check_field;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::{
    Convolution, prefers_schoolbook, product_need, product_range, truncated_size,
};
use papilio_poly::Poly;
use papilio_runtime::internal::{Need, zeroed};

use super::interface::{Domain, ImageOf, Proof, Rank, Sealed};
use super::lists;
use super::zeros::Zeros;
use crate::error::Result;
use crate::steps;

/// The roots plus `delay`, ascending.
pub(super) fn delayed_roots(poly: &Poly, delay: usize) -> Result<Vec<u64>> {
    let field = poly.field();
    let delayed = |(root, _)| field.value(field.add(root, field.elem(delay)));
    let mut roots: Vec<u64> = poly.roots()?.into_iter().map(delayed).collect();
    roots.sort_unstable();
    Ok(roots)
}

impl Sealed for Field {}

impl Domain for Field {
    type Value = Elem;
    type Poly = Poly;

    const IS_RATIONAL: bool = false;

    fn check(self, other: Self) -> Result<()> {
        Ok(check_field(self, other)?)
    }

    fn of_poly(poly: &Poly) -> Self {
        poly.field()
    }

    fn integer(self, n: i128) -> Elem {
        self.elem(n)
    }

    fn is_zero(a: &Elem) -> bool {
        a.is_zero()
    }

    fn plus(self, a: &Elem, b: &Elem) -> Elem {
        self.add(*a, *b)
    }

    fn times(self, a: &Elem, b: &Elem) -> Elem {
        self.mul(*a, *b)
    }

    fn negated(self, a: &Elem) -> Elem {
        self.neg(*a)
    }

    fn inverse(self, a: &Elem) -> Result<Elem> {
        Ok(self.inv(*a)?)
    }

    fn bits(_: &Elem) -> usize {
        0
    }

    fn need(_: &Elem) -> Need {
        Need::NONE
    }

    fn residues(values: &[Elem], _: Field) -> Option<Vec<Elem>> {
        Some(values.to_vec())
    }

    fn convolve(self, a: &[Elem], b: &[Elem], len: usize) -> Result<Vec<Elem>> {
        Need::request_for(len, || {
            Need::words(len) + product_need(self, [a.len(), b.len()], 0..len)
        })?;
        let mut product = zeroed(len);
        product_range(self, a, b, 0, &mut product);
        Ok(product)
    }

    fn polys(self, lists: Vec<Vec<Elem>>) -> Result<Vec<Poly>> {
        Ok(lists.into_iter().map(|coeffs| Poly::new(self, coeffs)).collect())
    }

    fn coeffs(poly: &Poly) -> Vec<Elem> {
        poly.coeffs().to_vec()
    }

    fn len(poly: &Poly) -> usize {
        poly.len()
    }

    fn held(poly: &Poly) -> Need {
        Need::words(poly.len())
    }

    fn sum(a: &Poly, b: &Poly) -> Poly {
        a + b
    }

    fn product(a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(a.try_mul(b)?)
    }

    fn multiple(poly: &Poly, factor: i128) -> Poly {
        poly.scale(poly.field().elem(factor))
    }

    fn derivative(poly: &Poly) -> Poly {
        poly.derivative()
    }

    fn gcd(a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(a.gcd(b)?)
    }

    fn quotient(a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(a.div_rem(b)?.0)
    }

    fn image(poly: &Poly, _: Field) -> Poly {
        poly.clone()
    }

    fn zeros(poly: &Poly, delay: usize) -> Result<Zeros> {
        let field = poly.field();
        let roots = delayed_roots(poly, delay)?;
        Ok(Zeros { roots, period: Some(field.modulus()) })
    }

    fn readable(poly: &Poly, _: bool) -> Vec<(Poly, usize)> {
        vec![(poly.clone(), 1)]
    }

    fn lift(self, image: ImageOf<'_>, _: Proof<'_, Elem>) -> Result<(Vec<Elem>, Rank)> {
        Ok(image(self)?.expect("only the reduction of a rational input rejects a prime"))
    }

    fn extend(coeffs: &[Poly], terms: &mut Vec<Elem>, n: i128, count: usize) -> Result<()> {
        steps::modular::extend(coeffs, terms, n, count)
    }

    fn leap(coeffs: &[Poly], window: Vec<Elem>, n: i128, count: u64) -> Result<Vec<Elem>> {
        steps::modular::leap(coeffs, window, n, count)
    }

    fn combine(
        self,
        rows: [[&[Elem]; 2]; 2],
        shared: [&[Elem]; 2],
        len: usize,
    ) -> Result<[Vec<Elem>; 2]> {
        let longest = rows.as_flattened().iter().chain(&shared).map(|list| list.len()).max();
        let longest = longest.unwrap_or(0);
        if prefers_schoolbook(self, longest, longest) {
            return lists::combine(self, rows, shared, len);
        }
        // The longest operands of each of the two products.
        let lens = [0, 1].map(|k| [rows[0][k].len().max(rows[1][k].len()), shared[k].len()]);
        let full = |[a, b]: [usize; 2]| a + b;
        let size = truncated_size(len.max(full(lens[0]).max(full(lens[1])) - 1));
        let plan = Convolution::new(self, size, lens[0]).plus(lens[1]);
        Need::request_for(size, || {
            plan.spectrum_need().times(4) + plan.inverse_need() + Need::words(2 * len)
        })?;
        let convolver = plan.convolver();
        let [u, v] = shared.map(|list| convolver.forward(list));
        Ok(rows.map(|row| {
            let is_shared = std::ptr::eq(row[0], shared[0]);
            let a = (!is_shared).then(|| convolver.forward(row[0]));
            let b = convolver.forward(row[1]);
            let mut sum = zeroed(len);
            convolver
                .sum_of_products(&[[a.as_ref().unwrap_or(&u), &u], [&b, &v]])
                .read(0, &mut sum);
            sum
        }))
    }
}
