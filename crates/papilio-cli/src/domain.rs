//! Reading and printing for the commands that are written once for a field and the rationals.

use papilio::dfinite::{Domain, Rationals};
use papilio::{Elem, Field, IntPoly, Poly, Rational, UBig};
use papilio_text::{read_exponent, read_rational_terms, read_rationals, read_terms};

use crate::answer::Line;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

pub(crate) trait Numbers: Domain {
    fn read(context: &mut Context, input: &Input) -> Result<Vec<Self::Value>>;
    /// The index of the first term, which is 0 unless the rows are numbered, and the terms.
    fn read_terms(context: &mut Context, input: &Input) -> Result<(i64, Vec<Self::Value>)>;
    fn number(self, value: Self::Value) -> Rational;
    fn list(self, values: Vec<Self::Value>) -> Line;
    /// The polynomial with these coefficients.
    fn expression(self, values: Vec<Self::Value>) -> Line;
    fn coefficient(poly: Self::Poly) -> Line;
}

impl Numbers for Field {
    fn read(context: &mut Context, input: &Input) -> Result<Vec<Elem>> {
        context.list(input)
    }

    fn read_terms(context: &mut Context, input: &Input) -> Result<(i64, Vec<Elem>)> {
        let field = context.field()?;
        let terms = context.numbers_with(input, |source| read_terms(source, field))?;
        Ok((terms.first, terms.values))
    }

    fn number(self, value: Elem) -> Rational {
        self.value(value).into()
    }

    fn list(self, values: Vec<Elem>) -> Line {
        Line::Values(self, values)
    }

    fn expression(self, values: Vec<Elem>) -> Line {
        Line::Poly(Poly::new(self, values))
    }

    fn coefficient(poly: Poly) -> Line {
        Line::Poly(poly)
    }
}

impl Numbers for Rationals {
    fn read(context: &mut Context, input: &Input) -> Result<Vec<Rational>> {
        context.numbers_with(input, read_rationals)
    }

    fn read_terms(context: &mut Context, input: &Input) -> Result<(i64, Vec<Rational>)> {
        let terms = context.numbers_with(input, read_rational_terms)?;
        Ok((terms.first, terms.values))
    }

    fn number(self, value: Rational) -> Rational {
        value
    }

    fn list(self, values: Vec<Rational>) -> Line {
        Line::Rationals(values)
    }

    fn expression(self, values: Vec<Rational>) -> Line {
        Line::Terms(values)
    }

    fn coefficient(poly: IntPoly) -> Line {
        Line::RatPoly(poly.into())
    }
}

/// Reads an integer of any size that must not be negative.
pub(crate) fn read_index(context: &mut Context, input: &Input) -> Result<UBig> {
    let index = context.numbers_with(input, read_exponent)?;
    if index.is_negative {
        return Err(Failure::input("N is negative, but the terms start at index 0"));
    }
    Ok(UBig::from_words(&index.words))
}
