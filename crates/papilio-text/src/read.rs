//! The readers, for any ring.

use papilio_field::Elem;
use papilio_poly::{Poly, PolyMatrix};

use crate::error::{Error, Parsed};
use crate::evaluate;
use crate::memory::hold;
use crate::ring::Ring;
use crate::source::Source;
use crate::syntax::{self, Entry, Form, Matrix};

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

pub(crate) fn poly<R: Ring>(source: &Source, ring: R) -> Result<PolyInput<R::Poly>, Error> {
    source.read(|text| match syntax::list_or_expression(text, &entry_reader(ring))? {
        Form::List(list) => {
            let poly =
                ring.poly(ring.checked(list.header, list.values)?).map_err(|kind| kind.at(0))?;
            Ok(PolyInput { poly, is_expression: false, variable: None })
        }
        Form::Expression(expression) => Ok(PolyInput {
            poly: evaluate::polynomial(&expression, ring)?,
            is_expression: true,
            variable: expression.variables.first().map(|variable| variable.name.to_owned()),
        }),
    })
}

/// A list of what `value` makes of each entry.
pub(crate) fn list<T>(
    source: &Source,
    ring: impl Ring,
    value: impl Fn(Entry<'_>, usize) -> Parsed<T>,
) -> Result<Vec<T>, Error> {
    source.read(|text| match syntax::list_or_constant(text, &value)? {
        Form::List(list) => ring.checked(list.header, list.values),
        Form::Expression(constant) => {
            let at = constant.start();
            Ok(vec![value(Entry::Constant(constant), at)?])
        }
    })
}

pub(crate) fn samples<R: Ring>(source: &Source, ring: R) -> Result<Samples<R::Coeff>, Error> {
    let [points, values] = source.read(|text| syntax::samples(text, &entry_reader(ring)))?;
    Ok(Samples { points, values })
}

pub(crate) fn matrix<R: Ring>(text: &str, ring: R) -> Parsed<Matrix<'_, R::Poly>> {
    let kept = |poly| hold(R::poly_need(&poly)).map(|()| poly);
    syntax::matrix(
        text,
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
