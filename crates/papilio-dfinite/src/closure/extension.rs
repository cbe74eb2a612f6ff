//! Algebraic functions, and series at an algebraic argument.
//!
//! If y has degree n over Q(x), then y′ lies in the span of 1, y, …, yⁿ⁻¹, and so does any rational
//! function of y. So the products of those powers with the generators of a space, taken at y, span
//! a space again. A rational argument is the case n = 1.

use papilio_crt::{IBig, IntPoly};
use papilio_runtime::internal::checkpoint;

use super::space::{Space, check_dimension};
use crate::domain::Rationals;
use crate::error::Result;

/// The field Q(x, y), by the coefficients of 1, y, …, yⁿ in the irreducible polynomial of y.
pub(crate) struct Extension(pub(crate) Vec<IntPoly>);

/// Σ coords\[i\]·yⁱ/bottom, for i below n, in lowest terms.
#[derive(Clone)]
struct Element {
    coords: Vec<IntPoly>,
    bottom: IntPoly,
}

fn one() -> IntPoly {
    IntPoly::new([1])
}

impl Extension {
    pub(crate) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The value of a fraction with any powers of y on top.
    fn element(&self, mut coords: Vec<IntPoly>, mut bottom: IntPoly) -> Result<Element> {
        let (lower, lead) = self.0.split_at(self.degree());
        while let Some(top) = coords.get(self.degree()).and(coords.last()).cloned() {
            coords.pop();
            if top.is_zero() {
                continue;
            }
            for f in coords.iter_mut().chain([&mut bottom]) {
                checkpoint(16 * f.len());
                *f = f.try_mul(&lead[0])?;
            }
            for (f, coeff) in coords.iter_mut().rev().zip(lower.iter().rev()) {
                *f = &*f - &top.try_mul(coeff)?;
            }
        }
        coords.resize(self.degree(), IntPoly::default());
        let common = coords.iter().try_fold(bottom.clone(), |common, f| common.gcd(f))?;
        let coords = coords.iter().map(|f| f.div_exact(&common)).collect::<Result<_, _>>()?;
        Ok(Element { coords, bottom: bottom.div_exact(&common)? })
    }

    /// f(y).
    fn value(&self, f: &IntPoly) -> Result<Element> {
        self.element(f.coeffs().map(|coeff| IntPoly::new([coeff])).collect(), one())
    }

    fn product(&self, a: &Element, b: &Element) -> Result<Element> {
        let mut coords = vec![IntPoly::default(); 2 * self.degree() - 1];
        for (i, f) in a.coords.iter().enumerate() {
            for (sum, g) in coords[i..].iter_mut().zip(&b.coords) {
                *sum = &*sum + &f.try_mul(g)?;
            }
        }
        self.element(coords, a.bottom.try_mul(&b.bottom)?)
    }

    /// a, a·y, …, a·yⁿ⁻¹.
    fn multiples(&self, a: Element) -> Result<Vec<Element>> {
        let mut multiples = vec![a];
        for i in 1..self.degree() {
            let Element { mut coords, bottom } = multiples[i - 1].clone();
            coords.insert(0, IntPoly::default());
            multiples.push(self.element(coords, bottom)?);
        }
        Ok(multiples)
    }

    /// a/b, by Cramer's rule for the weights of the multiples of b that add up to a.
    fn quotient(&self, a: &Element, b: Element) -> Result<Element> {
        let multiples = self.multiples(b)?;
        let rows: Vec<_> = multiples.iter().map(|multiple| &multiple.coords).collect();
        let weight = |i: usize| {
            let mut rows = rows.clone();
            rows[i] = &a.coords;
            IntPoly::determinant(&rows)?.try_mul(&multiples[i].bottom)
        };
        let coords = (0..self.degree()).map(weight).collect::<Result<_, _>>()?;
        self.element(coords, IntPoly::determinant(&rows)?.try_mul(&a.bottom)?)
    }

    /// y′, by implicit differentiation.
    fn slope(&self) -> Result<Element> {
        let by_x = self.0.iter().map(|coeff| -coeff.derivative()).collect();
        let by_y = (1..).zip(&self.0[1..]).map(|(i, coeff): (u64, _)| coeff.scale(&i.into()));
        let by_y = self.element(by_y.collect::<Result<_, _>>()?, one())?;
        self.quotient(&self.element(by_x, one())?, by_y)
    }

    /// The space of y itself, whose degree is above 1.
    pub(crate) fn space(&self) -> Result<Space<Rationals>> {
        let (denominator, rules, summands) = (one(), Vec::new(), Vec::new());
        let constant = Space { domain: Rationals, dimension: 1, denominator, rules, summands };
        Ok(Space { summands: vec![1], ..self.substitute(&constant)? })
    }

    /// The space of f(y), given that of f. Its generator j·n + i is yⁱ times generator j at y.
    pub(crate) fn substitute(&self, outer: &Space<Rationals>) -> Result<Space<Rationals>> {
        let n = self.degree();
        let dimension = check_dimension(outer.dimension * n)?;
        let slope = self.slope()?;
        let chain = self.quotient(&slope, self.value(&outer.denominator)?)?;

        // A generator, the outer one in a part of its derivative, and the factor of that.
        let mut parts = Vec::new();
        for (j, k, f) in &outer.rules {
            let multiples = self.multiples(self.product(&self.value(f)?, &chain)?)?;
            parts.extend((j * n..).zip(multiples).map(|(from, factor)| (from, *k, factor)));
        }
        for (i, mut factor) in (1..n).zip(self.multiples(slope)?) {
            for f in &mut factor.coords {
                *f = f.scale(&IBig::from(i))?;
            }
            parts.extend((0..outer.dimension).map(|j| (j * n + i, j, factor.clone())));
        }

        let denominator =
            parts.iter().try_fold(one(), |common, (_, _, Element { bottom, .. })| {
                common.try_mul(&bottom.div_exact(&common.gcd(bottom)?)?)
            })?;
        let mut rules = Vec::new();
        for (from, k, factor) in parts {
            let cofactor = denominator.div_exact(&factor.bottom)?;
            for (to, f) in (k * n..).zip(&factor.coords).filter(|(_, f)| !f.is_zero()) {
                rules.push((from, to, f.try_mul(&cofactor)?));
            }
        }
        let summands = outer.summands.iter().map(|j| j * n).collect();
        Ok(Space { domain: Rationals, dimension, denominator, rules, summands })
    }
}
