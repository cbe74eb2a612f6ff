//! The rationals as a domain.

use dashu_int::ops::UnsignedAbs;
use papilio_crt::internal::{div_exact, fraction_need, held_by, over_common};
use papilio_crt::{FractionBounds, IBig, Image, IntPoly, Lift, Rational, UBig, reduce_many};
use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::{Growing, Need};

use super::interface::{Domain, ImageOf, Proof, Rank, Sealed};
use super::lists;
use super::modular::delayed_roots;
use super::zeros::Zeros;
use crate::error::Result;
use crate::steps;

/// The largest prime in a word. Integer roots are found modulo it.
const ROOT_PRIME: u64 = u64::MAX - 58;

/// The [`Domain`] of the rational numbers. Operators over it have integer coefficients.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// Residues among which are those of all rational roots plus `delay`.
fn root_residues(poly: &IntPoly, delay: usize) -> Result<Vec<u64>> {
    delayed_roots(&poly.primitive_part().reduce(Field::new(ROOT_PRIME)?), delay)
}

/// Divides out the linear factors with short coefficients, and lists them by falling root.
fn linear_factors(poly: &mut IntPoly) -> Vec<(IntPoly, usize)> {
    let modulus = UBig::from(ROOT_PRIME);
    let bounds = FractionBounds::balanced(&modulus);
    let fraction = |residue: u64| Rational::reconstruct(&residue.into(), &modulus, &bounds).ok();
    let mut roots: Vec<_> =
        root_residues(poly, 0).into_iter().flatten().filter_map(fraction).collect();
    roots.sort_by(|a, b| (b.numerator() * a.denominator()).cmp(&(a.numerator() * b.denominator())));
    let mut factors = Vec::new();
    for (numerator, denominator) in roots.into_iter().map(Rational::into_parts) {
        let (factor, mut multiplicity) = (IntPoly::new([-numerator, denominator.into()]), 0);
        while let Ok(quotient) = poly.div_exact(&factor) {
            (*poly, multiplicity) = (quotient, multiplicity + 1);
        }
        factors.extend((multiplicity > 0).then_some((factor, multiplicity)));
    }
    factors
}

impl Sealed for Rationals {}

impl Domain for Rationals {
    type Value = Rational;
    type Poly = IntPoly;

    const IS_RATIONAL: bool = true;

    fn check(self, _: Self) -> Result<()> {
        Ok(())
    }

    fn of_poly(_: &IntPoly) -> Self {
        Self
    }

    fn integer(self, n: i128) -> Rational {
        n.into()
    }

    fn is_zero(a: &Rational) -> bool {
        a.is_zero()
    }

    fn plus(self, a: &Rational, b: &Rational) -> Rational {
        match (a.is_zero(), b.is_zero()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => a + b,
        }
    }

    fn times(self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn negated(self, a: &Rational) -> Rational {
        -a.clone()
    }

    fn inverse(self, a: &Rational) -> Result<Rational> {
        Ok(a.inv()?)
    }

    fn bits(a: &Rational) -> usize {
        a.height_bits()
    }

    fn need(a: &Rational) -> Need {
        fraction_need(a)
    }

    fn residues(values: &[Rational], field: Field) -> Option<Vec<Elem>> {
        let part = |of: fn(&Rational) -> IBig| {
            reduce_many(field, &values.iter().map(of).collect::<Vec<_>>())
        };
        let mut quotients = part(|value| value.denominator().clone().into());
        field.inv_slice(&mut quotients).ok()?;
        field.mul_slice(&mut quotients, &part(|value| value.numerator().clone())).ok()?;
        Some(quotients)
    }

    fn convolve(self, a: &[Rational], b: &[Rational], len: usize) -> Result<Vec<Rational>> {
        let [a, b] = [a, b].map(|list| over_common(&list[..list.len().min(len)]));
        let product = a?.try_mul(&b?)?;
        // The numerators are known. The denominators show as they are cancelled.
        lists::coeffs_need::<Self>(product.numerator()).request()?;
        let coeff = |exponent| {
            let coeff = product.coeff(exponent);
            let need = fraction_need(&coeff);
            Ok((coeff, need))
        };
        Growing::collect(len, (0..len).map(coeff))
    }

    fn polys(self, lists: Vec<Vec<Rational>>) -> Result<Vec<IntPoly>> {
        let lens: Vec<usize> = lists.iter().map(Vec::len).collect();
        let (count, mut all) = (lens.iter().sum(), Vec::new());
        Growing::default().reserve(&mut all, count)?;
        all.extend(lists.into_iter().flatten());
        let cleared = over_common(&all)?;
        drop(all);
        let mut numerators = (0..count).map(|i| cleared.numerator().coeff(i));
        Ok(lens.into_iter().map(|len| IntPoly::new(numerators.by_ref().take(len))).collect())
    }

    fn coeffs(poly: &IntPoly) -> Vec<Rational> {
        poly.coeffs().map(Rational::from).collect()
    }

    fn len(poly: &IntPoly) -> usize {
        poly.len()
    }

    fn held(poly: &IntPoly) -> Need {
        held_by(poly)
    }

    fn sum(a: &IntPoly, b: &IntPoly) -> IntPoly {
        a + b
    }

    fn product(a: &IntPoly, b: &IntPoly) -> Result<IntPoly> {
        Ok(a.try_mul(b)?)
    }

    fn multiple(poly: &IntPoly, factor: i128) -> IntPoly {
        IntPoly::new(poly.coeffs().map(|coeff| coeff * factor))
    }

    fn derivative(poly: &IntPoly) -> IntPoly {
        poly.derivative()
    }

    fn gcd(a: &IntPoly, b: &IntPoly) -> Result<IntPoly> {
        Ok(a.gcd(b)?)
    }

    fn quotient(a: &IntPoly, b: &IntPoly) -> Result<IntPoly> {
        Ok(a.div_exact(b)?)
    }

    fn image(poly: &IntPoly, field: Field) -> Poly {
        poly.reduce(field)
    }

    fn zeros(poly: &IntPoly, delay: usize) -> Result<Zeros> {
        let residues = root_residues(poly, delay)?;
        let wrapped = residues.iter().filter_map(|residue| residue.checked_add(ROOT_PRIME));
        let mut roots = Vec::new();
        for candidate in residues.iter().copied().chain(wrapped) {
            if poly.evaluate(&(IBig::from(candidate) - delay))?.is_zero() {
                roots.push(candidate);
            }
        }
        Ok(Zeros { roots, period: None })
    }

    fn readable(poly: &IntPoly, splits: bool) -> Vec<(IntPoly, usize)> {
        let mut rest = poly.primitive_part();
        let unit =
            IntPoly::new([div_exact(poly.leading_coeff(), &rest.leading_coeff().unsigned_abs())]);
        let linear = if splits { linear_factors(&mut rest) } else { Vec::new() };
        [(unit, 1)].into_iter().chain(linear).chain([(rest, 1)]).collect()
    }

    fn lift(self, image: ImageOf<'_>, proof: Proof<'_, Rational>) -> Result<(Vec<Rational>, Rank)> {
        let lifted = Lift::until_stable().rationals_checked(
            |field| Ok(image(field)?.map(|(values, rank)| Image::with_luck(values, rank))),
            |found| proof(&found.values, &found.luck),
        )?;
        Ok((lifted.values, lifted.luck))
    }

    fn extend(coeffs: &[IntPoly], terms: &mut Vec<Rational>, n: i128, count: usize) -> Result<()> {
        steps::rational::extend(coeffs, terms, n, count)
    }

    fn leap(
        coeffs: &[IntPoly],
        window: Vec<Rational>,
        n: i128,
        count: u64,
    ) -> Result<Vec<Rational>> {
        steps::rational::leap(coeffs, window, n, count)
    }

    fn combine(
        self,
        rows: [[&[Rational]; 2]; 2],
        shared: [&[Rational]; 2],
        len: usize,
    ) -> Result<[Vec<Rational>; 2]> {
        lists::combine(self, rows, shared, len)
    }
}
