//! The readers, for any ring.

use papilio_field::Elem;
use papilio_poly::{Poly, PolyMatrix};

use crate::error::{Error, Parsed};
use crate::evaluate;
use crate::memory::hold;
use crate::ring::Ring;
use crate::source::Source;
use crate::syntax::{self, Due, Entry, Form, List, Matrix};

/// A polynomial, and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PolyInput<P = Poly> {
    /// The polynomial.
    pub poly: P,
    /// Whether the text was an expression and not a list.
    pub is_expression: bool,
    /// The variable that the text names, if any.
    pub variable: Option<String>,
}

/// A matrix, and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixInput<M = PolyMatrix> {
    /// The matrix.
    pub matrix: M,
    /// The variable that the text names, if any.
    pub variable: Option<String>,
}

/// Points, and the value at each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Samples<T = Elem> {
    /// The points.
    pub points: Vec<T>,
    /// As many values.
    pub values: Vec<T>,
}

/// Consecutive terms of a sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Terms<T = Elem> {
    /// The index of the first, which is 0 unless the text numbers them.
    pub first: i64,
    /// The terms.
    pub values: Vec<T>,
}

pub(crate) fn poly<R: Ring>(
    source: &Source,
    due: Due,
    ring: R,
) -> Result<PolyInput<R::Poly>, Error> {
    source.read(|text| poly_of(syntax::form(text, due, ring.prime(), &entry_reader(ring))?, ring))
}

pub(crate) fn poly_of<R: Ring>(form: Form<'_, R::Coeff>, ring: R) -> Parsed<PolyInput<R::Poly>> {
    match form {
        Form::List(list) => {
            let poly = ring.poly(checked(list, ring)?.values).map_err(|kind| kind.at(0))?;
            Ok(PolyInput { poly, is_expression: false, variable: None })
        }
        Form::Expression(expression) => Ok(PolyInput {
            poly: evaluate::polynomial(&expression, ring)?,
            is_expression: true,
            variable: expression.variables.first().map(|variable| variable.name.to_owned()),
        }),
    }
}

pub(crate) fn list<R: Ring>(source: &Source, due: Due, ring: R) -> Result<Terms<R::Coeff>, Error> {
    source.read(|text| checked(entries(text, due, ring.prime(), entry_reader(ring))?, ring))
}

/// What `value` makes of each entry of a list, or of a constant that stands alone.
pub(crate) fn entries<'a, T>(
    text: &'a str,
    due: Due,
    prime: Option<u64>,
    value: impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<List<'a, T>> {
    match syntax::form(text, due, prime, &value)? {
        Form::List(list) => Ok(list),
        Form::Expression(constant) => {
            let at = constant.start();
            let values = vec![value(Entry::Constant(constant), at)?];
            Ok(List { values, first: 0, modulus: None })
        }
    }
}

/// The values of a list, unless it states another modulus.
pub(crate) fn checked<T>(list: List<'_, T>, ring: impl Ring) -> Parsed<Terms<T>> {
    list.modulus.map_or(Ok(()), |modulus| modulus.check(ring.prime()))?;
    Ok(Terms { first: list.first, values: list.values })
}

pub(crate) fn samples<R: Ring>(source: &Source, ring: R) -> Result<Samples<R::Coeff>, Error> {
    let [points, values] = source.read(|text| syntax::samples(text, &entry_reader(ring)))?;
    Ok(Samples { points, values })
}

pub(crate) fn matrix<R: Ring>(text: &str, ring: R) -> Parsed<Matrix<'_, R::Poly>> {
    let kept = |poly| hold(R::poly_need(&poly)).map(|()| poly);
    syntax::matrix(
        text,
        ring.prime(),
        &|number, at| {
            ring.poly(vec![entry(number, at, ring)?]).and_then(kept).map_err(|kind| kind.at(at))
        },
        &|expression| {
            kept(evaluate::polynomial(expression, ring)?)
                .map_err(|kind| kind.at(expression.start()))
        },
    )
}

/// Gives the entries of a list their values, and counts what those hold.
pub(crate) fn entry_reader<R: Ring>(ring: R) -> impl Fn(Entry<'_>, usize) -> Parsed<R::Coeff> {
    #[inline(always)]
    move |number, at| {
        let value = entry(number, at, ring)?;
        hold(R::coeff_need(&value)).map_err(|kind| kind.at(at))?;
        Ok(value)
    }
}

#[inline(always)]
fn entry<R: Ring>(entry: Entry<'_>, at: usize, ring: R) -> Parsed<R::Coeff> {
    match entry {
        Entry::Integer { negative, size } => Ok(ring.signed(negative, ring.natural(size))),
        Entry::Fraction { negative, numerator, denominator } => {
            let inverse = ring.inverse(&ring.natural(denominator)).map_err(|kind| kind.at(at))?;
            Ok(ring.signed(negative, ring.product(&ring.natural(numerator), &inverse)))
        }
        Entry::Constant(expression) => evaluate::constant(&expression, ring),
    }
}
