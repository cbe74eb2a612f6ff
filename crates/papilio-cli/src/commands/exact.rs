//! What the commands do without `-p`: they work over the integers and rationals.

use papilio::RatPoly;
use papilio_text::{
    read_rational_matrix, read_rational_poly, read_rational_samples, read_rationals,
};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Reads two polynomials, and begins the work.
fn pair(context: &mut Context, a: &Input, b: &Input, work: &'static str) -> Result<[RatPoly; 2]> {
    let pair =
        [context.poly_with(a, read_rational_poly)?, context.poly_with(b, read_rational_poly)?];
    context.begin(work);
    Ok(pair)
}

pub(super) fn mul(context: &mut Context, a: &Input, b: &Input) -> Result<Answer> {
    let [a, b] = pair(context, a, b, "multiplying")?;
    context.check_printable([a.degree(), b.degree()].into_iter().sum())?;
    Ok(vec![Line::RatPoly(a.try_mul(&b)?)])
}

pub(super) fn divrem(context: &mut Context, a: &Input, b: &Input) -> Result<Answer> {
    let [a, b] = pair(context, a, b, "dividing")?;
    let (quotient, remainder) = a.div_rem(&b)?;
    Ok(vec![Line::RatPoly(quotient), Line::RatPoly(remainder)])
}

pub(super) fn sqrt(context: &mut Context, f: &Input) -> Result<Answer> {
    let f = context.poly_with(f, read_rational_poly)?;
    context.begin("finding the root");
    Ok(vec![Line::RatPoly(f.sqrt()?)])
}

pub(super) fn inflate(context: &mut Context, f: &Input, step: usize) -> Result<Answer> {
    let f = context.poly_with(f, read_rational_poly)?;
    context.check_printable(f.degree().map(|degree| degree.saturating_mul(step)))?;
    context.begin("inflating");
    Ok(vec![Line::RatPoly(f.inflate(step)?)])
}

pub(super) fn deflate(context: &mut Context, f: &Input, step: Option<usize>) -> Result<Answer> {
    let f = context.poly_with(f, read_rational_poly)?;
    context.begin("deflating");
    let step = step.unwrap_or_else(|| f.deflation().max(1));
    Ok(vec![Line::RatPoly(f.deflate(step)?), Line::Text(step.to_string())])
}

pub(super) fn gcd(context: &mut Context, a: &Input, b: &Input) -> Result<Answer> {
    let [a, b] = pair(context, a, b, "finding the gcd")?;
    let is_integral = a.denominator().is_one() && b.denominator().is_one();
    let gcd = if is_integral { a.numerator().gcd(b.numerator())?.into() } else { a.gcd(&b)? };
    Ok(vec![Line::RatPoly(gcd)])
}

pub(super) fn resultant(context: &mut Context, a: &Input, b: &Input) -> Result<Answer> {
    let [a, b] = pair(context, a, b, "finding the resultant")?;
    Ok(vec![Line::Number(a.resultant(&b)?)])
}

pub(super) fn det(context: &mut Context, matrix: &Input) -> Result<Answer> {
    let rows = context.matrix_with(matrix, read_rational_matrix)?;
    context.begin("eliminating");
    Ok(vec![Line::RatPoly(RatPoly::determinant(&rows)?)])
}

pub(super) fn eval(context: &mut Context, f: &Input, points: &Input) -> Result<Answer> {
    let f = context.poly_with(f, read_rational_poly)?;
    let points = context.numbers_with(points, read_rationals)?;
    context.begin("evaluating");
    Ok(vec![Line::Rationals(f.evaluate_many(&points)?)])
}

pub(super) fn interp(
    context: &mut Context,
    points: &Input,
    values: Option<&Input>,
) -> Result<Answer> {
    let (points, values) = match values {
        Some(values) => (
            context.numbers_with(points, read_rationals)?,
            context.numbers_with(values, read_rationals)?,
        ),
        None => {
            context.numbers_with(points, read_rational_samples).map(|t| (t.points, t.values))?
        }
    };
    context.begin("interpolating");
    let explain = |error| {
        super::points::explain(error, ["point", "value"], |index| points[index].to_string())
    };
    Ok(vec![Line::RatPoly(RatPoly::interpolate(&points, &values).map_err(explain)?)])
}
